#include "support/support.h"

#include "cells/ansi.h"
#include "cells/fit.h"
#include "cells/markup.h"

enum { RED = 0xC81E0A, BLUE = 0x1446DC };

static struct cells fitted(const struct image *image, struct fit_style style, int columns, int rows)
{
    struct cells cells;
    struct job job;
    job_init(&job, 2);
    assert_ok(cells_init(&cells, columns, rows, &job.error) &&
                  fit_image(image, style, &cells, &job),
              &job.error);
    return cells;
}

/* One cell that is red in a rectangle from its lower left, and blue elsewhere. */
static void assert_fits(enum glyphs glyphs, int width, int height, uint32_t glyph, uint32_t inverse)
{
    uint8_t pixels[24 * 24 * 3];
    const struct image image = {24, 24, pixels};
    for (int i = 0; i < 24 * 24; i++)
        image_set(&image, i % 24, i / 24, i % 24 < width && 23 - i / 24 < height ? RED : BLUE);
    struct cells cells =
        fitted(&image, (struct fit_style){glyphs, DEPTH_TRUE, FIT_FINE_LAMBDA}, 1, 1);
    const struct cell cell = cells.cells[0];
    assert_true((cell.glyph == glyph && cell.fg == RED && cell.bg == BLUE) ||
                (cell.glyph == inverse && cell.fg == BLUE && cell.bg == RED));
    cells_deinit(&cells);
}

static struct image gradient(void)
{
    struct image image;
    struct error error;
    assert_ok(image_init(&image, 400, 16, &error), &error);
    for (int i = 0; i < 400 * 16; i++)
        image_set(&image, i % 400, i / 400, 0x8090A0 + 0x010101 * (uint32_t)(i % 400 / 8));
    return image;
}

TEST(an_edge_gets_the_glyph_of_its_shape)
{
    for (uint32_t eighths = 1; eighths < 8; eighths++) {
        assert_fits(GLYPHS_BLOCKS, 24, 3 * (int)eighths, 0x2580 + eighths,
                    eighths == 4 ? 0x2580 : 0);
        assert_fits(GLYPHS_BLOCKS, 3 * (int)eighths, 24, 0x2590 - eighths,
                    eighths == 4 ? 0x2590 : 0);
    }
    assert_fits(GLYPHS_BLOCKS, 12, 12, 0x2596, 0x259C);
    assert_fits(GLYPHS_HALF, 24, 12, 0x2584, 0x2580);
    assert_fits(GLYPHS_SEXTANT, 12, 8, 0x1FB0F, 0x1FB2C);
}

TEST(a_higher_lambda_takes_fewer_bytes)
{
    struct image image = gradient();
    size_t before = SIZE_MAX;
    for (int i = 0; i < 3; i++) {
        struct cells cells = fitted(
            &image, (struct fit_style){GLYPHS_BLOCKS, DEPTH_TRUE, 0.05F * powf(20, (float)i)}, 50,
            1);
        struct buffer bytes = {0};
        ansi_add_rows(&bytes, &cells);
        assert_true(bytes.length < before);
        before = bytes.length;
        buffer_deinit(&bytes);
        cells_deinit(&cells);
    }
    image_deinit(&image);
}

TEST(at_256_colours_shades_keep_a_gradient_from_banding)
{
    struct image image = gradient();
    struct cells cells =
        fitted(&image, (struct fit_style){GLYPHS_BLOCKS, DEPTH_256, FIT_FINE_LAMBDA}, 50, 1);
    double mixed = 0;
    double nearest = 0;
    for (int i = 0; i < 50; i++) {
        const struct cell *cell = &cells.cells[i];
        const struct rgb wanted = ink_unpack(0x8090A0 + 0x010101 * (uint32_t)i);
        const float inked = cell->glyph == ' '      ? 0
                            : cell->glyph == 0x2588 ? 1
                                                    : (float)(cell->glyph - 0x2590) / 4;
        assert_true((cell->bg & 255) >= 16 && (inked == 0 || (cell->fg & 255) >= 16));
        mixed += ink_distance(wanted, rgb_mix(ink_color(cell->bg), ink_color(cell->fg), inked));
        nearest += ink_distance(wanted, ink_color(ink_nearest(DEPTH_256, wanted)));
    }
    assert_true(mixed < nearest / 3);
    cells_deinit(&cells);
    image_deinit(&image);
}

TEST(only_what_changes_is_written)
{
    struct cell row[] = {{' ', 0, 0x010203, 0},
                         {'x', INK_INDEXED | 200, 0x010203, 0},
                         {'y', INK_INDEXED | 200, INK_INDEXED | 9, 0}};
    struct buffer bytes = {0};
    ansi_add_rows(&bytes, &(struct cells){3, 1, row});
    assert_string_equal(bytes.data, "\033[48;2;1;2;3m \033[38;5;200mx\033[101my\033[0m\n");
    buffer_deinit(&bytes);
}

TEST(markup_keeps_text_as_text)
{
    struct cell row[] = {{'<', 0xFF0000, 0, 0}, {'&', 0xFF0000, 0, 0}};
    for (int svg = 0; svg < 2; svg++) {
        struct buffer text = {0};
        (svg ? markup_svg : markup_html)(&(struct cells){2, 1, row}, "</title><script>", &text);
        assert_null(strstr(text.data, "<script>"));
        assert_null(strstr(text.data, "<&"));
        assert_contains(text.data, "#ff0000");
        buffer_deinit(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(an_edge_gets_the_glyph_of_its_shape),
        RUN(a_higher_lambda_takes_fewer_bytes),
        RUN(at_256_colours_shades_keep_a_gradient_from_banding),
        RUN(only_what_changes_is_written),
        RUN(markup_keeps_text_as_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
