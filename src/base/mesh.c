#include "base/mesh.h"

#include <stdlib.h>

void mesh_deinit(struct mesh *mesh)
{
    free(mesh->positions.items);
    free(mesh->triangles.items);
    free(mesh->normals.items);
    free(mesh->uvs.items);
    free(mesh->colors.items);
    free(mesh->uv_triangles.items);
    *mesh = (struct mesh){0};
}

uint32_t mesh_add_vertex(struct mesh *mesh, struct vec3 position, uint32_t color)
{
    const uint32_t index = (uint32_t)mesh->positions.count;
    mesh->failed = mesh->failed || !array_push(&mesh->positions, vec3_store(position)) ||
                   !array_push(&mesh->colors, color);
    return index;
}

void mesh_add_triangle(struct mesh *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    mesh->failed = mesh->failed || !array_push(&mesh->triangles, (struct triangle){{a, b, c}});
}

void mesh_add_quad(struct mesh *mesh, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    mesh_add_triangle(mesh, a, b, c);
    mesh_add_triangle(mesh, a, c, d);
}

bool mesh_is_whole(const struct mesh *mesh, struct error *error)
{
    return !mesh->failed || error_memory(error);
}

struct vec3 mesh_face_cross(const struct mesh *mesh, struct triangle triangle)
{
    const struct vec3f *positions = mesh->positions.items;
    const struct vec3 a = vec3_load(positions[triangle.corner[0]]);
    return vec3_cross(vec3_sub(vec3_load(positions[triangle.corner[1]]), a),
                      vec3_sub(vec3_load(positions[triangle.corner[2]]), a));
}

bool mesh_find_normals(struct mesh *mesh, struct error *error)
{
    const size_t count = mesh->positions.count;
    if (!array_reserve(&mesh->normals, count))
        return error_memory(error);
    mesh->normals.count = count;

    struct vec3f *normals = mesh->normals.items;
    for (size_t i = 0; i < count; i++)
        normals[i] = (struct vec3f){0};
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        const struct triangle triangle = mesh->triangles.items[i];
        const struct vec3f cross = vec3_store(mesh_face_cross(mesh, triangle));
        for (int k = 0; k < 3; k++) {
            struct vec3f *sum = &normals[triangle.corner[k]];
            *sum = (struct vec3f){sum->x + cross.x, sum->y + cross.y, sum->z + cross.z};
        }
    }
    for (size_t i = 0; i < count; i++)
        normals[i] = vec3_store(vec3_unit(vec3_load(normals[i])));
    return true;
}

struct box mesh_bounds(const struct mesh *mesh)
{
    struct box bounds = box_empty();
    for (size_t i = 0; i < mesh->positions.count; i++)
        box_include(&bounds, vec3_load(mesh->positions.items[i]));
    return bounds;
}
