/* The lines of the window round the view's centre, as text and as upright sheets. */
#include <stdlib.h>

#include "scenes/landscape/landscape.h"

static const double finest_delta = 0.01;
static const double depth_of_scene = 600;

typedef void line_taker(void *context, const struct values *values, const struct layer *layer,
                        const struct polyline *line);

/* A mountain belongs to the window that holds its summit, and is given whole. */
static bool for_each_line(const struct values *values, line_taker *take, void *context,
                          struct job *job)
{
    const struct stretch window = {values->common.x - HORIZON_WINDOW / 2.0,
                                   values->common.x + HORIZON_WINDOW / 2.0};
    struct layers layers = {0};
    struct polyline line = {.failed = !land_layers(values, window, &layers)};
    for (size_t i = 0; i < layers.list.count && !line.failed && !job->cancelled; i++) {
        const struct layer *layer = &layers.list.items[i];
        struct stretch stretch = {window.left + layer->shift, window.right + layer->shift};
        if (layer->kind == LAYER_MOUNTAIN) {
            if (layer->mountain.x < stretch.left || layer->mountain.x >= stretch.right)
                continue;
            stretch = (struct stretch){-INFINITY, INFINITY};
        }
        land_trace(values, layer, stretch, maxd(values->delta, finest_delta), &line);
        take(context, values, layer, &line);
    }
    free(line.points.items);
    free(layers.list.items);
    return (!line.failed || error_memory(&job->error)) && job_continues(job);
}

struct listing {
    struct output *output;
    int lines;
};

static void list_line(void *context, const struct values *values, const struct layer *layer,
                      const struct polyline *line)
{
    (void)values;
    struct listing *listing = context;
    if (listing->lines++ > 0)
        output_write(listing->output, "\n", 1);
    for (size_t i = 0; i < line->points.count; i++) {
        const struct vec2 point = line->points.items[i];
        output_numbers(listing->output, (double[]){point.x - layer->shift, point.y}, 2);
    }
}

bool landscape_dump_horizon(const struct shot *shot, struct output *output, struct job *job)
{
    return for_each_line(shot->values, list_line, &(struct listing){.output = output}, job);
}

static void add_sheet(void *context, const struct values *values, const struct layer *layer,
                      const struct polyline *line)
{
    struct mesh *mesh = context;
    const struct daylight day = daylight_at(values->weather.palette, values->weather.sun_height);
    const uint32_t color =
        srgb_to_hex(srgb_from_rgb(rgb_mix(day.land, day.haze, squaref((float)layer->distance))));
    const double foot = values->base_height - 20; /* so that level stretches keep some height */
    for (size_t i = 0; i < line->points.count; i++) {
        const struct vec2 point = line->points.items[i];
        const struct vec3 top = {point.x - layer->shift, layer->distance * depth_of_scene, point.y};
        const uint32_t low = mesh_add_vertex(mesh, (struct vec3){top.x, top.y, foot}, color);
        mesh_add_vertex(mesh, top, color);
        if (i > 0)
            mesh_add_quad(mesh, low - 2, low, low + 1, low - 1);
    }
}

bool landscape_subject(const struct shot *shot, struct set *set, struct job *job)
{
    struct mesh *mesh = set_add_mesh(set, "ridges", &job->error);
    set->metre = 1;
    if (!mesh || !for_each_line(shot->values, add_sheet, mesh, job) ||
        !mesh_is_whole(mesh, &job->error))
        return false;
    return mesh->triangles.count > 0 ||
           error_usage(&job->error, "there is no land to export; raise mountains or ridges");
}
