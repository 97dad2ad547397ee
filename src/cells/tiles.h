/* Unicode's blocks. Quadrants, sextants and octants divide a cell into equal tiles, two across.
 * A pattern has one bit for each tile, in reading order from the lowest. */
#ifndef CELLS_TILES_H
#define CELLS_TILES_H

#include <stdbool.h>
#include <stdint.h>

/* Between the upper and the right half lie the bars, by eighths: from the bottom up to the full
 * block, then shrinking to the left. */
enum {
    UPPER_HALF = 0x2580,
    LOWER_HALF = 0x2584,
    FULL_BLOCK = 0x2588,
    RIGHT_HALF = 0x2590,
    LIGHT_SHADE = 0x2591,
    MEDIUM_SHADE = 0x2592,
    DARK_SHADE = 0x2593,
};

enum { QUADRANT_ROWS = 2, SEXTANT_ROWS = 3, OCTANT_ROWS = 4, TILES_MOST = 2 * OCTANT_ROWS };

struct tiles {
    int rows;
    unsigned pattern;
};

/* 0 for the six octant patterns that Unicode has only among other symbols, which a terminal may not
 * draw although it draws the rest. The inverse of each has a glyph. */
uint32_t tiles_glyph(struct tiles tiles);

/* False if tiles_glyph() gives no such glyph. Otherwise the fewest rows that it can be drawn on. */
bool tiles_of_glyph(uint32_t glyph, struct tiles *tiles);

#endif
