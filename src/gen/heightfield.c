#include "gen/heightfield.h"

#include <stdlib.h>

#include "base/random.h"
#include "gen/noise.h"

enum { HEIGHT_KEY, CUT_KEY };

struct generating {
    const struct heightfield *field;
    const struct field_rule *rule;
};

double heightfield_noise(const struct heightfield *field, const struct field_rule *rule,
                         struct vec2 at)
{
    const float noise =
        noise_octaves(random_key(field->key, HEIGHT_KEY),
                      (struct vec2){at.x / rule->drift, at.y / rule->drift}, 3, 0.36F);
    return maxd(rule->depth + rule->relief * clampd(1.6 * noise, -1, 1), 0);
}

static double uniform(const struct heightfield *field, int i, int j, double low, double high)
{
    return random_between(random_key(random_key(field->key, HEIGHT_KEY), j), i, low, high);
}

static void generate_row(void *context, int j)
{
    const struct heightfield *field = ((const struct generating *)context)->field;
    const struct field_rule *rule = ((const struct generating *)context)->rule;
    for (int i = 0; i < field->heights.width; i++) {
        double height = rule->depth;
        if (rule->kind == FIELD_NOISE)
            height = heightfield_noise(field, rule,
                                       (struct vec2){i / field->resolution, j / field->resolution});
        else if (rule->kind == FIELD_RANDOM)
            height = uniform(field, i, j, maxd(rule->depth - rule->relief, 0),
                             rule->depth + rule->relief);
        *grid_at(&field->heights, i, j) = (float)height;
    }
}

/* Each point is drawn from the range that its four earlier neighbours allow, diagonal ones too.
 * The left and the lower right are not neighbours of each other, so they could leave no range; to
 * prevent that, a point also stays within 2 steps of the one 2 ahead in the row below, and so on.
 * `lows` and `highs` carry those limits back along the row. */
static void generate_gradual_row(const struct heightfield *field, const struct field_rule *rule,
                                 int j, double *lows, double *highs)
{
    const struct grid *heights = &field->heights;
    const int last = heights->width - 1;
    const double step =
        maxd(rule->gradient - 3e-7 * (rule->depth + rule->relief), 0); /* less float's rounding */
    for (int i = last; i >= 0; i--) {
        lows[i] = maxd(rule->depth - rule->relief, 0);
        highs[i] = rule->depth + rule->relief;
        for (int k = maxi(i - 1, 0); j > 0 && k <= mini(i + 1, last); k++) {
            lows[i] = maxd(lows[i], *grid_at(heights, k, j - 1) - step);
            highs[i] = mind(highs[i], *grid_at(heights, k, j - 1) + step);
        }
        if (i < last) {
            lows[i] = maxd(lows[i], lows[i + 1] - step);
            highs[i] = mind(highs[i], highs[i + 1] + step);
        }
    }
    double left = rule->depth;
    for (int i = 0; i <= last; i++) {
        const double reach = i > 0 || j == 0 ? step : INFINITY;
        left = uniform(field, i, j, maxd(lows[i], left - reach), mind(highs[i], left + reach));
        *grid_at(heights, i, j) = (float)left;
    }
}

bool heightfield_generate(struct heightfield *field, int side, const struct field_rule *rule,
                          struct job *job)
{
    if (!grid_init(&field->heights, side, side, &job->error))
        return false;
    if (rule->kind != FIELD_GRADIENT)
        return job_for(job, side, generate_row, &(struct generating){field, rule});
    double *limits = array_allocate(2 * (size_t)side, sizeof *limits);
    if (!limits)
        return error_memory(&job->error);
    for (int j = 0; j < side && !job->cancelled; j++)
        generate_gradual_row(field, rule, j, limits, limits + side);
    free(limits);
    return job_continues(job);
}

bool heightfield_cut_rises(const struct heightfield *field, int i, int j)
{
    return noise_hash(random_key(field->key, CUT_KEY), i, j) >> 31;
}

double heightfield_at(const struct heightfield *field, struct vec2 at)
{
    const struct grid *heights = &field->heights;
    const double x = clampd(at.x * field->resolution, 0, heights->width - 1);
    const double y = clampd(at.y * field->resolution, 0, heights->height - 1);
    const int i = mini((int)x, heights->width - 2);
    const int j = mini((int)y, heights->height - 2);

    /* Mirrored if need be, so that the cut runs from a to d. */
    const int flip = !heightfield_cut_rises(field, i, j);
    const double u = flip ? 1 - (x - i) : x - i;
    const double v = y - j;
    const double a = *grid_at(heights, i + flip, j);
    const double b = *grid_at(heights, i + 1 - flip, j);
    const double c = *grid_at(heights, i + flip, j + 1);
    const double d = *grid_at(heights, i + 1 - flip, j + 1);
    return u >= v ? a + (b - a) * u + (d - b) * v : a + (c - a) * v + (d - c) * u;
}

double heightfield_volume(const struct heightfield *field)
{
    double sum = 0;
    for (size_t i = 0; i < grid_count(&field->heights); i++)
        sum += field->heights.values[i];
    return sum / (field->resolution * field->resolution);
}

struct box heightfield_bounds(const struct heightfield *field)
{
    float low = INFINITY;
    float high = -INFINITY;
    for (size_t i = 0; i < grid_count(&field->heights); i++) {
        low = minf(low, field->heights.values[i]);
        high = maxf(high, field->heights.values[i]);
    }
    const struct vec2 extent = heightfield_extent(field);
    return (struct box){{0, 0, low}, {extent.x, extent.y, high}};
}

void heightfield_add_square(const struct heightfield *field, int i, int j, uint32_t lower,
                            uint32_t upper, struct mesh *mesh)
{
    if (heightfield_cut_rises(field, i, j))
        mesh_add_quad(mesh, lower, lower + 1, upper + 1, upper);
    else
        mesh_add_quad(mesh, lower + 1, upper + 1, upper, lower);
}

bool heightfield_mesh(const struct heightfield *field, struct mesh *mesh, struct error *error)
{
    const struct grid *heights = &field->heights;
    const size_t count = grid_count(heights);
    if (!array_resize(&mesh->positions, count) || !array_resize(&mesh->uvs, count) ||
        !array_reserve(&mesh->triangles, 2 * count))
        return error_memory(error);
    uint32_t vertex = 0;
    for (int j = 0; j < heights->height; j++) {
        for (int i = 0; i < heights->width; i++, vertex++) {
            mesh->positions.items[vertex] = vec3_store((struct vec3){
                i / field->resolution, j / field->resolution, heights->values[vertex]});
            mesh->uvs.items[vertex] = (struct vec2f){((float)i + 0.5F) / (float)heights->width,
                                                     ((float)j + 0.5F) / (float)heights->height};
            if (i + 1 < heights->width && j + 1 < heights->height)
                heightfield_add_square(field, i, j, vertex, vertex + (uint32_t)heights->width,
                                       mesh);
        }
    }
    return true;
}
