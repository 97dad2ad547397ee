#include "set/field.h"

#include "base/random.h"
#include "scenery/shapes.h"

enum { MAX_LINES = 1100 };

/* The columns, or the rows, that the mesh has vertices on. They may lie beyond the field. */
struct lines_of_mesh {
    int at[MAX_LINES];
    int count;
};

struct weaving {
    const struct heightfield *field;
    const struct field_surroundings *round; /* NULL if no line lies beyond the field */
    struct lines_of_mesh across, up;
    struct mesh *mesh;
};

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

static void weave_row(void *context, int row)
{
    const struct weaving *weaving = context;
    const struct heightfield *field = weaving->field;
    const int j = weaving->up.at[row];
    struct vec3f *out = weaving->mesh->positions.items + (ptrdiff_t)row * weaving->across.count;
    for (int column = 0; column < weaving->across.count; column++) {
        const int i = weaving->across.at[column];
        const bool within =
            mini(i, j) >= 0 && i < field->heights.width && j < field->heights.height;
        const double height = within ? *grid_at(&field->heights, i, j)
                                     : weaving->round->beyond(weaving->round->context, i, j);
        *out++ = vec3_store((struct vec3){i / field->resolution, j / field->resolution, height});
    }
}

static bool weave(struct weaving *weaving, struct body *body, struct job *job)
{
    struct mesh *mesh = weaving->mesh = body->meshes;
    const int width = weaving->across.count;
    const size_t count = (size_t)width * (size_t)weaving->up.count;
    if (!array_resize(&mesh->positions, count) || !array_reserve(&mesh->triangles, 2 * count))
        return error_memory(&job->error);
    for (int j = 0; j + 1 < weaving->up.count; j++)
        for (int i = 0; i + 1 < width; i++)
            heightfield_add_square(weaving->field, weaving->across.at[i], weaving->up.at[j],
                                   (uint32_t)(j * width + i), (uint32_t)((j + 1) * width + i),
                                   mesh);
    return job_for(job, weaving->up.count, weave_row, weaving) && body_smooth(body, job);
}

bool field_weave(const struct heightfield *field, int most, struct body *body, struct job *job)
{
    struct weaving weaving = {field};
    even_lines(&weaving.across, field->heights.width, most);
    even_lines(&weaving.up, field->heights.height, most);
    return weave(&weaving, body, job);
}

bool field_weave_round(const struct heightfield *field, const struct field_surroundings *round,
                       struct body *body, struct job *job)
{
    const double resolution = field->resolution;
    const int spacing = 1 << floor_within(log2(round->spacing * resolution), 0, 16);
    const double reach = maxd(round->reach * resolution, 4);
    struct weaving weaving = {field, round};
    spread_lines(&weaving.across, round->middle.x * resolution, spacing, round->dense, reach);
    spread_lines(&weaving.up, round->middle.y * resolution, spacing, round->dense, reach);
    return weave(&weaving, body, job);
}

/* Boxes differ a little in shade, so that each can be told from the next. */
bool field_stack_boxes(const struct heightfield *field, int most, struct body *body,
                       struct job *job)
{
    struct lines_of_mesh across = {0};
    struct lines_of_mesh up = {0};
    even_lines(&across, field->heights.width, most);
    even_lines(&up, field->heights.height, most);
    const struct box bounds = heightfield_bounds(field);
    const double width = 0.94 * across.at[1] / field->resolution;
    const double floor = maxd(bounds.low.z - 0.06 * box_longest_side(bounds), -width / 2);
    shapes_add_cube(body->meshes, &POSE_NEUTRAL, 0xFFFFFF);
    for (int k = 0; k < up.count * across.count; k++) {
        const int i = across.at[k % across.count];
        const int j = up.at[k / across.count];
        const double tall = *grid_at(&field->heights, i, j) - floor;
        const struct pose pose = {{i / field->resolution, j / field->resolution, floor + tall / 2},
                                  {{width, 0, 0}, {0, width, 0}, {0, 0, tall}},
                                  1};
        if (!body_place(body, (struct instance){pose, (float)random_between(0, k, 0.52, 0.66)}))
            return error_memory(&job->error);
    }
    return body_finish(body, job);
}
