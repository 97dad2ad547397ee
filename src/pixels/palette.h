/* A few colours that stand well for many, and a quick search for the nearest of them.
 *
 * The colours are chosen by splitting the cluster that gains most, again and again, and are then
 * moved to the means of the samples nearest to them (Lloyd's algorithm). */
#ifndef PIXELS_PALETTE_H
#define PIXELS_PALETTE_H

#include <stdbool.h>

#include "pixels/pixel.h"

enum { PALETTE_MAX_COLORS = 1024, PALETTE_GROUP = 16 };

/* Some pixels of nearly one colour. */
struct palette_sample {
    float color[3];
    float weight; /* what its error is multiplied by */
    float count;  /* what the price of a bit is multiplied by */
};

/* Prices are in squared error: a colour is added only if it removes more than it costs. */
struct palette_terms {
    int colors; /* the most */
    int steps;  /* of the scale that the colours must lie on */
    float color_price;
    float bit_price; /* for each pixel that must now tell two colours apart */
};

/* Colours side by side, so that one vector instruction measures many. */
struct palette_group {
    int32_t r[PALETTE_GROUP], g[PALETTE_GROUP], b[PALETTE_GROUP], base[PALETTE_GROUP];
    int darkest, lightest; /* of r + g + b */
};

/* Too large for a thread's stack. */
struct palette {
    int count;
    struct pixel colors[PALETTE_MAX_COLORS]; /* all different, from dark to light */
    float mean_error;                        /* squared, of the samples, by weight */
    int group_count;
    struct palette_group groups[PALETTE_MAX_COLORS / PALETTE_GROUP];
    uint8_t group_of_sum[3 * 255 + 1];
};

/* Reorders the samples, of which there must be some. False when memory is short. */
bool palette_choose(struct palette *palette, struct palette_sample *samples, int count,
                    struct palette_terms terms);

/* The place of the nearest colour; of equals, the first. */
int palette_nearest(const struct palette *palette, struct pixel pixel);

#endif
