/* The explorer: a scene beside its menu, changing as the keys are pressed. */
#ifndef TUI_EXPLORER_H
#define TUI_EXPLORER_H

#include "app/source.h"
#include "app/state.h"
#include "term/capabilities.h"

struct explorer_start {
    const struct state *state;
    bool resumed;          /* so there is no need to offer that */
    bool pick_entry;       /* if the file has several */
    struct source *source; /* all zeros if there is no file; the explorer may open another in it */
    enum { SHOW_NONE, SHOW_ONE_SCENE, SHOW_ALL_SCENES } show; /* to start as a screensaver */
    bool fixed_look; /* the user gave values, so that the show changes only the seed */
    struct wishes wishes;
    int threads;
    int width, height; /* to offer for an export */
};

/* When the user quits or presses Ctrl-C, this prints the command for the last picture. */
bool explorer_run(const struct explorer_start *start, struct error *error);

#endif
