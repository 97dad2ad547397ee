/* Which image shows on each cell of the terminal, and which of kitty's images no cell shows any
 * more. Each new image lies over the older ones, so those can be freed at leisure and nothing
 * flickers.
 *
 * kitty's images lie over the text too, since few terminals draw them well beneath it. So where a
 * panel stands they are cropped, which takes no pixels, and nor does showing them again. */
#ifndef TERM_LAYERS_H
#define TERM_LAYERS_H

#include "base/array.h"
#include "cells/cell.h"
#include "term/graphics.h"

/* How well a cell shows the picture that is wanted now. */
enum grade { GRADE_STALE, GRADE_GOOD, GRADE_EXACT };

struct spot {
    uint32_t id; /* of the image on top; 0 for none */
    enum grade grade;
};

struct layer {
    uint32_t id;
    int32_t z;
    struct area area;
    struct extent size; /* of the image, which is stretched over the area */
    uint64_t holes;     /* a hash of the cells that it is cropped from; 0 for none */
};

struct layers {
    int columns, rows;
    struct spot *spots;
    ARRAY(struct layer) kept; /* by the terminal, oldest first */
    uint32_t made;
};

/* After either of these no cell shows an image, so all that were kept can be freed. */
bool layers_resize(struct layers *layers, int columns, int rows, struct error *error);
void layers_forget(struct layers *layers);

void layers_deinit(struct layers *layers);

static inline struct spot *layers_at(const struct layers *layers, int column, int row)
{
    return &layers->spots[(ptrdiff_t)row * layers->columns + column];
}

/* Among the panels' cells, one with an unknown bg lets the picture through. */
static inline bool panels_cover(const struct cells *panels, int column, int row)
{
    return cells_at(panels, column, row)->bg != INK_UNKNOWN;
}

/* Gives a placement the id and the depth of the next image. */
void layers_name(const struct layers *layers, struct placement *placement);

/* Notes that the placement was sent. */
void layers_add(struct layers *layers, const struct graphics *graphics,
                const struct placement *placement, enum grade grade);

/* Crops the images anew where the panels have changed. */
void layers_add_crops(struct layers *layers, const struct graphics *graphics,
                      const struct cells *panels, struct buffer *out);

/* Frees hidden images until the buffer is about `limit` long. True if none is left. */
bool layers_add_deletes(struct layers *layers, const struct graphics *graphics, size_t limit,
                        struct buffer *out);

#endif
