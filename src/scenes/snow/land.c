/* The ground as it is drawn, and the trees round it. */
#include "base/random.h"
#include "scenes/snow/snow.h"
#include "set/field.h"
#include "set/picture.h"

enum { TREE_KEY = 2, SMALL_LINES = 72, FINE_LINES = 140, CLOSE_LINES = 200, ROUGH_PIXELS = 200000 };

static const double farthest = 130; /* in sizes of the object */

/* The fresh field, and beyond it the same drifts, rising into low hills. */
static double untouched_at(const struct snow *snow, double i, double j)
{
    const struct ground *ground = &snow->game.ground;
    const struct heightfield *field = &ground->field;
    const double near_i = clampd(i, 0, field->heights.width - 1);
    const double near_j = clampd(j, 0, field->heights.height - 1);
    const struct vec2 at = {i / field->resolution, j / field->resolution};
    const float beyond = (float)(sqrt((i - near_i) * (i - near_i) + (j - near_j) * (j - near_j)) /
                                 field->resolution);
    const double hills =
        smoothstep(0, 30, beyond) * 2.4 * fractal_level(&snow->fractal, 2, at.x / 30, at.y / 30);
    return hills + mixd(grid_sample(&ground->fresh, (float)near_i, (float)near_j),
                        heightfield_noise(field, &snow->rule, at), smoothstep(0, 1.5F, beyond));
}

static double height_at(const void *model, int i, int j)
{
    return untouched_at(model, i, j);
}

/* On a grid twice as fine as the field's. What has been moved is rounded off by a small Gaussian,
 * so that the banks of the track do not show their columns. */
static double rounded_height_at(const void *model, int i, int j)
{
    enum { TAPS = 6 };
    static const float weights[2][TAPS] = {{0.03F, 0.235F, 0.47F, 0.235F, 0.03F, 0},
                                           {0.006F, 0.099F, 0.395F, 0.395F, 0.099F, 0.006F}};
    const struct ground *ground = &((const struct snow *)model)->game.ground;
    const struct window changed = ground->changed;
    const int left = (int)floor_int(i / 2.0) - 2;
    const int bottom = (int)floor_int(j / 2.0) - 2;
    float moved = 0;
    for (int y = maxi(bottom, changed.bottom);
         y < mini(bottom + TAPS, changed.bottom + changed.height); y++)
        for (int x = maxi(left, changed.left); x < mini(left + TAPS, changed.left + changed.width);
             x++)
            moved += weights[i & 1][x - left] * weights[j & 1][y - bottom] *
                     (*grid_at(&ground->field.heights, x, y) - *grid_at(&ground->fresh, x, y));
    return untouched_at(model, i / 2.0, j / 2.0) + moved;
}

bool snow_is_close(const struct shot *shot)
{
    const struct values *values = shot->values;
    const struct view *view = &shot->view;
    return !view->draft && !view->geometry && !picture_is_small(view) && values->style == SNOW_MESH;
}

double snow_land_lines(const struct shot *shot)
{
    const struct view *view = &shot->view;
    if (view->draft)
        return (double)view->width * view->height < ROUGH_PIXELS ? SNOW_ROUGH_LINES : SMALL_LINES;
    return picture_is_small(view) ? SMALL_LINES : snow_is_close(shot) ? CLOSE_LINES : FINE_LINES;
}

bool snow_make_land(const struct shot *shot, struct job *job)
{
    const struct values *values = shot->values;
    struct snow *snow = shot->model;
    const struct heightfield *field = &snow->game.ground.field;
    const int dense = values->style == SNOW_LINES && !snow_shows_field(values)
                          ? SNOW_ROUGH_LINES
                          : (int)snow_land_lines(shot);
    const bool rough = dense == SNOW_ROUGH_LINES;
    const int most = (values->style == SNOW_MESH ? 1025 : 193) / (rough ? 3 : 1);
    if (snow_shows_field(values))
        return (values->style == SNOW_BOXES ? field_stack_boxes : field_weave)(field, most,
                                                                               &snow->land, job);

    const struct vec3 focus = snow->game.focus;
    const struct vec3 middle =
        values->camera == SNOW_FREE
            ? (struct vec3){values->common.east, values->common.north, focus.z}
            : focus;
    const double size = snow->game.focus_size;
    const bool close = snow_is_close(shot);
    const struct heightfield finer = {.resolution = 2 * field->resolution, .key = field->key};
    const struct field_surroundings round = {
        .middle = {middle.x, middle.y},
        .spacing = size / (rough   ? 6.5
                           : close ? 40
                                   : 20),
        .dense = dense,
        .reach = farthest * maxd(size, 1) + vec3_length(vec3_sub(middle, focus)),
        .beyond = close ? rounded_height_at : height_at,
        .context = snow,
    };
    return field_weave_round(close ? &finer : field, &round, &snow->land, job);
}

/* They stand in clumps, in a band round the field. */
bool snow_plant(const struct shot *shot, struct job *job)
{
    const struct values *values = shot->values;
    struct snow *snow = shot->model;
    const struct heightfield *field = &snow->game.ground.field;
    const struct vec2 extent = heightfield_extent(field);
    const uint64_t key = random_key((uint64_t)values->common.seed, TREE_KEY);
    for (int64_t i = 0; i < values->trees && !snow_shows_field(values); i++) {
        const uint64_t own = random_key(key, i);
        const int64_t number = i / 5;
        const uint64_t clump = random_key(key, -1 - number);
        const double angle = 2 * PI * (0.618034 * (double)number + 0.05 * random_unit(clump, 0));
        const double out = random_between(clump, 1, 4, 22);
        const double to_edge = 0.5 / maxd(fabs(cos(angle)), fabs(sin(angle)));
        const struct vec2 at = {
            extent.x / 2 + cos(angle) * (to_edge * extent.x + out) + 3 * random_signed(own, 0),
            extent.y / 2 + sin(angle) * (to_edge * extent.y + out) + 3 * random_signed(own, 1)};
        const double height = random_between(own, 2, 1.9, 4.2);
        const double ground = height_at(snow, (int)lround(at.x * field->resolution),
                                        (int)lround(at.y * field->resolution));
        if (!forest_plant(&snow->forest, SPECIES_SPRUCE, own,
                          (struct vec3){at.x, at.y, ground - 0.16 * height}, height, &job->error))
            return false;
    }
    snow->forest.near = solid_nearness(shot) > 0;
    return forest_grow(&snow->forest, key, values->weather.palette, job);
}
