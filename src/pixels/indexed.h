/* A tile reduced to a palette of its own, in a way that both protocols can send in few bytes.
 *
 * A busy pixel repeats a neighbour's colour when that is nearly as good as the best. A calm span
 * takes one colour, and passes its error to the span below. The eye averages the rows, so a sky has
 * no bands and tiles have no seams, and yet the rows are made of long runs. */
#ifndef PIXELS_INDEXED_H
#define PIXELS_INDEXED_H

#include "pixels/codebook.h"
#include "pixels/tile.h"

struct indexed_terms {
    struct codebook_terms palette;
    float slack;      /* the error that a repeat may add, over the palette's mean error */
    int stripe_limit; /* calm rows that differ by more luma than this are woven together */
};

struct indexed {
    int width, height;
    struct codebook *palette;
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
