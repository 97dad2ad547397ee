#include <signal.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "base/path.h"
#include "cli/batch.h"
#include "cli/listing.h"
#include "tui/explorer.h"

enum { EXIT_USAGE = 2 };

/* The value of the last assignment to a name, or NULL. */
static const char *assigned(const struct options *options, const char *name)
{
    const size_t length = strlen(name);
    for (size_t i = options->assignments.count; i-- > 0;) {
        const char *word = options->assignments.items[i];
        if (strncasecmp(word, name, length) == 0 && word[length] == '=')
            return word + length + 1;
    }
    return NULL;
}

/* A scene's name wins over a file of that name, which ./ reaches. */
static bool open_subject(const struct options *options, struct source *source,
                         struct settings *settings, struct error *error)
{
    const char *subject = options->subject ? options->subject : scenes[0]->name;
    const struct scene *scene = scene_find(subject, error);
    if (scene) {
        settings_init(settings, scene);
        return true;
    }
    if (!strpbrk(subject, "./") && !path_exists(subject))
        return false;
    if (!source_open(source, subject, error))
        return false;
    return (options->list && source->library.entries.count > 0) ||
           source_settings(source, assigned(options, "entry"), settings, error);
}

/* A parameter that sets others is applied before them, wherever it stands: first the preset, and
 * then such as `angle` and `material`. */
static int rank_of(const struct param *param)
{
    return param->type == PARAM_PRESET ? 0 : param->changed ? 1 : 2;
}

static bool assign(const struct options *options, const struct source *source,
                   struct settings *settings, struct error *error)
{
    const struct settings opened = *settings;
    for (int rank = 0; rank <= 2; rank++) {
        for (size_t i = 0; i < options->assignments.count; i++) {
            const char *word = options->assignments.items[i];
            const char *sign = strchr(word, '=');
            char name[64];
            snprintf(name, sizeof name, "%.*s", (int)(sign - word), word);
            if (source->path[0] && strcasecmp(name, "entry") == 0)
                continue;
            const struct param *param = scene_find_param(settings->scene, name, error);
            if (!param ||
                (rank_of(param) == rank && !settings_parse(settings, param, sign + 1, error)))
                return false;
        }
        if (rank == 0 && source->has_rules) /* the preset gives the look, and the file the figure */
            settings_copy_flagged(settings, &opened, PARAM_MODEL);
    }
    return !settings->scene->check || settings->scene->check(settings->values, error);
}

static void mention_idle_parameters(const struct options *options, const struct settings *settings)
{
    for (int i = 0; i < settings->scene->param_count && isatty(STDERR_FILENO); i++) {
        const struct param *param = &settings->scene->params[i];
        if (assigned(options, param->name) && !param_applies(param, settings->values))
            fprintf(stderr, "landskip: note: %s has no effect with the other values as they are\n",
                    param->name);
    }
}

/* `settings` is NULL until there are some. */
static bool list(const struct options *options, const struct source *source,
                 const struct settings *settings, struct error *error)
{
    struct output output;
    output_open_stdout(&output);
    if (options->help)
        listing_help(&output);
    else if (options->version)
        listing_version(&output);
    else if (settings)
        listing_settings(settings, &output);
    else if (options->subject)
        listing_entries(source, &output);
    else
        listing_scenes(&output);
    return output_commit(&output, error);
}

static bool run(struct options *options, struct source *source, struct error *error)
{
    struct settings settings;
    if (options->help || options->version || (options->list && !options->subject))
        return list(options, source, NULL, error);
    if (!open_subject(options, source, &settings, error))
        return false;
    if (options->list && source->library.entries.count > 0)
        return list(options, source, NULL, error);
    if (!assign(options, source, &settings, error))
        return false;
    if (options->list)
        return list(options, source, &settings, error);
    mention_idle_parameters(options, &settings);

    const bool has_task =
        options->print || options->raw || options->dump || options->outputs.count > 0;
    options->print = options->print || (!has_task && !isatty(STDOUT_FILENO));
    if (has_task || options->print)
        return batch_run(options, &settings, assigned(options, "time") ? settings.common.time : 0,
                         error);

    const struct explorer_start start = {
        .settings = &settings,
        .pick_seed = !assigned(options, "seed") && !source->path[0],
        .source = source,
        .pick_entry = !assigned(options, "entry"),
        .glyphs = options->glyphs,
        .depth = options->depth,
        .threads = options->threads,
        .width = options->width,
        .height = options->height,
    };
    return explorer_run(&start, error);
}

int main(int argc, char **argv)
{
    struct options options;
    struct source source = {0};
    struct error error = {0};
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then a failed write, like a full disk */
    const bool ok =
        options_parse(&options, argv + (argc > 0), &error) && run(&options, &source, &error);
    source_deinit(&source);
    options_deinit(&options);
    if (ok)
        return EXIT_SUCCESS;
    fprintf(stderr, "landskip: %s\n", error.text);
    return error.kind == ERROR_USAGE ? EXIT_USAGE : EXIT_FAILURE;
}
