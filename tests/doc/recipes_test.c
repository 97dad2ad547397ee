/* Runs the commands of doc/recipes.md, with fewer pixels, frames and triangles. */
#include "support/support.h"

#include "support/server.h"

/* Writes those under one heading to recipe.sh. */
static void copy_recipe(const char *heading)
{
    output_of("sed -n '/^## %s$/,/^## /s/^    //p' $SOURCE/doc/recipes.md | "
              "sed -E 's/--size (3840x2160|1280x720|2048x2048)/--size 64x36/; s/([: ])899/\\15/; "
              "s/landskip (world|mountains.tif)/& grid=256/; s/triangles=200000/triangles=5000/' "
              "> recipe.sh; grep -q landskip recipe.sh",
              heading);
}

static const char *follow(const char *heading)
{
    copy_recipe(heading);
    return output_of("bash -e -o pipefail recipe.sh");
}

static void assert_film(const char *name)
{
    assert_string_equal(output_of("ffprobe -v error -count_frames -of csv=p=0 -show_entries "
                                  "stream=width,height,nb_read_frames %s",
                                  name),
                        "64,36,6\n");
}

TEST(a_wallpaper)
{
    follow("A wallpaper");
    assert_contains(output_of("landskip wallpaper.png --raw landskip"), "preset = alps\n");
}

TEST(a_login_banner)
{
    follow("A login banner");
    assert_string_equal(output_of("grep -c '48;5;' .banner.ans"), "20\n");
    assert_string_equal(output_of("sh .profile; echo quiet"), "quiet\n");
    need_program("script");
    assert_string_equal(output_of("script -qc 'sh .profile' /dev/null | grep -c '48;5;'"), "20\n");
}

TEST(terrain_for_an_engine)
{
    const char *facts = follow("Terrain for Godot or Unity");
    assert_contains(facts, "width 30000\nhighest ");
    assert_contains(facts, "\nlowest ");
    assert_string_equal(output_of("echo $(($(wc -c < heights.r16) / 1025)); head -c 4 fjords.glb"),
                        "2050\nglTF");
    assert_contains(output_of("landskip forest.png --raw landskip"), "view = forest\n");
}

TEST(a_print)
{
    follow("A 3D print");
    need_program("admesh");
    const char *report = output_of("admesh volcano.stl | tr -s ' '");
    assert_contains(report, "Number of parts : 1 ");
    assert_contains(report, "Total disconnected facets : 0 0");
}

TEST(a_flight_over_an_elevation_file)
{
#ifndef HAVE_TIFF
    skip();
#endif
    need_program("ffmpeg");
    need_program("pnmtotiff");
    output_of("landskip island level=5 --size 65x65 --raw pgm | pamdepth 2000 | pamfunc -divisor 8 "
              "| pnmtotiff > mountains.tif");
    follow("A flight over your own mountains");
    assert_film("flight.mp4");
}

TEST(a_film)
{
    need_program("ffmpeg");
    follow("A film");
    assert_film("snowman.mp4");
}

static int stop_server(void **state)
{
    server_stop();
    return leave_scratch(state);
}

/* On the hosts the program notes what it is asked for. In the first run, the job for frame 3 waits
 * for frame 0 to come home, and then interrupts the run. */
TEST(a_film_on_several_machines_goes_on_after_an_interruption)
{
    need_program("parallel");
    need_program("rsync");
    server_start("far");
    copy_recipe("A film on several machines");
    output_of("ln -s \"$(command -v landskip)\" far/real");
    write_file("far/landskip",
               "#!/bin/sh\n"
               "echo \"$6\" >> asked-$TEST_RUN\n"
               "if [ $TEST_RUN = 1 ] && [ $6 = 0003:0003 ]; then\n"
               "    timeout 60 sh -c 'until [ -e ../f0000.png ]; do sleep 0.02; done'\n"
               "    kill -TERM -$(cat ../group)\n"
               "    exit 1\n"
               "fi\n"
               "exec ./real \"$@\"\n");
    output_of("chmod +x far/landskip");

    /* The pipe's reader waits for all that the first run started here. */
    shell("export PARALLEL_SSH=\"ssh -F $PWD/client.conf -o SetEnv=TEST_RUN=1\"; "
          "setsid -w bash -c 'echo $$ > group; . recipe.sh' 2>&1 | cat");
    assert_string_equal(output_of("ls f0000.png; [ ! -e f0003.png ]"), "f0000.png\n");
    output_of("for n in 000{0..5}; do [ -e f$n.png ] || echo $n:$n; done > missing; "
              "PARALLEL_SSH=\"ssh -F $PWD/client.conf -o SetEnv=TEST_RUN=2\" bash -e recipe.sh");
    output_of("sort far/asked-2 | diff missing -");
    output_of("landskip snow preset=snowman --size 64x36 --frames 0:5 -o g%%04d.png; "
              "cmp <(cat f0*.png) <(cat g0*.png)");
}

TEST(no_recipe_goes_untested)
{
    assert_string_equal(output_of("grep -c '^## ' $SOURCE/doc/recipes.md"), "7\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_wallpaper),
        RUN(a_login_banner),
        RUN(terrain_for_an_engine),
        RUN(a_print),
        RUN(a_flight_over_an_elevation_file),
        RUN(a_film),
        cmocka_unit_test_setup_teardown(a_film_on_several_machines_goes_on_after_an_interruption,
                                        enter_scratch, stop_server),
        RUN(no_recipe_goes_untested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
