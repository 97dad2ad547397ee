/* The rivers, lakes and sea of an expanse. Lengths are metres.
 *
 * They lie at many levels and may be narrower than a pixel, so they are a pattern on the ground,
 * which shading.c lights. The floor of water.h is one plane, and lights itself. */
#include "base/cpu.h"
#include "base/random.h"
#include "set/spot.h"

static const struct rgb white_water = {0.84F, 0.87F, 0.9F};
static const struct rgb shallow_water = {0.016F, 0.115F, 0.11F};
static const struct rgb deep_water = {0.004F, 0.042F, 0.07F};

/* Gusts roughen it in patches. Waves too small to see still tilt it toward the eye. */
static inline struct vec3 water_normal(const struct spot *spot, struct vec3 ray, float roughness,
                                       double time)
{
    static const float lengths[NOISE_LANES] = {13, 4, 1.3F, 0.4F};
    const struct vec3 at = spot->point;
    const float gust =
        smoothstep(-0.15F, 0.4F,
                   noise_octaves(3, (struct vec2){(at.x + 3 * time) / 700, at.y / 260}, 2, 0.5F));
    const float tilt = roughness * mixf(0.004F, 0.016F, gust);
    struct noise_places places;
    for (int i = 0; i < NOISE_LANES; i++) {
        places.x[i] = 0.7 * at.x / lengths[i];
        places.y[i] = at.y / lengths[i];
        places.z[i] = 0.6 * time / sqrtf(lengths[i]);
    }
    struct noise_slopes waves = noise_solid(&places);
    for (int i = 0; i < NOISE_LANES; i++) {
        const float shown = shape_shown(lengths[i], spot->footprint);
        waves.x[i] = 0.6F * shown * waves.x[i] - 0.25F * (1 - shown) * (float)ray.x;
        waves.y[i] = 0.6F * shown * waves.y[i] - 0.25F * (1 - shown) * (float)ray.y;
    }
    const float glints =
        (1 - shape_shown(lengths[2], spot->footprint)) *
        (float)random_signed(noise_hash(0, floor_int(7 * at.x), floor_int(7 * at.y)), 0);
    return vec3_unit((struct vec3){tilt * (noise_total(waves.x) + 0.25 * glints * ray.x),
                                   tilt * (noise_total(waves.y) + 0.25 * glints * ray.y), 1});
}

/* `share` of the footprint is under water of some depth. */
static inline void lay_water(const struct spot *spot, float share, float depth, float foam,
                             struct vec3 normal, struct surface *surface)
{
    const struct rgb bed =
        rgb_mul(surface->color, (struct rgb){0.36F * fade(0.5F * depth), 0.36F, 0.27F});
    const struct rgb body =
        rgb_mix(bed, rgb_mix(deep_water, shallow_water, fade(depth / 11)), 1 - fade(0.25F * depth));
    foam = saturate(foam * (1 + 2 * spot->grain.fine + 2.5F * spot->grain.finest));
    surface_lay(surface, share, rgb_mix(body, white_water, 0.8F * foam), normal, MATTER_WATER);
    surface->gloss = maxf(surface->gloss, share * (1 - foam));
    surface->wrap = mixf(surface->wrap, 0.3F, share);
}

CPU_CLONED void spot_lay_waters(const struct spot *spot, struct vec3 ray, struct pool pool,
                                struct rgb gravel, double time, struct surface *surface)
{
    const float footprint = spot->footprint;
    const struct stream river =
        shape_river(spot->expanse, &spot->locus, (struct vec2){spot->point.x, spot->point.y});
    const float inland =
        river.inland + minf(0.25F * river.width, 2.5F) * (spot->grain.fine + spot->grain.middle);
    const float rushing = smoothstep(0.04F, 0.4F, river.fall);
    const float seen = minf(river.width / footprint, 1);
    if (inland < SHAPE_BANK + footprint) {
        const float bank =
            seen * smoothstep(0.35F * river.width + footprint, 0, inland - 2 * spot->grain.fine);
        surface->color =
            rgb_mix(surface->color, rgb_scale(gravel, 0.7F + spot->grain.finest), 0.6F * bank);
    }
    if (inland < footprint / 2)
        lay_water(spot, seen * saturate(0.5F - inland / footprint),
                  0.3F + minf(maxf(-0.3F * inland, 0), 1.2F), 0.4F * rushing,
                  water_normal(spot, ray, 1.2F + 6 * rushing, time), surface);
    const float blur =
        footprint * (0.02F + sqrtf(squaref(spot->slope.rise.x) + squaref(spot->slope.rise.y)));
    const bool sea = pool.level == 0;
    surface->color = rgb_scale(surface->color,
                               1 - 0.35F * smoothstep(-0.6F, 0, pool.depth) * (1 - surface->gloss));
    if (pool.depth > -blur / 2)
        lay_water(spot, saturate(0.5F + pool.depth / blur), maxf(pool.depth, 0),
                  sea ? 0.35F * smoothstep(0.35F, 0, pool.depth) : 0,
                  water_normal(spot, ray, sea ? 1.5F : 1, time), surface);
}
