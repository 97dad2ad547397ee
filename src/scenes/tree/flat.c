/* A plant that keeps to the plane, painted on a knoll. */
#include "scenery/knoll.h"
#include "scenes/tree/tree.h"

/* A flat plant gets a physical sky from an empty set, and takes its light from that. */
static bool back_with_air(const struct shot *shot, struct knoll *knoll, struct canvas *canvas,
                          struct job *job)
{
    const struct values *values = shot->values;
    struct set set = {.camera = knoll_camera(knoll)};
    weather_over(&set, &values->weather, &values->common, knoll->sky.fractal, WEATHER_KILOMETRES,
                 1);
    set.atmosphere.hills = hills_far;
    struct atmosphere lit = set.atmosphere;
    if (!atmosphere_prepare(&lit, &shot->shadows->air, set.camera.eye, job))
        return false;
    knoll->look.light = lit.light;
    knoll->backed = true;
    return picture_draw(&set, 1, shot->shadows, canvas, job);
}

bool tree_draw_flat(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct values *values = shot->values;
    const struct tree *tree = shot->model;
    const double sun = radians(values->weather.sun_angle);
    struct knoll knoll = {.frame = scene_frame(shot),
                          .width = shot->view.width,
                          .foot = {0, tree->bounds.low.y},
                          .span = shot->report.span,
                          .key = (uint64_t)values->common.seed};
    knoll.sky = weather_sky(&values->weather, &values->common, &tree->fractal, 0.44 * sun,
                            knoll.frame.unit / knoll.span * KNOLL_RADIANS_HIGH);
    knoll.look = tree_look(values, &knoll.sky.daylight);
    knoll.look.sun_side = (float)sin(sun);
    return (values->weather.sky == WEATHER_PAINTED || back_with_air(shot, &knoll, canvas, job)) &&
           knoll_paint(&knoll, &tree->flat, canvas, job);
}
