/* Pictures to wrap round a mesh. They repeat, and v runs up from the bottom row. */
#ifndef SCENERY_TEXTURE_H
#define SCENERY_TEXTURE_H

#include "base/color.h"
#include "base/image.h"
#include "base/vec.h"
#include "gen/fractal.h"

/* Weathered rock, with cracks, that tiles without a seam. */
bool texture_make_rock(struct image *image, const struct fractal *fractal, struct error *error);

/* A PNG or a PPM. */
bool texture_read(struct image *image, const char *path, struct error *error);

/* The channels lie 21 bits apart in one integer, so that all three are blended at once. */
static inline uint64_t texture_texel(const uint8_t *row, int x)
{
    const uint8_t *pixel = row + (ptrdiff_t)3 * x;
    return (uint64_t)pixel[0] << 42 | (uint64_t)pixel[1] << 21 | pixel[2];
}

/* The two pixels that a coordinate lies between, and the second one's weight in 64ths. */
struct texture_between {
    int first, second;
    uint64_t weight;
};

static inline struct texture_between texture_locate(double coordinate, int size)
{
    const int at = (int)((coordinate - (double)floor_int(coordinate)) * (64 * size)) + 32;
    const int next = at / 64;
    return (struct texture_between){(next > 0 ? next : size) - 1, next < size ? next : 0,
                                    (uint64_t)(at & 63)};
}

/* Bilinear, as sRGB values from 0 to 1. */
static inline struct rgb texture_sample(const struct image *image, struct vec2 uv)
{
    enum { CHANNEL = (1 << 21) - 1 };
    const struct texture_between x = texture_locate(uv.x, image->width);
    const struct texture_between y = texture_locate(1 - uv.y, image->height);
    const uint8_t *above = image_row(image, y.first);
    const uint8_t *below = image_row(image, y.second);
    const uint64_t sum = (texture_texel(above, x.first) * (64 - x.weight) +
                          texture_texel(above, x.second) * x.weight) *
                             (64 - y.weight) +
                         (texture_texel(below, x.first) * (64 - x.weight) +
                          texture_texel(below, x.second) * x.weight) *
                             y.weight;
    return rgb_scale((struct rgb){(float)(int)(sum >> 42), (float)(int)(sum >> 21 & CHANNEL),
                                  (float)(int)(sum & CHANNEL)},
                     1.0F / (255 * 64 * 64));
}

#endif
