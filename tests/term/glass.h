/* The pixels of the test terminal, as its protocols describe them.
 *
 * kitty's images lie over the text until they are deleted. A sixel takes the place of text, so it
 * is kept as a mark in each cell that it covers. */
#ifndef TESTS_TERM_GLASS_H
#define TESTS_TERM_GLASS_H

#include "support/terminal.h"

#include "term/geometry.h"

enum { GLASS_MAX_IMAGES = 4096, GLASS_SIXEL_MARK = 0xA4 };

struct glass {
    struct glass_image {
        long id;
        struct image image;
    } images[GLASS_MAX_IMAGES];
    struct glass_place {
        long id, z;
        struct area area;
        int left, top, width, height; /* of the image's pixels */
    } places[GLASS_MAX_IMAGES];
    int image_count, place_count;
    int sent, wrapped;   /* images in all, and sequences in tmux's passthrough */
    struct extent sixel; /* the largest so far */
    struct buffer keys, payload;
};

extern struct glass glass;

/* Opens a terminal that has pixels. */
void glass_open(const char *command, int columns, int rows, enum manner manner);

/* How many cells of an area show pixels. */
int glass_covered(struct area area);

/* Whether kitty's images show exactly this picture from the top left, each at its own size. */
bool glass_shows(const struct image *picture);

#endif
