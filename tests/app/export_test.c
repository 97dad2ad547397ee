/* What is written is read back by other people's programs. */
#include "support/support.h"

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "app/export.h"

TEST(ppm_and_png_hold_the_same_pixels_at_any_size)
{
    need_program("pngtopnm");
    for (int i = 0; scenes[i]; i++) {
        output_of("for size in 1x1 3x50 97x31; do landskip %s --size $size -o a.ppm -o a.PNG; cmp "
                  "<(pnmtopnm a.ppm) <(pngtopnm a.PNG); done",
                  words_for(scenes[i]));
        assert_contains(output_of("pamfile a.ppm"), "PPM raw, 97 by 31  maxval 255");
    }
}

TEST(the_islands_obj_has_each_vertex_once_and_y_up)
{
    output_of("landskip island preset=classic level=2 sea=off -o a.obj");
    assert_string_equal(output_of("for kind in v vt vn f; do grep -c \"^$kind \" a.obj; done"),
                        "61\n61\n61\n96\n");
    assert_string_equal(output_of("grep -m1 '^v ' a.obj; grep -m1 '^f ' a.obj | cut -d' ' -f2"),
                        "v 0 0.5 0\n1/1/1\n");
    assert_contains(output_of("landskip island preset=classic level=0 up=z --raw obj"),
                    "\nv 0 0 0.5\n");
    assert_null(strstr(output_of("landskip island level=0 --raw obj"), "mtllib"));
}

TEST(assimp_reads_every_mesh)
{
    need_program("assimp");
    output_of("landskip island level=3 -o 'my isle.obj' -o a.ply");
    assert_contains(output_of("assimp info 'my isle.obj' -r | tr -s ' '"), "Faces: 386\n");
    assert_contains(output_of("assimp info 'my isle.obj' -r"), "my_isle_texture.png");
    output_of("pngtopnm my_isle_texture.png | wc -c");
    assert_contains(output_of("assimp info a.ply -r | tr -s ' '"), "Vertices: 221\nFaces: 386\n");
    assert_contains(output_of("assimp export a.ply b.ply >/dev/null; head -n 20 b.ply"), "red");
    output_of("for scene in landscape 'fern points=500' 'tree preset=1.25' 'tree preset=gosper' "
              "'snow grid=40'; do "
              "landskip $scene -o a.obj -o a.ply; for format in obj ply; do assimp info a.$format "
              "-r | grep -E '^Vertices: +[0-9]{3}'; done; done");
}

TEST(admesh_finds_nothing_to_repair)
{
    static const char *const solids[] = {
        "island level=5",
        "island preset=classic level=0",
        "island preset=classic level=4 sea=off",
        "snow grid=60 resolution=3",
        "snow preset=classic",
        "$SOURCE/doc/samples/boulder.obj level=2",
        "ring.obj level=2",
        "fins.obj level=2",
    };
    need_program("admesh");
    write_file("ring.obj", "v 0 0 1\nv 3 0 1\nv 3 3 1\nv 0 3 1\nv 1 1 1\nv 2 1 1\nv 2 2 1\nv 1 2 "
                           "1\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
    write_file("fins.obj",
               "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 -1 0\nv 0 0 1\nf 1 2 3\nf 2 1 4\nf 1 2 5\n");
    for (int i = 0; i < LENGTH(solids); i++) {
        const char *report = output_of("landskip %s -o a.stl; admesh a.stl | tr -s ' '", solids[i]);
        assert_contains(report, "Total disconnected facets : 0 0\n");
        assert_contains(report,
                        "Degenerate facets : 0\nEdges fixed : 0\nFacets removed : 0\nFacets added "
                        ": 0\nFacets reversed : 0\nBackwards edges : 0\nNormals fixed : 0\n");
        assert_contains(report, "Min Z = 0.000000");
    }
}

TEST(heightmaps_have_sixteen_bits_in_each_format)
{
    need_program("pngtopnm");
    output_of("landskip island preset=classic level=0 --size 101x101 -o a.pgm -o a.r16; landskip "
              "island preset=classic level=0 view=height --size 101x101 -o a.png");
    assert_contains(output_of("pamfile a.pgm"), "PGM raw, 101 by 101  maxval 65535");
    output_of("cmp <(pnmtopnm a.pgm) <(pngtopnm a.png); cmp <(tail -c 20402 a.pgm) <(dd conv=swab "
              "status=none < a.r16)");
    double row[104];
    assert_int_equal(
        numbers_in(output_of("pamcut -top 50 -height 1 a.pgm | pnmtopnm -plain | tail -n +2"), row,
                   104),
        104);
    for (int i = 0; i <= 100; i++)
        assert_near(row[3 + i], 65535 * (1 - abs(i - 50) / 50.0), 20);
}

TEST(a_heightmap_opens_as_the_field_with_north_up)
{
    write_file("a.pgm", "P2 2 2 65535\n65535 0\n0 16384\n");
    assert_string_equal(output_of("landskip a.pgm depth=2 relief=2 --dump heights"),
                        "0 1.000015\n4 0\n");
    assert_contains(output_of("landskip snow grid=30 show_object=off --size 30x30 -o b.pgm; "
                              "landskip b.pgm --raw landskip"),
                    "/b.pgm\n");
}

TEST(a_texture_comes_from_a_file)
{
    write_file("red.ppm", "P3 1 1 255 255 0 0\n");
    const struct settings settings =
        settings_of("island", "preset=classic\nlevel=1\ntexture=red.ppm");
    struct image image = picture_of(&settings, 21, 21, 1);
    assert_true(image_row(&image, 10)[30] > 100 && image_row(&image, 10)[31] == 0);
    image_deinit(&image);
}

TEST(character_art_files_are_what_they_claim)
{
    output_of("landskip --cells 30x10 -o a.ans -o a.txt -o a.html -o a.svg; landskip --cells 30x10 "
              "--glyphs caca -o b.html -o b.svg");
    assert_contains(output_of("cat a.ans"), "48;2;");
    assert_string_equal(output_of("wc -l < a.txt; wc -m < a.txt"), "10\n310\n");
    assert_contains(output_of("cat b.html"), "libcaca");
    need_program("xmllint");
    output_of("landskip tree 'rules=F:F<&\">' axiom=F --glyphs ascii -o c.svg; xmllint --noout "
              "a.svg b.svg c.svg");
}

TEST(a_failed_write_leaves_the_old_file_and_no_other)
{
    write_file("a.ppm", "precious");
    assert_refused("ulimit -f 8; landskip sky --size 300x300 -o a.ppm", 1, "a.ppm");
    assert_refused("landskip tree axiom=X rules= -o a.ppm", 2, "nothing");
    assert_string_equal(output_of("ls -A; cat a.ppm"), "a.ppm\nprecious");
    assert_refused("landskip sky --size 9x9 --raw png > /dev/full", 1, "No space");
    assert_refused("landskip sky -o nowhere/a.png", 1, "No such file");
}

static void assert_export_dies_cleanly(int number)
{
    write_file("a.ppm", "precious");
    const struct outcome_of_command outcome =
        shell("landskip --size 30000x30000 -o a.ppm & until ls -l /proc/$!/fd | grep -qF \"$(pwd "
              "-P)/\"; do sleep 0.01; done; kill -%d $!; wait $!",
              number);

    assert_int_equal(outcome.status, 128 + number);
    assert_string_equal(output_of("ls -A; cat a.ppm"), "a.ppm\nprecious");
}

TEST(a_signal_leaves_the_old_file_and_no_other)
{
    assert_export_dies_cleanly(SIGTERM);
}

TEST(a_kill_leaves_no_draft_where_files_can_be_nameless)
{
    const int fd = open(".", O_TMPFILE | O_WRONLY, 0600);
    if (fd < 0)
        skip();
    close(fd);
    assert_export_dies_cleanly(SIGKILL);
}

TEST(links_and_pipes_are_written_through)
{
    assert_string_equal(output_of("echo old > real; chmod 600 real; ln -s real link.ppm; mkfifo "
                                  "pipe.ppm; head -c 2 pipe.ppm & "
                                  "landskip sky --size 2x2 -o link.ppm -o pipe.ppm; wait; head -c "
                                  "2 real; stat -c %%a real; [ -L link.ppm -a -p pipe.ppm ]"),
                        "P6P6600\n");
}

TEST(any_range_of_frames_is_part_of_the_whole_run)
{
    for (int i = 0; scenes[i]; i++)
        output_of("run() { landskip %s --size 48x32 --fps 1 \"$@\"; }; run --frames 1:3 -o "
                  "all%%04d.ppm; run --frames 3:3 -o part%%d.ppm; "
                  "cmp all0003.ppm part3.ppm; cmp <(cat all000[123].ppm) <(run --frames 1:3 --raw "
                  "ppm); grep -aq '^# time = 3$' part3.ppm",
                  words_for(scenes[i]));
}

static void *export_everything(void *failure)
{
    static struct stage stage;
    static struct settings settings;
    struct export export = {.stage = &stage,
                            .settings = &settings,
                            .width = 24,
                            .height = 16,
                            .art = {.columns = 12,
                                    .rows = 4,
                                    .cell_shape = 0.5,
                                    .style = {.glyphs = GLYPHS_BLOCKS, .depth = DEPTH_TRUE}},
                            .path = "/dev/null"};
    struct job job;
    job_init(&job, 2);
    for (int i = 0; scenes[i]; i++) {
        settings = settings_of(scenes[i]->name, "");
        for (int preset = 0; preset < scenes[i]->preset_count; preset++) {
            if (preset > 0 && !is_sampled())
                continue;
            settings_use_preset(&settings, preset);
            for (export.format = formats; export.format->name; export.format++)
                if (format_suits(export.format, scenes[i]) && !export_run(&export, &job))
                    buffer_printf(failure, "%s %s as %s: %s\n", scenes[i]->name,
                                  settings_preset_name(&settings), export.format->name,
                                  job.error.text);
        }
    }
    stage_deinit(&stage);
    return NULL;
}

/* This much is all that a thread gets from some C libraries. */
TEST(every_preset_exports_in_every_format_on_a_stack_of_128_kib)
{
    struct buffer failures = {0};
    pthread_attr_t attributes;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, 128 << 10), 0);
    assert_int_equal(pthread_create(&thread, &attributes, export_everything, &failures), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_string_equal(buffer_text(&failures), "");
    pthread_attr_destroy(&attributes);
}

TEST(a_mesh_with_fewer_iterations_than_its_picture_says_so)
{
    output_of("landskip tree preset=koch -o k.obj");
    assert_contains(output_of("head -n 60 k.obj"), "the mesh has 7 of the picture's 12 iterations");
    const long tubes = 3 << 2 * 7; /* each has three or four sides */
    assert_in_range(strtol(output_of("grep -c '^f ' k.obj"), NULL, 10), 6 * tubes, 8 * tubes);
    assert_contains(output_of("landskip k.obj --dump facts"), "iterations 12\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(ppm_and_png_hold_the_same_pixels_at_any_size),
        RUN(the_islands_obj_has_each_vertex_once_and_y_up),
        RUN(assimp_reads_every_mesh),
        RUN(admesh_finds_nothing_to_repair),
        RUN(heightmaps_have_sixteen_bits_in_each_format),
        RUN(a_heightmap_opens_as_the_field_with_north_up),
        RUN(a_texture_comes_from_a_file),
        RUN(character_art_files_are_what_they_claim),
        RUN(a_failed_write_leaves_the_old_file_and_no_other),
        RUN(a_signal_leaves_the_old_file_and_no_other),
        RUN(a_kill_leaves_no_draft_where_files_can_be_nameless),
        RUN(links_and_pipes_are_written_through),
        RUN(any_range_of_frames_is_part_of_the_whole_run),
        RUN(every_preset_exports_in_every_format_on_a_stack_of_128_kib),
        RUN(a_mesh_with_fewer_iterations_than_its_picture_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
