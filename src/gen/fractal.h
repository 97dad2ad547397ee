/* A fractal surface over the whole plane, for clouds, rock and ripples.
 *
 * It is the sky's subdivision without the creases. Those come from corners that never move and
 * edges that get no noise; here each level smooths every point (the quadratic B-spline rule) and
 * then displaces every point. The largest features are about 1 across, the values have a standard
 * deviation near 0.4, and the pattern repeats every FRACTAL_PERIOD. */
#ifndef GEN_FRACTAL_H
#define GEN_FRACTAL_H

#include "base/job.h"
#include "base/maths.h"

enum { FRACTAL_PERIOD = 8, FRACTAL_LEVELS = 7 };

struct fractal {
    float *levels[FRACTAL_LEVELS]; /* level n is a square of FRACTAL_PERIOD << n points a side */
    float tail;                    /* decay to the power of FRACTAL_LEVELS */
};

/* The noise of each level is `decay` times that of the level before. */
bool fractal_init(struct fractal *fractal, uint64_t key, double decay, struct job *job);
void fractal_deinit(struct fractal *fractal);

/* How many levels a sample of this width can show. It may be negative, or past the last. */
static inline float fractal_detail(double sample_width)
{
    return -rough_log2((float)sample_width);
}

/* One stored level, interpolated. This is the cheap way to get smooth noise. */
static inline float fractal_level(const struct fractal *fractal, int level, double x, double y)
{
    const double u = x * (1 << level) - 0.5;
    const double v = y * (1 << level) - 0.5;
    const int64_t i = floor_int(u);
    const int64_t j = floor_int(v);
    const int64_t side = FRACTAL_PERIOD << level;
    const float *low = fractal->levels[level] + (j & (side - 1)) * side;
    const float *high = fractal->levels[level] + ((j + 1) & (side - 1)) * side;
    const int64_t left = i & (side - 1);
    const int64_t right = (i + 1) & (side - 1);
    const float across = (float)(u - (double)i);
    return mixf(mixf(low[left], low[right], across), mixf(high[left], high[right], across),
                (float)(v - (double)j));
}

/* The surface with `detail` levels, so that nothing finer than a sample can alias. Past the last
 * stored level the pattern is laid over itself, smaller, so there is detail at any zoom. */
float fractal_at(const struct fractal *fractal, double x, double y, float detail);

#endif
