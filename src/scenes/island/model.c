/* From the island's values to its ground. */
#include "base/random.h"
#include "formats/mesh/read.h"
#include "gen/relief.h"
#include "scenery/texture.h"
#include "scenes/island/island.h"

enum { AUTO_TRIANGLES = 400000, COARSE_TRIANGLES = 30000 };
enum { FINE, COARSE };

struct shaping {
    const struct relief *relief;
    struct vec3f *positions;
    float height;
};

static bool make_level_0(const struct values *values, struct mesh *mesh, struct error *error)
{
    if (island_is_hexagon(values))
        return island_hexagon(mesh, island_has_relief(values) ? 0 : values->height, error);
    const struct mesh_use use = {(enum mesh_up)values->file_up, .ground = true};
    if (mesh_read(values->initiator, use, mesh, error) &&
        (island_weld(mesh, error) || error_within(error, "%s", values->initiator)))
        return true;
    error->kind = ERROR_SYSTEM;
    return false;
}

/* The highest level with no more than so many triangles. */
static int level_within(const struct mesh *level_0, size_t triangles)
{
    int level = 0;
    while (level < ISLAND_MAX_LEVEL && level_0->triangles.count << 2 * (level + 1) <= triangles)
        level++;
    return level;
}

static bool subdivide(const struct values *values, struct island *island, struct job *job)
{
    struct mesh *meshes = island->ground.meshes;
    const int most = level_within(meshes, ISLAND_MAX_TRIANGLES);
    const int coarse = level_within(meshes, COARSE_TRIANGLES);
    island->level = values->level == PARAM_AUTO_INTEGER
                        ? mini(level_within(meshes, AUTO_TRIANGLES), 8)
                        : (int)values->level;
    if (island->level > most)
        return error_too_much(
            &job->error, most,
            "level %d is over the limit of %d triangles; the most that fits is level=%d",
            island->level, ISLAND_MAX_TRIANGLES, most);

    struct subdivision subdivision;
    const struct island_rule rule = {random_key((uint64_t)values->common.seed, 0),
                                     values->roughness, values->decay,
                                     values->perimeter == PERIMETER_FREE};
    bool ok = subdivision_init(&subdivision, meshes, rule, &job->error) &&
              subdivision_expect(&subdivision, island->level, &job->error);
    island->dragged_edge =
        ok && !rule.free_perimeter && island->level > 0 &&
        subdivision_perimeter_top(&subdivision) > 0.01 * box_longest_side(mesh_bounds(meshes));
    while (ok && subdivision.level < island->level)
        ok = (subdivision.level != coarse || mesh_copy(&meshes[COARSE], meshes, &job->error)) &&
             subdivision_step(&subdivision, subdivision.level + 1 == island->level, job);
    subdivision_deinit(&subdivision);
    return ok;
}

/* The subdivision's noise is weakest at the coast, so that beaches are smooth. */
static void shape_vertices(void *context, size_t first, size_t end)
{
    const struct shaping *shaping = context;
    float reliefs[RELIEF_BATCH];
    for (int i = 0; i < (int)(end - first); i++) {
        struct vec3f *p = shaping->positions + first + i;
        if (i % RELIEF_BATCH == 0)
            relief_at(shaping->relief, p, mini((int)(end - first) - i, RELIEF_BATCH), reliefs);
        const float relief = reliefs[i % RELIEF_BATCH];
        const float noise = p->z * (0.035F + 0.22F * smoothstep(0.02F, 0.7F, relief));
        p->z = relief > 0 ? shaping->height * (relief + noise)
                          : 0.4F * relief + shaping->height * noise;
    }
}

static bool add_relief(const struct values *values, struct mesh *meshes, struct job *job)
{
    struct relief relief = {
        .key = random_key((uint64_t)values->common.seed, 1),
        .shape = (enum relief_shape)values->shape,
        .coast = (float)values->coast,
        .gullies = (float)values->gullies,
    };
    const bool ok = relief_init(&relief, job) &&
                    job_for_ranges(job, meshes[FINE].positions.count, shape_vertices,
                                   &(struct shaping){&relief, meshes[FINE].positions.items,
                                                     (float)values->height});
    for (size_t i = 0; i < meshes[COARSE].positions.count; i++)
        meshes[COARSE].positions.items[i] = meshes[FINE].positions.items[i];
    relief_deinit(&relief);
    return ok;
}

static bool make_ground(const struct shot *shot, struct job *job)
{
    const struct values *values = shot->values;
    struct island *island = shot->model;
    struct mesh *meshes = island->ground.meshes;
    if (!weather_init_fractal(&island->fractal, &values->common, job) ||
        !make_level_0(values, meshes, &job->error) || !subdivide(values, island, job) ||
        (island_has_relief(values) && !add_relief(values, meshes, job)) ||
        !mesh_find_normals(&meshes[FINE], job) || !mesh_find_normals(&meshes[COARSE], job))
        return false;

    island->bounds = mesh_bounds(&meshes[FINE]);
    const struct vec3 sides = box_size(island->bounds);
    island->centre = (struct vec3){box_centre(island->bounds).x, box_centre(island->bounds).y, 0};
    island->size = maxd(maxd(sides.x, sides.y), 1e-3 * sides.z) / 2;
    island->summit = maxd(island->bounds.high.z, 0.01 * island->size);
    return values->look == ISLAND_CLASSIC ||
           overhead_init(&island->lie, &meshes[body_coarsest(&island->ground)], island->bounds,
                         -0.12 * island->size, job);
}

static void release_ground(void *model)
{
    struct island *island = model;
    body_deinit(&island->ground);
    overhead_deinit(&island->lie);
    fractal_deinit(&island->fractal);
}

static bool make_texture(const struct shot *shot, struct job *job)
{
    const struct values *values = shot->values;
    struct island *island = shot->model;
    if (values->texture[0])
        return texture_read(&island->texture, values->texture, &job->error);
    return values->look == ISLAND_NATURAL ||
           texture_make_rock(&island->texture, &island->fractal, &job->error);
}

static void release_texture(void *model)
{
    image_deinit(&((struct island *)model)->texture);
}

static double is_seen_in_part(const struct shot *shot)
{
    return shot->report.standing || ((const struct common *)shot->values)->zoom > 1;
}

static bool finish_ground(const struct shot *shot, struct job *job)
{
    struct island *island = shot->model;
    if (is_seen_in_part(shot) != 0)
        return body_finish(&island->ground, job);
    body_finish_whole(&island->ground, island->bounds);
    return true;
}

static void release_forest(void *model)
{
    forest_deinit(&((struct island *)model)->forest);
}

const struct step island_steps[] = {
    [ISLAND_GROUND] = {make_ground, release_ground},
    [ISLAND_TEXTURE] = {make_texture, release_texture},
    [ISLAND_FOREST] = {island_plant, release_forest, .scenery = true, .grade = solid_nearness},
    [ISLAND_PATCHES] = {finish_ground, .scenery = true, .grade = is_seen_in_part},
};
