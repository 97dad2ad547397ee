/* What the files of the snow scene share. */
#ifndef SCENES_SNOW_SNOW_H
#define SCENES_SNOW_SNOW_H

#include "gen/snow/game.h"
#include "scenes/outlook.h"
#include "scenes/terrain.h"

enum snow_style { SNOW_MESH, SNOW_BOXES, SNOW_LINES };
enum snow_material { SNOW_POWDER, SNOW_SNOW, SNOW_SAND, SNOW_MUD };
enum snow_camera { SNOW_FOLLOW, SNOW_FIELD };

struct values {
    struct common common;
    int style, view, camera;
    int field;
    int64_t grid;
    double resolution, depth, relief, drift, gradient;
    int material;
    struct material properties;
    bool distribute, show_object;
    int64_t passes, trees;
    double object_size, object_x, object_y, object_z, object_yaw, object_pitch, object_roll;
    struct srgb color, object_color;
    double speed, sink, pickup, stick, half_life;
    struct outdoors outdoors;
    struct outlook outlook;
    char object[PATH_MAX], heightmap[PATH_MAX], path[15000];
};

struct snow {
    struct game game;
    struct route route; /* that the game has followed so far */
    bool started;
    struct field_rule rule;
    struct mesh object; /* from a file */
    struct fractal fractal;

    struct woods woods;
    int64_t planted;
    int woods_palette;
};

extern const struct scene snow_scene;

/* In the order of enum object_shape, ending with NULL. */
extern const char *const snow_shapes[];

static inline bool snow_shows_field(const struct values *values)
{
    return values->camera == SNOW_FIELD || values->style == SNOW_BOXES;
}

static inline bool snow_is_white(const struct values *values)
{
    return values->material == SNOW_POWDER || values->material == SNOW_SNOW;
}

/* How packed a column looks, from 0 to 1, given how deep it has been pressed. */
static inline float snow_packing(const struct values *values, float dug)
{
    return smoothstep(0, 0.13F * (float)values->object_size, dug);
}

/* model.c */
enum object_shape snow_shape(const struct values *values);
bool snow_build(const void *values, void *model, struct job *job);
bool snow_update(const void *values, void *model, struct job *job);
void snow_release(void *model);

/* The box round the field as it is now. */
struct box snow_bounds(const struct snow *snow);

/* land.c. The ground as it is drawn: finest near the ball, and going on beyond the field. */
bool snow_land(const struct shot *shot, struct mesh *mesh, struct job *job);

/* The trees beyond the field; NULL, with the job's error set, on failure. */
const struct mesh *snow_woods(const struct shot *shot, struct job *job);

/* props.c. The objects as closed meshes; then the spray and what the snowmen wear. */
void snow_add_objects(const struct shot *shot, struct mesh *mesh);
void snow_add_trimmings(const struct shot *shot, struct mesh *mesh);
void snow_add_spray(const struct shot *shot, struct mesh *mesh);

/* draw.c. The colour of the ground, which is darker where it is packed. */
struct rgb snow_ground_color(const struct values *values, float dug);
bool snow_draw(const struct shot *shot, struct canvas *canvas, struct job *job);

/* export.c */
bool snow_dump_heights(const struct shot *shot, struct output *output, struct job *job);
bool snow_dump_contour(const struct shot *shot, struct output *output, struct job *job);
bool snow_mesh(const struct shot *shot, struct mesh *mesh, struct job *job);
extern const struct terrain_exports snow_terrain;

#endif
