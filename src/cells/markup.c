#include "cells/markup.h"

#include "base/utf8.h"
#include "cells/ink.h"

enum { CELL_WIDTH = 8, CELL_HEIGHT = 16 };

#define FONT "'DejaVu Sans Mono',Menlo,Consolas,monospace"

static uint32_t foreground(const struct cell *cell)
{
    return cell->fg & (INK_DEFAULT | INK_UNKNOWN) ? 0xE5E5E5 : ink_hex(cell->fg);
}

static uint32_t background(const struct cell *cell)
{
    return cell->bg & INK_DEFAULT ? 0 : ink_hex(cell->bg);
}

static void add_escaped(struct buffer *out, uint32_t code)
{
    if (code == '<' || code == '>' || code == '&')
        buffer_printf(out, "&#%u;", code);
    else
        buffer_add_char(out, code);
}

static void add_title(struct buffer *out, const char *title)
{
    buffer_add_text(out, "<title>");
    while (*title)
        add_escaped(out, utf8_next(&title));
    buffer_add_text(out, "</title>\n");
}

/* The end of the run of cells that have the same inks as the one at `column`. */
static int run_end(const struct cells *cells, int column, int row)
{
    const struct cell *first = cells_at(cells, column, row);
    while (++column < cells->columns && cells_at(cells, column, row)->bg == first->bg &&
           cells_at(cells, column, row)->fg == first->fg)
        continue;
    return column;
}

void markup_html(const struct cells *cells, const char *title, struct buffer *out)
{
    buffer_add_text(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n");
    add_title(out, title);
    buffer_add_text(out,
                    "<style>body{background:#000}pre{font:13.3px/16px " FONT "}"
                    "span{display:inline-block;height:16px;vertical-align:top}</style>\n<pre>\n");
    for (int row = 0; row < cells->rows; row++) {
        for (int column = 0; column < cells->columns;) {
            const struct cell *first = cells_at(cells, column, row);
            buffer_printf(out, "<span style=\"color:#%06x;background:#%06x\">", foreground(first),
                          background(first));
            for (const int end = run_end(cells, column, row); column < end; column++)
                add_escaped(out, cells_at(cells, column, row)->glyph);
            buffer_add_text(out, "</span>");
        }
        buffer_add_text(out, "\n");
    }
    buffer_add_text(out, "</pre>\n</html>\n");
}

static void add_box(struct buffer *out, int x, int y, int width, int height)
{
    buffer_printf(out, "M%d %dh%dv%dh%dz", x, y, width, height, -width);
}

/* Blocks are drawn as shapes: no font is sure to make them meet. False for any other glyph. */
static bool add_block(struct buffer *out, const struct cell *cell, int x, int y)
{
    static const uint8_t quadrants_from_2596[] = {4, 8, 1, 13, 9, 7, 11, 2, 6, 14};
    const int n = (int)cell->glyph - 0x2580;
    if (n < 0 || n > 0x1F || n == 0x14 || n == 0x15)
        return false;
    const bool shade = n >= 0x11 && n <= 0x13;
    buffer_printf(out, "<path fill=\"#%06x\"", foreground(cell));
    if (shade)
        buffer_printf(out, " opacity=\".%d\"", (n - 0x10) * 25);
    buffer_add_text(out, " d=\"");
    if (shade || (n >= 8 && n < 0x10)) {
        add_box(out, x, y, shade ? CELL_WIDTH : 0x10 - n, CELL_HEIGHT);
    } else if (n >= 1 && n < 8) {
        add_box(out, x, y + CELL_HEIGHT - 2 * n, CELL_WIDTH, 2 * n);
    } else {
        const int bits = n == 0 ? 3 : n == 0x10 ? 10 : quadrants_from_2596[n - 0x16];
        for (int i = 0; i < 4; i++)
            if (bits >> i & 1)
                add_box(out, x + i % 2 * CELL_WIDTH / 2, y + i / 2 * CELL_HEIGHT / 2,
                        CELL_WIDTH / 2, CELL_HEIGHT / 2);
    }
    buffer_add_text(out, "\"/>");
    return true;
}

static void add_svg_glyph(struct buffer *out, const struct cell *cell, int x, int y)
{
    if (cell->glyph == ' ' || add_block(out, cell, x, y))
        return;
    buffer_printf(out, "<text x=\"%d\" y=\"%d\" fill=\"#%06x\">", x, y + CELL_HEIGHT * 3 / 4,
                  foreground(cell));
    add_escaped(out, cell->glyph);
    buffer_add_text(out, "</text>");
}

void markup_svg(const struct cells *cells, const char *title, struct buffer *out)
{
    const int width = cells->columns * CELL_WIDTH;
    const int height = cells->rows * CELL_HEIGHT;
    buffer_printf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                  "viewBox=\"0 0 %d %d\" "
                  "font-family=\"" FONT "\" font-size=\"13.3\" shape-rendering=\"crispEdges\">\n",
                  width, height, width, height);
    add_title(out, title);
    for (int row = 0; row < cells->rows; row++) {
        for (int column = 0; column < cells->columns;) {
            const int end = run_end(cells, column, row);
            buffer_printf(out, "<path fill=\"#%06x\" d=\"",
                          background(cells_at(cells, column, row)));
            add_box(out, column * CELL_WIDTH, row * CELL_HEIGHT, (end - column) * CELL_WIDTH,
                    CELL_HEIGHT);
            buffer_add_text(out, "\"/>");
            for (; column < end; column++)
                add_svg_glyph(out, cells_at(cells, column, row), column * CELL_WIDTH,
                              row * CELL_HEIGHT);
        }
        buffer_add_text(out, "\n");
    }
    buffer_add_text(out, "</svg>\n");
}
