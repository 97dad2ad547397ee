/* Making a mesh from a file fit to be subdivided. */
#include <stdlib.h>

#include "gen/island.h"

struct place {
    struct vec3f position;
    uint32_t vertex;
};

static int compare_positions(struct vec3f p, struct vec3f q)
{
    if (p.x != q.x)
        return p.x < q.x ? -1 : 1;
    if (p.y != q.y)
        return p.y < q.y ? -1 : 1;
    return (p.z > q.z) - (p.z < q.z);
}

static int by_place(const void *a, const void *b)
{
    const struct place *p = a;
    const struct place *q = b;
    const int order = compare_positions(p->position, q->position);
    return order ? order : (p->vertex > q->vertex) - (p->vertex < q->vertex);
}

/* Sets `firsts` to the first vertex at each vertex's place. */
static void find_firsts(const struct mesh *mesh, struct place *places, uint32_t *firsts)
{
    const size_t count = mesh->positions.count;
    for (size_t i = 0; i < count; i++)
        places[i] = (struct place){mesh->positions.items[i], (uint32_t)i};
    qsort(places, count, sizeof *places, by_place);
    for (size_t i = 0, first = 0; i < count; i++) {
        if (compare_positions(places[i].position, places[first].position) != 0)
            first = i;
        firsts[places[i].vertex] = places[first].vertex;
    }
}

static void renumber(struct triangle *triangle, const uint32_t *numbers)
{
    for (int k = 0; k < 3; k++)
        triangle->corner[k] = numbers[triangle->corner[k]];
}

static void join_triangles(struct mesh *mesh, const uint32_t *firsts)
{
    size_t kept = 0;
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        struct triangle triangle = mesh->triangles.items[i];
        renumber(&triangle, firsts);
        if (triangle_repeats_a_corner(triangle))
            continue;
        mesh->uv_triangles.items[kept] = mesh->uv_triangles.items[i];
        mesh->triangles.items[kept++] = triangle;
    }
    mesh->triangles.count = mesh->uv_triangles.count = kept;
}

static void drop_unused(struct mesh *mesh, uint32_t *numbers)
{
    memset(numbers, 0, mesh->positions.count * sizeof *numbers);
    for (size_t i = 0; i < mesh->triangles.count; i++)
        for (int k = 0; k < 3; k++)
            numbers[mesh->triangles.items[i].corner[k]] = 1;
    uint32_t kept = 0;
    for (size_t i = 0; i < mesh->positions.count; i++) {
        if (numbers[i]) {
            mesh->positions.items[kept] = mesh->positions.items[i];
            numbers[i] = kept++;
        }
    }
    mesh->positions.count = kept;
    for (size_t i = 0; i < mesh->triangles.count; i++)
        renumber(&mesh->triangles.items[i], numbers);
}

bool island_weld(struct mesh *mesh, struct error *error)
{
    struct place *places = calloc(mesh->positions.count, sizeof *places);
    uint32_t *numbers = calloc(mesh->positions.count, sizeof *numbers);
    const bool ok = places && numbers;
    if (ok) {
        find_firsts(mesh, places, numbers);
        join_triangles(mesh, numbers);
        drop_unused(mesh, numbers);
    }
    free(places);
    free(numbers);
    if (!ok)
        return error_memory(error);
    if (mesh->uvs.count == mesh->positions.count &&
        memcmp(mesh->triangles.items, mesh->uv_triangles.items,
               mesh->triangles.count * sizeof(struct triangle)) == 0)
        mesh->uv_triangles.count = 0; /* the texture has no seams */
    return mesh->triangles.count > 0 || error_system(error, "none of its faces has any area");
}
