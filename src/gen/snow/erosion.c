/* Slopes that are too steep slide. Only columns near the last pass's slides are looked at again. */
#include "gen/snow/ground.h"

enum {
    NEIGHBOURS = 8,
    UNINTERRUPTED_PASSES =
        16, /* a step that is cut short spoils the game, so short ones never are */
};

static const double tolerance = 0.02; /* radians */

/* The differences in height to a neighbour, straight and diagonal, at which things happen. */
struct limits {
    float slides[2], stops[2];
};

struct eroding {
    struct ground *ground;
    struct site_column *columns;
    int *queue; /* for the next pass */
    size_t queued;
    struct limits inside, outside;
    float roughness;
    uint16_t pass;
    bool unsettled;
};

static const int ways[NEIGHBOURS][2] = {{1, 0}, {-1, 0}, {0, 1},  {0, -1},
                                        {1, 1}, {-1, 1}, {1, -1}, {-1, -1}};

static struct limits limits_for(double slope, double stop_slope, double resolution)
{
    const double slides = tan(mind(slope, PI / 2)) / resolution;
    const double stops = tan(mind(maxd(slope, stop_slope) + tolerance, PI / 2)) / resolution;
    return (struct limits){{(float)slides, (float)(slides * sqrt(2))},
                           {(float)stops, (float)(stops * sqrt(2))}};
}

/* Columns under the object are held by it, and take no part. */
static inline void enqueue(struct eroding *eroding, int index)
{
    struct site_column *column = &eroding->columns[index];
    if (column->contour == 0 && column->pass <= eroding->pass) {
        column->pass = (uint16_t)(eroding->pass + 1);
        eroding->queue[eroding->queued++] = index;
    }
}

/* Most columns are `inner` ones, whose neighbours are all in the window. */
static inline __attribute__((always_inline)) void erode_column(struct eroding *eroding, int i,
                                                               int j, bool inner)
{
    const struct window window = eroding->ground->window;
    const int index = j * window.width + i;
    float *height = grid_at(&eroding->ground->field.heights, window.left + i, window.bottom + j);
    const ptrdiff_t stride = eroding->ground->field.heights.width;
    float drops[NEIGHBOURS] = {0};
    const struct limits *limits = &eroding->outside;
#pragma GCC unroll 8
    for (int k = 0; k < NEIGHBOURS; k++) {
        if (!inner && !window_holds(window, i + ways[k][0], j + ways[k][1]))
            continue;
        if (eroding->columns[index + ways[k][1] * window.width + ways[k][0]].contour)
            limits = &eroding->inside;
        else
            drops[k] = *height - height[ways[k][1] * stride + ways[k][0]];
    }
    float sum = 0;
    int count = 0;
#pragma GCC unroll 8
    for (int k = 0; k < NEIGHBOURS; k++) {
        if (drops[k] > limits->slides[k / 4]) {
            sum += drops[k];
            count++;
            eroding->unsettled |= drops[k] > limits->stops[k / 4];
        }
    }
    if (count == 0)
        return;
    const float share = eroding->roughness * sum / (float)(count * count);
#pragma GCC unroll 8
    for (int k = 0; k < NEIGHBOURS; k++) {
        if (drops[k] > limits->slides[k / 4]) {
            height[ways[k][1] * stride + ways[k][0]] += share;
            *height -= share;
        }
        if (inner || window_holds(window, i + ways[k][0], j + ways[k][1]))
            enqueue(eroding, index + ways[k][1] * window.width + ways[k][0]);
    }
    enqueue(eroding, index);
}

static void erode_columns(struct eroding *eroding, const int *indices, size_t count)
{
    const struct window window = eroding->ground->window;
    for (size_t k = 0; k < count; k++) {
        const int i = indices[k] % window.width;
        const int j = indices[k] / window.width;
        if (window_holds(window, i - 1, j - 1) && window_holds(window, i + 1, j + 1))
            erode_column(eroding, i, j, true);
        else
            erode_column(eroding, i, j, false);
    }
}

bool ground_erode(struct ground *ground, const struct press *press, struct window active,
                  struct job *job)
{
    const struct soil *material = &press->material;
    struct eroding eroding = {
        .ground = ground,
        .columns = ground->columns.items,
        .queue = ground->next_queue.items,
        .inside =
            limits_for(material->inside_slope, material->stop_slope, ground->field.resolution),
        .outside =
            limits_for(material->outside_slope, material->stop_slope, ground->field.resolution),
        .roughness = (float)material->roughness,
        .unsettled = true,
    };
    const struct window window = ground->window;
    for (int j = active.bottom; j < active.bottom + active.height; j++)
        for (int i = active.left; i < active.left + active.width; i++)
            enqueue(&eroding, (j - window.bottom) * window.width + i - window.left);

    while (eroding.unsettled && eroding.pass < press->passes) {
        if (eroding.pass >= UNINTERRUPTED_PASSES && !job_continues(job))
            return false;
        const size_t count = eroding.queued;
        memcpy(ground->queue.items, eroding.queue, count * sizeof *eroding.queue);
        eroding.queued = 0;
        eroding.pass++;
        eroding.unsettled = false;
        erode_columns(&eroding, ground->queue.items, count);
    }
    return true;
}
