#include "support/support.h"

#include "app/art.h"

static struct stage stage;

static int count_different(const struct cells *cells)
{
    int count = 0;
    for (int i = 1; i < cells->columns * cells->rows; i++)
        count += !cell_looks_like(&cells->cells[i], &cells->cells[i - 1]);
    return count;
}

static void assert_shows_in_all_cells(const struct settings *settings)
{
    struct art art = {.columns = 40, .rows = 14, .cell_shape = 0.5};
    struct image image;
    struct cells cells;
    struct job job;
    job_init(&job, 2);
    assert_ok(stage_set(&stage, settings, art_view(&art, ART_FINE), &job) &&
                  stage_draw(&stage, &image, &job) &&
                  cells_init(&cells, art.columns, art.rows, &job.error),
              &job.error);
    for (enum glyphs glyphs = GLYPHS_BLOCKS; glyphs <= GLYPHS_CACA; glyphs++) {
        for (enum depth depth = DEPTH_TRUE; depth <= DEPTH_NONE; depth++) {
            assert_ok(
                fit_image(&image, (struct fit_style){glyphs, depth, FIT_FINE_LAMBDA}, &cells, &job),
                &job.error);
            if (count_different(&cells) < 10)
                give_up("%s %s is blank in %s at %s", settings->scene->name,
                        settings_preset_name(settings), glyphs_names[glyphs], depth_names[depth]);
        }
    }
    cells_deinit(&cells);
    image_deinit(&image);
}

TEST(every_preset_shows_in_every_glyph_set_and_depth)
{
    for (int i = 0; scenes[i]; i++) {
        struct settings settings = settings_of(scenes[i]->name, "");
        for (int preset = 0; preset < scenes[i]->preset_count; preset++) {
            settings_use_preset(&settings, preset);
            if (preset == 0 || is_sampled())
                assert_shows_in_all_cells(&settings);
        }
    }
}

TEST(any_number_of_threads_gives_the_same_bytes)
{
    static const int threads[] = {2, 5};
    for (int i = 0; scenes[i]; i++) {
        for (int classic = 0; classic < 2; classic++) {
            const struct settings settings =
                settings_of(scenes[i]->name, classic ? "preset=classic" : "");
            struct image one = picture_of(&settings, 240, 150, 1);
            for (int k = 0; k < LENGTH(threads); k++) {
                struct image many = picture_of(&settings, 240, 150, threads[k]);
                assert_near(image_difference(&one, &many), 0, 0);
                image_deinit(&many);
            }
            image_deinit(&one);
        }
    }
}

TEST(a_larger_picture_shows_the_same_scene)
{
    for (int i = 0; scenes[i]; i++) {
        const struct settings settings = settings_of(scenes[i]->name, "");
        struct image small = picture_of(&settings, 240, 160, 2);
        struct image large = picture_of(&settings, 480, 320, 2);
        double difference = 0;
        for (int y = 0; y < 160; y++) {
            for (int x = 0; x < 240 * 3; x++) {
                const int left = x / 3 * 6 + x % 3;
                const uint8_t *rows[] = {image_row(&large, 2 * y), image_row(&large, 2 * y + 1)};
                difference += fabs(
                    (rows[0][left] + rows[0][left + 3] + rows[1][left] + rows[1][left + 3]) / 4.0 -
                    image_row(&small, y)[x]);
            }
        }
        assert_near(difference / (240 * 160 * 3), 0, 5);
        image_deinit(&small);
        image_deinit(&large);
    }
}

/* The fern is left out: each of its bands plays its own points. */
TEST(a_band_is_the_same_rows_of_the_whole_picture)
{
    const struct view view = {.width = 120, .height = 90};
    for (int i = 0; scenes[i]; i++) {
        const struct settings settings = settings_of(scenes[i]->name, "");
        struct canvas whole;
        struct canvas band;
        struct job job;
        job_init(&job, 2);
        assert_ok(stage_set(&stage, &settings, view, &job) &&
                      canvas_init(&whole, view, 90, &job.error) &&
                      canvas_init(&band, view, 31, &job.error),
                  &job.error);
        band.top = 47;
        assert_ok(stage_paint(&stage, &whole, &job) && stage_paint(&stage, &band, &job),
                  &job.error);
        for (int k = 0; k < 120 * 31 && strcmp(scenes[i]->name, "fern") != 0; k++)
            assert_near(band.pixels[k].g, canvas_row(&whole, 47)[k].g, 1e-4);
        canvas_deinit(&whole);
        canvas_deinit(&band);
    }
}

TEST(a_picture_does_not_depend_on_those_before_it)
{
    static const char *const detours[] = {"sun_height=30\ntime=6", "palette=rose\ntime=2"};
    static const char *const names[] = {"tree", "island", "snow"};
    for (int i = 0; i < LENGTH(names); i++) {
        const struct settings settings = settings_of(names[i], "");
        struct image fresh = picture_of(&settings, 96, 64, 2);
        struct image image = {0};
        struct job job;
        job_init(&job, 2);
        for (int k = 0; k <= LENGTH(detours); k++) {
            struct settings next = settings;
            assert_ok(k == LENGTH(detours) || settings_apply(&next, detours[k], &job.error),
                      &job.error);
            image_deinit(&image);
            assert_ok(stage_set(&stage, &next, (struct view){.width = 96, .height = 64}, &job) &&
                          stage_draw(&stage, &image, &job),
                      &job.error);
        }
        assert_near(image_difference(&fresh, &image), 0, 0);
        image_deinit(&fresh);
        image_deinit(&image);
    }
}

TEST(moving_the_camera_or_the_sun_keeps_the_model)
{
    static const char *const names[] = {"zoom",  "x",          "y",         "yaw",
                                        "pitch", "sun_height", "sun_angle", "palette"};
    for (int i = 0; scenes[i]; i++) {
        for (int k = 0; k < LENGTH(names); k++) {
            const struct param *param = scene_find_param(scenes[i], names[k], NULL);
            assert_true(!param || !(param->flags & PARAM_MODEL));
        }
    }
}

TEST(the_landscape_pans_without_a_seam)
{
    /* At 600 pixels high a pixel is a unit, and the classic sky has no sun to stay behind. */
    const struct settings here = settings_of("landscape", "preset=classic\nx=900");
    const struct settings there = settings_of("landscape", "preset=classic\nx=1200");
    struct image left = picture_of(&here, 900, 600, 2);
    struct image right = picture_of(&there, 900, 600, 2);
    for (int y = 0; y < 600; y++)
        for (int x = 0; x < 600 * 3; x++)
            assert_near(image_row(&left, y)[900 + x], image_row(&right, y)[x], 1);
    image_deinit(&left);
    image_deinit(&right);
}

TEST(the_sky_has_clouds_at_any_zoom)
{
    struct settings settings = settings_of("sky", "preset=noon");
    for (int power = 1; power <= 9; power++) {
        settings.common.zoom = pow(10, power);
        struct image image = picture_of(&settings, 160, 90, 2);
        assert_true(image_variety(&image) > 300);
        image_deinit(&image);
    }
}

TEST(time_changes_every_scene)
{
    for (int i = 0; scenes[i]; i++) {
        const struct settings early = settings_of(scenes[i]->name, "time=1");
        const struct settings late = settings_of(scenes[i]->name, "time=5");
        struct image before = picture_of(&early, 96, 64, 2);
        struct image after = picture_of(&late, 96, 64, 2);
        assert_true(image_difference(&before, &after) > 0.2);
        image_deinit(&before);
        image_deinit(&after);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_preset_shows_in_every_glyph_set_and_depth),
        RUN(any_number_of_threads_gives_the_same_bytes),
        RUN(a_larger_picture_shows_the_same_scene),
        RUN(a_band_is_the_same_rows_of_the_whole_picture),
        RUN(a_picture_does_not_depend_on_those_before_it),
        RUN(moving_the_camera_or_the_sun_keeps_the_model),
        RUN(the_landscape_pans_without_a_seam),
        RUN(the_sky_has_clouds_at_any_zoom),
        RUN(time_changes_every_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
