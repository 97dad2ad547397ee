#include "base/random.h"

#include <math.h>

/* Marsaglia's polar method. */
double random_normal(uint64_t key, int64_t part)
{
    for (uint64_t bits = random_key(key, part);; bits = random_key(bits, 0)) {
        const double u = (double)(uint32_t)bits * 0x1p-31 - 1;
        const double v = (double)(uint32_t)(bits >> 32) * 0x1p-31 - 1;
        const double s = u * u + v * v;
        if (s > 0 && s < 1)
            return u * sqrt(-2 * log(s) / s);
    }
}
