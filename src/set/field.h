/* A height field as a body to draw. Each of these fills and finishes an empty one. */
#ifndef SET_FIELD_H
#define SET_FIELD_H

#include "draw/body.h"
#include "gen/heightfield.h"

/* The whole field with at most so many points a side, up to 1025: as a surface, or as a box for
 * each of them. */
bool field_weave(const struct heightfield *field, int most, struct body *body, struct job *job);
bool field_stack_boxes(const struct heightfield *field, int most, struct body *body,
                       struct job *job);

/* A surface that is finest round one place, and goes on past the field's edges. */
struct field_surroundings {
    struct vec2 middle;
    double spacing; /* of its finest points, unless the field's are wider */
    int dense;      /* lines of those to each side of the middle */
    double reach;
    double (*beyond)(const void *context, int i, int j); /* the height of a point off the grid */
    const void *context;
};

bool field_weave_round(const struct heightfield *field, const struct field_surroundings *round,
                       struct body *body, struct job *job);

#endif
