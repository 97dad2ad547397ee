/* The inks that a style may use, and how they look.
 *
 * Of 8 or 16 colours, none is close to most of a picture, and it is lightness that keeps a shape
 * legible when its hue is wrong. So such a palette has a scale of its own, on which lightness
 * counts for more: a colour goes through inkset_weigh() before it is compared with an ink. */
#ifndef CELLS_INKSET_H
#define CELLS_INKSET_H

#include "cells/fit.h"

enum side { SIDE_FG, SIDE_BG };

struct inkset {
    enum depth depth;
    int counts[2];  /* how many of `colors` each side may have; 0 when there are many, or none */
    float emphasis; /* the share of its lightness that is added to a colour */
    struct rgb colors[INK_BASIC];
};

struct inkset inkset_of(struct fit_style style);

static inline bool inkset_is_small(const struct inkset *inkset)
{
    return inkset->counts[SIDE_FG] > 0;
}

static inline bool inkset_allows(const struct inkset *inkset, enum side side, uint32_t ink)
{
    return !inkset_is_small(inkset) || (int)(ink & 255) < inkset->counts[side];
}

static inline struct rgb inkset_color(const struct inkset *inkset, uint32_t ink)
{
    return inkset_is_small(inkset) ? inkset->colors[ink % INK_BASIC] : ink_color(ink);
}

static inline struct rgb inkset_weigh(const struct inkset *inkset, struct rgb color)
{
    return rgb_step(color, (struct rgb){1, 1, 1}, inkset->emphasis * rgb_luminance(color));
}

uint32_t inkset_nearest(const struct inkset *inkset, enum side side, struct rgb color);

#endif
