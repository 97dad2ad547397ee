/* A triangulated irregular network: few triangles that stand well for a height field.
 *
 * It starts from the corners, adds the point of greatest error again and again, and keeps the
 * triangulation Delaunay (the greedy insertion of Garland and Heckbert, 1995). The triangles cover
 * the field exactly, meet only along whole edges, and run counter-clockwise seen from above. */
#ifndef BASE_TIN_H
#define BASE_TIN_H

#include "base/grid.h"
#include "base/mesh.h"

/* Up to here, every geometric test is exact in 64 bits. */
enum { TIN_MAX_SIDE = 16385 };

struct tin_budget {
    size_t triangles; /* the most; it stops sooner if no error is left */

    /* Triangles that the caller will add for each point of the border, and which count against the
     * budget: 3 for walls and a base. */
    size_t per_border_point;
};

struct tin_point {
    int i, j;
    uint32_t source; /* its place among the grid's values, or the hexagon's vertices */
};

struct tin {
    ARRAY(struct tin_point) points;
    ARRAY(struct triangle) triangles;
    ARRAY(uint32_t) border; /* points, counter-clockwise, each of them once */
    double error;           /* the greatest difference in height, at any point of the field */
};

/* The grid has from 2 to TIN_MAX_SIDE points a side. Call tin_deinit() even after a failure. */
bool tin_init(struct tin *tin, const struct grid *heights, struct tin_budget budget,
              struct job *job);

/* The same for the vertices of a regular hexagon that is cut into equal triangles. It is centred on
 * the origin, with two corners on the x axis. j counts its rows, and i the steps along them. */
bool tin_init_hexagon(struct tin *tin, const struct mesh *hexagon, struct tin_budget budget,
                      struct job *job);

void tin_deinit(struct tin *tin);

#endif
