#include "draw/shadow.h"

#include "base/cpu.h"
#include "base/random.h"

enum { MARGIN = 3 }; /* texels round the box, for the filter to reach into */

static uint64_t key_of(const struct shadow_plan *plan)
{
    const struct vec3 vectors[] = {plan->sun, plan->box.low, plan->box.high};
    int64_t bits[3 * LENGTH(vectors)];
    memcpy(bits, vectors, sizeof bits);
    uint64_t key = random_key((uint64_t)plan->side, lroundf(1000 * plan->detail));
    for (int i = 0; i < LENGTH(bits); i++)
        key = random_key(key, bits[i]);
    for (int i = 0; i < plan->count; i++)
        key = random_key(random_key(key, (int64_t)plan->casters[i].body->serial),
                         plan->casters[i].level);
    return key;
}

bool shadow_cast(struct shadow *shadow, const struct shadow_plan *plan, struct job *job)
{
    const uint64_t key = key_of(plan);
    if (shadow->nearness.values && shadow->key == key)
        return true;
    struct camera camera =
        camera_along(vec3_scale(plan->sun, -1), plan->box,
                     (struct vec2){plan->side - 2 * MARGIN, plan->side - 2 * MARGIN});
    camera.middle = (struct vec2){plan->side / 2.0, plan->side / 2.0};
    const struct sight sight = {camera,        plan->side,  plan->side,
                                plan->casters, plan->count, plan->detail};
    shadow_deinit(shadow);
    *shadow = (struct shadow){
        .camera = camera, .texel = 1 / mind(camera.scale.x, camera.scale.y), .key = key};
    if (grid_init(&shadow->nearness, plan->side, plan->side, &job->error) &&
        render_nearness(&sight, 0, &shadow->nearness, job))
        return true;
    shadow_deinit(shadow);
    return false;
}

void shadow_deinit(struct shadow *shadow)
{
    grid_deinit(&shadow->nearness);
}

/* Nine texels are compared, and weighted by a quadratic spline so that edges have no steps. */
CPU_CLONED float shadow_light(const struct shadow *shadow, struct vec3 point, struct vec3 normal)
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
