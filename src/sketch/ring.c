/* Circles of any size, for the sun, the moon and snowballs. */
#include <stdlib.h>

#include "sketch/sheet.h"

/* A cell is about twice as high as it is wide. */
static int half_width(int rows, int down)
{
    const double y = (2.0 * down + 1 - rows) / rows;
    return (int)(rows * sqrt(1 - y * y) + 0.3);
}

static int smallest_ring(int rows, int across, int down)
{
    static const char *const shapes[][2] = {{"##o##"}, {"#.-.#", "(___)"}};
    const char *row = shapes[rows - 1][down];
    return abs(across) > 2 || row[across + 2] == '#' ? 0 : (unsigned char)row[across + 2];
}

/* The end of a row that is `step` wider than the one beyond it. */
static int side_glyph(int rows, int down, int step, bool left)
{
    const bool upper = 2 * down < rows;
    if (step > 1 && (down == 0 || down == rows - 1 || rows > 5))
        return upper ? '.' : "'`"[left];
    if (abs(2 * down + 1 - rows) <= rows / 4)
        return left ? '(' : ')';
    return upper == left ? '/' : '\\';
}

int ring_glyph(int rows, int across, int down)
{
    if (down < 0 || down >= rows)
        return 0;
    if (rows <= 2)
        return smallest_ring(rows, across, down);
    const bool upper = 2 * down < rows;
    const bool is_cap = down == 0 || down == rows - 1;
    const int half = half_width(rows, down);
    const int inside = is_cap ? -1 : mini(half_width(rows, upper ? down - 1 : down + 1), half - 1);
    if (abs(across) > half)
        return 0;
    if (abs(across) == half)
        return side_glyph(rows, down, half - inside, across < 0);
    if (abs(across) <= inside)
        return ' ';

    /* Where a row is much wider than the one beyond it, the line runs level for a while. */
    if (is_cap || abs(across) > inside + 1)
        return '-';
    return upper ? '\'' : '.';
}
