/* Antialiased strokes and triangles, laid over a canvas in the order given.
 *
 * Coordinates are pixels and may lie far outside the picture. Shapes are gathered and painted in
 * batches on several threads, so any number of them takes the same memory. */
#ifndef DRAW_PAINTER_H
#define DRAW_PAINTER_H

#include "base/vec.h"
#include "draw/canvas.h"

/* A line with round ends that tapers from one to the other. */
struct stroke {
    struct vec2 from, to;
    double radius_from, radius_to;
    struct rgb left, right; /* the colours of its two sides, seen going from `from` */
    float opacity;
};

struct painter {
    struct canvas *canvas;
    struct job *job;
    struct shape *shapes;
    int count;

    /* If the canvas has marks, strokes leave lines of this and polygons pixels. MATTER_TONE leaves
     * none. */
    struct mark mark;
};

bool painter_init(struct painter *painter, struct canvas *canvas, struct job *job);

/* One thinner than a pixel is drawn a pixel wide and fainter. */
void painter_stroke(struct painter *painter, const struct stroke *stroke);

/* Any convex outline of three or four corners, in either direction. */
void painter_polygon(struct painter *painter, const struct vec2 *corners, int count,
                     struct rgb color);

/* Whether anything within `radius` of a point could touch the canvas. */
bool painter_sees(const struct painter *painter, struct vec2 point, double radius);

/* Paints what is left and releases the painter. False if the job was cancelled. */
bool painter_finish(struct painter *painter);

#endif
