/* Ground as it is seen from straight above. */
#ifndef SET_OVERHEAD_H
#define SET_OVERHEAD_H

#include "draw/render.h"

/* The lie of some ground, without its detail. All zeros is an empty one. */
struct overhead {
    struct camera camera;
    struct grid heights;
};

/* The camera that looks down on a box, with its edges on the centres of the outer pixels. Unless
 * it is to `stretch`, the box keeps its proportions and is centred. */
struct camera overhead_camera(struct box box, int width, int height, bool stretch);

/* The z of what is in sight at each pixel of some rows; `floor` where there is nothing. */
bool overhead_heights(const struct sight *sight, int top, struct grid *heights, double floor,
                      struct job *job);

/* The same for all of one mesh. */
bool overhead_mesh(const struct camera *camera, const struct mesh *mesh, struct grid *heights,
                   double floor, struct job *job);

/* Call overhead_deinit() even after a failure. */
bool overhead_init(struct overhead *overhead, const struct mesh *mesh, struct box box, double floor,
                   struct job *job);
void overhead_deinit(struct overhead *overhead);

/* The height under a point. */
static inline float overhead_at(const struct overhead *overhead, struct vec3 point)
{
    const struct camera *camera = &overhead->camera;
    return grid_sample(
        &overhead->heights,
        (float)((point.x - camera->eye.x) * camera->scale.x + camera->middle.x) - 0.5F,
        (float)((camera->eye.y - point.y) * camera->scale.y + camera->middle.y) - 0.5F);
}

#endif
