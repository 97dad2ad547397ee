#include "cells/cell.h"

#include <stdlib.h>

bool cells_init(struct cells *cells, int columns, int rows, struct error *error)
{
    const size_t count = (size_t)columns * (size_t)rows;
    *cells = (struct cells){.cells = malloc((count + 1) * sizeof *cells->cells)};
    if (!cells->cells)
        return error_memory(error);
    cells->columns = columns;
    cells->rows = rows;
    for (size_t i = 0; i < count; i++)
        cells->cells[i] = (struct cell){.glyph = ' ', .fg = INK_DEFAULT, .bg = INK_DEFAULT};
    return true;
}

void cells_deinit(struct cells *cells)
{
    free(cells->cells);
    *cells = (struct cells){0};
}

static bool is_bright(uint32_t ink)
{
    return ink >= (INK_INDEXED | INK_DIM) && ink < (INK_INDEXED | INK_BASIC);
}

struct cell cell_for_console(struct cell cell)
{
    /* The console brightens the glyph after it has exchanged the inks, so they are exchanged here.
     */
    if ((cell.attributes & CELL_REVERSE) && (cell.fg & cell.bg & INK_INDEXED))
        cell = (struct cell){cell.glyph, cell.bg, cell.fg, cell.attributes ^ CELL_REVERSE};
    if (is_bright(cell.fg)) {
        cell.fg -= INK_DIM;
        cell.attributes |= CELL_BOLD;
    }
    if (is_bright(cell.bg)) {
        cell.bg -= INK_DIM;
        if (cell.bg == cell.fg)
            cell.attributes |= CELL_BOLD;
    }
    return cell;
}
