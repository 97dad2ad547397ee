/* What real terminals and links do to a program like this one. */
#include "support/terminal.h"

#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define TRUE_COLOR "48;2;"
#define SOME_BLOCK "\xE2\x96"

/* Runs the explorer until it has shown its help. */
static void look_at(const char *command, enum manner manner)
{
    terminal_open(command, 80, 24, manner);
    terminal_wait_for(terminal_variety(40) > 3);
    terminal_settle();
    terminal_type("?");
    terminal_expect("Colours:");
}

static bool sent_only_ascii(void)
{
    for (size_t i = 0; i < terminal.received.length; i++)
        if (terminal.received.data[i] & 0x80)
            return false;
    return true;
}

TEST(the_test_terminal_joins_a_character_that_arrives_in_two_reads)
{
    terminal_open("sh -c 'stty -echo; printf \"a \\342\\227\"; read go; printf \"\\202b\"'", 80, 24,
                  ANSWERS_NOTHING);
    terminal_wait_for(terminal.received.length == 4);
    terminal_type("\n");
    assert_int_equal(terminal_wait_for_exit(), 0);
    assert_contains(terminal_screen(), "a \u25C2b");
}

TEST(true_colour_is_found_by_asking)
{
    look_at("landskip", ANSWERS_ALL);
    terminal_expect("Colours: true (it said so)");
    assert_true(terminal_count(TRUE_COLOR) > 100);
}

TEST(a_printed_question_is_cleared_and_apples_terminal_is_not_asked)
{
    terminal_open("landskip", 80, 24, ANSWERS_PLAINLY);
    terminal_wait_for(terminal_count("\033[2J") > 0);
    assert_null(strstr(terminal_screen(), "$qm"));
    look_at("env TERM_PROGRAM=Apple_Terminal landskip", ANSWERS_PLAINLY);
    terminal_expect("Colours: 256");
    assert_int_equal(terminal_count("\033P"), 0);
}

TEST(print_asks_without_leaving_a_trace)
{
    terminal_open("sh -c 'echo before; landskip --print --cells 20x5; echo after'", 80, 24,
                  ANSWERS_PLAINLY);
    assert_int_equal(terminal_wait_for_exit(), 0);
    terminal_assert_restored();
    assert_memory_equal(terminal_screen(), "before", 6);
    assert_null(strpbrk(terminal_screen(), "$["));
    terminal_open("landskip --print", 80, 24, ANSWERS_ALL);
    terminal_wait_for_exit();
    assert_true(terminal_count(TRUE_COLOR) > 100);
}

TEST(a_silent_terminal_gets_a_picture_and_a_late_answer_is_no_key)
{
    look_at("landskip seed=1", ANSWERS_NOTHING);
    terminal_expect("Colours: 256");
    terminal_type("\033P1$r0;48:2::11:22:33m\033\\\033[?62;22c");
    terminal_expect("Colours: true");
    terminal_type("?q");
    assert_int_equal(terminal_wait_for_exit(), 0);
    terminal_assert_restored();
    terminal_expect("landskip landscape seed=1 \n");
}

TEST(answers_that_are_owed_do_not_reach_the_shell)
{
    terminal_explore("sky");
    terminal_settle();
    terminal.holding = true;
    terminal_type("j");
    terminal_wait_for(terminal.answers.length > 0);
    terminal_type("q");
    terminal_listen(200);
    assert_int_equal(terminal_count("\033[?1049l"), 0);
    terminal.holding = false;
    assert_int_equal(terminal_wait_for_exit(), 0);
    assert_int_equal(terminal_count("[0n"), 0); /* the tty would have echoed one */
}

TEST(glyphs_suit_the_font_that_the_terminal_is_known_to_have)
{
    look_at("env TERM=putty-256color landskip", ANSWERS_PLAINLY);
    terminal_expect("Glyphs: half");
    assert_int_equal(terminal_count("\xE2\x96\x96") + terminal_count("\xE2\x96\x81"), 0);
    look_at("env TERM=linux landskip", ANSWERS_PLAINLY);
    terminal_expect("Glyphs: caca");
    assert_int_equal(terminal_count("48;5;") + terminal_count(TRUE_COLOR) + terminal_count("\033P"),
                     0);
    look_at("landskip", ANSWERS_ALL);
    assert_int_equal(terminal_count("\xF0\x9F\xAC"), 0);
    terminal_type("?gg");
    terminal_wait_for(terminal_count("\xF0\x9F\xAC") > 0);
}

TEST(glyphs_that_the_locale_cannot_measure_are_not_used)
{
    look_at("env LC_ALL=C landskip --glyphs sextant", ANSWERS_ALL);
    terminal_type("?g");
    terminal_expect("glyphs: caca");
    assert_true(sent_only_ascii());
}

TEST(the_locale_is_found_in_order_and_by_its_name)
{
    look_at("env -u LC_ALL LC_CTYPE=xx_YY.UTF-8 LANG=C landskip", ANSWERS_ALL);
    assert_true(terminal_count(SOME_BLOCK) > 50);
    look_at("env LC_ALL=C LC_CTYPE=C.UTF-8 landskip", ANSWERS_ALL);
    assert_true(sent_only_ascii());
}

TEST(each_kind_of_terminal_gets_its_colours)
{
    look_at("env TERM=never-heard-of-it landskip", ANSWERS_PLAINLY);
    terminal_expect("Terminal: xterm-256color");
    look_at("env TERM=screen landskip", ANSWERS_PLAINLY);
    terminal_expect("Colours: 256");
    assert_int_equal(terminal_count("\033P"), 0);
    look_at("env TERM=screen landskip", ANSWERS_ALL); /* it says that it is tmux */
    terminal_expect("Colours: true");
    look_at("env TERM=vt100 landskip", ANSWERS_PLAINLY);
    assert_true(sent_only_ascii() && terminal_count("48;") + terminal_count("40m") == 0);
    look_at("env NO_COLOR=1 landskip", ANSWERS_ALL);
    assert_int_equal(terminal_count(TRUE_COLOR) + terminal_count("48;5;"), 0);
    look_at("env NO_COLOR=1 landskip --colors true", ANSWERS_ALL);
    assert_true(terminal_count(TRUE_COLOR) > 100);
}

TEST(what_cannot_work_on_a_terminal_is_refused)
{
    terminal_open("env TERM=dumb landskip", 200, 24, ANSWERS_NOTHING);
    assert_int_equal(terminal_wait_for_exit(), 1);
    terminal_expect("--print");
    terminal_open("landskip --raw ppm", 200, 24, ANSWERS_NOTHING);
    assert_int_equal(terminal_wait_for_exit(), 2);
    terminal_expect("binary");
}

TEST(a_long_export_shows_its_progress)
{
    terminal_open("landskip --size 30000x30000 -o big.ppm", 80, 24, ANSWERS_NOTHING);
    terminal_expect("big.ppm ");
    terminal_expect("%");
    terminal_type("\003");
    assert_int_equal(terminal_wait_for_exit(), 128 + SIGINT);
    assert_string_equal(output_of("ls -A"), "");
}

TEST(any_size_works_and_it_recovers)
{
    static const char *const dialogs[] = {"?", "e", "o", "\r"};
    static const int sizes[][2] = {{1, 1}, {2, 3}, {200, 1}, {3, 60}, {50, 4}, {12, 9}};
    terminal_open("landskip sky", 1, 1, ANSWERS_ALL);
    terminal_wait_for(terminal_count("\033[?2026l") > 0);
    for (int i = 0; i < LENGTH(sizes); i++) {
        terminal_resize(sizes[i][0], sizes[i][1]);
        terminal_type(dialogs[i % LENGTH(dialogs)]);
        terminal_settle();
        terminal_type("\033");
        terminal_settle();
    }
    terminal_resize(80, 24);
    terminal_expect("sun_height");
    terminal_wait_for(terminal_variety(40) > 20);
}

TEST(ctrl_z_restores_the_terminal_and_fg_takes_it_again)
{
    terminal_open("env PS1=ready bash --norc --noediting -i", 80, 24, ANSWERS_ALL);
    terminal_expect("ready");
    terminal_type("landskip sky seed=1\n");
    terminal_expect("sun_height");
    terminal_type("\032");
    terminal_expect("Stopped");
    terminal_assert_restored();
    terminal_type("fg\n");
    terminal_expect("sun_height");
    terminal_type("p");
    terminal_expect("preset classic");
}

TEST(signals_and_crashes_restore_the_terminal)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGSEGV, SIGABRT};
    for (int i = 0; i < LENGTH(signals); i++) {
        terminal_explore("sky");
        terminal_settle();
        kill(terminal.child, signals[i]);
        assert_int_equal(terminal_wait_for_exit(), 128 + signals[i]);
        terminal_assert_restored();
    }
}

TEST(it_exits_when_the_link_drops_even_if_hangups_are_ignored)
{
    terminal_open("env --ignore-signal=HUP landskip sky", 80, 24, ANSWERS_ALL);
    terminal_expect("sun_height");
    terminal_type(" ");
    close(terminal.master);
    terminal.master = -1;
    terminal.holding = true;
    assert_int_equal(terminal_wait_for_exit(), 0);
}

TEST(frames_wait_for_answers)
{
    terminal_explore("seed=1");
    terminal_settle();
    terminal.holding = true;
    terminal_type(" ");
    terminal_wait_for(!terminal_listen(700) && terminal.answers.length > 0);
    assert_in_range(terminal.answers.length / strlen("\033[0n"), 1, 40);
    terminal.holding = false;
    terminal_type("\003");
    assert_int_equal(terminal_wait_for_exit(), 128 + SIGINT);
}

TEST(escape_quits_but_a_split_arrow_does_not)
{
    terminal_open("env ESCDELAY=60000 landskip sky seed=1", 80, 24, ANSWERS_ALL);
    terminal_expect("sun_height");
    terminal_settle();
    terminal_type("\033");
    terminal_settle();
    terminal_type("[");
    terminal_settle();
    terminal_type("C");
    terminal_expect("preset classic");
    terminal_explore("sky");
    terminal_type("\033");
    assert_int_equal(terminal_wait_for_exit(), 0);
}

TEST(every_cell_has_both_its_colours_and_none_is_of_the_theme)
{
    look_at("landskip", ANSWERS_PLAINLY);
    terminal_type("?");
    terminal_settle();
    assert_int_equal(terminal_count("\033]"), 0);
    for (int i = 0; i < 80 * 24; i++) {
        const VTermScreenCell cell = terminal_cell(i % 80, i / 80);
        assert_true(VTERM_COLOR_IS_INDEXED(&cell.bg) && !VTERM_COLOR_IS_DEFAULT_BG(&cell.bg) &&
                    cell.bg.indexed.idx >= 16);
        assert_true(cell.chars[0] == ' ' ||
                    (VTERM_COLOR_IS_INDEXED(&cell.fg) && cell.fg.indexed.idx >= 16));
    }
}

TEST(everything_is_drawn_inside_synchronised_frames)
{
    look_at("landskip", ANSWERS_ALL);
    terminal_settle();
    const char *at = strstr(terminal.received.data, "\033[2J") + strlen("\033[2J");
    for (; *at; at = strstr(at, "\033[?2026l\033[5n") + strlen("\033[?2026l\033[5n"))
        assert_memory_equal(at, "\033[?2026h", 8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(the_test_terminal_joins_a_character_that_arrives_in_two_reads),
        RUN(true_colour_is_found_by_asking),
        RUN(a_printed_question_is_cleared_and_apples_terminal_is_not_asked),
        RUN(print_asks_without_leaving_a_trace),
        RUN(a_silent_terminal_gets_a_picture_and_a_late_answer_is_no_key),
        RUN(answers_that_are_owed_do_not_reach_the_shell),
        RUN(glyphs_suit_the_font_that_the_terminal_is_known_to_have),
        RUN(glyphs_that_the_locale_cannot_measure_are_not_used),
        RUN(the_locale_is_found_in_order_and_by_its_name),
        RUN(each_kind_of_terminal_gets_its_colours),
        RUN(what_cannot_work_on_a_terminal_is_refused),
        RUN(a_long_export_shows_its_progress),
        RUN(any_size_works_and_it_recovers),
        RUN(ctrl_z_restores_the_terminal_and_fg_takes_it_again),
        RUN(signals_and_crashes_restore_the_terminal),
        RUN(it_exits_when_the_link_drops_even_if_hangups_are_ignored),
        RUN(frames_wait_for_answers),
        RUN(escape_quits_but_a_split_arrow_does_not),
        RUN(every_cell_has_both_its_colours_and_none_is_of_the_theme),
        RUN(everything_is_drawn_inside_synchronised_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
