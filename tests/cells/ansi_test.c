#include "support/support.h"

#include "cells/ansi.h"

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

static struct cell on_console(uint32_t glyph, uint32_t fg, uint32_t bg, unsigned attributes)
{
    return cell_for_console((struct cell){glyph, INK_INDEXED | fg, INK_INDEXED | bg, attributes});
}

TEST(the_console_gets_bold_for_bright_and_loses_it_again)
{
    struct cell row[] = {on_console('a', 9, 12, 0), on_console('b', 10, 4, 0),
                         on_console('c', 2, 4, 0), on_console('d', 0, 15, CELL_REVERSE)};
    struct buffer bytes = {0};
    ansi_add_rows(&bytes, &(struct cells){4, 1, row});
    assert_string_equal(bytes.data,
                        "\033[0;1;31;44ma\033[32mb\033[0;32;44mc\033[0;1;37;40md\033[0m\n");
    buffer_deinit(&bytes);
}

TEST(any_glyph_that_could_be_seen_can_be_seen_on_the_console)
{
    for (uint32_t i = 0; i < 16 * 16 * 4; i++) {
        const struct cell cell = on_console('x', i % 16, i / 16 % 16, i / 256);
        assert_in_range(cell.fg, INK_INDEXED, INK_INDEXED | 7);
        assert_in_range(cell.bg, INK_INDEXED, INK_INDEXED | 7);
        assert_false(cell.attributes & CELL_REVERSE);
        assert_true(i % 16 == i / 16 % 16 || cell.fg != cell.bg || (cell.attributes & CELL_BOLD));
    }
}

TEST(the_default_inks_suit_the_console_as_they_are)
{
    const struct cell plain = {'x', INK_DEFAULT, INK_DEFAULT, CELL_REVERSE};
    const struct cell cell = cell_for_console(plain);
    assert_true(cell_looks_like(&cell, &plain));
}

TEST(bold_ends_with_its_row)
{
    struct cell column[] = {{'a', INK_DEFAULT, INK_DEFAULT, CELL_BOLD},
                            {'b', INK_DEFAULT, INK_DEFAULT, 0}};
    struct buffer bytes = {0};
    ansi_add_rows(&bytes, &(struct cells){1, 2, column});
    assert_string_equal(bytes.data, "\033[0;1ma\033[0m\nb\n");
    buffer_deinit(&bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(only_what_changes_is_written),
        RUN(the_console_gets_bold_for_bright_and_loses_it_again),
        RUN(any_glyph_that_could_be_seen_can_be_seen_on_the_console),
        RUN(the_default_inks_suit_the_console_as_they_are),
        RUN(bold_ends_with_its_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
