/* A scene that is ready to be drawn or exported. The stage keeps its model for as long as the
 * parameters and files behind it stay the same, so moving the camera or the sun generates nothing.
 * All zeros is an empty stage. */
#ifndef STAGE_STAGE_H
#define STAGE_STAGE_H

#include "stage/settings.h"

struct stage {
    struct settings settings;
    struct settings resolved; /* with every `auto` filled in for the shot's view */
    struct shot shot;
    uint64_t files; /* a stamp of those that the model was made from */
};

bool stage_set(struct stage *stage, const struct settings *settings, struct view view,
               struct job *job);
void stage_deinit(struct stage *stage);

/* Draws the picture from the top, in bands of bounded size, and hands each to `take`. */
typedef bool band_sink(void *context, const struct image *band);
bool stage_draw_bands(struct stage *stage, band_sink *take, void *context, struct job *job);

/* Draws the whole picture into a new image. */
bool stage_draw(struct stage *stage, struct image *image, struct job *job);

#endif
