/* The ground as it is drawn, and the trees round it. */
#include "base/random.h"
#include "scenery/shapes.h"
#include "scenes/snow/snow.h"
#include "set/picture.h"

enum { MAX_LINES = 1100, TREE_KEY = 2 };
enum { SMALL_LINES = 72, FINE_LINES = 140, ROUGH_PIXELS = 200000 };

static const double farthest = 130; /* in sizes of the object */

/* The columns, or the rows, that the mesh has vertices on. They may lie beyond the field. */
struct lines_of_mesh {
    int at[MAX_LINES];
    int count;
};

/* The field's heights, fresh or as they are now, and beyond it the same drifts, rising into low
 * hills. */
static double height_at(const struct snow *snow, const struct grid *heights, int i, int j)
{
    const struct ground *ground = &snow->game.ground;
    const struct heightfield *field = &ground->field;
    const int near_i = clampi(i, 0, field->heights.width - 1);
    const int near_j = clampi(j, 0, field->heights.height - 1);
    if (i == near_i && j == near_j)
        return *grid_at(heights, i, j);
    const struct vec2 at = {i / field->resolution, j / field->resolution};
    const float beyond =
        (float)(sqrt((double)(i - near_i) * (i - near_i) + (double)(j - near_j) * (j - near_j)) /
                field->resolution);
    const double hills =
        smoothstep(0, 30, beyond) * 2.4 * fractal_level(&snow->fractal, 2, at.x / 30, at.y / 30);
    return hills + mixd(*grid_at(&ground->fresh, near_i, near_j),
                        heightfield_noise(field, &snow->rule, at), smoothstep(0, 1.5F, beyond));
}

/* `dense` lines to each side at the finest spacing, then fewer at each doubling of it. They keep to
 * multiples of their spacing, so the ground does not swim as the middle moves. */
static void spread_lines(struct lines_of_mesh *lines, double middle, int spacing, int dense,
                         double reach)
{
    int sides[2][MAX_LINES / 2];
    int counts[2] = {0};
    const int centre = (int)lround(middle / spacing) * spacing;
    for (int side = 0; side < 2; side++) {
        int step = spacing;
        int left = dense;
        for (int at = centre; fabs(at - middle) < reach && counts[side] < MAX_LINES / 2 - 1;
             left--) {
            if (left <= 0 && at % (2 * step) == 0) {
                step *= 2;
                left = dense / 6;
            }
            at += side ? step : -step;
            sides[side][counts[side]++] = at;
        }
    }
    lines->count = 0;
    while (counts[0] > 0)
        lines->at[lines->count++] = sides[0][--counts[0]];
    lines->at[lines->count++] = centre;
    for (int i = 0; i < counts[1]; i++)
        lines->at[lines->count++] = sides[1][i];
}

static void even_lines(struct lines_of_mesh *lines, int points, int most)
{
    const int spacing = (points - 2) / (most - 1) + 1;
    lines->count = 0;
    for (int at = 0; at < points - 1; at += spacing)
        lines->at[lines->count++] = at;
    lines->at[lines->count++] = points - 1;
}

struct weaving {
    const struct snow *snow;
    struct lines_of_mesh across, up;
    struct mesh *mesh;
};

static void weave_row(void *context, int j)
{
    const struct weaving *weaving = context;
    const double resolution = weaving->snow->game.ground.field.resolution;
    struct vec3f *row = weaving->mesh->positions.items + (ptrdiff_t)j * weaving->across.count;
    for (int i = 0; i < weaving->across.count; i++)
        row[i] = vec3_store(
            (struct vec3){weaving->across.at[i] / resolution, weaving->up.at[j] / resolution,
                          height_at(weaving->snow, &weaving->snow->game.ground.field.heights,
                                    weaving->across.at[i], weaving->up.at[j])});
}

static bool weave(struct weaving *weaving, struct job *job)
{
    struct mesh *mesh = weaving->mesh;
    const int width = weaving->across.count;
    const size_t count = (size_t)width * (size_t)weaving->up.count;
    if (!array_resize(&mesh->positions, count) || !array_reserve(&mesh->triangles, 2 * count))
        return error_memory(&job->error);
    for (int j = 0; j + 1 < weaving->up.count; j++)
        for (int i = 0; i + 1 < width; i++)
            heightfield_add_square(&weaving->snow->game.ground.field, weaving->across.at[i],
                                   weaving->up.at[j], (uint32_t)(j * width + i),
                                   (uint32_t)((j + 1) * width + i), mesh);
    return job_for(job, weaving->up.count, weave_row, weaving) && mesh_find_normals(mesh, job);
}

/* Boxes differ a little in shade, so that each can be told from the next. */
static bool stack_boxes(const struct weaving *weaving, struct body *land, struct error *error)
{
    const struct box bounds = snow_bounds(weaving->snow);
    const struct heightfield *field = &weaving->snow->game.ground.field;
    const double width = 0.94 * weaving->across.at[1] / field->resolution;
    const double floor = maxd(bounds.low.z - 0.06 * box_longest_side(bounds), -width / 2);
    shapes_add_cube(land->meshes, &POSE_NEUTRAL, 0xFFFFFF);
    for (int k = 0; k < weaving->up.count * weaving->across.count; k++) {
        const int i = weaving->across.at[k % weaving->across.count];
        const int j = weaving->up.at[k / weaving->across.count];
        const double tall = *grid_at(&field->heights, i, j) - floor;
        const struct pose pose = {{i / field->resolution, j / field->resolution, floor + tall / 2},
                                  {{width, 0, 0}, {0, width, 0}, {0, 0, tall}},
                                  1};
        if (!body_place(land, (struct instance){pose, (float)random_between(0, k, 0.52, 0.66)}))
            return error_memory(error);
    }
    return true;
}

double snow_land_lines(const struct shot *shot)
{
    const struct view *view = &shot->view;
    if (view->draft)
        return (double)view->width * view->height < ROUGH_PIXELS ? SNOW_ROUGH_LINES : SMALL_LINES;
    return picture_is_small(view) ? SMALL_LINES : FINE_LINES;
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
    struct weaving weaving = {.snow = snow, .mesh = snow->land.meshes};
    if (snow_shows_field(values)) {
        const int most = (values->style == SNOW_MESH ? 1025 : 193) / (rough ? 3 : 1);
        even_lines(&weaving.across, field->heights.width, most);
        even_lines(&weaving.up, field->heights.height, most);
    } else {
        const double points = snow->game.focus_size * field->resolution; /* across the object */
        const int spacing = 1 << floor_within(log2(points / (rough ? 6.5 : 20)), 0, 16);
        const double reach = maxd(farthest * maxd(points, field->resolution), 4);
        const struct vec3 middle = values->camera == SNOW_FREE
                                       ? (struct vec3){values->common.east, values->common.north, 0}
                                       : snow->game.focus;
        spread_lines(&weaving.across, middle.x * field->resolution, spacing, dense, reach);
        spread_lines(&weaving.up, middle.y * field->resolution, spacing, dense, reach);
    }
    return (values->style == SNOW_BOXES ? stack_boxes(&weaving, &snow->land, &job->error)
                                        : weave(&weaving, job)) &&
           body_finish(&snow->land, job);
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
        const uint64_t clump = random_key(key, -1 - i / 5);
        const int64_t number = i / 5;
        const double angle = 2 * PI * (0.618034 * (double)number + 0.05 * random_unit(clump, 0));
        const double out = random_between(clump, 1, 4, 22);
        const double to_edge = 0.5 / maxd(fabs(cos(angle)), fabs(sin(angle)));
        const struct vec2 at = {
            extent.x / 2 + cos(angle) * (to_edge * extent.x + out) + 3 * random_signed(own, 0),
            extent.y / 2 + sin(angle) * (to_edge * extent.y + out) + 3 * random_signed(own, 1)};
        const double height = random_between(own, 2, 1.9, 4.2);
        const double ground =
            height_at(snow, &snow->game.ground.fresh, (int)lround(at.x * field->resolution),
                      (int)lround(at.y * field->resolution));
        if (!forest_plant(&snow->forest, SPECIES_SPRUCE, own,
                          (struct vec3){at.x, at.y, ground - 0.16 * height}, height, &job->error))
            return false;
    }
    return forest_grow(&snow->forest, key, values->weather.palette, job);
}
