#include "gen/edges.h"

#include <stdlib.h>

#include "base/random.h"

bool edges_resize(struct edges *edges, size_t count, size_t triangles)
{
    return array_resize(&edges->list, count) && array_resize(&edges->faces, count) &&
           array_resize(&edges->sides, triangles);
}

/* `table` is open-addressed, and holds the number of each edge plus 1. */
static uint32_t find_side(struct edges *edges, uint32_t *table, size_t mask, struct mesh_edge side)
{
    size_t slot = random_key(side.from ^ side.to, (int64_t)side.from + side.to) & mask;
    for (; table[slot]; slot = (slot + 1) & mask) {
        const uint32_t number = table[slot] - 1;
        const struct mesh_edge edge = edges->list.items[number];
        if ((edge.from == side.from && edge.to == side.to) ||
            (edge.from == side.to && edge.to == side.from)) {
            if (edges->faces.items[number] < UINT8_MAX)
                edges->faces.items[number]++;
            return 2 * number + (edge.from != side.from);
        }
    }
    edges->list.items[edges->list.count++] = side;
    edges->faces.items[edges->faces.count++] = 1;
    table[slot] = (uint32_t)edges->list.count;
    return 2 * (table[slot] - 1);
}

bool edges_find(struct edges *edges, const struct triangle *triangles, size_t count,
                struct error *error)
{
    size_t slots = 8;
    while (slots < 4 * count)
        slots *= 2;
    *edges = (struct edges){0};
    uint32_t *table = calloc(slots, sizeof *table);
    const bool ok = table && edges_resize(edges, 3 * count, count);
    edges->list.count = edges->faces.count = 0;
    for (size_t i = 0; ok && i < count; i++)
        for (int k = 0; k < 3; k++)
            edges->sides.items[i].corner[k] = find_side(
                edges, table, slots - 1,
                (struct mesh_edge){triangles[i].corner[k], triangles[i].corner[(k + 1) % 3]});
    free(table);
    return ok || error_memory(error);
}

void edges_deinit(struct edges *edges)
{
    free(edges->list.items);
    free(edges->faces.items);
    free(edges->sides.items);
    *edges = (struct edges){0};
}
