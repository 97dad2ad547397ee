/* The ways in which a glyph set can divide a cell into two areas. */
#ifndef CELLS_SPLIT_H
#define CELLS_SPLIT_H

#include "cells/fitter.h"

enum { SPLITS_MOST = 32 };

struct split {
    uint32_t glyphs[2]; /* the one that inks the part, and the one that inks the rest; or 0 */
    float area;         /* of the part, as a share of the cell */
    struct rgb sum;     /* the mean colour of the part times its area */
};

/* Those that are worth trying on a patch. Returns their number. */
int splits_find(enum glyphs glyphs, const struct patch *patch, struct split splits[SPLITS_MOST]);

#endif
