/* Sand, grass, rock and snow, by height and slope, with noisy borders. Lengths are in radii of the
 * land, and how level a surface is runs from 0 on a cliff to 1 on a plain. */
#include "base/cpu.h"
#include "set/material.h"

static const float beach_height = 0.007F;
static const float level_for_sand = 0.7F;
static const float level_for_snow = 0.3F;
static const float level_for_grass = 1.09F;   /* at a greenery of 0 */
static const float greenery_reach = 0.72F;    /* how much steeper it climbs at a greenery of 1 */
static const float alpine_band = 0.38F;       /* below the snow, in summits: grass thins in it */
static const float treeline = 0.12F;          /* below the snow, in summits */
static const float trees_in_the_open = 0.04F; /* against 1 in a thicket */
static const struct rgb snow_color = {0.8F, 0.82F, 0.88F};

/* How many of each feature there are to a radius. */
static const double thicket_frequency = 4.5;
static const double patch_frequency = 11;
static const double grain_frequency = 40;
static const double strata_frequency = 60;
static const double facet_frequency = 38;
static const struct vec2 grit_frequency = {150, 170};

/* How far each tilts the surface of bare rock. */
static const double bump_tilt = 0.42;
static const double facet_tilt = 0.23;

static const float hollow_darkening = 45; /* of the sky's light, for each radius of depth */

/* The noises at a place, from the widest, and how far it stands above the land round it. */
struct terrain_noise {
    float patch, strata, grain, grit;
    struct vec3 facets;
    float raised;
};

static struct vec3 in_radii(const struct material_land *land, struct vec3 point)
{
    return vec3_scale(vec3_sub(point, land->centre), 1 / land->size);
}

/* How far below the snow a place is, in heights of the summit. */
static float below_snow(const struct material_land *land, struct vec3 point)
{
    return (float)(land->snowline - point.z / land->summit);
}

static float lushness(const struct material_land *land, struct vec3 point, float level)
{
    return smoothstep(0, 0.09F,
                      level - level_for_grass + greenery_reach * (float)land->greenery -
                          0.5F * smoothstep(alpine_band, -0.05F, below_snow(land, point)));
}

static float thicket(const struct fractal *fractal, struct vec3 at)
{
    return smoothstep(
        -0.25F, 0.25F,
        fractal_level(fractal, 3, thicket_frequency * at.x + 2, thicket_frequency * at.y));
}

float material_fertility(const struct material *material, struct vec3 point, struct vec3 normal)
{
    const struct vec3 at = in_radii(&material->land, point);
    if (at.z < 1.3 * beach_height || below_snow(&material->land, point) < treeline)
        return 0;
    return lushness(&material->land, point, (float)normal.z) *
           (trees_in_the_open + (1 - trees_in_the_open) * thicket(material->fractal, at));
}

/* How broken rock tilts the surface. Each part of the tilt flips where a noise crosses zero, which
 * makes flat faces with sharp edges. Sizes too small for a sample of this width are left out. */
static struct vec3 facets(const struct fractal *fractal, struct vec3 at, double width)
{
    enum { SIZES = 5 };
    struct vec3 tilt = {0};
    double frequency = facet_frequency;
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

static struct terrain_noise noise_at(const struct material *material, struct vec3 point,
                                     double footprint)
{
    const struct material_land *land = &material->land;
    const struct fractal *fractal = material->fractal;
    const struct vec3 at = in_radii(land, point);
    const float detail =
        material->flat ? -1 : fractal_detail(grain_frequency * footprint / land->size);
    struct terrain_noise noise = {
        .patch = fractal_level(fractal, 3, patch_frequency * at.y, patch_frequency * at.x),
        .grain = fractal_at(fractal, grain_frequency * (at.x + 0.4 * at.z),
                            grain_frequency * (at.y + 0.8 * at.z), detail),
        .raised = ((float)point.z - overhead_at(land->lie, point)) / (float)land->size,
    };
    noise.strata = fractal_level(fractal, 2, 5 * (at.x + at.y),
                                 strata_frequency * at.z + 0.6 * noise.patch + 0.4 * noise.grain);
    if (detail > 1)
        noise.grit = 1.3F * fractal_at(fractal, grit_frequency.x * (at.x + 0.2 * at.y),
                                       grit_frequency.y * (at.z + 0.3 * at.y), detail - 1.9F);
    if (!material->flat)
        noise.facets = facets(fractal, at, footprint / land->size);
    return noise;
}

static float snow_cover(const struct material_land *land, struct vec3 point, float level,
                        const struct terrain_noise *noise)
{
    const float below = below_snow(land, point) + 0.09F * noise->patch + 0.04F * noise->grain +
                        0.015F * noise->grit - 0.012F * (float)(noise->facets.z + noise->facets.x) +
                        7 * noise->raised;
    return smoothstep(0.015F, -0.015F, below) *
           smoothstep(level_for_snow, 0.42F, level + 0.1F * noise->grain);
}

CPU_CLONED void material_lay_land(const struct material *material, const struct fragment *fragment,
                                  double footprint, struct surface *surface)
{
    const struct material_land *land = &material->land;
    const struct vec3 at = in_radii(land, fragment->point);
    const struct terrain_noise noise = noise_at(material, fragment->point, footprint);
    const float grain = noise.grain;
    const float grit = noise.grit;
    const float level = (float)surface->normal.z + 0.02F * (float)noise.facets.z + 0.08F * grain +
                        0.07F * grit + 0.05F * noise.patch - 3 * noise.raised;

    const float stone =
        1 + 0.5F * noise.strata + 0.45F * grain + 0.35F * grit + 0.085F * (float)noise.facets.z;
    const struct rgb rock = rgb_scale(land->rock, maxf(stone, 0.3F));
    const float scrub = saturate(0.8F * thicket(material->fractal, at) + 0.3F * noise.patch);
    const struct rgb green =
        rgb_scale(rgb_mix(land->grass, land->scrub, scrub), 1 + 0.3F * grain + 0.3F * grit);

    const float lush = lushness(land, surface->point, level);
    const float beach = smoothstep(1.15F, 0.85F, (float)at.z / beach_height - 0.7F * noise.patch) *
                        smoothstep(level_for_sand, 0.88F, level);
    const float snow = snow_cover(land, surface->point, level, &noise);
    surface->color =
        rgb_mix(rgb_mix(rgb_mix(rock, green, lush), land->sand, beach), snow_color, snow);
    surface->openness = clampf(0.9F + hollow_darkening * noise.raised, 0.35F, 1.1F);
    surface->matter = snow > 0.5F    ? MATTER_CAP
                      : beach > 0.5F ? MATTER_SAND
                      : lush > 0.5F  ? MATTER_HILLS
                                     : MATTER_ROCK;
    surface->wrap = 0.2F * maxf(lush, snow);

    const struct vec3 bumps = {grain + grit, noise.strata * grain - 0.5 * grain,
                               0.8 * grit + 0.5 * noise.strata};
    const struct vec3 faceted = vec3_step(surface->normal, noise.facets,
                                          facet_tilt * (1 - 0.85 * maxf(lush, maxf(beach, snow))));
    surface->normal = vec3_unit(
        vec3_step(faceted, bumps, bump_tilt * (1 - 0.6 * lush) * (1 - 0.8 * maxf(beach, snow))));
}
