/* Character art as HTML and SVG. */
#ifndef CELLS_MARKUP_H
#define CELLS_MARKUP_H

#include "base/buffer.h"
#include "cells/cell.h"

/* The title may be any text. */
void markup_html(const struct cells *cells, const char *title, struct buffer *out);
void markup_svg(const struct cells *cells, const char *title, struct buffer *out);

/* libcaca's own exporters, "html" or "svg", for cells of sixteen colours. */
void markup_by_caca(const struct cells *cells, const char *format, struct buffer *out);

#endif
