/* A thing that is pressed into the ground, and where its underside is. */
#ifndef GEN_SNOW_OBJECT_H
#define GEN_SNOW_OBJECT_H

#include "base/mesh.h"

enum object_shape { OBJECT_BALL, OBJECT_BOX, OBJECT_CYLINDER, OBJECT_MESH };

/* In its own axes it fills the cube from -0.5 to 0.5, and a cylinder stands along z. */
struct object {
    enum object_shape shape;
    const struct mesh *mesh;
    struct pose pose;
};

/* Some columns of a height field. */
struct window {
    int left, bottom, width, height;
};

/* A column is counted from the window's corner. */
static inline bool window_holds(struct window window, int i, int j)
{
    return i >= 0 && j >= 0 && i < window.width && j < window.height;
}

struct box object_bounds(const struct object *object);

/* For each column of the window, in rows, the lowest z at which a ray up it meets the object;
 * infinity if it misses. An upright box covers min <= x < max, and the same in y. */
void object_underside(const struct object *object, struct window window, double resolution,
                      float *underside);

#endif
