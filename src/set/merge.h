/* A set as one mesh, for the formats that hold no more. merge_mesh() and merge_solid() fill an
 * empty mesh, and may take the set's own meshes to do so. */
#ifndef SET_MERGE_H
#define SET_MERGE_H

#include "set/set.h"

/* Ground has texture coordinates, and then all else is tinted with one swatch. Without ground, the
 * vertices keep their colours. Water is a square. */
bool merge_mesh(struct set *set, struct mesh *mesh, struct job *job);

/* The ground's own mesh, if merge_mesh() would only copy it and add the water; or NULL. */
const struct mesh *merge_lone_ground(const struct set *set);

/* Adds the square of water, if the set has any. */
bool merge_water(const struct set *set, struct mesh *mesh, struct job *job);

/* The ground closed on a flat base, with what is on it, scaled to 100 across and stood on z = 0,
 * since slicers read millimetres. Ground that bounds no solid gives way to its heightmap. */
bool merge_solid(struct set *set, struct mesh *mesh, struct job *job);

#endif
