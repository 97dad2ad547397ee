#include "cli/batch.h"

#include <stdlib.h>
#include <unistd.h>

#include "app/export.h"
#include "base/path.h"
#include "cli/print.h"
#include "cli/supervisor.h"

struct batch {
    const struct options *options;
    struct settings settings;
    struct stage stage;
    struct printer printer;
    struct art file_art;
    struct job job;
    struct supervisor supervisor;
};

/* Puts a frame's number in place of the %d or %04d of a name. False if there is not exactly one. */
static bool frame_name(const char *pattern, int frame, char name[PATH_MAX])
{
    const char *percent = strchr(pattern, '%');
    if (!percent)
        return false;
    const size_t digits = strspn(percent + 1, "0123456789");
    const char *rest = percent + digits + 2;
    if (digits > 2 || rest[-1] != 'd' || strchr(rest, '%'))
        return false;
    return snprintf(name, PATH_MAX, "%.*s%0*d%s", (int)(percent - pattern), pattern,
                    (int)strtol(percent + 1, NULL, 10), frame, rest) < PATH_MAX;
}

/* A file has all colours and glyphs unless the options say otherwise; a terminal has its own. */
static void choose_art(struct batch *batch)
{
    const struct options *options = batch->options;
    if (options->print)
        print_prepare(&batch->printer, options);
    batch->file_art = print_size(options);
    batch->file_art.style = capabilities_file_style(&options->wishes);
    batch->file_art.chosen = options->wishes.glyphs != GLYPHS_AUTO;
}

/* Every name is checked before anything is written. */
static bool check_outputs(const struct batch *batch, struct error *error)
{
    const struct options *options = batch->options;
    for (size_t i = 0; i < options->outputs.count; i++) {
        const char *path = options->outputs.items[i];
        char name[PATH_MAX];
        if (!format_find(path_extension(path), batch->settings.scene, error))
            return error_within(error, "%s", path);
        if (options->animated && !frame_name(path, 0, name))
            return error_usage(
                error, "%s: with --frames a name needs one place for the number, as in f%%04d.png",
                path);
    }
    const struct format *raw =
        options->raw ? format_find(options->raw, batch->settings.scene, error) : NULL;
    if (raw && raw->binary && isatty(STDOUT_FILENO))
        return error_usage(
            error,
            "--raw %s would write binary data to the terminal; pipe it or redirect it to a file",
            raw->name);
    return raw || !options->raw;
}

static bool export_and_tell(struct batch *batch, const struct export *export)
{
    if (!export_run(export, &batch->job))
        return false;
    const char *note = export_note(export->format, &batch->stage.shot.report);
    if (*note)
        fprintf(stderr, "landskip: note: %s\n", note);
    return true;
}

static bool write_frame(struct batch *batch, int frame)
{
    const struct options *options = batch->options;
    const struct scene *scene = batch->settings.scene;
    struct export export = {
        .stage = &batch->stage,
        .settings = &batch->settings,
        .width = options->width,
        .height = options->height,
        .art = batch->file_art,
    };
    if (options->dump && !export_dump(&export, options->dump, &batch->job))
        return false;
    for (size_t i = 0; i < options->outputs.count; i++) {
        char name[PATH_MAX];
        export.path = options->outputs.items[i];
        if (options->animated && frame_name(export.path, frame, name))
            export.path = name;
        export.format = format_find(path_extension(export.path), scene, &batch->job.error);
        supervisor_announce(&batch->supervisor, export.path);
        if (!export_and_tell(batch, &export))
            return false;
    }
    if (!options->print && !options->raw)
        return true;
    export.path = NULL;
    export.format = format_find(options->raw ? options->raw : "ans", scene, &batch->job.error);
    if (options->print)
        export.art = batch->printer.art;
    supervisor_announce(&batch->supervisor, isatty(STDOUT_FILENO) ? NULL : export.format->name);
    if (options->print && batch->printer.graphics.protocol != PIXELS_OFF)
        return print_pixels(&batch->printer, &export, &batch->job);
    return export_and_tell(batch, &export);
}

static bool write_frames(struct batch *batch, double start_time)
{
    const struct options *options = batch->options;
    const struct param *time = scene_find_param(batch->settings.scene, "time", NULL);
    bool ok = true;
    for (int frame = options->first_frame; ok && frame <= options->last_frame; frame++) {
        if (options->animated)
            param_set_number(time, batch->settings.values, start_time + frame / options->fps);
        ok = write_frame(batch, frame);
        if (ok && frame == options->first_frame && *batch->stage.shot.report.notice)
            fprintf(stderr, "landskip: note: %s\n", batch->stage.shot.report.notice);
    }
    return ok;
}

bool batch_run(const struct options *options, const struct settings *settings, double start_time,
               struct error *error)
{
    array_pool_memory();
    struct batch *batch = calloc(1, sizeof *batch);
    if (!batch)
        return error_memory(error);
    batch->options = options;
    batch->settings = *settings;
    bool ok = check_outputs(batch, error);
    if (ok) {
        choose_art(batch);
        job_init(&batch->job, options->threads);
        supervisor_start(&batch->supervisor, &batch->job, options->outputs.count > 0);
        ok = write_frames(batch, start_time);
        stage_deinit(&batch->stage);
        supervisor_stop(&batch->supervisor);
        *error = batch->job.error;
    }
    free(batch);
    return ok;
}
