/* A scene as character art: the same picture as an export, drawn at the size that cells can use. */
#ifndef APP_ART_H
#define APP_ART_H

#include "cells/fit.h"
#include "stage/stage.h"

enum art_quality { ART_ROUGH, ART_QUICK, ART_FINE };

struct art {
    int columns, rows;
    double cell_shape; /* its width over its height */
    struct fit_style style;
};

bool art_check_size(int columns, int rows, struct error *error);

/* The picture to draw for some art. */
struct view art_view(const struct art *art, enum art_quality quality);

/* Draws the settings, and fits them to new cells. */
bool art_make(struct stage *stage, const struct settings *settings, const struct art *art,
              enum art_quality quality, struct cells *cells, struct job *job);

/* Chooses the best drafts that the machine can make 60 times a second. All zeros is the start. */
struct art_pace {
    bool rough;
    int doubts; /* drafts in a row that spoke for the other quality */
};

enum art_quality art_pace_quality(const struct art_pace *pace);

/* Tells it how long the last draft took. */
void art_pace_note(struct art_pace *pace, double seconds);

#endif
