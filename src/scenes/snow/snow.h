/* What the files of the snow scene share. */
#ifndef SCENES_SNOW_SNOW_H
#define SCENES_SNOW_SNOW_H

#include "gen/snow/game.h"
#include "set/forest.h"
#include "stage/solid.h"

enum snow_style { SNOW_MESH, SNOW_BOXES, SNOW_LINES };
enum snow_material { SNOW_POWDER, SNOW_SNOW, SNOW_SAND, SNOW_MUD };
enum snow_camera { SNOW_FOLLOW, SNOW_FIELD, SNOW_FREE };
enum snow_step { SNOW_GROUND, SNOW_FOREST, SNOW_PLAY, SNOW_MESHES };
enum { SNOW_ROUGH_LINES = 26 }; /* what snow_land_lines() gives for a small draft */

struct values {
    struct common common;
    int style, view, camera;
    int field, encoding, file_up;
    int64_t grid;
    double resolution, depth, relief, drift, gradient;
    int material;
    struct soil properties;
    bool distribute, show_object;
    int64_t passes, trees;
    double object_size, object_x, object_y, object_z, object_yaw, object_pitch, object_roll;
    struct srgb color, object_color;
    double speed, sink, pickup, stick, half_life;
    struct weather weather;
    char object[PATH_MAX], heightmap[PATH_MAX], path[15000];
};

struct snow {
    struct game game;
    struct route route; /* that the game has followed so far */
    bool started;
    struct field_rule rule;
    char notice[NOTICE_SIZE];
    struct mesh object; /* from a file */
    struct fractal fractal;

    struct forest forest;
    struct body land, crumbs, objects, clothes, spray;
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

/* model.c */
extern const struct step snow_steps[SNOW_MESHES + 1];
enum object_shape snow_shape(const struct values *values);

/* land.c. The ground as it is drawn: finest near the ball, and going on beyond the field. */
bool snow_make_land(const struct shot *shot, struct job *job);
double snow_land_lines(const struct shot *shot); /* at the finest spacing, to each side */
bool snow_is_close(const struct shot *shot);     /* enough to show crumbs and powder */
bool snow_plant(const struct shot *shot, struct job *job);

/* props.c. The objects as closed meshes; as tokens for a drawing; and with what snowmen wear. */
void snow_add_objects(const struct shot *shot, bool rough, struct body *body);
bool snow_add_tokens(const struct shot *shot, struct set *set, struct error *error);
bool snow_make_props(const struct shot *shot, struct job *job);

/* loose.c. The spray, and the crumbs that lie on the banks of the track. */
bool snow_make_loose(const struct shot *shot, struct job *job);

/* set.c */
bool snow_subject(const struct shot *shot, struct set *set, struct job *job);
bool snow_arrange(const struct shot *shot, struct set *set, struct job *job);

/* dump.c */
bool snow_dump_heights(const struct shot *shot, struct output *output, struct job *job);
bool snow_dump_contour(const struct shot *shot, struct output *output, struct job *job);

#endif
