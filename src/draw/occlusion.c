#include "draw/occlusion.h"

#include "base/cpu.h"
#include "base/random.h"

enum { SHRINK = 4, BLUR = 2 /* points of each scale's own grid */ };

static const double border = 0.12; /* of the map, on each side: it fades out there */

/* The most of the sky that each scale can hide. */
static const float strengths[OCCLUSION_SCALES] = {0.8F, 0.8F, 0.55F};

static bool shrink(struct grid *small, const struct grid *large, struct error *error)
{
    if (!grid_init(small, large->width / SHRINK, large->height / SHRINK, error))
        return false;
    for (int j = 0; j < large->height; j++)
        for (int i = 0; i < large->width; i++)
            *grid_at(small, i / SHRINK, j / SHRINK) += *grid_at(large, i, j) / (SHRINK * SHRINK);
    return true;
}

/* Heights are from the camera's eye, in the middle of the box, which keeps their squares small. */
static bool take_heights(struct occlusion *occlusion, const struct shadow_plan *plan, double floor,
                         struct job *job)
{
    struct neighbourhood *finest = occlusion->scales;
    const struct sight sight = {
        camera_scaled(&occlusion->camera, (struct vec2){plan->side, plan->side}),
        plan->side,
        plan->side,
        plan->casters,
        plan->count,
        plan->detail};
    if (!grid_init(&finest->heights, plan->side, plan->side, &job->error) ||
        !grid_init(&finest->squares, plan->side, plan->side, &job->error) ||
        !render_nearness(&sight, 0, &finest->heights, job))
        return false;
    for (size_t i = 0; i < grid_count(&finest->heights); i++) {
        finest->heights.values[i] =
            maxf(finest->heights.values[i], (float)(floor - sight.camera.eye.z));
        finest->squares.values[i] = squaref(finest->heights.values[i]);
    }
    return true;
}

bool occlusion_survey(struct occlusion *occlusion, const struct shadow_plan *plan, double floor,
                      struct job *job)
{
    struct shadow_plan upright = *plan;
    upright.sun = (struct vec3){0, 0, 1};
    const uint64_t key = RANDOM_KEY_OF(shadow_key(&upright), floor);
    if (occlusion->scales[0].heights.values && occlusion->key == key)
        return true;
    occlusion_deinit(occlusion);
    const double width = maxd(box_longest_side(plan->box), 1e-30) / (1 - 2 * border);
    occlusion->key = key;
    occlusion->camera = camera_along((struct vec3){0, 0, -1}, plan->box, (struct vec2){1, 1});
    occlusion->camera.scale = (struct vec2){1 / width, 1 / width};

    bool ok = take_heights(occlusion, plan, floor, job);
    for (int i = 0; ok && i < OCCLUSION_SCALES; i++) {
        struct neighbourhood *scale = &occlusion->scales[i];
        ok = (i == 0 || (shrink(&scale->heights, &scale[-1].heights, &job->error) &&
                         shrink(&scale->squares, &scale[-1].squares, &job->error))) &&
             grid_blur(&scale->heights, BLUR, &job->error) &&
             grid_blur(&scale->squares, BLUR, &job->error);
        scale->reach = (float)(width * BLUR / maxi(scale->heights.width, 1));
    }
    if (!ok)
        occlusion_deinit(occlusion);
    return ok;
}

void occlusion_deinit(struct occlusion *occlusion)
{
    for (int i = 0; i < OCCLUSION_SCALES; i++) {
        grid_deinit(&occlusion->scales[i].heights);
        grid_deinit(&occlusion->scales[i].squares);
    }
}

/* If a share c of the ground round a place stands h above it, the mean rise is c h and the mean of
 * its square is c h², which gives both. What is much lower than the scale's reach hides little, and
 * what is much higher is left to a wider scale. */
static inline float hidden_by(const struct neighbourhood *scale, float u, float v, float z)
{
    const float x = u * (float)scale->heights.width - 0.5F;
    const float y = v * (float)scale->heights.height - 0.5F;
    const float mean = grid_sample(&scale->heights, x, y);
    const float rise = mean - z;
    if (rise <= 0)
        return 0;
    const float variance = maxf(grid_sample(&scale->squares, x, y) - mean * mean, 0);
    const float height = (rise + variance / rise) / scale->reach;
    const float share = rise / (height * scale->reach);
    return share * (2 - share) * height / (0.3F + height + 0.006F * height * height * height);
}

static inline float openness_in(const struct occlusion *occlusion, struct vec3 point,
                                struct vec3 normal, float *weight)
{
    const struct vec3f at = vec3_store(vec3_sub(point, occlusion->camera.eye));
    const struct vec3f n = vec3_store(normal);
    const float scale = (float)occlusion->camera.scale.x;
    *weight = smoothstep(0.5F, 0.5F - (float)border, maxf(fabsf(at.x), fabsf(at.y)) * scale);
    if (*weight == 0)
        return 1;
    float open = 1;
    for (int i = 0; i < OCCLUSION_SCALES; i++) {
        const float lift = 0.12F * occlusion->scales[i].reach;
        const float aside = occlusion->scales[i].reach * (1 - n.z * n.z);
        open *=
            1 - strengths[i] * hidden_by(&occlusion->scales[i], 0.5F + (at.x + aside * n.x) * scale,
                                         0.5F - (at.y + aside * n.y) * scale, at.z + lift);
    }
    return open;
}

CPU_CLONED float occlusion_openness(const struct occlusion *occlusion, struct vec3 point,
                                    struct vec3 normal, const struct occlusion *beyond)
{
    float weight;
    float outer_weight;
    const float inner = openness_in(occlusion, point, normal, &weight);
    if (!beyond || weight == 1)
        return mixf(1, inner, weight);
    const float outer = openness_in(beyond, point, normal, &outer_weight);
    return mixf(mixf(1, outer, outer_weight), inner, weight);
}
