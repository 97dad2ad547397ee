#include "cells/palette.h"

static const float lightness_emphasis = 0.3F;

static const uint32_t vga[INK_BASIC] = {
    0x000000, 0xAA0000, 0x00AA00, 0xAA5500, 0x0000AA, 0xAA00AA, 0x00AAAA, 0xAAAAAA,
    0x555555, 0xFF5555, 0x55FF55, 0xFFFF55, 0x5555FF, 0xFF55FF, 0x55FFFF, 0xFFFFFF,
};

struct palette palette_of(struct fit_style style)
{
    struct palette palette = {.depth = style.depth};
    if (style.depth != DEPTH_16 && style.depth != DEPTH_8)
        return palette;
    palette.counts[SIDE_FG] = style.depth == DEPTH_16 ? INK_BASIC : INK_DIM;
    palette.counts[SIDE_BG] = style.console ? INK_DIM : palette.counts[SIDE_FG];
    /* Dots and drawn characters show lightness by how many there are, and leave hue to the ink. */
    if (style.glyphs != GLYPHS_BRAILLE && style.glyphs != GLYPHS_ASCII)
        palette.emphasis = lightness_emphasis;
    for (uint32_t i = 0; i < INK_BASIC; i++)
        palette.colors[i] =
            palette_weigh(&palette, ink_color(style.console ? vga[i] : INK_INDEXED | i));
    return palette;
}

uint32_t palette_nearest(const struct palette *palette, enum side side, struct rgb color)
{
    if (!palette_is_small(palette))
        return ink_nearest(palette->depth, color);
    int best = 0;
    float least = INFINITY;
    for (int i = 0; i < palette->counts[side]; i++) {
        const float distance = ink_distance(color, palette->colors[i]);
        best = distance < least ? i : best;
        least = minf(distance, least);
    }
    return INK_INDEXED | (uint32_t)best;
}
