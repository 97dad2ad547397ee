/* Where a picture is drawn: a band of its rows, in floats.
 *
 * Pixels are square. x runs right and y down from the top left corner of the whole picture, and
 * pixel (x, y) has its centre at (x + 0.5, y + 0.5). A large picture is drawn a band at a time, so
 * what is drawn at a pixel must not depend on the band that holds it. */
#ifndef DRAW_CANVAS_H
#define DRAW_CANVAS_H

#include "base/color.h"
#include "base/image.h"
#include "base/job.h"
#include "base/marks.h"

/* The picture that is wanted. */
struct view {
    int width, height;
    double thinnest; /* pixels: lines are drawn at least this wide, so that they survive cells */
    bool draft;      /* the view is moving: speed matters more than the last detail */
    bool geometry;   /* nothing will be drawn: the model is wanted for a file */
    int lit;         /* if not 0, what this element of the scene's array makes is picked out */
    struct mark_cell cell; /* if not zeros, it is to be drawn in characters, and needs marks */
};

struct canvas {
    struct view view;
    int top, rows;
    struct rgb *pixels;
    struct marks *marks; /* NULL unless they are wanted; the band is then the whole picture */
    bool encoded;        /* the scene drew sRGB values and not linear light */
};

/* Room for `rows` rows. The pixels are left unset. */
bool canvas_init(struct canvas *canvas, struct view view, int rows, struct error *error);
void canvas_deinit(struct canvas *canvas);

static inline struct rgb *canvas_row(const struct canvas *canvas, int y)
{
    return canvas->pixels + (ptrdiff_t)(y - canvas->top) * canvas->view.width;
}

/* Calls the shader for each row of the band, on several threads. */
typedef void row_shader(const void *context, int y, struct rgb *row);
bool canvas_shade(const struct canvas *canvas, row_shader *shader, const void *context,
                  struct job *job);

/* Likewise for the mark of each pixel, if marks are wanted. */
typedef struct mark pixel_marker(const void *context, const struct marks *marks, int x, int y);
bool canvas_mark(const struct canvas *canvas, pixel_marker *marker, const void *context,
                 struct job *job);

/* Writes the band to the first rows of an image of the same width, through the sRGB curve. */
bool canvas_develop(const struct canvas *canvas, const struct image *image, struct job *job);

#endif
