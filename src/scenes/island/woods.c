/* Where the island's trees stand. */
#include "base/random.h"
#include "scenery/grove.h"
#include "scenes/island/island.h"

enum { TREE_KEY = 2, TRIES_FOR_EACH = 60, MOST_LEAVES = 800000 };

static const double tree_height = 0.023; /* in sizes of the island */

/* A share of the way through the triangles is the same place at every level. */
static bool try_site(const struct materials *materials, const struct grove *grove, uint64_t key,
                     struct mesh *woods)
{
    const struct island *island = materials->island;
    const struct mesh *ground = &island->mesh;
    struct fragment site = {.mesh = ground,
                            .triangle =
                                (uint32_t)(random_unit(key, 0) * (double)ground->triangles.count)};
    const double out = sqrt(random_unit(key, 1));
    site.weights[0] = 1 - out;
    site.weights[1] = out * random_unit(key, 2);
    site.weights[2] = out - site.weights[1];
    site.point = mesh_point(ground, site.triangle, site.weights);
    if (site.point.z <= 0 ||
        random_unit(key, 3) >= island_fertility(materials, site.point, fragment_normal(&site)))
        return false;

    const double cold = site.point.z / island->summit / maxd(materials->values->snowline, 0.01) +
                        0.15 * random_signed(key, 4);
    const enum species broadleaf = random_unit(key, 5) < 0.75 ? SPECIES_OAK : SPECIES_BIRCH;
    const double height = tree_height * island->size * random_between(key, 6, 0.65, 1.15);
    site.point.z -= 0.18 * height;
    grove_plant(grove, woods, cold > 0.13 ? SPECIES_SPRUCE : broadleaf, key, site.point, height);
    return true;
}

static bool plant(const struct values *values, struct island *island, enum grade grade,
                  struct job *job)
{
    static const int leaves[] = {5, 24, 260};
    const struct materials materials = island_materials(values, island);
    const struct daylight day = daylight_at(values->outdoors.palette, 0);
    const struct flora_look look = flora_look_under(&day);
    const uint64_t key = random_key((uint64_t)values->common.seed, TREE_KEY);
    struct mesh *woods = &island->woods.meshes[grade];
    struct grove grove = {0};
    bool ok = true;
    for (int i = 0; ok && i < GROVE_SPECIES; i++)
        ok = grove_grow(&grove, (enum species)i, key,
                        mini(leaves[grade], MOST_LEAVES / (int)values->trees), &look, job);
    for (int64_t i = 0, planted = 0;
         ok && planted < values->trees && i < TRIES_FOR_EACH * (values->trees + 100); i++)
        planted += try_site(&materials, &grove, random_key(key, i), woods);
    grove_deinit(&grove);
    if (ok && mesh_is_whole(woods, &job->error))
        return true;
    mesh_deinit(woods);
    return false;
}

const struct mesh *island_woods(const struct shot *shot, struct job *job)
{
    const struct values *values = shot->values;
    struct island *island = shot->model;
    const struct planting *old = &island->planting;
    if (old->trees != values->trees || old->snowline != values->snowline ||
        old->greenery != values->greenery || old->palette != values->outdoors.palette) {
        woods_deinit(&island->woods);
        island->planting = (struct planting){values->trees, values->snowline, values->greenery,
                                             values->outdoors.palette};
    }
    const enum grade grade = outlook_grade(&shot->view);
    const struct mesh *woods = &island->woods.meshes[grade];
    return woods->triangles.count > 0 || values->trees == 0 || plant(values, island, grade, job)
               ? woods
               : NULL;
}
