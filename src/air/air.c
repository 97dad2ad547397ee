#include "air/air.h"

#include <stdlib.h>

#include "base/random.h"

/* White as it looks from the ground by day, and in the blue hour. */
static const struct rgb daylight = {0.93F, 1, 1.1F};
static const struct rgb twilight = {0.2F, 0.46F, 0.6F};

/* Brighter and bluer than it is, as it seems at night. */
static const struct rgb moonlight = {3.4e-5F, 4.6e-5F, 7e-5F};

/* A photograph holds the sky and the land together only if the land is the darker. */
static const float land_gain = 0.44F / (float)PI;
static const float noon_cloud_gain = 0.27F / (float)PI;
static const float sunset_cloud_gain = 0.95F / (float)PI;

static const struct vec2 wind = {0.055, 0.02}; /* kilometres a second, as in a time-lapse */

/* Whether a part must be made again. It is forgotten until it has been. */
static bool is_stale(uint64_t *kept, uint64_t key)
{
    if (*kept != key)
        *kept = 0;
    return *kept == 0;
}

static struct vec3 toward(struct vec2 bearing, double degrees)
{
    const double level = cos(radians(degrees));
    return (struct vec3){bearing.x * level, bearing.y * level, sin(radians(degrees))};
}

/* How a white surface would look under the clear sky, by a rule that is quick and smooth. */
static struct rgb skylight_under(const struct gases *gases, const struct scatter_lamp *lamp)
{
    const struct stretch column = gases_stretch(&gases->mixture, 0, 8);
    const struct gases_light above = gases_light_at(gases, 7, lamp->up + 0.02F);
    const struct rgb light = rgb_step(above.scattered, above.direct, (float)(1 / (4 * PI)));
    return rgb_mul(rgb_mul(light, lamp->light),
                   rgb_step(rgb_scale(column.rayleigh, 1.9F), column.mie, 0.2F));
}

/* The eye makes up for most of the light that is lost as the sun goes down, and not for all. */
static void expose(const struct gases *gases, struct scatter_plan *sky)
{
    const struct scatter_lamp white = {sky->sun.up, daylight};
    const struct rgb seen =
        rgb_add(skylight_under(gases, &white), skylight_under(gases, &sky->moon));
    const float exposure = 13.5F * powf(0.024F / (rgb_luminance(seen) + 2e-7F), 0.79F);
    sky->sun.light = rgb_scale(sky->sun.light, exposure);
    sky->moon.light = rgb_scale(sky->moon.light, exposure);
}

static void find_lights(struct air *air, const struct scatter_plan *sky)
{
    const struct air_plan *plan = &air->plan;
    const struct gases *gases = &air->gases;
    const bool night = plan->moon_height > plan->sun_height && plan->moon_height > -1;
    const struct scatter_lamp *lamp = night ? &sky->moon : &sky->sun;
    air->lamp = toward(plan->bearing, night ? plan->moon_height : plan->sun_height);
    air->lamp_light = lamp->light;

    const struct rgb direct = rgb_mul(lamp->light, gases_light_at(gases, 0.4F, lamp->up).direct);
    const struct rgb clear =
        rgb_add(skylight_under(gases, &sky->sun), skylight_under(gases, &sky->moon));
    const float grey = rgb_luminance(clear) + 1e-9F;
    const struct rgb cloudy =
        rgb_step(rgb_scale((struct rgb){0.9F, 1, 1.2F}, 0.7F * grey), direct, 0.012F);
    air->cloud_gain = mixf(noon_cloud_gain, sunset_cloud_gain, fade(15 * maxf(lamp->up, 0)));
    air->sunlight = rgb_scale(direct, land_gain * (1 + fade(7 * maxf(lamp->up, 0))));
    air->skylight = rgb_scale(rgb_mix(clear, cloudy, 0.25F + 0.65F * plan->cover), 1.3F);
    air->cloud_sky = rgb_mix(clear, cloudy, 0.3F + 0.3F * plan->cover);
    air->cloud_sky = rgb_scale(air->cloud_sky, 1 + 1.2F * smoothstep(0.02F, -0.06F, lamp->up));
    air->far_tint = rgb_mix((struct rgb){1, 1, 1}, rgb_scale(clear, 1 / grey), 0.33F);
    air->cloud_ground = rgb_scale(
        rgb_step(air->skylight, air->sunlight, maxf(lamp->up, 0) * (1 - air->gloom)), 0.1F);
}

static bool prepare_clouds(struct air *air, struct job *job)
{
    const struct air_plan *plan = &air->plan;
    if (plan->cover <= 0)
        return true;
    const uint64_t shape = RANDOM_KEY_OF(plan->key, plan->cover, plan->towers);
    if (is_stale(&air->shape_key, shape) &&
        !clouds_shape(&air->clouds, plan->fractal, plan->cover, plan->towers, job))
        return false;
    air->shape_key = shape;

    /* A setting sun gets under the clouds sooner than it should, which is worth seeing. */
    const double height = asin(air->lamp.z) * (180 / PI);
    const struct vec3 sun = toward(plan->bearing, height - 6.5 * smoothstep(4, 0, (float)height));
    const uint64_t light = RANDOM_KEY_OF(shape, sun.x, sun.y, sun.z);
    if (is_stale(&air->light_key, light) && !clouds_light(&air->clouds, sun, job))
        return false;
    air->light_key = light;
    return true;
}

bool air_prepare(struct air *air, const struct air_plan *plan, struct vec3 eye, struct job *job)
{
    air->plan = *plan;
    air->eye = eye;
    air->gloom = 0.98F * smoothstep(0.1F, 0.85F, plan->cover);
    air->drift = (struct vec2){-wind.x * plan->time, -wind.y * plan->time};

    const struct mixture mixture = gases_mixture(plan->palette, plan->dust);
    const uint64_t gases = RANDOM_KEY_OF(0, plan->palette, plan->dust);
    if (is_stale(&air->gases_key, gases) && !gases_init(&air->gases, &mixture, job))
        return false;
    air->gases_key = gases;

    struct scatter_plan sky = {
        .bearing = plan->bearing,
        .sun = {(float)sin(radians(plan->sun_height)),
                rgb_mix(daylight, twilight, smoothstep(0.5F, -5, (float)plan->sun_height))},
        .moon = {(float)sin(radians(plan->moon_height)),
                 rgb_scale(moonlight, plan->sun_height < -4 ? 1 : 0)},
        .height = clampf((float)eye.z, 0.005F, GASES_DEPTH / 2),
        .ceiling = plan->cloud_base + 0.3F,
        .gloom = air->gloom,
    };
    expose(&air->gases, &sky);
    find_lights(air, &sky);
    const uint64_t scatter =
        RANDOM_KEY_OF(gases, plan->bearing.x, plan->bearing.y, plan->sun_height, plan->moon_height,
                      sky.height, sky.ceiling, sky.gloom);
    if (is_stale(&air->scatter_key, scatter) &&
        !scatter_init(&air->scatter, &air->gases, &sky, job))
        return false;
    air->scatter_key = scatter;
    return prepare_clouds(air, job);
}

struct air *air_new(void)
{
    return calloc(1, sizeof(struct air));
}

void air_free(struct air *air)
{
    if (air)
        clouds_deinit(&air->clouds);
    free(air);
}
