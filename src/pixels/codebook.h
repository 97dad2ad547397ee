/* A palette: a few colours that stand well for many, and a quick search for the nearest of them.
 *
 * The colours are chosen by splitting the cluster that gains most, again and again, and are then
 * moved to the means of the samples nearest to them (Lloyd's algorithm). */
#ifndef PIXELS_CODEBOOK_H
#define PIXELS_CODEBOOK_H

#include <stdbool.h>

#include "pixels/pixel.h"

enum { CODEBOOK_MAX_COLORS = 1024, CODEBOOK_GROUP = 16 };

/* Some pixels of nearly one colour. */
struct codebook_sample {
    float color[3];
    float weight; /* what its error is multiplied by */
    float count;  /* what the price of a bit is multiplied by */
};

/* Prices are in squared error: a colour is added only if it removes more than it costs. */
struct codebook_terms {
    int colors; /* the most */
    int steps;  /* of the scale that the colours must lie on */
    float color_price;
    float bit_price; /* for each pixel that must now tell two colours apart */
};

/* Colours side by side, so that one vector instruction measures many. */
struct codebook_group {
    int32_t r[CODEBOOK_GROUP], g[CODEBOOK_GROUP], b[CODEBOOK_GROUP], base[CODEBOOK_GROUP];
    int darkest, lightest; /* of r + g + b */
};

/* Too large for a thread's stack. */
struct codebook {
    int count;
    struct pixel colors[CODEBOOK_MAX_COLORS]; /* all different, from dark to light */
    float mean_error;                         /* squared, of the samples, by weight */
    int group_count;
    struct codebook_group groups[CODEBOOK_MAX_COLORS / CODEBOOK_GROUP];
    uint8_t group_of_sum[3 * 255 + 1];
};

/* Reorders the samples, of which there must be some. False when memory is short. */
bool codebook_choose(struct codebook *book, struct codebook_sample *samples, int count,
                     struct codebook_terms terms);

/* The place of the nearest colour; of equals, the first. */
int codebook_nearest(const struct codebook *book, struct pixel pixel);

#endif
