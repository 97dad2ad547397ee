/* Grass, bark, leaves, and trees from afar. Lengths are in heights of the plant. */
#include "base/random.h"
#include "set/material.h"

static const double patch_frequency = 0.9;
static const struct vec2 furrow_frequency = {190, 22}; /* round a trunk, and up it */

/* A blade is lit nearly as the ground is, so that it does not flash as it turns. */
void material_lay_grass(const struct material *material, const struct fragment *fragment,
                        double footprint, struct surface *surface)
{
    const struct vec3 at = surface->point;
    const float patch = fractal_at(material->fractal, patch_frequency * at.x,
                                   patch_frequency * at.y, minf(fractal_detail(footprint), 5));
    surface->color = rgb_mul(surface->color, daylight_grass(&material->grass.daylight, patch));
    surface->matter = MATTER_GRASS;
    surface->openness -= material->grass.shelter / (1 + 9 * (float)(at.x * at.x + at.y * at.y));
    if (fragment->mesh)
        surface->normal =
            vec3_unit((struct vec3){0.25 * surface->normal.x, 0.25 * surface->normal.y, 1});
}

void material_lay_bark(const struct material *material, const struct fragment *fragment,
                       double footprint, struct surface *surface)
{
    const struct vec3 at = fragment->point;
    const float furrow =
        fractal_at(material->fractal, furrow_frequency.x * (at.x + at.y), furrow_frequency.y * at.z,
                   fractal_detail(furrow_frequency.x * footprint));
    surface->color = rgb_scale(surface->color, 1 + 0.55F * furrow);
}

/* A leaf lets light through, and is lit mostly as the crown's surface round it is. */
void material_lay_leaf(const struct material *material, const struct fragment *fragment,
                       double footprint, struct surface *surface)
{
    (void)footprint;
    const struct vec3 out = vec3_sub(surface->point, material->leaf.crown);
    const double side = vec3_dot(surface->normal, material->leaf.sun) < 0 ? -0.6 : 0.6;
    const float outermost = smoothstep(0.1F, 0.45F, (float)(vec3_length(out) + 0.5 * out.z));
    surface->matter = MATTER_LEAF;
    surface->normal = vec3_unit(vec3_step(vec3_unit(out), surface->normal, side));
    surface->openness =
        (0.8F + 1.3F * outermost) * (float)random_between(0, fragment->triangle / 2, 0.45, 1.2);
}

void material_lay_crown(const struct material *material, const struct fragment *fragment,
                        double footprint, struct surface *surface)
{
    (void)footprint;
    if (material->crown.laden == 0)
        return;
    const float level = smoothstep(0.62F, 0.8F, fabsf((float)vec3_unit(fragment->face).z));
    surface->color = rgb_mix(surface->color, material->crown.snow, material->crown.laden * level);
}
