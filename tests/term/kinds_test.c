#include "support/support.h"

#include "term/capabilities.h"

static struct capabilities after(const char *term, const char *first, const char *second)
{
    struct capabilities capabilities;
    setenv("TERM", term, 1);
    capabilities_detect(&capabilities);
    answers_hear(&capabilities.answers, first);
    answers_hear(&capabilities.answers, second);
    capabilities_conclude(&capabilities);
    return capabilities;
}

TEST(a_version_tells_ghostty_from_mosh)
{
    assert_string_equal(after("xterm", "[>1;10;0c", "").kind->name, "mosh");
    assert_string_equal(after("xterm", "[>1;10;0c", "P>|ghostty 1.1.3").kind->name, "Ghostty");
    assert_null(after("xterm", "[>1;10;0c", "P>|novel 1").kind->name);
}

TEST(octants_are_chosen_from_the_first_version_that_draws_them)
{
    static const struct {
        const char *reply;
        enum glyphs glyphs;
    } cases[] = {
        {"P>|kitty(0.39.1)", GLYPHS_BLOCKS},   {"P>|kitty(0.40.0)", GLYPHS_OCTANT},
        {"P>|kitty(1.0)", GLYPHS_OCTANT},      {"P>|foot(1.9.2)", GLYPHS_BLOCKS},
        {"P>|ghostty 1.1.0", GLYPHS_BLOCKS},   {"P>|ghostty 1.1.1", GLYPHS_OCTANT},
        {"P>|VTE(7600)", GLYPHS_BLOCKS},       {"P>|VTE(7802)", GLYPHS_OCTANT},
        {"P>|Konsole 22.12.3", GLYPHS_BLOCKS}, {"P>|WezTerm 20240203-110809", GLYPHS_BLOCKS},
        {"P>|tmux 3.3a", GLYPHS_BLOCKS},       {"", GLYPHS_BLOCKS},
    };
    for (int i = 0; i < LENGTH(cases); i++) {
        const struct capabilities capabilities = after("xterm-kitty", cases[i].reply, "");
        assert_int_equal(capabilities_style(&capabilities, &(struct wishes){0}).glyphs,
                         cases[i].glyphs);
    }
}

static enum pixels found(const struct capabilities *capabilities, int cell_width)
{
    const struct art terminal = {.cell_width = cell_width, .cell_height = 2 * cell_width};
    return capabilities_graphics(capabilities, PIXELS_AUTO, &terminal).protocol;
}

TEST(pixels_go_by_answers_and_sixel_needs_the_size_of_a_cell)
{
    struct capabilities capabilities = after("xterm-kitty", "[?62;c", "");
    assert_int_equal(found(&capabilities, 8), PIXELS_OFF);
    capabilities = after("xterm", "[?64;14;42c", "_Gi=31;ENOTSUP");
    assert_int_equal(found(&capabilities, 8), PIXELS_OFF);
    capabilities = after("xterm", "[?62;4;22c", "[?1;3;0S");
    assert_int_equal(found(&capabilities, 8), PIXELS_SIXEL);
    assert_int_equal(found(&capabilities, 0), PIXELS_OFF);
    capabilities = after("xterm", "[?62;4;22c", "[?1;0;16S");
    assert_int_equal(found(&capabilities, 8), PIXELS_OFF);
    capabilities = after("xterm", "[?62;4;22c", "_Gi=31;OK");
    assert_int_equal(found(&capabilities, 8), PIXELS_KITTY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_version_tells_ghostty_from_mosh),
        RUN(octants_are_chosen_from_the_first_version_that_draws_them),
        RUN(pixels_go_by_answers_and_sixel_needs_the_size_of_a_cell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
