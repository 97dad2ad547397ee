/* The window of a flat view: which part of a model, with y up, the picture shows. */
#ifndef DRAW_FRAME_H
#define DRAW_FRAME_H

#include "base/vec.h"
#include "draw/canvas.h"

struct frame {
    struct vec2 centre; /* in the model */
    struct vec2 middle; /* the same point, in pixels */
    double unit;        /* model units in a pixel */
};

/* To the nearest whole number of cells, so that characters move without changing. */
static inline double frame_snap(double distance, double unit, int cell)
{
    return cell > 0 ? round(distance / (unit * cell)) * unit * cell : distance;
}

/* `span` is the model's units in the picture's height. */
static inline struct frame frame_of(const struct view *view, struct vec2 centre, double span)
{
    const double unit = span / view->height;
    return (struct frame){
        .centre = {frame_snap(centre.x, unit, view->cell.width),
                   frame_snap(centre.y, unit, view->cell.height)},
        .middle = {view->width / 2.0, view->height / 2.0},
        .unit = unit,
    };
}

/* The span at which something of this size just fits the picture. */
static inline double frame_fit(const struct view *view, struct vec3 size)
{
    const double span = maxd(size.y, size.x * view->height / view->width);
    return span > 1e-30 ? span : 1;
}

static inline struct vec2 frame_to_pixel(const struct frame *frame, struct vec2 point)
{
    return (struct vec2){frame->middle.x + (point.x - frame->centre.x) / frame->unit,
                         frame->middle.y - (point.y - frame->centre.y) / frame->unit};
}

static inline struct vec2 frame_to_model(const struct frame *frame, double x, double y)
{
    return (struct vec2){frame->centre.x + (x - frame->middle.x) * frame->unit,
                         frame->centre.y - (y - frame->middle.y) * frame->unit};
}

/* The mark of some matter, in full light, at a point of the model. Its place changes at the edges
 * of the cells. */
static inline struct mark frame_mark(const struct frame *frame, struct mark_cell cell,
                                     enum matter matter, struct vec2 point)
{
    return (struct mark){
        .matter = (uint8_t)matter,
        .light = UINT8_MAX,
        .u = mark_place((frame->middle.x + point.x / frame->unit) / cell.width),
        .v = mark_place((frame->middle.y - point.y / frame->unit) / cell.height),
    };
}

#endif
