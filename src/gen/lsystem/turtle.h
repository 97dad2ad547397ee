/* The turtle that turns a word into segments and leaves.
 *
 * It starts at the origin with y up. In the book's notation it heads up, with its left along -x,
 * so that a flat plant lies in z = 0. In Fractint's it has two headings, both along +x. */
#ifndef GEN_LSYSTEM_TURTLE_H
#define GEN_LSYSTEM_TURTLE_H

#include "base/vec.h"
#include "gen/lsystem/derive.h"

struct turtle_rules {
    double step;
    double left, right; /* degrees of a turn to each side */
    double angle;       /* degrees of a pitch or a roll */
    bool plus_is_left;
    bool snap;           /* positions are rounded to integers */
    struct vec3 tropism; /* the heading bends toward this after each segment */
    double elasticity;   /* by this many radians times |heading x tropism| */
};

enum { TURTLE_NO_PARENT = -1 };

struct segment {
    struct vec3 from, to;
    double width;
    int color;      /* 0 until a command changes it */
    int64_t parent; /* the number of the segment that it grows from */
};

/* The outline of a leaf. */
struct outline {
    const struct vec3 *points;
    size_t count;
    int color;
    int64_t parent;
};

/* Each returns false, with the job's error set, to stop. `leaf` may be NULL. */
struct turtle_sink {
    bool (*segment)(void *context, const struct segment *segment);
    bool (*leaf)(void *context, const struct outline *outline);
    void *context;
};

bool turtle_run(const struct derivation *derivation, const struct turtle_rules *rules,
                const struct turtle_sink *sink, struct job *job);

/* The box round all that it draws. */
bool turtle_bounds(const struct derivation *derivation, const struct turtle_rules *rules,
                   struct box *bounds, struct job *job);

/* A position this far out has overflowed, and gets the error that turtle_lost() sets. */
#define TURTLE_FARTHEST 1e18
#define turtle_lost(error) \
    error_usage(error, "a length, width or angle is too large or not a number; check the " \
                       "arithmetic in the rules")

/* Colour numbers run from -255 to 255, and wrap. */
int turtle_color(double number);

/* Cosine and sine, as x and y; exact at right angles. */
struct vec2 turtle_turn(double degrees);

/* How far Fractint's `|` turns: clockwise by half the turns of a circle, rounded down. */
double turtle_about_face(const struct turtle_rules *rules);

#endif
