#include "cells/markup.h"

#include "base/utf8.h"
#include "cells/ink.h"
#include "cells/tiles.h"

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

/* Sextants and octants, which few fonts have. */
static bool is_rare(uint32_t glyph, struct tiles *tiles)
{
    return glyph > 0xFFFF && tiles_of_glyph(glyph, tiles);
}

/* A class that paints the tiles behind the character, as one gradient for each column. */
static void add_tile_class(struct buffer *out, struct tiles tiles)
{
    buffer_printf(out, ".t%d-%u{background:", tiles.rows, tiles.pattern);
    for (int column = 0; column < 2; column++) {
        buffer_add_text(out, "linear-gradient(");
        for (int row = 0; row < tiles.rows; row++)
            buffer_printf(out, "%s%s 0 %d%%", row ? "," : "",
                          tiles.pattern >> (2 * row + column) & 1 ? "currentColor" : "#0000",
                          100 * (row + 1) / tiles.rows);
        buffer_add_text(out, column ? ") 100%/50% no-repeat}\n" : ") 0/50% no-repeat,");
    }
}

static void add_tile_classes(struct buffer *out, const struct cells *cells)
{
    bool added[OCTANT_ROWS + 1][1 << TILES_MOST] = {0};
    bool any = false;
    for (int i = 0; i < cells->columns * cells->rows; i++) {
        struct tiles tiles;
        if (is_rare(cells->cells[i].glyph, &tiles) && !added[tiles.rows][tiles.pattern]) {
            add_tile_class(out, tiles);
            any = added[tiles.rows][tiles.pattern] = true;
        }
    }
    if (any)
        buffer_add_text(out, "i{display:inline-block;width:1ch;height:16px;vertical-align:top;"
                             "overflow:hidden;-webkit-text-fill-color:#0000}");
}

static void add_html_glyph(struct buffer *out, uint32_t glyph)
{
    struct tiles tiles;
    const bool rare = is_rare(glyph, &tiles);
    if (rare)
        buffer_printf(out, "<i class=\"t%d-%u\">", tiles.rows, tiles.pattern);
    add_escaped(out, glyph);
    if (rare)
        buffer_add_text(out, "</i>");
}

void markup_html(const struct cells *cells, const char *title, struct buffer *out)
{
    buffer_add_text(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n");
    add_title(out, title);
    buffer_add_text(out, "<style>body{background:#000}pre{font:13.3px/16px " FONT "}"
                         "span{display:inline-block;height:16px;vertical-align:top}");
    add_tile_classes(out, cells);
    buffer_add_text(out, "</style>\n<pre>\n");
    for (int row = 0; row < cells->rows; row++) {
        for (int column = 0; column < cells->columns;) {
            const struct cell *first = cells_at(cells, column, row);
            buffer_printf(out, "<span style=\"color:#%06x;background:#%06x\">", foreground(first),
                          background(first));
            for (const int end = run_end(cells, column, row); column < end; column++)
                add_html_glyph(out, cells_at(cells, column, row)->glyph);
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

static void add_tiles(struct buffer *out, struct tiles tiles, int x, int y)
{
    for (int i = 0; i < 2 * tiles.rows; i++) {
        const int top = i / 2 * CELL_HEIGHT / tiles.rows;
        const int bottom = (i / 2 + 1) * CELL_HEIGHT / tiles.rows;
        if (tiles.pattern >> i & 1)
            add_box(out, x + i % 2 * CELL_WIDTH / 2, y + top, CELL_WIDTH / 2, bottom - top);
    }
}

/* Blocks are drawn as shapes: no font is sure to make them meet. False for any other glyph. */
static bool add_block(struct buffer *out, const struct cell *cell, int x, int y)
{
    const int n = (int)cell->glyph - UPPER_HALF;
    const bool bar = cell->glyph > UPPER_HALF && cell->glyph < RIGHT_HALF;
    const bool shade = cell->glyph >= LIGHT_SHADE && cell->glyph <= DARK_SHADE;
    struct tiles tiles = {0};
    if (n < 0 || !(bar || shade || tiles_of_glyph(cell->glyph, &tiles)))
        return false;
    buffer_printf(out, "<path fill=\"#%06x\"", foreground(cell));
    if (shade)
        buffer_printf(out, " opacity=\".%u\"", (cell->glyph - LIGHT_SHADE + 1) * 25);
    buffer_add_text(out, " d=\"");
    if (shade)
        add_box(out, x, y, CELL_WIDTH, CELL_HEIGHT);
    else if (bar && cell->glyph < FULL_BLOCK)
        add_box(out, x, y + CELL_HEIGHT - 2 * n, CELL_WIDTH, 2 * n);
    else if (bar)
        add_box(out, x, y, RIGHT_HALF - (int)cell->glyph, CELL_HEIGHT);
    else
        add_tiles(out, tiles, x, y);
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
