/* What a prepared air lays over a ray: haze, clouds, wisps, rain and beams. */
#include "air/air.h"
#include "base/cpu.h"

static const float wisp_height = 9;
static const double least_slant = 0.12; /* the sine of the lowest sun by which shadows are placed */

/* The air round a low sun is many times as bright as the rest, and is dimmed without a change of
 * hue. Under a high one the far air is made paler, where the tables would turn it yellow. */
struct veil air_clear(const struct air *air, struct vec3 ray, float distance)
{
    const struct veil veil = scatter_along(&air->scatter, ray, distance);
    const float brightness = rgb_luminance(veil.added);
    const float pale = squaref(1 - veil.clear.b) * smoothstep(0.08F, 0.3F, (float)air->lamp.z);
    const struct rgb added =
        rgb_mix(veil.added, rgb_scale(air->far_tint, brightness), 0.75F * pale);
    return (struct veil){rgb_scale(added, 1 / sqrtf(1 + 2.2F * maxf(brightness - 0.33F, 0))),
                         veil.clear};
}

/* The layer repeats, so any point has a twin in its home tile. */
static inline struct vec3f in_layer(const struct air *air, struct vec3 point)
{
    const double scale = 1 / air->plan.cloud_size;
    const double x = (point.x + air->drift.x) * scale / CLOUDS_TILE;
    const double y = (point.y + air->drift.y) * scale / CLOUDS_TILE;
    return vec3_store((struct vec3){CLOUD_RAY_HOME + (x - (double)floor_int(x)) * CLOUDS_TILE,
                                    CLOUD_RAY_HOME + (y - (double)floor_int(y)) * CLOUDS_TILE,
                                    (point.z - air->plan.cloud_base) * scale});
}

struct cloud_sight air_clouds(const struct air *air, struct vec3 ray, float distance, float pixel)
{
    const struct air_plan *plan = &air->plan;
    if (plan->cover <= 0 ||
        (air->eye.z < plan->cloud_base &&
         gases_height_along((float)air->eye.z, (float)ray.z, distance) < plan->cloud_base))
        return (struct cloud_sight){0};
    const struct cloud_ray through = {
        .eye = in_layer(air, air->eye),
        .way = vec3_store(ray),
        .length = distance / plan->cloud_size,
        .sag = plan->cloud_size / (2 * GASES_PLANET_RADIUS),
        .pixel = pixel,
        .churn = (float)fmod(0.006 * plan->time, CLOUDS_TILE),
    };
    return cloud_ray_follow(&air->clouds, &through);
}

/* The lamp's light at a point along a ray, where the planet has turned toward it or away. */
static inline struct rgb lamp_along(const struct air *air, struct vec3 ray, float distance,
                                    float height)
{
    const float up =
        (float)(air->lamp.z + distance * vec3_dot(ray, air->lamp) / GASES_PLANET_RADIUS);
    return rgb_mul(air->lamp_light, gases_light_at(&air->gases, height, up).direct);
}

/* Puts something of a colour, which is weighted by its opacity, in a veil at some distance. */
static inline struct veil with_cloud(const struct air *air, struct veil veil, struct vec3 ray,
                                     float distance, struct rgb color, float opacity)
{
    const struct veil before = air_clear(air, ray, distance);
    return (struct veil){
        rgb_add(rgb_mix(veil.added, before.added, opacity), rgb_mul(before.clear, color)),
        rgb_scale(veil.clear, 1 - opacity)};
}

/* A sheet of ice, in patches that the wind has combed into bent strands. */
static inline struct veil with_wisps(const struct air *air, struct veil veil, struct vec3 ray,
                                     float pixel)
{
    const struct fractal *fractal = air->plan.fractal;
    const double rise = wisp_height - air->eye.z;
    const double slant = sqrt(ray.z * ray.z + 2 * maxd(rise, 0) / GASES_PLANET_RADIUS);
    if (air->plan.wisps <= 0 || rise <= 0 || ray.z <= 0)
        return veil;
    const double distance = 2 * rise / (ray.z + slant);
    const struct vec3 at = vec3_step(air->eye, ray, distance);
    const double east = (at.x + 1.5 * air->drift.x) / 30;
    const double north = (at.y + 1.5 * air->drift.y) / 30;
    const double u = 0.8 * east + 0.6 * north + 2.3;
    const double v = 0.8 * north - 0.6 * east + 5.1;
    const float patch =
        saturate(fractal_level(fractal, 3, 0.6 * u, v) + 1.3F * air->plan.wisps - 0.55F);
    if (patch <= 0)
        return veil;
    const float detail = fractal_detail(distance * pixel / (30 * sqrt(slant)));
    const float kinked = fractal_level(fractal, 4, 0.22 * v, 0.3 * u);
    const float bend = kinked - 0.6F * (kinked - fractal_level(fractal, 2, 0.22 * v, 0.3 * u));
    const float strand =
        fractal_at(fractal, 0.5 * u + 0.6 * v, 5 * v + 3.2 * bend, minf(detail - 2.5F, 6));
    const float flecks = fractal_at(fractal, 9 * u, 9 * v, minf(detail - 3.2F, 5));
    const float opacity =
        0.6F *
        (1 -
         fade(2.2F * patch * squaref(maxf(0.35F + 0.5F * patch + strand + 0.22F * flecks, 0)))) *
        smoothstep(0, 0.09F, (float)ray.z);
    const float phase = 0.6F + 3.5F * gases_phase((float)vec3_dot(ray, air->lamp), 0.65F);
    const struct rgb color =
        rgb_step(air->cloud_sky, lamp_along(air, ray, (float)distance, wisp_height),
                 0.36F * air->cloud_gain * phase);
    return with_cloud(air, veil, ray, (float)distance, rgb_scale(color, opacity), opacity);
}

/* The tables hold the clouds' mean shade. This is what their true shade adds to that or takes from
 * it, in the nearest air that is under them: beams of light, and gloom. */
static inline struct rgb beams_along(const struct air *air, struct vec3 ray, float distance)
{
    enum { TAPS = 11 };
    static const float in_shade = 0.3F; /* the share of the air's light that is not from the sun */
    const struct air_plan *plan = &air->plan;
    const float below = plan->cloud_base - (float)air->eye.z;
    const float step = 0.85F * plan->cloud_size;
    const float length =
        minf(minf(distance, TAPS * step), (below + 0.3F) / maxf((float)ray.z, 1e-3F));
    if (plan->cover <= 0 || length <= 0)
        return (struct rgb){0};
    const double slant = 1 / maxd(air->lamp.z, least_slant);
    const struct vec3f from = in_layer(air, vec3_step(air->eye, air->lamp, below * slant));
    const float cells = (float)air->clouds.beams.side / CLOUDS_TILE;
    const struct vec3f by = vec3_store(
        vec3_scale(vec3_step(ray, air->lamp, -ray.z * slant), cells * step / plan->cloud_size));
    const float taps = length / step;
    float light = 0;
    for (int i = 0; (float)i < taps; i++) {
        const float share = minf(taps - (float)i, 1);
        const float along = (float)i + share / 2;
        light += share * volume_sample_flat(&air->clouds.beams, from.x * cells + along * by.x,
                                            from.y * cells + along * by.y);
    }
    const float change = mixf(in_shade, 1, light / taps) / mixf(in_shade, 1, 1 - air->gloom) - 1;
    return rgb_scale(air_clear(air, ray, length).added, change * saturate(below / 0.3F + 1));
}

/* It falls from the tallest clouds, in curtains. Only a storm has any so tall. */
static inline struct veil with_rain(const struct air *air, struct veil veil, struct vec3 ray,
                                    float distance)
{
    enum { TAPS = 20 };
    static const float least_depth = 1.9F;
    const struct air_plan *plan = &air->plan;
    const float below = plan->cloud_base - (float)air->eye.z;
    if (plan->cover < 0.4F || air->clouds.depth < 2 * least_depth || below <= 0)
        return veil;
    const float cells = (float)air->clouds.upward.side / CLOUDS_TILE;
    const struct vec3f from = in_layer(air, air->eye);
    const float taps =
        minf(minf(distance, below / maxf((float)ray.z, 1e-3F)) / plan->cloud_size, TAPS);
    float depth = 0;
    float far = 0;
    for (int i = 2; (float)i < taps; i++) {
        const float along = (float)i + minf(taps - (float)i, 1) / 2;
        const float above =
            volume_sample_flat(&air->clouds.upward, cells * (from.x + along * (float)ray.x),
                               cells * (from.y + along * (float)ray.y));
        const float own =
            0.5F * minf(taps - (float)i, 1) * smoothstep(least_depth, 1.6F * least_depth, above);
        depth += own;
        far += own * along;
    }
    const float opacity = 1 - fade(depth);
    return depth > 0 ? with_cloud(air, veil, ray, plan->cloud_size * far / depth,
                                  rgb_scale(air->cloud_sky, 0.14F * opacity), opacity)
                     : veil;
}

/* What lies between the eye and the clouds. */
static inline struct veil under_clouds(const struct air *air, struct veil veil, struct vec3 ray,
                                       float distance)
{
    veil = with_rain(air, veil, ray, distance);
    return (struct veil){rgb_add(veil.added, beams_along(air, ray, distance)), veil.clear};
}

CPU_CLONED struct veil air_clouded(const struct air *air, struct vec3 ray, float distance,
                                   float pixel)
{
    const struct air_plan *plan = &air->plan;
    const struct cloud_sight sight = air_clouds(air, ray, distance, pixel);
    struct veil veil = air_clear(air, ray, distance);
    if (distance >= SCATTER_REACH && sight.opacity < 1)
        veil = with_wisps(air, veil, ray, pixel);
    if (sight.opacity <= 0)
        return under_clouds(air, veil, ray, distance);
    const float far = sight.distance * plan->cloud_size;
    const float shown =
        smoothstep(CLOUD_RAY_REACH, 0.55F * CLOUD_RAY_REACH, sight.distance) *
        fade(maxf(sight.distance - 12, 0) * 0.04F * smoothstep(0.02F, -0.05F, (float)air->lamp.z));
    const struct rgb sun =
        lamp_along(air, ray, far, plan->cloud_base + sight.height * plan->cloud_size + 0.5F);
    const struct rgb color =
        rgb_step(rgb_step(rgb_scale(sun, air->cloud_gain * sight.sun), air->cloud_sky,
                          sight.sky * (1 - 0.5F * saturate(sight.sun))),
                 air->cloud_ground, sight.ground);
    veil = with_cloud(air, veil, ray, far, rgb_scale(color, shown), sight.opacity * shown);
    return under_clouds(air, veil, ray, distance);
}

/* A point within the layer is shaded the less, the higher it is. */
CPU_CLONED float air_sunshine(const struct air *air, struct vec3 point)
{
    if (air->plan.cover <= 0)
        return 1;
    const struct vec3f at =
        in_layer(air, vec3_step(point, air->lamp,
                                (air->plan.cloud_base - point.z) / maxd(air->lamp.z, least_slant)));
    const float above =
        (float)(point.z - air->plan.cloud_base) / (air->plan.cloud_size * air->clouds.depth);
    return mixf(clouds_sample(&air->clouds, &air->clouds.shadow, at), 1,
                clampf(2 * above, 0.1F, 1));
}
