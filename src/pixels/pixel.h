/* A colour as three sRGB bytes, widened for arithmetic, and the coarser scales that a protocol may
 * name its channels on. A scale of `steps` runs from 0 to `steps`: 100 for sixel, 255 for PNG. */
#ifndef PIXELS_PIXEL_H
#define PIXELS_PIXEL_H

#include "base/maths.h"

struct pixel {
    int r, g, b;
};

static inline struct pixel pixel_load(const uint8_t *bytes)
{
    return (struct pixel){bytes[0], bytes[1], bytes[2]};
}

static inline void pixel_store(struct pixel pixel, uint8_t *bytes)
{
    bytes[0] = (uint8_t)pixel.r;
    bytes[1] = (uint8_t)pixel.g;
    bytes[2] = (uint8_t)pixel.b;
}

static inline uint32_t pixel_hex(struct pixel pixel)
{
    return (uint32_t)(pixel.r << 16 | pixel.g << 8 | pixel.b);
}

/* Scatters keys made from pixel_hex() over a table of 2^bits slots. */
static inline uint32_t pixel_hash(uint32_t key, int bits)
{
    return key * 0x9E3779B1U >> (32 - bits);
}

static inline struct pixel pixel_add(struct pixel a, struct pixel b)
{
    return (struct pixel){a.r + b.r, a.g + b.g, a.b + b.b};
}

static inline struct pixel pixel_sub(struct pixel a, struct pixel b)
{
    return (struct pixel){a.r - b.r, a.g - b.g, a.b - b.b};
}

static inline struct pixel pixel_scale(struct pixel a, int times, int over)
{
    return (struct pixel){a.r * times / over, a.g * times / over, a.b * times / over};
}

static inline struct pixel pixel_clamp(struct pixel a, int low, int high)
{
    return (struct pixel){clampi(a.r, low, high), clampi(a.g, low, high), clampi(a.b, low, high)};
}

static inline int pixel_dot(struct pixel a, struct pixel b)
{
    return a.r * b.r + a.g * b.g + a.b * b.b;
}

/* The squared distance, which is what PSNR adds up. */
static inline int pixel_error(struct pixel a, struct pixel b)
{
    return pixel_dot(pixel_sub(a, b), pixel_sub(a, b));
}

static inline int pixel_step_of_byte(int byte, int steps)
{
    return (byte * steps + 127) / 255;
}

static inline int pixel_byte_of_step(int step, int steps)
{
    return (step * 255 + steps / 2) / steps;
}

#endif
