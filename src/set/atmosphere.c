#include "set/atmosphere.h"

#include "air/air.h"
#include "set/physical_sky.h"

static const double least_lighting = 3; /* degrees: shadow maps need the sun above the ground */

static double per_level(struct vec3 ray)
{
    return 1 / sqrt(ray.x * ray.x + ray.y * ray.y + 1e-6);
}

static struct vec3 raised(struct vec2 bearing, double angle)
{
    return (struct vec3){bearing.x * cos(angle), bearing.y * cos(angle), sin(angle)};
}

/* A direction on the chart of sky.h, which is centred on the sun's bearing and is the same to both
 * sides. Twice the tangent of half an angle is close to the angle, and needs no trigonometry. */
static struct vec2 chart(const struct atmosphere *atmosphere, struct vec3 ray, double level)
{
    const struct vec2 toward = atmosphere->sky.sun_bearing;
    const float cosine = (float)((ray.x * toward.x + ray.y * toward.y) * level);
    return (struct vec2){atmosphere->sky_scale * 2 * sqrtf(maxf(1 - cosine, 0) / (1.001F + cosine)),
                         atmosphere->sky_scale * ray.z * level};
}

struct atmosphere atmosphere_under(const struct sky *sky, double sun_angle, double sky_scale)
{
    const struct daylight *day = &sky->daylight;
    const struct vec2 toward = {sin(radians(sun_angle)), cos(radians(sun_angle))};
    const double height = radians(day->height) / sky_scale;
    const double lighting = radians(maxd(day->height, 0) * 0.8 + 6);
    const float white = day->light.r; /* the eye takes out some of a low sun's colour */
    const float up = smoothstep(-8, 5, (float)day->height);
    struct atmosphere atmosphere = {
        .sky = *sky,
        .disc = {.x = {toward.y, -toward.x, 0}, .z = raised(toward, height)},
        .sun = raised(toward, lighting),
        .light.sun = rgb_scale(
            rgb_mix(day->light, (struct rgb){white, white, 0.45F * white}, 0.3F * (1 - day->day)),
            up * mixf(2.9F, 1.5F, day->day)),
        .light.sky = rgb_scale(rgb_mix(day->zenith, day->sky, 0.3F),
                               1.25F + 3.4F * day->night - 0.3F * day->day),
        .light.bounce = rgb_scale(day->light, 0.2F * up),
        .sky_scale = sky_scale,
    };
    atmosphere.disc.y = vec3_cross(atmosphere.disc.x, atmosphere.disc.z);
    atmosphere.sky.sun =
        (struct vec2){0, sky_scale * atmosphere.disc.z.z * per_level(atmosphere.disc.z)};
    atmosphere.sky.sun_bearing = toward;
    atmosphere.sky.cloud_size = 0.75;
    return atmosphere;
}

void atmosphere_make_physical(struct atmosphere *atmosphere, const struct air_plan *plan,
                              double kilometres)
{
    const struct vec2 toward = atmosphere->sky.sun_bearing;
    const double lighting = radians(maxd(atmosphere->sky.daylight.height, least_lighting));
    atmosphere->sun = raised(toward, lighting);
    atmosphere->sky.cover = 0;
    atmosphere->sky.sun_radius /= 2;
    atmosphere->plan = *plan;
    atmosphere->plan.bearing = toward;
    atmosphere->kilometres = kilometres;
}

bool atmosphere_prepare(struct atmosphere *atmosphere, struct air **air, struct vec3 eye,
                        struct job *job)
{
    if (!atmosphere->plan.fractal)
        return true;
    *air = *air ? *air : air_new();
    if (!*air)
        return error_memory(&job->error);
    if (!air_prepare(*air, &atmosphere->plan, vec3_scale(eye, atmosphere->kilometres), job))
        return false;
    atmosphere->air = *air;
    physical_sky_light(atmosphere);
    return true;
}

struct rgb atmosphere_air(const struct atmosphere *atmosphere, struct vec3 ray)
{
    return atmosphere->air ? physical_sky_air(atmosphere, ray)
                           : sky_air(&atmosphere->sky, chart(atmosphere, ray, per_level(ray)));
}

struct rgb atmosphere_mirrored(const struct atmosphere *atmosphere, struct vec3 ray, float blur)
{
    return atmosphere->air ? physical_sky_mirrored(atmosphere, ray, blur)
                           : atmosphere_air(atmosphere, ray);
}

float atmosphere_sunshine(const struct atmosphere *atmosphere, struct vec3 point)
{
    return atmosphere->air ? physical_sky_sunshine(atmosphere, point) : 1;
}

/* The sun and the stars have stereographic charts, in which a circle stays a circle: one about the
 * sun, and one about the zenith that turns with it. */
static inline struct sky_ray sky_ray_of(const struct atmosphere *atmosphere, struct vec3 ray)
{
    const double level = per_level(ray);
    const struct vec3 sunward = axes_inward(&atmosphere->disc, ray);
    const double spread = 2 * atmosphere->sky_scale / (1.001 + sunward.z);
    struct sky_ray charted = {
        .at = chart(atmosphere, ray, level),
        .bearing = {ray.x * level, ray.y * level},
        .from_sun = {sunward.z < 0 ? spread : sunward.x * spread, sunward.y * spread},
    };
    if (atmosphere->sky.daylight.night > 0) {
        const struct vec2 toward = atmosphere->sky.sun_bearing;
        const double shrink = 1.25 * atmosphere->sky_scale / (1 + ray.z);
        charted.among_stars =
            (struct vec2){sunward.x * shrink, (ray.x * toward.x + ray.y * toward.y) * shrink};
    }
    return charted;
}

static float starlight_along(const struct atmosphere *atmosphere, struct vec3 ray)
{
    if (atmosphere->sky.daylight.night == 0 || ray.z <= 0)
        return 0;
    const struct sky_ray charted = sky_ray_of(atmosphere, ray);
    return sky_starlight(&atmosphere->sky, &charted);
}

static struct rgb sky_along(const struct atmosphere *atmosphere, struct vec3 ray)
{
    if (atmosphere->air)
        return physical_sky_beyond(atmosphere, ray, starlight_along(atmosphere, ray));
    if (ray.z < 0)
        return rgb_mix(atmosphere->sky.daylight.haze, atmosphere_air(atmosphere, ray),
                       fade(-5 * (float)ray.z));
    const struct sky_ray charted = sky_ray_of(atmosphere, ray);
    return sky_color(&atmosphere->sky, &charted);
}

static inline struct hills_cover hills_along(const struct atmosphere *atmosphere, struct vec3 ray)
{
    if (atmosphere->hills.highest == 0 || ray.z > atmosphere->hills.highest)
        return (struct hills_cover){.open = 1};
    const struct hills_ray seen = {{ray.x, ray.y},
                                   ray.z,
                                   atmosphere->sky.pixel / atmosphere->sky_scale,
                                   atmosphere_air(atmosphere, (struct vec3){ray.x, ray.y, 0.01})};
    return hills_cover(&atmosphere->hills, &atmosphere->sky, &seen);
}

struct rgb atmosphere_beyond(const struct atmosphere *atmosphere, struct vec3 ray)
{
    struct hills_cover cover = hills_along(atmosphere, ray);
    if (atmosphere->air && cover.open < 1)
        cover.color = physical_sky_hills(atmosphere, cover, ray);
    return cover.open > 0 ? rgb_step(cover.color, sky_along(atmosphere, ray), cover.open)
                          : cover.color;
}

struct mark atmosphere_mark(const struct atmosphere *atmosphere, struct vec3 ray)
{
    const int range = hills_along(atmosphere, ray).range;
    if (range)
        return hills_mark(range);
    if (ray.z < 0)
        return (struct mark){MATTER_SKY, .depth = INFINITY};
    const struct sky_ray charted = sky_ray_of(atmosphere, ray);
    const struct mark mark = sky_mark(&atmosphere->sky, &charted);
    return atmosphere->air ? physical_sky_mark(atmosphere, ray, mark) : mark;
}

/* Thin haze is the blue of the air, and thick haze is the horizon, which is warm toward the sun. */
struct rgb atmosphere_hazed(const struct atmosphere *atmosphere, struct rgb color, struct vec3 ray,
                            double distance)
{
    if (atmosphere->air)
        return physical_sky_hazed(atmosphere, color, ray, distance);
    const struct vec2 toward = atmosphere->sky.sun_bearing;
    const float x = (float)ray.x;
    const float y = (float)ray.y;
    const float level = sqrtf(x * x + y * y + 1e-6F);
    const float along = x * (float)toward.x + y * (float)toward.y;
    const float across_squared =
        squaref(2 * (float)atmosphere->sky_scale) * (level - along) / (1.001F * level + along);
    const float clear = fade((float)distance * atmosphere->haze);
    const struct rgb horizon = sky_horizon(&atmosphere->sky, across_squared);
    return rgb_mix(rgb_mix(horizon, atmosphere->sky.daylight.haze, 0.7F * clear), color, clear);
}
