/* A text that is being typed, with the editing keys of a shell. */
#ifndef TUI_EDITOR_H
#define TUI_EDITOR_H

#include "term/input.h"
#include "tui/overlay.h"

enum { EDITOR_MAX_BYTES = 16384 };

struct editor {
    char text[EDITOR_MAX_BYTES];
    char killed[EDITOR_MAX_BYTES]; /* by the last Ctrl-U, K or W, for Ctrl-Y to bring back */
    size_t cursor;                 /* in bytes */
    bool offered;                  /* the text is a suggestion, which typing replaces */
    bool lines;                    /* it has numbered lines, and a semicolon starts a new one */
    bool line_pasted; /* the last event was a pasted line break, which has yet to show */
    int fault;        /* the character that is shown as a mistake, from 1; else 0 */
};

void editor_set(struct editor *editor, const char *text, bool offered);

/* Puts the cursor on a character, counted from 1. */
void editor_point_at(struct editor *editor, int position);

/* True if the event was one for an editor. Up and Down are, unless they would leave the text. */
bool editor_handle(struct editor *editor, const struct event *event);

/* The rows that all of the text takes in an area so wide. */
int editor_rows(const struct editor *editor, const struct pane *pane, int columns);

/* The text runs on from row to row of the area, and scrolls to keep the cursor in it. Numbered
 * lines are rules, and break between their words or modules. */
void editor_draw(const struct editor *editor, const struct pane *pane, struct area area,
                 bool focused);

#endif
