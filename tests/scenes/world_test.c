#include "support/support.h"

#include "scenes/world/world.h"

enum { SIDE = 256, POINTS = SIDE * SIDE };

static double heights[POINTS + 1];

/* Little-endian samples, from 0 to 1. */
static void read_r16(const char *path, double *levels, size_t count)
{
    struct buffer bytes = {0};
    struct error error;
    assert_ok(text_read_bytes(path, NULL, &bytes, &error), &error);
    assert_int_equal(bytes.length, 2 * count);
    for (size_t i = 0; i < count; i++)
        levels[i] = ((uint8_t)bytes.data[2 * i] + 256 * (uint8_t)bytes.data[2 * i + 1]) / 65535.0;
    buffer_deinit(&bytes);
}

TEST(a_heightmap_and_its_note_give_back_the_dump_and_masks_line_up)
{
    static double levels[POINTS];
    static double water[POINTS];
    static double forest[POINTS];
    static double snow[POINTS];
    double note[5];
    assert_int_equal(
        numbers_in(output_of("landskip world grid=256 --dump heights"), heights, POINTS + 1),
        POINTS);
    assert_int_equal(
        numbers_in(
            output_of("landskip world grid=256 --size 256x256 -o a.r16 2>&1 | tr -cs '0-9.-' ' '"),
            note, 5),
        5);
    output_of("for mask in water forest snow; do landskip world grid=256 view=$mask --size 256x256 "
              "-o $mask.r16; done");
    read_r16("a.r16", levels, POINTS);
    read_r16("water.r16", water, POINTS);
    read_r16("forest.r16", forest, POINTS);
    read_r16("snow.r16", snow, POINTS);
    assert_near(note[0], 30000, 0);
    int lakes = 0;
    int woods = 0;
    int snows = 0;
    for (int i = 0; i < POINTS; i++) {
        const double bed = note[2] + levels[i] * note[4];
        if (water[i] == 0)
            assert_near(bed, heights[i], 0.15);
        if (bed < heights[i] - 1)
            assert_true(water[i] == 1 && forest[i] == 0);
        assert_true(heights[i] >= 0 && (snow[i] < 0.5 || heights[i] > 1000) &&
                    (forest[i] < 0.5 || heights[i] < 1500));
        lakes += heights[i] > 0 && bed < heights[i] - 1;
        woods += forest[i] > 0.5;
        snows += snow[i] > 0.5;
    }
    assert_true(lakes > 100 && woods > 5000 && snows > 100);
}

TEST(meshes_keep_to_their_triangles_and_the_solid_is_watertight)
{
    output_of("landskip world grid=256 triangles=20000 -o a.ply -o a.stl -o a.glb");
    assert_in_range(strtol(output_of("grep -am1 '^element face' a.ply | cut -d' ' -f3"), NULL, 10),
                    19900, 20000);
    assert_in_range((strtol(output_of("stat -c %%s a.stl"), NULL, 10) - 84) / 50, 19900, 20000);
    output_of("grep -aq '\"name\":\"water\"' a.glb && grep -aq '\"name\":\"spruce' a.glb");
    need_program("admesh");
    assert_string_equal(
        output_of(
            "admesh a.stl | awk '/^(Total disconnected|Backwards|Facets reversed)/ {print $NF}'"),
        "0\n0\n0\n");
}

TEST(a_preview_is_coarse_and_only_the_land_erodes_again)
{
    static struct stage stage;
    struct settings settings = settings_of("world", "grid=300");
    const struct view view = {.width = 32, .height = 20};
    struct job job;
    job_init(&job, 2);
    assert_ok(stage_preview(&stage, &settings, view, &job), &job.error);
    const struct world *world = stage.shot.model;
    const struct viewpoint opening = stage.shot.report.viewpoint;
    assert_int_equal(world_land(world)->ground.width, 256);
    assert_ok(stage_preview(&stage, &settings, view, &job), &job.error);
    assert_int_equal(world_land(world)->ground.width, 300);
    assert_memory_equal(&opening, &stage.shot.report.viewpoint, sizeof opening);

    world->fine.ground.values[0] = 1234;
    assert_ok(settings_apply(&settings,
                             "sun_height=5\nsun_angle=9\nseason=winter\nsnowline=900\nforest=1\nx="
                             "5\naltitude=9\ntime=4",
                             &job.error) &&
                  stage_set(&stage, &settings, view, &job),
              &job.error);
    assert_near(world_land(stage.shot.model)->ground.values[0], 1234, 0);
    stage_deinit(&stage);

    stage.coarse = true;
    for (int i = 0; i < 2; i++)
        assert_ok(stage_preview(&stage, &settings, view, &job), &job.error);
    assert_int_equal(world_land(stage.shot.model)->ground.width, 256);
    stage_deinit(&stage);
}

static struct image draw_changed(struct stage *stage, struct settings *settings, const char *change)
{
    struct image image;
    struct job job;
    job_init(&job, 2);
    assert_ok(settings_apply(settings, change, &job.error) &&
                  stage_set(stage, settings, (struct view){.width = 48, .height = 32}, &job) &&
                  stage_draw(stage, &image, &job),
              &job.error);
    return image;
}

TEST(plants_are_grown_once_for_all_seasons_and_never_for_a_file)
{
    static struct stage stage;
    struct settings settings = settings_of("world", "grid=256\ntriangles=1000\nclouds=0");
    struct set set = {0};
    struct job job;
    job_init(&job, 2);
    assert_ok(stage_set(&stage, &settings,
                        (struct view){.width = 48, .height = 32, .geometry = true}, &job) &&
                  stage_arrange(&stage, &set, &job),
              &job.error);
    set_deinit(&set);
    const struct world *world = stage.shot.model;
    assert_null(world->expanse.sites);
    assert_int_equal(world->wilds.fern.serial, 0);

    struct image summer = draw_changed(&stage, &settings, "");
    const uint64_t serial = world->wilds.fern.serial;
    struct image kept = draw_changed(&stage, &settings, "season=winter\nsun_height=9");
    assert_int_not_equal(serial, 0);
    assert_int_equal(world->wilds.fern.serial, serial);
    stage_deinit(&stage);
    struct image fresh = draw_changed(&stage, &settings, "");
    assert_true(image_difference(&kept, &summer) > 0);
    assert_near(image_difference(&kept, &fresh), 0, 0);
    image_deinit(&summer);
    image_deinit(&kept);
    image_deinit(&fresh);
    stage_deinit(&stage);
}

TEST(an_elevation_file_keeps_its_own_grid_and_scale_unless_it_is_eroded)
{
    static const char rows[] = "120 130.5 140 150\n-7 900 1234.25 60\n0 10 20 30\n";
    output_of("printf 'ncols 4\\nnrows 3\\nxllcorner 500000\\nyllcorner 4000000\\ncellsize "
              "250\\n%s' > a.asc",
              rows);
    assert_string_equal(output_of("landskip a.asc --dump heights"), rows);
    assert_contains(output_of("landskip a.asc -o a.r16 2>&1"),
                    "750 m wide, 500 m long; heights -7.0 to 1234.2 m");
    assert_string_equal(output_of("landskip a.asc erosion=0.5 grid=301 --dump heights | wc -l"),
                        "201\n");
    output_of("landskip a.asc time=9 --size 32x20 -o a.png -o a.glb -o a.stl");

    write_file("b.pgm", "P2 2 2 255 10 20 30 50\n");
    assert_string_equal(output_of("landskip world heightmap=b.pgm height=400 --dump heights"),
                        "0 100\n200 400\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_heightmap_and_its_note_give_back_the_dump_and_masks_line_up),
        RUN(meshes_keep_to_their_triangles_and_the_solid_is_watertight),
        RUN(a_preview_is_coarse_and_only_the_land_erodes_again),
        RUN(plants_are_grown_once_for_all_seasons_and_never_for_a_file),
        RUN(an_elevation_file_keeps_its_own_grid_and_scale_unless_it_is_eroded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
