/* The real program, used through a terminal. */
#include "support/terminal.h"

enum { PICTURE_COLUMNS = 51, LEFT_BUTTON = 0, RIGHT_BUTTON = 2, WHEEL_UP = 64 };

TEST(an_arrow_changes_the_value_and_the_picture_and_undo_brings_them_back)
{
    terminal_explore("seed=1");
    terminal_settle();
    const uint64_t first = terminal_picture(PICTURE_COLUMNS);
    terminal_type(DOWN DOWN DOWN DOWN RIGHT "\033[1;2C");
    terminal_expect("sun_height 14");
    terminal_expect("Degrees above the horizon");
    terminal_wait_for(terminal_picture(PICTURE_COLUMNS) != first);
    terminal_type("u");
    terminal_wait_for(terminal_picture(PICTURE_COLUMNS) == first);
    terminal_type("U");
    assert_string_equal(terminal_quit(), "landskip landscape seed=1 sun_height=14\r\n");
}

TEST(without_a_seed_it_picks_one_and_shows_it)
{
    terminal_explore("sky");
    terminal_expect("sky default seed ");
    const long seed = strtol(strstr(terminal_screen(), "default seed ") + 13, NULL, 10);
    terminal_type("Nu");
    assert_int_equal(strtol(strstr(terminal_quit(), "seed=") + 5, NULL, 10), seed);
}

TEST(each_scene_keeps_its_settings_and_reset_drops_them)
{
    terminal_explore("sky seed=4 clouds=0.1");
    terminal_type("3pp");
    terminal_expect("preset barnsley");
    terminal_type("2");
    terminal_expect("clouds 0.1");
    terminal_type("r3");
    terminal_expect("preset barnsley");
    terminal_type("2");
    assert_string_equal(terminal_quit(), "landskip sky seed=4\r\n");
}

TEST(a_typed_mistake_is_pointed_at_and_can_be_mended)
{
    terminal_explore("tree preset=classic seed=1");
    terminal_type("jjjj\r\025F:F]F$\r");
    terminal_expect("line 1: ");
    terminal_type("\033[3~\001\033[200~X:F\r\033[201~\r");
    assert_string_equal(terminal_quit(),
                        "landskip tree preset=classic seed=1 rules='X:F;F:FF$'\r\n");
}

TEST(clicks_swap_the_ferns_and_change_the_green)
{
    terminal_explore("fern seed=1");
    terminal_click(LEFT_BUTTON, 20, 10);
    terminal_expect("fern barnsley");
    terminal_click(LEFT_BUTTON, 20, 10);
    terminal_click(RIGHT_BUTTON, 20, 10);
    terminal_click(RIGHT_BUTTON, 20, 10);
    assert_string_equal(terminal_quit(), "landskip fern seed=1 shade=2\r\n");
}

TEST(the_mouse_sets_sliders_and_drags_the_view)
{
    terminal_explore("seed=1");
    terminal_click(LEFT_BUTTON, 78, 10);
    terminal_expect("clouds 1");
    terminal_type("\033[<0;30;10M\033[<32;20;10M\033[<0;20;10m");
    const char *command = terminal_quit();
    assert_null(strstr(command, "preset"));
    assert_near(strtod(strstr(command, " x=") + 3, NULL), 500 + 10 * 840.0 / PICTURE_COLUMNS, 1);
}

TEST(the_wheel_zooms_toward_the_pointer)
{
    terminal_explore("seed=1");
    terminal_click(WHEEL_UP, 0, 11);
    const char *command = terminal_quit();
    assert_contains(command, " zoom=1.25");
    assert_near(strtod(strstr(command, " x=") + 3, NULL),
                500 - (1 - 1 / 1.25) * 25 * 840 / PICTURE_COLUMNS, 1);
}

TEST(keys_orbit_the_island_and_change_its_level)
{
    terminal_explore("island preset=classic seed=1");
    terminal_type("dd-x");
    terminal_expect("triangles 6144");
    assert_string_equal(terminal_quit(),
                        "landskip island preset=classic seed=1 level=5 zoom=0.8 yaw=12\r\n");
}

TEST(keys_do_not_wait_for_a_big_level)
{
    terminal_explore("island level=1 seed=1");
    terminal_type("++++++++++");
    terminal_expect("working");
    terminal_type(DOWN);
    terminal_expect("The same seed");
    assert_contains(terminal_quit(), "level=11");
}

TEST(plus_stops_at_the_most_that_fits_and_says_so)
{
    terminal_explore("tree preset=classic iterations=11 seed=1");
    terminal_type("++++");
    terminal_expect("the most that fits is");
    terminal_expect("iterations 12");
}

TEST(far_too_much_goes_straight_to_the_most_that_fits)
{
    terminal_explore("tree preset=classic iterations=3 seed=1");
    terminal_type("jjjjj");
    terminal_expect("How many times");
    terminal_type("\r30\r");
    terminal_expect("iterations=30 is too much; the most that fits is 12");
    terminal_expect("iterations 12");
    assert_int_equal(terminal_count("fits"), 1);
}

TEST(the_last_chance_of_a_fern_is_the_remainder_and_cannot_be_edited)
{
    terminal_explore("fern seed=1 p1=0.1 p2=0.2 p3=0.3 p4=0.1");
    terminal_type("\033[Fk");
    terminal_expect("p4 0.4 rest");
    terminal_type("l\r");
    terminal_expect("p4 is what the others leave");
    assert_contains(terminal_quit(), "p3=0.3");
}

TEST(opening_a_file_again_shows_what_it_now_holds)
{
    output_of("cp $SOURCE/doc/samples/hexagon.obj a.obj");
    terminal_explore("a.obj");
    terminal_settle();
    const uint64_t first = terminal_picture(PICTURE_COLUMNS);
    output_of("cp $SOURCE/doc/samples/atoll.obj a.obj");
    terminal_type("oa.obj\r");
    terminal_expect("opened");
    terminal_settle();
    const uint64_t second = terminal_picture(PICTURE_COLUMNS);
    assert_true(second != first);
    terminal_explore("a.obj");
    terminal_wait_for(terminal_picture(PICTURE_COLUMNS) == second);
}

TEST(space_plays_and_steering_is_recorded)
{
    terminal_explore("snow seed=1 grid=128");
    terminal_type(" ");
    terminal_wait_for(strstr(terminal_screen(), "time 7.") || strstr(terminal_screen(), "time 8."));
    terminal_type(" ab");
    terminal_settle();
    const char *command = terminal_quit();
    assert_contains(command, ":180 ");
    assert_contains(command, ":new ");
}

TEST(steering_says_when_the_path_is_full)
{
    output_of(
        "landskip snow grid=64 time=1 path=\"$(yes 0:stop | head -n 2142 | xargs)\" -o a.landskip");
    terminal_explore("a.landskip");
    terminal_type("a");
    terminal_expect("the path is full");
    const char *command = terminal_quit();
    assert_contains(command, " time=1 ");
    assert_null(strstr(command, ":180"));
}

TEST(it_follows_the_size_of_the_terminal_and_tab_hides_the_menu)
{
    terminal_explore("sky seed=1");
    terminal_resize(130, 45);
    terminal_wait_for(terminal_cell(98, 0).chars[0] == '1' && terminal_cell(1, 44).chars[0] == 's');
    terminal_type("\t");
    terminal_wait_for(!strstr(terminal_screen(), "sun_height") &&
                      terminal_cell(129, 0).bg.rgb.blue > 80);
}

TEST(an_export_is_the_picture_of_the_command_line)
{
    write_file("sky-3.ppm", "precious");
    terminal_explore("sky seed=3");
    terminal_type("e");
    terminal_expect("sky-3-2.ppm");
    terminal_type(DOWN "64x48\r");
    terminal_expect("/sky-3-2.ppm");
    output_of("landskip sky seed=3 --size 64x48 --raw ppm | cmp - sky-3-2.ppm");

    terminal_type("esky-3.ppm\r");
    terminal_expect("Overwrite");
    terminal_type("n");
    terminal_wait_for(!strstr(terminal_screen(), "Overwrite"));
    assert_string_equal(output_of("cat sky-3.ppm"), "precious");
    terminal_type("\ry");
    terminal_expect("/sky-3.ppm");
    output_of("cmp sky-3.ppm sky-3-2.ppm");
}

TEST(an_export_that_fails_or_is_cancelled_changes_nothing)
{
    terminal_explore("seed=3 --size 30000x30000");
    terminal_type("e~/gone/a.png\r");
    terminal_expect("cannot write");
    terminal_type("\025a\r");
    terminal_expect("%");
    terminal_type("\033");
    terminal_expect("cancelled");
    assert_string_equal(terminal_quit(), "landskip landscape seed=3\r\n");
    assert_string_equal(output_of("ls -A"), "");
}

TEST(the_open_dialog_browses_to_a_library_whose_picker_previews)
{
    output_of("mkdir '\xE6\x9C\xA8 x'; cp $SOURCE/doc/samples/curves.l */");
    terminal_explore("sky");
    terminal_type("o~/");
    terminal_expect("\xE6\x9C\xA8 x/");
    terminal_type(DOWN DOWN "\rcur\t\r");
    terminal_expect("Arrowhead");
    terminal_settle();
    const uint64_t first = terminal_picture(PICTURE_COLUMNS);
    terminal_type("nop");
    terminal_wait_for(!strstr(terminal_screen(), "Arrowhead") &&
                      terminal_picture(PICTURE_COLUMNS) != first);
    terminal_type("\r");
    assert_contains(terminal_quit(), "angle=22.5");
}

TEST(leaving_the_picker_of_entries_changes_neither_undo_nor_reset)
{
    terminal_explore("$SOURCE/doc/samples/curves.l entry=Canopy");
    terminal_type("zf" DOWN);
    terminal_escape_from("Arrowhead");
    terminal_type("u");
    terminal_expect("undid zoom");
    terminal_type("Ur");
    assert_null(strstr(terminal_quit(), "zoom="));
}

TEST(a_file_that_cannot_be_opened_says_why_and_changes_nothing)
{
    write_file("a.landskip", "format = 9\n");
    terminal_explore("sky seed=1");
    terminal_type("oa.landskip\r");
    terminal_expect("format 9");
    terminal_type("\033");
    terminal_wait_for(!strstr(terminal_screen(), "format 9"));
    assert_string_equal(terminal_quit(), "landskip sky seed=1\r\n");
}

TEST(moving_in_the_menu_sends_little_and_resting_nothing)
{
    terminal_open("landskip seed=1", 120, 40, ANSWERS_ALL);
    terminal_expect("sun_height");
    terminal_settle();
    for (int i = 0; i < 12; i++) {
        const size_t before = terminal.received.length;
        const int frames = terminal_count("\033[5n");
        terminal_type(DOWN);
        terminal_wait_for(terminal_count("\033[5n") > frames);
        assert_in_range(terminal.received.length - before, 1, 1000);
    }
    terminal_settle();
    assert_false(terminal_listen(1000));
}

TEST(resting_takes_no_processor_time)
{
#ifdef __SANITIZE_THREAD__
    skip(); /* which has a thread of its own that wakes ten times a second */
#endif
    terminal_explore("seed=1");
    terminal_type(DOWN);
    terminal_settle();
    const long cpu = terminal_cpu();
    assert_false(terminal_listen(1000));
    assert_int_equal(terminal_cpu(), cpu);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(an_arrow_changes_the_value_and_the_picture_and_undo_brings_them_back),
        RUN(without_a_seed_it_picks_one_and_shows_it),
        RUN(each_scene_keeps_its_settings_and_reset_drops_them),
        RUN(a_typed_mistake_is_pointed_at_and_can_be_mended),
        RUN(clicks_swap_the_ferns_and_change_the_green),
        RUN(the_mouse_sets_sliders_and_drags_the_view),
        RUN(the_wheel_zooms_toward_the_pointer),
        RUN(keys_orbit_the_island_and_change_its_level),
        RUN(keys_do_not_wait_for_a_big_level),
        RUN(plus_stops_at_the_most_that_fits_and_says_so),
        RUN(far_too_much_goes_straight_to_the_most_that_fits),
        RUN(the_last_chance_of_a_fern_is_the_remainder_and_cannot_be_edited),
        RUN(opening_a_file_again_shows_what_it_now_holds),
        RUN(space_plays_and_steering_is_recorded),
        RUN(steering_says_when_the_path_is_full),
        RUN(it_follows_the_size_of_the_terminal_and_tab_hides_the_menu),
        RUN(an_export_is_the_picture_of_the_command_line),
        RUN(an_export_that_fails_or_is_cancelled_changes_nothing),
        RUN(the_open_dialog_browses_to_a_library_whose_picker_previews),
        RUN(leaving_the_picker_of_entries_changes_neither_undo_nor_reset),
        RUN(a_file_that_cannot_be_opened_says_why_and_changes_nothing),
        RUN(moving_in_the_menu_sends_little_and_resting_nothing),
        RUN(resting_takes_no_processor_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
