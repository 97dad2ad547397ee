/* Character cells: a glyph and two inks each, in rows from the top. */
#ifndef CELLS_CELL_H
#define CELLS_CELL_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { CELLS_MAX_SIDE = 1000 };

/* An ink is 0xRRGGBB, or one of these. */
enum {
    INK_INDEXED = 1 << 24, /* plus a number of the terminal's palette */
    INK_DEFAULT = 1 << 25, /* whatever the terminal's own colour is */
    INK_UNKNOWN = 1 << 26,
};

/* The colours that every palette starts with: eight dim ones, then a bright version of each. */
enum { INK_DIM = 8, INK_BASIC = 16 };

enum cell_attribute { CELL_BOLD = 1, CELL_REVERSE = 2 };

struct cell {
    uint32_t glyph; /* Unicode; 0 for the right half of a wide character */
    uint32_t fg, bg;
    unsigned attributes;
};

struct cells {
    int columns, rows;
    struct cell *cells;
};

/* Spaces in the default inks. */
bool cells_init(struct cells *cells, int columns, int rows, struct error *error);
void cells_deinit(struct cells *cells);

static inline struct cell *cells_at(const struct cells *cells, int column, int row)
{
    return &cells->cells[(ptrdiff_t)row * cells->columns + column];
}

/* A cell of sixteen colours as the Linux console can show it: its ground is dim, and a bright
 * foreground is a dim one in bold. A glyph that could be seen still can. */
struct cell cell_for_console(struct cell cell);

static inline bool cell_shows_fg(const struct cell *cell)
{
    return cell->glyph != ' ' || (cell->attributes & CELL_REVERSE);
}

static inline bool cell_looks_like(const struct cell *a, const struct cell *b)
{
    return a->glyph == b->glyph && a->bg == b->bg && a->attributes == b->attributes &&
           (a->fg == b->fg || !cell_shows_fg(a));
}

#endif
