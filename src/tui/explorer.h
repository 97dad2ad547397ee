/* The explorer: a scene beside its menu, changing as the keys are pressed. */
#ifndef TUI_EXPLORER_H
#define TUI_EXPLORER_H

#include "app/source.h"
#include "cells/fit.h"

struct explorer_start {
    const struct settings *settings;
    bool pick_seed;
    bool pick_entry;       /* if the file has several */
    struct source *source; /* all zeros if there is no file; the explorer may open another in it */
    enum glyphs glyphs;
    enum depth depth;
    int threads;
    int width, height; /* to offer for an export */
};

/* When the user quits, this prints the command that brings the last picture back. */
bool explorer_run(const struct explorer_start *start, struct error *error);

#endif
