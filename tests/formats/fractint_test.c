#include "support/support.h"

#include <glob.h>

#include "app/source.h"

static void assert_saved(const char *file, const char *part)
{
    assert_contains(output_of("landskip %s --raw landskip", file), part);
}

TEST(the_container_is_read_as_fractint_reads_it)
{
    write_file("mail.txt",
               "From: someone\n\ncomment { Axiom F }\n{ Axiom F }\n"
               "One{ Angle 4 ; a } in a comment\r\nAxiom F+F }\nONE { Angle 6\nAxiom F }\n"
               "Lost { Angle 4\nAxiom F\n.2nd { Angle=8\nAxiom F }\n\x1A");
    assert_string_equal(output_of("landskip mail.txt --list | cut -d' ' -f1"), "One\nLost\n.2nd\n");
    assert_saved("mail.txt entry=oNe", "\nangle = 90\n");
    assert_saved("mail.txt entry=.2nd", "\nangle = 45\n");
    assert_refused("landskip mail.txt entry=lost --print", 1, "line 9");
    assert_refused("landskip mail.txt entry=onne --print", 2, "did you mean 'One'");
}

TEST(repeated_rules_are_joined_and_an_empty_one_deletes)
{
    write_file("a.l", "A {\nAxiom Q\nAxiom XFC1\nx = F+\nX=G\nf=\nc=\nAngle 4\n}\n");
    assert_string_equal(output_of("landskip a.l iterations=1 --dump word"), "f+gc1\n");
}

TEST(a_number_binds_to_its_command_before_rewriting)
{
    write_file("a.l", "A {\nAngle 4\nAxiom @2F2\n2=F\n}\n");
    assert_string_equal(output_of("landskip a.l iterations=1 --dump word"), "@2ff\n");
}

TEST(maps_are_read_in_each_of_their_forms)
{
    write_file("a.ifs", "flat { .5,0,0,.5,\n0,0,.3 .25 0 0 .25 1 2 .7 }\n"
                        "deep (3d) { .1 .2 .3 .04 .05 .06 .07 .08 .09 10 11 12 1 }\nno_p {\n.4 0 0 "
                        ".4 0 0\n.2 0 0 .2 1 0\n}\n");
    assert_saved("a.ifs", "\ne2 = 1\nf2 = 2\n");
    assert_saved("a.ifs entry=deep", "a1 = 0.1\nb1 = 0.2\nc1 = 0.04\nd1 = 0.05\ne1 = 10\nf1 = "
                                     "11\nxz1 = 0.3\nyz1 = 0.06\nzx1 = 0.07\n");
    assert_saved("a.ifs entry=no_p", "\np1 = 0.8");
    write_file("bare.ifs", ".5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n");
    assert_saved("bare.ifs", "\nmaps = 2\n");
}

TEST(saved_maps_give_the_same_points)
{
    output_of("for preset in maple frond; do landskip fern preset=$preset -o mine.ifs; "
              "cmp <(landskip fern preset=$preset points=50 --dump points) <(landskip mine.ifs "
              "points=50 --dump points); done");
}

TEST(a_name_cannot_put_control_characters_on_the_terminal)
{
    write_file("a.l", "x\033]0;y\a\xE9 {\nAngle 4\nAxiom F\n}\n");
    assert_null(strpbrk(shell("landskip a.l --list 2>&1").out, "\033\a\xE9"));
}

/* Returns how many were drawn. */
static int draw_all(const char *path)
{
    static struct source source;
    struct error error;
    int drawn = 0;
    assert_ok(source_open(&source, path, &error), &error);
    for (size_t i = 0; i < source.library.entries.count; i++) {
        struct settings settings;
        if (!source_settings(&source, source.library.entries.items[i].name, &settings, &error)) {
            assert_contains(error.text, "line ");
            continue;
        }
        struct image image = picture_of(&settings, 160, 120, 2);
        if (image_variety(&image) < 20)
            give_up("%s: %s is blank", path, source.library.entries.items[i].name);
        image_deinit(&image);
        drawn++;
    }
    assert_in_range(source.library.entries.count - (size_t)drawn, 0, 2);
    source_deinit(&source);
    return drawn;
}

/* LANDSKIP_CORPUS names a folder of published Fractint files, which are not ours to ship. */
TEST(every_sound_entry_of_a_corpus_draws)
{
    char pattern[PATH_MAX];
    glob_t found;
    snprintf(pattern, sizeof pattern, "%s/*.[il]*",
             getenv("LANDSKIP_CORPUS") ? getenv("LANDSKIP_CORPUS") : ".");
    if (glob(pattern, 0, NULL, &found) != 0)
        skip();
    for (size_t i = 0; i < found.gl_pathc; i++)
        assert_true(draw_all(found.gl_pathv[i]) > 0);
    globfree(&found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(the_container_is_read_as_fractint_reads_it),
        RUN(repeated_rules_are_joined_and_an_empty_one_deletes),
        RUN(a_number_binds_to_its_command_before_rewriting),
        RUN(maps_are_read_in_each_of_their_forms),
        RUN(saved_maps_give_the_same_points),
        RUN(a_name_cannot_put_control_characters_on_the_terminal),
        RUN(every_sound_entry_of_a_corpus_draws),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
