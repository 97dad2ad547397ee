#include "base/tin.h"

#include <assert.h>
#include <float.h>
#include <stdlib.h>

/* Side k of face f runs from its corner k to the next, and is numbered 3f + k. */
#define NO_SIDE UINT32_MAX

struct site {
    int16_t i, j;
};

/* Heights on a lattice, within an outline whose corners lie on one circle. */
struct field {
    const struct grid *heights;
    bool skewed; /* its axes are at 60 degrees, not 90 */
    int corner_count;
    struct site corners[6];
};

struct face {
    uint32_t corner[3];
    uint32_t twin[3];  /* the same side of the face beyond; NO_SIDE on the border */
    uint32_t rank;     /* its place in the heap */
    struct site worst; /* the point that it misses by most */
};

struct entry {
    float error;
    uint32_t face;
};

/* A side of the hole that a new point makes. */
struct rim {
    uint32_t from, to, twin;
};

struct builder {
    struct field field;
    struct tin *tin;
    size_t border_count;
    ARRAY(struct face) faces;
    ARRAY(struct entry) heap; /* every face, with the greatest error first */

    /* These serve one insertion. */
    ARRAY(uint32_t) sides; /* that are yet to be tested */
    ARRAY(uint32_t) hole;  /* faces */
    ARRAY(struct rim) rims;
};

static struct site site_of(const struct builder *builder, uint32_t point)
{
    const struct tin_point *p = &builder->tin->points.items[point];
    return (struct site){(int16_t)p->i, (int16_t)p->j};
}

/* Twice the area of a triangle; negative if it runs clockwise. */
static int64_t cross(struct site a, struct site b, struct site c)
{
    return (int64_t)(b.i - a.i) * (c.j - a.j) - (int64_t)(b.j - a.j) * (c.i - a.i);
}

static int64_t squared_distance(const struct field *field, struct site a, struct site b)
{
    const int64_t i = a.i - b.i;
    const int64_t j = a.j - b.j;
    return i * i + j * j + (field->skewed ? i * j : 0);
}

static bool circle_holds(const struct builder *builder, const struct face *face, struct site p)
{
    int64_t determinant = 0;
    for (int k = 0; k < 3; k++)
        determinant += squared_distance(&builder->field, p, site_of(builder, face->corner[k])) *
                       cross(p, site_of(builder, face->corner[(k + 1) % 3]),
                             site_of(builder, face->corner[(k + 2) % 3]));
    return determinant > 0;
}

static int floor_divide(int a, int positive)
{
    return a / positive - (a % positive < 0);
}

/* The first and last i of row j that are in a triangle or on its sides. */
static void find_span(const struct site corners[3], int j, int *first, int *last)
{
    *first = 0;
    *last = TIN_MAX_SIDE;
    for (int k = 0; k < 3; k++) {
        const struct site a = corners[k];
        const struct site b = corners[(k + 1) % 3];
        const int run = (b.i - a.i) * (j - a.j);
        if (b.j > a.j)
            *last = mini(*last, a.i + floor_divide(run, b.j - a.j));
        else if (b.j < a.j)
            *first = maxi(*first, a.i - floor_divide(run, a.j - b.j));
    }
}

/* Finds a face's worst point, and returns the error there. */
static float measure(const struct builder *builder, struct face *face)
{
    const struct grid *heights = builder->field.heights;
    struct site c[3];
    double z[3];
    for (int k = 0; k < 3; k++) {
        c[k] = site_of(builder, face->corner[k]);
        z[k] = *grid_at(heights, c[k].i, c[k].j);
    }
    const double area = (double)cross(c[0], c[1], c[2]);
    const struct vec2 slope = {
        ((z[1] - z[0]) * (c[2].j - c[0].j) - (z[2] - z[0]) * (c[1].j - c[0].j)) / area,
        ((z[2] - z[0]) * (c[1].i - c[0].i) - (z[1] - z[0]) * (c[2].i - c[0].i)) / area};

    /* An error within the rounding of the heights is none. So a corner is never chosen again. */
    const double rounding = FLT_EPSILON * (fabs(z[0]) + fabs(z[1]) + fabs(z[2]));
    double worst = rounding;
    const int top = maxi(c[0].j, maxi(c[1].j, c[2].j));
    for (int j = mini(c[0].j, mini(c[1].j, c[2].j)); j <= top; j++) {
        const float *row = grid_at(heights, 0, j);
        const double level = z[0] + slope.y * (j - c[0].j);
        int first;
        int last;
        find_span(c, j, &first, &last);
        for (int i = first; i <= last; i++) {
            const double error = fabs(level + slope.x * (i - c[0].i) - row[i]);
            if (error > worst) {
                worst = error;
                face->worst = (struct site){(int16_t)i, (int16_t)j};
            }
        }
    }
    return worst > rounding ? (float)worst : 0;
}

static void place_entry(struct builder *builder, size_t rank, struct entry entry)
{
    builder->heap.items[rank] = entry;
    builder->faces.items[entry.face].rank = (uint32_t)rank;
}

/* Measures a face that has changed, and moves it up or down the heap. */
static void requeue(struct builder *builder, uint32_t index)
{
    const struct entry *heap = builder->heap.items;
    const size_t count = builder->heap.count;
    const struct entry entry = {measure(builder, &builder->faces.items[index]), index};
    size_t rank = builder->faces.items[index].rank;
    for (; rank > 0 && heap[(rank - 1) / 2].error < entry.error; rank = (rank - 1) / 2)
        place_entry(builder, rank, heap[(rank - 1) / 2]);
    for (size_t child; (child = 2 * rank + 1) < count; rank = child) {
        child += child + 1 < count && heap[child + 1].error > heap[child].error;
        if (heap[child].error <= entry.error)
            break;
        place_entry(builder, rank, heap[child]);
    }
    place_entry(builder, rank, entry);
}

static bool add_point(struct builder *builder, struct site site)
{
    const uint32_t source = (uint32_t)(site.j * builder->field.heights->width + site.i);
    return array_push(&builder->tin->points, (struct tin_point){site.i, site.j, source});
}

/* Lists the faces whose circles hold a point, and the sides round them in counter-clockwise order
 * (Bowyer and Watson). A side of the border that the point lies on is left out. */
static bool dig_hole(struct builder *builder, uint32_t first, struct site p)
{
    const struct face *faces = builder->faces.items;
    builder->hole.count = builder->rims.count = 0;
    bool ok = array_push(&builder->hole, first);
    for (uint32_t k = 3; ok && k-- > 0;)
        ok = array_push(&builder->sides, 3 * first + k);
    while (ok && builder->sides.count > 0) {
        const uint32_t side = builder->sides.items[--builder->sides.count];
        const struct face *face = &faces[side / 3];
        const struct rim rim = {face->corner[side % 3], face->corner[(side + 1) % 3],
                                face->twin[side % 3]};
        const uint32_t beyond = rim.twin / 3;
        if (rim.twin != NO_SIDE && circle_holds(builder, &faces[beyond], p))
            ok = array_push(&builder->hole, beyond) &&
                 array_push(&builder->sides, 3 * beyond + (rim.twin + 2) % 3) &&
                 array_push(&builder->sides, 3 * beyond + (rim.twin + 1) % 3);
        else if (cross(site_of(builder, rim.from), site_of(builder, rim.to), p) > 0)
            ok = array_push(&builder->rims, rim);
    }
    return ok;
}

/* Joins every rim to a point, using the hole's faces again and then new ones. */
static bool fill_hole(struct builder *builder, uint32_t point)
{
    const struct rim *rims = builder->rims.items;
    const size_t count = builder->rims.count;
    while (builder->hole.count < count) {
        const uint32_t index = (uint32_t)builder->faces.count;
        if (!array_push(&builder->faces, (struct face){.rank = index}) ||
            !array_push(&builder->heap, (struct entry){0, index}) ||
            !array_push(&builder->hole, index))
            return false;
    }
    const uint32_t *hole = builder->hole.items;
    for (size_t n = 0; n < count; n++) {
        const size_t before = (n + count - 1) % count;
        const size_t after = (n + 1) % count;
        const struct rim rim = rims[n];
        struct face *face = &builder->faces.items[hole[n]];
        *face = (struct face){
            .corner = {rim.from, rim.to, point},
            .twin = {rim.twin, rims[after].from == rim.to ? 3 * hole[after] + 2 : NO_SIDE,
                     rims[before].to == rim.from ? 3 * hole[before] + 1 : NO_SIDE},
            .rank = face->rank};
        if (rim.twin != NO_SIDE)
            builder->faces.items[rim.twin / 3].twin[rim.twin % 3] = 3 * hole[n];
        requeue(builder, hole[n]);
    }
    return true;
}

/* The corners are on one circle, so a fan from any of them is Delaunay. */
static bool begin(struct builder *builder)
{
    const struct field *field = &builder->field;
    builder->border_count = (size_t)field->corner_count;
    for (uint32_t k = 0; k < builder->border_count; k++)
        if (!add_point(builder, field->corners[k]) ||
            (k >= 2 && !array_push(&builder->rims, (struct rim){k - 1, k, NO_SIDE})))
            return false;
    return fill_hole(builder, 0);
}

static size_t cost_of(struct tin_budget budget, size_t faces, size_t border_count)
{
    return faces + budget.per_border_point * border_count;
}

static bool refine(struct builder *builder, struct tin_budget budget, struct job *job)
{
    const size_t most = 2 * grid_count(builder->field.heights);
    const double expected = mind((double)budget.triangles, (double)most);
    while (builder->heap.items[0].error > 0) {
        const uint32_t face = builder->heap.items[0].face;
        const struct site site = builder->faces.items[face].worst;
        if (!job_continues(job))
            return false;
        if (!dig_hole(builder, face, site))
            return error_memory(&job->error);

        /* A point within makes two more faces, and one on the border makes one. */
        const size_t added = builder->rims.count - builder->hole.count;
        const size_t border_count = builder->border_count + (added == 1);
        if (cost_of(budget, builder->faces.count + added, border_count) > budget.triangles)
            break;
        builder->border_count = border_count;
        if (!add_point(builder, site) ||
            !fill_hole(builder, (uint32_t)builder->tin->points.count - 1))
            return error_memory(&job->error);

        /* The first points take longest, since their faces are large. */
        job_advance(job, sqrt((double)builder->faces.count / expected));
    }
    job_advance(job, 1);
    return true;
}

static bool finish(const struct builder *builder)
{
    struct tin *tin = builder->tin;
    uint32_t *next_on_border = calloc(tin->points.count, sizeof *next_on_border);
    const bool ok = next_on_border && array_resize(&tin->triangles, builder->faces.count) &&
                    array_resize(&tin->border, builder->border_count);
    for (size_t f = 0; ok && f < builder->faces.count; f++) {
        const struct face *face = &builder->faces.items[f];
        for (int k = 0; k < 3; k++) {
            tin->triangles.items[f].corner[k] = face->corner[k];
            if (face->twin[k] == NO_SIDE)
                next_on_border[face->corner[k]] = face->corner[(k + 1) % 3];
        }
    }
    for (size_t n = 0; ok && n < builder->border_count; n++)
        tin->border.items[n] = n == 0 ? 0 : next_on_border[tin->border.items[n - 1]];
    tin->error = builder->heap.items[0].error;
    free(next_on_border);
    return ok;
}

static bool triangulate(struct tin *tin, struct field field, struct tin_budget budget,
                        struct job *job)
{
    const size_t least =
        cost_of(budget, (size_t)field.corner_count - 2, (size_t)field.corner_count);
    if (budget.triangles < least)
        return error_usage(&job->error, "this ground needs at least %zu triangles", least);
    struct builder builder = {.field = field, .tin = tin};
    const bool ok = (begin(&builder) || error_memory(&job->error)) &&
                    refine(&builder, budget, job) &&
                    (finish(&builder) || error_memory(&job->error));
    free(builder.faces.items);
    free(builder.heap.items);
    free(builder.sides.items);
    free(builder.hole.items);
    free(builder.rims.items);
    return ok;
}

bool tin_init(struct tin *tin, const struct grid *heights, struct tin_budget budget,
              struct job *job)
{
    assert(heights->width >= 2 && heights->width <= TIN_MAX_SIDE);
    assert(heights->height >= 2 && heights->height <= TIN_MAX_SIDE);
    const int16_t right = (int16_t)(heights->width - 1);
    const int16_t top = (int16_t)(heights->height - 1);
    const struct field field = {.heights = heights,
                                .corner_count = 4,
                                .corners = {{0, 0}, {right, 0}, {right, top}, {0, top}}};
    *tin = (struct tin){0};
    return triangulate(tin, field, budget, job);
}

/* Sets the height and the vertex of each place of a skewed lattice that has the hexagon's centre
 * at (n, n). */
static void lay_out_hexagon(const struct mesh *hexagon, int n, const struct grid *heights,
                            uint32_t *vertices)
{
    const double step = mesh_bounds(hexagon).high.x / n;
    for (size_t v = 0; v < hexagon->positions.count; v++) {
        const struct vec3f p = hexagon->positions.items[v];
        const double rows = p.y / (step * sqrt(0.75));
        const int i = floor_within(n + p.x / step - rows / 2 + 0.5, 0, 2 * n);
        const int j = floor_within(n + rows + 0.5, 0, 2 * n);
        *grid_at(heights, i, j) = p.z;
        vertices[j * heights->width + i] = (uint32_t)v;
    }
}

bool tin_init_hexagon(struct tin *tin, const struct mesh *hexagon, struct tin_budget budget,
                      struct job *job)
{
    /* With n steps along each side, it has 3n(n + 1) + 1 vertices. */
    const int16_t n = (int16_t)sqrt((double)hexagon->positions.count / 3);
    const int16_t far = (int16_t)(2 * n);
    assert(n >= 1 && far < TIN_MAX_SIDE);
    assert(hexagon->positions.count == (size_t)(3 * n * (n + 1) + 1));
    *tin = (struct tin){0};
    struct grid heights;
    if (!grid_init(&heights, far + 1, far + 1, &job->error))
        return false;
    const struct field field = {
        .heights = &heights,
        .skewed = true,
        .corner_count = 6,
        .corners = {{n, 0}, {far, 0}, {far, n}, {n, far}, {0, far}, {0, n}}};
    uint32_t *vertices = calloc(grid_count(&heights), sizeof *vertices);
    if (vertices)
        lay_out_hexagon(hexagon, n, &heights, vertices);
    const bool ok = vertices ? triangulate(tin, field, budget, job) : error_memory(&job->error);
    for (size_t p = 0; ok && p < tin->points.count; p++)
        tin->points.items[p].source = vertices[tin->points.items[p].source];
    free(vertices);
    grid_deinit(&heights);
    return ok;
}

void tin_deinit(struct tin *tin)
{
    free(tin->points.items);
    free(tin->triangles.items);
    free(tin->border.items);
    *tin = (struct tin){0};
}
