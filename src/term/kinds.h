/* The terminals that are known by name, and what each does that no question would reveal. */
#ifndef TERM_KINDS_H
#define TERM_KINDS_H

#include "cells/ink.h"

enum trait {
    TRAIT_PRINTS_STRINGS = 1 << 0, /* DCS and APC end up on its screen or in its title */
    TRAIT_NO_MORE_COLORS = 1 << 1, /* COLORTERM there is some other terminal's */
    TRAIT_SMALL_FONT = 1 << 2,     /* of the blocks, only the halves are sure to be there */
    TRAIT_CONSOLE = 1 << 3,     /* eight backgrounds, bright ink only by bold, and no sure blocks */
    TRAIT_GO_BETWEEN = 1 << 4,  /* it answers for itself, and another terminal draws */
    TRAIT_PASSTHROUGH = 1 << 5, /* it hands on what is wrapped in DCS tmux; */
    TRAIT_NO_PIXELS = 1 << 6,   /* it would drop them, or print them as text */
    TRAIT_SIXEL_FIRST = 1 << 7, /* its kitty graphics are known to be incomplete */
    TRAIT_SIXEL_SPILLS = 1 << 8, /* onto the row and the column after the image */
};

/* The three marks are shell patterns, and any may be NULL. */
struct kind {
    const char *name;
    const char *version;    /* its answer to XTVERSION */
    const char *attributes; /* its answer to DA2 */
    const char *term;       /* a value of TERM that only it would set */
    enum depth depth;       /* that it has at least; AUTO if nothing is known */
    unsigned traits;
    const char *octants_since; /* the first version that draws them itself */
};

/* Goes by the terminal's answers, and by the environment if they are empty or say nothing. Never
 * NULL: a terminal that is not known has no name. */
const struct kind *kind_find(const char *version, const char *attributes);

bool kind_draws_octants(const struct kind *kind, const char *version);

#endif
