/* The fractal island: midpoint displacement over triangles. Sea level is z = 0.
 *
 * Each level puts one vertex in the middle of every edge and makes four triangles of each. The new
 * vertices follow the old ones, and the children of triangle t are 4t to 4t + 3. */
#ifndef GEN_ISLAND_H
#define GEN_ISLAND_H

#include "base/job.h"
#include "gen/edges.h"

enum { ISLAND_MAX_LEVEL = 11, ISLAND_MAX_TRIANGLES = 6 << 2 * ISLAND_MAX_LEVEL };

struct island_rule {
    uint64_t key;

    /* At level n a new vertex moves by up to roughness * decay^n, in units of the mean length of
     * level 0's edges as seen from above. */
    double roughness, decay;
    bool free_perimeter; /* otherwise its new vertices are kept at or below the sea */
};

struct subdivision {
    struct mesh *mesh;
    struct island_rule rule;
    int level;
    double unit;
    struct edges edges, uv_edges; /* the second only where the texture has seams */
};

/* Level 0: six triangles round the origin, reaching from x = -1 to 1. */
bool island_hexagon(struct mesh *mesh, double height, struct error *error);

/* Readies a mesh from a file to be level 0. Vertices at one place become one, so that no seam can
 * open, and what has no part in a triangle goes. */
bool island_weld(struct mesh *mesh, struct error *error);

/* Call subdivision_deinit() even after a failure. */
bool subdivision_init(struct subdivision *subdivision, struct mesh *mesh, struct island_rule rule,
                      struct error *error);
void subdivision_deinit(struct subdivision *subdivision);

/* The height of the highest vertex on the perimeter; minus infinity if the mesh is closed. */
double subdivision_perimeter_top(const struct subdivision *subdivision);

/* Makes room for the vertices of a later level, so that they need not be moved on the way. */
bool subdivision_expect(const struct subdivision *subdivision, int level, struct error *error);

/* Takes the mesh to the next level. Saying that it is the `last` saves finding its edges. */
bool subdivision_step(struct subdivision *subdivision, bool last, struct job *job);

#endif
