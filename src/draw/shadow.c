#include "draw/shadow.h"

enum { MARGIN = 3 }; /* texels round the box, for the filter to reach into */

bool shadow_suits(const struct shadow *shadow, const struct shadow_plan *plan)
{
    return shadow->nearness.width == plan->side &&
           vec3_length(vec3_add(shadow->camera.forward, plan->sun)) == 0;
}

bool shadow_cast(struct shadow *shadow, const struct shadow_plan *plan,
                 const struct body bodies[RASTERISER_MAX_MESHES], struct job *job)
{
    struct render render = {
        .camera = camera_along(vec3_scale(plan->sun, -1), plan->box,
                               (struct vec2){plan->side - 2 * MARGIN, plan->side - 2 * MARGIN})};
    render.camera.middle = (struct vec2){plan->side / 2.0, plan->side / 2.0};
    memcpy(render.bodies, bodies, sizeof render.bodies);
    shadow_deinit(shadow);
    shadow->camera = render.camera;
    shadow->texel = 1 / mind(render.camera.scale.x, render.camera.scale.y);
    if (grid_init(&shadow->nearness, plan->side, plan->side, &job->error) &&
        render_nearness(&render, 0, &shadow->nearness, job))
        return true;
    shadow_deinit(shadow);
    return false;
}

void shadow_deinit(struct shadow *shadow)
{
    grid_deinit(&shadow->nearness);
}

/* Nine texels are compared, and weighted by a quadratic spline so that edges have no steps. */
float shadow_light(const struct shadow *shadow, struct vec3 point, struct vec3 normal)
{
    const struct grid *map = &shadow->nearness;
    if (!map->values)
        return 1;
    const struct vec3 at =
        camera_project(&shadow->camera,
                       camera_sees(&shadow->camera, vec3_step(point, normal, 1.7 * shadow->texel)));
    if (!(at.x >= 1 && at.y >= 1 && at.x < map->width - 1 && at.y < map->height - 1))
        return 1;
    const int i = (int)at.x;
    const int j = (int)at.y;
    const float u = (float)at.x - (float)i;
    const float v = (float)at.y - (float)j;
    const float across[] = {squaref(1 - u) / 2, 0.5F + u * (1 - u), u * u / 2};
    const float down[] = {squaref(1 - v) / 2, 0.5F + v * (1 - v), v * v / 2};
    const float own = (float)(at.z + shadow->texel);
    float light = 0;
    for (int k = 0; k < 3; k++) {
        const float *row = grid_at(map, i - 1, j - 1 + k);
        light +=
            down[k] * ((float)(row[0] <= own) * across[0] + (float)(row[1] <= own) * across[1] +
                       (float)(row[2] <= own) * across[2]);
    }
    return light;
}
