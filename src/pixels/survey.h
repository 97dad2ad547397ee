/* Where a tile is calm and where it is busy. Too few colours show as bands in a sky, but not in
 * foliage, so the two are reduced differently. Each row is judged in spans of eight pixels. */
#ifndef PIXELS_SURVEY_H
#define PIXELS_SURVEY_H

#include "pixels/pixel.h"
#include "pixels/tile.h"

enum { SPAN_WIDTH = 8 };

enum span_kind {
    SPAN_BUSY,
    SPAN_SMOOTH, /* a steady slope, as in a cloud or round the sun */
    SPAN_CALM,   /* so nearly level that its mean can stand for all of it */
};

struct span {
    uint16_t sum[3]; /* of its pixels */
    uint8_t kind;
};

struct survey {
    const struct image *image;
    struct tile tile;
    bool has_gradients; /* anywhere in the image, so that all its tiles agree */
    int across;         /* spans in a row; the last may be short */
    struct span *spans;
};

/* False when memory is short. */
bool survey_init(struct survey *survey, const struct image *image, struct tile tile);
void survey_deinit(struct survey *survey);

static inline struct span *survey_row(const struct survey *survey, int y)
{
    return survey->spans + (ptrdiff_t)y * survey->across;
}

static inline struct pixel span_sum(const struct span *span)
{
    return (struct pixel){span->sum[0], span->sum[1], span->sum[2]};
}

#endif
