#include "support/support.h"

#include "gen/horizon.h"
#include "gen/lcg.h"

static const struct horizon_rule usual = {
    .dh = 100, .decay = 0.5, .delta = 2, .base_height = -1e9, .right = 1000};

static struct polyline traced(struct horizon_rule rule)
{
    struct polyline line = {0};
    horizon_trace(&rule, 7, 50, &line);
    return line;
}

TEST(the_ten_thousandth_value_is_the_published_one)
{
    struct lcg lcg = lcg_seeded(1);
    for (int i = 1; i < 10000; i++)
        lcg_next(&lcg);
    assert_int_equal(lcg_next(&lcg), 399268537);
}

TEST(no_seed_makes_the_state_zero)
{
    static const uint64_t seeds[] = {0, LCG_MODULUS, 2ULL * LCG_MODULUS, UINT64_MAX};
    for (int i = 0; i < LENGTH(seeds); i++) {
        struct lcg lcg = lcg_seeded(seeds[i]);
        assert_in_range(lcg_next(&lcg), 1, LCG_MODULUS - 1);
    }
}

TEST(integers_fill_their_half_open_range_evenly)
{
    struct lcg lcg = lcg_seeded(3);
    int counts[5] = {0};
    for (int i = 0; i < 50000; i++) {
        const int value = lcg_integer(&lcg, -2, 3) + 2;
        assert_in_range(value, 0, 4);
        counts[value]++;
    }
    for (int i = 0; i < LENGTH(counts); i++)
        assert_near(counts[i], 10000, 400);
}

TEST(points_run_left_to_right_closer_than_delta_and_above_the_base)
{
    struct horizon_rule rule = usual;
    rule.base_height = 50;
    const struct polyline line = traced(rule);
    assert_int_equal(line.points.count, 513);
    for (size_t i = 1; i < line.points.count; i++) {
        assert_near(line.points.items[i].x - line.points.items[i - 1].x, 1000.0 / 512, 1e-9);
        assert_true(line.points.items[i].y >= 50);
    }
    free(line.points.items);
}

TEST(each_level_moves_midpoints_by_up_to_its_share_of_dh)
{
    const struct polyline line = traced(usual);
    const struct vec2 *p = line.points.items;
    for (int half = 256; half >= 1; half /= 2) {
        double most = 0;
        for (int i = half; i < 512; i += 2 * half)
            most = maxd(most, fabs(p[i].y - (p[i - half].y + p[i + half].y) / 2));
        assert_true(most <= 100.0 * half / 256);
        assert_true(half > 4 || most > 80.0 * half / 256);
    }
    free(line.points.items);
}

TEST(a_pan_or_more_detail_moves_no_point)
{
    struct horizon_rule rule = usual;
    rule.delta = 0.5;
    rule.left = 500;
    rule.right = 1700;
    const struct polyline coarse = traced(usual);
    const struct polyline fine = traced(rule);
    for (size_t i = 0; i <= 256; i++)
        assert_memory_equal(&coarse.points.items[256 + i], &fine.points.items[4 * i],
                            sizeof(struct vec2));
    free(coarse.points.items);
    free(fine.points.items);
}

TEST(snapping_gives_integers_and_stops_at_a_gap_of_one)
{
    struct horizon_rule rule = usual;
    rule.snap = true;
    rule.delta = 0.001;
    const struct polyline line = traced(rule);
    assert_int_equal(line.points.count, 1001);
    for (size_t i = 0; i < line.points.count; i++)
        assert_true(line.points.items[i].x == (double)i &&
                    line.points.items[i].y == round(line.points.items[i].y));
    free(line.points.items);
}

TEST(a_mountain_starts_as_a_triangle_on_the_base)
{
    const struct horizon_rule rule = {
        .delta = 1e9, .base_height = 30, .left = -INFINITY, .right = INFINITY};
    struct polyline line = {0};
    for (int i = 0; i < 50; i++) {
        const struct mountain mountain =
            horizon_place_mountain(&(struct mountain_rule){200, 300, 80, 90}, 1, 0, i);
        horizon_trace_mountain(&rule, &mountain, &line);
        const struct vec2 *p = line.points.items;
        assert_int_equal(line.points.count, 3);
        assert_true(p[0].y == 30 && p[2].y == 30);
        assert_near(p[2].x - p[0].x, 250, 50);
        assert_near(p[1].y, 115, 5);
        assert_near(p[1].x, 500, 500);
    }
    free(line.points.items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(the_ten_thousandth_value_is_the_published_one),
        RUN(no_seed_makes_the_state_zero),
        RUN(integers_fill_their_half_open_range_evenly),
        RUN(points_run_left_to_right_closer_than_delta_and_above_the_base),
        RUN(each_level_moves_midpoints_by_up_to_its_share_of_dh),
        RUN(a_pan_or_more_detail_moves_no_point),
        RUN(snapping_gives_integers_and_stops_at_a_gap_of_one),
        RUN(a_mountain_starts_as_a_triangle_on_the_base),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
