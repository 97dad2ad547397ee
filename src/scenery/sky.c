#include "scenery/sky.h"

#include "base/random.h"

/* Clouds lie on a level sheet. This much is added to each angle of view, so that the sheet curves
 * down to the horizon instead of running off to infinity. */
static const double sheet_curve = 0.11;

struct sky sky_over(const struct daylight *daylight, const struct fractal *fractal, uint64_t key,
                    double sun_x, double pixel)
{
    return (struct sky){
        .daylight = *daylight,
        .fractal = fractal,
        .sun = {sun_x, radians(daylight->height)},
        .sun_bearing = {sun_x, 1},
        .sun_radius = 0.024F,
        .cover = 0.4F,
        .contrast = 1,
        .most_detail = INFINITY,
        .cloud_size = 1,
        .pixel = pixel,
        .key = key,
    };
}

struct rgb sky_air(const struct sky *sky, struct vec2 at)
{
    const struct daylight *day = &sky->daylight;
    const float up = maxf((float)at.y, 0);
    const float dx = (float)(at.x - sky->sun.x);
    const float toward_sun = 1 / (1 + 5 * dx * dx);

    const float low = 1 / (1 + up * (2 + up * mixf(110, 45, toward_sun)));
    struct rgb color = rgb_mix(day->sky, day->zenith, smoothstep(-0.05F, 0.5F, up));
    color = rgb_mix(color, rgb_mix(day->horizon, day->glow, squaref(toward_sun) * low),
                    low * minf(2 * low, 1));
    return rgb_mix(color, day->glow, 0.6F * squaref(sky_glare(sky, at)));
}

static float starlight(const struct sky *sky, struct vec2 at)
{
    static const double cells = 55; /* to a radian, with one star in each */
    const int64_t i = floor_int(at.x * cells);
    const int64_t j = floor_int(at.y * cells);
    const uint64_t key = random_key(random_key(sky->key, i), j);
    const float dx = (float)(at.x - ((double)i + random_between(key, 0, 0.2, 0.8)) / cells);
    const float dy = (float)(at.y - ((double)j + random_between(key, 1, 0.2, 0.8)) / cells);

    /* A star smaller than a pixel keeps most of its brightness, so that it shows in cells. */
    const float radius = clampf(0.7F * (float)sky->pixel, 0.0005F, 0.0018F);
    const float rank = squaref(squaref(squaref((float)random_unit(key, 2))));
    return (0.02F + 1.6F * rank * rank + 0.2F * rank) * fade((dx * dx + dy * dy) / squaref(radius));
}

static struct rgb add_sun(const struct sky *sky, struct vec2 from_sun, struct rgb color)
{
    const struct daylight *day = &sky->daylight;
    const double dx = from_sun.x;
    const double dy = from_sun.y;
    const double distance = sqrt(dx * dx + dy * dy);
    const float radius = sky->sun_radius;
    if (radius == 0)
        return color;
    const float beyond = maxf((float)distance / radius - 1, 0);
    color = rgb_step(color, day->light, 0.45F * fade(1.1F * beyond) + 0.12F * fade(0.25F * beyond));

    const float cover = saturate((float)((radius - distance) / sky->pixel) + 0.5F);
    if (cover == 0)
        return color;
    const float seas = smoothstep(
        -0.2F, 0.5F,
        fractal_at(sky->fractal, dx / radius, dy / radius, fractal_detail(sky->pixel / radius)));
    const struct rgb sun = rgb_step((struct rgb){0.9F, 0.75F, 0.55F}, day->light, 1.5F);
    const struct rgb moon = rgb_scale((struct rgb){0.9F, 0.93F, 0.95F}, 1 - 0.35F * seas);
    return rgb_mix(color, rgb_mix(sun, moon, minf(2.5F * day->night, 1)), cover);
}

struct rgb sky_add_clouds(const struct sky *sky, const struct sky_ray *ray, struct rgb color)
{
    if (sky->cover <= 0 || ray->at.y <= 0)
        return color;
    const struct daylight *day = &sky->daylight;
    const double range = 1 / (ray->at.y + sheet_curve);
    const double scale = 0.85 / sky->cloud_size;
    const struct vec2 on_sheet = {ray->bearing.x * range, ray->bearing.y * range};
    const double x = on_sheet.x * scale + sky->drift.x;
    const double y = on_sheet.y * scale + sky->drift.y;
    const float detail =
        minf(fractal_detail(sky->pixel * scale * range * (0.6 + 0.3 * range)), sky->most_detail);

    const float noise = sky->contrast * fractal_at(sky->fractal, x, y, detail);
    const float depth =
        noise + (sky->cover - 0.55F) * 1.5F - squaref(squaref(1 - sky->cover)) * 0.4F;
    if (depth <= 0)
        return color;

    /* A cloud is lit where it thins toward the sun, and glows where it is thin and near it. */
    const double sun_range = 1 / (maxd(sky->sun.y, 0) + sheet_curve);
    const float sx = (float)(sky->sun_bearing.x * sun_range - on_sheet.x);
    const float sy = (float)(sky->sun_bearing.y * sun_range - on_sheet.y);
    const float step = 0.11F / sqrtf(sx * sx + sy * sy + 0.3F);
    const float sunward =
        sky->contrast * fractal_at(sky->fractal, x + sx * step, y + sy * step, minf(detail, 4));
    const float glare = sky_glare(sky, ray->at);
    const float lit = saturate(0.42F + 0.3F * day->day + 2.0F * (noise - sunward) - 0.75F * depth +
                               0.5F * glare - 0.5F * (1 - day->day) * (float)ray->at.y);

    const float billow = saturate(0.3F + 1.1F * (noise - sunward) - 0.3F * depth);
    const struct rgb shade =
        rgb_mix(rgb_scale(day->cloud_shade, 0.72F), day->cloud, 0.3F * billow * billow);
    struct rgb cloud = rgb_mix(shade, day->cloud, lit * lit * (3 - 2 * lit));
    cloud = rgb_step(cloud, day->light, 0.7F * glare * glare * fade(5 * depth));
    const float opacity = smoothstep(0, 0.32F, depth) * smoothstep(0, 0.16F, (float)ray->at.y);
    return rgb_mix(color, cloud, 0.96F * opacity * (1 - 0.6F * squaref(squaref(glare))));
}

struct rgb sky_color(const struct sky *sky, const struct sky_ray *ray)
{
    struct rgb color = sky_air(sky, ray->at);
    if (sky->daylight.night > 0) {
        const float star = sky->daylight.night * smoothstep(0, 0.2F, (float)ray->at.y) *
                           starlight(sky, ray->among_stars);
        color = rgb_step(color, (struct rgb){0.85F, 0.9F, 1}, star);
    }
    return sky_add_clouds(sky, ray, add_sun(sky, ray->from_sun, color));
}
