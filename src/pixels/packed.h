/* A tile packed as a PNG in memory, with nothing but its pixels, to be sent and not kept. */
#ifndef PIXELS_PACKED_H
#define PIXELS_PACKED_H

#include "base/buffer.h"
#include "pixels/tile.h"

/* Lossless, and made for speed. */
void packed_add_exact(struct buffer *out, const struct image *image, struct tile tile);

/* With a palette of at most `colors`, up to 256, and made for size. */
void packed_add_indexed(struct buffer *out, const struct image *image, struct tile tile,
                        int colors);

#endif
