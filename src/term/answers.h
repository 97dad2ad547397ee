/* What a terminal is asked, and what it has said.
 *
 * There are two rounds. The first asks who it is, in sequences that any terminal swallows. Only one
 * that answers is asked the second, and then only what its kind can take. */
#ifndef TERM_ANSWERS_H
#define TERM_ANSWERS_H

#include "base/buffer.h"
#include "term/geometry.h"

/* The cursor's place is asked for at these moments, and answered in this order. */
enum moment {
    POSITION_START,
    POSITION_AFTER_BLOCK,   /* which shows how wide a block is */
    POSITION_AFTER_STRINGS, /* which shows whether they were printed */
    POSITION_OUTSIDE,       /* in the terminal that shows tmux */
    POSITION_COUNT,
};

struct answers {
    char version[64];    /* XTVERSION */
    char attributes[32]; /* DA2 */
    bool true_color, kitty, sixel;
    int block_width;                           /* in cells; 0 if it did not say */
    int registers;                             /* of sixel; likewise */
    struct extent largest_sixel, cell, window; /* likewise */
    struct position positions[POSITION_COUNT];
    int positions_asked, positions_heard;
};

enum topic {
    TOPIC_WIDTH = 1 << 0,
    TOPIC_COLOR = 1 << 1,
    TOPIC_KITTY = 1 << 2,
    TOPIC_SIZES = 1 << 3,
    TOPIC_OUTSIDE = 1 << 4,
};

/* These add a round's questions, the last of which nearly every terminal answers. The second leaves
 * the cursor where it was, and may print from there on: see answers_printed(). */
void answers_ask_identity(struct answers *answers, struct buffer *out);
void answers_ask_details(struct answers *answers, unsigned topics, struct buffer *out);

/* Takes in a reply, without its ESC. True if it ends a round. */
bool answers_hear(struct answers *answers, const char *reply);

/* The columns that the second round printed on; 0 if that is not known. */
int answers_printed(const struct answers *answers);

#endif
