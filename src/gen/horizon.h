/* Horizon lines and mountains, by midpoint displacement in one dimension.
 *
 * x runs to the right and y up, in units of which a window holds about HORIZON_WINDOW. Each
 * midpoint draws from a generator seeded by its place in the subdivision, so the land has no end
 * and is the same whichever part of it is asked for, at whatever detail. */
#ifndef GEN_HORIZON_H
#define GEN_HORIZON_H

#include "base/array.h"
#include "base/vec.h"

enum { HORIZON_WINDOW = 1000 };

struct horizon_rule {
    double dh;          /* the first midpoint moves by up to this, up or down */
    double decay;       /* and each later level by this times the level before */
    double delta;       /* subdivision ends once neighbours are closer than this */
    double base_height; /* no point lies lower */
    bool snap;          /* points are rounded to integers */

    /* Only the stretch between these is wanted. The nearest point beyond each end is included. */
    double left, right;
};

struct mountain_rule {
    double min_width, max_width;
    double min_height, max_height;
};

struct mountain {
    uint64_t key;
    double x; /* of the summit */
    double width, height;
};

/* Points from left to right. */
struct polyline {
    ARRAY(struct vec2) points;
    bool failed; /* memory ran out */
};

/* Replaces `line` with a stretch of the endless horizon that wanders about y = `level`. */
void horizon_trace(const struct horizon_rule *rule, uint64_t key, double level,
                   struct polyline *line);

/* Mountain number `index` of those whose summits lie in the window that starts at
 * x = `window` * HORIZON_WINDOW. */
struct mountain horizon_place_mountain(const struct mountain_rule *rule, uint64_t key,
                                       int64_t window, int index);

/* Replaces `line` with the mountain's outline: a triangle standing on base_height, with both
 * sides displaced. */
void horizon_trace_mountain(const struct horizon_rule *rule, const struct mountain *mountain,
                            struct polyline *line);

#endif
