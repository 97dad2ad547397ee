#include "scenes/landscape/profile.h"

#include <stdlib.h>

#include "base/random.h"
#include "gen/noise.h"

static const double spire_steepness = 4.2;

static double tree_size(const struct layer *layer)
{
    return 1.2 / (layer->distance * layer->distance + 0.035);
}

/* They stand in rows, and a lower row hides the one behind it. Lengths are in their heights. */
float profile_canopy(const struct profile *profile, struct vec2 at, float width)
{
    enum { ROWS = 4 };
    static const struct vec2f spacing = {0.42F, 0.2F};
    const float size = (float)tree_size(&profile->layer);
    const float blur = width / size;
    const float seen = smoothstep(0.22F, 0.08F, blur);
    if (seen == 0)
        return 0;
    const double up = at.y / (size * spacing.y);
    float sum = 0;
    float open = 1;
    for (int64_t row = floor_int(up); row < floor_int(up) + ROWS && open > 0; row++) {
        const double along = at.x / (size * spacing.x) + 0.618 * (double)row;
        const uint32_t hash = noise_hash(profile->layer.key, floor_int(along), row);
        const float aside = spacing.x * ((float)(along - (double)floor_int(along)) - 0.3F -
                                         (float)(hash & 255) / 640);
        const float below =
            spacing.y * ((float)((double)row - up) + (float)(hash >> 8 & 255) / 255);
        const float tier = 9 * below + (aside < 0 ? 8.4F : 8);
        const float reach =
            below * (0.8F + 0.4F * (tier - (float)(int)tier)) / (float)spire_steepness;
        const float cover = saturate((reach - fabsf(aside)) / blur + 0.5F) * saturate(below / blur);
        sum += open * cover * (2.6F * below + (float)(hash >> 24) / 255 - 1.9F);
        open *= 1 - cover;
    }
    return seen * (sum + 0.5F * open);
}

/* The height of the forest at x: spires in tiers, each in its own slot and overlapping the next. */
static double forest_height(const struct shot *shot, const struct layer *layer, double x)
{
    const struct values *values = shot->values;
    const struct landscape *landscape = shot->model;
    const double size = tree_size(layer);
    const double spacing = size * 0.17;
    const float stand = fractal_level(&landscape->fractal, 1, x / 330, 20 * layer->distance);
    const double vigour = smoothstep(0, 0.45F, stand + 2 * (float)values->forest - 0.95F);

    double height = 0;
    const int64_t middle = floor_int(x / spacing);
    for (int64_t slot = middle - 2; vigour > 0 && slot <= middle + 2; slot++) {
        const uint64_t key = random_key(layer->key, slot);
        const double across = x - ((double)slot + random_unit(key, 0)) * spacing;
        const double down = fabs(across) * spire_steepness;
        const double tier = down / size * 9 + (across < 0 ? 0.4 : 0);
        const double droop = (tier - (double)floor_int(tier) - 0.5) * mind(down, size * 0.16);
        height = maxd(height, size * vigour * random_between(key, 1, 0.45, 1) - down + droop);
    }
    return height;
}

static bool measure_relief(struct profile *profile, const struct values *values,
                           struct polyline *line, struct error *error)
{
    const struct mountain *mountain = &profile->layer.mountain;
    const double left = mountain->x - mountain->width / 2;
    if (!grid_init(&profile->relief, (int)(mountain->width / PROFILE_RELIEF_STEP) + 2, 1, error))
        return false;
    land_trace(values, &profile->layer, (struct stretch){-INFINITY, INFINITY},
               maxd(values->delta, 2 * PROFILE_RELIEF_STEP), line);
    size_t hint = 0;
    for (int i = 0; i < profile->relief.width; i++)
        profile->relief.values[i] =
            (float)(land_line_at(line, left + i * PROFILE_RELIEF_STEP, &hint, values->base_height) -
                    values->base_height);
    return true;
}

static void measure_columns(struct profile *profile, const struct shot *shot, struct polyline *line)
{
    const struct values *values = shot->values;
    const struct layer *layer = &profile->layer;
    const struct frame frame = scene_frame(shot);
    const struct stretch stretch = {frame_to_model(&frame, -1, 0).x + layer->shift,
                                    frame_to_model(&frame, shot->view.width + 1, 0).x +
                                        layer->shift};
    const bool wooded = layer->kind == LAYER_RIDGE && values->style == LANDSCAPE_PAINTED &&
                        values->forest > 0 && shot->view.cell.width == 0;
    land_trace(values, layer, stretch, maxd(values->delta, frame.unit / 2), line);

    size_t hint = 0;
    for (int x = 0; x < shot->view.width; x++) {
        double heights[PROFILE_SAMPLES];
        struct profile_column *column = &profile->columns[x];
        column->highest = -INFINITY;
        for (int i = 0; i < PROFILE_SAMPLES; i++) {
            const double at =
                frame_to_model(&frame, x + (i + 0.5) / PROFILE_SAMPLES, 0).x + layer->shift;
            double height =
                land_line_at(line, at, &hint, values->base_height) - values->base_height;
            if (wooded)
                height += smoothstep(0, 7, (float)height) * forest_height(shot, layer, at);
            /* Where the land is level with the lake there is nothing to see of it. */
            heights[i] = height == 0 && layer->kind != LAYER_SHORE ? -0.5 : height / frame.unit;
            column->highest = maxd(column->highest, heights[i]);
        }
        for (int i = 0; i < PROFILE_SAMPLES; i++)
            column->below[i] = (float)(column->highest - heights[i]);
    }
}

bool profile_init(struct profile *profile, const struct shot *shot, const struct layer *layer,
                  struct error *error)
{
    *profile = (struct profile){
        .layer = *layer,
        .columns = malloc((size_t)shot->view.width * sizeof *profile->columns),
    };
    profile->layer.shift = frame_snap(layer->shift, scene_frame(shot).unit, shot->view.cell.width);
    if (!profile->columns)
        return error_memory(error);
    struct polyline line = {0};
    measure_columns(profile, shot, &line);
    const bool ok =
        layer->kind != LAYER_MOUNTAIN || measure_relief(profile, shot->values, &line, error);
    free(line.points.items);
    return ok && (!line.failed || error_memory(error));
}

void profile_deinit(struct profile *profile)
{
    free(profile->columns);
    grid_deinit(&profile->relief);
}
