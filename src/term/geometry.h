/* Places and sizes on a terminal. Cells are counted from 0, from the top left. */
#ifndef TERM_GEOMETRY_H
#define TERM_GEOMETRY_H

#include <stdbool.h>

struct position {
    int column, row;
};

struct area {
    int left, top, columns, rows;
};

/* In pixels. */
struct extent {
    int width, height;
};

static inline bool area_holds(struct area area, int column, int row)
{
    return column >= area.left && column < area.left + area.columns && row >= area.top &&
           row < area.top + area.rows;
}

#endif
