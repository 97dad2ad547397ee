/* Cutting a polygon into triangles without losing or gaining area, by clipping ears. */
#ifndef BASE_POLYGON_H
#define BASE_POLYGON_H

#include "base/mesh.h"

enum { POLYGON_MAX_CORNERS = 4096 };

/* The polygon is points[corners[0]], points[corners[1]] and so on; it may be concave. Writes
 * count - 2 triangles whose corners are places in `corners`. */
void polygon_triangulate(const struct vec3f *points, const uint32_t *corners, uint32_t count,
                         struct triangle *triangles);

#endif
