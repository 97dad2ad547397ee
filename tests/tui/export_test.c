/* The export dialog, with keys in and screens and files out. */
#include "support/terminal.h"

#include "app/export.h"

/* The text that was last offered to the clipboard. */
static const char *clipboard(void)
{
    static const char request[] = "\033]52;c;";
    terminal_expect("clipboard");
    const char *text = strstr(terminal.received.data, request);
    assert_non_null(text);
    text += strlen(request);
    return output_of("printf %%s '%.*s' | base64 -d", (int)strcspn(text, "\a"), text);
}

/* What a command prints must be on the screen. */
static void expect_output_of(const char *command)
{
    char text[128];
    snprintf(text, sizeof text, "%s", output_of("%s", command));
    terminal_expect(text);
}

TEST(all_formats_are_shown_at_once_and_take_a_click)
{
    terminal_explore("island preset=classic level=2 seed=1");
    terminal_type("e");
    for (const struct format *format = formats; format->name; format++) {
        char button[32];
        snprintf(button, sizeof button, " %s ", format->name);
        if (format_suits(format, scene_find("island", NULL)))
            terminal_expect(button);
    }
    terminal_click_on("txt");
    terminal_click_on("80x24");
    terminal_click_on("Enter writes");
    terminal_expect("/island-1.txt (");
    assert_string_equal(output_of("wc -l < island-1.txt"), "24\n");
}

/* The row of the corner that is drawn with some character. */
static int row_of(uint32_t corner)
{
    for (int i = 0; i < 38 * 23; i++)
        if (terminal_cell(i % 38, i / 38).chars[0] == corner)
            return i / 38;
    return -1;
}

TEST(sizes_have_names_and_the_frame_takes_their_shape)
{
    terminal_explore("sky seed=1");
    terminal_type("e" DOWN RIGHT);
    terminal_expect("HD 4K phone this window");
    terminal_expect("3840x2160 pixels");
    terminal_wait_for(row_of(0x2514) - row_of(0x250C) - 1 == 10); /* 36 columns at 16:9 */
    terminal_type(RIGHT);
    terminal_expect("1170x2532 pixels");
    terminal_wait_for(row_of(0x2514) - row_of(0x250C) - 1 == 21);
    terminal_type("hd\031");
    assert_string_equal(clipboard(), "landskip sky seed=1 --size 1920x1080 -o sky-1.ppm");
}

TEST(the_command_for_art_names_the_explorers_glyphs_and_colours)
{
    terminal_explore("sky seed=1 --glyphs half --colors 256");
    terminal_type("ea.ans\031");
    char command[128];
    snprintf(command, sizeof command, "%s", clipboard());
    terminal_type("\r");
    terminal_expect("wrote");
    output_of("mv a.ans first.ans && %s && cmp a.ans first.ans", command);
}

TEST(a_mesh_is_weighed_first_and_every_file_is_named_after)
{
    output_of("landskip island preset=classic level=3 seed=1 -o ply.ply");
    terminal_explore("island preset=classic level=3 seed=1");
    terminal_type("ea.ply");
    expect_output_of("printf '%d triangles, about %.1f kB' $(grep -a 'element face' ply.ply | cut "
                     "-d' ' -f3) $(stat -c %se-3 ply.ply)");
    assert_string_equal(output_of("ls"), "ply.ply\n");
    terminal_type("\025a.obj\r");
    terminal_expect("wrote");
    expect_output_of("printf '/a.obj (%.1f kB),' $(stat -c %se-3 a.obj)");
    expect_output_of("printf 'a.mtl (%d bytes)' $(stat -c %s a.mtl)");
    terminal_expect("a_texture.png");
}

TEST(a_budget_in_megabytes_is_kept_to_and_the_command_makes_the_same_file)
{
    terminal_explore("island preset=classic level=5 seed=1");
    terminal_type("ea.stl" UP "0.1 MB\r");
    terminal_expect("wrote");
    assert_in_range(strtol(output_of("stat -c %%s a.stl"), NULL, 10), 80000, 100000);
    const char *command = terminal_quit();
    assert_contains(command, " triangles=");
    output_of("%.*s --raw stl | cmp - a.stl", (int)strcspn(command, "\r"), command);
}

TEST(a_budget_that_cannot_be_met_writes_nothing)
{
    terminal_explore("island preset=classic level=4 seed=1");
    terminal_type("ea.stl" UP "0.001 MB\r");
    terminal_expect("cannot bring it under");
    terminal_escape_from("Format");
    assert_string_equal(output_of("ls -A"), "");
}

TEST(y_copies_the_command_line_as_it_would_be_printed)
{
    terminal_explore("tree preset=classic seed=1 'rules=F:F[+F]F'");
    terminal_type("y");
    assert_string_equal(clipboard(), "landskip tree preset=classic seed=1 rules='F:F[+F]F'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(all_formats_are_shown_at_once_and_take_a_click),
        RUN(sizes_have_names_and_the_frame_takes_their_shape),
        RUN(the_command_for_art_names_the_explorers_glyphs_and_colours),
        RUN(a_mesh_is_weighed_first_and_every_file_is_named_after),
        RUN(a_budget_in_megabytes_is_kept_to_and_the_command_makes_the_same_file),
        RUN(a_budget_that_cannot_be_met_writes_nothing),
        RUN(y_copies_the_command_line_as_it_would_be_printed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
