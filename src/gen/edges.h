/* The edges of some triangles, each once, however many triangles share it. */
#ifndef GEN_EDGES_H
#define GEN_EDGES_H

#include "base/mesh.h"

struct mesh_edge {
    uint32_t from, to; /* as the first triangle to use it runs */
};

struct edges {
    ARRAY(struct mesh_edge) list;
    ARRAY(uint8_t) faces; /* how many share each edge, up to 255 */

    /* For each triangle, the edge from each corner to the next: twice its number, plus 1 if the
     * triangle runs along it backward. */
    ARRAY(struct triangle) sides;
};

/*  Call edges_deinit() even after a failure. */
bool edges_find(struct edges *edges, const struct triangle *triangles, size_t count,
                struct error *error);
void edges_deinit(struct edges *edges);

/* Makes room for so many edges and triangles, and sets the counts. False when memory is short. */
bool edges_resize(struct edges *edges, size_t count, size_t triangles);

#endif
