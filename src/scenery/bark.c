#include "scenery/bark.h"

#include "gen/noise.h"

static const struct rgb lichen = {1.15F, 1.5F, 1.2F};

struct place {
    struct vec2 uv;
    float blur;
};

static float slope_at(int64_t i, int64_t j, int across, int along, float x, float y)
{
    const uint32_t hash =
        noise_hash((uint64_t)across, (i % across + across) % across, (j % along + along) % along);
    return ((float)(hash & 255) / 127.5F - 1) * x + ((float)(hash >> 8 & 255) / 127.5F - 1) * y;
}

/* Gradient noise that tiles, within about 1 of 0, with so many cells to a circumference. */
static float grain(struct place place, int across, int along)
{
    along *= BARK_TILE;
    const int64_t i = floor_int(place.uv.x * across);
    const int64_t j = floor_int(place.uv.y * along);
    const float x = (float)(place.uv.x * across - (double)i);
    const float y = (float)(place.uv.y * along - (double)j);
    const float right = smoothstep(0, 1, x);
    return 2 * mixf(mixf(slope_at(i, j, across, along, x, y),
                         slope_at(i + 1, j, across, along, x - 1, y), right),
                    mixf(slope_at(i, j + 1, across, along, x, y - 1),
                         slope_at(i + 1, j + 1, across, along, x - 1, y - 1), right),
                    smoothstep(0, 1, y));
}

/* How much is left of a pattern that repeats so often in a circumference. */
static float sharpness(struct place place, int repeats)
{
    return smoothstep(0.9F, 0.25F, place.blur * (float)repeats);
}

static float soft_grain(struct place place, int across, int along)
{
    const float sharp = sharpness(place, maxi(across, along));
    return sharp > 0 ? sharp * grain(place, across, along) : 0;
}

static struct rgb grey(float value)
{
    return (struct rgb){value, value, value};
}

/* Cracks run where a noise is 0. `width` is theirs, and they are `across` to a circumference. */
static struct bark_spot cracked(struct place place, int across, int along, float width)
{
    const float rough = soft_grain(place, 4 * across, 12 * along);
    const float patch = grain(place, 3, 2) + 0.4F * rough;
    place.uv.x += 0.2 / across * soft_grain(place, across, 4 * along);
    const float ridge = sharpness(place, across) *
                        (smoothstep(0, width, fabsf(grain(place, across, along))) - 0.62F);
    const struct rgb tone = rgb_mix(grey(0.95F), lichen, 0.6F * smoothstep(0, 0.7F, patch));
    return (struct bark_spot){rgb_scale(tone, (1 + 1.1F * ridge) * (1 + 0.35F * rough)),
                              (0.16F * ridge + 0.04F * rough) / (float)across};
}

/* Level dashes, and here and there a scar. */
static struct bark_spot dashed(struct place place, float dark)
{
    const float fleck = soft_grain(place, 9, 22);
    const float dash = smoothstep(0.3F, 0.55F, soft_grain(place, 3, 12) + 0.3F * fleck);
    const float scar = smoothstep(0.42F, 0.56F, soft_grain(place, 3, 4) + 0.3F * fleck);
    const float mark = maxf(0.75F * dash, scar);
    return (struct bark_spot){grey((1 + 0.2F * dark) * (1 - dark * mark) * (1 + 0.1F * fleck)),
                              -0.003F * mark};
}

/* The scars of fallen fronds. */
static struct bark_spot ringed(struct place place)
{
    enum { RINGS = 6 };
    const double phase = RINGS * BARK_TILE * place.uv.y + 0.25 * grain(place, 2, 3);
    const float within = (float)(phase - (double)floor_int(phase));
    const float ring = sharpness(place, RINGS) *
                       (smoothstep(0, 0.45F, within) * smoothstep(1, 0.88F, within) - 0.7F);
    const float fibre = soft_grain(place, 40, 6);
    return (struct bark_spot){grey(1 + 0.75F * ring + 0.2F * fibre + 0.2F * grain(place, 2, 1)),
                              0.012F * ring + 0.001F * fibre};
}

struct bark_spot bark_at(enum bark bark, struct vec2 uv, float blur)
{
    const struct place place = {uv, blur};
    switch (bark) {
    case BARK_FURROWED:
        return cracked(place, 20, 3, 0.4F);
    case BARK_PLATED:
        return cracked(place, 10, 3, 0.3F);
    case BARK_PAPERY:
        return dashed(place, 0.95F);
    case BARK_BANDED:
        return dashed(place, 0.45F);
    default:
        return ringed(place);
    }
}
