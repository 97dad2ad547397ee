/* The parameters of the light and the weather, which the outdoor scenes share. */
#ifndef SCENES_OUTDOORS_H
#define SCENES_OUTDOORS_H

#include "scenery/heavens.h"
#include "stage/scene.h"

struct outdoors {
    int palette;
    double sun_height;
    double clouds;
};

#define PARAM_OUTDOORS(member) .name = #member, PARAM_AT(outdoors.member), .group = "Light"

/* For a `struct values` with a member `outdoors`. */
/* clang-format off */
#define PARAM_ROW_PALETTE(when) \
    {PARAM_OUTDOORS(palette), .choices = daylight_palettes, .initial = "earth", .applies = (when), \
     .help = "The colours of the sky, the light and the land"}
#define PARAM_ROW_SUN_HEIGHT(degrees, when) \
    {PARAM_OUTDOORS(sun_height), RANGE(-20, 70, 1), .initial = (degrees), .applies = (when), \
     .help = "Degrees above the horizon; below -8 the moon is up"}
#define PARAM_ROW_CLOUDS(cover, when) \
    {PARAM_OUTDOORS(clouds), RANGE(0, 1, 0.05), .initial = (cover), .applies = (when), \
     .help = "How much of the sky they cover"}
#define PARAM_ROWS_OUTDOORS(degrees, cover, when) \
    PARAM_ROW_PALETTE(when), PARAM_ROW_SUN_HEIGHT(degrees, when), PARAM_ROW_CLOUDS(cover, when)
/* clang-format on */

/* The sky of a flat picture, whose clouds drift with time. `sun_x` and `pixel` are in radians. */
struct heavens outdoors_heavens(const struct outdoors *outdoors, const struct common *common,
                                const struct fractal *fractal, double sun_x, double pixel);

/* The fractal for a scene's clouds and textures. */
bool outdoors_init_fractal(struct fractal *fractal, const struct common *common, struct job *job);

#endif
