/* The textbook sky: midpoint displacement of colour over a rectangle.
 *
 * The rectangle is 1 high and `width` wide, with its origin at the bottom left. Arithmetic is on
 * the colours as they are given, not in linear light. */
#ifndef GEN_PLASMA_H
#define GEN_PLASMA_H

#include "base/color.h"
#include "base/vec.h"

enum plasma_corner { BOTTOM_LEFT, BOTTOM_RIGHT, TOP_LEFT, TOP_RIGHT, PLASMA_CORNERS };
enum plasma_average { PLASMA_MEAN, PLASMA_MEDIAN };
enum { PLASMA_MAX_DEPTH = 50 };

struct plasma {
    uint64_t key;
    double width;
    struct srgb corners[PLASMA_CORNERS];
    double stdev;   /* of the noise in the first middle colour; it halves at each level */
    double minsize; /* a rectangle with a side below this is not split */
    enum plasma_average average;
    bool tint; /* each channel has its own noise */
};

struct plasma_cell {
    uint64_t key;
    struct vec2 origin;
    struct srgb corners[PLASMA_CORNERS];
    struct srgb middle;
};

/* The chain of rectangles round the last point asked for. Near points share most of it, so a row
 * of pixels costs about two rectangles a pixel, however deep they lie. */
struct plasma_cursor {
    const struct plasma *plasma;
    int depth;            /* of the rectangles that are not split */
    uint64_t column, row; /* of the last one visited */
    struct plasma_cell chain[PLASMA_MAX_DEPTH + 1];
};

void plasma_cursor_init(struct plasma_cursor *cursor, const struct plasma *plasma);

/* The middle colour of the unsplit rectangle round a point. */
struct srgb plasma_fill(struct plasma_cursor *cursor, struct vec2 point);

/* The same, carried from the rectangle's middle to the point along the gradient between its
 * corners. This is for rectangles smaller than a pixel, which never line up with the pixels. */
struct srgb plasma_sample(struct plasma_cursor *cursor, struct vec2 point);

#endif
