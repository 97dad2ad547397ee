#include "set/reduce.h"

#include <assert.h>
#include <stdlib.h>

#include "base/tin.h"
#include "set/bake.h"
#include "set/merge.h"

enum { LEAST_FOR_GROUND = 32, FLOOR_TRIANGLES = 2, WALL_TRIANGLES = 3, MOST_SIDE = 2049 };

static const double most_overhang = 0.02; /* as a share of the ground's area, seen from above */

static size_t triangles_on_ground(const struct set *set)
{
    size_t count = 0;
    for (size_t i = 1; i < set->props.count; i++) {
        const struct body *body = set->props.items[i].body;
        count += prop_mesh(&set->props.items[i])->triangles.count *
                 (set->terrain.grid && body->instanced ? body->instances.count : 1);
    }
    return count;
}

static void coarsen_props(struct set *set, size_t triangles)
{
    for (int level = 1; level < BODY_MAX_LEVELS && triangles_on_ground(set) > triangles; level++)
        for (size_t i = 1; i < set->props.count; i++)
            set->props.items[i].level =
                clampi(level, set->props.items[i].level, body_coarsest(set->props.items[i].body));
}

static size_t triangles_of_ground(const struct set *set)
{
    const struct heightfield *field = set->terrain.field;
    return field ? 2 * (size_t)(field->heights.width - 1) * (size_t)(field->heights.height - 1)
                 : prop_mesh(set->props.items)->triangles.count;
}

/* A file's faces may all be wound the other way, so it is the lesser side that overhangs. */
static bool overhangs(const struct mesh *mesh)
{
    double areas[2] = {0};
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        const double area = mesh_face_cross(mesh, mesh->triangles.items[i]).z;
        areas[area < 0] += fabs(area);
    }
    return mind(areas[0], areas[1]) >= most_overhang * maxd(areas[0], areas[1]);
}

static bool take_triangles(const struct tin *tin, struct mesh *mesh, struct error *error)
{
    return (array_copy(&mesh->triangles, &tin->triangles) &&
            array_resize(&mesh->positions, tin->points.count)) ||
           error_memory(error);
}

/* The grid's first row is along the south side of the box. */
static bool reduce_grid(const struct grid *heights, struct box box, struct tin_budget budget,
                        struct mesh *mesh, struct job *job)
{
    struct tin tin;
    const bool ok = tin_init(&tin, heights, budget, job) && take_triangles(&tin, mesh, &job->error);
    for (size_t k = 0; ok && k < tin.points.count; k++) {
        const struct tin_point point = tin.points.items[k];
        mesh->positions.items[k] =
            vec3_store((struct vec3){mixd(box.low.x, box.high.x, point.i / (heights->width - 1.0)),
                                     mixd(box.low.y, box.high.y, point.j / (heights->height - 1.0)),
                                     heights->values[point.source]});
    }
    tin_deinit(&tin);
    return ok;
}

static bool reduce_flooded(const struct terrain *terrain, struct tin_budget budget,
                           struct mesh *mesh, struct job *job)
{
    struct grid surface;
    bool ok = grid_init_copy(&surface, terrain->grid, &job->error);
    for (size_t i = 0; ok && i < grid_count(&surface); i++)
        surface.values[i] = maxf(surface.values[i], terrain->water->values[i]);
    ok = ok && reduce_grid(&surface, terrain->bounds, budget, mesh, job);
    grid_deinit(&surface);
    return ok;
}

/* No triangle is spent on what a flood will cover. */
static bool reduce_hexagon(const struct mesh *ground, bool flooded, struct tin_budget budget,
                           struct mesh *mesh, struct job *job)
{
    assert(ground->positions.count > 0);
    struct mesh points = {0};
    struct tin tin = {0};
    bool ok = array_copy(&points.positions, &ground->positions) || error_memory(&job->error);
    for (size_t i = 0; ok && flooded && i < points.positions.count; i++)
        points.positions.items[i].z = maxf(points.positions.items[i].z, 0);
    struct mesh hexagon = *ground;
    hexagon.positions.items = points.positions.items;
    ok = ok && tin_init_hexagon(&tin, &hexagon, budget, job) &&
         take_triangles(&tin, mesh, &job->error);
    for (size_t i = 0; ok && i < tin.points.count; i++)
        mesh->positions.items[i] = points.positions.items[tin.points.items[i].source];
    tin_deinit(&tin);
    mesh_deinit(&points);
    return ok;
}

/* Any other mesh is measured from above, as far out as anything stands on it. */
static bool reduce_measured(struct set *set, struct tin_budget budget, struct mesh *mesh,
                            struct job *job)
{
    const struct mesh *ground = prop_mesh(set->props.items);
    const struct box whole = mesh_bounds(ground);
    if (overhangs(ground))
        return error_usage(&job->error, "ground that overhangs cannot be kept to a number of "
                                        "triangles; set triangles=auto and ask for less detail");
    struct box *box = &set->terrain.bounds;
    for (size_t i = 1; i < set->props.count; i++)
        box_join(box, set->props.items[i].body->bounds);
    *box = (struct box){
        {maxd(box->low.x, whole.low.x), maxd(box->low.y, whole.low.y), whole.low.z},
        {mind(box->high.x, whole.high.x), mind(box->high.y, whole.high.y), whole.high.z}};

    const int side = floor_within(2 * sqrt((double)ground->triangles.count), 257, MOST_SIDE);
    const struct vec3 rim = vec3_scale((struct vec3){box_size(*box).x, box_size(*box).y, 0}, 1e-4);
    const struct camera camera = overhead_camera(
        (struct box){vec3_add(box->low, rim), vec3_sub(box->high, rim)}, side, side, true);
    struct grid heights;
    bool ok = grid_init(&heights, side, side, &job->error) &&
              overhead_mesh(&camera, ground, &heights, whole.low.z, job);
    if (ok)
        grid_flip(&heights);
    ok = ok && reduce_grid(&heights, *box, budget, mesh, job);
    grid_deinit(&heights);
    return ok;
}

/* A field as a mesh to bake textures from, with no more points than they could show. */
static bool mesh_field(const struct heightfield *field, struct mesh *mesh, struct job *job)
{
    const struct grid *heights = &field->heights;
    const int stride = (maxi(heights->width, heights->height) + MOST_SIDE - 1) / MOST_SIDE;
    struct heightfield thinned = {.resolution = field->resolution / stride, .key = field->key};
    if (!grid_init(&thinned.heights, (heights->width + stride - 2) / stride + 1,
                   (heights->height + stride - 2) / stride + 1, &job->error))
        return false;
    for (int j = 0; j < thinned.heights.height; j++)
        for (int i = 0; i < thinned.heights.width; i++)
            *grid_at(&thinned.heights, i, j) =
                grid_sample(heights, (float)(i * stride), (float)(j * stride));
    const bool ok = heightfield_mesh(&thinned, mesh, &job->error) && mesh_find_normals(mesh, job);
    grid_deinit(&thinned.heights);
    return ok;
}

static bool reduce_ground(struct set *set, struct tin_budget budget, bool solid, struct job *job)
{
    struct terrain *terrain = &set->terrain;
    struct prop *ground = set->props.items;
    struct body *reduced = set_new_body(set, &job->error);
    struct body *detail = set_new_body(set, &job->error);
    if (!reduced || !detail)
        return false;
    struct mesh *mesh = reduced->meshes;
    bool ok;
    if (terrain->field)
        ok = reduce_grid(&terrain->field->heights, terrain->bounds, budget, mesh, job) &&
             (solid || mesh_field(terrain->field, detail->meshes, job));
    else if (terrain->grid)
        ok = solid ? reduce_flooded(terrain, budget, mesh, job)
                   : reduce_grid(terrain->grid, terrain->bounds, budget, mesh, job);
    else if (terrain->hexagon)
        ok = reduce_hexagon(prop_mesh(ground), solid && terrain->floods, budget, mesh, job);
    else
        ok = reduce_measured(set, budget, mesh, job);
    if (!ok || !(array_resize(&mesh->uvs, mesh->positions.count) || error_memory(&job->error)))
        return false;
    for (size_t i = 0; i < mesh->positions.count; i++)
        mesh->uvs.items[i] = bake_map_place(terrain, mesh->positions.items[i]);

    terrain->detail = terrain->field ? detail->meshes : prop_mesh(ground);
    terrain->field = NULL;
    terrain->upright_map = true;
    ground->body = reduced;
    return body_smooth(reduced, job);
}

/* How many triangles close a solid depends on its outline, so the way to know is to try. */
static bool try_solid(struct set *set, size_t triangles, bool *fits, struct job *job)
{
    struct mesh mesh = {0};
    const bool ok = merge_solid(set, &mesh, job);
    *fits = mesh.triangles.count <= triangles;
    mesh_deinit(&mesh);
    return ok;
}

/* What is on the ground is left out of a solid, or if it would leave the ground too little. */
static bool reduce_with_grid(struct set *set, size_t triangles, bool solid, struct job *job)
{
    coarsen_props(set, triangles / 2);
    if (solid || triangles_on_ground(set) > triangles / 2)
        set->props.count = 1;
    return reduce_ground(
        set, (struct tin_budget){triangles - triangles_on_ground(set), solid ? WALL_TRIANGLES : 0},
        solid, job);
}

bool reduce_set(struct set *set, size_t triangles, bool solid, struct job *job)
{
    if (!set->terrain.present)
        return true;
    if (set->terrain.grid)
        return reduce_with_grid(set, triangles, solid, job);
    const size_t floor = set->floor != FLOOR_NONE && !solid ? FLOOR_TRIANGLES : 0;
    bool fits = triangles_of_ground(set) + triangles_on_ground(set) + floor <= triangles;
    if (fits && solid && !try_solid(set, triangles, &fits, job))
        return false;
    if (fits)
        return true;

    coarsen_props(set, triangles / 4);
    const size_t others = triangles_on_ground(set) + floor;
    if (others + LEAST_FOR_GROUND > triangles)
        return error_usage(&job->error,
                           "triangles=%zu leaves too few for the ground; what is on it takes %zu",
                           triangles, others);
    if (!solid && triangles_of_ground(set) + others <= triangles)
        return true;
    return reduce_ground(set, (struct tin_budget){triangles - others, solid ? WALL_TRIANGLES : 0},
                         solid, job);
}
