/* Stopping, continuing and ending, under a real shell. */
#include "support/terminal.h"

#include <signal.h>
#include <unistd.h>

#include "term/tty.h"

static char self[PATH_MAX];

static void type_and_expect(const char *keys, const char *text)
{
    const int before = terminal_count(text);
    terminal_type(keys);
    terminal_wait_for(terminal_count(text) > before);
}

/* The script outlives the program, so that the shell does not hand its own process over. */
static void start(bool wrapped, const char *rest)
{
    write_file("wrapper", "landskip sky seed=1; echo ended $?\n");
    terminal_open_shell(ANSWERS_ALL);
    terminal_type(wrapped ? "sh wrapper" : "landskip sky seed=1");
    terminal_type(rest);
}

TEST(ctrl_z_restores_the_terminal_and_fg_takes_it_again)
{
    for (int wrapped = 0; wrapped < 2; wrapped++) {
        start(wrapped, "\n");
        terminal_expect("sun_height");
        for (int i = 0; i < 6; i++) {
            type_and_expect(i % 2 ? "\032" : " \032", "Stopped");
            terminal_assert_restored();
            type_and_expect("fg\n", "sun_height");
        }
        assert_int_equal(terminal_count("[0n"), 0); /* the tty would have echoed one */
        terminal_type("p");
        terminal_expect("preset classic");
    }
}

TEST(a_stop_that_is_sent_to_the_whole_job_is_survived)
{
    start(true, "\n");
    terminal_expect("sun_height");
    terminal_settle();
    kill(-tcgetpgrp(terminal.master), SIGTSTP);
    terminal_wait_for(terminal_count("Stopped") > 0 && terminal_count("\033[?1049l") > 0);
    type_and_expect("fg\n", "sun_height");
    terminal_type("p");
    terminal_expect("preset classic");
}

TEST(in_the_background_it_stops_and_leaves_the_screen_alone)
{
    for (int wrapped = 0; wrapped < 2; wrapped++) {
        start(wrapped, " &\n");
        terminal_expect("Stopped");
        assert_int_equal(terminal_count("\033"), 0);
        type_and_expect("fg\n", "sun_height");
        type_and_expect("\032", "Stopped");
        const int sequences = terminal_count("\033");
        type_and_expect("bg\n", "Stopped");
        assert_int_equal(terminal_count("\033"), sequences);
        type_and_expect("fg\n", "sun_height");
        type_and_expect("q", "prompt:");
        terminal_assert_restored();
    }
}

TEST(kill_ends_a_job_that_is_stopped)
{
    for (int i = 0; i < 4; i++) {
        start(i & 1, "\n");
        terminal_expect("sun_height");
        const pid_t job = tcgetpgrp(terminal.master);
        type_and_expect("\032", "Stopped");
        if (i & 2)
            type_and_expect("bg\n", "Stopped");
        const int sequences = terminal_count("\033");
        terminal_type("kill %1\n");
        terminal_wait_for(
            shell("grep -qs ') [^Z] [0-9]* %d ' /proc/[0-9]*/stat", (int)job).status != 0);
        assert_int_equal(terminal_count("\033"), sequences);
        terminal_assert_restored();
    }
}

TEST(ctrl_c_prints_the_way_back_and_ends_a_script_too)
{
    start(true, "\n");
    terminal_expect("sun_height");
    type_and_expect("p\003", "prompt:");
    terminal_expect("landskip sky preset=classic seed=1 \n");
    terminal_assert_restored();
    assert_int_equal(terminal_count("ended"), 0);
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

static int overflow(const volatile char *above, int depth)
{
    volatile char room[1024] = {*above};
    return depth == INT_MAX ? 0 : overflow(room, depth + 1) + room[0];
}

TEST(so_does_a_stack_that_overflows)
{
    char command[2 * PATH_MAX];
    snprintf(command, sizeof command, "sh -c 'ulimit -s 1024; exec \"$0\" overflow' '%s'", self);
    terminal_open(command, 80, 24, ANSWERS_ALL);
    assert_int_equal(terminal_wait_for_exit(), 128 + SIGSEGV);
    terminal_assert_restored();
}

/* glibc gives each thread as much stack as the limit, which is here what musl gives. */
TEST(files_open_and_export_on_a_small_stack)
{
#ifdef __SANITIZE_ADDRESS__
    skip(); /* which pads every frame */
#endif
    output_of("cp $SOURCE/doc/samples/atoll.obj .");
    terminal_open("sh -c 'ulimit -s 128; exec landskip sky --size 64x48'", 80, 24, ANSWERS_ALL);
    terminal_expect("sun_height");
    terminal_type("oatoll.obj\r");
    terminal_expect("opened");
    terminal_type("ea.obj\r");
    terminal_expect("wrote");
    terminal_type("q");
    assert_int_equal(terminal_wait_for_exit(), 0);
    output_of("ulimit -s 128; landskip a.obj --size 64x48 -o a.png -o a.stl -o a.r16; "
              "landskip --resume preset=volcano --print");
}

int main(int argc, char **argv)
{
    struct error error;
    if (argc > 1)
        return tty_open(TTY_TO_DRAW, &error) && overflow("", 0);
    if (!realpath(argv[0], self))
        return EXIT_FAILURE;
    const struct CMUnitTest tests[] = {
        RUN(ctrl_z_restores_the_terminal_and_fg_takes_it_again),
        RUN(a_stop_that_is_sent_to_the_whole_job_is_survived),
        RUN(in_the_background_it_stops_and_leaves_the_screen_alone),
        RUN(kill_ends_a_job_that_is_stopped),
        RUN(ctrl_c_prints_the_way_back_and_ends_a_script_too),
        RUN(signals_and_crashes_restore_the_terminal),
        RUN(so_does_a_stack_that_overflows),
        RUN(files_open_and_export_on_a_small_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
