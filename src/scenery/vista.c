#include "scenery/vista.h"

/* A direction on the chart of heavens.h, which is centred on the way that the camera faces. Twice
 * the tangent of half an angle is close to the angle, and needs no trigonometry. */
static struct sky_ray chart(const struct vista *vista, struct vec3 ray)
{
    const struct camera *camera = &vista->camera;
    const double per_level = 1 / sqrt(ray.x * ray.x + ray.y * ray.y + 1e-6);
    const double sine = (ray.x * camera->right.x + ray.y * camera->right.y) * per_level;
    const double cosine = (ray.y * camera->right.x - ray.x * camera->right.y) * per_level;
    return (struct sky_ray){.at = {vista->sky_scale * 2 * sine / (1.001 + cosine),
                                   vista->sky_scale * ray.z * per_level},
                            .bearing = {ray.x * per_level, ray.y * per_level}};
}

struct vista vista_under(const struct heavens *heavens, const struct camera *camera,
                         double sun_angle, double sky_scale)
{
    static const struct shadow none;
    const struct daylight *day = &heavens->daylight;
    const double bearing = radians(sun_angle);
    const double height = radians(day->height) / sky_scale;
    const double lighting = radians(maxd(day->height, 0) * 0.8 + 6);
    const float white = day->light.r; /* the eye takes out some of a low sun's colour */
    const float up = smoothstep(-8, 5, (float)day->height);
    struct vista vista = {
        .camera = *camera,
        .heavens = *heavens,
        .disc = {sin(bearing) * cos(height), cos(bearing) * cos(height), sin(height)},
        .sun = {sin(bearing) * cos(lighting), cos(bearing) * cos(lighting), sin(lighting)},
        .sunlight = rgb_scale(
            rgb_mix(day->light, (struct rgb){white, white, 0.45F * white}, 0.3F * (1 - day->day)),
            up * mixf(2.9F, 1.5F, day->day)),
        .skylight = rgb_scale(rgb_mix(day->zenith, day->sky, 0.3F),
                              1.25F + 3.4F * day->night - 0.3F * day->day),
        .bounce = rgb_scale(day->light, 0.2F * up),
        .shadow = &none,
        .sky_scale = sky_scale,
    };
    const struct sky_ray sun = chart(&vista, vista.disc);
    vista.heavens.sun = sun.at;
    vista.heavens.sun_bearing = sun.bearing;
    vista.heavens.pixel = sky_scale / camera->scale.y;
    vista.heavens.cloud_size = 0.75;
    return vista;
}

struct rgb vista_air(const struct vista *vista, struct vec3 ray)
{
    return heavens_air(&vista->heavens, chart(vista, ray).at);
}

struct rgb vista_sky(const struct vista *vista, struct vec3 ray)
{
    if (ray.z < 0)
        return rgb_mix(vista->heavens.daylight.haze, vista_air(vista, ray),
                       fade(-5 * (float)ray.z));
    const struct sky_ray charted = chart(vista, ray);
    return heavens_color(&vista->heavens, &charted);
}

float vista_sun_on(const struct vista *vista, const struct surface *surface)
{
    const float facing =
        ((float)vec3_dot(surface->normal, vista->sun) + surface->wrap) / (1 + surface->wrap);
    return facing > 0 ? facing * shadow_light(vista->shadow, surface->point, surface->normal) : 0;
}

struct rgb vista_lit(const struct vista *vista, const struct surface *surface, float sun)
{
    const struct vec3 n = surface->normal;
    const float away =
        saturate(0.3F - (float)(n.x * vista->sun.x + n.y * vista->sun.y + 0.4 * n.z));
    const struct rgb ambient =
        rgb_step(rgb_scale(vista->skylight, 0.6F + 0.4F * (float)n.z), vista->bounce, away);
    return rgb_mul(surface->color,
                   rgb_step(rgb_scale(ambient, surface->openness), vista->sunlight, sun));
}

/* Thin haze is the blue of the air, and thick haze is the horizon, which is warm toward the sun. */
struct rgb vista_hazed(const struct vista *vista, struct rgb color, struct vec3 ray,
                       double distance)
{
    const float clear = fade((float)distance * vista->haze);
    const struct rgb horizon = vista_air(vista, (struct vec3){ray.x, ray.y, 0});
    return rgb_mix(rgb_mix(horizon, vista->heavens.daylight.haze, 0.7F * clear), color, clear);
}

struct rgb vista_shade(const struct vista *vista, const struct surface *surface)
{
    const struct vec3 way = vec3_sub(surface->point, vista->camera.eye);
    const double distance = vec3_length(way);
    return vista_hazed(vista, vista_lit(vista, surface, vista_sun_on(vista, surface)),
                       vec3_scale(way, 1 / distance), distance);
}

struct rgb vista_shade_colored(const struct vista *vista, const struct fragment *fragment,
                               float wrap)
{
    return vista_shade(vista, &(struct surface){fragment->point, fragment_normal(fragment),
                                                fragment_color(fragment), 1, wrap});
}
