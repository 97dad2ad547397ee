/* The inks that a style may use, and how they look.
 *
 * Of 8 or 16 colours, none is close to most of a picture, and it is lightness that keeps a shape
 * legible when its hue is wrong. So such a palette has a scale of its own, on which lightness
 * counts for more: a colour goes through palette_weigh() before it is compared with an ink. */
#ifndef CELLS_PALETTE_H
#define CELLS_PALETTE_H

#include "cells/fit.h"

enum side { SIDE_FG, SIDE_BG };

struct palette {
    enum depth depth;
    int counts[2];  /* how many of `colors` each side may have; 0 when there are many, or none */
    float emphasis; /* the share of its lightness that is added to a colour */
    struct rgb colors[INK_BASIC];
};

struct palette palette_of(struct fit_style style);

static inline bool palette_is_small(const struct palette *palette)
{
    return palette->counts[SIDE_FG] > 0;
}

static inline bool palette_allows(const struct palette *palette, enum side side, uint32_t ink)
{
    return !palette_is_small(palette) || (int)(ink & 255) < palette->counts[side];
}

static inline struct rgb palette_color(const struct palette *palette, uint32_t ink)
{
    return palette_is_small(palette) ? palette->colors[ink % INK_BASIC] : ink_color(ink);
}

static inline struct rgb palette_weigh(const struct palette *palette, struct rgb color)
{
    return rgb_step(color, (struct rgb){1, 1, 1}, palette->emphasis * rgb_luminance(color));
}

uint32_t palette_nearest(const struct palette *palette, enum side side, struct rgb color);

#endif
