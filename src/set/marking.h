/* The marks of a set's picture, for drawing it in characters. */
#ifndef SET_MARKING_H
#define SET_MARKING_H

#include "draw/shadow.h"
#include "set/set.h"

struct marking {
    const struct set *set;
    const struct atmosphere *atmosphere;
    const struct shadow *near, *far; /* either may be NULL */
    struct marks *marks;
    int turned, tilted; /* the cells by which far things have moved with the camera */
};

/* Finishes a marking that has its pointers, and adds the likenesses of the props. */
void marking_begin(struct marking *marking);

/* Marks the fragment's pixel. */
void marking_add(const struct marking *marking, const struct fragment *fragment);

#endif
