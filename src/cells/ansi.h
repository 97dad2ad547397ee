/* From cells to the bytes that a terminal takes. */
#ifndef CELLS_ANSI_H
#define CELLS_ANSI_H

#include "base/buffer.h"
#include "cells/cell.h"

/* What the terminal will draw the next character with. */
struct pen {
    uint32_t fg, bg;
    unsigned attributes;
};

/* The pen after "ESC [ m". */
#define PEN_RESET ((struct pen){.fg = INK_DEFAULT, .bg = INK_DEFAULT})

/* Adds one cell, with only those changes of pen that it needs. */
void ansi_add_cell(struct buffer *out, struct pen *pen, const struct cell *cell);

/* Adds all the cells, each row ending with the pen reset and a newline. */
void ansi_add_rows(struct buffer *out, const struct cells *cells);

/* How many bytes that comes to. */
size_t ansi_count_bytes(const struct cells *cells);

#endif
