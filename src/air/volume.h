/* A block of numbers that repeats along x and y, kept in 16 bits so that more of it stays in the
 * cache. Places are in cells. */
#ifndef AIR_VOLUME_H
#define AIR_VOLUME_H

#include "base/job.h"
#include "base/vec.h"

/* Values run from -16 to 16. */
#define VOLUME_UNIT (1.0F / 2048)

/* A row has its first cell again at its end, and the block its first layer. */
struct volume {
    int side, layers; /* powers of two */
    int16_t *cells;
};

typedef float volume_filler(const void *context, int i, int j, int k);

/* Replaces any cells that it had. After a failure it has none. */
bool volume_fill(struct volume *volume, int side, int layers, volume_filler *filler,
                 const void *context, struct job *job);
void volume_deinit(struct volume *volume);

/* Rounded lumps with creases between them, which repeat along z too: one minus the square of the
 * distance to the nearest of some scattered points (Worley 1996), in two sizes. The larger are a
 * fifth of the block across. The values are about 0 in the mean, and within ±1. */
bool volume_fill_billows(struct volume *volume, struct job *job);

enum { VOLUME_BILLOW_SIDE = 64 };

static inline float volume_at(const struct volume *volume, int i, int j, int k)
{
    return VOLUME_UNIT *
           (float)volume->cells[(j * (volume->layers + 1) + k) * (volume->side + 1) + i];
}

static inline float volume_row(const int16_t *row, float u)
{
    return (float)row[0] + (float)(row[1] - row[0]) * u;
}

/* Bilinear, in the lowest layer. */
static inline float volume_sample_flat(const struct volume *volume, float x, float y)
{
    const int i = (int)x;
    const int j = (int)y;
    const int mask = volume->side - 1;
    const ptrdiff_t sheet = (ptrdiff_t)(volume->side + 1) * (volume->layers + 1);
    const int16_t *first = volume->cells + (i & mask);
    return VOLUME_UNIT * mixf(volume_row(first + (j & mask) * sheet, x - (float)i),
                              volume_row(first + ((j + 1) & mask) * sheet, x - (float)i),
                              y - (float)j);
}

/* Trilinear. No coordinate may be below 0. */
static inline float volume_sample(const struct volume *volume, float x, float y, float z)
{
    const int i = (int)x;
    const int j = (int)y;
    const int k = (int)z;
    const int mask = volume->side - 1;
    const ptrdiff_t row = volume->side + 1;
    const ptrdiff_t sheet = row * (volume->layers + 1);
    const int16_t *first = volume->cells + (k & (volume->layers - 1)) * row + (i & mask);
    const int16_t *near = first + (j & mask) * sheet;
    const int16_t *far = first + ((j + 1) & mask) * sheet;
    const float u = x - (float)i;
    const float w = z - (float)k;
    return VOLUME_UNIT * mixf(mixf(volume_row(near, u), volume_row(near + row, u), w),
                              mixf(volume_row(far, u), volume_row(far + row, u), w), y - (float)j);
}

#endif
