/* The parameters that solid scenes share. The stage and the exports act on them, not the scenes. */
#ifndef STAGE_SOLID_H
#define STAGE_SOLID_H

#include "stage/weather.h"

enum solid_view { SOLID_SCENE, SOLID_HEIGHT };
enum solid_camera { SOLID_ORBIT, SOLID_FREE };
extern const char *const solid_views[];
extern const char *const solid_cameras[];

/* clang-format off */
#define PARAM_ROW_VIEW \
    {PARAM(view), .choices = solid_views, .initial = "scene", .group = "View", \
     .help = "The scene, or a map of its heights, which a PNG keeps in 16 bits"}
#define PARAM_ROW_CAMERA(when) \
    {PARAM(camera), .choices = solid_cameras, .initial = "orbit", .flags = PARAM_ADDED, \
     .applies = (when), .group = "View", .help = "Go round the scene, or stand anywhere in it"}
#define PARAM_ROWS_STANDPOINT(x, y, pace, up, when, steps) \
    {PARAM_COMMON(east), RANGE(-1e4, 1e4, pace), .initial = (x), .applies = (when), .group = "View", \
     .flags = PARAM_ADDED | PARAM_OPEN | (steps), .help = "Where the camera stands, in metres along x"}, \
    {PARAM_COMMON(north), RANGE(-1e4, 1e4, pace), .initial = (y), .applies = (when), .group = "View", \
     .flags = PARAM_ADDED | PARAM_OPEN | (steps), .help = "Where the camera stands, in metres along y"}, \
    {PARAM_COMMON(altitude), RANGE(0.2, 5000, 1.25), .initial = "1.7", .applies = (when), \
     .flags = PARAM_ADDED | PARAM_RATIO, .group = "View", .help = "Metres above the ground or the sea"}, \
    {PARAM_COMMON(tilt), RANGE(-90, 90, 2), .initial = (up), .applies = (when), .flags = PARAM_ADDED, \
     .group = "View", .help = "Degrees by which it looks up from its pitch"}
#define PARAM_ROW_SAMPLES(when) \
    {PARAM_COMMON(samples), RANGE(1, RENDER_MAX_SAMPLES, 2), .initial = "auto", \
     .flags = PARAM_AUTO | PARAM_RATIO, .applies = (when), .group = "View", \
     .help = "In each pixel, to smooth edges; auto is 4, or 1 for characters"}
#define PARAM_ROW_TRIANGLES \
    {PARAM_COMMON(triangles), RANGE(100, 1e8, 2), .initial = "auto", \
     .flags = PARAM_ADDED | PARAM_AUTO | PARAM_RATIO, .group = "Export", \
     .help = "The most in a mesh file; auto keeps all of the ground's"}
/* clang-format on */

/* Fills in the `auto` of the samples, for a scene that has them. */
void solid_resolve(struct common *common, const struct view *view);

/* The grade of a step that grows a forest: 1 if its trees may be seen from near by, or else 0. */
double solid_nearness(const struct shot *shot);

/* Moves the camera of an arranged set to the shot's standpoint, on the heading that it had. */
bool solid_stand(const struct shot *shot, struct set *set, struct job *job);

#endif
