/* The island as a mesh, a solid, a texture and a heightmap. */
#include <stdlib.h>

#include "scenes/island/island.h"

enum { TEXTURE_SIDE = 1024 };

static const double sea_reach = 1.5; /* in sizes of the island */

struct baking {
    struct materials materials;
    const struct mesh *ground;
};

static bool add_sea(const struct island *island, struct mesh *mesh)
{
    static const struct vec2 corners[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    const uint32_t v = (uint32_t)mesh->positions.count;
    const uint32_t t = (uint32_t)mesh->uvs.count;
    for (int i = 0; i < LENGTH(corners); i++) {
        const struct vec3 point = vec3_step(
            island->centre, (struct vec3){corners[i].x, corners[i].y, 0}, sea_reach * island->size);
        if (!array_push(&mesh->positions, vec3_store(point)) ||
            !array_push(&mesh->normals, (struct vec3f){0, 0, 1}) ||
            !array_push(&mesh->uvs, (struct vec2f){corners[i].x > 0, corners[i].y > 0}))
            return false;
    }
    mesh_add_quad(mesh, v, v + 1, v + 2, v + 3);
    mesh->tinted.count = 2;
    mesh->tinted.color = 0x1E64A0;
    return !mesh->failed &&
           (mesh->uv_triangles.count == 0 ||
            (array_push(&mesh->uv_triangles, (struct triangle){{t, t + 1, t + 2}}) &&
             array_push(&mesh->uv_triangles, (struct triangle){{t, t + 2, t + 3}})));
}

bool island_mesh(const struct shot *shot, struct mesh *mesh, struct job *job)
{
    const struct island *island = shot->model;
    return mesh_copy(mesh, &island->mesh, &job->error) &&
           (!((const struct values *)shot->values)->sea || add_sea(island, mesh) ||
            error_memory(&job->error));
}

/* With the sea, what lies under it is raised to its level; but a file's mesh could fold flat. */
static bool make_solid(const struct shot *shot, struct mesh *mesh, struct job *job)
{
    const struct values *values = shot->values;
    if (!mesh_copy(mesh, &((const struct island *)shot->model)->mesh, &job->error))
        return false;
    for (size_t i = 0; values->sea && island_is_hexagon(values) && i < mesh->positions.count; i++)
        mesh->positions.items[i].z = maxf(mesh->positions.items[i].z, 0);
    if (!terrain_close(mesh, job))
        return false;
    terrain_fit_to_print(mesh);
    return true;
}

/* The fragment is of the mesh laid out flat by its uv; this finds the same place on the ground. */
static struct rgb shade_texel(const void *context, const struct fragment *flat)
{
    const struct baking *baking = context;
    if (!flat->mesh)
        return baking->materials.sand;
    struct fragment fragment = *flat;
    const struct triangle triangle = baking->ground->triangles.items[flat->triangle];
    fragment.mesh = baking->ground;
    fragment.face = mesh_face_cross(baking->ground, triangle);
    fragment.ray = vec3_scale(fragment.face, -1);
    fragment.point = mesh_point(baking->ground, flat->triangle, flat->weights);
    const struct surface surface = island_surface(
        &baking->materials, &fragment, 2 * baking->materials.island->size / TEXTURE_SIDE);
    return rgb_scale(surface.color, minf(surface.openness + 0.1F, 1));
}

static bool make_texture(const struct shot *shot, struct image *image, struct job *job)
{
    const struct island *island = shot->model;
    const struct mesh *ground = &island->mesh;
    if (island->texture.pixels) {
        if (!image_init(image, island->texture.width, island->texture.height, &job->error))
            return false;
        memcpy(image->pixels, island->texture.pixels,
               (size_t)(image_row(image, image->height) - image->pixels));
        return true;
    }
    struct mesh flat = {.triangles = {(ground->uv_triangles.count ? ground->uv_triangles.items
                                                                  : ground->triangles.items),
                                      ground->triangles.count}};
    if (!array_resize(&flat.positions, ground->uvs.count))
        return error_memory(&job->error);
    for (size_t i = 0; i < ground->uvs.count; i++)
        flat.positions.items[i] = (struct vec3f){ground->uvs.items[i].x, ground->uvs.items[i].y, 0};
    const struct render render = {
        .camera = camera_along((struct vec3){0, 0, -1}, (struct box){.high = {1, 1, 0}},
                               (struct vec2){TEXTURE_SIDE, TEXTURE_SIDE}),
        .bodies = {{&flat}},
        .shade = shade_texel,
        .context = &(struct baking){island_materials(shot->values, island), ground},
    };
    struct canvas canvas;
    const bool ok =
        canvas_init(&canvas, (struct view){.width = TEXTURE_SIDE, .height = TEXTURE_SIDE},
                    TEXTURE_SIDE, &job->error) &&
        render_draw(&render, &canvas, job) &&
        image_init(image, TEXTURE_SIDE, TEXTURE_SIDE, &job->error) &&
        canvas_develop(&canvas, image, job);
    canvas_deinit(&canvas);
    free(flat.positions.items);
    return ok;
}

static bool find_heights(const struct shot *shot, int top, struct grid *band, struct job *job)
{
    const struct island *island = shot->model;
    const struct render overhead = {
        .camera = terrain_overhead(island->bounds, shot->view.width, shot->view.height, false),
        .bodies = {{island_ground(island, shot->view.draft)}},
    };
    if (!terrain_survey(&overhead, top, band, island->bounds.low.z, job))
        return false;
    terrain_normalise(band, island->bounds);
    return true;
}

const struct terrain_exports island_terrain = {
    .solid = make_solid, .texture = make_texture, .heights = find_heights};
