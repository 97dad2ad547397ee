/* Snow, sand and mud: rippled by the wind, darker where they are packed, and glinting or wet. */
#include "base/cpu.h"
#include "gen/noise.h"
#include "set/material.h"

static const double crystals_per_unit = 85;
static const uint32_t crystals_per_glint = 420;
static const struct vec2 wind = {0.9, 0.4};

/* A few crystals in each patch face the sun. They dim as they shrink below a pixel. */
static float glint(struct vec3 point, double footprint)
{
    const uint32_t chance = noise_hash(1, floor_int(point.x * crystals_per_unit),
                                       floor_int((point.y + point.z) * crystals_per_unit));
    const double width = footprint * crystals_per_unit;
    return chance < UINT32_MAX / crystals_per_glint ? 1.3F * (float)mind(1 / (width * width), 1)
                                                    : 0;
}

/* The wind's ripples and the grain of the surface, as a tilt of the normal. */
static struct vec3 tilt_at(const struct material *material, struct vec3 point, double footprint,
                           float packing)
{
    const double along = wind.x * point.x + wind.y * point.y;
    const double across = wind.x * point.y - wind.y * point.x;
    const float grain = fractal_at(material->fractal, 11 * along, 9 * (across + point.z),
                                   fractal_detail(14 * footprint));
    const float drift = fractal_at(material->fractal, 1.7 * along, 0.55 * across,
                                   minf(fractal_detail(3 * footprint), 3));
    float ripple = drift;
    if (material->soil.rippled) {
        const double phase = 4.5 * along + 1.1 * drift;
        ripple = 1.6F * (2 * fabsf(2 * (float)(phase - (double)floor_int(phase)) - 1) - 1) *
                 smoothstep(0.06F, 0.01F, (float)footprint);
    }
    return (struct vec3){0.13 * ripple * (1 - packing) + (0.09 + 0.14 * packing) * grain,
                         0.06 * grain, 0};
}

static float packing_at(const struct material *material, struct vec3 point)
{
    const struct grid *dug = material->soil.dug;
    const float x = (float)(point.x * material->soil.resolution);
    const float y = (float)(point.y * material->soil.resolution);
    return dug && x > -1 && y > -1 && x < (float)dug->width && y < (float)dug->height
               ? material_packing(material, grid_sample(dug, x, y))
               : 0;
}

static float sky_beside(const struct pose *ball, struct vec3 point)
{
    const struct vec3 away = vec3_sub(point, ball->origin);
    return 1 -
           0.55F * squaref((float)mind(0.3 * ball->scale * ball->scale / vec3_dot(away, away), 1));
}

CPU_CLONED void material_lay_soil(const struct material *material, const struct fragment *fragment,
                                  double footprint, struct surface *surface)
{
    const struct material_soil *soil = &material->soil;
    const float packing = packing_at(material, surface->point);
    surface->color = material_packed(material, surface->color, packing);
    surface->matter = packing > 0.08F ? MATTER_TRACK : MATTER_FIELD;
    if (fragment->face.z <= 0)
        surface->color = rgb_scale(surface->color, 1 - soil->walls);
    if (soil->shelter.scale > 0)
        surface->openness *= sky_beside(&soil->shelter, surface->point);
    if (soil->grainy)
        surface->normal = vec3_unit(
            vec3_add(surface->normal, tilt_at(material, surface->point, footprint, packing)));
    if (soil->wet)
        surface->gloss = 0.5F + packing;
    if (soil->glinting)
        surface->glint = (1 - packing) * glint(surface->point, footprint);
}
