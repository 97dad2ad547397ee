/* A scene that is ready to be drawn or exported. The stage keeps its model, and redoes it only from
 * the first step whose parameters or files have changed, so moving the camera or the sun generates
 * nothing. All zeros is an empty stage. */
#ifndef STAGE_STAGE_H
#define STAGE_STAGE_H

#include "set/picture.h"
#include "stage/settings.h"

struct stage {
    struct settings settings;
    struct settings resolved; /* with every `auto` filled in for the shot's view */
    struct shot shot;

    /* What each step was made from, besides the settings. */
    struct progress {
        bool built;
        uint64_t files;
        double grade;
    } steps[SCENE_MAX_STEPS];
    struct shadows shadows;
    bool coarse; /* its previews are never refined, so that each is as quick as the first */
};

bool stage_set(struct stage *stage, const struct settings *settings, struct view view,
               struct job *job);

/* The same, but a model that has to be made anew is left without the steps that only refine it. The
 * next call of either adds them. */
bool stage_preview(struct stage *stage, const struct settings *settings, struct view view,
                   struct job *job);
void stage_deinit(struct stage *stage);

/* Draws one band of the picture. */
bool stage_paint(struct stage *stage, struct canvas *canvas, struct job *job);

/* Draws the picture from the top, in bands of bounded size, and hands each to `take`. */
typedef bool band_sink(void *context, const struct image *band);
bool stage_draw_bands(struct stage *stage, band_sink *take, void *context, struct job *job);

/* Draws the whole picture into a new image. */
bool stage_draw(struct stage *stage, struct image *image, struct job *job);

/* Fills an empty set with all that a solid picture shows. Call set_deinit() even after a failure,
 * and before the stage is set again. */
bool stage_arrange(struct stage *stage, struct set *set, struct job *job);

/* Rows of the heightmap from `top` down, north up, from 0 (the lowest) to 1. It needs ground. */
bool stage_heights(const struct stage *stage, int top, struct grid *band, struct job *job);

/* As stage_draw(), for a view with cells, with new marks too. Call marks_deinit() even after a
 * failure. */
bool stage_draw_marked(struct stage *stage, struct image *image, struct marks *marks,
                       struct job *job);

#endif
