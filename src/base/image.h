/* A finished picture: rows from the top, three sRGB bytes a pixel, no padding. */
#ifndef BASE_IMAGE_H
#define BASE_IMAGE_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { IMAGE_MAX_SIDE = 32768 };

struct image {
    int width, height;
    uint8_t *pixels;
};

/* The pixels are left unset. */
bool image_init(struct image *image, int width, int height, struct error *error);
void image_deinit(struct image *image);

static inline uint8_t *image_row(const struct image *image, int y)
{
    return image->pixels + (size_t)y * (size_t)image->width * 3;
}

/* Sets a pixel to 0xRRGGBB. */
static inline void image_set(const struct image *image, int x, int y, uint32_t hex)
{
    for (int k = 0; k < 3; k++)
        image_row(image, y)[3 * x + k] = (uint8_t)(hex >> (16 - 8 * k));
}

#endif
