#include "scenery/sea.h"

static const double wave_frequency = 24;

/* The mirror's colour, weighted by its cover, over the sky's. */
static struct rgb reflection(const struct sea *sea, float x, float y, struct rgb sky)
{
    const struct canvas *mirror = sea->mirror;
    x = clampf(x * sea->mirror_scale - 0.5F, 0, (float)mirror->view.width - 1.001F);
    y = clampf(y * sea->mirror_scale - 0.5F, 0, (float)mirror->rows - 1.001F);
    const struct rgb *above = canvas_row(mirror, (int)y) + (int)x;
    const struct rgb *below = above + mirror->view.width;
    if (maxf(maxf(above[0].r, above[1].r), maxf(below[0].r, below[1].r)) < 0)
        return sky;
    const float u = x - (float)(int)x;
    return rgb_mix(rgb_mix(above[0].r < 0 ? sky : above[0], above[1].r < 0 ? sky : above[1], u),
                   rgb_mix(below[0].r < 0 ? sky : below[0], below[1].r < 0 ? sky : below[1], u),
                   y - (float)(int)y);
}

/* A line where the water meets the land, and broken ones that roll in toward it. */
static float foam(const struct sea *sea, const struct sea_spot *spot, float ripple)
{
    if (spot->depth > 0.012F)
        return 0;
    const float phase = spot->depth * 330 + 0.9F * ripple + (float)fmod(0.25 * sea->time, 1) + 8;
    const float crest = smoothstep(0.62F, 0.95F, phase - (float)(int)phase) *
                        smoothstep(0.008F, 0.001F, spot->depth);
    return minf(sea->waves, 1) * maxf(0.45F * crest * saturate(0.6F + ripple),
                                      smoothstep(0.0011F * (1.2F + ripple), 0.0002F, spot->shore));
}

struct rgb sea_color(const struct sea *sea, const struct sea_spot *spot)
{
    const struct vista *vista = sea->vista;
    const struct vec3 ray = spot->ray;
    const double scale = wave_frequency / sea->size;
    const double u = spot->point.x * scale;
    const double v = spot->point.y * scale;
    const float detail = minf(
        fractal_detail(spot->distance * scale / (vista->camera.scale.y * sqrt(-ray.z + 1e-4))) +
            0.5F,
        4);
    const float ripple =
        fractal_at(vista->heavens.fractal, 0.6 * u + 0.1 * sea->time, v + 0.2 * sea->time, detail);
    const float cross =
        fractal_at(vista->heavens.fractal, v - 0.15 * sea->time, 0.7 * u + 3.3, detail);
    const float breeze = 1 + 0.7F * fractal_level(vista->heavens.fractal, 1, u * 0.03, v * 0.07);
    const double tilt = 0.07 * sea->waves * breeze;

    /* Waves too small to see still tilt, so from afar the sea mirrors a higher sky. */
    const struct vec3 normal = {tilt * cross, tilt * ripple, 1};
    const double incidence = maxd(-vec3_dot(ray, normal), 0);
    struct vec3 bounced = vec3_step(ray, normal, 2 * incidence);
    bounced.z = fabs(bounced.z);
    const float grazing = 1 - saturate((float)(incidence + 0.7 * tilt));
    const float fresnel = 0.03F + 0.9F * squaref(squaref(grazing)) * grazing;
    const struct rgb sky =
        vista_air(vista, (struct vec3){bounced.x, bounced.y, bounced.z + 0.9 * tilt});
    const float sway = (float)(tilt * vista->camera.scale.y) * 0.12F;
    const struct rgb mirrored = reflection(sea, (float)spot->x + 0.5F + 0.5F * sway * cross,
                                           (float)spot->y + 0.5F + sway * ripple, sky);

    const struct vec3 up = {0, 0, 1};
    const float sun = shadow_light(vista->shadow, spot->point, up);
    const struct rgb light =
        rgb_step(vista->skylight, vista->sunlight, (float)vista->sun.z * (0.35F + 0.65F * sun));
    const struct rgb water =
        rgb_mul(rgb_mix(sea->deep, sea->shallow, fade(42 * spot->depth)), light);
    struct rgb color =
        rgb_mix(rgb_mix(water, spot->bed, 0.8F * fade(330 * spot->shore)), mirrored, fresnel);

    const struct vec3 miss = vec3_sub(vec3_unit(bounced), vista->disc);
    const float off = (float)(3 * (miss.x * miss.x + miss.y * miss.y) + 0.5 * miss.z * miss.z);
    color = rgb_step(color, vista->sunlight,
                     sun * fresnel * (0.9F * fade(150 * off) + 0.12F * fade(14 * off)));
    color = rgb_mix(color, rgb_step(rgb_scale(light, 0.85F), vista->sunlight, 0.1F * sun),
                    foam(sea, spot, ripple));
    return vista_hazed(vista, color, ray, 0.55 * spot->distance);
}
