/* Dialogs. One is open at a time, and it gets all the keys. */
#ifndef TUI_DIALOG_H
#define TUI_DIALOG_H

#include "tui/session.h"

struct dialog_kind {
    size_t state_size; /* the state starts as zeros */

    void (*draw)(struct session *session, void *state); /* NULL only if it is bare */

    /* Returns false to close the dialog. */
    bool (*handle)(struct session *session, void *state, const struct event *event);

    /* The rest may be NULL or false. open() may close it again. */
    void (*open)(struct session *session, void *state);
    void (*close)(void *state);

    /* The columns that it takes at the right, in place of the menu. The picture has the others. */
    int (*side)(const struct session *session);

    /* Its keys, as pane_hints() takes them, to fill the status line. */
    const char *(*keys)(const void *state);

    /* Is called at each turn of the key loop, and returns when to be called again at the latest. */
    double (*advance)(struct session *session, void *state);

    /* Takes the outcome of a dialog_order(), and returns false to close. */
    bool (*receive)(struct session *session, void *state);

    /* May change each picture of the scene before it is shown. */
    void (*retouch)(struct session *session, void *state, struct picture *picture);

    bool paints; /* the scene is not drawn: the dialog fills its place with thumbnails */
    bool bare;   /* the picture has the status line's row too, but for messages */
};

extern const struct dialog_kind resume_dialog, value_dialog, choice_dialog, rules_dialog,
    find_dialog, help_dialog, export_dialog, open_dialog, entry_dialog, gallery_dialog, show_dialog;

/* Closes any other first. */
void dialog_open(struct session *session, const struct dialog_kind *kind);
void dialog_close(struct session *session);

/* Sets an idle worker going on its order, for the open dialog to receive. */
void dialog_order(struct session *session);

/* A side() for a dialog that stands where the menu does, or over all if there is no room for it. */
int dialog_side_of_menu(const struct session *session);

/* And for one that has no use for either. */
int dialog_side_none(const struct session *session);

/* The middle of the screen, shrunk to fit. */
struct area dialog_area(const struct session *session, int columns, int rows);

/* A framed pane there, with any keys in its bottom edge. */
struct pane dialog_pane(struct session *session, int columns, int rows, const char *title,
                        const char *keys);

/* The same at a given place. */
struct pane dialog_pane_at(struct session *session, struct area area, const char *title,
                           const char *keys);

/* Shows an error, if there is one, in some rows of a dialog. */
void dialog_error(const struct pane *pane, int top, int rows, const struct error *error);

#endif
