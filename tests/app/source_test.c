#include "support/support.h"

TEST(a_saved_scene_and_its_exports_bring_back_the_same_picture)
{
    for (int i = 0; scenes[i]; i++)
        output_of("landskip %s seed=8 zoom=1.2 --size 60x40 -o a.landskip -o a.ppm -o a.png; "
                  "for file in a.landskip a.ppm a.png; do landskip $file --size 60x40 --raw ppm | "
                  "cmp - a.ppm; done",
                  words_for(scenes[i]));
    output_of("landskip island level=2 -o a.obj -o a.landskip; landskip a.obj --raw landskip | cmp "
              "- a.landskip");
    assert_contains(output_of("landskip a.landskip level=3 --dump facts"), "triangles 384\n");
}

TEST(rules_and_maps_from_a_file_are_written_out)
{
    output_of("for name in curves.l attractors.ifs sapling.txt; do cp $SOURCE/doc/samples/$name .; "
              "landskip $name --size 40x30 -o a.ppm -o a.landskip; "
              "rm -f $name; landskip a.landskip --size 40x30 --raw ppm | cmp - a.ppm; done");
    assert_contains(output_of("landskip fern --raw landskip"), "\npoints = auto\n");
}

TEST(a_preset_dresses_what_a_file_holds_and_does_not_replace_it)
{
    assert_contains(
        output_of("landskip $SOURCE/doc/samples/attractors.ifs preset=classic --dump facts"),
        "points 100000\nmaps 8\n");
    assert_contains(
        output_of("landskip $SOURCE/doc/samples/boulder.obj preset=classic level=1 --dump facts"),
        "triangles 32\n");
}

TEST(a_scene_that_moves_with_its_files_finds_them)
{
    output_of("mkdir 'd\xC3\xA9j\xC3\xA0 vu'; cd d*; cp $SOURCE/doc/samples/atoll.obj .; landskip "
              "atoll.obj level=1 -o a.landskip; cd ..; mv d* moved; "
              "landskip moved/a.landskip --dump facts");
}

TEST(files_read_the_same_however_they_were_saved)
{
    static const char *const savings[] = {
        "sed 's/$/\\r/'",
        "tr '\\n' '\\r'",
        "iconv -t UTF-16",
        "iconv -t UTF-16BE",
        "iconv -t LATIN1",
        "sed '1s/^/\\xEF\\xBB\\xBF/'",
        "sed 's/ /\\t/g; s/^/ /; s/$/ /; G'",
        "head -c -1",
        "sed -E 's/^(format|scene|seed|axiom|angle|v|f) /\\U&/'",
    };
    output_of(
        "cp $SOURCE/doc/samples/{atoll.obj,curves.l,attractors.ifs,sapling.txt} .; chmod u+w *; "
        "landskip snow time=1 -o a.landskip; sed -i '1a# caf\xC3\xA9' a.landskip; mkdir other");
    for (int i = 0; i < LENGTH(savings); i++)
        output_of("for file in *.*; do %s < $file > other/${file^^}; landskip $file --dump facts > "
                  "facts; landskip other/${file^^} --dump facts | cmp - facts; done",
                  savings[i]);
}

TEST(the_books_example_file_opens)
{
    write_file("plant.txt", "# a comment\niterations: 10\nangle: 30\nignore: +-\ntropism: "
                            "0,-1,0\nelasticity: 0.1\ndefine r = 0.7\n"
                            "axiom: A(1)\nA(l) : l > 0.05 -> F(l)[+A(l*r)][-A(l*r)]\n");
    assert_contains(output_of("landskip plant.txt --dump facts"),
                    "segments 511\n"); /* 0.7^9 < 0.05 */
    assert_contains(output_of("landskip plant.txt --dump segments"), "\n0 1 0 -0.35 ");
    write_file("plant.txt", "axiom: F\n\nF -> F[+F\n");
    assert_refused("landskip plant.txt --print", 1, "line 3, column 7");
}

TEST(what_is_wrong_with_a_file_is_named)
{
    write_file("a.landskip", "format = 3\nscene = sky\n");
    assert_refused("landskip a.landskip --print", 1, "format 3");
    write_file("a.landskip", "format = 1\nscene = sky\n\nclods = 1\n");
    assert_refused("landskip a.landskip --print", 1, "line 4: unknown parameter 'clods'");
    write_file("a.landskip", "scene = landscape\nx = 1,500\n");
    assert_refused("landskip a.landskip --print", 1, "decimal point");
    assert_refused(": > a.obj; landskip a.obj --print", 1, "empty");
    assert_refused("mkdir d.l; landskip d.l --print", 1, "directory");
    assert_refused("head -c 999 /bin/sh > a.ifs; landskip a.ifs --print", 1, "text");
    assert_refused("echo a | gzip > a.hgt.gz; landskip a.hgt.gz --print", 1, "unpack it");
    assert_refused("landskip gone.png --print", 1, "No such file");
    assert_refused("landskip sky --size 40x40 --raw png | head -c 600 > a.png; landskip island "
                   "texture=a.png --print",
                   1, "a.png");
}

/* The text follows the signature and the header chunk, and the last chunk is 12 bytes long. */
TEST(a_png_may_have_its_settings_after_its_pixels)
{
    output_of("landskip sky seed=8 --size 700x500 -o a.png -o a.landskip; "
              "set -- $(od -An -tu1 -j35 -N2 a.png); end=$((33 + 12 + $1 * 256 + $2)); "
              "{ head -c 33 a.png; tail -c +$((end + 1)) a.png | head -c -12; "
              "head -c $end a.png | tail -c +34; tail -c 12 a.png; } > b.png; "
              "test $(grep -abo iTXt b.png | cut -d: -f1) -gt 131072; "
              "landskip b.png --raw landskip | cmp - a.landskip");
}

TEST(a_comment_may_follow_any_value_but_a_text)
{
    write_file("a.landskip", "format = 1  # note\nscene = tree # an L-system\npreset = classic#x\n"
                             "seed = 7\t# lucky\ncolor = #ff0000 # red\nend_color = #00ff00\n"
                             "axiom = F # F\n");
    const char *saved = output_of("landskip a.landskip --raw landskip");
    assert_contains(saved, "\npreset = classic\nseed = 7\n");
    assert_contains(saved, "\ncolor = #ff0000\nend_color = #00ff00\n");
    assert_contains(saved, "\naxiom = F # F\n");
    write_file("a.landskip", "format = one\nscene = sky\n");
    assert_refused("landskip a.landskip --print", 1, "line 1: format cannot be 'one'");
}

TEST(an_export_mentions_an_added_parameter_only_if_it_was_changed)
{
    assert_contains(output_of("landskip island --raw landskip"), "\ntriangles = auto\n");
    assert_null(strstr(output_of("landskip island level=0 --raw obj"), "triangles"));
    assert_contains(output_of("landskip island level=0 triangles=100 --raw obj"),
                    "\n# triangles = 100\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_saved_scene_and_its_exports_bring_back_the_same_picture),
        RUN(rules_and_maps_from_a_file_are_written_out),
        RUN(a_preset_dresses_what_a_file_holds_and_does_not_replace_it),
        RUN(a_scene_that_moves_with_its_files_finds_them),
        RUN(files_read_the_same_however_they_were_saved),
        RUN(the_books_example_file_opens),
        RUN(what_is_wrong_with_a_file_is_named),
        RUN(a_png_may_have_its_settings_after_its_pixels),
        RUN(a_comment_may_follow_any_value_but_a_text),
        RUN(an_export_mentions_an_added_parameter_only_if_it_was_changed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
