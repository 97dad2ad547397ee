#include "support/terminal.h"

#include "tui/flight.h"

enum { FRAMES_A_SECOND = 30 };

/* A key that is held repeats at each frame, after half a second. */
TEST(a_held_key_gives_a_steady_speed_that_goes_with_the_altitude)
{
    double distances[2];
    for (int high = 0; high < 2; high++) {
        struct flight flight = {0};
        struct viewpoint at = {.altitude = high ? 1000 : 100, .yaw = 90};
        double stride = 0;
        for (int frame = 0; frame < 3 * FRAMES_A_SECOND; frame++) {
            const double now = 100 + (double)frame / FRAMES_A_SECOND;
            const double before = at.x;
            if (frame == 0 || frame >= FRAMES_A_SECOND / 2)
                flight_push(&flight, FLIGHT_THRUST, 1, now);
            flight_advance(&flight, &at, now + 1e-3);
            assert_true(at.x - before >= stride * 0.999);
            stride = at.x - before;
        }
        distances[high] = at.x;
        assert_near(at.y, 0, 1e-6);
        for (int frame = 0; frame < 4; frame++)
            flight_advance(&flight, &at, 103.3 + 0.3 * frame);
        assert_false(flight_is_moving(&flight));
    }
    assert_near(distances[1] / distances[0], 10, 0.5);
}

TEST(a_tap_goes_as_far_however_late_the_next_picture_is)
{
    double yaws[2];
    for (int late = 0; late < 2; late++) {
        struct flight flight = {0};
        struct viewpoint at = {.altitude = 3};
        flight_push(&flight, FLIGHT_TURN, 1, 10);
        flight_push(&flight, FLIGHT_CLIMB, -1, 10);
        for (int frame = 0; flight_is_moving(&flight); frame++)
            flight_advance(&flight, &at, 10 + 5 * late + 0.03 * frame);
        yaws[late] = at.yaw;
        assert_true(at.altitude >= VIEWPOINT_LOWEST && at.altitude < 3);
    }
    assert_near(yaws[0], 12, 4);
    assert_near(yaws[1], yaws[0], 0.2);
}

/* From the command that the explorer prints as it ends. */
static double parameter_left(const char *name)
{
    const char *command = strstr(buffer_text(&terminal.received), "landskip world ");
    const char *found = command ? strstr(command, name) : NULL;
    return found ? strtod(found + strlen(name), NULL) : NAN;
}

static void quit(void)
{
    terminal_settle();
    buffer_clear(&terminal.received);
    terminal.shown = 0;
    terminal_type("q");
    assert_int_equal(terminal_wait_for_exit(), 0);
}

TEST(the_keys_move_the_cameras_parameters)
{
    terminal_explore("world seed=1 grid=256 view=map x=0 y=0 yaw=0 pitch=0 altitude=100");
    terminal_type("w");
    terminal_settle();
    terminal_type("d.W");
    quit();
    assert_true(parameter_left(" y=") > 10 && parameter_left(" yaw=") > 5);
    assert_true(parameter_left(" altitude=") > 110 && parameter_left(" pitch=") > 3);
}

TEST(a_click_on_the_map_goes_there)
{
    terminal_explore("world seed=1 grid=256 view=map");
    terminal_type("\t");
    terminal_settle();
    terminal_click(0, 50, 6);
    quit();
    assert_near(parameter_left(" x="), 7000, 1500);
    assert_near(parameter_left(" y="), 7000, 1500);
    assert_true(isnan(parameter_left(" view=")));
}

/* With the left button, in the terminal's own numbers, which count from 1. */
#define DRAG(from, to) "\033[<0;" from "M\033[<32;" to "M\033[<0;" to "m"

/* The picture is 51 by 23 cells, so this is from its middle to 10 columns right and 5 rows down. */
TEST(a_drag_keeps_the_land_under_the_pointer)
{
    terminal_explore("world seed=1 grid=256 x=0 y=0 yaw=0 pitch=0 altitude=500");
    terminal_settle();
    terminal_type(DRAG("26;12", "36;17"));
    quit();
    const double angle = atan(2 * VIEWPOINT_LENS * 5 / 23) / radians(1);
    assert_near(parameter_left(" yaw="), -angle, 0.01);
    assert_near(parameter_left(" pitch="), angle, 0.01);
    assert_true(parameter_left(" x=") == 0 && parameter_left(" altitude=") == 500);
}

TEST(a_drag_on_the_map_turns_to_the_pointer_and_goes_nowhere)
{
    terminal_explore("world seed=1 grid=256 view=map x=0 y=0 yaw=0 pitch=0 altitude=500");
    terminal_settle();
    terminal_type(DRAG("20;5", "36;17"));
    quit();
    assert_near(parameter_left(" yaw="), 135, 0.5);
    assert_true(parameter_left(" x=") == 0 && parameter_left(" y=") == 0);
    assert_contains(buffer_text(&terminal.received), " view=map");
}

TEST(a_new_seed_finds_its_own_view)
{
    terminal_explore("world seed=1 grid=256 view=map x=5");
    terminal_type("N");
    quit();
    assert_true(parameter_left(" seed=") != 1 && isnan(parameter_left(" x=")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_held_key_gives_a_steady_speed_that_goes_with_the_altitude),
        RUN(a_tap_goes_as_far_however_late_the_next_picture_is),
        RUN(the_keys_move_the_cameras_parameters),
        RUN(a_click_on_the_map_goes_there),
        RUN(a_drag_keeps_the_land_under_the_pointer),
        RUN(a_drag_on_the_map_turns_to_the_pointer_and_goes_nowhere),
        RUN(a_new_seed_finds_its_own_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
