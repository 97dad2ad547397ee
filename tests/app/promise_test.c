/* The promise to old scenes and commands, which doc/files.md states. What they are held to was
 * recorded from the released program by tests/app/record-release. */
#include "support/support.h"

#include "app/saved.h"
#include "app/source.h"
#include "formats/raster.h"

enum { WIDTH = 160, HEIGHT = 90, BLUR = 2, LEAST_DECIBELS = 28 };

/* A picture, blurred, with the settings that it carries. */
struct record {
    struct grid channels[3];
    struct buffer settings;
};

static const char *in_source(const char *folder, const char *name, const char *ending)
{
    static char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/tests/app/%s/%s%s", getenv("SOURCE"), folder, name, ending);
    return path;
}

static void blur(struct record *record, const struct image *image)
{
    struct error error;
    for (size_t k = 0; k < 3; k++) {
        struct grid *channel = &record->channels[k];
        assert_ok(grid_init(channel, WIDTH, HEIGHT, &error), &error);
        for (size_t i = 0; i < grid_count(channel); i++)
            channel->values[i] = image->pixels[3 * i + k];
        assert_ok(grid_blur(channel, BLUR, &error), &error);
    }
}

static struct record released(const char *prefix, const char *name)
{
    static uint8_t pixels[WIDTH * HEIGHT * 3];
    char whole[128];
    struct record record = {0};
    struct raster raster;
    struct error error;
    snprintf(whole, sizeof whole, "%s-%s", prefix, name);
    assert_ok(raster_read(&raster, in_source("release-1", whole, ".png"), &error), &error);
    for (int i = 0; i < LENGTH(pixels); i++)
        pixels[i] = (uint8_t)(raster.samples[i] >> 8);
    blur(&record, &(struct image){WIDTH, HEIGHT, pixels});
    buffer_add_text(&record.settings, buffer_text(&raster.comment));
    raster_deinit(&raster);
    return record;
}

static struct record drawn_today(const struct settings *settings)
{
    struct record record = {0};
    struct image image = picture_of(settings, WIDTH, HEIGHT, 2);
    blur(&record, &image);
    saved_format(settings, &record.settings);
    image_deinit(&image);
    return record;
}

static void record_deinit(struct record *record)
{
    for (int k = 0; k < 3; k++)
        grid_deinit(&record->channels[k]);
    buffer_deinit(&record->settings);
}

static double decibels(const struct record *a, const struct record *b)
{
    double sum = 1e-9;
    for (int k = 0; k < 3; k++)
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            sum += squaref(a->channels[k].values[i] - b->channels[k].values[i]);
    return 10 * log10(255.0 * 255 * 3 * WIDTH * HEIGHT / sum);
}

static void assert_same_values(const struct settings *settings, const struct record *then)
{
    struct buffer now = {0};
    saved_format(settings, &now);
    for (const char *line = strchr(then->settings.data, '\n'); line[1];
         line = strchr(line + 1, '\n')) {
        char wanted[4096];
        snprintf(wanted, sizeof wanted, "%.*s", (int)strcspn(line + 1, "\n") + 2, line);
        assert_contains(now.data, wanted);
    }
    buffer_deinit(&now);
}

static void assert_as_released(const struct settings *settings, const struct record *then)
{
    struct record now = drawn_today(settings);
    assert_same_values(settings, then);
    if (decibels(&now, then) < LEAST_DECIBELS)
        give_up("%s %s is only %.1f dB from its release", settings->scene->name,
                settings_preset_name(settings), decibels(&now, then));
    record_deinit(&now);
}

static struct settings opened(const char *path)
{
    static struct source source;
    struct error error;
    assert_ok(source_open(&source, path, &error), &error);
    source_deinit(&source);
    return source.settings;
}

/* Calls a check with each line that a command prints, of which there must be so many. */
static void for_each_line(const char *command, int count, void (*check)(char *line))
{
    struct buffer text = {0};
    buffer_add_text(&text, output_of("cd $SOURCE/tests/app; %s", command));
    struct lines lines = text_lines(text.data);
    for (char *line; (line = text_next_line(&lines)) != NULL;)
        check(line);
    assert_int_equal(lines.number, count);
    buffer_deinit(&text);
}

static void check_saved_scene(char *scene)
{
    const struct settings settings = opened(in_source("format-1", scene, ".landskip"));
    struct record then = released("saved", scene);
    assert_as_released(&settings, &then);
    record_deinit(&then);
}

TEST(scenes_saved_in_format_1_keep_their_values_and_picture)
{
    for_each_line("basename -s .landskip format-1/*.landskip", 6, check_saved_scene);
}

static void check_preset(char *scene)
{
    char *preset = strchr(scene, '-');
    char text[128];
    *preset++ = '\0';
    struct record then = released(scene, preset);
    snprintf(text, sizeof text, "preset=%s", preset);
    struct settings settings = settings_of(scene, text);
    assert_as_released(&settings, &then);

    snprintf(text, sizeof text, "format = 1\nscene = %s\npreset = %s\n", scene, preset);
    write_file("bare.landskip", text);
    settings = opened("bare.landskip");
    assert_same_values(&settings, &then);
    record_deinit(&then);
}

TEST(released_presets_keep_their_values_and_picture_in_a_command_and_in_a_file)
{
    for_each_line("basename -s .png release-1/*.png | grep -vE '^(saved|with|without)-'", 65,
                  check_preset);
}

static void check_sum(char *line)
{
    char *command = strchr(line, ':');
    *command++ = '\0';
    const char *sum = output_of("%s | grep -av '^# ' | cksum | tr -d '\\n'", command);
    if (strcmp(sum, line) != 0)
        give_up("%s no longer writes the same bytes", command);
}

TEST(facts_dumps_heightmaps_and_meshes_keep_their_bytes)
{
    for_each_line("cat release-1/checksums", 104, check_sum);
}

static void check_thing(char *name)
{
    struct record with = released("with", name);
    struct record without = released("without", name);
    struct settings settings;
    struct error error;
    assert_ok(saved_parse(with.settings.data, "", &settings, &error), &error);
    struct record now = drawn_today(&settings);
    if (decibels(&now, &with) <= decibels(&now, &without))
        give_up("%s: the picture is %.1f dB from the release's, and %.1f from one that lacks it",
                name, decibels(&now, &with), decibels(&now, &without));
    record_deinit(&with);
    record_deinit(&without);
    record_deinit(&now);
}

TEST(nothing_disappears_from_a_picture)
{
    for_each_line("cat release-1/things", 14, check_thing);
}

TEST(what_a_file_does_not_mention_is_as_its_format_had_it)
{
    static const struct revision revisions[] = {
        {2, NULL, "stdev=0.2\nclouds=0.2"}, {2, "dawn", "sun_x=0.2"}, {1, NULL, "stdev=0.1"}, {0}};
    static const char *const expected[] = {"preset=dawn\nstdev=0.1\nsun_x=0.2",
                                           "preset=dawn\nstdev=0.2\nsun_x=0.2", "preset=dawn"};
    struct scene changed = *scene_find("sky", NULL);
    changed.revisions = revisions;
    for (int format = 1; format <= LENGTH(expected); format++) {
        struct settings wanted = settings_of("sky", expected[format - 1]);
        struct settings settings;
        wanted.scene = &changed;
        settings_init(&settings, &changed);
        settings_use_old_preset(&settings, wanted.common.preset, format);
        assert_true(settings_agree(&settings, &wanted, 0));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(scenes_saved_in_format_1_keep_their_values_and_picture),
        RUN(released_presets_keep_their_values_and_picture_in_a_command_and_in_a_file),
        RUN(facts_dumps_heightmaps_and_meshes_keep_their_bytes),
        RUN(nothing_disappears_from_a_picture),
        RUN(what_a_file_does_not_mention_is_as_its_format_had_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
