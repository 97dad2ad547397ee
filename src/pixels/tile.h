/* A rectangle of an image, in pixels from its top left. It is never empty, and lies within the
 * image. */
#ifndef PIXELS_TILE_H
#define PIXELS_TILE_H

#include "base/image.h"

struct tile {
    int left, top, width, height;
};

static inline struct tile tile_of_image(const struct image *image)
{
    return (struct tile){0, 0, image->width, image->height};
}

static inline size_t tile_area(struct tile tile)
{
    return (size_t)tile.width * (size_t)tile.height;
}

static inline bool tile_is_within(struct tile tile, const struct image *image)
{
    return tile.width > 0 && tile.height > 0 && tile.left >= 0 && tile.top >= 0 &&
           tile.width <= image->width - tile.left && tile.height <= image->height - tile.top;
}

/* The first pixel of the tile's own row `y`. */
static inline const uint8_t *tile_row(struct tile tile, const struct image *image, int y)
{
    return image_row(image, tile.top + y) + (ptrdiff_t)3 * tile.left;
}

#endif
