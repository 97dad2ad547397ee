/* Dialogs. One is open at a time, and it gets all the keys. */
#ifndef TUI_DIALOG_H
#define TUI_DIALOG_H

#include "tui/session.h"

struct dialog_kind {
    size_t state_size; /* the state starts as zeros */

    void (*draw)(struct session *session, void *state);

    /* Returns false to close the dialog. */
    bool (*handle)(struct session *session, void *state, const struct event *event);

    /* These may be NULL. open() may close it again. exported() takes the worker's outcome, and
     * returns false to close. */
    void (*open)(struct session *session, void *state);
    bool (*exported)(struct session *session, void *state);
    void (*close)(void *state);
};

extern const struct dialog_kind resume_dialog, value_dialog, help_dialog, export_dialog,
    open_dialog, entry_dialog;

/* Closes any other first. */
void dialog_open(struct session *session, const struct dialog_kind *kind);
void dialog_close(struct session *session);

/* A framed pane in the middle of the screen, shrunk to fit, with its keys in its bottom edge. */
struct pane dialog_pane(struct session *session, int columns, int rows, const char *title,
                        const char *keys);

/* The same at a given place. */
struct pane dialog_pane_at(struct session *session, struct area area, const char *title,
                           const char *keys);

/* Shows an error, if there is one, in some rows of a dialog. */
void dialog_error(const struct pane *pane, int top, int rows, const struct error *error);

static inline bool event_is_key(const struct event *event, uint32_t key)
{
    return event->kind == EVENT_KEY && event->key == key;
}

/* A list that scrolls, with one item chosen. */
struct chooser {
    int count, chosen, first;
    struct area area; /* on the screen, as it was last drawn */
};

/* Moves the choice for the arrows, the page keys, the wheel and a click. True if it was one. */
bool chooser_handle(struct chooser *chooser, const struct event *event);

typedef const char *chooser_label(const void *context, int index);
void chooser_draw(struct chooser *chooser, const struct pane *pane, struct area area,
                  chooser_label *label, const void *context);

#endif
