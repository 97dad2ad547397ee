#include "set/forest.h"

#include "base/random.h"
#include "scenery/plant_mesh.h"

enum { OUTLINE = BODY_MAX_LEVELS - 1, OUTLINE_RINGS = 3, OUTLINE_SIDES = 5 };

/* clang-format off */
static const struct level {
    double enough;    /* as in struct body */
    double slightest; /* and `sides`, as in struct plant_placement */
    int sides, leaves;
} levels[BODY_MAX_LEVELS] = {
    {0,  0.25, 7, 2200},
    {90, 0.4,  3, 750},
    {45, 0.4,  3, 260},
    {20, 0.8,  3, 90},
    {12, 0.95, 3, 36},
    {8},
};
/* clang-format on */

static const char *const names[FOREST_SPECIES] = {"spruce", "oak", "birch"};

struct nursery {
    struct forest *forest;
    uint64_t key;
    struct plant_look look;
    struct error errors[FOREST_SPECIES * FOREST_VARIANTS];
};

/* From afar a crown is lit as one rounded mass, and is darker underneath. */
static void round_crown(struct mesh *tree)
{
    tree->failed = tree->failed || !array_resize(&tree->normals, tree->positions.count);
    for (size_t i = 0; i < tree->positions.count && !tree->failed; i++) {
        const struct vec3 p = vec3_load(tree->positions.items[i]);
        tree->normals.items[i] = vec3_store(vec3_unit((struct vec3){p.x, p.y, 0.4 * (p.z - 0.4)}));
        tree->colors.items[i] = rgb_pack(
            rgb_scale(rgb_unpack(tree->colors.items[i]), 0.62F + 0.38F * saturate((float)p.z)));
    }
}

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

static bool grow(struct body *body, enum species species, uint64_t key, struct plant_look look,
                 struct job *job)
{
    if (species == SPECIES_SPRUCE) {
        look.leaf = rgb_scale(look.leaf, 0.6F);
        look.leaf_bright = rgb_mix(look.leaf, look.leaf_bright, 0.15F);
    }
    look.thickness = 1.4 * species_thickness(species);
    struct plant plant = {0};
    struct mesh leaves = {0};
    bool ok = species_grow(&plant, species, key, job);
    const struct box bare = plant.bounds;
    for (int i = 0; ok && i < OUTLINE; i++) {
        plant.leaves.count = plant.corners.count = 0;
        plant.bounds = bare;
        ok = species_add_leaves(&plant, species, key, levels[i].leaves, &job->error);
        const struct plant_placement placement = {.scale = 1 / plant.bounds.high.y,
                                                  .slightest = levels[i].slightest,
                                                  .sides = levels[i].sides};
        plant_mesh_add_wood(&body->meshes[i], &plant, &look, &placement);
        plant_mesh_add_leaves(&body->meshes[i], &plant, &look, &placement);
        if (i == OUTLINE / 2)
            plant_mesh_add_leaves(&leaves, &plant, &look, &placement);
    }
    ok = ok && mesh_is_whole(&leaves, &job->error);
    if (ok)
        add_outline(&body->meshes[OUTLINE], &leaves, srgb_to_hex(srgb_from_rgb(look.bark)));
    for (int i = 0; i < BODY_MAX_LEVELS; i++) {
        round_crown(&body->meshes[i]);
        body->enough[i] = levels[i].enough;
    }
    mesh_deinit(&leaves);
    plant_deinit(&plant);
    return ok && body_finish(body, job);
}

/* Each is a small job of its own, on whichever thread. */
static void grow_kind(void *context, int kind)
{
    struct nursery *nursery = context;
    const int variant = kind % FOREST_VARIANTS;
    const enum species species = (enum species)(kind / FOREST_VARIANTS);
    struct body *body = &nursery->forest->trees[species][variant];
    struct job job;
    job_init(&job, 1);
    if (body->instanced &&
        !grow(body, species, random_key(nursery->key, variant), nursery->look, &job))
        nursery->errors[kind] = job.error;
}

bool forest_grow(struct forest *forest, uint64_t key, int palette, struct job *job)
{
    const struct daylight day = daylight_at(palette, 0);
    struct nursery nursery = {forest, key, plant_look_under(&day)};
    if (!job_for(job, LENGTH(nursery.errors), grow_kind, &nursery))
        return false;
    for (int i = 0; i < LENGTH(nursery.errors); i++) {
        if (nursery.errors[i].kind != ERROR_NONE) {
            job->error = nursery.errors[i];
            return false;
        }
    }
    return true;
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
            prop.name = names[species];
            prop.likeness = (struct likeness){LIKE_EMBLEMS, species_emblem((enum species)species)};
            prop.body = &forest->trees[species][i];
            if (prop.body->instanced && !set_add(set, &prop, error))
                return false;
        }
    }
    return true;
}
