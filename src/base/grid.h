/* A rectangle of numbers. Point (i, j) is at x = i, y = j, and is values[j * width + i]. */
#ifndef BASE_GRID_H
#define BASE_GRID_H

#include <stddef.h>

#include "base/error.h"
#include "base/maths.h"

struct grid {
    int width, height;
    float *values;
};

/* All zeros. */
bool grid_init(struct grid *grid, int width, int height, struct error *error);
bool grid_init_copy(struct grid *grid, const struct grid *source, struct error *error);
void grid_deinit(struct grid *grid);

static inline size_t grid_count(const struct grid *grid)
{
    return (size_t)grid->width * (size_t)grid->height;
}

static inline float *grid_at(const struct grid *grid, int i, int j)
{
    return &grid->values[(ptrdiff_t)j * grid->width + i];
}

/* Bilinear. Beyond an edge, the value is the edge's. */
static inline float grid_sample(const struct grid *grid, float x, float y)
{
    x = clampf(x, 0, (float)(grid->width - 1));
    y = clampf(y, 0, (float)(grid->height - 1));
    const int i = (int)x;
    const int j = (int)y;
    const float *low = grid_at(grid, i, j);
    const float *high = j + 1 < grid->height ? low + grid->width : low;
    const int next = i + 1 < grid->width;
    return mixf(mixf(low[0], low[next], x - (float)i), mixf(high[0], high[next], x - (float)i),
                y - (float)j);
}

/* Turns it upside down. */
void grid_flip(struct grid *grid);

/* Close to a Gaussian blur whose standard deviation is `radius` points. */
bool grid_blur(struct grid *grid, int radius, struct error *error);

#endif
