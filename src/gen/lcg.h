/* The "minimal standard" linear congruential generator of Park and Miller:
 * x' = 48271 x mod (2^31 - 1). It decides the land of the landscape. */
#ifndef GEN_LCG_H
#define GEN_LCG_H

#include <stdint.h>

enum { LCG_MODULUS = 2147483647, LCG_MULTIPLIER = 48271 };

struct lcg {
    uint32_t state; /* in 1 .. LCG_MODULUS - 1: zero would stay zero */
};

/* A seed in that range is the state itself; any other is folded into it. */
struct lcg lcg_seeded(uint64_t seed);

uint32_t lcg_next(struct lcg *lcg);

/* Uniform over the integers in [low, high), for 0 < high - low < LCG_MODULUS. */
int32_t lcg_integer(struct lcg *lcg, int32_t low, int32_t high);

/* Uniform over the reals in [low, high). */
double lcg_real(struct lcg *lcg, double low, double high);

#endif
