/* The heights of a set's ground. */
#ifndef SET_TERRAIN_H
#define SET_TERRAIN_H

#include "set/set.h"

/* Rows of a heightmap of the ground and all that is on it, from `top` down, north up, from 0 (the
 * lowest) to 1. A height field is stretched over the whole view, so that a map of its own size
 * holds it exactly; a mesh keeps its proportions. */
bool terrain_heights(const struct set *set, const struct view *view, int top, struct grid *band,
                     struct job *job);

/* Moves a point up or down onto the ground, or onto the floor where that is higher. */
bool terrain_drop(const struct set *set, struct vec3 *point, struct job *job);

#endif
