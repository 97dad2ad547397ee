#include "stage/weather.h"

#include "base/random.h"

enum { CLOUD_KEY = 1000, STAR_KEY };

struct sky weather_sky(const struct weather *weather, const struct common *common,
                       const struct fractal *fractal, double sun_x, double pixel)
{
    const struct daylight daylight = daylight_at(weather->palette, weather->sun_height);
    struct sky sky =
        sky_over(&daylight, fractal, random_key((uint64_t)common->seed, STAR_KEY), sun_x, pixel);
    sky.cover = (float)weather->clouds;
    sky.drift = (struct vec2){0.0613737 * common->time, 0.0291919 * common->time};
    return sky;
}

void weather_over(struct set *set, const struct weather *weather, const struct common *common,
                  const struct fractal *fractal, double depth, double sky_scale)
{
    const struct sky sky = weather_sky(weather, common, fractal, 0, 0);
    set->atmosphere = atmosphere_under(&sky, weather->sun_angle, sky_scale);
    set->atmosphere.haze = (float)((weather->haze + 0.02) / depth);
    set->shadows = weather->shadows;
}

bool weather_init_fractal(struct fractal *fractal, const struct common *common, struct job *job)
{
    return fractal_init(fractal, random_key((uint64_t)common->seed, CLOUD_KEY), 0.6, job);
}
