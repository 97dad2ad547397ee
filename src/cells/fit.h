/* From an image to character cells.
 *
 * Each cell gets the glyph and two inks with the least error + lambda * bytes, where keeping an ink
 * that the cell before it used costs no bytes. Error is the mean over the cell of the squared
 * differences of red, green and blue, each on a scale of 255. */
#ifndef CELLS_FIT_H
#define CELLS_FIT_H

#include "base/image.h"
#include "base/job.h"
#include "cells/ink.h"

enum glyphs {
    GLYPHS_AUTO,
    GLYPHS_BLOCKS,
    GLYPHS_HALF,
    GLYPHS_SEXTANT,
    GLYPHS_OCTANT,
    GLYPHS_BRAILLE,
    GLYPHS_ASCII, /* drawn from marks by sketch/; any other set is fitted to the image */
    GLYPHS_TONES,
    GLYPHS_CACA
};

/* In the order of the enum, ending with NULL. */
extern const char *const glyphs_names[];

/* The lambda at which the bytes saved do not show. */
#define FIT_FINE_LAMBDA 0.33F

struct fit_style {
    enum glyphs glyphs; /* neither is AUTO */
    enum depth depth;
    float lambda;
    bool console; /* sixteen colours are the Linux console's: VGA's, and only eight as grounds */
    bool narrow;  /* no character whose East Asian width is Ambiguous may be used */
};

/* The image, of any size, is stretched over the cells. No glyph gets the colour of its ground.
 * Cells for the console are as cell_for_console() leaves them. */
bool fit_image(const struct image *image, struct fit_style style, struct cells *cells,
               struct job *job);

#endif
