/* The state of the explorer, and the ways in which its parts may change it. */
#ifndef TUI_SESSION_H
#define TUI_SESSION_H

#include "app/source.h"
#include "app/state.h"
#include "term/link.h"
#include "term/screen.h"
#include "tui/flight.h"
#include "tui/history.h"
#include "tui/overlay.h"
#include "tui/worker.h"

/* What each scene keeps while another is shown. */
struct tab {
    struct settings settings;
    struct settings opened; /* from a file, for reset to go back to; else its scene is NULL */
    struct history history;
    int cursor; /* the chosen parameter */
    int scroll; /* the menu's first row */
};

/* What the last picture was of. */
struct shown {
    struct settings settings, resolved; /* the scene is NULL before the first */
    struct report report;
};

/* The order that the worker last had for the screen, and what should follow it. */
struct schedule {
    struct settings settings; /* a NULL scene has the picture made afresh */
    struct art art;
    struct graphics graphics;
    enum art_quality quality;
    struct art_pace cell_pace, pixel_pace;
    bool in_pixels; /* and not in cells */
    bool awaited;   /* the worker has the order */
    int lit;        /* as in a view */
    double changed_at;
    bool failed;   /* so an error in the status line lasts only until a picture is made */
    bool complete; /* nothing better can be made of these settings */
};

/* The scenes as they were last seen, and the file that keeps them. */
struct keeper {
    struct state state;
    char name[STATE_MAX_NAME]; /* empty until there is a change to keep */
    double written_at;
    bool due, unwritten; /* a change has yet to be tried, or to be written */
    bool complained;
    bool resumed;  /* the work in hand came from the newest file */
    bool offering; /* there is earlier work to resume, and none has been done since */
};

struct dialog {
    const struct dialog_kind *kind; /* NULL when none is open */
    void *state;
    const struct dialog_kind *next; /* to open when this one closes */
    uint32_t passed_key;            /* to press when this one closes */

    /* Settings of its own to be drawn in place of the scene's, or NULL. They are kept nowhere. */
    struct settings *preview;
    bool animating; /* they will soon change again, so drafts will do */
    bool awaits;    /* the worker has an order of its own */
};

struct pointer {
    enum { POINTER_UP, POINTER_PRESSED, POINTER_DRAGGING, POINTER_SLIDING } state;
    int column, row;
};

struct session {
    struct link link;
    struct overlay overlay;
    struct screen screen;
    struct worker worker;
    struct schedule schedule;
    struct shown shown;
    struct keeper keeper;

    struct tab tabs[STATE_MAX_SCENES];
    struct tab *tab;
    struct source *source; /* the file last opened */
    int width, height;     /* of the last exported image */
    const struct format *format;

    struct art terminal; /* its size */
    struct area picture, menu;
    bool menu_hidden;
    struct dialog dialog;
    int gallery_page; /* that was last open, from 1; else 0 */
    struct pointer pointer;
    struct error message;       /* for the status line: good news if its kind is ERROR_NONE */
    double message_stays_until; /* even if keys are pressed */

    bool playing;
    double steered_until; /* time also passes for a moment after each steering key */
    double ticked_at;
    struct flight flight;
    const void *gesture; /* what made the last change, if more of it is the same step of undo */
    bool quitting;
};

/* Returns the settings, after keeping them for undo. Changes that share a `gesture` other than
 * NULL, with no other between them, are one step. */
struct settings *session_change(struct session *session, const void *gesture);

/* The same, to adopt settings of any scene. `opened` says that they are from a file. */
void session_adopt(struct session *session, const struct settings *settings, bool opened);

/* The same for a change of one parameter. A run of changes to it is one step of undo. A preset is a
 * step by itself, and says what it is, or what it has replaced. */
void session_edit(struct session *session, const struct param *param,
                  const struct settings *edited);

/* If values that the user had changed have been replaced since `before`, says so. */
void session_mention_loss(struct session *session, const struct settings *before);

/* Undoes some steps if they are below 0, and else redoes them; and says what that changed. */
void session_travel(struct session *session, int steps);

/* Keeps a picture among the favourites, and says where. */
void session_keep(struct session *session, const struct settings *settings);

/* Sends a command to the user's clipboard, and says so. */
void session_copy(struct session *session, const char *command);

/* What the picture is to show: a dialog's preview, or else the scene's settings. */
struct settings *session_pictured(struct session *session);

/* Whether the user has changed a parameter from what `plain`, its preset, has. */
bool session_is_changed(const struct settings *settings, const struct settings *plain,
                        const struct param *param);

/* Sets every scene, with nothing kept for undo. */
void session_take_state(struct session *session, const struct state *state);

void session_show_scene(struct session *session, const struct scene *scene);

/* False, with a word in the status line, for a parameter that is worked out from others. */
bool session_may_edit(struct session *session, const struct param *param);

/* Moves a parameter by some steps. One that is `auto` starts from the value that it stands for. */
void session_step(struct session *session, const struct param *param, int steps);

/* The values with each `auto` filled in, as far as the last picture tells; else as they are. */
const struct settings *session_resolved(const struct session *session);

/* The report of the last picture if it was of this scene; otherwise an empty one. */
const struct report *session_report(const struct session *session);

void session_say(struct session *session, const char *format, ...) PRINTF_LIKE(2, 3);

/* The picture as it should be drawn now. */
struct art session_art(const struct session *session);

/* How the terminal can be sent pixels, and how it is to be. Each protocol may be PIXELS_OFF. */
struct graphics session_graphics_found(const struct session *session);
struct graphics session_graphics(const struct session *session);

#endif
