#include "support/support.h"

#include "cells/tiles.h"

/* Unicode's names list the tiles that are inked, counting from 1. */
static uint32_t glyph_named(int rows, const char *digits)
{
    struct tiles tiles = {rows};
    for (; *digits; digits++)
        tiles.pattern |= 1U << (*digits - '1');
    return tiles_glyph(tiles);
}

TEST(glyphs_have_the_tiles_that_their_names_list)
{
    assert_int_equal(glyph_named(SEXTANT_ROWS, "1"), 0x1FB00);
    assert_int_equal(glyph_named(SEXTANT_ROWS, "235"), 0x1FB14);
    assert_int_equal(glyph_named(SEXTANT_ROWS, "23456"), 0x1FB3B);
    assert_int_equal(glyph_named(OCTANT_ROWS, "3"), 0x1CD00);
    assert_int_equal(glyph_named(OCTANT_ROWS, "4"), 0x1CD03);
    assert_int_equal(glyph_named(OCTANT_ROWS, "5"), 0x1CD09);
    assert_int_equal(glyph_named(OCTANT_ROWS, "6"), 0x1CD18);
    assert_int_equal(glyph_named(OCTANT_ROWS, "2345678"), 0x1CDE5);
}

TEST(octants_that_make_quadrants_are_quadrants)
{
    for (unsigned quadrants = 0; quadrants < 16; quadrants++) {
        const unsigned octants = (quadrants & 3) * 0x05 + (quadrants >> 2) * 0x50;
        assert_int_equal(tiles_glyph((struct tiles){OCTANT_ROWS, octants}),
                         tiles_glyph((struct tiles){QUADRANT_ROWS, quadrants}));
    }
}

TEST(every_pattern_or_its_inverse_has_a_glyph)
{
    int missing = 0;
    for (unsigned pattern = 0; pattern < 256; pattern++) {
        if (!tiles_glyph((struct tiles){OCTANT_ROWS, pattern})) {
            assert_in_range(tiles_glyph((struct tiles){OCTANT_ROWS, 255 - pattern}), 0x1CD00,
                            0x1CDE5);
            missing++;
        }
    }
    assert_int_equal(missing, 6);
}

TEST(a_glyph_gives_its_tiles_back)
{
    int count = 0;
    for (uint32_t glyph = 0; glyph < 0x20000; glyph++) {
        struct tiles tiles;
        if (tiles_of_glyph(glyph, &tiles)) {
            assert_int_equal(tiles_glyph(tiles), glyph);
            count++;
        }
    }
    /* Quadrants, sextants, octants, and the bars of one and three quarters from top and bottom. */
    assert_int_equal(count, 16 + 60 + 230 + 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(glyphs_have_the_tiles_that_their_names_list),
        RUN(octants_that_make_quadrants_are_quadrants),
        RUN(every_pattern_or_its_inverse_has_a_glyph),
        RUN(a_glyph_gives_its_tiles_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
