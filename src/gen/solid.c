#include "gen/solid.h"

#include <stdlib.h>

#include "gen/edges.h"

struct closing {
    struct mesh *mesh;
    struct edges edges;
    uint32_t *feet; /* for each vertex, the one under it on the floor; 0 until there is one */
    double floor;
};

/* An edge with two faces must be run each way once, and the perimeter must not touch itself. */
static bool is_sound(const struct closing *closing)
{
    const struct edges *edges = &closing->edges;
    size_t shared = 0;
    size_t backward = 0;
    bool sound = true;
    for (size_t i = 0; i < edges->list.count; i++) {
        shared += edges->faces.items[i] == 2;
        sound = sound && edges->faces.items[i] <= 2 &&
                (edges->faces.items[i] == 2 || closing->feet[edges->list.items[i].from]++ == 0);
    }
    for (size_t i = 0; i < edges->sides.count; i++)
        for (int k = 0; k < 3; k++)
            backward += edges->sides.items[i].corner[k] & 1;
    memset(closing->feet, 0, closing->mesh->positions.count * sizeof *closing->feet);
    return sound && backward == shared;
}

/* Whether the perimeter goes once round a point, always counter-clockwise. */
static bool surrounds(const struct closing *closing, struct vec3 centre)
{
    const struct vec3f *positions = closing->mesh->positions.items;
    double angle = 0;
    for (size_t i = 0; i < closing->edges.list.count; i++) {
        if (closing->edges.faces.items[i] != 1)
            continue;
        const struct vec3 a =
            vec3_sub(vec3_load(positions[closing->edges.list.items[i].from]), centre);
        const struct vec3 b =
            vec3_sub(vec3_load(positions[closing->edges.list.items[i].to]), centre);
        if (vec3_cross(a, b).z <= 0)
            return false;
        angle += atan2(vec3_cross(a, b).z, a.x * b.x + a.y * b.y);
    }
    return angle < 3 * PI;
}

static uint32_t add_on_floor(const struct closing *closing, struct vec3 above)
{
    struct mesh *mesh = closing->mesh;
    mesh->failed =
        mesh->failed ||
        !array_push(&mesh->positions, vec3_store((struct vec3){above.x, above.y, closing->floor}));
    return (uint32_t)mesh->positions.count - 1;
}

static uint32_t foot_of(const struct closing *closing, uint32_t vertex)
{
    if (!closing->feet[vertex])
        closing->feet[vertex] =
            add_on_floor(closing, vec3_load(closing->mesh->positions.items[vertex]));
    return closing->feet[vertex];
}

/* The base is a fan if the outline allows, and otherwise the ground itself, pressed flat. */
static void add_walls_and_base(const struct closing *closing)
{
    struct mesh *mesh = closing->mesh;
    const struct vec3 centre = box_centre(mesh_bounds(mesh));
    const bool fan = surrounds(closing, centre);
    uint32_t hub = 0;
    for (size_t i = 0; i < closing->edges.list.count; i++) {
        const struct mesh_edge edge = closing->edges.list.items[i];
        if (closing->edges.faces.items[i] != 1)
            continue;
        const uint32_t from = foot_of(closing, edge.from);
        const uint32_t to = foot_of(closing, edge.to);
        mesh_add_quad(mesh, edge.to, edge.from, from, to);
        if (fan) {
            hub = hub ? hub : add_on_floor(closing, centre);
            mesh_add_triangle(mesh, hub, to, from);
        }
    }
    for (size_t i = 0; !fan && i < closing->edges.sides.count; i++) {
        struct triangle flat = triangle_reversed(mesh->triangles.items[i]);
        for (int k = 0; k < 3; k++)
            flat.corner[k] = foot_of(closing, flat.corner[k]);
        mesh_add_triangle(mesh, flat.corner[0], flat.corner[1], flat.corner[2]);
    }
}

bool solid_close(struct mesh *mesh, double floor, bool *sound, struct error *error)
{
    struct closing closing = {
        .mesh = mesh, .feet = calloc(mesh->positions.count, sizeof(uint32_t)), .floor = floor};
    const bool ok = (closing.feet || error_memory(error)) &&
                    edges_find(&closing.edges, mesh->triangles.items, mesh->triangles.count, error);
    mesh->normals.count = mesh->uvs.count = mesh->colors.count = mesh->uv_triangles.count = 0;
    *sound = ok && is_sound(&closing);
    if (*sound)
        add_walls_and_base(&closing);
    edges_deinit(&closing.edges);
    free(closing.feet);
    return ok && mesh_is_whole(mesh, error);
}
