/* A zlib stream (RFC 1950 and 1951) made with a Huffman code and runs of zeros, and no search for
 * other repeats. On the differences between neighbouring pixels, that is about as small as zlib's
 * own quickest settings, and several times as fast. */
#ifndef PIXELS_HUFFMAN_H
#define PIXELS_HUFFMAN_H

#include "base/buffer.h"

void huffman_add(struct buffer *out, const uint8_t *bytes, size_t length);

#endif
