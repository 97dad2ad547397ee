/* What the files of the world scene share. Its units are those of gen/world/land.h. */
#ifndef SCENES_WORLD_WORLD_H
#define SCENES_WORLD_WORLD_H

#include "expanse/light.h"
#include "gen/world/genesis.h"
#include "gen/world/opening.h"
#include "gen/world/survey.h"
#include "gen/world/tour.h"
#include "set/wilds.h"
#include "stage/solid.h"

enum world_view {
    WORLD_VIEW_SCENE,
    WORLD_VIEW_MAP,
    WORLD_VIEW_HEIGHT, /* this and the masks are grey, and line up */
    WORLD_VIEW_WATER,
    WORLD_VIEW_FOREST,
    WORLD_VIEW_ROCK,
    WORLD_VIEW_SNOW,
};

enum world_step { WORLD_COARSE, WORLD_FINE, WORLD_GROUND, WORLD_SHADOWS, WORLD_WILDS, WORLD_STEPS };

struct values {
    struct common common; /* its camera is where the tour starts; the report has where it is now */
    int landform;
    int64_t grid;
    double width, height, sea_level;
    double age, rain, hardness, glaciers, lakes;
    double snowline, forest;
    int season;
    struct weather weather; /* the sun's angle is a bearing, like the yaw */
    int view;
    double departure;
    bool beds;
    int encoding;
    double erosion;
    char heightmap[PATH_MAX];
};

struct world {
    struct genesis genesis; /* one of these two is empty */
    struct survey survey;
    struct vec2f surveyed;    /* the file's least and greatest heights */
    char notice[NOTICE_SIZE]; /* about the file */

    struct land coarse;
    struct drainage drainage; /* of the coarse land */
    struct opening opening;
    struct fractal fractal; /* for clouds and textures */

    struct land fine; /* empty in a preview, and if it would be no finer */

    struct expanse expanse;
    struct umbra umbra;
    struct wilds wilds;
};

/* The land to show. */
static inline const struct land *world_land(const struct world *world)
{
    return world->fine.ground.values ? &world->fine : &world->coarse;
}

/* The heights of a file, if they are to be given back exactly as they came; else NULL. */
static inline const struct grid *world_own_heights(const struct world *world)
{
    return world->survey.heights.values && world->survey.erosion == 0 ? &world->survey.heights
                                                                      : NULL;
}

/* file.c */
bool world_read_file(const struct values *values, struct world *world, struct error *error);

/* model.c */
extern const struct step world_steps[WORLD_STEPS];
struct climate world_climate(const struct values *values);
struct camera world_camera(const struct shot *shot);

/* set.c */
bool world_make_ground(const struct shot *shot, struct job *job);
void world_release_ground(void *model);
bool world_cast_shadows(const struct shot *shot, struct job *job);
void world_release_shadows(void *model);
double world_nearness(const struct shot *shot);
bool world_grow_wilds(const struct shot *shot, struct job *job);
void world_release_wilds(void *model);
bool world_arrange(const struct shot *shot, struct set *set, struct job *job);

/* subject.c */
bool world_subject(const struct shot *shot, struct set *set, struct job *job);
bool world_arrange_for_file(const struct shot *shot, struct set *set, struct job *job);

/* map.c */
double world_map_span(const struct land *land, const struct view *view);
bool world_draw_map(const struct shot *shot, struct canvas *canvas, struct job *job);

/* chart.c */
void world_describe_chart(const struct values *values, const struct world *world,
                          struct report *report);
bool world_chart(const struct shot *shot, int top, struct grid *band, struct job *job);

/* dump.c */
extern const struct dump world_dumps[];

#endif
