#include "set/physical_sky.h"

#include "air/air.h"

/* Far hills are painted in the colour of so many kilometres of air, taken across the sun's path.
 * Some more are then laid on each ray, so that they glow toward the sun as the ground does. */
static const float hills_distance = 22;
static const double hills_glow_distance = 7;

void physical_sky_light(struct atmosphere *atmosphere)
{
    const struct air *air = atmosphere->air;
    struct daylight *day = &atmosphere->sky.daylight;
    const struct vec2 toward = air->plan.bearing;

    /* When the sun has gone, the glow that it leaves takes its place. */
    const struct rgb glow =
        air_clear(air, (struct vec3){0.9 * toward.x, 0.9 * toward.y, 0.1}, SCATTER_REACH).added;
    const struct rgb sun =
        rgb_step(air->sunlight, glow, 0.3F * smoothstep(0.03F, -0.02F, (float)air->lamp.z));
    atmosphere->light =
        (struct light){sun, air->skylight, rgb_scale(sun, 0.07F * (1 - air->plan.cover))};

    const struct veil veil =
        air_clear(air, (struct vec3){toward.y, -toward.x, 0.02}, hills_distance);
    const struct light_shares slopes = {0.3F * (1 - air->plan.cover), 0.8F};
    day->land = light_on(&atmosphere->light, rgb_scale(day->leaf, 0.4F), slopes);
    day->haze = rgb_soften(veil_over(veil, day->land));
}

struct rgb physical_sky_hills(const struct atmosphere *atmosphere, struct hills_cover cover,
                              struct vec3 ray)
{
    const float share = 1 - cover.open;
    const struct rgb hazed = physical_sky_hazed(atmosphere, rgb_scale(cover.color, 0.85F / share),
                                                ray, hills_glow_distance / atmosphere->kilometres);
    return rgb_scale(rgb_soften(hazed), share);
}

/* The smallest pictures are drafts for cells, which blur the clouds anyway. */
static inline float cloud_pixel(const struct atmosphere *atmosphere)
{
    const float pixel = (float)atmosphere->sky.pixel;
    return pixel * (1 + 1.5F * smoothstep(1.0F / 300, 1.0F / 190, pixel));
}

/* The sun darkens toward its rim, and has a glare that is the eye's own. */
static struct rgb lamp_seen(const struct atmosphere *atmosphere, struct vec3 ray)
{
    const struct sky *sky = &atmosphere->sky;
    const struct air *air = atmosphere->air;
    const struct vec3 off = axes_inward(&atmosphere->disc, ray);
    const float radius = sky->sun_radius;
    if (radius == 0 || off.z < 0.5)
        return (struct rgb){0};
    const float out = (float)sqrt(off.x * off.x + off.y * off.y) / radius;
    const float cover = saturate((1 - out) * radius / (float)sky->pixel + 0.5F);
    const float beyond = maxf(out - 1, 0);
    if (air->plan.moon_height < air->plan.sun_height)
        return rgb_scale(air->lamp_light, cover * (1.1F - 0.6F * out * out) +
                                              0.09F * fade(1.6F * beyond) +
                                              0.012F * fade(0.3F * beyond));
    const float seas = cover > 0
                           ? smoothstep(-0.15F, 0.4F,
                                        fractal_at(sky->fractal, off.x / radius, off.y / radius,
                                                   fractal_detail(sky->pixel / radius)))
                           : 0;
    return rgb_step(rgb_scale((struct rgb){1.25F, 1.3F, 1.5F}, cover * (1 - 0.5F * seas)),
                    (struct rgb){0.6F, 0.8F, 1.2F},
                    (1 - cover) * (0.12F * fade(1.5F * beyond) + 0.02F * fade(0.25F * beyond)));
}

struct rgb physical_sky_beyond(const struct atmosphere *atmosphere, struct vec3 ray,
                               float starlight)
{
    const struct veil veil =
        air_clouded(atmosphere->air, ray, SCATTER_REACH, cloud_pixel(atmosphere));
    const struct rgb space = rgb_step(lamp_seen(atmosphere, ray), (struct rgb){0.55F, 0.65F, 0.9F},
                                      starlight * atmosphere->sky.daylight.night);
    return rgb_soften(ray.z < 0 ? veil.added : veil_over(veil, space));
}

struct mark physical_sky_mark(const struct atmosphere *atmosphere, struct vec3 ray,
                              struct mark clear)
{
    enum { BLUR = 3 }; /* pixels */
    const struct cloud_sight sight =
        air_clouds(atmosphere->air, ray, SCATTER_REACH, BLUR * (float)atmosphere->sky.pixel);
    const bool disc = clear.matter == MATTER_SUN || clear.matter == MATTER_MOON;
    if (sight.opacity < (disc ? 0.98F : 0.6F) || sight.distance > 0.2F * CLOUD_RAY_REACH)
        return clear;
    return (struct mark){MATTER_CLOUD, mark_light(1 - sight.sky), .depth = INFINITY};
}

struct rgb physical_sky_air(const struct atmosphere *atmosphere, struct vec3 ray)
{
    return rgb_soften(air_clear(atmosphere->air, vec3_unit(ray), SCATTER_REACH).added);
}

/* Waves smear the small clouds near the horizon into one tone. */
struct rgb physical_sky_mirrored(const struct atmosphere *atmosphere, struct vec3 ray, float blur)
{
    const struct air *air = atmosphere->air;
    const struct vec3 way = vec3_unit(ray);
    const float distinct = smoothstep(3 * blur, 18 * blur + 0.01F, (float)way.z) / (1 + 25 * blur);
    const struct rgb smeared =
        rgb_scale(air_clear(air, way, SCATTER_REACH).added, maxf(0.9F - air->plan.cover, 0.3F));
    const float pixel = maxf(4 * (float)atmosphere->sky.pixel, 3 * blur);
    return rgb_soften(
        distinct > 0 ? rgb_mix(smeared, air_clouded(air, way, SCATTER_REACH, pixel).added, distinct)
                     : smeared);
}

struct rgb physical_sky_hazed(const struct atmosphere *atmosphere, struct rgb color,
                              struct vec3 ray, double distance)
{
    const float far = minf((float)(distance * atmosphere->kilometres), 0.999F * SCATTER_REACH);
    struct veil veil = air_clouded(atmosphere->air, ray, far, cloud_pixel(atmosphere));
    veil.added = rgb_soften(veil.added);
    return veil_over(veil, color);
}

float physical_sky_sunshine(const struct atmosphere *atmosphere, struct vec3 point)
{
    const struct air *air = atmosphere->air;
    const float shine = air_sunshine(air, vec3_scale(point, atmosphere->kilometres));
    const struct vec3 off = vec3_sub(point, atmosphere->sunny.origin);
    const double reach = squaref((float)atmosphere->sunny.scale);
    const float near = reach > 0 ? (float)(reach / (reach + 0.2 * vec3_dot(off, off))) : 0;
    return mixf(shine, 1, 0.75F * near * smoothstep(0.9F, 0.6F, air->plan.cover));
}
