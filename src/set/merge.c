#include "set/merge.h"

#include "gen/solid.h"

enum { RESAMPLED_SIDE = 513, PRINTED_WIDTH = 100 };

static const double water_reach = 1.5; /* in sizes of the land in it */

static void append_prop(struct mesh *mesh, const struct prop *prop, bool colored)
{
    struct mesh part = *prop_mesh(prop);
    if (!colored)
        part.colors.count = 0;
    for (size_t i = 0; i < (prop->body->instanced ? prop->body->instances.count : 1); i++)
        mesh_append(mesh, &part,
                    prop->body->instanced ? &prop->body->instances.items[i].pose : &POSE_NEUTRAL);
    while (colored && mesh->colors.count < mesh->positions.count && !mesh->failed)
        mesh->failed = !array_push(&mesh->colors, prop->material.swatch);
}

static bool copy_ground(const struct set *set, struct mesh *mesh, struct error *error)
{
    return set->terrain.field ? heightfield_mesh(set->terrain.field, mesh, error)
                              : mesh_copy(mesh, prop_mesh(set->props.items), error);
}

static bool add_things_on_ground(const struct set *set, struct mesh *mesh, struct error *error)
{
    const size_t before = mesh->triangles.count;
    for (size_t i = 1; i < set->props.count; i++) {
        append_prop(mesh, &set->props.items[i], false);
        mesh->tinted.color = set->props.items[i].material.swatch;
    }
    mesh->tinted.count = mesh->triangles.count - before;
    return mesh_is_whole(mesh, error);
}

/* What is tinted takes any place in the texture. */
static void fill_uvs(struct mesh *mesh)
{
    while (!mesh->failed && mesh->uv_triangles.count == 0 &&
           mesh->uvs.count < mesh->positions.count)
        mesh->failed = !array_push(&mesh->uvs, (struct vec2f){0});
    while (!mesh->failed && mesh->uv_triangles.count > 0 &&
           mesh->uv_triangles.count < mesh->triangles.count)
        mesh->failed = !array_push(&mesh->uv_triangles, (struct triangle){0});
}

static bool add_water(const struct water *water, struct mesh *mesh)
{
    static const struct vec2 corners[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    const uint32_t v = (uint32_t)mesh->positions.count;
    const uint32_t t = (uint32_t)mesh->uvs.count;
    for (int i = 0; i < LENGTH(corners); i++) {
        const struct vec3 point = vec3_step(
            water->centre, (struct vec3){corners[i].x, corners[i].y, 0}, water_reach * water->size);
        if (!array_push(&mesh->positions, vec3_store(point)) ||
            !array_push(&mesh->normals, (struct vec3f){0, 0, 1}) ||
            !array_push(&mesh->uvs, (struct vec2f){corners[i].x > 0, corners[i].y > 0}))
            return false;
    }
    mesh_add_quad(mesh, v, v + 1, v + 2, v + 3);
    mesh->tinted.count += 2;
    mesh->tinted.color = water->swatch;
    return !mesh->failed &&
           (mesh->uv_triangles.count == 0 ||
            (array_push(&mesh->uv_triangles, (struct triangle){{t, t + 1, t + 2}}) &&
             array_push(&mesh->uv_triangles, (struct triangle){{t, t + 2, t + 3}})));
}

static bool merge_colored(struct set *set, struct mesh *mesh, struct error *error)
{
    struct body *own = set->own_bodies ? &set->own_bodies->body : NULL;
    if (own && set->props.count == 1 && prop_mesh(set->props.items) == own->meshes &&
        !own->instanced) {
        *mesh = own->meshes[0];
        own->meshes[0] = (struct mesh){0};
        return true;
    }
    for (size_t i = 0; i < set->props.count; i++)
        append_prop(mesh, &set->props.items[i], true);
    if (mesh->normals.count != mesh->positions.count)
        mesh->normals.count = 0;
    return mesh_is_whole(mesh, error);
}

const struct mesh *merge_lone_ground(const struct set *set)
{
    if (!set->terrain.present || set->terrain.field || set->props.count > 1)
        return NULL;
    const struct mesh *ground = prop_mesh(set->props.items);
    return ground->normals.count > 0 && ground->uvs.count > 0 ? ground : NULL;
}

bool merge_water(const struct set *set, struct mesh *mesh, struct job *job)
{
    return set->floor != FLOOR_WATER || add_water(&set->water, mesh) || error_memory(&job->error);
}

bool merge_mesh(struct set *set, struct mesh *mesh, struct job *job)
{
    if (!set->terrain.present)
        return merge_colored(set, mesh, &job->error);
    if (!copy_ground(set, mesh, &job->error) || !add_things_on_ground(set, mesh, &job->error))
        return false;
    fill_uvs(mesh);
    return mesh_is_whole(mesh, &job->error) &&
           (mesh->normals.count == mesh->positions.count || mesh_find_normals(mesh, job)) &&
           merge_water(set, mesh, job);
}

static bool resample(struct mesh *mesh, struct box box, struct job *job)
{
    const struct camera overhead = overhead_camera(box, RESAMPLED_SIDE, RESAMPLED_SIDE, false);
    struct heightfield field = {.resolution = overhead.scale.x};
    bool ok = grid_init(&field.heights, RESAMPLED_SIDE, RESAMPLED_SIDE, &job->error) &&
              overhead_mesh(&overhead, mesh, &field.heights, box.low.z, job);
    mesh_deinit(mesh);
    if (ok)
        grid_flip(&field.heights);
    ok = ok && heightfield_mesh(&field, mesh, &job->error);
    grid_deinit(&field.heights);
    return ok;
}

static bool close_ground(struct mesh *mesh, struct job *job)
{
    const struct box box = mesh_bounds(mesh);
    const double floor = box.low.z - 0.02 * box_longest_side(box);
    bool sound;
    return solid_close(mesh, floor, &sound, &job->error) &&
           (sound || (resample(mesh, box, job) && solid_close(mesh, floor, &sound, &job->error)));
}

static void fit_to_print(struct mesh *mesh)
{
    const struct box box = mesh_bounds(mesh);
    const double scale = PRINTED_WIDTH / maxd(maxd(box_size(box).x, box_size(box).y), 1e-30);
    for (size_t i = 0; i < mesh->positions.count; i++)
        mesh->positions.items[i] =
            vec3_store(vec3_scale(vec3_sub(vec3_load(mesh->positions.items[i]), box.low), scale));
}

bool merge_solid(struct set *set, struct mesh *mesh, struct job *job)
{
    if (!copy_ground(set, mesh, &job->error))
        return false;
    for (size_t i = 0; set->terrain.floods && i < mesh->positions.count; i++)
        mesh->positions.items[i].z = maxf(mesh->positions.items[i].z, 0);
    if (!close_ground(mesh, job) || !add_things_on_ground(set, mesh, &job->error))
        return false;
    fit_to_print(mesh);
    return true;
}
