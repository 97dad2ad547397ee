/* A stage that is kept shows what a fresh one would, and what is declared idle is idle. */
#include "support/support.h"

static struct stage stage;

/* Small models, between them in every state that some parameter's `applies` asks about. */
static const struct {
    const char *scene, *values;
} subjects[] = {
    {"landscape", "trees=4"},
    {"landscape", "preset=classic"},
    {"sky", ""},
    {"sky", "preset=classic"},
    {"fern", "points=20000"},
    {"fern", "preset=classic\npoints=20000"},
    {"tree", "iterations=3\nleaves=500"},
    {"tree", "preset=classic"},
    {"tree", "preset=1.24d\niterations=4\nleaves=300"},
    {"tree", "preset=1.25\niterations=3"},
    {"tree", "preset=classic\nnotation=fractint\nrules=F=F+F-F"},
    {"island", "level=4\ntrees=200"},
    {"island", "level=4\ntrees=200\ntexture=red.ppm\nsea=off"},
    {"island", "level=3\ntrees=0\ntexture=red.ppm\nview=height"},
    {"island", "level=3\nview=height"},
    {"island", "level=2\ntrees=50\ninitiator=hill.obj"},
    {"island", "preset=classic\nlevel=3"},
    {"snow", "grid=40\nresolution=5\ntime=1\ntrees=20"},
    {"snow", "grid=40\nresolution=5\ntime=1\nfield=constant\ndistribute=off\nview=height"},
    {"snow", "heightmap=slope.pgm\nresolution=1\ntime=0.5\ntrees=0\nobject=hill.obj"},
    {"snow", "preset=classic"},
    {"snow", "grid=40\nresolution=5\ntime=1\ntrees=20\ncamera=free\neast=3\nnorth=0"},
};

static void write_files(void)
{
    write_file("red.ppm", "P3 1 1 255 255 0 0\n");
    write_file("slope.pgm", "P2 3 3 9\n0 1 2\n3 4 5\n6 7 9\n");
    write_file("hill.obj", "v 0 0 0\nv 4 0 0\nv 2 4 0\nv 2 1 1\nf 1 2 4\nf 2 3 4\nf 3 1 4\n");
}

/* The picture is left empty if the values are refused. */
static struct image draw_on(struct stage *on, const struct settings *settings)
{
    struct image image = {0};
    struct job job;
    job_init(&job, 1);
    if (!stage_set(on, settings, (struct view){.width = 48, .height = 32}, &job) ||
        !stage_draw(on, &image, &job))
        assert_int_equal(job.error.kind, ERROR_USAGE);
    return image;
}

static struct image draw_afresh(const struct settings *settings)
{
    static struct stage fresh;
    const struct image image = draw_on(&fresh, settings);
    stage_deinit(&fresh);
    return image;
}

/* Releases the first. */
static bool is_same(struct image image, const struct image *other)
{
    const bool same =
        image.width == other->width && (!image.pixels || image_difference(&image, other) == 0);
    image_deinit(&image);
    return same;
}

/* False if there is no other value to give it. */
static bool change(struct settings *settings, const struct param *param)
{
    const struct settings before = *settings;
    struct error error;
    if (param->type == PARAM_PRESET || ((param->flags & PARAM_ELEMENT) && param->index / 2 != 2))
        return false;
    if (param->type == PARAM_COLOR)
        assert_ok(settings_parse(settings, param, "#ff00ff", &error), &error);
    else if (param->type == PARAM_TEXT && !param->choices && !(param->flags & PARAM_FILE))
        assert_ok(
            settings_parse(settings, param, strcmp(param->name, "tropism") ? "F" : "1,0,0", &error),
            &error);
    else
        settings_step(settings, param, -2);
    if (param_equal(param, before.values, settings->values))
        settings_step(settings, param, 2);
    return !param_equal(param, before.values, settings->values);
}

TEST(a_parameter_that_is_declared_idle_changes_nothing)
{
    int idle = 0;
    write_files();
    for (int i = 0; i < LENGTH(subjects); i++) {
        const struct settings settings = settings_of(subjects[i].scene, subjects[i].values);
        struct image usual = draw_afresh(&settings);
        struct buffer description = {0};
        assert_non_null(usual.pixels);
        describe(&stage, &settings, &description);
        for (int k = 0; k < settings.scene->param_count; k++) {
            const struct param *param = &settings.scene->params[k];
            struct settings changed = settings;
            if (param_applies(param, settings.values) || !change(&changed, param))
                continue;
            idle++;
            if (is_sampled() && (!is_same(draw_afresh(&changed), &usual) ||
                                 !is_described_as(&stage, &changed, &description)))
                give_up("%s is not idle in %s with\n%s", param->name, subjects[i].scene,
                        subjects[i].values);
        }
        image_deinit(&usual);
        buffer_deinit(&description);
    }
    assert_true(idle > 200);
}

static void assert_kept_is_fresh(const struct settings *settings, const char *after)
{
    struct image fresh = draw_afresh(settings);
    if (!is_same(draw_on(&stage, settings), &fresh))
        give_up("%s is stale after a change of %s", settings->scene->name, after);
    image_deinit(&fresh);
}

TEST(a_kept_model_draws_what_a_fresh_one_does)
{
    write_files();
    for (int i = 0; i < LENGTH(subjects); i++) {
        const struct settings settings = settings_of(subjects[i].scene, subjects[i].values);
        struct image usual = draw_on(&stage, &settings);
        for (int k = 0; k < settings.scene->param_count; k++) {
            const struct param *param = &settings.scene->params[k];
            struct settings changed = settings;
            if (!param_applies(param, settings.values) || !change(&changed, param) || !is_sampled())
                continue;
            assert_kept_is_fresh(&changed, param->name);
            if (!is_same(draw_on(&stage, &settings), &usual))
                give_up("%s does not come back after a change of %s", subjects[i].scene,
                        param->name);
        }
        image_deinit(&usual);
    }
}

TEST(a_file_that_has_changed_is_read_again)
{
    static const char tower[] = "v 0 0 0\nv 4 0 0\nv 2 4 0\nv 2 1 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n";
    static const struct {
        const char *scene, *values, *file, *contents; /* as long as they were before */
    } changes[] = {
        {"island", "level=1\ninitiator=hill.obj", "hill.obj", tower},
        {"island", "level=1\ntexture=red.ppm", "red.ppm", "P3 1 1 255 0 255 0\n"},
        {"snow", "grid=40\ntime=0\nobject=hill.obj", "hill.obj", tower},
        {"snow", "heightmap=slope.pgm\ntime=0", "slope.pgm", "P2 3 3 9\n9 1 2\n3 0 5\n6 7 0\n"},
    };
    for (int i = 0; i < LENGTH(changes); i++) {
        write_files();
        const struct settings settings = settings_of(changes[i].scene, changes[i].values);
        struct buffer description = {0};
        struct image before = draw_on(&stage, &settings);
        write_file(changes[i].file, changes[i].contents);
        assert_false(is_same(draw_on(&stage, &settings), &before));
        assert_kept_is_fresh(&settings, changes[i].file);

        describe(&stage, &settings, &description);
        write_files();
        assert_false(is_described_as(&stage, &settings, &description));
        image_deinit(&before);
        buffer_deinit(&description);
    }
}

static struct error refusal_of(const struct settings *settings)
{
    struct job job;
    job_init(&job, 2);
    if (stage_set(&stage, settings, (struct view){.width = 8, .height = 8}, &job))
        return (struct error){0};
    return job.error;
}

TEST(a_refusal_of_too_much_detail_gives_the_most_that_fits)
{
    static const struct {
        const char *scene, *values;
        double most;
    } excesses[] = {
        {"tree", "preset=classic\niterations=30", 12},                      /* 5^13 > 5e8 */
        {"tree", "style=natural\naxiom=F\nrules=F:FF\niterations=30", 21},  /* 2^22 > 2.5e6 */
        {"tree", "axiom=A(1)\nrules=A(x) -> A(x)A(x)\niterations=200", 22}, /* 2^24 > 12e6 */
        {"tree", "axiom=AA\nrules=A<A -> AAA\niterations=200", 14},         /* 3^15 > 12e6 */
        {"tree", "axiom=F[A]\nrules=A -> AAAA{f+f+f+f+f+f+f+f+f+f+f}\niterations=12", 10},
        {"island", "initiator=boulder.obj\nlevel=11", 10}, /* 8 * 4^11 > 6 * 4^11 */
    };
    output_of("cp $SOURCE/doc/samples/boulder.obj .");
    for (int i = 0; i < LENGTH(excesses); i++) {
        const struct settings settings = settings_of(excesses[i].scene, excesses[i].values);
        const struct error error = refusal_of(&settings);
        assert_contains(error.text, "the most that fits is");
        assert_near(error.most, excesses[i].most, 0);
    }
    const struct settings wrong = settings_of("tree", "axiom=F[F(1e30)]");
    assert_contains(refusal_of(&wrong).text, "too large or not a number");
    assert_near(refusal_of(&wrong).most, 0, 0);
}

TEST(a_plant_that_is_too_large_is_lines_and_takes_their_colours)
{
    const struct settings plant = settings_of("tree", "preset=1.24a\niterations=9");
    const struct settings lines = settings_of("tree", "preset=1.24a\niterations=10");
    const struct param *color = scene_find_param(plant.scene, "color", NULL);
    assert_false(param_applies(color, plant.values));
    assert_true(param_applies(color, lines.values));
}

TEST(the_ferns_last_chance_is_what_the_others_leave)
{
    const struct settings settings = settings_of("fern", "maps=3\np3=0.5");
    for (int i = 0; i < settings.scene->param_count; i++) {
        const struct param *param = &settings.scene->params[i];
        assert_int_equal(param_is_derived(param, settings.values), strcmp(param->name, "p3") == 0);
    }
    const struct param *last = scene_find_param(settings.scene, "p3", NULL);
    assert_int_equal(refusal_of(&settings).kind, ERROR_NONE);
    assert_near(param_number(last, stage.resolved.values), 1 - 0.1 - 0.08, 1e-15);
    assert_contains(output_of("landskip fern maps=3 p3=0.5 --raw landskip"), "\np3 = 0.5\n");
}

/* The scene under test is the island, with each step's builds counted. */
static int builds[SCENE_MAX_STEPS];
static int cancelled_step = -1;

static bool count_build(const struct shot *shot, struct job *job)
{
    int step = 0;
    while (step + 1 < SCENE_MAX_STEPS && stage.steps[step + 1].built)
        step++;
    builds[step]++;
    if (step == cancelled_step)
        job_cancel(job);
    return scene_find("island", NULL)->steps[step].build(shot, job);
}

static const char *builds_for(struct settings *settings, const char *change)
{
    static char counts[16];
    struct image image = {0};
    struct job job;
    job_init(&job, 2);
    memset(builds, 0, sizeof builds);
    assert_ok(settings_apply(settings, change, &job.error), &job.error);
    const bool drawn = stage_set(&stage, settings, (struct view){.width = 16, .height = 9}, &job) &&
                       stage_draw(&stage, &image, &job);
    assert_int_equal(drawn, cancelled_step < 0);
    image_deinit(&image);
    snprintf(counts, sizeof counts, "%d %d %d %d", builds[0], builds[1], builds[2], builds[3]);
    return counts;
}

TEST(a_model_is_redone_from_the_first_step_whose_inputs_changed)
{
    static struct step steps[SCENE_MAX_STEPS];
    static struct scene counted;
    struct settings settings = settings_of("island", "level=3");
    counted = *settings.scene;
    for (int i = 0; i < counted.step_count; i++) {
        steps[i] = counted.steps[i];
        steps[i].build = count_build;
    }
    counted.steps = steps;
    settings.scene = &counted;
    assert_string_equal(builds_for(&settings, ""), "1 1 1 1");
    assert_string_equal(builds_for(&settings, "yaw=9\nsun_height=30\nrock=red"), "0 0 0 0");
    assert_string_equal(builds_for(&settings, "trees=20000\nsnowline=0"), "0 0 1 1");
    assert_string_equal(builds_for(&settings, "yaw=18"), "0 0 0 0"); /* though none could grow */
    cancelled_step = 2;
    assert_string_equal(builds_for(&settings, "snowline=0.5"), "0 0 1 0");
    cancelled_step = -1;
    assert_string_equal(builds_for(&settings, ""), "0 0 1 1");
    assert_string_equal(builds_for(&settings, "zoom=3"), "0 0 0 1");
    assert_string_equal(builds_for(&settings, "view=height\ntrees=9"), "0 0 0 0");
    write_files();
    assert_string_equal(builds_for(&settings, "view=scene\ntexture=red.ppm"), "0 1 1 1");
    assert_string_equal(builds_for(&settings, "seed=2"), "1 1 1 1");
    stage_deinit(&stage);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_parameter_that_is_declared_idle_changes_nothing),
        RUN(a_kept_model_draws_what_a_fresh_one_does),
        RUN(a_file_that_has_changed_is_read_again),
        RUN(a_refusal_of_too_much_detail_gives_the_most_that_fits),
        RUN(a_plant_that_is_too_large_is_lines_and_takes_their_colours),
        RUN(the_ferns_last_chance_is_what_the_others_leave),
        RUN(a_model_is_redone_from_the_first_step_whose_inputs_changed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
