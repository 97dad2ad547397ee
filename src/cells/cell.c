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
