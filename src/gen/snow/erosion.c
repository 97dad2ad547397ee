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

static bool in_window(struct window window, int i, int j)
{
    return i >= 0 && j >= 0 && i < window.width && j < window.height;
}

/* Columns under the object are held by it, and take no part. */
static void enqueue(struct eroding *eroding, int i, int j)
{
    struct ground *ground = eroding->ground;
    if (!in_window(ground->window, i, j))
        return;
    struct site_column *column = &ground->columns.items[j * ground->window.width + i];
    if (column->contour == 0 && column->pass <= eroding->pass) {
        column->pass = (uint16_t)(eroding->pass + 1);
        ground->next_queue.items[ground->next_queue.count++] = j * ground->window.width + i;
    }
}

static void erode_column(struct eroding *eroding, int i, int j)
{
    const struct ground *ground = eroding->ground;
    const struct window window = ground->window;
    float *height = grid_at(&ground->field.heights, window.left + i, window.bottom + j);
    const ptrdiff_t stride = ground->field.heights.width;
    float drops[NEIGHBOURS] = {0};
    const struct limits *limits = &eroding->outside;
    for (int k = 0; k < NEIGHBOURS; k++) {
        if (!in_window(window, i + ways[k][0], j + ways[k][1]))
            continue;
        if (ground->columns.items[(j + ways[k][1]) * window.width + i + ways[k][0]].contour)
            limits = &eroding->inside;
        else
            drops[k] = *height - height[ways[k][1] * stride + ways[k][0]];
    }
    float sum = 0;
    int count = 0;
    for (int k = 0; k < NEIGHBOURS; k++) {
        if (drops[k] > limits->slides[k / 4]) {
            sum += drops[k];
            count++;
            eroding->unsettled = eroding->unsettled || drops[k] > limits->stops[k / 4];
        }
    }
    if (count == 0)
        return;
    const float share = eroding->roughness * sum / (float)(count * count);
    for (int k = 0; k < NEIGHBOURS; k++) {
        if (drops[k] > limits->slides[k / 4]) {
            height[ways[k][1] * stride + ways[k][0]] += share;
            *height -= share;
        }
        enqueue(eroding, i + ways[k][0], j + ways[k][1]);
    }
    enqueue(eroding, i, j);
}

bool ground_erode(struct ground *ground, const struct press *press, struct window active,
                  struct job *job)
{
    const struct soil *material = &press->material;
    struct eroding eroding = {
        .ground = ground,
        .inside =
            limits_for(material->inside_slope, material->stop_slope, ground->field.resolution),
        .outside =
            limits_for(material->outside_slope, material->stop_slope, ground->field.resolution),
        .roughness = (float)material->roughness,
        .unsettled = true,
    };
    ground->next_queue.count = 0;
    for (int j = 0; j < active.height; j++)
        for (int i = 0; i < active.width; i++)
            enqueue(&eroding, active.left - ground->window.left + i,
                    active.bottom - ground->window.bottom + j);

    while (eroding.unsettled && eroding.pass < press->passes) {
        if (eroding.pass >= UNINTERRUPTED_PASSES && !job_continues(job))
            return false;
        const size_t count = ground->next_queue.count;
        memcpy(ground->queue.items, ground->next_queue.items, count * sizeof *ground->queue.items);
        ground->next_queue.count = 0;
        eroding.pass++;
        eroding.unsettled = false;
        for (size_t k = 0; k < count; k++)
            erode_column(&eroding, ground->queue.items[k] % ground->window.width,
                         ground->queue.items[k] / ground->window.width);
    }
    return true;
}
