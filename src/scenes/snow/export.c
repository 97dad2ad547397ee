/* The ground and its objects as text, a mesh, a solid, a texture and a heightmap. */
#include "base/number.h"
#include "scenes/snow/snow.h"

static const struct ground *ground_of(const struct shot *shot)
{
    return &((const struct snow *)shot->model)->game.ground;
}

static bool dump_grid(const struct ground *ground, bool contour, struct output *output,
                      struct job *job)
{
    const struct grid *heights = &ground->field.heights;
    for (int j = 0; j < heights->height && !output->failure && !job->cancelled; j++) {
        for (int i = 0; i < heights->width; i++) {
            char text[NUMBER_MAX_TEXT + 1];
            char *end = number_put_float(text, contour ? (float)ground_contour(ground, i, j)
                                                       : *grid_at(heights, i, j));
            *end++ = i + 1 < heights->width ? ' ' : '\n';
            output_write(output, text, (size_t)(end - text));
        }
    }
    return job_continues(job);
}

bool snow_dump_heights(const struct shot *shot, struct output *output, struct job *job)
{
    return dump_grid(ground_of(shot), false, output, job);
}

bool snow_dump_contour(const struct shot *shot, struct output *output, struct job *job)
{
    return dump_grid(ground_of(shot), true, output, job);
}

static bool append_objects(const struct shot *shot, struct mesh *mesh, struct error *error)
{
    struct mesh objects = {0};
    snow_add_objects(shot, &objects);
    objects.colors.count = 0;
    mesh->failed = objects.failed;
    mesh_append(mesh, &objects, &(struct pose){.axes = AXES_UPRIGHT, .scale = 1});
    mesh->tinted.count = objects.triangles.count;
    mesh->tinted.color = srgb_to_hex(((const struct values *)shot->values)->object_color);
    mesh_deinit(&objects);
    return mesh_is_whole(mesh, error);
}

bool snow_mesh(const struct shot *shot, struct mesh *mesh, struct job *job)
{
    if (!heightfield_mesh(&ground_of(shot)->field, mesh, &job->error) ||
        !append_objects(shot, mesh, &job->error))
        return false;
    while (mesh->uvs.count < mesh->positions.count)
        if (!array_push(&mesh->uvs, (struct vec2f){0}))
            return error_memory(&job->error);
    return mesh_find_normals(mesh, job);
}

static bool make_solid(const struct shot *shot, struct mesh *mesh, struct job *job)
{
    if (!heightfield_mesh(&ground_of(shot)->field, mesh, &job->error) ||
        !terrain_close(mesh, job) || !append_objects(shot, mesh, &job->error))
        return false;
    terrain_fit_to_print(mesh);
    return true;
}

static bool make_texture(const struct shot *shot, struct image *image, struct job *job)
{
    enum { SHADES = 64 };
    const struct values *values = shot->values;
    const struct grid *dug = &ground_of(shot)->dug;
    uint32_t shades[SHADES + 1];
    for (int i = 0; i <= SHADES; i++)
        shades[i] = srgb_to_hex(srgb_from_rgb(snow_ground_color(values, (float)i / SHADES)));
    if (!image_init(image, dug->width, dug->height, &job->error))
        return false;
    for (int j = 0; j < dug->height; j++)
        for (int i = 0; i < dug->width; i++)
            image_set(image, i, dug->height - 1 - j,
                      shades[(int)(SHADES * snow_packing(values, *grid_at(dug, i, j)))]);
    return true;
}

/* The field is stretched over the whole map, so a map of its own size holds it exactly. */
static bool find_heights(const struct shot *shot, int top, struct grid *band, struct job *job)
{
    const struct view *view = &shot->view;
    struct mesh objects = {0};
    struct box bounds = snow_bounds(shot->model);
    snow_add_objects(shot, &objects);
    const struct render overhead = {.camera =
                                        terrain_overhead(bounds, view->width, view->height, true),
                                    .bodies = {{&objects}}};
    const bool ok = mesh_is_whole(&objects, &job->error) &&
                    terrain_survey(&overhead, top, band, -INFINITY, job);
    bounds.high.z = maxd(bounds.high.z, mesh_bounds(&objects).high.z);
    mesh_deinit(&objects);
    for (int j = 0; ok && j < band->height; j++) {
        for (int i = 0; i < band->width; i++) {
            const struct vec2 at = {bounds.high.x * i / maxi(view->width - 1, 1),
                                    bounds.high.y *
                                        (1 - (double)(top + j) / maxi(view->height - 1, 1))};
            *grid_at(band, i, j) =
                maxf(*grid_at(band, i, j), (float)heightfield_at(&ground_of(shot)->field, at));
        }
    }
    terrain_normalise(band, bounds);
    return ok;
}

const struct terrain_exports snow_terrain = {
    .solid = make_solid, .texture = make_texture, .heights = find_heights};
