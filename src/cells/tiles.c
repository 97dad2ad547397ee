/* Unicode numbers sextants and octants in the order of their patterns, but skips each pattern that
 * some other character already had. */
#include "cells/tiles.h"

#include <assert.h>

struct skipped {
    uint8_t pattern;
    uint32_t glyph;
};

struct numbering {
    uint32_t first;
    const struct skipped *skipped; /* in order, from the empty pattern to the full one */
};

static const uint16_t quadrants[] = {
    ' ',    0x2598, 0x259D, 0x2580, 0x2596, 0x258C, 0x259E, 0x259B,
    0x2597, 0x259A, 0x2590, 0x259C, 0x2584, 0x2599, 0x259F, 0x2588,
};

static const struct skipped not_sextants[] = {{0, ' '}, {21, 0x258C}, {42, 0x2590}, {63, 0x2588}};

static const struct skipped not_octants[] = {
    {0x00, ' '},    {0x01, 0},      {0x02, 0},      {0x03, 0x1FB82}, {0x05, 0x2598}, {0x0A, 0x259D},
    {0x0F, 0x2580}, {0x14, 0},      {0x28, 0},      {0x3F, 0x1FB85}, {0x40, 0},      {0x50, 0x2596},
    {0x55, 0x258C}, {0x5A, 0x259E}, {0x5F, 0x259B}, {0x80, 0},       {0xA0, 0x2597}, {0xA5, 0x259A},
    {0xAA, 0x2590}, {0xAF, 0x259C}, {0xC0, 0x2582}, {0xF0, 0x2584},  {0xF5, 0x2599}, {0xFA, 0x259F},
    {0xFC, 0x2586}, {0xFF, 0x2588},
};

static const struct numbering numberings[] = {
    [SEXTANT_ROWS] = {0x1FB00, not_sextants},
    [OCTANT_ROWS] = {0x1CD00, not_octants},
};

uint32_t tiles_glyph(struct tiles tiles)
{
    assert(tiles.rows >= QUADRANT_ROWS && tiles.rows <= OCTANT_ROWS);
    assert(tiles.pattern < 1U << 2 * tiles.rows);
    if (tiles.rows == QUADRANT_ROWS)
        return quadrants[tiles.pattern];
    const struct numbering *numbering = &numberings[tiles.rows];
    unsigned before = 0;
    while (numbering->skipped[before].pattern < tiles.pattern)
        before++;
    return numbering->skipped[before].pattern == tiles.pattern
               ? numbering->skipped[before].glyph
               : numbering->first + tiles.pattern - before;
}

static bool find_pattern(uint32_t glyph, const struct numbering *numbering, unsigned full,
                         unsigned *pattern)
{
    uint32_t place = glyph - numbering->first;
    for (const struct skipped *skipped = numbering->skipped;; skipped++) {
        if (skipped->glyph == glyph) {
            *pattern = skipped->pattern;
            return true;
        }
        place += skipped->pattern <= place;
        if (skipped->pattern == full)
            break;
    }
    *pattern = place;
    return glyph >= numbering->first && place < full;
}

bool tiles_of_glyph(uint32_t glyph, struct tiles *tiles)
{
    for (*tiles = (struct tiles){QUADRANT_ROWS}; tiles->pattern < 16; tiles->pattern++)
        if (quadrants[tiles->pattern] == glyph)
            return true;
    for (tiles->rows = SEXTANT_ROWS; glyph && tiles->rows <= OCTANT_ROWS; tiles->rows++)
        if (find_pattern(glyph, &numberings[tiles->rows], (1U << 2 * tiles->rows) - 1,
                         &tiles->pattern))
            return true;
    return false;
}
