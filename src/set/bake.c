#include "set/bake.h"

#include <stdlib.h>

#include "scenery/plant_mesh.h"
#include "scenery/species.h"

enum { FLOOR_SIDE = 512, SKIN_SIDE = 256 };

struct baking {
    const struct material *material;
    const struct mesh *mesh;
    double footprint;
    const struct canvas *normals; /* of the surface, in the world */
};

static const struct rgb untilted = {0.5F, 0.5F, 1};

/* A fragment is of the mesh laid out flat; these find the same place on the ground. */
static struct surface surface_under(const struct baking *baking, const struct fragment *flat)
{
    const struct fragment fragment = fragment_on(baking->mesh, flat->triangle, flat->weights);
    return material_surface(baking->material, &fragment, baking->footprint);
}

static struct rgb shade_color(const void *context, const struct fragment *flat)
{
    const struct material *material = ((const struct baking *)context)->material;
    if (!flat->mesh)
        return material->kind == MATERIAL_LAND ? material->land.sand : material->color;
    const struct surface surface = surface_under(context, flat);
    return rgb_scale(surface.color, minf(surface.openness + 0.1F, 1));
}

static struct rgb shade_normal(const void *context, const struct fragment *flat)
{
    const struct vec3f normal =
        flat->mesh ? vec3_store(surface_under(context, flat).normal) : (struct vec3f){0};
    return (struct rgb){normal.x, normal.y, normal.z};
}

/* The rim is left untilted, since it is stretched over any ground beyond the map. */
static struct rgb shade_tilt(const void *context, const struct fragment *flat)
{
    const struct baking *baking = context;
    const struct rgb wanted = canvas_row(baking->normals, flat->y)[flat->x];
    if (!flat->mesh || rgb_dot(wanted, wanted) == 0 || mini(flat->x, flat->y) == 0 ||
        maxi(flat->x, flat->y) == baking->normals->rows - 1)
        return untilted;
    const struct fragment fragment = fragment_on(baking->mesh, flat->triangle, flat->weights);
    struct axes frame = {.z = fragment_normal(&fragment)};
    frame.x = mesh_tangent(frame.z);
    frame.y = vec3_cross(frame.z, frame.x);
    const struct vec3f tilt =
        vec3_store(axes_inward(&frame, (struct vec3){wanted.r, wanted.g, wanted.b}));
    return (struct rgb){0.5F + tilt.x / 2, 0.5F + tilt.y / 2, 0.5F + tilt.z / 2};
}

/* On a map the mesh keeps its heights, so that where it overhangs, the top shows. */
static bool draw_flat(const struct terrain *terrain, const struct baking *baking,
                      fragment_shader *shade, struct canvas *canvas, struct job *job)
{
    const struct mesh *mesh = baking->mesh;
    const bool as_map = terrain->detail || mesh->uvs.count == 0;
    const bool seams = !as_map && mesh->uv_triangles.count > 0;
    struct body body = {0};
    struct mesh *flat = &body.meshes[0];
    flat->triangles.items = seams ? mesh->uv_triangles.items : mesh->triangles.items;
    flat->triangles.count = mesh->triangles.count;
    if (!array_resize(&flat->positions, as_map ? mesh->positions.count : mesh->uvs.count))
        return error_memory(&job->error);
    for (size_t i = 0; i < flat->positions.count; i++) {
        const struct vec2f uv =
            as_map ? bake_map_place(terrain, mesh->positions.items[i]) : mesh->uvs.items[i];
        flat->positions.items[i] =
            (struct vec3f){uv.x, uv.y, as_map ? mesh->positions.items[i].z : 0};
    }
    const int side = canvas->rows;
    const struct render render = {
        .sight = {camera_along((struct vec3){0, 0, -1}, (struct box){.high = {1, 1, 0}},
                               (struct vec2){side, side}),
                  side, side, &(struct showing){&body}, 1},
        .shade = shade,
        .context = baking,
    };
    const bool ok = render_draw(&render, canvas, job);
    free(flat->positions.items);
    return ok;
}

static struct baking baking_for(const struct set *set, int side)
{
    const struct vec3 size = box_size(set->terrain.bounds);
    return (struct baking){
        .material = &set->props.items[0].material,
        .mesh = set->terrain.detail ? set->terrain.detail : prop_mesh(set->props.items),
        .footprint = maxd(size.x, size.y) / side,
    };
}

static bool square_canvas(struct canvas *canvas, int side, struct error *error)
{
    return canvas_init(canvas, (struct view){.width = side, .height = side}, side, error);
}

static bool develop(const struct canvas *canvas, struct image *image, struct job *job)
{
    return image_init(image, canvas->rows, canvas->rows, &job->error) &&
           canvas_develop(canvas, image, job);
}

static bool copy_image(const struct image *from, struct image *image, struct error *error)
{
    if (!image_init(image, from->width, from->height, error))
        return false;
    memcpy(image->pixels, from->pixels, (size_t)(image_row(from, from->height) - from->pixels));
    return true;
}

/* A height field of soil has a pixel for each column. */
static bool bake_columns(const struct material *material, struct image *image, struct error *error)
{
    enum { SHADES = 64 };
    const struct grid *dug = material->soil.dug;
    uint32_t shades[SHADES + 1];
    for (int i = 0; i <= SHADES; i++)
        shades[i] = srgb_to_hex(
            srgb_from_rgb(material_packed(material, material->color, (float)i / SHADES)));
    if (!image_init(image, dug->width, dug->height, error))
        return false;
    for (int j = 0; j < dug->height; j++)
        for (int i = 0; i < dug->width; i++)
            image_set(image, i, dug->height - 1 - j,
                      shades[(int)(SHADES * material_packing(material, *grid_at(dug, i, j)))]);
    return true;
}

bool bake_texture(const struct set *set, int side, struct image *image, struct job *job)
{
    const struct material *material = &set->props.items[0].material;
    if (set->terrain.field)
        return bake_columns(material, image, &job->error);
    if (material->texture && !set->terrain.detail)
        return copy_image(material->texture, image, &job->error);
    const struct baking baking = baking_for(set, side);
    struct canvas canvas;
    const bool ok = square_canvas(&canvas, side, &job->error) &&
                    draw_flat(&set->terrain, &baking, shade_color, &canvas, job) &&
                    develop(&canvas, image, job);
    canvas_deinit(&canvas);
    return ok;
}

bool bake_normals(const struct set *set, int side, struct image *image, struct job *job)
{
    struct canvas normals;
    struct canvas tilts = {0};
    const struct baking surface = baking_for(set, side);
    const struct baking mesh = {.mesh = prop_mesh(set->props.items), .normals = &normals};
    bool ok = square_canvas(&normals, side, &job->error) &&
              square_canvas(&tilts, side, &job->error) &&
              draw_flat(&set->terrain, &surface, shade_normal, &normals, job) &&
              draw_flat(&set->terrain, &mesh, shade_tilt, &tilts, job);
    tilts.encoded = true;
    ok = ok && develop(&tilts, image, job);
    canvas_deinit(&normals);
    canvas_deinit(&tilts);
    return ok;
}

struct flooring {
    const struct set *set;
    struct box box;
};

static void shade_floor_row(const void *context, int y, struct rgb *row)
{
    const struct flooring *flooring = context;
    const struct water *water = &flooring->set->water;
    const struct box box = flooring->box;
    for (int x = 0; x < FLOOR_SIDE; x++) {
        const struct fragment level = {
            .point = {mixd(box.low.x, box.high.x, (x + 0.5) / FLOOR_SIDE),
                      mixd(box.high.y, box.low.y, (y + 0.5) / FLOOR_SIDE)}};
        const float rim = (float)mini(mini(x, y), FLOOR_SIDE - 1 - maxi(x, y)) / FLOOR_SIDE;
        if (flooring->set->floor == FLOOR_WATER)
            row[x] =
                rgb_mix(water_body(water, 1), water_body(water, water_depth(water, level.point)),
                        smoothstep(0, 0.05F, rim));
        else
            row[x] = material_surface(&flooring->set->level_ground.material, &level,
                                      box_size(box).x / FLOOR_SIDE)
                         .color;
    }
}

/* Water is deep at the rim, which is stretched to the horizon. */
bool bake_floor(const struct set *set, struct box box, struct image *image, struct job *job)
{
    struct canvas canvas;
    const bool ok = square_canvas(&canvas, FLOOR_SIDE, &job->error) &&
                    canvas_shade(&canvas, shade_floor_row, &(struct flooring){set, box}, job) &&
                    develop(&canvas, image, job);
    canvas_deinit(&canvas);
    return ok;
}

/* A vertex is taken as the first triangle that has it sees it. */
static void paint_vertices(const struct prop *prop, struct mesh *mesh, bool *painted)
{
    const struct mesh *from = prop_mesh(prop);
    double footprint = 0.02 * box_longest_side(mesh_bounds(from));
    struct material material = prop->material;
    if (material.kind == MATERIAL_BARK || material.kind == MATERIAL_LEAF ||
        material.kind == MATERIAL_CROWN) {
        footprint = INFINITY;                  /* their patterns are finer than any mesh */
        material.crown.sun = (struct vec3){0}; /* and what shines through depends on the eye */
    }
    for (size_t i = 0; i < 3 * from->triangles.count; i++) {
        const uint32_t vertex = from->triangles.items[i / 3].corner[i % 3];
        if (painted[vertex])
            continue;
        double weights[3] = {0};
        weights[i % 3] = 1;
        const struct fragment corner = fragment_on(from, (uint32_t)(i / 3), weights);
        const struct surface surface = material_surface(&material, &corner, footprint);
        mesh->colors.items[vertex] = srgb_to_hex(srgb_from_rgb(surface.color));
        if (mesh->normals.count)
            mesh->normals.items[vertex] = vec3_store(surface.normal);
        painted[vertex] = true;
    }
}

bool bake_vertices(const struct prop *prop, struct mesh *mesh, struct job *job)
{
    if (!mesh_copy(mesh, prop_mesh(prop), &job->error) ||
        (prop->material.kind == MATERIAL_GRASS && !mesh_find_normals(mesh, job)))
        return false;
    mesh->uvs.count = mesh->uv_triangles.count = 0;
    if (prop->material.flat)
        mesh->normals.count = 0;
    bool *painted = calloc(mesh->positions.count + 1, sizeof *painted);
    bool ok = painted != NULL;
    while (ok && mesh->colors.count < mesh->positions.count)
        ok = array_push(&mesh->colors, prop->material.swatch);
    if (ok)
        paint_vertices(prop, mesh, painted);
    free(painted);
    return (ok || error_memory(&job->error)) && job_continues(job);
}

/* A texture can only darken, so it is dimmed by as much as the vertices are brightened. */
bool bake_plant(const struct prop *prop, struct mesh *mesh, struct plant_skin *skin,
                struct error *error)
{
    const struct material *material = &prop->material;
    const struct botany *botany = species_botany((enum species)material->crown.species);
    const bool bark = material->kind == MATERIAL_BARK;
    const bool cut = !bark && material->crown.cards;
    const bool pale = bark ? botany->bark == BARK_PAPERY : botany->sprig.blade == BLADE_PETAL;
    const float gain = pale ? 1.2F : 1.8F;
    const int height = bark ? BARK_TILE * SKIN_SIDE : SKIN_SIDE;
    *skin = (struct plant_skin){
        .kept = cut ? array_allocate((size_t)height * SKIN_SIDE, sizeof(bool)) : NULL};
    if ((cut && !skin->kept) || !array_copy(&mesh->uvs, &prop_mesh(prop)->uvs))
        return error_memory(error);
    if (!image_init(&skin->image, SKIN_SIDE, height, error))
        return false;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < SKIN_SIDE; x++) {
            const struct vec2 uv = {(x + 0.5) / SKIN_SIDE, 1 - (y + 0.5) / height};
            image_set(&skin->image, x, y,
                      plant_mesh_hex(rgb_scale(material_plant_texel(material, uv), 1 / gain)));
            if (cut)
                skin->kept[y * SKIN_SIDE + x] = sprig_covers(&botany->sprig, uv);
        }
    }
    for (size_t i = 0; i < mesh->colors.count; i++)
        mesh->colors.items[i] =
            plant_mesh_hex(rgb_scale(rgb_decode(rgb_unpack(mesh->colors.items[i])), gain));
    return true;
}

void plant_skin_deinit(struct plant_skin *skin)
{
    image_deinit(&skin->image);
    free(skin->kept);
}
