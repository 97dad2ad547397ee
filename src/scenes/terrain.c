#include "scenes/terrain.h"

#include "gen/heightfield.h"
#include "gen/solid.h"

enum { RESAMPLED_SIDE = 513, PRINTED_WIDTH = 100 };

const char *const terrain_views[] = {"scene", "height", NULL};

struct camera terrain_overhead(struct box box, int width, int height, bool stretch)
{
    static const double margin = 0.02; /* of a pixel, to keep the outer centres on the mesh */
    struct camera camera = camera_along((struct vec3){0, 0, -1}, box,
                                        (struct vec2){width - 1 + margin, height - 1 + margin});
    camera.middle = (struct vec2){width / 2.0, height / 2.0};
    if (!stretch)
        camera.scale.x = camera.scale.y = mind(camera.scale.x, camera.scale.y);
    return camera;
}

bool terrain_survey(const struct render *overhead, int top, struct grid *heights, double floor,
                    struct job *job)
{
    if (!render_nearness(overhead, top, heights, job))
        return false;
    for (size_t i = 0; i < grid_count(heights); i++)
        heights->values[i] = (float)maxd(heights->values[i] + overhead->camera.eye.z, floor);
    return true;
}

void terrain_normalise(struct grid *heights, struct box box)
{
    const double range = box.high.z - box.low.z;
    for (size_t i = 0; i < grid_count(heights); i++)
        heights->values[i] = range > 0 ? (float)((heights->values[i] - box.low.z) / range) : 0.5F;
}

bool terrain_draw_heights(const struct terrain_exports *terrain, const struct shot *shot,
                          struct canvas *canvas, struct job *job)
{
    struct grid band;
    const bool ok = grid_init(&band, canvas->view.width, canvas->rows, &job->error) &&
                    terrain->heights(shot, canvas->top, &band, job);
    for (size_t i = 0; ok && i < grid_count(&band); i++)
        canvas->pixels[i] = (struct rgb){band.values[i], band.values[i], band.values[i]};
    canvas->encoded = true;
    grid_deinit(&band);
    return ok;
}

static bool resample(struct mesh *mesh, struct box box, struct job *job)
{
    const struct render overhead = {
        .camera = terrain_overhead(box, RESAMPLED_SIDE, RESAMPLED_SIDE, false), .bodies = {{mesh}}};
    struct heightfield field = {.resolution = overhead.camera.scale.x};
    bool ok = grid_init(&field.heights, RESAMPLED_SIDE, RESAMPLED_SIDE, &job->error) &&
              terrain_survey(&overhead, 0, &field.heights, box.low.z, job);
    mesh_deinit(mesh);
    if (ok)
        grid_flip(&field.heights);
    ok = ok && heightfield_mesh(&field, mesh, &job->error);
    grid_deinit(&field.heights);
    return ok;
}

bool terrain_close(struct mesh *mesh, struct job *job)
{
    const struct box box = mesh_bounds(mesh);
    const double floor = box.low.z - 0.02 * box_longest_side(box);
    bool sound;
    return solid_close(mesh, floor, &sound, &job->error) &&
           (sound || (resample(mesh, box, job) && solid_close(mesh, floor, &sound, &job->error)));
}

void terrain_fit_to_print(struct mesh *mesh)
{
    const struct box box = mesh_bounds(mesh);
    const double scale = PRINTED_WIDTH / maxd(maxd(box_size(box).x, box_size(box).y), 1e-30);
    for (size_t i = 0; i < mesh->positions.count; i++)
        mesh->positions.items[i] =
            vec3_store(vec3_scale(vec3_sub(vec3_load(mesh->positions.items[i]), box.low), scale));
}
