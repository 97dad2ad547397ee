#include "support/support.h"

enum { SIDE = 50 };

static double grid[SIDE][SIDE];

/* Presses something into the classic field, made level at 10. */
static void dump(const char *what, const char *arguments)
{
    const char *text = output_of(
        "landskip snow preset=classic field=constant depth=10 %s --dump %s", arguments, what);
    assert_int_equal(numbers_in(text, &grid[0][0], (size_t)SIDE * SIDE), SIDE * SIDE);
}

static double total(void)
{
    double sum = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        sum += grid[i / SIDE][i % SIDE];
    return sum;
}

static int count_at(double height)
{
    int count = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        count += grid[i / SIDE][i % SIDE] == height;
    return count;
}

TEST(beyond_the_edge_counts_as_untouched_in_the_contour)
{
    dump("contour", "object_size=4 object_x=2 object_y=2");
    assert_true(grid[0][0] == 1 && grid[1][1] == 2 && grid[2][2] == 2 && grid[3][3] == 1 &&
                grid[4][4] == 0);
}

TEST(the_contour_counts_steps_inward)
{
    dump("contour", "object_size=5 object_x=10 object_y=10");
    for (int i = 7; i <= 13; i++)
        assert_near(grid[i][i], 3 - abs(i - 10), 0);
}

TEST(displaced_material_reaches_the_first_ring_in_equal_parts)
{
    dump("heights", "object_size=3 object_x=2 object_y=2");
    assert_int_equal(count_at(8.5), 9);
    assert_int_equal(count_at(10.75), 8);
    assert_true(grid[0][2] == 11.875 && grid[2][0] == 11.875 && grid[4][2] == 11.875 &&
                grid[2][4] == 11.875);
    assert_int_equal(count_at(10), SIDE * SIDE - 21);
}

TEST(no_material_is_lost_at_the_edge)
{
    dump("heights", "object_size=8 object_x=1 object_y=48");
    assert_int_equal(count_at(6), 5 * 6);
    assert_near(total(), 25000, 1e-3);
}

TEST(what_is_not_displaced_is_packed)
{
    dump("heights", "object_size=3 displaced=0.4");
    assert_near(total(), 25000 - 0.6 * 13.5, 1e-3);
    dump("heights", "object_size=3 distribute=off");
    assert_int_equal(count_at(10), SIDE * SIDE - 9);
}

TEST(curved_and_tilted_undersides_leave_their_shapes)
{
    dump("heights", "distribute=off object=ball object_size=10 object_x=20 object_y=30");
    assert_near(grid[30][20], 5, 1e-5);
    assert_near(grid[30][23], 6, 1e-5);
    dump("heights",
         "distribute=off object=cylinder object_pitch=90 object_size=10 object_x=20 object_y=30");
    assert_near(grid[27][24], 7, 1e-5);
    assert_near(grid[33][24], 7, 1e-5);
    dump("heights", "distribute=off object_roll=45 object_size=8 object_x=20 object_y=30");
    assert_near(grid[30][22], 12 - 4 * sqrt(2), 1e-5);
}

TEST(a_mesh_leaves_the_same_mark_as_its_shape)
{
    static double of_box[SIDE][SIDE];
    write_file("cube.obj",
               "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nv 0 0 1\nv 1 0 1\nv 0 1 1\nv 1 1 1\n"
               "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n");
    dump("heights", "object_size=9 object_yaw=20 object_pitch=35 object_roll=10");
    memcpy(of_box, grid, sizeof grid);
    dump("heights", "object_size=9 object_yaw=20 object_pitch=35 object_roll=10 object=cube.obj");
    assert_true(count_at(10) < SIDE * SIDE - 80);
    for (int i = 0; i < SIDE * SIDE; i++)
        assert_near(grid[i / SIDE][i % SIDE], of_box[i / SIDE][i % SIDE], 1e-4);
}

TEST(erosion_brings_the_rim_down_to_the_stopping_slope)
{
    dump("heights", "material=sand displaced=1 object_size=7 object_x=25 object_y=25");
    assert_near(total(), 25000, 1e-2);
    double steepest = 0;
    for (int j = 1; j < SIDE - 1; j++)
        for (int i = 1; i < SIDE - 1; i++)
            for (int k = 0; k < 9; k++)
                if (k != 4 && grid[j][i] >= 10 && grid[j + k / 3 - 1][i + k % 3 - 1] >= 10)
                    steepest =
                        maxd(steepest, atan((grid[j][i] - grid[j + k / 3 - 1][i + k % 3 - 1]) /
                                            (k % 2 ? 1 : sqrt(2))));
    assert_near(steepest, 0.66, 0.17);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(beyond_the_edge_counts_as_untouched_in_the_contour),
        RUN(the_contour_counts_steps_inward),
        RUN(displaced_material_reaches_the_first_ring_in_equal_parts),
        RUN(no_material_is_lost_at_the_edge),
        RUN(what_is_not_displaced_is_packed),
        RUN(curved_and_tilted_undersides_leave_their_shapes),
        RUN(a_mesh_leaves_the_same_mark_as_its_shape),
        RUN(erosion_brings_the_rim_down_to_the_stopping_slope),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
