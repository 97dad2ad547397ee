/* The geometry of drawings. Whether they are beautiful is for the eye. */
#include "support/support.h"

#include "app/art.h"
#include "cells/ansi.h"

static struct cells drawing;

static void draw_as(const struct settings *settings, int columns, int rows, struct fit_style style,
                    int threads)
{
    static struct stage stage;
    struct job job;
    job_init(&job, threads);
    cells_deinit(&drawing);
    const struct art art = {columns, rows, 0.5, .style = style};
    assert_ok(art_make(&stage, settings, &art, ART_FINE, &drawing, &job), &job.error);
    stage_deinit(&stage);
}

static void draw(const char *scene, const char *assignments)
{
    const struct settings settings = settings_of(scene, assignments);
    draw_as(&settings, 80, 24, (struct fit_style){GLYPHS_ASCII, DEPTH_NONE}, 0);
}

static char glyph_at(int column, int row)
{
    return (char)cells_at(&drawing, column, row)->glyph;
}

static int count(const char *glyphs)
{
    int sum = 0;
    for (int i = 0; i < drawing.columns * drawing.rows; i++)
        sum += strchr(glyphs, (int)drawing.cells[i].glyph) != NULL;
    return sum;
}

static int count_in_row(int row)
{
    int sum = 0;
    for (int column = 0; column < drawing.columns; column++)
        sum += glyph_at(column, row) != ' ';
    return sum;
}

#define LINES "style=lines\nrules=\niterations=0\n"

TEST(a_square_is_bars_and_underscores_one_character_wide)
{
    draw("tree", LINES "angle=90\naxiom=F+F+F+F");
    assert_int_equal(count("|_ "), 80 * 24);
    assert_near(count("_"), 2 * count("|"), 4); /* a cell is twice as high as it is wide */
    assert_true(count("|") > 30);
    assert_int_equal(count_in_row(12), 2);
}

TEST(a_diamond_is_slashes)
{
    draw("tree", LINES "angle=90\naxiom=+(45)F+F+F+F");
    assert_int_equal(count("/\\. "), 80 * 24);
    assert_int_equal(count("/"), count("\\"));
    assert_true(count("/") > 15);
}

TEST(an_empty_sky_is_blank_and_a_sun_is_round)
{
    draw("sky", "clouds=0\nsun_size=0");
    assert_int_equal(count(" "), 80 * 24);
    for (int size = 1; size <= 6; size += 5) {
        draw("sky", size == 1 ? "clouds=0\nsun_height=15" : "clouds=0\nsun_height=15\nsun_size=6");
        assert_true(count("(") > 0 && count("(") == count(")"));
    }
    draw("sky", "preset=night\nclouds=0");
    assert_in_range(count("+*"), 5, 60);
}

/* The first and last rows of a column's highest run of strokes. */
static void find_crest(int column, int *top, int *bottom)
{
    for (*top = 0; glyph_at(column, *top) == ' '; ++*top)
        assert_true(*top + 1 < drawing.rows);
    assert_non_null(strchr("_/\\|^-.'`", glyph_at(column, *top)));
    for (*bottom = *top;
         *bottom + 1 < drawing.rows && strchr("/\\|", glyph_at(column, *bottom + 1));)
        ++*bottom;
}

TEST(a_skyline_has_a_stroke_in_every_column_and_no_gap)
{
    static const char *const bare[][2] = {
        {"landscape", "preset=classic\ntrees=0\nferns=0"},
        {"landscape", "clouds=0\nsun_height=60\ntrees=0\nferns=0"},
        {"island", "preset=classic"},
    };
    for (int i = 0; i < 8 * LENGTH(bare); i++) {
        struct settings settings =
            settings_of(bare[i % LENGTH(bare)][0], bare[i % LENGTH(bare)][1]);
        settings.common.seed = i;
        draw_as(&settings, 80, 24, (struct fit_style){GLYPHS_ASCII, DEPTH_NONE}, 0);
        int top[2];
        int bottom[2];
        for (int column = 0; column < drawing.columns; column++) {
            find_crest(column, &top[column % 2], &bottom[column % 2]);
            if (column > 0 && (top[0] > bottom[1] + 1 || top[1] > bottom[0] + 1))
                give_up("case %d has a gap before column %d", i, column);
        }
    }
}

TEST(a_pan_moves_the_drawing_without_changing_it)
{
    static const char *const views[][3] = {
        {"landscape", "seed=3\nclouds=0\nsun_height=60\nx=500",
         "seed=3\nclouds=0\nsun_height=60\nx=553"},
        {"tree", "preset=koch\nx=0\nzoom=0.7", "preset=koch\nx=70000\nzoom=0.7"},
    };
    for (int i = 0; i < LENGTH(views); i++) {
        draw(views[i][0], views[i][1]);
        struct cells before = drawing;
        drawing = (struct cells){0};
        draw(views[i][0], views[i][2]);
        int fewest = INT_MAX;
        for (int shift = 1; shift < 12; shift++) {
            int changed = 0;
            for (int row = 0; row < 24; row++)
                for (int column = 12; column < 56; column++)
                    changed += cells_at(&before, column + shift, row)->glyph !=
                               (uint32_t)glyph_at(column, row);
            fewest = mini(fewest, changed);
        }
        assert_true(count(" ") < 80 * 24 - 60);
        assert_in_range(fewest, 0, 4);
        cells_deinit(&before);
    }
}

TEST(a_picture_without_things_is_in_tones)
{
    draw("sky", "preset=classic\nstdev=0\ntop_left=black\ntop_right=black\nbottom_left="
                "white\nbottom_right=white");
    assert_true(count_in_row(0) < 20 && count_in_row(23) == 80);
    draw("island", "view=height");
    assert_true(count("@%#&8B$WM") > 10 && count("~") < 20);
}

TEST(it_is_the_default_without_many_colours_or_unicode)
{
    output_of("landskip --print --glyphs ascii --colors none > drawn; landskip -o a.txt; "
              "cmp drawn a.txt; landskip --print --colors none | cmp - drawn; "
              "for way in 'TERM=xterm' 'TERM=linux' 'LC_ALL=C'; do "
              "env $way landskip --print | sed 's/\\x1b[^m]*m//g' | cmp - drawn; done");
}

static size_t check_drawing(void)
{
    for (const struct cell *cell = drawing.cells; cell < cells_at(&drawing, 0, drawing.rows);
         cell++) {
        assert_in_range(cell->glyph, ' ', '~');
        assert_true(cell->glyph == ' ' || cell->fg != cell->bg);
    }
    return ansi_count_bytes(&drawing);
}

TEST(every_preset_is_printable_legible_and_small)
{
    static const struct {
        enum depth depth;
        size_t most;
    } budgets[] = {{DEPTH_TRUE, 16000}, {DEPTH_256, 16000}, {DEPTH_16, 6000}, {DEPTH_8, 6000}};
    for (int i = 0; scenes[i]; i++) {
        for (int preset = 0; preset < scenes[i]->preset_count; preset++) {
            if (preset > 0 && !is_sampled())
                continue;
            struct settings settings = settings_of(scenes[i]->name, "");
            settings_use_preset(&settings, preset);
            for (int k = preset ? preset % 2 : 0; k < LENGTH(budgets); k += preset ? 2 : 1) {
                draw_as(&settings, 80, 24,
                        (struct fit_style){GLYPHS_ASCII, budgets[k].depth, FIT_FINE_LAMBDA}, 0);
                const size_t bytes = check_drawing();
                if (bytes > budgets[k].most || count(" ") > 80 * 24 - 30)
                    give_up("%s preset=%s has %zu bytes and %d spaces", scenes[i]->name,
                            settings_preset_name(&settings), bytes, count(" "));
            }
        }
    }
}

TEST(any_size_and_zoom_works_and_threads_change_nothing)
{
    static const int sizes[][2] = {{1, 1}, {3, 40}, {40, 12}, {240, 70}};
    const struct fit_style style = {GLYPHS_ASCII, DEPTH_TRUE};
    for (int i = 0; scenes[i]; i++) {
        for (int k = 0; k < LENGTH(sizes); k++) {
            struct settings settings = settings_of(scenes[i]->name, "");
            const struct param *zoom = scene_find_param(scenes[i], "zoom", NULL);
            settings.common.zoom = k == 1 ? zoom->max : k == 2 ? 12 : 1;
            draw_as(&settings, sizes[k][0], sizes[k][1], style, 1);
            struct cells alone = drawing;
            drawing = (struct cells){0};
            draw_as(&settings, sizes[k][0], sizes[k][1], style, 3);
            check_drawing();
            assert_memory_equal(alone.cells, drawing.cells,
                                sizeof(struct cell) * (size_t)(alone.columns * alone.rows));
            cells_deinit(&alone);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_square_is_bars_and_underscores_one_character_wide),
        RUN(a_diamond_is_slashes),
        RUN(an_empty_sky_is_blank_and_a_sun_is_round),
        RUN(a_skyline_has_a_stroke_in_every_column_and_no_gap),
        RUN(a_pan_moves_the_drawing_without_changing_it),
        RUN(a_picture_without_things_is_in_tones),
        RUN(it_is_the_default_without_many_colours_or_unicode),
        RUN(every_preset_is_printable_legible_and_small),
        RUN(any_size_and_zoom_works_and_threads_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
