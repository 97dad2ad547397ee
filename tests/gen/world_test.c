#include "support/support.h"

#include "base/random.h"
#include "gen/world/genesis.h"
#include "gen/world/opening.h"
#include "gen/world/survey.h"
#include "gen/world/tour.h"

static struct land_rule rule_for(enum landform landform, int seed)
{
    return (struct land_rule){.key = random_key((uint64_t)seed, 0),
                              .landform = landform,
                              .width = 30000,
                              .height = 2400,
                              .age = 0.5F,
                              .rain = 1,
                              .hardness = 0.5F,
                              .glaciers = 0.5F,
                              .lakes = 0.5F};
}

static struct land land_of(struct land_rule rule, int side, int threads)
{
    struct genesis genesis;
    struct land land = {0};
    struct job job;
    job_init(&job, threads);
    assert_ok(genesis_init(&genesis, &rule, &job) && genesis_make_land(&genesis, side, &land, &job),
              &job.error);
    genesis_deinit(&genesis);
    return land;
}

static struct drainage drainage_of(const struct grid *heights, struct vec2 cell)
{
    struct drainage drainage;
    struct job job;
    job_init(&job, 2);
    assert_ok(drainage_init(&drainage, heights, cell, &job.error) &&
                  drainage_flood(&drainage, heights, &job) &&
                  drainage_route(&drainage, heights, 1, &job),
              &job.error);
    return drainage;
}

static float surface_at(const struct land *land, int i, int j)
{
    return maxf(*grid_at(&land->ground, i, j), *grid_at(&land->water, i, j));
}

/* The points that water can leave without climbing, found by spreading uphill from the border. */
static size_t count_drained(const struct land *land)
{
    const int side = land->ground.width;
    bool *drained = calloc(grid_count(&land->ground), sizeof *drained);
    int *queue = calloc(grid_count(&land->ground), sizeof *queue);
    size_t count = 1;
    assert_true(drained && queue);
    drained[0] = true;
    for (size_t k = 0; k < count; k++) {
        const int i = queue[k] % side;
        const int j = queue[k] / side;
        for (int y = maxi(j - 1, 0); y <= mini(j + 1, side - 1); y++) {
            for (int x = maxi(i - 1, 0); x <= mini(i + 1, side - 1); x++) {
                if (!drained[y * side + x] && surface_at(land, x, y) >= surface_at(land, i, j)) {
                    drained[y * side + x] = true;
                    queue[count++] = y * side + x;
                }
            }
        }
    }
    free(drained);
    free(queue);
    return count;
}

static bool lies_on_another_river(const struct land *land, const struct river_point *end)
{
    for (size_t r = 0; r < land->rivers.count; r++) {
        const struct river_point *points = land->river_points.items + land->rivers.items[r].first;
        for (size_t k = 0; k + 1 < land->rivers.items[r].count; k++)
            if (points[k].x == end->x && points[k].y == end->y && points[k].width >= end->width)
                return true;
    }
    return false;
}

static void assert_rivers_run_to_water(const struct land *land)
{
    int joins = 0;
    for (size_t r = 0; r < land->rivers.count; r++) {
        const struct river_point *point = land->river_points.items + land->rivers.items[r].first;
        for (size_t k = 1; k < land->rivers.items[r].count; k++, point++) {
            assert_true(point[1].height <= point->height && point[1].width >= point->width);
            assert_true(hypotf(point[1].x - point->x, point[1].y - point->y) < 3 * land->cell.x);
        }
        if (land_water_level(land, (struct vec2){point->x, point->y}) != point->height) {
            assert_true(lies_on_another_river(land, point));
            joins++;
        }
    }
    assert_true(joins > 20);
}

TEST(every_landform_drains_and_its_rivers_fall_widen_and_reach_water)
{
    for (enum landform landform = LANDFORM_MOUNTAINS; landform <= LANDFORM_VOLCANO; landform++) {
        struct land land = land_of(rule_for(landform, 1 + (int)landform), landform ? 256 : 600, 2);
        assert_int_equal(count_drained(&land), grid_count(&land.ground));
        assert_rivers_run_to_water(&land);
        assert_near(land.highest, 2400, 24);
        land_deinit(&land);
    }
}

/* A bowl of 5x5 in a rim of 9, with one notch at 4. */
TEST(a_pit_drains_over_the_lowest_point_of_its_rim)
{
    enum { SIDE = 9, NOTCH = 4 * SIDE + 1 };
    float values[SIDE * SIDE];
    for (int k = 0; k < SIDE * SIDE; k++) {
        const int ring = maxi(abs(k % SIDE - 4), abs(k / SIDE - 4));
        values[k] = (float)(k == NOTCH ? 4 : ring == 3 ? 9 : ring == 4 ? 1 : 1 + ring);
    }
    struct drainage drainage = drainage_of(&(struct grid){SIDE, SIDE, values}, (struct vec2){2, 3});
    uint32_t point = 4 * SIDE + 4;
    while (point != NOTCH && drainage.ways[point] != DRAINAGE_OUTLET)
        point = drainage_receiver(&drainage, point);
    assert_int_equal(point, NOTCH);

    double leaving = 0;
    for (int k = 0; k < SIDE * SIDE; k++)
        leaving += drainage.ways[k] == DRAINAGE_OUTLET ? drainage.catchment.values[k] : 0;
    assert_near(leaving, SIDE * SIDE * 6, 0);
    drainage_deinit(&drainage);
}

TEST(a_basin_does_not_drain_over_a_border_that_is_higher_than_its_pass)
{
    enum { SIDE = 5, PASS = 2 * SIDE + 4 };
    float values[SIDE * SIDE];
    for (int k = 0; k < SIDE * SIDE; k++)
        values[k] = k == PASS                                         ? 120.0F
                    : maxi(abs(k % SIDE - 2), abs(k / SIDE - 2)) == 2 ? 150.0F
                                                                      : 100.0F;
    struct drainage drainage = drainage_of(&(struct grid){SIDE, SIDE, values}, (struct vec2){1, 1});
    assert_near(drainage.catchment.values[PASS], 1 + 3 * 3, 0);
    drainage_deinit(&drainage);
}

/* Real rivers have an exponent of about 0.25 to 0.6, and noise has one below 0.1. */
TEST(the_slope_of_a_stream_falls_as_a_power_of_its_catchment)
{
    struct land land = land_of(rule_for(LANDFORM_MOUNTAINS, 7), 512, 2);
    struct drainage drainage = drainage_of(&land.ground, land.cell);
    double slopes[2] = {0};
    double counts[2] = {0};
    for (size_t k = 0; k < drainage.count; k++) {
        const uint32_t point = drainage.order[k];
        const int octave = ilogbf(drainage.catchment.values[point] / 1e5F);
        if ((octave == 0 || octave == 6) && land.water.values[point] == LAND_DRY) {
            slopes[octave > 0] += (land.ground.values[point] -
                                   land.ground.values[drainage_receiver(&drainage, point)]) /
                                  drainage.lengths[drainage.ways[point]];
            counts[octave > 0]++;
        }
    }
    assert_near(log2(slopes[0] / counts[0] / (slopes[1] / counts[1])) / 6, 0.42, 0.18);
    drainage_deinit(&drainage);
    land_deinit(&land);
}

TEST(a_finer_land_has_the_same_shape_on_any_number_of_threads)
{
    const struct land_rule rule = rule_for(LANDFORM_MOUNTAINS, 3);
    struct land coarse = land_of(rule, 256, 2);
    struct land fine = land_of(rule, 511, 1);
    struct land threaded = land_of(rule, 511, 5);
    double squares = 0;
    for (int j = 0; j < 256; j++)
        for (int i = 0; i < 256; i++)
            squares += squaref(surface_at(&coarse, i, j) - surface_at(&fine, 2 * i, 2 * j));
    assert_near(sqrt(squares / (256 * 256)), 0, 0.015 * rule.height);
    assert_memory_equal(fine.ground.values, threaded.ground.values, sizeof(float) * 511 * 511);
    land_deinit(&coarse);
    land_deinit(&fine);
    land_deinit(&threaded);
}

TEST(the_tour_leaves_smoothly_keeps_above_ground_and_ends_among_the_peaks)
{
    static const double step = 0.5;
    struct land land = land_of(rule_for(LANDFORM_MOUNTAINS, 2), 256, 2);
    struct drainage drainage = drainage_of(&land.ground, land.cell);
    struct opening opening;
    struct job job;
    job_init(&job, 2);
    assert_ok(opening_find(&opening, &land, OPENING_PEAKS, 1, &job), &job.error);
    assert_near(fabs(viewpoint_wrap(opening.sun - opening.viewpoint.yaw)), 90, 45);

    struct viewpoint last = opening.viewpoint;
    const double seconds = tour_fly(&last, 0, &land, &drainage);
    int over_river = 0;
    assert_memory_equal(&last, &opening.viewpoint, sizeof last);
    for (int k = 1; k * step < seconds; k++) {
        struct viewpoint now = opening.viewpoint;
        tour_fly(&now, k * step, &land, &drainage);
        assert_true(hypot(now.x - last.x, now.y - last.y) < (k == 1 ? 30 : 110));
        assert_near(viewpoint_wrap(now.yaw - last.yaw), 0, k == 1 ? 3 : 18);
        assert_true(viewpoint_eye(&land, &now).z >
                    land_surface(&land, (struct vec2){now.x, now.y}) + 10);
        bool near = false;
        for (size_t p = 0; p < land.river_points.count && !near; p++)
            near = hypot(land.river_points.items[p].x - now.x,
                         land.river_points.items[p].y - now.y) < 200;
        over_river += near;
        last = now;
    }
    assert_true(over_river * step > 15);
    assert_true(viewpoint_eye(&land, &last).z > 0.6 * land.highest);
    drainage_deinit(&drainage);
    land_deinit(&land);
}

/* A valley that falls to the west, with a level floor halfway down. */
TEST(a_level_patch_of_a_survey_is_a_lake_with_a_river_into_it)
{
    struct survey survey = {.size = {200 * 50, 60 * 80}, .rain = 1, .lakes = true};
    struct land land = {0};
    struct job job;
    job_init(&job, 2);
    assert_ok(grid_init(&survey.heights, 201, 61, &job.error), &job.error);
    for (int j = 0; j < 61; j++) {
        for (int i = 0; i < 201; i++) {
            const int height = 500 + 2 * i + 9 * abs(j - 30);
            *grid_at(&survey.heights, i, j) = (float)(i > 90              ? maxi(height, 780)
                                                      : i > 85 && j != 30 ? 900
                                                                          : height);
        }
    }
    assert_ok(survey_make_land(&survey, 201, &land, &job), &job.error);
    assert_near(land.cell.y, 80, 0);
    assert_near(*grid_at(&land.water, 110, 30), 780, 0);
    assert_near(*grid_at(&land.water, 170, 30), LAND_DRY, 0);
    assert_false(land.coastal);
    int mouths = 0;
    for (const struct river *river = land.rivers.items;
         river < land.rivers.items + land.rivers.count; river++)
        mouths += land.river_points.items[river->first + river->count - 1].height == 780;
    assert_true(mouths > 0);
    grid_deinit(&survey.heights);
    land_deinit(&land);
}

TEST(no_water_gathers_on_a_level_survey)
{
    struct survey survey = {.size = {30000, 30000}, .rain = 1, .lakes = true};
    struct land land = {0};
    struct job job;
    job_init(&job, 1);
    assert_ok(grid_init(&survey.heights, 101, 101, &job.error), &job.error);
    for (size_t i = 0; i < grid_count(&survey.heights); i++)
        survey.heights.values[i] = 120;
    assert_ok(survey_make_land(&survey, 101, &land, &job), &job.error);
    assert_int_equal(land.rivers.count, 0);
    for (size_t i = 0; i < grid_count(&land.catchment); i++)
        assert_near(land.catchment.values[i], 300 * 300, 0);
    grid_deinit(&survey.heights);
    land_deinit(&land);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_landform_drains_and_its_rivers_fall_widen_and_reach_water),
        RUN(a_pit_drains_over_the_lowest_point_of_its_rim),
        RUN(a_basin_does_not_drain_over_a_border_that_is_higher_than_its_pass),
        RUN(the_slope_of_a_stream_falls_as_a_power_of_its_catchment),
        RUN(a_finer_land_has_the_same_shape_on_any_number_of_threads),
        RUN(the_tour_leaves_smoothly_keeps_above_ground_and_ends_among_the_peaks),
        RUN(a_level_patch_of_a_survey_is_a_lake_with_a_river_into_it),
        RUN(no_water_gathers_on_a_level_survey),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
