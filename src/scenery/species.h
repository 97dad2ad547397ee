/* The kinds of tree. Each key gives a different one. */
#ifndef SCENERY_SPECIES_H
#define SCENERY_SPECIES_H

#include "base/marks.h"
#include "gen/lsystem/shoots.h"
#include "scenery/bark.h"
#include "scenery/plant_paint.h"
#include "scenery/sprig.h"

enum species {
    SPECIES_SPRUCE,
    SPECIES_OAK,
    SPECIES_BIRCH,
    SPECIES_PINE,
    SPECIES_WILLOW,
    SPECIES_PALM,
    SPECIES_CHERRY,
    SPECIES_TEXTBOOK,
};

/* Of the real ones, in order and ending with NULL. */
extern const char *const species_names[];

/* How a species looks from near by. Lengths of leaves are in sizes of the tree. */
struct botany {
    enum bark bark;
    enum leafage leafage;
    double flare;     /* how far its roots spread, in radii of the trunk */
    double crook;     /* how far a limb bows, as a share of its length */
    uint32_t young;   /* sRGB: the colour of young wood, */
    float young_from; /* which shows below this girth, or never if it is 0 */

    struct sprig_form sprig;
    struct leafing leafing; /* with the count and droop of a tree in a forest */
};

const struct botany *species_botany(enum species species);

/* A tree in leaf, to be seen in the round, and its look in a palette's colours. Any species but the
 * cherry has one. Call plant_deinit() even after a failure. */
bool species_grow_solid(struct plant *plant, enum species species, uint64_t key, struct job *job);
struct plant_look species_look(enum species species, const struct daylight *daylight);

/* A spruce, oak or birch with few limbs, to be painted flat. Call plant_deinit() even after a
 * failure. */
bool species_grow_flat(struct plant *plant, enum species species, uint64_t key, struct job *job);

/* The textbook tree with steps of a given length, its positions rounded if `snap` is set. */
bool species_grow_textbook(struct plant *plant, double step, bool snap, struct job *job);

/* Of the trunk of one of those, as a share of its size. */
double species_thickness(enum species species);

/* What stands for it in a drawing, and the colour of that as 0xRRGGBB. */
enum emblem_kind species_emblem(enum species species);
uint32_t species_ink(enum emblem_kind kind, const struct daylight *daylight);

#endif
