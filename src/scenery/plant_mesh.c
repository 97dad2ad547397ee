#include "scenery/plant_mesh.h"

struct grower {
    struct mesh *mesh;
    const struct plant_placement *placement;
};

static uint32_t add_vertex(const struct grower *grower, struct vec3 point, uint32_t color)
{
    return mesh_add_vertex(
        grower->mesh, vec3_step((struct vec3){0}, mesh_from_y_up(point), grower->placement->scale),
        color);
}

static uint32_t sides_of(const struct limb *limb, const struct plant_placement *placement)
{
    return (uint32_t)clampi((int)(placement->sides * (double)sqrtf(limb->girth_from) + 0.5), 3,
                            placement->sides);
}

static void add_tube(const struct grower *grower, const struct limb *limb, double radius,
                     uint32_t color)
{
    const struct plant_placement *placement = grower->placement;
    const struct vec3 along = vec3_unit(vec3_sub(vec3_load(limb->to), vec3_load(limb->from)));
    const struct vec3 across = vec3_across(along);
    const struct vec3 other = vec3_cross(along, across);
    const double low = radius * maxd(limb->girth_from, placement->thinnest);
    const double high = radius * maxd(limb->girth_to, placement->thinnest);
    /* Each tube runs a little past its end, to fill the wedge at a bend. */
    const struct vec3 end = vec3_step(vec3_load(limb->to), along, limb->reach > 0 ? 0.4 * high : 0);

    const uint32_t sides = sides_of(limb, placement);
    const uint32_t first = (uint32_t)grower->mesh->positions.count;
    for (uint32_t i = 0; i < sides; i++) {
        const double angle = 2 * PI * i / sides;
        const struct vec3 out = vec3_step(vec3_scale(across, cos(angle)), other, sin(angle));
        add_vertex(grower, vec3_step(vec3_load(limb->from), out, low), color);
        add_vertex(grower, vec3_step(end, out, high), color);
        const uint32_t next = first + 2 * ((i + 1) % sides);
        mesh_add_quad(grower->mesh, first + 2 * i, next, next + 1, first + 2 * i + 1);
    }
}

void plant_mesh_add_wood(struct mesh *mesh, const struct plant *plant,
                         const struct plant_look *look, const struct plant_placement *placement)
{
    const struct grower grower = {mesh, placement};
    size_t sides = 0;
    for (size_t i = 0; i < plant->limbs.count; i++)
        sides += sides_of(&plant->limbs.items[i], placement);
    mesh_expect(mesh, 2 * sides, 2 * sides);
    for (size_t i = 0; i < plant->limbs.count && !mesh->failed; i++) {
        struct limb limb;
        if (plant_grown_limb(plant, i, look->growth, &limb) && limb.length > 0)
            add_tube(&grower, &limb, look->thickness * plant->size / 2,
                     plant_mesh_hex(plant_limb_color(look, &limb)));
    }
}

void plant_mesh_add_leaves(struct mesh *mesh, const struct plant *plant,
                           const struct plant_look *look, const struct plant_placement *placement)
{
    const struct grower grower = {mesh, placement};
    mesh_expect(mesh, plant->corners.count, plant->corners.count - 2 * plant->leaves.count);
    for (size_t i = 0; i < plant->leaves.count && !mesh->failed; i++) {
        const struct leaf *leaf = &plant->leaves.items[i];
        const double scale = plant_leaf_scale(plant, leaf, look->growth);
        const uint32_t color = plant_mesh_hex(plant_leaf_color(look, leaf));
        const uint32_t first = (uint32_t)mesh->positions.count;
        for (uint32_t k = 0; scale > 0 && k < leaf->count; k++) {
            add_vertex(&grower, plant_leaf_corner(plant, leaf, k, scale), color);
            if (k >= 2)
                mesh_add_triangle(mesh, first, first + k - 1, first + k);
        }
    }
}
