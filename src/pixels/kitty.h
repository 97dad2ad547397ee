/* A tile as an image in kitty's graphics protocol. The terminal is asked for no answer, and the
 * cursor stays where it is. */
#ifndef PIXELS_KITTY_H
#define PIXELS_KITTY_H

#include "base/buffer.h"
#include "pixels/tile.h"

enum { KITTY_EXACT = 0, KITTY_MAX_COLORS = 256 };

struct kitty_place {
    uint32_t id;       /* 0 for none */
    int columns, rows; /* the cells to stretch it over; 0 for its own size */
    int32_t z;
    int part;    /* tells apart the places of one image, from 1; else 0 */
    bool hidden; /* it is only sent, for parts of it to be shown later */
};

/* Appends the sequences that send a tile and show it at the cursor. `colors` is KITTY_EXACT, or
 * the most that its palette may have, from 2 up; it has fewer where more would not show. */
void kitty_add(struct buffer *out, const struct image *image, struct tile tile, int colors,
               struct kitty_place place);

/* For an image that has been sent, these append the sequences that show a part of it at the cursor,
 * hide it wherever it is shown, and free its memory. */
void kitty_add_part(struct buffer *out, struct tile part, struct kitty_place place);
void kitty_add_hide(struct buffer *out, uint32_t id);
void kitty_add_delete(struct buffer *out, uint32_t id);

#endif
