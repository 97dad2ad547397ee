/* Closing a piece of ground into a watertight solid, for printing. */
#ifndef GEN_SOLID_H
#define GEN_SOLID_H

#include "base/mesh.h"

/* Adds walls from the perimeter down to z = `floor`, and a flat base; they share every vertex
 * along their edges. A mesh that is closed already is left as it is. Only positions and triangles
 * are kept. `*sound` is set to false, and nothing is added, if the mesh is not a surface with two
 * sides, and so bounds no solid. */
bool solid_close(struct mesh *mesh, double floor, bool *sound, struct error *error);

#endif
