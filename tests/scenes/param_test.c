#include "support/support.h"

#include "app/saved.h"
#include "base/random.h"

/* Ends that take seconds and gigabytes are tried a little short of the end. */
static double affordable(const struct param *param, double value)
{
    static const struct {
        const char *name;
        double most;
    } limits[] = {
        {"level", 8}, {"points", 1e7}, {"grid", 1024}, {"leaves", 50000}, {"trees", 3000}};
    for (int i = 0; i < LENGTH(limits); i++)
        if (strcmp(param->name, limits[i].name) == 0)
            return mind(value, limits[i].most);
    return strcmp(param->name, "time") == 0 && param->max == 3600 ? mind(value, 30) : value;
}

static bool is_worth_trying(const struct param *param, const struct settings *settings)
{
    return param_is_number(param) && param_applies(param, settings->values) &&
           !((param->flags & PARAM_ELEMENT) && param->index != 3);
}

static struct stage stage;

/* False if the values were refused, which must be with a message. */
static bool draw(const struct settings *settings, struct image *image)
{
    struct job job;
    job_init(&job, 2);
    *image = (struct image){0};
    if (stage_set(&stage, settings, (struct view){.width = 64, .height = 40}, &job) &&
        stage_draw(&stage, image, &job))
        return true;
    assert_int_equal(job.error.kind, ERROR_USAGE);
    assert_true(strlen(job.error.text) > 20);
    return false;
}

/* These show only with other values, which are given for them. */
static struct settings showing(const struct settings *settings, const struct param *param)
{
    static const struct {
        const char *scene, *names, *values;
    } aids[] = {
        {"tree", " seed ", "rules=F -(1)-> F[+F]F; F -(1)-> F[-F]F"},
        {"snow", " speed stick half_life time ", "path=0:200\ntime=1\nstick=0.1"},
        {"snow", " clouds ", "pitch=2\nzoom=0.5"},
        {"snow", " passes roughness outside_slope inside_slope stop_slope ", "material=sand"},
    };
    struct settings aided = *settings;
    struct error error;
    char word[32];
    snprintf(word, sizeof word, " %s ", param->name);
    for (int i = 0; i < LENGTH(aids) && strcmp(settings_preset_name(settings), "classic") == 0; i++)
        if (strcmp(aids[i].scene, settings->scene->name) == 0 && strstr(aids[i].names, word))
            assert_ok(settings_apply(&aided, aids[i].values, &error), &error);
    return aided;
}

/* A value that is refused shows nothing, so if the ends are, a step to either side must show. */
static void try_both_ends(const struct settings *settings, const struct param *param)
{
    const double values[] = {param->min, param->max,
                             param->max / 2 + 1}; /* the last, in case the ends meet */
    struct settings changed = *settings;
    struct image usual;
    bool shows = false;
    assert_true(draw(settings, &usual));
    for (int i = 0; i < LENGTH(values) - !(param->flags & PARAM_CYCLIC); i++) {
        struct image image;
        param_set_number(param, changed.values, affordable(param, values[i]));
        shows = (draw(&changed, &image) && image_difference(&usual, &image) > 0) || shows;
        image_deinit(&image);
    }
    for (int steps = -1; !shows && steps <= 1; steps += 2) {
        struct image image;
        changed = *settings;
        settings_step(&changed, param, steps);
        shows = draw(&changed, &image) && image_difference(&usual, &image) > 0;
        image_deinit(&image);
    }
    image_deinit(&usual);
    if (shows)
        return;
    struct buffer description = {0};
    describe(&stage, settings, &description);
    if (is_described_as(&stage, &changed, &description))
        give_up("%s %s: %s has no effect", settings->scene->name, settings_preset_name(settings),
                param->name);
    buffer_deinit(&description);
}

TEST(each_end_of_each_range_draws_and_makes_a_difference)
{
    for (int i = 0; scenes[i]; i++) {
        for (int classic = 0; classic < 2; classic++) {
            const struct settings settings =
                settings_of(scenes[i]->name, classic ? "preset=classic" : "");
            for (int k = 0; k < scenes[i]->param_count; k++) {
                const struct settings aided = showing(&settings, &scenes[i]->params[k]);
                if (is_worth_trying(&scenes[i]->params[k], &settings) && is_sampled())
                    try_both_ends(&aided, &scenes[i]->params[k]);
            }
        }
    }
}

TEST(each_choice_and_switch_draws)
{
    for (int i = 0; scenes[i]; i++) {
        for (const struct param *param = scenes[i]->params;
             param < scenes[i]->params + scenes[i]->param_count; param++) {
            const struct settings start = settings_of(scenes[i]->name, "");
            struct settings settings = start;
            struct image image;
            while ((param->choices || param->type == PARAM_SWITCH) &&
                   (settings_step(&settings, param, 1),
                    !param_equal(param, settings.values, start.values))) {
                if (!is_sampled())
                    continue;
                if (!draw(&settings, &image) && strcmp(param->name, "notation") != 0)
                    give_up("%s: a choice of %s was refused", scenes[i]->name, param->name);
                image_deinit(&image);
            }
        }
    }
}

TEST(every_row_is_complete_and_its_help_fits_the_menu)
{
    for (int i = 0; scenes[i]; i++) {
        assert_non_null(scene_find_param(scenes[i], scenes[i]->detail, NULL));
        for (const struct param *param = scenes[i]->params;
             param < scenes[i]->params + scenes[i]->param_count; param++) {
            assert_ptr_equal(scene_find_param(scenes[i], param->name, NULL), param);
            assert_in_range(strlen(param->help), 8, 74);
            assert_in_range(strlen(param->name), 1, 13);
            assert_in_range(param->offset + param->size, 1, SCENE_MAX_VALUES);
            assert_true(param->group &&
                        (!param_is_number(param) || (param->min < param->max && param->step > 0)));
        }
    }
}

static struct settings random_settings(uint64_t key)
{
    const struct scene *scene = scenes[key % 6];
    struct settings settings = settings_of(scene->name, "");
    settings_use_preset(&settings, (int)(random_key(key, -1) % (uint64_t)scene->preset_count));
    for (int64_t i = 0; i < 24; i += 2) {
        const struct param *param =
            &scene->params[1 + random_key(key, i) % (uint64_t)mini(scene->param_count - 1, 60)];
        if (!param_applies(param, settings.values))
            continue;
        if (param_is_number(param) && i % 4)
            param_set_number(param, settings.values,
                             random_between(key, i + 1, param->min, param->max));
        else
            param_step(param, settings.values, (int)(random_key(key, i + 1) % 7) - 3);
    }
    return settings;
}

static void assert_reads_as(char *saved, const struct settings *settings)
{
    struct settings read;
    struct error error;
    assert_ok(saved_parse(saved, "", &read, &error), &error);
    for (const struct param *param = read.scene->params;
         param < read.scene->params + read.scene->param_count; param++)
        if (!param_equal(param, read.values, settings->values) &&
            param_applies(param, settings->values))
            give_up("%s of %s changed", param->name, read.scene->name);
}

TEST(any_settings_survive_being_saved)
{
    for (uint64_t key = 0; key < 600; key++) {
        const struct settings settings = random_settings(key);
        struct buffer text = {0};
        saved_format(&settings, &text);
        assert_reads_as(text.data, &settings);
        buffer_deinit(&text);
    }
}

TEST(the_printed_command_brings_any_settings_back)
{
    for (uint64_t key = 0; key < 60; key++) {
        const struct settings settings = random_settings(key);
        struct buffer text = {0};
        struct error error;
        if (settings.scene->check && !settings.scene->check(settings.values, &error))
            continue;
        settings_command(&settings, &text);
        const char *saved = output_of("%s --raw landskip", text.data);
        buffer_clear(&text);
        buffer_add_text(&text, saved);
        assert_reads_as(text.data, &settings);
        buffer_deinit(&text);
    }
}

TEST(steps_read_as_decimals_and_stop_at_the_ends)
{
    struct settings settings = settings_of("landscape", "mist=0.1");
    const struct param *mist = scene_find_param(settings.scene, "mist", NULL);
    for (int i = 0; i < 4; i++)
        settings_step(&settings, mist, 1);
    assert_near(param_number(mist, settings.values), 0.3, 0);
    settings_step(&settings, mist, 100);
    assert_near(param_number(mist, settings.values), 1, 0);
}

TEST(halving_and_doubling_keep_a_power_of_two)
{
    struct settings settings = settings_of("world", "grid=1024");
    const struct param *grid = scene_find_param(settings.scene, "grid", NULL);
    param_step(grid, settings.values, 1);
    assert_near(param_number(grid, settings.values), 2048, 0);
    param_step(grid, settings.values, -1);
    assert_near(param_number(grid, settings.values), 1024, 0);
}

TEST(a_step_from_a_file_goes_to_the_first_choice_or_the_last)
{
    const struct settings file = settings_of("snow", "object=hill.obj");
    const struct param *object = scene_find_param(file.scene, "object", NULL);
    struct settings on = file;
    struct settings back = file;
    settings_step(&on, object, 1);
    assert_string_equal(param_peek(object, on.values), object->choices[0]);
    settings_step(&on, object, -1);
    settings_step(&back, object, -1);
    assert_string_equal(param_peek(object, back.values), param_peek(object, on.values));
}

TEST(only_a_subdivided_sky_tells_its_levels)
{
    assert_string_equal(output_of("landskip sky levels=7 --dump facts"), "levels 7\n");
    assert_string_equal(output_of("landskip sky sky=physical --dump facts"), "");
}

TEST(an_export_mentions_an_added_parameter_that_differs_from_its_preset)
{
    const struct settings settings = settings_of("tree", "preset=palm\nspecies=oak");
    struct buffer text = {0};
    saved_comment(&settings, &text);
    assert_null(strstr(text.data, "foliage"));
    assert_reads_as(text.data, &settings);
    buffer_deinit(&text);
}

TEST(no_preset_sets_a_kept_parameter)
{
    for (int i = 0; scenes[i]; i++) {
        const struct settings initial = settings_of(scenes[i]->name, "");
        for (int preset = 0; preset < scenes[i]->preset_count; preset++) {
            const struct settings settings =
                settings_of(scenes[i]->name, scenes[i]->presets[preset].settings);

            assert_true(settings_agree(&initial, &settings, PARAM_KEPT));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(each_end_of_each_range_draws_and_makes_a_difference),
        RUN(each_choice_and_switch_draws),
        RUN(every_row_is_complete_and_its_help_fits_the_menu),
        RUN(any_settings_survive_being_saved),
        RUN(the_printed_command_brings_any_settings_back),
        RUN(steps_read_as_decimals_and_stop_at_the_ends),
        RUN(halving_and_doubling_keep_a_power_of_two),
        RUN(a_step_from_a_file_goes_to_the_first_choice_or_the_last),
        RUN(only_a_subdivided_sky_tells_its_levels),
        RUN(an_export_mentions_an_added_parameter_that_differs_from_its_preset),
        RUN(no_preset_sets_a_kept_parameter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
