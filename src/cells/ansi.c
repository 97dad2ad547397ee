#include "cells/ansi.h"

#include "base/number.h"
#include "base/utf8.h"

enum { FOREGROUND = 30, BACKGROUND = 40, LONGEST_CELL = 72 };

static char *put_code(char *out, uint32_t code)
{
    out = number_put_unsigned(out, code);
    *out++ = ';';
    return out;
}

static char *put_ink(char *out, uint32_t plane, uint32_t ink)
{
    const uint32_t index = ink & 255;
    if (ink & (INK_DEFAULT | INK_UNKNOWN))
        return put_code(out, plane + 9);
    if ((ink & INK_INDEXED) && index < 16)
        return put_code(out, plane + (index < 8 ? index : 60 + index - 8));
    out = put_code(put_code(out, plane + 8), ink & INK_INDEXED ? 5 : 2);
    if (!(ink & INK_INDEXED))
        out = put_code(put_code(out, ink >> 16), ink >> 8 & 255);
    return put_code(out, index);
}

void ansi_add_cell(struct buffer *out, struct pen *pen, const struct cell *cell)
{
    char bytes[LONGEST_CELL] = "\033[";
    char *const codes = bytes + 2;
    char *end = codes;
    if (cell->attributes != pen->attributes) {
        end = put_code(end, 0); /* a VT100 can turn attributes off in no other way */
        if (cell->attributes & CELL_BOLD)
            end = put_code(end, 1);
        if (cell->attributes & CELL_REVERSE)
            end = put_code(end, 7);
        *pen = PEN_RESET;
        pen->attributes = cell->attributes;
    }
    if (cell->fg != pen->fg && cell_shows_fg(cell)) {
        end = put_ink(end, FOREGROUND, cell->fg);
        pen->fg = cell->fg;
    }
    if (cell->bg != pen->bg) {
        end = put_ink(end, BACKGROUND, cell->bg);
        pen->bg = cell->bg;
    }
    if (end > codes)
        end[-1] = 'm';
    else
        end = bytes;
    end += utf8_encode(cell->glyph, end);
    buffer_add(out, bytes, (size_t)(end - bytes));
}

void ansi_add_rows(struct buffer *out, const struct cells *cells)
{
    for (int row = 0; row < cells->rows; row++) {
        struct pen pen = PEN_RESET;
        for (int column = 0; column < cells->columns; column++)
            ansi_add_cell(out, &pen, cells_at(cells, column, row));
        const bool is_reset = pen.fg == INK_DEFAULT && pen.bg == INK_DEFAULT && !pen.attributes;
        buffer_add_text(out, is_reset ? "\n" : "\033[0m\n");
    }
}

size_t ansi_count_bytes(const struct cells *cells)
{
    struct buffer text = {0};
    ansi_add_rows(&text, cells);
    const size_t bytes = text.length;
    buffer_deinit(&text);
    return bytes;
}
