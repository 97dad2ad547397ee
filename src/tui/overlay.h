/* Curses windows for the menu and the dialogs.
 *
 * Curses' colour pairs cannot carry the picture, and two writers would corrupt one screen. So its
 * own output goes nowhere: it stacks the windows, and the result is read back as cells. Windows
 * last for one composition. */
#ifndef TUI_OVERLAY_H
#define TUI_OVERLAY_H

#include <stdio.h>

#include "term/capabilities.h"

enum style {
    STYLE_HOLE, /* the picture shows through */
    STYLE_PLAIN,
    STYLE_DIM,
    STYLE_RULE,
    STYLE_HEADING,
    STYLE_VALUE,
    STYLE_ACCENT,
    STYLE_CHOSEN,
    STYLE_CHOSEN_DIM,
    STYLE_BAR,
    STYLE_BAR_STRONG,
    STYLE_FIELD,
    STYLE_FIELD_DIM,
    STYLE_CURSOR,
    STYLE_ERROR,
    STYLE_COUNT,
};

enum { OVERLAY_MAX_PANES = 8, OVERLAY_MAX_PAIRS = 64, OVERLAY_MAX_BUTTONS = 96 };

/* A place on the screen where a click stands for a key. */
struct hotspot {
    struct area area;
    uint32_t key;
};

struct overlay {
    FILE *nowhere;
    void *curses;
    void *panels[OVERLAY_MAX_PANES];
    int pane_count;
    struct cell pairs[OVERLAY_MAX_PAIRS]; /* the styles, then this composition's swatches */
    int pair_count;
    struct hotspot buttons[OVERLAY_MAX_BUTTONS]; /* they last until the next composition */
    int button_count;
    enum depth depth;
    bool console, unicode;
};

/* Writing outside a pane, or to one that there was no room for, does nothing. */
struct pane {
    struct overlay *overlay;
    void *window;
    struct area area;
};

bool overlay_init(struct overlay *overlay, const struct capabilities *capabilities,
                  struct error *error);
void overlay_deinit(struct overlay *overlay);

/* The key that terminfo gives a sequence, or 0. */
uint32_t overlay_look_up_key(const char *sequence);

void overlay_begin(struct overlay *overlay, int columns, int rows, struct fit_style style,
                   bool unicode);

/* A window over those before it, filled with a style. */
struct pane overlay_add_pane(struct overlay *overlay, struct area area, enum style style);

/* Cells that no pane covers get an unknown bg. */
void overlay_finish(struct overlay *overlay, struct cells *cells);

/* The key of the button at a place, or 0. */
uint32_t overlay_button_at(const struct overlay *overlay, int column, int row);

/* The columns that a character takes. What cannot be shown is one question mark. */
int overlay_char_width(const struct overlay *overlay, uint32_t code);

/* These write at a column and a row of the pane, and return the column after. */
int pane_char(const struct pane *pane, int x, int y, enum style style, uint32_t code);
int pane_repeat(const struct pane *pane, int x, int y, int count, enum style style, uint32_t code);

/* A text wider than `room` is cut, and ends in a mark that says so. */
int pane_text(const struct pane *pane, int x, int y, int room, enum style style, const char *text);

/* One character or another, as the terminal has them. */
uint32_t pane_either(const struct pane *pane, uint32_t unicode, uint32_t ascii);

void pane_fill(const struct pane *pane, struct area area, enum style style);

/* Makes the columns from `x` to before `end` a button. */
void pane_button(const struct pane *pane, int x, int end, int y, uint32_t key);

/* Hints such as "Enter sets it, Esc cancels", on the bar or off it. Each starts with a key, and is
 * a button for it. Those that would reach past `end` are left out. */
int pane_hints(const struct pane *pane, int x, int y, int end, bool on_bar, const char *hints);

/* A line across the pane, within a margin, that starts with a title if that is not empty. */
void pane_rule(const struct pane *pane, int y, int margin, const char *title);

void pane_swatch(const struct pane *pane, int x, int y, int columns, struct srgb color);

/* A bar filled to a share of its length. */
void pane_gauge(const struct pane *pane, int x, int y, int columns, double share, bool chosen);

/* A border round an area of the pane, and round all of it with a title in its top edge. */
void pane_box(const struct pane *pane, struct area area, enum style style);
void pane_frame(const struct pane *pane, const char *title);

/* Breaks a text at spaces to fit an area of the pane. Returns the rows that all of it needs. */
int pane_wrap(const struct pane *pane, struct area area, enum style style, const char *text);

#endif
