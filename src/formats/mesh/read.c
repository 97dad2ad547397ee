#include <stdlib.h>

#include "base/polygon.h"
#include "base/text.h"
#include "formats/mesh/reader.h"

const char *const mesh_up_axes[] = {"auto", "x", "y", "z", NULL};

bool building_read_numbers(struct building *building, char **rest, double *numbers, int needed,
                           int most)
{
    for (int i = 0; i < most; i++) {
        char *word = strtok_r(NULL, MESH_BLANKS, rest);
        if (!word)
            return i >= needed ||
                   error_system(building->error, "expected %d numbers, found %d", needed, i);
        char *last = word + strlen(word) - 1;
        if (*last == ',')
            *last = '\0';
        if (!commas_parse(&building->commas, word, building->line, &numbers[i]) ||
            fabs(numbers[i]) > MESH_LARGEST_NUMBER)
            return error_system(building->error, "'%.40s' is not a number of a usable size", word);
    }
    return true;
}

bool building_add_vertex(struct building *building, const double position[3])
{
    for (int i = 0; i < 3; i++)
        if (!(fabs(position[i]) <= MESH_LARGEST_NUMBER))
            return error_system(building->error, "%g is not a number of a usable size",
                                position[i]);
    return array_push(&building->mesh->positions,
                      vec3_store((struct vec3){position[0], position[1], position[2]})) ||
           error_memory(building->error);
}

bool building_add_corner(struct building *building, uint32_t vertex, uint32_t uv)
{
    if (building->vertices.count == POLYGON_MAX_CORNERS)
        return error_system(building->error, "a face is over the limit of %d corners",
                            POLYGON_MAX_CORNERS);
    return (array_push(&building->vertices, vertex) && array_push(&building->uvs, uv)) ||
           error_memory(building->error);
}

bool building_end_face(struct building *building)
{
    struct mesh *mesh = building->mesh;
    const size_t count = building->vertices.count;
    building->vertices.count = building->uvs.count = 0;
    if (count < 3)
        return error_system(building->error, "a face has at least 3 corners, not %zu", count);
    if (mesh->triangles.count + count - 2 > MESH_MAX_READ)
        return error_system(building->error, "it is over the limit of %d triangles", MESH_MAX_READ);
    if (!array_reserve(&building->pieces, count))
        return error_memory(building->error);

    const uint32_t *v = building->vertices.items;
    const uint32_t *uv = building->uvs.items;
    polygon_triangulate(mesh->positions.items, v, (uint32_t)count, building->pieces.items);
    for (size_t i = 0; i < count - 2; i++) {
        const uint32_t *c = building->pieces.items[i].corner;
        const struct triangle triangle = {{v[c[0]], v[c[1]], v[c[2]]}};
        if (triangle_repeats_a_corner(triangle))
            continue;
        if (!array_push(&mesh->triangles, triangle) ||
            !array_push(&mesh->uv_triangles, (struct triangle){{uv[c[0]], uv[c[1]], uv[c[2]]}}))
            return error_memory(building->error);
    }
    return true;
}

/* Corners that had no texture coordinates get them from the ground plan. */
static bool fill_in_uvs(struct mesh *mesh)
{
    const struct box bounds = mesh_bounds(mesh);
    const double side = maxd(maxd(box_size(bounds).x, box_size(bounds).y), 1e-30);
    const uint32_t first = (uint32_t)mesh->uvs.count;
    bool missing = false;
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        for (int k = 0; k < 3; k++) {
            uint32_t *uv = &mesh->uv_triangles.items[i].corner[k];
            missing = missing || *uv == MESH_NO_UV;
            *uv = *uv == MESH_NO_UV ? first + mesh->triangles.items[i].corner[k] : *uv;
        }
    }
    for (size_t i = 0; missing && i < mesh->positions.count; i++) {
        const struct vec3 p = vec3_sub(vec3_load(mesh->positions.items[i]), box_centre(bounds));
        if (!array_push(&mesh->uvs,
                        (struct vec2f){(float)(p.x / side + 0.5), (float)(p.y / side + 0.5)}))
            return false;
    }
    return true;
}

bool mesh_recognises(const char *path, const struct buffer *bytes)
{
    return ply_reader.recognises(path, bytes) || stl_reader.recognises(path, bytes);
}

bool mesh_parse(const char *path, struct buffer *bytes, struct mesh_use use, struct mesh *mesh,
                struct error *error)
{
    static const struct mesh_reader *const readers[] = {&ply_reader, &stl_reader, &obj_reader};
    int kind = 0;
    while (kind < LENGTH(readers) - 1 && !readers[kind]->recognises(path, bytes))
        kind++;
    struct building building = {.mesh = mesh, .usual = readers[kind]->usual, .error = error};
    const bool ok = readers[kind]->parse(&building, bytes) && commas_check(&building.commas, error);
    free(building.vertices.items);
    free(building.uvs.items);
    free(building.pieces.items);
    if (!ok)
        return false;
    if (mesh->triangles.count == 0)
        return error_system(error, "it has no faces%s",
                            mesh->positions.count ? ", only points; make a surface of them first"
                                                  : "");
    mesh_stand_upright(mesh, use, building.usual);
    return fill_in_uvs(mesh) || error_memory(error);
}

bool mesh_read(const char *path, struct mesh_use use, struct mesh *mesh, struct error *error)
{
    struct buffer bytes = {0};
    const bool ok = text_read_bytes(path, NULL, &bytes, error) &&
                    (mesh_parse(path, &bytes, use, mesh, error) || error_within(error, "%s", path));
    buffer_deinit(&bytes);
    return ok;
}
