/* A tile as a DEC sixel image, with a palette of its own. */
#ifndef PIXELS_SIXEL_H
#define PIXELS_SIXEL_H

#include "base/buffer.h"
#include "pixels/tile.h"

enum { SIXEL_MAX_COLORS = 1024, SIXEL_BAND = 6 /* rows of pixels */ };

/* Appends one whole sequence, which paints every pixel of the tile and no other. It uses at most
 * `colors` registers, from 2 up, and fewer where more would not show. */
void sixel_add(struct buffer *out, const struct image *image, struct tile tile, int colors);

#endif
