/* Plants as scenes show them: grown from a species, shaded, and painted from the side. */
#ifndef SCENERY_FLORA_H
#define SCENERY_FLORA_H

#include "draw/painter.h"
#include "gen/lsystem/plant.h"
#include "scenery/daylight.h"

/* How much of the light from each side reaches a part of a plant, in 0..1. */
struct exposure {
    float left, right, above;
};

struct flora_part {
    float depth;
    uint32_t index; /* of a limb, or else past the limbs, of a leaf */
    struct exposure exposure;
};

struct flora {
    struct plant plant;
    ARRAY(struct flora_part) parts; /* from back to front */
};

struct flora_look {
    struct rgb bark, leaf, leaf_bright; /* surfaces */
    struct rgb sunlight, skylight;
    float sun_side; /* from -1, on the left, to 1 */
    struct rgb air;
    float haze;
    double thickness; /* of the trunk, as a share of the plant's size */
    double growth;
};

/* Where a plant stands in the picture. */
struct flora_stand {
    struct vec2 root;  /* pixels */
    struct vec2 scale; /* pixels to a step; a negative x mirrors it */
    double thinnest;   /* pixels */
};

/* Finds the order and the shade of the parts of `flora->plant`, once it has all its leaves. */
bool flora_arrange(struct flora *flora, struct error *error);
void flora_deinit(struct flora *flora);

/* The usual look under a daylight. */
struct flora_look flora_look_under(const struct daylight *daylight);

/* The surface of a part: twigs shade from bark to leaf, and leaves differ from bough to bough. */
struct rgb flora_limb_color(const struct flora_look *look, const struct limb *limb);
struct rgb flora_leaf_color(const struct flora_look *look, const struct leaf *leaf);

void flora_paint(const struct flora *flora, const struct flora_look *look,
                 const struct flora_stand *stand, struct painter *painter);

#endif
