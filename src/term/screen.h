/* What the terminal shows, what it should show, and the bytes that turn one into the other. */
#ifndef TERM_SCREEN_H
#define TERM_SCREEN_H

#include "cells/ansi.h"

struct screen {
    struct cells shown;
    struct cells
        panels; /* the menu and dialogs; a cell with an unknown bg lets the picture through */
    struct cells picture; /* from the top left; it may be of any size */
    struct cell blank;    /* where there is neither */
    struct pen pen;
    int column, row; /* of the cursor; the row is -1 if that is not known */
    int next_row;    /* of the picture: a change too large for one write goes on from here */
    bool behind;     /* the last write could not hold it all */
};

bool screen_resize(struct screen *screen, int columns, int rows, struct error *error);
void screen_deinit(struct screen *screen);

/* After this, everything is sent again. */
void screen_forget(struct screen *screen);

/* Takes over the cells. */
void screen_set_picture(struct screen *screen, struct cells *picture);

/* Adds all that has changed in the panels. */
void screen_add_panels(struct screen *screen, struct buffer *out);

/* Adds what has changed in the picture, until the buffer is about `limit` long. */
void screen_add_picture(struct screen *screen, size_t limit, struct buffer *out);

#endif
