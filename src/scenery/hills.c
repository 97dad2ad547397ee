#include "scenery/hills.h"

#include "scenery/crags.h"

/* clang-format off */
const struct hills hills_near = {
    /*          scale offset    detail height rise   glow   dark */
    .ranges = {{1.4, {0, 5.4},  3,     0.01,  0.044, 0.11F, 0.7F},
               {1.9, {0, 2.7},  4,     0.06,  0.052, 0.23F, 0.4F},
               {2.4, {0, 0},    5,     0.11,  0.06,  0.35F, 0.1F}},
    .highest = 0.3, .mist = 0.55F, .mist_depth = 0.14F,
};

const struct hills hills_far = {
    .ranges = {{3,   {0, 0},    3.5F,  0.012, 0.024, 0.13F, 0.62F},
               {4.1, {2.7, 0},  4.5F,  0.036, 0.03,  0.28F, 0.35F},
               {5.2, {5.4, 0},  5.5F,  0.06,  0.036, 0.43F, 0.08F}},
    .highest = 0.13, .mist = 0.3F, .mist_depth = 0.05F, .mist_glows = true,
};
/* clang-format on */

static const double least_gap = 11; /* pixels between ranges that a drawing tells apart */

/* How far a wood of firs stands above or below a crest. */
static float treetops(const struct sky *sky, const struct hills_ray *ray)
{
    const float seen = smoothstep(0.003F, 0.0015F, (float)ray->pixel);
    return seen > 0 ? seen * 0.007F *
                          (0.35F - fabsf(fractal_level(sky->fractal, 0,
                                                       260 * ray->along.x + 0.3 * ray->along.y,
                                                       230 * ray->along.y)))
                    : 0;
}

/* Spurs and gullies, which fade into the mist at a range's foot, and snow on them. Nearer ranges
 * have larger ones. `below` is from the crest. */
static struct rgb carved(const struct hills *hills, const struct sky *sky,
                         const struct hills_ray *ray, int range, float below, struct rgb color)
{
    const float seen =
        smoothstep(0.0046F, 0.0032F, (float)ray->pixel) * fade(below / (0.6F * hills->mist_depth));
    if (seen == 0)
        return color;
    const double scale = 0.26 + 0.07 * range;
    const struct crags crags = crags_at(
        vec3_scale((struct vec3){ray->along.x, ray->along.y, 1.5 * ray->height + range}, scale), 0,
        (float)(2.6 * scale * ray->pixel));
    const float facing =
        -(float)(crags.broken.x * sky->sun_bearing.x + crags.broken.y * sky->sun_bearing.y) -
        0.4F * crags.broken.z;
    const float lit = smoothstep(-2.2F, 2.6F, facing);
    const float snow =
        hills->snow * (float)range / 2 * smoothstep(0.04F, -0.04F, crags.height + 9 * below - 0.3F);
    const struct rgb white = rgb_mix(rgb_mix(sky->daylight.sky, sky->daylight.haze, 0.4F),
                                     sky->daylight.cloud, 0.08F + 0.6F * lit * lit);
    return rgb_mix(color, rgb_mix(rgb_scale(color, 0.89F + 0.24F * lit), white, 0.5F * snow), seen);
}

struct hills_cover hills_cover(const struct hills *hills, const struct sky *sky,
                               const struct hills_ray *ray)
{
    const struct daylight *day = &sky->daylight;
    const struct rgb land = rgb_mix(day->land, day->haze, 0.75F * hills->snow);
    const bool distinct =
        hills->ranges[1].height - hills->ranges[0].height > least_gap * ray->pixel;
    struct hills_cover sum = {.open = 1};
    for (int i = 0; i < HILLS_RANGES && sum.open > 0; i++) {
        const struct hills_range *range = &hills->ranges[i];
        const float noise =
            fractal_at(sky->fractal, ray->along.x * range->scale + range->offset.x,
                       ray->along.y * range->scale + range->offset.y,
                       minf(fractal_detail(ray->pixel * range->scale), range->detail));
        const float below = (float)(range->height + range->rise * noise - ray->height) +
                            (i == 0 ? hills->snow * treetops(sky, ray) : 0);
        const float cover = saturate(below / (float)ray->pixel + 0.5F);
        if (cover == 0)
            continue;
        const struct rgb air = rgb_mix(day->haze, ray->horizon, range->glow);
        const struct rgb color =
            rgb_mix(rgb_mix(air, land, range->dark), hills->mist_glows ? ray->horizon : air,
                    hills->mist * smoothstep(0, hills->mist_depth, below));
        sum.color = rgb_step(sum.color, carved(hills, sky, ray, i, maxf(below, 0), color),
                             sum.open * cover);
        sum.open *= 1 - cover;
        sum.range = sum.range == 0 && sum.open < 0.5F ? 1 + (distinct ? i : 0) : sum.range;
    }
    return sum;
}
