/* An image at another size, through a tent filter: bilinear when it grows, and an average when it
 * shrinks. */
#ifndef PIXELS_RESIZE_H
#define PIXELS_RESIZE_H

#include "base/image.h"

/* Makes a new image. False, with nothing to release, when memory is short. */
bool resize_image(const struct image *from, int width, int height, struct image *to);

/* False, with the image as it was, when memory is short. */
bool resize_in_place(struct image *image, int width, int height);

#endif
