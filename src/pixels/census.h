/* The colours of a tile, counted into a few thousand samples from which to choose a palette. */
#ifndef PIXELS_CENSUS_H
#define PIXELS_CENSUS_H

#include "pixels/calm.h"
#include "pixels/palette.h"

struct census {
    struct palette_sample *samples; /* the caller frees them */
    int count;
};

/* False when memory is short. */
bool census_take(struct census *census, const struct image *image, struct tile tile,
                 const struct calm_span *spans);

#endif
