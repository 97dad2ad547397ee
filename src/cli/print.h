/* --print: one picture on standard output, in pixels or in cells, with the cursor left below it. */
#ifndef CLI_PRINT_H
#define CLI_PRINT_H

#include "app/export.h"
#include "cli/options.h"
#include "term/graphics.h"

struct printer {
    struct art art;
    struct graphics graphics;
    int screen_rows; /* 0 unless it goes to a terminal */
    bool mid_row;    /* there is text before the cursor */
    bool exact;      /* the terminal is near, so bytes cost little */
};

/* The size of character art: as the options have it, else the terminal's, else 80x24. */
struct art print_size(const struct options *options);

/* Asks the terminal what it can show, if there is one and the options leave anything to ask. */
void print_prepare(struct printer *printer, const struct options *options);

bool print_pixels(const struct printer *printer, const struct export *export, struct job *job);

#endif
