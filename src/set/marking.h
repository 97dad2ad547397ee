/* The marks of a set's picture, for drawing it in characters. */
#ifndef SET_MARKING_H
#define SET_MARKING_H

#include "set/shading.h"

struct marking {
    const struct shading *shading;
    struct marks *marks;
    int turned, tilted; /* the cells by which far things have moved with the camera */
};

/* Finishes a marking that has its pointers, and adds the likenesses of the props. */
void marking_begin(struct marking *marking);

/* Marks a fragment's pixel, and shades it if its colour is needed. Its context is a marking. */
fragment_shader marking_shade;

#endif
