#include "cells/inkset.h"

static const float lightness_emphasis = 0.3F;

static const uint32_t vga[INK_BASIC] = {
    0x000000, 0xAA0000, 0x00AA00, 0xAA5500, 0x0000AA, 0xAA00AA, 0x00AAAA, 0xAAAAAA,
    0x555555, 0xFF5555, 0x55FF55, 0xFFFF55, 0x5555FF, 0xFF55FF, 0x55FFFF, 0xFFFFFF,
};

struct inkset inkset_of(struct fit_style style)
{
    struct inkset inkset = {.depth = style.depth};
    if (style.depth != DEPTH_16 && style.depth != DEPTH_8)
        return inkset;
    inkset.counts[SIDE_FG] = style.depth == DEPTH_16 ? INK_BASIC : INK_DIM;
    inkset.counts[SIDE_BG] = style.console ? INK_DIM : inkset.counts[SIDE_FG];
    /* Dots and drawn characters show lightness by how many there are, and leave hue to the ink. */
    if (style.glyphs != GLYPHS_BRAILLE && style.glyphs != GLYPHS_TONES)
        inkset.emphasis = lightness_emphasis;
    for (uint32_t i = 0; i < INK_BASIC; i++)
        inkset.colors[i] =
            inkset_weigh(&inkset, ink_color(style.console ? vga[i] : INK_INDEXED | i));
    return inkset;
}

uint32_t inkset_nearest(const struct inkset *inkset, enum side side, struct rgb color)
{
    if (!inkset_is_small(inkset))
        return ink_nearest(inkset->depth, color);
    int best = 0;
    float least = INFINITY;
    for (int i = 0; i < inkset->counts[side]; i++) {
        const float distance = ink_distance(color, inkset->colors[i]);
        best = distance < least ? i : best;
        least = minf(distance, least);
    }
    return INK_INDEXED | (uint32_t)best;
}
