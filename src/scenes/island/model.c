/* From the island's values to its mesh. */
#include "base/random.h"
#include "formats/mesh_file.h"
#include "gen/relief.h"
#include "scenery/texture.h"
#include "scenes/island/island.h"

enum { AUTO_TRIANGLES = 400000, COARSE_TRIANGLES = 30000, SURVEY_SIDE = 256 };

struct shaping {
    const struct relief *relief;
    struct vec3f *positions;
    float height;
};

static bool make_level_0(const struct values *values, struct mesh *mesh, struct error *error)
{
    if (island_is_hexagon(values))
        return island_hexagon(mesh, island_has_relief(values) ? 0 : values->height, error);
    if (obj_read(values->initiator, mesh, error) &&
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
    const int most = level_within(&island->mesh, ISLAND_MAX_TRIANGLES);
    const int coarse = level_within(&island->mesh, COARSE_TRIANGLES);
    island->level = values->level == PARAM_AUTO_INTEGER
                        ? mini(level_within(&island->mesh, AUTO_TRIANGLES), 8)
                        : (int)values->level;
    if (island->level > most)
        return error_too_much(
            &job->error, most,
            "level %d is over the limit of %d triangles; the most that fits is level=%d",
            island->level, ISLAND_MAX_TRIANGLES, most);

    struct subdivision subdivision;
    const struct island_rule rule = {random_key((uint64_t)values->common.seed, 0),
                                     values->roughness, values->decay};
    bool ok = subdivision_init(&subdivision, &island->mesh, rule, &job->error);
    while (ok && subdivision.level < island->level)
        ok = (subdivision.level != coarse ||
              mesh_copy(&island->coarse, &island->mesh, &job->error)) &&
             subdivision_step(&subdivision, subdivision.level + 1 == island->level, job);
    subdivision_deinit(&subdivision);
    return ok;
}

/* The subdivision's noise is weakest at the coast, so that beaches are smooth. */
static void shape_vertices(void *context, size_t first, size_t end)
{
    const struct shaping *shaping = context;
    for (struct vec3f *p = shaping->positions + first; p < shaping->positions + end; p++) {
        const float relief = relief_at(shaping->relief, (struct vec2){p->x, p->y});
        const float noise = p->z * (0.035F + 0.22F * smoothstep(0.02F, 0.7F, relief));
        p->z = relief > 0 ? shaping->height * (relief + noise)
                          : 0.4F * relief + shaping->height * noise;
    }
}

static bool add_relief(const struct values *values, struct island *island, struct job *job)
{
    struct relief relief = {
        .key = random_key((uint64_t)values->common.seed, 1),
        .shape = (enum relief_shape)values->shape,
        .coast = (float)values->coast,
        .gullies = (float)values->gullies,
    };
    const bool ok = relief_init(&relief, job) &&
                    job_for_ranges(job, island->mesh.positions.count, shape_vertices,
                                   &(struct shaping){&relief, island->mesh.positions.items,
                                                     (float)values->height});
    for (size_t i = 0; i < island->coarse.positions.count; i++)
        island->coarse.positions.items[i] = island->mesh.positions.items[i];
    relief_deinit(&relief);
    return ok;
}

static bool survey(struct island *island, struct job *job)
{
    const struct render overhead = {
        .camera = island->overhead =
            terrain_overhead(island->bounds, SURVEY_SIDE, SURVEY_SIDE, false),
        .bodies = {{island_ground(island, true)}},
    };
    if (!grid_init(&island->survey, SURVEY_SIDE, SURVEY_SIDE, &job->error) ||
        !terrain_survey(&overhead, 0, &island->survey, -0.12 * island->size, job))
        return false;
    return grid_init_copy(&island->hollows, &island->survey, &job->error) &&
           grid_blur(&island->hollows, 3, &job->error);
}

float island_surveyed(const struct island *island, const struct grid *grid, struct vec3 point)
{
    const struct camera *camera = &island->overhead;
    return grid_sample(
        grid, (float)((point.x - camera->eye.x) * camera->scale.x + camera->middle.x) - 0.5F,
        (float)((camera->eye.y - point.y) * camera->scale.y + camera->middle.y) - 0.5F);
}

static bool make_texture(const struct values *values, struct island *island, struct error *error)
{
    if (values->texture[0])
        return texture_read(&island->texture, values->texture, error);
    return values->look == ISLAND_NATURAL ||
           texture_make_rock(&island->texture, &island->fractal, error);
}

bool island_build(const void *untyped, void *model, struct job *job)
{
    const struct values *values = untyped;
    struct island *island = model;
    if (!outdoors_init_fractal(&island->fractal, &values->common, job) ||
        !make_texture(values, island, &job->error) ||
        !make_level_0(values, &island->mesh, &job->error) || !subdivide(values, island, job) ||
        (island_has_relief(values) && !add_relief(values, island, job)) ||
        !mesh_find_normals(&island->mesh, job) || !mesh_find_normals(&island->coarse, job))
        return false;

    island->bounds = mesh_bounds(&island->mesh);
    const struct vec3 sides = box_size(island->bounds);
    island->centre = (struct vec3){box_centre(island->bounds).x, box_centre(island->bounds).y, 0};
    island->size = maxd(maxd(sides.x, sides.y), 1e-3 * sides.z) / 2;
    island->summit = maxd(island->bounds.high.z, 0.01 * island->size);
    return values->look == ISLAND_CLASSIC || survey(island, job);
}

void island_release(void *model)
{
    struct island *island = model;
    mesh_deinit(&island->mesh);
    mesh_deinit(&island->coarse);
    fractal_deinit(&island->fractal);
    image_deinit(&island->texture);
    grid_deinit(&island->survey);
    grid_deinit(&island->hollows);
    woods_deinit(&island->woods);
}
