#include "gen/island.h"

#include <stdlib.h>

#include "base/random.h"

/* One level's work on the triangles, or on their texture coordinates. */
struct splitting {
    const struct subdivision *subdivision;
    const struct edges *edges;
    const struct triangle *parents;
    uint32_t vertices; /* before this level */
    struct triangle *children;
    struct edges *child_edges; /* NULL on the last level */
};

bool island_hexagon(struct mesh *mesh, double height, struct error *error)
{
    enum { SIDES = 6 };
    const double rise = sqrt(3) / 4;
    const struct vec2 uvs[] = {{0.5, 0.5},         {1, 0.5}, {0.75, 0.5 + rise},
                               {0.25, 0.5 + rise}, {0, 0.5}, {0.25, 0.5 - rise},
                               {0.75, 0.5 - rise}};
    if (!array_resize(&mesh->positions, SIDES + 1) || !array_resize(&mesh->uvs, SIDES + 1))
        return error_memory(error);
    for (uint32_t i = 0; i <= SIDES; i++) {
        mesh->uvs.items[i] = (struct vec2f){(float)uvs[i].x, (float)uvs[i].y};
        mesh->positions.items[i] =
            vec3_store((struct vec3){2 * uvs[i].x - 1, 2 * uvs[i].y - 1, i == 0 ? height : 0});
        if (i > 0)
            mesh_add_triangle(mesh, 0, i, i % SIDES + 1);
    }
    return mesh_is_whole(mesh, error);
}

bool subdivision_init(struct subdivision *subdivision, struct mesh *mesh, struct island_rule rule,
                      struct error *error)
{
    *subdivision = (struct subdivision){.mesh = mesh, .rule = rule};
    if (!edges_find(&subdivision->edges, mesh->triangles.items, mesh->triangles.count, error) ||
        !edges_find(&subdivision->uv_edges, mesh->uv_triangles.items, mesh->uv_triangles.count,
                    error))
        return false;
    for (size_t i = 0; i < subdivision->edges.list.count; i++) {
        const struct mesh_edge edge = subdivision->edges.list.items[i];
        const struct vec3 run = vec3_sub(vec3_load(mesh->positions.items[edge.to]),
                                         vec3_load(mesh->positions.items[edge.from]));
        subdivision->unit +=
            sqrt(run.x * run.x + run.y * run.y) / (double)subdivision->edges.list.count;
    }
    subdivision->unit = (float)subdivision->unit;
    return true;
}

void subdivision_deinit(struct subdivision *subdivision)
{
    edges_deinit(&subdivision->edges);
    edges_deinit(&subdivision->uv_edges);
}

double subdivision_perimeter_top(const struct subdivision *subdivision)
{
    const struct edges *edges = &subdivision->edges;
    const struct vec3f *positions = subdivision->mesh->positions.items;
    float top = -INFINITY;
    for (size_t i = 0; i < edges->list.count; i++)
        if (edges->faces.items[i] == 1)
            top = maxf(top, maxf(positions[edges->list.items[i].from].z,
                                 positions[edges->list.items[i].to].z));
    return top;
}

/* How many vertices some levels will add. */
static size_t midpoints_to_come(const struct edges *edges, int levels)
{
    size_t midpoints = 0;
    size_t count = edges->list.count;
    for (int i = 0; i < levels; i++) {
        midpoints += count;
        count = 2 * count + (3 * edges->sides.count << 2 * i);
    }
    return midpoints;
}

bool subdivision_expect(const struct subdivision *subdivision, int level, struct error *error)
{
    struct mesh *mesh = subdivision->mesh;
    const int levels = level - subdivision->level;
    const size_t points = midpoints_to_come(&subdivision->edges, levels);
    const size_t uvs =
        mesh->uv_triangles.count ? midpoints_to_come(&subdivision->uv_edges, levels) : points;
    return (array_reserve(&mesh->positions, mesh->positions.count + points) &&
            array_reserve(&mesh->uvs, mesh->uvs.count + uvs)) ||
           error_memory(error);
}

static void displace_midpoints(void *context, size_t first, size_t end)
{
    const struct splitting *splitting = context;
    const struct subdivision *subdivision = splitting->subdivision;
    const uint64_t key = random_key(subdivision->rule.key, subdivision->level);
    const double reach = subdivision->unit * subdivision->rule.roughness *
                         pow(subdivision->rule.decay, subdivision->level);
    struct vec3f *positions = subdivision->mesh->positions.items;
    for (size_t i = first; i < end; i++) {
        const struct mesh_edge edge = splitting->edges->list.items[i];
        struct vec3 middle =
            vec3_mix(vec3_load(positions[edge.from]), vec3_load(positions[edge.to]), 0.5);
        middle.z += reach * random_signed(key, (int64_t)i);
        if (splitting->edges->faces.items[i] == 1 && !subdivision->rule.free_perimeter)
            middle.z = mind(middle.z, 0);
        positions[splitting->vertices + i] = vec3_store(middle);
    }
}

static void average_uvs(void *context, size_t first, size_t end)
{
    const struct splitting *splitting = context;
    struct vec2f *uvs = splitting->subdivision->mesh->uvs.items;
    for (size_t i = first; i < end; i++) {
        const struct vec2f a = uvs[splitting->edges->list.items[i].from];
        const struct vec2f b = uvs[splitting->edges->list.items[i].to];
        uvs[splitting->vertices + i] = (struct vec2f){(a.x + b.x) / 2, (a.y + b.y) / 2};
    }
}

/* Edge e becomes 2e, at its start, and 2e + 1. */
static void halve_edges(void *context, size_t first, size_t end)
{
    const struct splitting *splitting = context;
    const struct edges *halves = splitting->child_edges;
    for (size_t i = first; i < end; i++) {
        const struct mesh_edge edge = splitting->edges->list.items[i];
        const uint32_t middle = splitting->vertices + (uint32_t)i;
        halves->list.items[2 * i] = (struct mesh_edge){edge.from, middle};
        halves->list.items[2 * i + 1] = (struct mesh_edge){middle, edge.to};
        halves->faces.items[2 * i] = halves->faces.items[2 * i + 1] =
            splitting->edges->faces.items[i];
    }
}

/* Child k keeps corner k, and child 3 is in the middle. The three new edges inside triangle t
 * follow all the halves; edge k of them cuts off corner k. */
static void connect_children(const struct splitting *splitting, size_t t, const uint32_t middles[3])
{
    const struct edges *edges = splitting->child_edges;
    const uint32_t *sides = splitting->edges->sides.items[t].corner;
    for (size_t k = 0; k < 3; k++) {
        const size_t before = (k + 2) % 3;
        const uint32_t inner = (uint32_t)(2 * splitting->edges->list.count + 3 * t + k);
        edges->list.items[inner] = (struct mesh_edge){middles[k], middles[before]};
        edges->faces.items[inner] = 2;
        edges->sides.items[4 * t + k] =
            (struct triangle){{2 * sides[k] + (sides[k] & 1), 2 * inner,
                               2 * (sides[before] ^ 1) + (sides[before] & 1)}};
        edges->sides.items[4 * t + 3].corner[before] = 2 * inner + 1;
    }
}

static void split_triangles(void *context, size_t first, size_t end)
{
    const struct splitting *splitting = context;
    for (size_t t = first; t < end; t++) {
        const uint32_t *corner = splitting->parents[t].corner;
        const uint32_t *sides = splitting->edges->sides.items[t].corner;
        const uint32_t middles[] = {splitting->vertices + sides[0] / 2,
                                    splitting->vertices + sides[1] / 2,
                                    splitting->vertices + sides[2] / 2};
        struct triangle *children = splitting->children + 4 * t;
        children[0] = (struct triangle){{corner[0], middles[0], middles[2]}};
        children[1] = (struct triangle){{corner[1], middles[1], middles[0]}};
        children[2] = (struct triangle){{corner[2], middles[2], middles[1]}};
        children[3] = (struct triangle){{middles[0], middles[1], middles[2]}};
        if (splitting->child_edges)
            connect_children(splitting, t, middles);
    }
}

/* Replaces some triangles and their edges with those of the next level. */
static bool split(struct triangle **triangles, struct edges *edges, uint32_t vertices, bool last,
                  struct job *job)
{
    const size_t count = edges->sides.count;
    struct edges next = {0};
    struct splitting splitting = {
        .edges = edges,
        .parents = *triangles,
        .vertices = vertices,
        .children = array_allocate(4 * count, sizeof **triangles),
        .child_edges = last ? NULL : &next,
    };
    const bool ok =
        ((splitting.children &&
          (last || edges_resize(&next, 2 * edges->list.count + 3 * count, 4 * count))) ||
         error_memory(&job->error)) &&
        job_for_ranges(job, count, split_triangles, &splitting) &&
        job_for_ranges(job, last ? 0 : edges->list.count, halve_edges, &splitting);
    free(*triangles);
    *triangles = splitting.children;
    edges_deinit(edges);
    *edges = next;
    return ok;
}

bool subdivision_step(struct subdivision *subdivision, bool last, struct job *job)
{
    struct mesh *mesh = subdivision->mesh;
    const bool seams = mesh->uv_triangles.count > 0;
    struct splitting points = {.subdivision = subdivision,
                               .edges = &subdivision->edges,
                               .vertices = (uint32_t)mesh->positions.count};
    struct splitting uvs = {.subdivision = subdivision,
                            .edges = seams ? &subdivision->uv_edges : &subdivision->edges,
                            .vertices = (uint32_t)mesh->uvs.count};
    subdivision->level++;
    if (!array_resize(&mesh->positions, points.vertices + points.edges->list.count) ||
        !array_resize(&mesh->uvs, uvs.vertices + uvs.edges->list.count))
        return error_memory(&job->error);
    mesh->triangles.capacity = mesh->triangles.count *= 4;
    mesh->uv_triangles.capacity = mesh->uv_triangles.count *= 4;
    return job_for_ranges(job, points.edges->list.count, displace_midpoints, &points) &&
           job_for_ranges(job, uvs.edges->list.count, average_uvs, &uvs) &&
           split(&mesh->triangles.items, &subdivision->edges, points.vertices, last, job) &&
           (!seams ||
            split(&mesh->uv_triangles.items, &subdivision->uv_edges, uvs.vertices, last, job));
}
