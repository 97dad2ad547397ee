#include "support/support.h"

#include "cells/markup.h"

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

TEST(a_drawing_has_shapes_for_blocks_of_every_kind)
{
    static const struct {
        uint32_t glyph;
        const char *path;
    } blocks[] = {
        {0x2583, "d=\"M0 10h8v6h-8z\""},                 /* LOWER THREE EIGHTHS BLOCK */
        {0x258E, "d=\"M0 0h2v16h-2z\""},                 /* LEFT ONE QUARTER BLOCK */
        {0x2593, "opacity=\".75\" d=\"M0 0h8v16h-8z\""}, /* DARK SHADE */
        {0x259D, "d=\"M4 0h4v8h-4z\""},                  /* QUADRANT UPPER RIGHT */
        {0x1FB1E, "d=\"M4 10h4v6h-4z\""},                /* BLOCK SEXTANT-6 */
        {0x1CD01, "d=\"M4 0h4v4h-4zM0 4h4v4h-4z\""},     /* BLOCK OCTANT-23 */
    };
    for (size_t i = 0; i < LENGTH(blocks); i++) {
        struct buffer text = {0};
        markup_svg(&(struct cells){1, 1, &(struct cell){blocks[i].glyph, 0xFF0000}}, "", &text);
        assert_contains(text.data, blocks[i].path);
        assert_null(strstr(text.data, "<text"));
        buffer_deinit(&text);
    }
}

TEST(a_page_paints_octants_without_a_font)
{
    struct cell row[] = {{0x1CD01, 0xFF0000}, {0x1CD01, 0xFF0000}}; /* BLOCK OCTANT-23 */
    struct buffer text = {0};
    markup_html(&(struct cells){2, 1, row}, "", &text);
    assert_contains(text.data, "<i class=\"t4-6\">\U0001CD01</i>");
    assert_contains(text.data, ".t4-6{background:linear-gradient(#0000 0 25%,currentColor 0 50%,"
                               "#0000 0 75%,#0000 0 100%) 0/50% no-repeat,"
                               "linear-gradient(currentColor 0 25%,#0000 0 50%,");
    assert_null(strstr(strstr(text.data, ".t4-6") + 1, ".t4-6"));
    buffer_deinit(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(markup_keeps_text_as_text),
        RUN(a_drawing_has_shapes_for_blocks_of_every_kind),
        RUN(a_page_paints_octants_without_a_font),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
