#include "gen/lcg.h"

#include <assert.h>

enum { PERIOD = LCG_MODULUS - 1 };

struct lcg lcg_seeded(uint64_t seed)
{
    const uint32_t state = (uint32_t)(seed % PERIOD);
    return (struct lcg){state ? state : PERIOD};
}

uint32_t lcg_next(struct lcg *lcg)
{
    lcg->state = (uint32_t)((uint64_t)lcg->state * LCG_MULTIPLIER % LCG_MODULUS);
    return lcg->state;
}

int32_t lcg_integer(struct lcg *lcg, int32_t low, int32_t high)
{
    const int64_t span = (int64_t)high - low;
    assert(span > 0 && span <= PERIOD);

    /* Values past the last whole multiple of the span would favour the low results. */
    int64_t value;
    do
        value = lcg_next(lcg) - 1;
    while (value >= PERIOD - PERIOD % span);
    return (int32_t)(low + value % span);
}

double lcg_real(struct lcg *lcg, double low, double high)
{
    return low + (high - low) * (lcg_next(lcg) - 1) / PERIOD;
}
