#include "support/support.h"

#include "base/random.h"
#include "expanse/light.h"
#include "expanse/shape.h"
#include "expanse/stand.h"
#include "expanse/tiles.h"

enum { SIDE = 101, WALL = 70 };

static struct job job;
static struct stage stage;

/* A plain 100 m up, 3 km wide, with a step up of 300 m along x = 600. */
static struct land walled_plain(void)
{
    struct land land = {.cell = {30, 30}, .lowest = 100, .highest = 400};
    struct grid *grids[] = {&land.ground, &land.water, &land.catchment, &land.sediment};
    for (int i = 0; i < LENGTH(grids); i++)
        assert_ok(grid_init(grids[i], SIDE, SIDE, &job.error), &job.error);
    for (int i = 0; i < SIDE * SIDE; i++) {
        land.ground.values[i] = i % SIDE >= WALL ? 400 : 100;
        land.water.values[i] = LAND_DRY;
    }
    return land;
}

static struct expanse expanse_of(const struct land *land, float forest)
{
    struct expanse expanse;
    assert_ok(expanse_init(&expanse, land, &(struct climate){1, 3000, forest, 1, SEASON_SUMMER},
                           BEDROCK_GRANITE, &job),
              &job.error);
    return expanse;
}

static struct set world_set(const char *values, struct view view)
{
    const struct settings settings = settings_of("world", values);
    struct set set = {0};
    assert_ok(stage_set(&stage, &settings, view, &job) && stage_arrange(&stage, &set, &job),
              &job.error);
    return set;
}

TEST(a_wall_casts_a_shadow_as_long_as_its_height_over_the_suns_tangent)
{
    struct land land = walled_plain();
    struct expanse expanse = expanse_of(&land, 0);
    for (int bearing = -60; bearing <= 60; bearing += 30) {
        const double level = cos(radians(20));
        const double length = 300 / tan(radians(20)) * cos(radians(bearing));
        struct umbra umbra;
        assert_ok(umbra_init(&umbra, &land,
                             (struct vec3){level * cos(radians(bearing)),
                                           level * sin(radians(bearing)), sin(radians(20))},
                             &job.error),
                  &job.error);
        const struct prospect prospect = {&expanse, &umbra, 5};
        assert_near(
            prospect_light(&prospect, (struct vec3){600 - 0.7 * length, 0, 100}, 1, false).sun, 0,
            0.02);
        assert_near(
            prospect_light(&prospect, (struct vec3){600 - 1.15 * length, 0, 100}, 1, false).sun, 1,
            0.02);
        assert_near(prospect_light(&prospect, (struct vec3){700, 0, 400}, 1, false).sun, 1, 0.02);
        umbra_deinit(&umbra);
    }
    expanse_deinit(&expanse);
    land_deinit(&land);
}

static void assert_sky_north_and_trees_east(const struct expanse *expanse, struct vec3 from,
                                            double distance, double tolerance)
{
    assert_true(isinf(expanse_trace(expanse, from, vec3_unit((struct vec3){0, 1, 0.1}), 0)));
    assert_near(expanse_trace(expanse, from, vec3_unit((struct vec3){1, 0, 0.1}), 0), distance,
                tolerance);
}

/* The lake is a pit west of x = 0, and its shore is a little west of that. */
TEST(a_lake_mirrors_the_woods_on_its_shore_and_none_over_its_water)
{
    struct land land = walled_plain();
    for (int i = 0; i < SIDE * SIDE; i++) {
        if (i % SIDE < SIDE / 2) {
            land.ground.values[i] = 90;
            land.water.values[i] = 99;
        }
    }
    struct expanse expanse = expanse_of(&land, 1);
    for (int i = 0; i < SIDE * SIDE; i++)
        expanse.sites[i].shares[SITE_FOREST] = i % SIDE < SIDE / 2 ? 0 : UINT8_MAX;
    assert_sky_north_and_trees_east(&expanse, (struct vec3){-15, 0, 99}, 12, 6);
    expanse_deinit(&expanse);
    land_deinit(&land);
}

TEST(a_river_in_a_wood_mirrors_the_sky_along_it_and_trees_across_it)
{
    struct land land = walled_plain();
    for (int k = 0; k < SIDE; k++) {
        const struct river_point point = {.y = 30 * (float)k - 1500, .height = 100, .width = 24};
        assert_true(array_push(&land.river_points, point));
    }
    assert_true(array_push(&land.rivers, (struct river){.count = SIDE}));
    struct expanse expanse = expanse_of(&land, 1);
    for (int i = 0; i < SIDE * SIDE; i++)
        expanse.sites[i].shares[SITE_FOREST] = UINT8_MAX;
    assert_sky_north_and_trees_east(&expanse, (struct vec3){0, 0, 100}, 22, 10);
    expanse_deinit(&expanse);
    land_deinit(&land);
}

TEST(a_trees_shadow_lies_behind_it)
{
    struct land land = walled_plain();
    struct expanse expanse = expanse_of(&land, 1);
    int trees = 0;
    for (int i = -100; i < 0; i++) {
        struct standing tree;
        if (!stand_find(&expanse, i, 3, &tree))
            continue;
        const struct vec2 behind = {tree.root.x - 0.6 * tree.height / 2,
                                    tree.root.y - 0.8 * tree.height / 2};
        assert_true(stand_clearness(&expanse, behind, 0, (struct vec2){0.6, 0.8}, 1, 0.5F) < 0.4F);
        assert_near(
            stand_clearness(&expanse, behind, STAND_TALLEST, (struct vec2){0.6, 0.8}, 1, 0.5F), 1,
            0);
        trees++;
    }
    assert_true(trees > 50);
    expanse_deinit(&expanse);
    land_deinit(&land);
}

/* A crack, a tile that was wrongly left out, or an eye under the ground would all show the sky. */
TEST(every_ray_below_the_horizon_meets_the_ground)
{
    enum { WIDTH = 160, HEIGHT = 90 };
    static const char *const views[] = {"altitude=2\npitch=-10", "altitude=300\npitch=-5\nyaw=130",
                                        "altitude=5000\npitch=-20", "altitude=40\npitch=-90",
                                        "x=90000\nzoom=9\npitch=-2"};
    struct grid nearness;
    assert_ok(grid_init(&nearness, WIDTH, HEIGHT, &job.error), &job.error);
    for (int i = 0; i < LENGTH(views); i++) {
        char values[100];
        snprintf(values, sizeof values, "grid=256\n%s", views[i]);
        struct set set = world_set(values, (struct view){WIDTH, HEIGHT});
        const struct camera *camera = &set.camera;
        const struct showing ground = {set.props.items[0].body, 0, true};
        assert_ok(render_nearness(&(struct sight){*camera, WIDTH, HEIGHT, &ground, 1}, 0, &nearness,
                                  &job),
                  &job.error);
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0;
                 x < WIDTH &&
                 camera->forward.z + camera->up.z * (HEIGHT / 2.0 - y) / camera->scale.y < -0.02;
                 x++)
                if (isinf(*grid_at(&nearness, x, y)))
                    give_up("no ground at %d, %d with %s", x, y, views[i]);
        set_deinit(&set);
    }
    grid_deinit(&nearness);
    stage_deinit(&stage);
}

static double height_of_tree_at(const struct body *body, struct vec3 root)
{
    for (size_t i = 0; i < body->instances.count; i++) {
        const struct pose *pose = &body->instances.items[i].pose;
        if (pose->origin.x == root.x && pose->origin.y == root.y)
            return pose->scale;
    }
    return 0;
}

/* Coming 2 m nearer brings new trees into being, and none of them is more than a seedling. */
TEST(trees_grow_in_as_the_eye_comes_near)
{
    const struct view view = {160, 90};
    struct set far = world_set(
        "preset=hills\ngrid=256\nforest=1\nlakes=0\nx=3000\ny=3000\naltitude=350\npitch=-90", view);
    struct set near = world_set(
        "preset=hills\ngrid=256\nforest=1\nlakes=0\nx=3000\ny=3000\naltitude=348\npitch=-90", view);
    int grown = 0;
    assert_int_equal(near.props.count, far.props.count);
    for (size_t k = 1; k < near.props.count; k++) {
        const struct body *body = near.props.items[k].body;
        for (size_t i = 0; i < body->instances.count; i++) {
            const struct pose *pose = &body->instances.items[i].pose;
            const struct vec3 seen =
                camera_project(&near.camera, camera_sees(&near.camera, pose->origin));
            const double growth =
                pose->scale - height_of_tree_at(far.props.items[k].body, pose->origin);
            assert_true(!sight_touches((struct box){seen, seen}, view.width, 0, view.height) ||
                        growth < 1.5);
            grown += growth > 0;
        }
    }
    assert_true(grown > 100);
    set_deinit(&near);
    set_deinit(&far);
    stage_deinit(&stage);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_wall_casts_a_shadow_as_long_as_its_height_over_the_suns_tangent),
        RUN(a_lake_mirrors_the_woods_on_its_shore_and_none_over_its_water),
        RUN(a_river_in_a_wood_mirrors_the_sky_along_it_and_trees_across_it),
        RUN(a_trees_shadow_lies_behind_it),
        RUN(every_ray_below_the_horizon_meets_the_ground),
        RUN(trees_grow_in_as_the_eye_comes_near),
    };
    job_init(&job, 2);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
