#include "support/support.h"

#include "base/random.h"
#include "base/tin.h"

struct misfit {
    double worst, squares;
    size_t count;
};

static struct grid grid_of(int width, int height, double (*rule)(int i, int j))
{
    struct grid grid;
    struct error error;
    assert_ok(grid_init(&grid, width, height, &error), &error);
    for (int n = 0; n < width * height; n++)
        grid.values[n] = (float)rule(n % width, n / width);
    return grid;
}

static double noise(int i, int j)
{
    return random_unit(random_key(1, i), j);
}

static double plane(int i, int j)
{
    return 3 + 0.25 * i - 0.5 * j;
}

static double bowl(int i, int j)
{
    return i * i + j * j;
}

static double cliff(int i, int j)
{
    return 3 * i > 2 * j + 5;
}

static double spike(int i, int j)
{
    return i == 7 && j == 3;
}

static double nowhere(int i, int j)
{
    (void)i;
    (void)j;
    return NAN;
}

static struct tin tin_of(const struct grid *grid, size_t triangles, size_t per_border_point)
{
    struct tin tin;
    struct job job;
    job_init(&job, 1);
    assert_ok(tin_init(&tin, grid, (struct tin_budget){triangles, per_border_point}, &job),
              &job.error);
    assert_near(job_progress(&job), 1, 0);
    return tin;
}

static int64_t twice_area(struct tin_point a, struct tin_point b, struct tin_point c)
{
    return (int64_t)(b.i - a.i) * (c.j - a.j) - (int64_t)(b.j - a.j) * (c.i - a.i);
}

/* Takes in the heights under a triangle that `left` still has, and removes them from it. */
static void add_misfit(struct misfit *misfit, const struct grid *grid, const struct grid *left,
                       const struct tin_point c[3])
{
    const double area = (double)twice_area(c[0], c[1], c[2]);
    const struct tin_point high = {maxi(c[0].i, maxi(c[1].i, c[2].i)),
                                   maxi(c[0].j, maxi(c[1].j, c[2].j))};
    struct tin_point p;
    for (p.j = mini(c[0].j, mini(c[1].j, c[2].j)); p.j <= high.j; p.j++) {
        for (p.i = mini(c[0].i, mini(c[1].i, c[2].i)); p.i <= high.i; p.i++) {
            double error = -*grid_at(left, p.i, p.j);
            for (int k = 0; k < 3; k++) {
                const double weight = (double)twice_area(p, c[(k + 1) % 3], c[(k + 2) % 3]) / area;
                error += weight < 0 ? NAN : weight * *grid_at(grid, c[k].i, c[k].j);
            }
            if (isnan(error))
                continue;
            *misfit = (struct misfit){maxd(misfit->worst, fabs(error)),
                                      misfit->squares + error * error, misfit->count + 1};
            *grid_at(left, p.i, p.j) = NAN;
        }
    }
}

static void corners_of(const struct tin *tin, size_t triangle, struct tin_point corners[3])
{
    for (int k = 0; k < 3; k++)
        corners[k] = tin->points.items[tin->triangles.items[triangle].corner[k]];
}

static struct misfit misfit_of_tin(const struct grid *grid, const struct tin *tin)
{
    struct misfit misfit = {0};
    struct grid left;
    struct error error;
    assert_ok(grid_init_copy(&left, grid, &error), &error);
    for (size_t t = 0; t < tin->triangles.count; t++) {
        struct tin_point corners[3];
        corners_of(tin, t, corners);
        add_misfit(&misfit, grid, &left, corners);
    }
    grid_deinit(&left);
    return misfit;
}

/* Of a regular grid with `cells` along each side, each of them cut in two. */
static struct misfit misfit_of_regular(const struct grid *grid, int cells)
{
    struct misfit misfit = {0};
    struct grid left;
    struct error error;
    assert_ok(grid_init_copy(&left, grid, &error), &error);
    for (int n = 0; n < cells * cells; n++) {
        struct tin_point c[4];
        for (int k = 0; k < 4; k++)
            c[k] = (struct tin_point){(n % cells + k % 2) * (grid->width - 1) / cells,
                                      (n / cells + k / 2) * (grid->height - 1) / cells};
        add_misfit(&misfit, grid, &left, c);
        add_misfit(&misfit, grid, &left, c + 1);
    }
    grid_deinit(&left);
    return misfit;
}

static uint64_t side_key(uint32_t from, uint32_t to)
{
    return (uint64_t)from << 32 | to;
}

static int least_first(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* With the border run backward, every side must be met once each way. Triangles that are all
 * counter-clockwise then cover the outline once, with no T-junction. */
static void assert_tiles_its_outline(const struct tin *tin, int64_t twice_the_area)
{
    const size_t count = 3 * tin->triangles.count + tin->border.count;
    uint64_t *sides = malloc(count * sizeof *sides);
    uint64_t *next = sides;
    assert_non_null(sides);
    for (size_t t = 0; t < tin->triangles.count; t++) {
        const uint32_t *corner = tin->triangles.items[t].corner;
        struct tin_point c[3];
        corners_of(tin, t, c);
        assert_true(twice_area(c[0], c[1], c[2]) > 0);
        twice_the_area -= twice_area(c[0], c[1], c[2]);
        for (int k = 0; k < 3; k++)
            *next++ = side_key(corner[k], corner[(k + 1) % 3]);
    }
    for (size_t n = 0; n < tin->border.count; n++)
        *next++ = side_key(tin->border.items[(n + 1) % tin->border.count], tin->border.items[n]);
    qsort(sides, count, sizeof *sides, least_first);
    for (size_t n = 0; n < count; n++) {
        const uint64_t back = side_key((uint32_t)sides[n], (uint32_t)(sides[n] >> 32));
        assert_true(n == 0 || sides[n] != sides[n - 1]);
        assert_non_null(bsearch(&back, sides, count, sizeof *sides, least_first));
    }
    assert_int_equal(twice_the_area, 0);
    assert_int_equal(tin->triangles.count,
                     2 * tin->points.count - tin->border.count - 2); /* Euler */
    free(sides);
}

/* `shear` and `rise` take a point of the lattice to the plane. */
static void assert_circles_are_empty(const struct tin *tin, double shear, double rise)
{
    for (size_t t = 0; t < tin->triangles.count; t++) {
        struct tin_point c[3];
        corners_of(tin, t, c);
        for (size_t n = 0; n < tin->points.count; n++) {
            struct vec3 lifted[3];
            for (int k = 0; k < 3; k++) {
                const int j = c[k].j - tin->points.items[n].j;
                const double x = c[k].i - tin->points.items[n].i + shear * j;
                lifted[k] = (struct vec3){x, rise * j, x * x + rise * rise * j * j};
            }
            assert_true(vec3_dot(lifted[0], vec3_cross(lifted[1], lifted[2])) < 0.01);
        }
    }
}

static void assert_sound(const struct grid *grid, size_t budget)
{
    struct tin tin = tin_of(grid, budget, 0);
    const struct misfit misfit = misfit_of_tin(grid, &tin);
    assert_in_range(tin.triangles.count, tin.error > 0 ? budget - 1 : 2, budget);
    assert_tiles_its_outline(&tin, (int64_t)2 * (grid->width - 1) * (grid->height - 1));
    assert_circles_are_empty(&tin, 0, 1);
    assert_int_equal(misfit.count, grid_count(grid));
    assert_near(tin.error, misfit.worst, 1e-3);
    for (const struct tin_point *p = tin.points.items; p < tin.points.items + tin.points.count; p++)
        assert_ptr_equal(grid->values + p->source, grid_at(grid, p->i, p->j));
    tin_deinit(&tin);
}

TEST(any_field_is_covered_exactly_within_any_budget)
{
    static double (*const rules[])(int, int) = {noise, bowl, cliff, spike};
    static const int sizes[][2] = {{2, 2}, {2, 40}, {61, 3}, {17, 17}, {32, 21}};
    static const size_t budgets[] = {2, 3, 4, 5, 10, 99, 500, SIZE_MAX};
    for (int r = 0; r < LENGTH(rules); r++) {
        for (int s = 0; s < LENGTH(sizes); s++) {
            struct grid grid = grid_of(sizes[s][0], sizes[s][1], rules[r]);
            for (int b = 0; b < LENGTH(budgets); b++)
                assert_sound(&grid, budgets[b]);
            grid_deinit(&grid);
        }
    }
}

TEST(the_longest_side_does_not_overflow)
{
    struct grid grid = grid_of(TIN_MAX_SIDE, 9, noise);
    struct tin tin = tin_of(&grid, 5000, 0);
    assert_tiles_its_outline(&tin, (int64_t)2 * (TIN_MAX_SIDE - 1) * 8);
    tin_deinit(&tin);
    grid_deinit(&grid);
}

TEST(a_plane_takes_two_triangles)
{
    struct grid grid = grid_of(50, 30, plane);
    struct tin tin = tin_of(&grid, 1000, 0);
    assert_int_equal(tin.triangles.count, 2);
    tin_deinit(&tin);
    grid_deinit(&grid);
}

TEST(the_worst_point_comes_first)
{
    struct grid grid = grid_of(50, 30, spike);
    struct tin tin = tin_of(&grid, 4, 0);
    assert_int_equal(tin.points.count, 5);
    assert_int_equal(tin.points.items[4].source, 3 * 50 + 7);
    tin_deinit(&tin);
    grid_deinit(&grid);
}

TEST(walls_and_a_base_count_against_the_budget)
{
    struct grid grid = grid_of(40, 30, noise);
    for (size_t budget = 14; budget < 300; budget++) {
        struct tin tin = tin_of(&grid, budget, 3);
        assert_in_range(tin.triangles.count + 3 * tin.border.count, budget - 3, budget);
        tin_deinit(&tin);
    }
    grid_deinit(&grid);
}

TEST(too_small_a_budget_and_a_cancelled_job_fail)
{
    struct grid grid = grid_of(40, 30, noise);
    struct tin tin;
    struct job job;
    job_init(&job, 1);
    assert_false(tin_init(&tin, &grid, (struct tin_budget){13, 3}, &job));
    assert_contains(job.error.text, "at least 14");
    tin_deinit(&tin);
    job_cancel(&job);
    assert_false(tin_init(&tin, &grid, (struct tin_budget){100}, &job));
    assert_int_equal(job.error.kind, ERROR_CANCELLED);
    tin_deinit(&tin);
    grid_deinit(&grid);
}

static void assert_beats_regular(const struct grid *grid, const struct tin *tin, int cells)
{
    const struct misfit ours = misfit_of_tin(grid, tin);
    const struct misfit regular = misfit_of_regular(grid, cells);
    assert_int_equal(ours.count, regular.count);
    assert_true(ours.worst < regular.worst / 2);
    assert_true(ours.squares < regular.squares);
}

TEST(snow_has_under_half_the_error_of_a_regular_grid)
{
    enum { SIDE = 385 };
    static double heights[SIDE * SIDE];
    assert_int_equal(numbers_in(output_of("landskip snow grid=%d --dump heights", SIDE), heights,
                                LENGTH(heights)),
                     LENGTH(heights));
    struct grid grid = grid_of(SIDE, SIDE, nowhere);
    for (int n = 0; n < LENGTH(heights); n++)
        grid.values[n] = (float)heights[n];
    for (int cells = 24; cells <= 96; cells *= 2) {
        struct tin tin = tin_of(&grid, (size_t)2 * (size_t)(cells * cells), 0);
        assert_beats_regular(&grid, &tin, cells);
        tin_deinit(&tin);
    }
    grid_deinit(&grid);
}

/* The regular grid here is the island's own at a lower level. */
TEST(an_island_has_under_half_the_error_of_a_regular_grid)
{
    enum { LEVEL = 8, N = 1 << LEVEL, VERTICES = 3 * N * (N + 1) + 1 };
    static double numbers[VERTICES][3];
    static struct vec3f positions[VERTICES];
    const char *text = output_of("landskip island level=%d sea=off --raw obj | grep '^v '", LEVEL);
    struct grid grid = grid_of(2 * N + 1, 2 * N + 1, nowhere);
    assert_int_equal(numbers_in(text, (double *)numbers, (size_t)3 * VERTICES), 3 * VERTICES);
    for (int v = 0; v < VERTICES; v++) {
        const struct vec3 p =
            mesh_from_y_up((struct vec3){numbers[v][0], numbers[v][1], numbers[v][2]});
        positions[v] = vec3_store(p);
        *grid_at(&grid, (int)lround(N * (1 + p.x - p.y / sqrt(3))),
                 (int)lround(N * (1 + 2 * p.y / sqrt(3)))) = (float)p.z;
    }
    const struct mesh hexagon = {.positions = {positions, VERTICES}};
    for (int n = 16; n <= 64; n *= 2) {
        struct tin tin;
        struct job job;
        job_init(&job, 1);
        assert_ok(tin_init_hexagon(&tin, &hexagon, (struct tin_budget){(size_t)(6 * n * n)}, &job),
                  &job.error);
        assert_tiles_its_outline(&tin, (int64_t)6 * N * N);
        assert_beats_regular(&grid, &tin, 2 * n);
        if (n == 16)
            assert_circles_are_empty(&tin, 0.5, sqrt(0.75));
        for (const struct tin_point *p = tin.points.items; p < tin.points.items + tin.points.count;
             p++)
            assert_near(positions[p->source].z, *grid_at(&grid, p->i, p->j), 0);
        tin_deinit(&tin);
    }
    grid_deinit(&grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(any_field_is_covered_exactly_within_any_budget),
        RUN(the_longest_side_does_not_overflow),
        RUN(a_plane_takes_two_triangles),
        RUN(the_worst_point_comes_first),
        RUN(walls_and_a_base_count_against_the_budget),
        RUN(too_small_a_budget_and_a_cancelled_job_fail),
        RUN(snow_has_under_half_the_error_of_a_regular_grid),
        RUN(an_island_has_under_half_the_error_of_a_regular_grid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
