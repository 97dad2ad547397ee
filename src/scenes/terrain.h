/* What the scenes with ground share: seeing it from above, as heights, and closing it to print. */
#ifndef SCENES_TERRAIN_H
#define SCENES_TERRAIN_H

#include "draw/render.h"
#include "stage/scene.h"

enum terrain_view { TERRAIN_SCENE, TERRAIN_HEIGHT };
extern const char *const terrain_views[];

/* clang-format off */
#define PARAM_ROW_VIEW \
    {PARAM(view), .choices = terrain_views, .initial = "scene", .group = "View", \
     .help = "The scene, or a map of its heights, which a PNG keeps in 16 bits"}
/* clang-format on */

/* The camera that looks down on a box, with its edges on the centres of the outer pixels. Unless
 * it is to `stretch`, the box keeps its proportions and is centred. */
struct camera terrain_overhead(struct box box, int width, int height, bool stretch);

/* The z of the bodies at each pixel of some rows; `floor` where there is nothing. */
bool terrain_survey(const struct render *overhead, int top, struct grid *heights, double floor,
                    struct job *job);

/* Scales heights so that those of a box run from 0 to 1. */
void terrain_normalise(struct grid *heights, struct box box);

/* Draws the scene's heightmap, in greys. */
bool terrain_draw_heights(const struct terrain_exports *terrain, const struct shot *shot,
                          struct canvas *canvas, struct job *job);

/* Closes some ground on a flat base. Ground that bounds no solid gives way to its heightmap. */
bool terrain_close(struct mesh *mesh, struct job *job);

/* Scales a solid to 100 across and stands it on z = 0, since slicers read millimetres. */
void terrain_fit_to_print(struct mesh *mesh);

#endif
