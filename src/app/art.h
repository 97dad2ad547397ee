/* A scene as character art: the same picture as an export, drawn at the size that cells can use. */
#ifndef APP_ART_H
#define APP_ART_H

#include "cells/fit.h"
#include "scene/stage.h"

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
              struct cells *cells, struct job *job);

#endif
