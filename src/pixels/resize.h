/* An image at another size, through a tent filter: bilinear when it grows, and an average when it
 * shrinks. */
#ifndef PIXELS_RESIZE_H
#define PIXELS_RESIZE_H

#include "base/image.h"

/* Fills `to`, which has its size already. False when memory is short. */
bool resize_image(const struct image *from, const struct image *to);

#endif
