/* The menu that explains itself, and the editors, with keys in and screens out. */
#include "support/terminal.h"

#define DOT "\xE2\x80\xA2"
#define EDGE "\xE2\x94\x82"
#define PASTE(text) "\033[200~" text "\033[201~"

enum { PICTURE_COLUMNS = 51, BESIDE_RULES = 36 };

TEST(every_scene_has_its_name_on_the_screen_and_takes_a_click)
{
    terminal_explore("seed=1");
    for (int i = 0; scenes[i]; i++) {
        char tab[32];
        snprintf(tab, sizeof tab, "%d %s", i + 1, scenes[i]->name);
        terminal_expect(tab);
    }
    terminal_click_on("2 sky");
    terminal_expect("sky default seed 1");
    terminal_click_on("v gallery");
    terminal_click_on("3 seeds");
    terminal_expect("seed 12");
    terminal_click_on("Esc goes back");
    terminal_click_on("? help");
    terminal_click_on("End the terminal");
    terminal_expect("Colours:");
    terminal_click_on("Esc closes");
    terminal_click_on("q quit");
    assert_int_equal(terminal_wait_for_exit(), 0);
}

TEST(a_list_previews_its_choices_and_esc_leaves_no_trace)
{
    terminal_explore("seed=1 clouds=0.1");
    terminal_settle();
    const uint64_t before = terminal_picture(PICTURE_COLUMNS);
    terminal_type("\r" DOWN DOWN);
    terminal_expect("Mist under a pink sky");
    terminal_wait_for(terminal_picture(PICTURE_COLUMNS) != before);
    terminal_escape_from("Mist under");
    terminal_wait_for(terminal_picture(PICTURE_COLUMNS) == before);
    terminal_type("\r\ru");
    terminal_expect("nothing to undo");
    assert_string_equal(output_of("ls -A"), "");
}

TEST(a_list_takes_a_typed_name_and_refuses_a_wrong_one)
{
    terminal_explore("seed=1");
    terminal_type("\rqqq\r");
    terminal_expect("unknown preset");
    terminal_type("\025moonl\rjjj\rink\r");
    assert_string_equal(terminal_quit(), "landskip landscape preset=night seed=1 palette=ink\r\n");
}

TEST(slash_finds_a_parameter_by_its_help_and_an_action_by_its_name)
{
    terminal_explore("seed=1");
    terminal_type("/thickly valleys\rl/undo\r");
    terminal_expect("undid mist 0.5 to 0.55");
    terminal_type("/snwln\rh/zzzz");
    terminal_escape_from("nothing in this scene matches");
    assert_string_equal(terminal_quit(), "landskip landscape seed=1 snowline=140\r\n");
}

TEST(a_changed_value_is_marked_and_one_key_resets_it)
{
    terminal_explore("preset=dawn seed=9 clouds=0.9 haze=2");
    terminal_expect(DOT "clouds 0.9");
    terminal_expect(DOT "haze 2");
    assert_null(strstr(terminal_screen(), DOT "palette"));
    assert_null(strstr(terminal_screen(), DOT "seed"));
    terminal_type("jjjjj" DELETE);
    terminal_expect("reset clouds 0.9 to 0.35");
    terminal_expect_none(DOT "clouds");
    assert_string_equal(terminal_quit(), "landskip landscape preset=dawn seed=9 haze=2\r\n");
}

TEST(a_run_of_changes_is_one_undo_that_says_what_it_undid)
{
    terminal_explore("seed=1");
    terminal_type("jjjjlll");
    terminal_settle();
    terminal_type("ljhhu");
    terminal_expect("undid clouds 0.45 to 0.35");
    terminal_type("u");
    terminal_expect("undid sun_height 8 to 12");
    terminal_type("U");
    terminal_expect("redid sun_height 8 to 12");
}

TEST(a_click_that_replaces_changed_values_says_how_to_get_them_back)
{
    terminal_explore("seed=1 clouds=0.9 haze=2");
    terminal_click(0, 20, 10);
    terminal_expect("preset classic replaced 2 changed values; u brings them back");
    terminal_type("u");
    assert_string_equal(terminal_quit(), "landskip landscape seed=1 clouds=0.9 haze=2\r\n");
}

TEST(the_status_line_and_the_help_start_with_the_keys_of_the_scene)
{
    terminal_explore("snow grid=64 trees=0 time=0 seed=12345");
    terminal_expect("wasd roll t stamp b new ball");
    terminal_type("?");
    terminal_expect("w a s d roll the ball");
    assert_null(strstr(terminal_screen(), "Colours:"));
    terminal_type("x2?");
    terminal_expect("sky: ");
    assert_null(strstr(terminal_screen(), "ball"));
}

TEST(t_lifts_the_object_and_presses_it_down_elsewhere)
{
    terminal_explore("snow grid=96 trees=0 time=0 path= object=box seed=1");
    terminal_type("tdt");
    const char *command = terminal_quit();
    assert_contains(command, ":lift ");
    assert_contains(strstr(command, ":lift "), ":0 ");
    assert_contains(strstr(command, ":0 "), ":press ");
}

TEST(rules_stand_one_a_line_and_a_mistake_is_shown_in_place)
{
    terminal_explore("tree preset=classic axiom=X 'rules=X:F[+X]F[-X]; F:FF' seed=1");
    terminal_type("E");
    terminal_expect("1 X:F[+X]F[-X]");
    terminal_expect("2 F:FF");
    terminal_expect("[ ] a branch");
    terminal_settle();
    const uint64_t first = terminal_picture(BESIDE_RULES);
    terminal_type("+F");
    terminal_wait_for(terminal_picture(BESIDE_RULES) != first);
    terminal_settle();
    const uint64_t second = terminal_picture(BESIDE_RULES);

    terminal_type("]F");
    terminal_expect("line 2: this ']'");
    const VTermScreenCell fault = terminal_cell(BESIDE_RULES + 4 + (int)strlen("F:FF+F"), 5);
    assert_true(fault.chars[0] == ']' && fault.bg.rgb.red > 2 * fault.bg.rgb.blue);
    terminal_settle();
    assert_true(terminal_picture(BESIDE_RULES) == second);
    terminal_type("\r" DELETE "\r");
    assert_contains(terminal_quit(), "F:FF+FF'");
}

/* A row has 38 columns. */
TEST(a_long_rule_wraps_between_modules_and_a_long_module_between_terms)
{
    terminal_explore("tree preset=classic iterations=1 axiom=X 'rules="
                     "define trunk = 2.5, limbs = 9, bough = 2.1;"
                     "X -> F(trunk)&(limbs)F(bough)[+(trunk*limbs)F]"
                     "F(bough*rand(0.9,1.03)*(0.85+0.15*trunk/limbs))'");
    terminal_type("E");
    terminal_expect(" 1 define trunk = 2.5, limbs = 9, " EDGE);
    terminal_expect(EDGE " bough = 2.1 " EDGE);
    terminal_expect(" 2 X -> F(trunk)&(limbs)F(bough) " EDGE);
    terminal_expect(EDGE " [+(trunk*limbs)F] " EDGE);
    terminal_expect(EDGE " F(bough*rand(0.9,1.03) " EDGE);
    terminal_expect(EDGE " *(0.85+0.15*trunk/limbs)) " EDGE);
}

TEST(a_pasted_system_fills_every_field_and_esc_leaves_it_one_redo_away)
{
    terminal_explore("tree preset=classic seed=9");
    terminal_type("E" PASTE("axiom: A\rangle: 60\riterations: 3\rA -> F[+A]B\rB -> F[-A]\r"));
    terminal_expect("axiom A");
    terminal_expect("angle 60 iterations 3");
    terminal_type("\025");
    terminal_expect_none("2 B");
    terminal_type("\031");
    terminal_escape_from("2 B");
    terminal_expect("U brings back what you wrote");
    terminal_type("U");
    terminal_expect("axiom F to A, rules");
    terminal_expect("seed 9");
    terminal_type("u");
    assert_string_equal(terminal_quit(), "landskip tree preset=classic seed=9\r\n");
}

TEST(a_paste_may_be_in_any_dialect_and_an_idle_rule_is_mentioned)
{
    terminal_explore("tree preset=classic seed=1");
    terminal_type("E" PASTE("Koch {\r Angle 6\r Axiom F--F\r F=F+F--F+F\r}\r"));
    terminal_expect("axiom F--F");
    terminal_expect("angle 60");
    terminal_type(PASTE("start : FX\rrules : (X → F+X), (y ⇒ F)\rangle : 31°\r"));
    terminal_expect("angle 31");
    terminal_expect("2 y -> F");
    terminal_expect("'y' is never used");
    terminal_escape_from("2 y -> F");
    terminal_quit();
}

TEST(a_value_may_be_pasted_with_its_line_break)
{
    terminal_explore("snow preset=classic seed=1");
    terminal_type("/seed\r\r" PASTE("42\r") "\r/path\r\r\025" PASTE("0:90\r1:stop\r") "\r");
    const char *command = terminal_quit();
    assert_contains(command, "seed=42 ");
    assert_contains(command, "path='0:90 1:stop'");
}

static int golden_cells(void)
{
    int count = 0;
    for (int i = 0; i < PICTURE_COLUMNS * 23; i++) {
        const VTermColor color = terminal_cell(i % PICTURE_COLUMNS, i / PICTURE_COLUMNS).bg;
        count += color.rgb.red > 150 && color.rgb.red > color.rgb.green;
    }
    return count;
}

TEST(the_part_that_the_chosen_map_makes_lights_up)
{
    terminal_explore("fern seed=1");
    terminal_settle();
    assert_int_equal(golden_cells(), 0);
    terminal_type("EE");
    terminal_wait_for(golden_cells() > 0);
    terminal_settle();
    const int leaflet = golden_cells();
    terminal_type("/a4\r");
    terminal_wait_for(golden_cells() > 3 * leaflet);
    terminal_type("\033[F");
    terminal_expect("Export");
    terminal_wait_for(golden_cells() == 0);
    assert_string_equal(terminal_quit(), "landskip fern seed=1\r\n");
}

TEST(the_way_out_mentions_resume_only_if_there_is_work_to_resume)
{
    terminal_explore("sky seed=1");
    terminal_quit();
    assert_int_equal(terminal_count("--resume"), 0);
    terminal_explore("sky seed=1");
    terminal_type("jl");
    assert_string_equal(terminal_quit(), "landskip sky seed=2\r\n");
    assert_int_equal(terminal_count("--resume"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_scene_has_its_name_on_the_screen_and_takes_a_click),
        RUN(a_list_previews_its_choices_and_esc_leaves_no_trace),
        RUN(a_list_takes_a_typed_name_and_refuses_a_wrong_one),
        RUN(slash_finds_a_parameter_by_its_help_and_an_action_by_its_name),
        RUN(a_changed_value_is_marked_and_one_key_resets_it),
        RUN(a_run_of_changes_is_one_undo_that_says_what_it_undid),
        RUN(a_click_that_replaces_changed_values_says_how_to_get_them_back),
        RUN(the_status_line_and_the_help_start_with_the_keys_of_the_scene),
        RUN(t_lifts_the_object_and_presses_it_down_elsewhere),
        RUN(rules_stand_one_a_line_and_a_mistake_is_shown_in_place),
        RUN(a_long_rule_wraps_between_modules_and_a_long_module_between_terms),
        RUN(a_pasted_system_fills_every_field_and_esc_leaves_it_one_redo_away),
        RUN(a_paste_may_be_in_any_dialect_and_an_idle_rule_is_mentioned),
        RUN(a_value_may_be_pasted_with_its_line_break),
        RUN(the_part_that_the_chosen_map_makes_lights_up),
        RUN(the_way_out_mentions_resume_only_if_there_is_work_to_resume),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
