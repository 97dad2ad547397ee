/* What the files of the island scene share. */
#ifndef SCENES_ISLAND_ISLAND_H
#define SCENES_ISLAND_ISLAND_H

#include "gen/island.h"
#include "scenes/outlook.h"
#include "scenes/terrain.h"

enum island_look { ISLAND_NATURAL, ISLAND_CLASSIC };
enum island_style { ISLAND_SMOOTH, ISLAND_FLAT, ISLAND_WIREFRAME };

struct values {
    struct common common;
    int look, style, view;
    int64_t level;
    double height, roughness, decay;
    int shape;
    double coast, gullies;
    double snowline, greenery;
    struct srgb rock, sand;
    int64_t trees;
    bool sea;
    struct srgb water;
    double waves;
    struct outdoors outdoors;
    struct outlook outlook;
    char initiator[PATH_MAX], texture[PATH_MAX];
};

/* Trees are kept apart from the ground, so that replanting them does not make it again. */
struct planting {
    int64_t trees;
    double snowline, greenery;
    int palette;
};

struct island {
    struct mesh mesh;
    struct mesh coarse; /* an earlier level, for drafts and reflections; may be empty */
    int level;
    struct box bounds;
    struct vec3 centre; /* at sea level */
    double size;        /* its radius */
    double summit;
    struct fractal fractal;
    struct image texture; /* empty if the materials are natural */

    struct camera overhead;
    struct grid survey, hollows; /* its heights from above, and the same blurred */
    struct woods woods;
    struct planting planting;
};

/* The colours of the ground. */
struct materials {
    const struct values *values;
    const struct island *island;
    struct rgb rock, sand, grass, scrub;
};

static inline bool island_is_hexagon(const struct values *values)
{
    return !values->initiator[0];
}

static inline bool island_has_relief(const struct values *values)
{
    return values->look == ISLAND_NATURAL && island_is_hexagon(values);
}

static inline const struct mesh *island_ground(const struct island *island, bool draft)
{
    return draft && island->coarse.triangles.count ? &island->coarse : &island->mesh;
}

/* A file's faces may be wound either way, so it is turned to the side that is seen. */
static inline struct vec3 island_normal(const struct values *values,
                                        const struct fragment *fragment)
{
    const struct vec3 normal =
        values->style == ISLAND_FLAT ? vec3_unit(fragment->face) : fragment_normal(fragment);
    return vec3_dot(fragment->face, fragment->ray) > 0 ? vec3_scale(normal, -1) : normal;
}

/* model.c */
bool island_build(const void *values, void *model, struct job *job);
void island_release(void *model);

/* The height of the survey or of the hollows under a point. */
float island_surveyed(const struct island *island, const struct grid *grid, struct vec3 point);

/* materials.c. `footprint` is the width of what one pixel sees, below which nothing is drawn. */
struct materials island_materials(const struct values *values, const struct island *island);
struct surface island_surface(const struct materials *materials, const struct fragment *fragment,
                              double footprint);

/* How well trees grow at a place, from 0 to 1. */
float island_fertility(const struct materials *materials, struct vec3 point, struct vec3 normal);

/* woods.c. The trees for this shot; NULL, with the job's error set, on failure. */
const struct mesh *island_woods(const struct shot *shot, struct job *job);

/* draw.c, export.c */
bool island_draw(const struct shot *shot, struct canvas *canvas, struct job *job);
bool island_mesh(const struct shot *shot, struct mesh *mesh, struct job *job);
extern const struct terrain_exports island_terrain;

#endif
