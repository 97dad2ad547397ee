/* A picture drawn in printable ASCII, as a person would draw it: from what its marks say is there,
 * and not from its brightness. Things are outlined and left mostly empty, each matter has its own
 * hand, and colour is added last, so the drawing reads without it. */
#ifndef SKETCH_SKETCH_H
#define SKETCH_SKETCH_H

#include "base/marks.h"
#include "cells/fit.h"

/* The image and the marks are of one size, and have so many pixels to each of the cells. A picture
 * with no things in it is given in tones. */
bool sketch_draw(const struct image *image, const struct marks *marks, struct fit_style style,
                 struct cells *cells, struct job *job);

#endif
