#include "support/support.h"

#include "gen/heightfield.h"

enum { SIDE = 60 };

static struct heightfield field_of(enum field_kind kind, uint64_t key)
{
    struct heightfield field = {.resolution = 2, .key = key};
    struct job job;
    job_init(&job, 2);
    assert_ok(heightfield_generate(&field, SIDE, &(struct field_rule){kind, 10, 3, 8, 0.25}, &job),
              &job.error);
    return field;
}

/* Between points that are adjacent, diagonally too. */
static double steepest_step(enum field_kind kind, uint64_t key)
{
    struct heightfield field = field_of(kind, key);
    double most = 0;
    for (int j = 1; j < SIDE; j++) {
        for (int i = 0; i < SIDE; i++) {
            const float height = *grid_at(&field.heights, i, j);
            assert_near(height, 10, 3);
            most = maxd(most, fabsf(height - *grid_at(&field.heights, maxi(i - 1, 0), j)));
            for (int k = maxi(i - 1, 0); k <= mini(i + 1, SIDE - 1); k++)
                most = maxd(most, fabsf(height - *grid_at(&field.heights, k, j - 1)));
        }
    }
    grid_deinit(&field.heights);
    return most;
}

TEST(each_kind_of_field_is_as_rough_as_it_should_be)
{
    for (uint64_t key = 0; key < 20; key++) {
        assert_near(steepest_step(FIELD_CONSTANT, key), 0, 0);
        assert_near(steepest_step(FIELD_GRADIENT, key), 0.24, 0.01);
        assert_near(steepest_step(FIELD_NOISE, key), 0.7, 0.6);
        assert_near(steepest_step(FIELD_RANDOM, key), 5.5, 0.5);
    }
}

TEST(squares_are_cut_both_ways_about_equally)
{
    const struct heightfield field = {.key = 4};
    int rising = 0;
    for (int i = 0; i < 10000; i++)
        rising += heightfield_cut_rises(&field, i % 100, i / 100);
    assert_near(rising, 5000, 200);
}

TEST(a_fractional_position_lies_on_the_mesh)
{
    struct heightfield field = field_of(FIELD_RANDOM, 1);
    struct mesh mesh = {0};
    struct error error;
    assert_ok(heightfield_mesh(&field, &mesh, &error), &error);
    assert_int_equal(mesh.triangles.count, 2 * (SIDE - 1) * (SIDE - 1));
    for (size_t i = 0; i < mesh.triangles.count; i++) {
        const struct vec3 p = mesh_point(&mesh, i, (double[]){0.5, 0.3, 0.2});
        assert_near(heightfield_at(&field, (struct vec2){p.x, p.y}), p.z, 1e-5);
        assert_true(mesh_face_cross(&mesh, mesh.triangles.items[i]).z > 0);
    }
    mesh_deinit(&mesh);
    grid_deinit(&field.heights);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(each_kind_of_field_is_as_rough_as_it_should_be),
        RUN(squares_are_cut_both_ways_about_equally),
        RUN(a_fractional_position_lies_on_the_mesh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
