/* A tile reduced to a palette of its own, in a way that suits both protocols: a pixel repeats its
 * neighbour's colour when that is nearly as good as the best, since repeats take few bytes. */
#ifndef PIXELS_INDEXED_H
#define PIXELS_INDEXED_H

#include "pixels/palette.h"
#include "pixels/tile.h"

struct indexed_terms {
    struct palette_terms palette;
    int slack; /* the squared error that a repeat may add */
};

struct indexed {
    int width, height;
    struct palette *palette;
    uint16_t *places; /* in the palette, row by row */
};

/* False, with nothing to release, when memory is short. */
bool indexed_init(struct indexed *indexed, const struct image *image, struct tile tile,
                  struct indexed_terms terms);
void indexed_deinit(struct indexed *indexed);

static inline uint16_t *indexed_row(const struct indexed *indexed, int y)
{
    return indexed->places + (ptrdiff_t)y * indexed->width;
}

#endif
