#include "scenery/grove.h"

#include "base/random.h"
#include "scenery/plant_mesh.h"

/* From afar a crown is lit as one rounded mass, and is darker underneath. */
static bool round_crown(struct mesh *tree, struct error *error)
{
    if (!mesh_is_whole(tree, error) ||
        !(array_resize(&tree->normals, tree->positions.count) || error_memory(error)))
        return false;
    for (size_t i = 0; i < tree->positions.count; i++) {
        const struct vec3 p = vec3_load(tree->positions.items[i]);
        tree->normals.items[i] = vec3_store(vec3_unit((struct vec3){p.x, p.y, 0.4 * (p.z - 0.4)}));
        tree->colors.items[i] = rgb_pack(
            rgb_scale(rgb_unpack(tree->colors.items[i]), 0.62F + 0.38F * saturate((float)p.z)));
    }
    return true;
}

static bool grow(struct mesh *tree, enum species species, uint64_t key, int leaves,
                 struct flora_look look, struct job *job)
{
    struct plant plant = {0};
    const bool ok = species_grow(&plant, species, key, leaves, job);
    if (species == SPECIES_SPRUCE) {
        look.leaf = rgb_scale(look.leaf, 0.6F);
        look.leaf_bright = rgb_mix(look.leaf, look.leaf_bright, 0.15F);
    }
    look.thickness = 1.4 * species_thickness(species);
    if (ok)
        plant_mesh_add(tree, &plant, &look,
                       &(struct plant_placement){.scale = 1 / plant.bounds.high.y,
                                                 .slightest = leaves > 200 ? 0.4 : 0.95,
                                                 .sides = 3});
    plant_deinit(&plant);
    return ok && round_crown(tree, &job->error);
}

bool grove_grow(struct grove *grove, enum species species, uint64_t key, int leaves,
                const struct flora_look *look, struct job *job)
{
    for (int i = 0; i < GROVE_VARIANTS; i++)
        if (!grow(&grove->trees[species][i], species, random_key(key, i), leaves, *look, job))
            return false;
    return true;
}

void grove_deinit(struct grove *grove)
{
    for (int species = 0; species < GROVE_SPECIES; species++)
        for (int i = 0; i < GROVE_VARIANTS; i++)
            mesh_deinit(&grove->trees[species][i]);
}

void grove_plant(const struct grove *grove, struct mesh *mesh, enum species species, uint64_t key,
                 struct vec3 root, double height)
{
    const struct pose pose = {
        root, axes_turned(AXES_UPRIGHT, (struct vec3){0, 0, 1}, random_between(key, -1, 0, 2 * PI)),
        height};
    const float shade = (float)random_between(key, -2, 0.78, 1.08);
    const size_t first = mesh->colors.count;
    mesh_append(mesh, &grove->trees[species][random_key(key, -3) % GROVE_VARIANTS], &pose);
    for (size_t i = first; i < mesh->colors.count; i++)
        mesh->colors.items[i] = rgb_pack(rgb_scale(rgb_unpack(mesh->colors.items[i]), shade));
}
