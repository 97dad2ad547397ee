/* The colours of a tile, counted into a few thousand samples from which to choose a palette. */
#ifndef PIXELS_CENSUS_H
#define PIXELS_CENSUS_H

#include "pixels/codebook.h"
#include "pixels/survey.h"

struct census {
    struct codebook_sample *samples;
    int count;
};

/* For a palette on a scale of `steps`. False when memory is short. */
bool census_init(struct census *census, const struct survey *survey, int steps);
void census_deinit(struct census *census);

#endif
