#include "scenes/outdoors.h"

#include "base/random.h"

enum { CLOUD_KEY = 1000, STAR_KEY };

struct heavens outdoors_heavens(const struct outdoors *outdoors, const struct common *common,
                                const struct fractal *fractal, double sun_x, double pixel)
{
    const struct daylight daylight = daylight_at(outdoors->palette, outdoors->sun_height);
    struct heavens heavens = heavens_over(
        &daylight, fractal, random_key((uint64_t)common->seed, STAR_KEY), sun_x, pixel);
    heavens.cover = (float)outdoors->clouds;
    heavens.drift = (struct vec2){0.0613737 * common->time, 0.0291919 * common->time};
    return heavens;
}

bool outdoors_init_fractal(struct fractal *fractal, const struct common *common, struct job *job)
{
    return fractal_init(fractal, random_key((uint64_t)common->seed, CLOUD_KEY), 0.6, job);
}
