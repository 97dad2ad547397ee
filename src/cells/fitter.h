/* What the fitters of the different glyph sets share. */
#ifndef CELLS_FITTER_H
#define CELLS_FITTER_H

#include "cells/inkset.h"

enum { PATCH_SIDE = 8, ASCII_SIDE = 4, ASCII_GLYPHS = 95 };

/* The part of the image under one cell, on as many samples as its glyph set can use. */
struct patch {
    int columns, rows;
    struct rgb samples[PATCH_SIDE][PATCH_SIDE];
    struct rgb mean;
};

/* How much ink each printable character puts in each part of its cell; the densest averages 1. */
struct ascii_shapes {
    float cover[ASCII_GLYPHS][ASCII_SIDE][ASCII_SIDE];
    float mean[ASCII_GLYPHS];
};

struct fitter {
    struct fit_style style;
    struct inkset inkset;
    float black, white; /* the luminances that nearly all of the picture lies between */
    struct ascii_shapes ascii;
};

/* What one cell hands on to the next in its row. */
struct fit_pen {
    uint32_t fg, bg;
    struct rgb carried; /* the error in the mean colour, where a palette could not match it */
    int column, row;
};

/* Where a colour lies between the picture's black and white, from 0 to 1. */
static inline float fitter_tone(const struct fitter *fitter, struct rgb color)
{
    return saturate((rgb_luminance(color) - fitter->black) / (fitter->white - fitter->black));
}

/* mosaic.c: glyphs that split a cell into two areas. */
struct cell mosaic_fit(const struct fitter *fitter, const struct patch *patch, struct fit_pen *pen);

/* stipple.c: glyphs that put a little ink on a ground. */
struct cell stipple_fit(const struct fitter *fitter, const struct patch *patch,
                        struct fit_pen *pen);

/* ramp.c: letters that mix two inks of a small palette. */
struct cell ramp_fit(const struct fitter *fitter, const struct patch *patch, struct fit_pen *pen);

/* caca.c. Its dither needs sixteen colours for both sides of a cell, or more, or none. */
bool caca_measure_ascii(struct ascii_shapes *shapes, struct error *error);
bool caca_fit(const struct image *image, enum depth depth, struct cells *cells,
              struct error *error);

#endif
