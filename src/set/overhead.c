#include "set/overhead.h"

enum { SIDE = 256, BLUR = 3 };

struct camera overhead_camera(struct box box, int width, int height, bool stretch)
{
    static const double margin = 0.02; /* of a pixel, to keep the outer centres on the mesh */
    struct camera camera = camera_along((struct vec3){0, 0, -1}, box,
                                        (struct vec2){width - 1 + margin, height - 1 + margin});
    camera.middle = (struct vec2){width / 2.0, height / 2.0};
    if (!stretch)
        camera.scale.x = camera.scale.y = mind(camera.scale.x, camera.scale.y);
    return camera;
}

bool overhead_heights(const struct sight *sight, int top, struct grid *heights, double floor,
                      struct job *job)
{
    if (!render_nearness(sight, top, heights, job))
        return false;
    for (size_t i = 0; i < grid_count(heights); i++)
        heights->values[i] = (float)maxd(heights->values[i] + sight->camera.eye.z, floor);
    return true;
}

bool overhead_mesh(const struct camera *camera, const struct mesh *mesh, struct grid *heights,
                   double floor, struct job *job)
{
    const struct body body = {.meshes = {*mesh}};
    const struct sight overhead = {*camera, heights->width, heights->height,
                                   &(struct showing){&body}, 1};
    return overhead_heights(&overhead, 0, heights, floor, job);
}

bool overhead_init(struct overhead *overhead, const struct mesh *mesh, struct box box, double floor,
                   struct job *job)
{
    overhead->camera = overhead_camera(box, SIDE, SIDE, false);
    return grid_init(&overhead->heights, SIDE, SIDE, &job->error) &&
           overhead_mesh(&overhead->camera, mesh, &overhead->heights, floor, job) &&
           grid_blur(&overhead->heights, BLUR, &job->error);
}

void overhead_deinit(struct overhead *overhead)
{
    grid_deinit(&overhead->heights);
}
