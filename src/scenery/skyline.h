/* Ranges of hills all round the horizon of a solid scene, too far off to be worth triangles. */
#ifndef SCENERY_SKYLINE_H
#define SCENERY_SKYLINE_H

#include "scenery/vista.h"

/* The sky, with the hills in front of it. `snow` from 0 to 1 pales them. */
struct rgb skyline_color(const struct vista *vista, struct vec3 ray, float snow);

#endif
