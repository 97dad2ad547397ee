#include "scenery/sky.h"

#include "base/cpu.h"
#include "base/random.h"
#include "gen/noise.h"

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

/* The star that is nearest to a place: the way from it, and from 0 to 1 how bright it is. */
struct star {
    float dx, dy, rank;
};

static struct star star_near(const struct sky *sky, struct vec2 at)
{
    static const double cells = 55; /* to a radian, with one star in each */
    const int64_t i = floor_int(at.x * cells);
    const int64_t j = floor_int(at.y * cells);
    const uint64_t key = random_key(random_key(sky->key, i), j);
    return (struct star){(float)(at.x - ((double)i + random_between(key, 0, 0.2, 0.8)) / cells),
                         (float)(at.y - ((double)j + random_between(key, 1, 0.2, 0.8)) / cells),
                         (float)random_unit(key, 2)};
}

float sky_starlight(const struct sky *sky, const struct sky_ray *ray)
{
    const struct star star = star_near(sky, ray->among_stars);
    const float seen = sky->daylight.night * smoothstep(0, 0.2F, (float)ray->at.y);

    /* A star smaller than a pixel keeps most of its brightness, so that it shows in cells. */
    const float radius = clampf(0.7F * (float)sky->pixel, 0.0005F, 0.0018F);
    const float rank = squaref(squaref(squaref(star.rank)));
    return seen * (0.02F + 1.6F * rank * rank + 0.2F * rank) *
           fade((star.dx * star.dx + star.dy * star.dy) / squaref(radius));
}

/* From 0 while the sun shines to 1 once it has become the moon. */
static float moon_share(const struct sky *sky)
{
    return minf(2.5F * sky->daylight.night, 1);
}

/* The glow round the sun or moon, and the moon's face. `radii` are from its middle. */
static struct rgb add_halo(const struct sky *sky, struct vec2 from_sun, float radii,
                           struct rgb color)
{
    const float radius = sky->sun_radius;
    const float beyond = maxf(radii - 1, 0);
    color = rgb_step(color, sky->daylight.light,
                     mixf(0.25F, 0.45F, moon_share(sky)) * fade(1.1F * beyond) +
                         0.12F * fade(0.25F * beyond));
    const float cover = moon_share(sky) * saturate((1 - radii) * radius / (float)sky->pixel + 0.5F);
    if (cover == 0)
        return color;
    const float seas = smoothstep(-0.2F, 0.5F,
                                  fractal_at(sky->fractal, from_sun.x / radius, from_sun.y / radius,
                                             fractal_detail(sky->pixel / radius)));
    return rgb_mix(color, rgb_scale((struct rgb){0.9F, 0.93F, 0.95F}, 1 - 0.35F * seas), cover);
}

/* The sun is too bright to have an edge: its white passes through its own colour into its glare.
 * All of it is kept within the display's white, since a warm colour that clips turns green. */
static struct rgb add_blaze(const struct sky *sky, float radii, float strength, struct rgb color)
{
    static const struct rgb white = {1, 0.98F, 0.88F};
    const struct rgb light = sky->daylight.light;
    const struct rgb own = rgb_scale(light, 1 / maxf(maxf(light.r, light.g), maxf(light.b, 1e-3F)));
    const float blur = 0.16F + minf((float)sky->pixel / sky->sun_radius, 1) / 2;
    const float beyond = maxf(radii - 0.9F, 0);
    const float glare = 0.55F * fade(2 * beyond) + 0.4F * fade(0.65F * beyond);
    color = (struct rgb){minf(color.r, 1), minf(color.g, 1), minf(color.b, 1)};
    color = rgb_mix(color, rgb_mix(own, (struct rgb){1, 0.93F, 0.62F}, 0.2F + 0.55F * glare),
                    strength * glare);
    return rgb_mix(color, white, strength * smoothstep(1 + blur, 1 - 1.4F * blur, radii));
}

/* Where a ray meets the sheet of clouds. There is cloud where the depth is above 0. */
struct cloud_spot {
    struct vec2 on_sheet, at; /* the second is in the fractal */
    float detail, noise, depth;
};

static inline struct cloud_spot cloud_along(const struct sky *sky, const struct sky_ray *ray,
                                            double pixel)
{
    const double range = 1 / (ray->at.y + sheet_curve);
    const double scale = 0.85 / sky->cloud_size;
    struct cloud_spot spot = {.on_sheet = {ray->bearing.x * range, ray->bearing.y * range}};
    spot.at = (struct vec2){spot.on_sheet.x * scale + sky->drift.x,
                            spot.on_sheet.y * scale + sky->drift.y};
    spot.detail =
        minf(fractal_detail(pixel * scale * range * (0.6 + 0.3 * range)), sky->most_detail);
    spot.noise = sky->contrast * fractal_at(sky->fractal, spot.at.x, spot.at.y, spot.detail);
    spot.depth = spot.noise + (sky->cover - 0.55F) * 1.5F - squaref(squaref(1 - sky->cover)) * 0.4F;
    return spot;
}

/* The underside of a cloud hangs in round lumps with creases between. This is how they face the
 * sun, from about -1 to 1, given a step toward it. */
static inline float folds_at(const struct sky *sky, const struct cloud_spot *spot, struct vec2 step)
{
    static const double frequency = 3.3;
    const float detail = minf(spot->detail - 2.2F, 4.5F);
    if (detail <= 1)
        return 0;
    const struct vec2 at = {frequency * (0.8 * spot->at.x + 0.6 * spot->at.y) + 0.5 * spot->noise,
                            frequency * (0.8 * spot->at.y - 0.6 * spot->at.x)};
    const struct vec2 on = {at.x + 2 * (0.8 * step.x + 0.6 * step.y),
                            at.y + 2 * (0.8 * step.y - 0.6 * step.x)};
    const float here = detail > 2.5F ? fractal_at(sky->fractal, at.x, at.y, 1.25F * detail - 1.125F)
                                     : fractal_level(sky->fractal, 2, at.x, at.y);
    const float there = fractal_level(sky->fractal, 2, on.x, on.y);
    return minf(detail - 1, 1) * minf(sky->contrast, 1.5F) * (1.3F * (here - there) + 0.25F * here);
}

/* The fine curds on a cloud, which only a large picture shows. */
struct curds {
    float depth;
    struct vec2f rise; /* the gradient of that */
};

static inline struct curds curds_at(const struct sky *sky, const struct cloud_spot *spot)
{
    static const float levels[NOISE_LANES] = {3, 4.2F, 5.4F, 6.6F};
    static const float frequencies[NOISE_LANES] = {8, 18.4F, 42, 97};
    static const float depths[NOISE_LANES] = {0.15F, 0.11F, 0.075F, 0.045F};
    const float seen = smoothstep(0.0038F, 0.0027F, (float)sky->pixel) * minf(sky->contrast, 1);
    if (seen == 0 || spot->detail < levels[0] + 1)
        return (struct curds){0};
    struct noise_places places;
    for (int i = 0; i < NOISE_LANES; i++) {
        places.x[i] = frequencies[i] * spot->at.x;
        places.y[i] = frequencies[i] * spot->at.y * 0.6;
        places.z[i] = 2 * spot->noise;
    }
    struct noise_slopes noise = noise_solid(&places);
    for (int i = 0; i < NOISE_LANES; i++) {
        const float weight = seen * depths[i] * saturate(spot->detail - levels[i] - 1);
        const float rounded = sqrtf(squaref(noise.value[i]) + 0.02F);
        noise.x[i] *= weight * noise.value[i] / rounded;
        noise.y[i] *= weight * noise.value[i] / rounded;
        noise.value[i] = weight * (rounded - 0.29F);
    }
    return (struct curds){noise_total(noise.value), {noise_total(noise.x), noise_total(noise.y)}};
}

struct veil {
    struct rgb color;
    float opacity;
};

static inline struct veil clouds_along(const struct sky *sky, const struct sky_ray *ray)
{
    if (sky->cover <= 0 || ray->at.y <= 0)
        return (struct veil){0};
    const struct daylight *day = &sky->daylight;
    const struct cloud_spot spot = cloud_along(sky, ray, sky->pixel);
    const float noise = spot.noise;
    if (spot.depth <= -0.2F)
        return (struct veil){0};
    const struct curds curds = curds_at(sky, &spot);
    const float depth = spot.depth + curds.depth;
    if (depth <= 0)
        return (struct veil){0};

    /* A cloud is lit where it thins toward the sun, and glows where it is thin and near it. */
    const double sun_range = 1 / (maxd(sky->sun.y, 0) + sheet_curve);
    const float sx = (float)(sky->sun_bearing.x * sun_range - spot.on_sheet.x);
    const float sy = (float)(sky->sun_bearing.y * sun_range - spot.on_sheet.y);
    const float step = 0.11F / sqrtf(sx * sx + sy * sy + 0.3F);
    const float sunward = sky->contrast * fractal_at(sky->fractal, spot.at.x + sx * step,
                                                     spot.at.y + sy * step, minf(spot.detail, 4));
    const float glare = sky_glare(sky, ray->at);
    const float folds = folds_at(sky, &spot, (struct vec2){sx * step, sy * step}) -
                        2.6F * step * (sx * curds.rise.x + sy * curds.rise.y) + 1.5F * curds.depth;
    const float exposure = 0.42F + 0.3F * day->day + 2.0F * (noise - sunward) - 0.75F * depth +
                           0.5F * glare - 0.5F * (1 - day->day) * (float)ray->at.y;
    const float lit = saturate(exposure + 0.22F * folds);

    /* Where no sun reaches, the thick of it is darkest, and its folds catch the glow from below. */
    const float billow = saturate(0.36F + 0.7F * (noise - sunward) - 0.12F * depth + 0.5F * folds);
    const struct rgb unlit =
        rgb_mix(rgb_mix(day->cloud_shade, day->sky, 0.15F), rgb_scale(day->cloud_shade, 0.42F),
                smoothstep(-0.2F, 1.1F, depth - 0.5F * folds));
    const struct rgb shade =
        rgb_mix(unlit, rgb_mix(day->cloud, day->horizon, 0.5F), 0.22F * billow * billow);
    struct rgb cloud = rgb_mix(shade, day->cloud, lit * lit * (3 - 2 * lit));
    cloud = rgb_step(cloud, day->light, glare * (0.12F + 0.9F * glare) * fade(4 * depth));
    const float opacity = smoothstep(0, 0.32F, depth) * smoothstep(0, 0.16F, (float)ray->at.y);
    return (struct veil){cloud, 0.96F * opacity * (1 - 0.6F * squaref(squaref(glare)))};
}

struct rgb sky_add_clouds(const struct sky *sky, const struct sky_ray *ray, struct rgb color)
{
    const struct veil veil = clouds_along(sky, ray);
    return rgb_mix(color, veil.color, veil.opacity);
}

CPU_CLONED struct rgb sky_color(const struct sky *sky, const struct sky_ray *ray)
{
    enum { BLAZE_RADII = 10 };
    struct rgb color = sky_air(sky, ray->at);
    if (sky->daylight.night > 0)
        color = rgb_step(color, (struct rgb){0.85F, 0.9F, 1}, sky_starlight(sky, ray));
    if (sky->sun_radius == 0)
        return sky_add_clouds(sky, ray, color);
    const struct vec2 off = ray->from_sun;
    const float radii = sqrtf((float)(off.x * off.x + off.y * off.y)) / sky->sun_radius;
    const struct veil veil = clouds_along(sky, ray);
    color = rgb_mix(add_halo(sky, off, radii, color), veil.color, veil.opacity);
    return radii < BLAZE_RADII
               ? add_blaze(sky, radii, (1 - moon_share(sky)) * (1 - squaref(veil.opacity)), color)
               : color;
}

/* The same share of the cells has a star at any size of picture, until all the stars are shown. */
static struct mark star_mark(const struct sky *sky, const struct sky_ray *ray)
{
    const struct star star = star_near(sky, ray->among_stars);
    const float pixel = (float)sky->pixel;
    const float share = minf(sky->daylight.night * 1.1e-6F / squaref(pixel), 0.6F);
    const bool shows = star.rank > 1 - share && ray->at.y > 0.05 &&
                       maxf(fabsf(star.dx), fabsf(star.dy)) < 0.5F * pixel;
    return (struct mark){shows ? MATTER_STAR : MATTER_SKY,
                         shows ? mark_light(1 - (1 - star.rank) / share) : 0, .depth = INFINITY};
}

struct mark sky_mark(const struct sky *sky, const struct sky_ray *ray)
{
    static const struct vec2 puffs = {1.0 / 110, 1.0 / 36}; /* to a pixel */
    enum { BLUR = 3 };                                      /* pixels */
    const bool cloudy = sky->cover > 0 && ray->at.y > 0;
    const float cloud = cloudy ? cloud_along(sky, ray, BLUR * sky->pixel).depth *
                                     smoothstep(0, 0.16F, (float)ray->at.y)
                               : 0;
    const struct vec2 off = {ray->from_sun.x / sky->pixel, ray->from_sun.y / sky->pixel};
    const double radius = maxd(sky->sun_radius / sky->pixel, 1);
    if (sky->sun_radius > 0 && off.x * off.x + off.y * off.y < radius * radius && cloud < 0.6F)
        return (struct mark){
            .matter = sky->daylight.night > 0.2F ? MATTER_MOON : MATTER_SUN,
            .thing = (uint16_t)mind(radius + 0.5, INT16_MAX),
            .u = (int16_t)lround(clampd(off.x, -INT16_MAX, INT16_MAX)),
            .v = (int16_t)lround(clampd(-off.y, -INT16_MAX, INT16_MAX)),
            .depth = INFINITY,
        };
    /* A mass of cloud would be a shapeless outline, so it is broken into puffs. */
    const float puff = cloud > 0
                           ? fractal_level(sky->fractal, 1, puffs.x * (ray->at.x / sky->pixel),
                                           puffs.y * (ray->at.y / sky->pixel))
                           : 0;
    if (cloud > 0.08F && minf(cloud, 0.3F) + 0.5F * puff > 0.22F)
        return (struct mark){MATTER_CLOUD, mark_light(cloud), .depth = INFINITY};
    return sky->daylight.night > 0 ? star_mark(sky, ray)
                                   : (struct mark){MATTER_SKY, .depth = INFINITY};
}
