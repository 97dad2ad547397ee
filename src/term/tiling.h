/* A picture in pixels, on its way to the terminal. A draft goes whole, as large as the link has
 * room for. A finished picture goes tile by tile from the middle out, so that a key is never kept
 * waiting behind it. Only what is about to be sent is encoded. */
#ifndef TERM_TILING_H
#define TERM_TILING_H

#include "cells/cell.h"
#include "term/layers.h"

/* What the link can take. */
struct room {
    size_t limit; /* the length that the buffer may reach */
    double rate;  /* in bytes a second */
    bool idle;    /* all that was sent has been answered */
};

struct tiling {
    struct graphics graphics;
    struct layers layers;
    struct image image; /* without pixels while the picture is in cells */
    struct area area;   /* of the picture, from the top left */
    bool draft;
    bool whole_due; /* the next write must cover it all */

    /* For each pixel of a draft, as lately measured. */
    double kitty_bytes, sixel_bytes, sixel_seconds;
};

void tiling_init(struct tiling *tiling);
void tiling_deinit(struct tiling *tiling);

/* Takes over the image. Only a draft may be smaller than its cells. */
void tiling_set(struct tiling *tiling, struct image *image, int columns, int rows, bool draft);

/* Copies an image, of the size of an area, into a picture that covers `whole` and is made of such
 * parts. Only that area is sent again. */
void tiling_patch(struct tiling *tiling, struct area whole, const struct image *image,
                  struct area area);

void tiling_drop(struct tiling *tiling);

/* Call when the terminal has lost its pixels. */
void tiling_forget(struct tiling *tiling);

/* How long a draft of an area would hold up the link or the key loop, where 1 is as long as is
 * bearable. kitty can scale a small one, so it is never too long. */
double tiling_draft_burden(const struct tiling *tiling, const struct graphics *graphics,
                           struct area area, double rate);

/* Whether all that is to be sent would go at once. */
bool tiling_fits(struct tiling *tiling, const struct cells *panels, struct room room);

/* Adds what there is room and time for. True if nothing is left. */
bool tiling_add(struct tiling *tiling, const struct cells *panels, struct room room,
                struct buffer *out);

#endif
