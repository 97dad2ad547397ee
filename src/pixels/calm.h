/* The calm parts of a tile, such as its sky, where a few colours would show as bands.
 *
 * Each row is cut into spans of eight pixels. A span whose pixels hardly differ is given one
 * colour, which is dithered from row to row but not along the row. The eye averages the rows, and
 * the encoders still get long runs. The dither depends on the place in the image alone, so tiles
 * meet without a seam. */
#ifndef PIXELS_CALM_H
#define PIXELS_CALM_H

#include "pixels/tile.h"

enum { CALM_SPAN = 8 };

struct calm_span {
    uint8_t color[3];
    bool is_calm; /* else it has no colour */
};

/* The spans in a row. The last may be short. */
static inline int calm_spans_across(struct tile tile)
{
    return (tile.width + CALM_SPAN - 1) / CALM_SPAN;
}

/* The spans of a tile row by row, with colours on a scale of `steps`. The caller frees them. NULL
 * when memory is short. */
struct calm_span *calm_find(const struct image *image, struct tile tile, int steps);

#endif
