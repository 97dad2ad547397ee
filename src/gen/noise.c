#include "gen/noise.h"

static inline float ease(float t)
{
    return t * t * t * (t * (6 * t - 15) + 10);
}

static inline float slope(uint32_t hash, float x, float y)
{
    return ((float)(hash >> 16) * 0x1p-15F - 1) * x + ((float)(hash & 0xFFFF) * 0x1p-15F - 1) * y;
}

float noise_at(uint64_t key, struct vec2 at)
{
    const int64_t i = floor_int(at.x);
    const int64_t j = floor_int(at.y);
    const float x = (float)(at.x - (double)i);
    const float y = (float)(at.y - (double)j);
    const float low = mixf(slope(noise_hash(key, i, j), x, y),
                           slope(noise_hash(key, i + 1, j), x - 1, y), ease(x));
    const float high = mixf(slope(noise_hash(key, i, j + 1), x, y - 1),
                            slope(noise_hash(key, i + 1, j + 1), x - 1, y - 1), ease(x));
    return mixf(low, high, ease(y));
}

float noise_octaves(uint64_t key, struct vec2 at, int octaves, float decay)
{
    float sum = 0;
    float strength = 1;
    for (int i = 0; i < octaves; i++) {
        at = noise_finer(at);
        sum += strength * noise_at(key, (struct vec2){at.x / 2, at.y / 2});
        strength *= decay;
    }
    return sum;
}
