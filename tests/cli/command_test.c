#include "support/support.h"

TEST(a_wrong_argument_is_named_with_its_remedy_and_writes_nothing)
{
    static const char *const mistakes[][2] = {
        {"island levl=3", "unknown parameter 'levl' for island; did you mean 'level'?"},
        {"iland", "did you mean 'island'"},
        {"island level=12", "0..11"},
        {"island level=1.5", "whole number"},
        {"sky stdev=nan", "stdev cannot be 'nan'"},
        {"sky zoom=1e999", "zoom"},
        {"sky top_left=2,0,0", "colour"},
        {"sky preset=foggy", "it has default, classic"},
        {"sky -o b.obj", "it has ppm, png"},
        {"sky -o b", "extension"},
        {"sky --dump word", "facts"},
        {"sky --size 40000x1", "32768"},
        {"sky --cells 0x5", "1000"},
        {"sky --glyphs emoji", "blocks"},
        {"sky --threads 0", "256"},
        {"sky --colour none", "did you mean '--colors'"},
        {"sky --frames 0:3", "%04d"},
        {"snow object=bal", "ball, box"},
        {"sky fern", "one scene"},
    };
    for (int i = 0; i < LENGTH(mistakes); i++) {
        char command[256];
        snprintf(command, sizeof command, "landskip -o a.ppm %s", mistakes[i][0]);
        assert_refused(command, 2, mistakes[i][1]);
    }
    assert_string_equal(output_of("ls -A"), "");
}

TEST(a_parameter_that_sets_others_comes_first_wherever_it_stands)
{
    const char *saved =
        output_of("landskip snow displaced=0.5 material=sand grid=9 preset=classic --raw landskip");
    assert_contains(saved, "\ndisplaced = 0.5\noutside_slope = 0.436\n");
    assert_contains(saved, "\ngrid = 9\n");
}

TEST(lists_have_one_name_at_the_start_of_each_line)
{
    assert_string_equal(output_of("landskip --list | cut -d' ' -f1 | xargs"),
                        "landscape sky fern tree island snow world\n");
    assert_contains(output_of("landskip island --list"), "\nlevel ");
    assert_contains(output_of("landskip island --list"), "\npreset=classic ");
}

TEST(help_fits_the_screen_and_hides_raw)
{
    assert_null(strstr(output_of("landskip --help"), "--raw"));
    assert_in_range(strtol(output_of("landskip --help | wc -L"), NULL, 10), 40, 80);
    assert_memory_equal(output_of("landskip --version"), "landskip 1.", 11);
}

TEST(without_a_terminal_it_prints_seed_1_at_80_by_24)
{
    output_of("landskip > a; landskip seed=1 --print --cells 80x24 | cmp - a; [ $(wc -l < a) = 24 "
              "]; ! landskip seed=0 --print | cmp -s - a");
    assert_null(strchr(output_of("TERM=dumb landskip"), '\033'));
    assert_contains(output_of("env -u TERM landskip"), "48;5;");
    assert_contains(output_of("COLORTERM=24bit landskip"), "48;2;");
}

TEST(a_closed_pipe_ends_it_quietly)
{
    const struct outcome_of_command outcome =
        shell("landskip --print --cells 300x200 | head -n 1 | wc -l");
    assert_string_equal(outcome.out, "1\n");
    assert_string_equal(outcome.err, "");
}

TEST(the_horizon_dump_has_a_blank_line_between_lines)
{
    assert_string_equal(
        output_of("landskip mountains=2 ridges=1 delta=1000 dh=0 --dump horizon | awk 'NF == 0 { "
                  "print n; n = 0 } NF == 2 { n++ } END { print n }'"),
        "3\n3\n3\n");
}

/* Sanitizers reserve terabytes of addresses, so they cannot run under a limit. */
TEST(a_limit_on_memory_gets_a_message_and_big_pictures_stay_within_one)
{
    if (shell("ulimit -v 250000; landskip --version").status != 0)
        skip();
    assert_refused("ulimit -v 250000; landskip island level=11 -o a.ppm", 1, "memory");
    assert_refused("ulimit -v 400000; landskip island level=11 -o a.ppm", 1, "memory"); /* pooled */
    assert_refused("ulimit -v 250000; landskip tree preset=classic iterations=30 -o a.ppm", 2,
                   "limit");
    assert_string_equal(output_of("ulimit -v 250000; landskip sky --threads 2 --size 16384x2048 "
                                  "--raw ppm | tail -c 100663296 | wc -c"),
                        "100663296\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_wrong_argument_is_named_with_its_remedy_and_writes_nothing),
        RUN(a_parameter_that_sets_others_comes_first_wherever_it_stands),
        RUN(lists_have_one_name_at_the_start_of_each_line),
        RUN(help_fits_the_screen_and_hides_raw),
        RUN(without_a_terminal_it_prints_seed_1_at_80_by_24),
        RUN(a_closed_pipe_ends_it_quietly),
        RUN(the_horizon_dump_has_a_blank_line_between_lines),
        RUN(a_limit_on_memory_gets_a_message_and_big_pictures_stay_within_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
