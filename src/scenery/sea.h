/* Water at z = 0, out to the horizon. Lengths are in units of `size`, the radius of its island. */
#ifndef SCENERY_SEA_H
#define SCENERY_SEA_H

#include "scenery/vista.h"

struct sea {
    const struct vista *vista;
    double size;
    double time;
    float waves; /* 1 is usual */
    struct rgb shallow, deep;

    /* What stands in the water, seen in it: a small picture in which red is below 0 where there is
     * only sky. `mirror_scale` is its pixels to one of the main picture's. */
    const struct canvas *mirror;
    float mirror_scale;
};

/* Where a ray meets the water. */
struct sea_spot {
    struct vec3 ray, point;
    double distance;
    float depth;    /* of the bed, straight down */
    float shore;    /* the depth at which the ray meets the bed; large if it never does */
    struct rgb bed; /* as it would look if it were dry */
    int x, y;
};

struct rgb sea_color(const struct sea *sea, const struct sea_spot *spot);

#endif
