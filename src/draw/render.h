/* Pictures of meshes. The rasteriser finds what is seen at each sample; then each triangle that
 * shows in a pixel is shaded once, and weighted by its share of the samples. */
#ifndef DRAW_RENDER_H
#define DRAW_RENDER_H

#include "base/grid.h"
#include "draw/fragment.h"
#include "draw/sight.h"

enum { RENDER_MAX_SAMPLES = 16 };

typedef struct rgb fragment_shader(const void *context, const struct fragment *fragment);

struct render {
    struct sight sight;
    int samples; /* in a pixel, rounded up to a grid */
    bool banded; /* where there is no mesh, the colour depends on the row alone */
    fragment_shader *shade;
    const void *context;
};

bool render_draw(const struct render *render, struct canvas *canvas, struct job *job);

/* The nearness at each pixel of the rows from `top` down; minus infinity where there is nothing. */
bool render_nearness(const struct sight *sight, int top, struct grid *nearness, struct job *job);

#endif
