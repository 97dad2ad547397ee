/* A list that scrolls, with one item chosen. */
#ifndef TUI_CHOOSER_H
#define TUI_CHOOSER_H

#include "term/input.h"
#include "tui/overlay.h"

struct chooser {
    int count, chosen, first;
    struct area area; /* on the screen, as it was last drawn */
};

/* Moves the choice for the arrows, the page keys, the wheel and a click. True if it was one. */
bool chooser_handle(struct chooser *chooser, const struct event *event);

/* Whether an event takes the chosen item: Enter, or a click on it. Ask before chooser_handle(). */
bool chooser_is_taken(const struct chooser *chooser, const struct event *event);

/* Scrolls to the chosen item, and notes where the list is. */
void chooser_place(struct chooser *chooser, const struct pane *pane, struct area area);

/* Says where the choice stands, as in "3 of 12", in the top edge of a dialog. */
void chooser_draw_count(const struct chooser *chooser, const struct pane *pane);

typedef const char *chooser_label(const void *context, int index);

/* Places it, and draws each item as one text. */
void chooser_draw(struct chooser *chooser, const struct pane *pane, struct area area,
                  chooser_label *label, const void *context);

#endif
