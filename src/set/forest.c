#include "set/forest.h"

#include "base/random.h"
#include "scenery/tree_mesh.h"

enum { NEAR_LEVELS = 3, OUTLINE = BODY_MAX_LEVELS - 1, OUTLINE_RINGS = 3, OUTLINE_SIDES = 5 };

/* clang-format off */
static const struct level {
    double enough; /* as in struct body */
    struct wood_detail wood;
    struct leaf_detail leaves;
} levels[BODY_MAX_LEVELS] = {
    {0,   {0.001, 0, 0.02}, {.sprigs = SPRIG_OVALS}},
    {900, {0.002, 0, 0.045}, {.sprigs = SPRIG_DIAMONDS}},
    {380, {0.004, 0, 0.075},  {.clumps = 7000}},
    {170, {0.006,  0, 0.13},  {.clumps = 1800}},
    {80,  {0.012,  0, 0.25},  {.clumps = 900, .coarse = true}},
    {36,  {0.03,   0, 0.42},  {.clumps = 240, .coarse = true}},
    {17,  {0.1,    0, 0.65},  {.clumps = 90, .coarse = true}},
    {9},
};
/* clang-format on */

struct nursery {
    struct forest *forest;
    uint64_t key;
    struct daylight daylight;
};

/* The mean place, spread and colour of the leaves in one slice of a crown. */
struct slice {
    struct vec3 centre;
    double radius, count;
    struct rgb color;
};

static struct slice slice_of(const struct mesh *leaves, double low, double high)
{
    struct slice slice = {0};
    for (size_t i = 0; i < leaves->positions.count; i++) {
        const struct vec3 p = vec3_load(leaves->positions.items[i]);
        if (p.z < low || p.z > high)
            continue;
        slice.centre = vec3_add(slice.centre, p);
        slice.radius += p.x * p.x + p.y * p.y;
        slice.color = rgb_add(slice.color, rgb_unpack(leaves->colors.items[i]));
        slice.count++;
    }
    const double share = 1 / maxd(slice.count, 1);
    slice.centre = vec3_scale(slice.centre, share);
    slice.color = rgb_scale(slice.color, (float)share);
    slice.radius = sqrt(maxd(slice.radius * share - slice.centre.x * slice.centre.x -
                                 slice.centre.y * slice.centre.y,
                             0));
    return slice;
}

/* A few rings that follow the leaves, closed at both ends, on a spike of a trunk. */
static void add_outline(struct mesh *mesh, const struct mesh *leaves, uint32_t bark)
{
    static const double fullness = 1.25; /* a crown's rim, over the mean distance of its leaves */
    static const double trunk = 0.035;
    const struct box box = mesh_bounds(leaves);
    const struct slice whole = slice_of(leaves, box.low.z, box.high.z);
    const double band = box_size(box).z / (OUTLINE_RINGS + 0.3);
    const uint32_t tip = mesh_add_vertex(
        mesh, (struct vec3){whole.centre.x, whole.centre.y, box.high.z}, rgb_pack(whole.color));
    const uint32_t foot = mesh_add_vertex(mesh, (struct vec3){0, 0, box.low.z},
                                          rgb_pack(rgb_scale(whole.color, 0.7F)));
    for (uint32_t ring = 0; ring < OUTLINE_RINGS; ring++) {
        const uint32_t first = (uint32_t)mesh->positions.count;
        const struct slice slice =
            slice_of(leaves, box.low.z + ring * band, box.low.z + (ring + 1) * band);
        for (uint32_t i = 0; i < OUTLINE_SIDES; i++) {
            const double angle = 2 * PI * (i + 0.5 * ring) / OUTLINE_SIDES;
            const struct vec3 out = {cos(angle), sin(angle), 0};
            const float shade = (float)random_between(bark, first + i, 0.78, 1);
            const uint32_t own =
                mesh_add_vertex(mesh, vec3_step(slice.centre, out, fullness * slice.radius),
                                rgb_pack(rgb_scale(whole.color, shade)));
            const uint32_t next = first + (i + 1) % OUTLINE_SIDES;
            if (ring == 0)
                mesh_add_triangle(mesh, foot, next, own);
            else
                mesh_add_quad(mesh, own, own - OUTLINE_SIDES, next - OUTLINE_SIDES, next);
            if (ring + 1 == OUTLINE_RINGS)
                mesh_add_triangle(mesh, tip, own, next);
        }
    }
    const uint32_t fork = mesh_add_vertex(mesh, whole.centre, bark);
    for (uint32_t i = 0; i < 3; i++) {
        const double angle = 2 * PI * i / 3;
        mesh_add_vertex(mesh, (struct vec3){trunk * cos(angle), trunk * sin(angle), 0}, bark);
        mesh_add_triangle(mesh, fork, fork + 1 + i, fork + 1 + (i + 1) % 3);
    }
}

/* It is lit as one rounded mass, and is darker underneath. */
static void light_outline(struct mesh *mesh)
{
    const size_t count = mesh->positions.count;
    mesh->failed =
        mesh->failed || !array_resize(&mesh->normals, count) || !array_resize(&mesh->uvs, count);
    for (size_t i = 0; i < count && !mesh->failed; i++) {
        const struct vec3 p = vec3_load(mesh->positions.items[i]);
        mesh->normals.items[i] = vec3_store(
            vec3_scale(vec3_unit((struct vec3){p.x, p.y, 0.4 * (p.z - 0.3)}), 0.15 + 0.6 * p.z));
        mesh->uvs.items[i] = TREE_MESH_PLAIN_UV;
    }
}

/* Joining leaves into clumps blunts a tree's top. */
static void restore_height(struct mesh *mesh)
{
    const float stretch = (float)(1 / mesh_bounds(mesh).high.z);
    for (size_t i = 0; i < mesh->positions.count; i++)
        mesh->positions.items[i].z *= stretch;
}

static bool shape(struct body *body, const struct specimen *specimen, int finest, struct job *job)
{
    for (int i = finest; i < BODY_MAX_LEVELS; i++)
        body->enough[i - finest] = levels[i].enough;
    for (int i = finest; i < OUTLINE; i++) {
        tree_mesh_add_wood(&body->meshes[i - finest], specimen, levels[i].wood);
        tree_mesh_add_leaves(&body->meshes[i - finest], specimen, levels[i].leaves);
    }
    struct mesh leaves = {0};
    tree_mesh_add_leaves(&leaves, specimen, levels[OUTLINE - 2].leaves);
    const bool ok = mesh_is_whole(&leaves, &job->error);
    if (ok) {
        add_outline(&body->meshes[OUTLINE - finest], &leaves,
                    srgb_to_hex(srgb_from_rgb(specimen->look.bark)));
        light_outline(&body->meshes[OUTLINE - finest]);
    }
    mesh_deinit(&leaves);
    for (int i = 0; i <= OUTLINE - finest; i++)
        restore_height(&body->meshes[i]);
    return ok && body_finish(body, job);
}

static bool grow(const struct nursery *nursery, enum species species, int variant, struct job *job)
{
    struct plant plant = {0};
    struct canopy canopy = {0};
    const bool ok = species_grow_solid(&plant, species, random_key(nursery->key, variant), job) &&
                    canopy_init(&canopy, &plant, &job->error) &&
                    shape(&nursery->forest->trees[species][variant],
                          &(struct specimen){&plant, &canopy, species,
                                             species_look(species, &nursery->daylight),
                                             .scale = 1 / plant.bounds.high.y},
                          nursery->forest->near ? 0 : NEAR_LEVELS, job);
    canopy_deinit(&canopy);
    plant_deinit(&plant);
    return ok;
}

static bool grow_kind(void *context, int kind, struct job *job)
{
    const struct nursery *nursery = context;
    const int variant = kind % FOREST_VARIANTS;
    const enum species species = (enum species)(kind / FOREST_VARIANTS);
    return !nursery->forest->trees[species][variant].instanced ||
           grow(nursery, species, variant, job);
}

bool forest_grow(struct forest *forest, uint64_t key, int palette, struct job *job)
{
    struct nursery nursery = {forest, key, daylight_at(palette, 0)};
    return job_for_parts(job, FOREST_SPECIES * FOREST_VARIANTS, grow_kind, &nursery);
}

bool forest_plant(struct forest *forest, enum species species, uint64_t key, struct vec3 root,
                  double height, struct error *error)
{
    const struct instance instance = {
        {root,
         axes_turned(AXES_UPRIGHT, (struct vec3){0, 0, 1}, random_between(key, -1, 0, 2 * PI)),
         height},
        (float)color_to_linear(random_between(key, -2, 0.78, 1.08))};
    return body_place(&forest->trees[species][random_key(key, -3) % FOREST_VARIANTS], instance) ||
           error_memory(error);
}

void forest_deinit(struct forest *forest)
{
    for (int species = 0; species < FOREST_SPECIES; species++)
        for (int i = 0; i < FOREST_VARIANTS; i++)
            body_deinit(&forest->trees[species][i]);
}

bool forest_add_to(const struct forest *forest, struct set *set, struct prop prop,
                   struct error *error)
{
    for (int species = 0; species < FOREST_SPECIES; species++) {
        for (int i = 0; i < FOREST_VARIANTS; i++) {
            prop.name = species_names[species];
            prop.material.crown.species = species;
            prop.material.crown.sun = set->atmosphere.sun;
            prop.likeness = (struct likeness){LIKE_EMBLEMS, species_emblem((enum species)species)};
            prop.body = &forest->trees[species][i];
            if (prop.body->instanced && !set_add(set, &prop, error))
                return false;
        }
    }
    return true;
}

bool forest_give_to(struct forest *forest, struct set *set, struct prop prop, struct error *error)
{
    size_t next = set->props.count;
    if (!forest_add_to(forest, set, prop, error))
        return false;
    for (int i = 0; i < FOREST_SPECIES * FOREST_VARIANTS; i++) {
        struct body *own = &forest->trees[i / FOREST_VARIANTS][i % FOREST_VARIANTS];
        if (!own->instanced)
            continue;
        struct body *given = set_new_body(set, error);
        if (!given)
            return false;
        *given = *own;
        *own = (struct body){0};
        set->props.items[next++].body = given;
    }
    return true;
}
