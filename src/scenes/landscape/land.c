/* Where the layers of the landscape stand. */
#include <stdlib.h>

#include "base/random.h"
#include "scenes/landscape/landscape.h"

enum { MOUNTAIN_KEY, RIDGE_KEY, SHORE_KEY, VALLEY_CANDIDATES = 6 };

static const double drift_speed = 70; /* of the shore, in units a second */

static uint64_t key_of(const struct values *values, int part)
{
    return random_key((uint64_t)values->common.seed, part);
}

static double shift_at(const struct values *values, double distance)
{
    return values->common.time * drift_speed * (0.12 + 0.88 * (1 - distance) * (1 - distance));
}

double land_wings(double x)
{
    return smoothstep(-0.9F, 0.7F, (float)cos(2 * PI * x / HORIZON_WINDOW));
}

void land_trace(const struct values *values, const struct layer *layer, struct stretch stretch,
                double delta, struct polyline *line)
{
    const struct horizon_rule rule = {
        .dh = layer->dh,
        .decay = values->decay,
        .delta = delta,
        .base_height = layer->kind == LAYER_SHORE ? -INFINITY : values->base_height,
        .snap = values->snap,
        .left = stretch.left,
        .right = stretch.right,
    };
    if (layer->kind == LAYER_MOUNTAIN)
        horizon_trace_mountain(&rule, &layer->mountain, line);
    else
        horizon_trace(&rule, layer->key, layer->level, line);
    for (size_t i = 0; layer->kind == LAYER_SHORE && i < line->points.count; i++)
        line->points.items[i].y += 46 * land_wings(line->points.items[i].x);
}

double land_line_at(const struct polyline *line, double x, size_t *hint, double beyond)
{
    const struct vec2 *points = line->points.items;
    const size_t count = line->points.count;
    if (count < 2 || x < points[0].x || x > points[count - 1].x)
        return beyond;
    while (*hint + 2 < count && points[*hint + 1].x < x)
        ++*hint;
    const struct vec2 *a = &points[*hint];
    return mixd(a[0].y, a[1].y, (x - a[0].x) / (a[1].x - a[0].x));
}

double land_height_at(const struct values *values, const struct layer *layer, double x)
{
    struct vec2 room[8]; /* so short a stretch never needs more */
    struct polyline line = {.points = {.items = room, .capacity = LENGTH(room)}};
    size_t hint = 0;
    x += layer->shift;
    land_trace(values, layer, (struct stretch){x - 0.01, x + 0.01}, 8, &line);
    return land_line_at(&line, x, &hint, values->base_height) - values->base_height + layer->ground;
}

/* Of a few equally random ridges, takes the one that best slopes in from the given side of the
 * first window. Taking sides in turn opens a valley there. */
static uint64_t choose_ridge(uint64_t key, double side)
{
    const struct values plain = {.decay = 0.5, .base_height = -1e3};
    uint64_t best = 0;
    double best_slope = -INFINITY;
    for (int i = 0; i < VALLEY_CANDIDATES; i++) {
        const struct layer ridge = {.kind = LAYER_RIDGE, .key = random_key(key, i), .dh = 1};
        const double slope = land_height_at(&plain, &ridge, HORIZON_WINDOW * (0.5 + 0.4 * side)) -
                             land_height_at(&plain, &ridge, HORIZON_WINDOW * (0.5 - 0.04 * side));
        if (slope > best_slope) {
            best_slope = slope;
            best = ridge.key;
        }
    }
    return best;
}

static struct layer ridge(const struct values *values, int index)
{
    const double nearness = (index + 0.5) / (double)values->ridges;
    const double distance = mixd(0.74, 0.1, nearness);
    const bool classic = values->style == LANDSCAPE_CLASSIC;
    return (struct layer){
        .kind = LAYER_RIDGE,
        .key = choose_ridge(random_key(key_of(values, RIDGE_KEY), index),
                            (index + values->common.seed) % 2 ? 1 : -1),
        .distance = distance,
        .shift = shift_at(values, distance),
        .ground = values->base_height - (classic ? 0 : 42 * nearness * nearness),
        .level = values->base_height + mixd(78, -8, nearness),
        .dh = values->dh,
    };
}

static int far_first(const void *a, const void *b)
{
    const double x = ((const struct layer *)a)->distance;
    const double y = ((const struct layer *)b)->distance;
    return (x < y) - (x > y);
}

static bool add_mountains(const struct values *values, struct stretch stretch,
                          struct layers *layers)
{
    const double shift = shift_at(values, 1);
    const double reach = maxd(values->mountain.min_width, values->mountain.max_width) / 2;
    const int64_t last = floor_int((stretch.right + shift + reach) / HORIZON_WINDOW);
    for (int64_t window = floor_int((stretch.left + shift - reach) / HORIZON_WINDOW);
         window <= last; window++) {
        for (int i = 0; i < values->mountains; i++) {
            const struct mountain mountain =
                horizon_place_mountain(&values->mountain, key_of(values, MOUNTAIN_KEY), window, i);
            const struct layer layer = {
                .kind = LAYER_MOUNTAIN,
                .key = mountain.key,
                .distance = random_between(mountain.key, 2, 0.8, 1),
                .shift = shift,
                .ground = values->base_height,
                .dh = values->dh * mind(0.55, mountain.width / HORIZON_WINDOW),
                .mountain = mountain,
            };
            if (mountain.x + mountain.width / 2 > stretch.left + shift &&
                mountain.x - mountain.width / 2 < stretch.right + shift &&
                !array_push(&layers->list, layer))
                return false;
        }
    }
    if (layers->list.count > 1)
        qsort(layers->list.items, layers->list.count, sizeof(struct layer), far_first);
    return true;
}

bool land_layers(const struct values *values, struct stretch stretch, struct layers *layers)
{
    bool ok = add_mountains(values, stretch, layers);
    for (int i = 0; ok && i < values->ridges; i++)
        ok = array_push(&layers->list, ridge(values, i));
    return ok;
}

struct layer land_shore(const struct values *values)
{
    return (struct layer){
        .kind = LAYER_SHORE,
        .key = key_of(values, SHORE_KEY),
        .shift = shift_at(values, 0),
        .ground = values->base_height,
        .level = 0.15 * values->base_height,
        .dh = 0.25 * mind(values->dh, 80),
    };
}
