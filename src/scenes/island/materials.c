/* Sand, grass, rock and snow, by height and slope, with noisy borders. */
#include "scenery/texture.h"
#include "scenes/island/island.h"

static const float beach_height = 0.007F; /* in sizes of the island */

struct materials island_materials(const struct values *values, const struct island *island)
{
    const struct daylight day = daylight_at(values->outdoors.palette, 0);
    return (struct materials){
        .values = values,
        .island = island,
        .rock = rgb_from_srgb(values->rock),
        .sand = rgb_from_srgb(values->sand),
        .grass = rgb_scale(rgb_mix(day.leaf, day.leaf_bright, 0.42F), 0.8F),
        .scrub = rgb_scale(day.leaf, 0.62F),
    };
}

static struct vec3 in_sizes(const struct island *island, struct vec3 point)
{
    return vec3_scale(vec3_sub(point, island->centre), 1 / island->size);
}

/* How far below the snow a place is, in heights of the summit. */
static float below_snow(const struct materials *materials, struct vec3 point)
{
    return (float)(materials->values->snowline - point.z / materials->island->summit);
}

static float lushness(const struct materials *materials, struct vec3 point, float level)
{
    const float greenery = (float)materials->values->greenery;
    return smoothstep(0, 0.09F,
                      level - 1.09F + 0.72F * greenery -
                          0.5F * smoothstep(0.38F, -0.05F, below_snow(materials, point)));
}

static float thicket(const struct materials *materials, struct vec3 at)
{
    return smoothstep(-0.25F, 0.25F,
                      fractal_level(&materials->island->fractal, 3, 4.5 * at.x + 2, 4.5 * at.y));
}

float island_fertility(const struct materials *materials, struct vec3 point, struct vec3 normal)
{
    const struct vec3 at = in_sizes(materials->island, point);
    if (at.z < 1.3 * beach_height || below_snow(materials, point) < 0.12F)
        return 0;
    return lushness(materials, point, (float)normal.z) * (0.04F + 0.96F * thicket(materials, at));
}

/* How broken rock tilts the surface. Each part of the tilt flips where a noise crosses zero, which
 * makes flat faces with sharp edges. Sizes too small for a sample of this width are left out. */
static struct vec3 facets(const struct fractal *fractal, struct vec3 at, double width)
{
    enum { SIZES = 5 };
    struct vec3 tilt = {0};
    double frequency = 38;
    for (int i = 0; i < SIZES; i++) {
        const float edge = maxf((float)(0.65 * frequency * width), 0.01F);
        const float strength = smoothstep(0.55F, 0.15F, edge);
        if (strength == 0)
            break;
        const struct vec3 p = vec3_scale(at, frequency);
        const float a = fractal_level(fractal, 1, 0.8 * p.x + 0.6 * p.y, 0.6 * p.z + 0.4 * p.y);
        const float b = fractal_level(fractal, 1, 0.8 * p.y - 0.6 * p.x + 3, 0.6 * p.z - 0.4 * p.x);
        const float c = fractal_level(fractal, 1, 0.4 * p.x - 0.3 * p.y, 1.2 * p.z + 0.5 * p.y + 5);
        tilt = vec3_step(tilt,
                         (struct vec3){clampf(a / edge, -1, 1), clampf(b / edge, -1, 1),
                                       clampf(c / edge, -1, 1)},
                         strength * (1 - 0.1 * i));
        frequency *= 2.7;
    }
    return tilt;
}

struct surface island_surface(const struct materials *materials, const struct fragment *fragment,
                              double footprint)
{
    const struct island *island = materials->island;
    const bool flat = materials->values->style == ISLAND_FLAT;
    struct surface surface = {.point = fragment->point,
                              .normal = island_normal(materials->values, fragment),
                              .openness = 1};
    if (island->texture.pixels) {
        surface.color = rgb_decode(texture_sample(&island->texture, fragment_uv(fragment)));
        return surface;
    }

    const struct vec3 at = in_sizes(island, surface.point);
    const float detail = flat ? -1 : fractal_detail(40 * footprint / island->size);
    const float grain =
        fractal_at(&island->fractal, 40 * (at.x + 0.4 * at.z), 40 * (at.y + 0.8 * at.z), detail);
    const float grit = detail > 1 ? 1.3F * fractal_at(&island->fractal, 150 * (at.x + 0.2 * at.y),
                                                      170 * (at.z + 0.3 * at.y), detail - 1.9F)
                                  : 0;
    const float patch = fractal_level(&island->fractal, 3, 11 * at.y, 11 * at.x);
    const float raised =
        ((float)surface.point.z - island_surveyed(island, &island->hollows, surface.point)) /
        (float)island->size;
    const struct vec3 broken =
        flat ? (struct vec3){0} : facets(&island->fractal, at, footprint / island->size);
    const float level = (float)surface.normal.z + 0.02F * (float)broken.z + 0.08F * grain +
                        0.07F * grit + 0.05F * patch - 3 * raised;

    const float strata = fractal_level(&island->fractal, 2, 5 * (at.x + at.y),
                                       60 * at.z + 0.6 * patch + 0.4 * grain);
    const struct rgb rock = rgb_scale(
        materials->rock,
        maxf(1 + 0.5F * strata + 0.45F * grain + 0.35F * grit + 0.085F * (float)broken.z, 0.3F));
    const struct rgb green =
        rgb_scale(rgb_mix(materials->grass, materials->scrub,
                          saturate(0.8F * thicket(materials, at) + 0.3F * patch)),
                  1 + 0.3F * grain + 0.3F * grit);
    const float lush = lushness(materials, surface.point, level);
    const float beach = smoothstep(1.15F, 0.85F, (float)at.z / beach_height - 0.7F * patch) *
                        smoothstep(0.7F, 0.88F, level);
    const float snow =
        smoothstep(0.015F, -0.015F,
                   below_snow(materials, surface.point) + 0.09F * patch + 0.04F * grain +
                       0.015F * grit - 0.012F * (float)(broken.z + broken.x) + 7 * raised) *
        smoothstep(0.3F, 0.42F, level + 0.1F * grain);
    surface.color = rgb_mix(rgb_mix(rgb_mix(rock, green, lush), materials->sand, beach),
                            (struct rgb){0.8F, 0.82F, 0.88F}, snow);
    surface.openness = clampf(0.9F + 45 * raised, 0.35F, 1.1F);
    surface.wrap = 0.2F * maxf(lush, snow);

    const double bump = 0.42 * (1 - 0.6 * lush) * (1 - 0.8 * maxf(beach, snow));
    surface.normal = vec3_unit(vec3_step(
        vec3_step(surface.normal, broken, 0.23 * (1 - 0.85 * maxf(lush, maxf(beach, snow)))),
        (struct vec3){grain + grit, strata * grain - 0.5 * grain, 0.8 * grit + 0.5 * strata},
        bump));
    return surface;
}
