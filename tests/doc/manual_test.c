#include "support/support.h"

/* Runs each line that starts with the program's name, in order, where doc/ can be found. */
static void run_examples(const char *lines, int least)
{
    const char *report =
        output_of("ln -sfn $SOURCE/doc doc; %s | grep '^landskip [^[]' | grep -v ffmpeg > "
                  "examples; bash -e examples > /dev/null; wc -l < examples",
                  lines);
    assert_true(strtol(report, NULL, 10) >= least);
}

TEST(the_examples_run)
{
    run_examples("sed -n 's/^    //p' $SOURCE/README", 6);
    if (!is_thorough())
        return;
    run_examples("sed -n '/^.EX/,/^.EE/{s/\\\\-/-/g; s/\\\\(aq/'\\''/g; p}' $SOURCE/doc/landskip.1",
                 7);
    run_examples("sed -n 's/^    //p' $SOURCE/doc/scenes.md", 1);
}

TEST(the_tables_are_current)
{
    output_of(
        "tables=$(dirname $(command -v landskip))/doc/tables; cd $SOURCE/doc; "
        "for page in landskip.1 reference.md files.md; do $tables $page | diff $page -; done");
}

TEST(the_man_page_passes_lint)
{
    need_program("mandoc");
    assert_string_equal(output_of("mandoc -T lint $SOURCE/doc/landskip.1"), "");
}

/* The order of the folders is read from the architecture page. */
TEST(includes_point_one_way)
{
    assert_string_equal(
        output_of("cd $SOURCE; above=config; for folder in $(sed -n 's/^| `\\([a-z]*\\)\\/` "
                  "|.*/\\1/p' doc/architecture.md); do above+=\"|$folder\"; "
                  "grep -r '#include \"' src/$folder | grep -vE \"\\\"($above)[/.]\" || :; done; "
                  "tr '|' '\\n' <<< $above | wc -l"),
        "18\n");
    assert_string_equal(
        output_of("cd $SOURCE/src; grep -rlE '<(caca|curses)\\.h>' . | cut -d/ -f2 | sort -u"),
        "cells\nterm\ntui\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(the_examples_run),
        RUN(the_tables_are_current),
        RUN(the_man_page_passes_lint),
        RUN(includes_point_one_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
