#include "gen/snow/ground.h"

#include <stdlib.h>

enum { UNREACHED = UINT16_MAX, LEAST_MARGIN = 10 };

static const int ways[4][2] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

bool ground_init(struct ground *ground, struct error *error)
{
    const struct grid *heights = &ground->field.heights;
    ground->fresh_volume = heightfield_volume(&ground->field);
    return grid_init_copy(&ground->fresh, heights, error) &&
           grid_init(&ground->dug, heights->width, heights->height, error);
}

void ground_deinit(struct ground *ground)
{
    grid_deinit(&ground->field.heights);
    grid_deinit(&ground->fresh);
    grid_deinit(&ground->dug);
    free(ground->columns.items);
    free(ground->underside.items);
    free(ground->queue.items);
    free(ground->next_queue.items);
}

void ground_restore(struct ground *ground)
{
    const struct window changed = ground->changed;
    for (int j = changed.bottom; j < changed.bottom + changed.height; j++) {
        memcpy(grid_at(&ground->field.heights, changed.left, j),
               grid_at(&ground->fresh, changed.left, j), (size_t)changed.width * sizeof(float));
        memset(grid_at(&ground->dug, changed.left, j), 0, (size_t)changed.width * sizeof(float));
    }
    ground->changed = ground->window = (struct window){0};
    ground->packed_volume = 0;
}

static double column_area(const struct ground *ground)
{
    return 1 / (ground->field.resolution * ground->field.resolution);
}

double ground_volume(const struct ground *ground)
{
    const struct window changed = ground->changed;
    double gain = 0;
    for (int j = changed.bottom; j < changed.bottom + changed.height; j++)
        for (int i = changed.left; i < changed.left + changed.width; i++)
            gain += (double)*grid_at(&ground->field.heights, i, j) - *grid_at(&ground->fresh, i, j);
    return ground->fresh_volume + gain * column_area(ground);
}

double ground_steepness(const struct ground *ground, double run)
{
    enum { PLACES = 24 }; /* each way */
    const struct grid *fresh = &ground->fresh;
    const float reach = (float)(run * ground->field.resolution);
    double sum = 0;
    for (int j = 0; j < PLACES; j++) {
        for (int i = 0; i < PLACES; i++) {
            const float x = (float)(i * fresh->width) / PLACES;
            const float y = (float)(j * fresh->height) / PLACES;
            const float here = grid_sample(fresh, x, y);
            sum += sqrtf(squaref(grid_sample(fresh, x + reach, y) - here) +
                         squaref(grid_sample(fresh, x, y + reach) - here));
        }
    }
    return sum / (PLACES * PLACES * run);
}

/* The columns under a box and a margin round it, as far as they are in the field. */
static struct window window_round(const struct ground *ground, struct box box, int margin)
{
    const struct grid *heights = &ground->field.heights;
    const double resolution = ground->field.resolution;
    const int left = floor_within(box.low.x * resolution - margin, 0, heights->width);
    const int bottom = floor_within(box.low.y * resolution - margin, 0, heights->height);
    return (struct window){
        left, bottom,
        floor_within(box.high.x * resolution + margin + 1, left, heights->width) - left,
        floor_within(box.high.y * resolution + margin + 1, bottom, heights->height) - bottom};
}

static void note_change(struct ground *ground, struct window window)
{
    const struct window old =
        ground->changed.width && ground->changed.height ? ground->changed : window;
    const int left = mini(old.left, window.left);
    const int bottom = mini(old.bottom, window.bottom);
    ground->changed =
        (struct window){left, bottom, maxi(old.left + old.width, window.left + window.width) - left,
                        maxi(old.bottom + old.height, window.bottom + window.height) - bottom};
}

/* Drops each column to the object's underside, and returns the height that the object takes. The
 * hollow that a moving object has just made counts as touched, or its own spoil would refill it. */
static double collide(struct ground *ground, const struct press *press, struct window under)
{
    const struct window window = ground->window;
    const float *underside = ground->underside.items;
    double taken = 0;
    ground->next_queue.count = 0;
    for (int j = under.bottom; j < under.bottom + under.height; j++) {
        for (int i = under.left; i < under.left + under.width; i++, underside++) {
            float *height = grid_at(&ground->field.heights, i, j);
            float *dug = grid_at(&ground->dug, i, j);
            const float level = maxf(*underside, 0);
            const float depth = *grid_at(&ground->fresh, i, j) - level;
            if (level >= *height && depth <= 0)
                continue;
            const double removed = maxd((double)*height - level, 0);
            const double kept = press->pickup * clampd(depth - *dug, 0, removed);
            const int index = (j - window.bottom) * window.width + i - window.left;
            const float load =
                (float)((removed - kept) * (press->distribute ? press->material.displaced : 0));
            ground->columns.items[index] =
                (struct site_column){.load = load, .contour = UNREACHED, .route = UNREACHED};
            ground->next_queue.items[ground->next_queue.count++] = index;
            ground->packed_volume += (removed - kept - load) * column_area(ground);
            taken += kept;
            *height = minf(*height, level);
            *dug = maxf(*dug, depth);
        }
    }
    return taken;
}

/* The neighbour of a column of the window, or -1 past the field's edge: the window has a margin
 * everywhere else. */
static inline int neighbour(const struct ground *ground, int index, int way)
{
    const int i = index % ground->window.width + ways[way][0];
    const int j = index / ground->window.width + ways[way][1];
    return window_holds(ground->window, i, j) ? j * ground->window.width + i : -1;
}

static uint16_t *steps_of(const struct ground *ground, int index, bool contour)
{
    return contour ? &ground->columns.items[index].contour : &ground->columns.items[index].route;
}

/* A breadth-first search inward from the untouched columns, which leaves the touched ones in the
 * queue from the outermost to the innermost. */
static void count_steps(struct ground *ground, bool contour)
{
    int *queue = ground->queue.items;
    size_t count = 0;
    for (size_t k = 0; k < ground->next_queue.count; k++) {
        const int index = ground->next_queue.items[k];
        bool outermost = false;
#pragma GCC unroll 4
        for (int way = 0; way < LENGTH(ways); way++) {
            const int next = neighbour(ground, index, way);
            outermost = outermost || (next < 0 ? contour : *steps_of(ground, next, contour) == 0);
        }
        if (outermost) {
            *steps_of(ground, index, contour) = 1;
            queue[count++] = index;
        }
    }
    for (size_t k = 0; k < count; k++) {
#pragma GCC unroll 4
        for (int way = 0; way < LENGTH(ways); way++) {
            const int next = neighbour(ground, queue[k], way);
            if (next >= 0 && *steps_of(ground, next, contour) == UNREACHED) {
                *steps_of(ground, next, contour) =
                    (uint16_t)(*steps_of(ground, queue[k], contour) + 1);
                queue[count++] = next;
            }
        }
    }
    ground->queue.count = count;
}

static void pass_on(struct ground *ground, int index)
{
    struct site_column *columns = ground->columns.items;
    const struct window window = ground->window;
    int lower[LENGTH(ways)];
    int count = 0;
#pragma GCC unroll 4
    for (int way = 0; way < LENGTH(ways); way++) {
        const int next = neighbour(ground, index, way);
        if (next >= 0 && columns[next].route < columns[index].route)
            lower[count++] = next;
    }
    for (int k = 0; k < count; k++) {
        float *to = columns[lower[k]].route
                        ? &columns[lower[k]].load
                        : grid_at(&ground->field.heights, window.left + lower[k] % window.width,
                                  window.bottom + lower[k] / window.width);
        *to += columns[index].load / (float)count;
    }
}

static void displace(struct ground *ground)
{
    for (size_t k = ground->queue.count; k-- > 0;)
        pass_on(ground, ground->queue.items[k]);
    /* An object that covers the whole field leaves the material nowhere to go. */
    for (size_t k = 0; ground->queue.count == 0 && k < ground->next_queue.count; k++)
        ground->packed_volume +=
            ground->columns.items[ground->next_queue.items[k]].load * column_area(ground);
}

bool ground_press(struct ground *ground, const struct press *press, double *taken, struct job *job)
{
    const struct box bounds = object_bounds(press->object);
    const struct window under = window_round(ground, bounds, 0);
    ground->window =
        window_round(ground, bounds, LEAST_MARGIN + maxi(under.width, under.height) / 2);
    const size_t count = (size_t)ground->window.width * (size_t)ground->window.height;
    if (!array_resize(&ground->columns, count + 1) || !array_reserve(&ground->underside, count) ||
        !array_reserve(&ground->queue, count) || !array_reserve(&ground->next_queue, count))
        return error_memory(&job->error);
    memset(ground->columns.items, 0, count * sizeof *ground->columns.items);
    note_change(ground, ground->window);

    object_underside(press->object, under, ground->field.resolution, ground->underside.items);
    *taken = collide(ground, press, under) * column_area(ground);
    count_steps(ground, true);
    count_steps(ground, false);
    displace(ground);
    return !press->distribute || ground->next_queue.count == 0 ||
           ground_erode(ground, press, window_round(ground, bounds, 2), job);
}

void ground_deposit(struct ground *ground, struct vec2 at, double volume)
{
    const struct grid *heights = &ground->field.heights;
    const int i = floor_within(at.x * ground->field.resolution + 0.5, 0, heights->width - 1);
    const int j = floor_within(at.y * ground->field.resolution + 0.5, 0, heights->height - 1);
    *grid_at(heights, i, j) += (float)(volume / column_area(ground));
    note_change(ground, (struct window){i, j, 1, 1});
}

double ground_scoop(struct ground *ground, struct vec2 at, double radius, double volume)
{
    const struct window dish = window_round(
        ground, (struct box){{at.x - radius, at.y - radius, 0}, {at.x + radius, at.y + radius, 0}},
        0);
    const double depth = 2 * volume / (PI * radius * radius);
    double taken = 0;
    for (int j = dish.bottom; j < dish.bottom + dish.height; j++) {
        for (int i = dish.left; i < dish.left + dish.width; i++) {
            const double dx = (i / ground->field.resolution - at.x) / radius;
            const double dy = (j / ground->field.resolution - at.y) / radius;
            float *height = grid_at(&ground->field.heights, i, j);
            const float left = maxf(*height - (float)(depth * maxd(1 - dx * dx - dy * dy, 0)), 0);
            taken += (double)*height - left;
            *height = left;
        }
    }
    note_change(ground, dish);
    return taken * column_area(ground);
}

int ground_contour(const struct ground *ground, int i, int j)
{
    const struct window window = ground->window;
    i -= window.left;
    j -= window.bottom;
    return window_holds(window, i, j) ? ground->columns.items[j * window.width + i].contour : 0;
}
