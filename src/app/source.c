#include "app/source.h"

#include <stdlib.h>

#include "app/rules_file.h"
#include "app/saved.h"
#include "base/number.h"
#include "base/path.h"
#include "base/text.h"
#include "formats/elevation/elevation.h"
#include "formats/gltf.h"
#include "formats/lsystem/transcript.h"
#include "formats/mesh/read.h"
#include "formats/raster.h"
#include "scenes/fern/maps.h"

static bool carries_settings(const struct buffer *image)
{
    struct raster raster;
    struct error ignored;
    const bool found = raster_parse(&raster, image, false, &ignored) &&
                       saved_recognises(buffer_text(&raster.comment));
    raster_deinit(&raster);
    return found;
}

/* An export has its settings at the start, and may be gigabytes long. */
static bool start_is_enough(const struct buffer *start)
{
    return carries_settings(start) || gltf_recognises(start) || elevation_recognises("", start) ||
           strncmp(start->data, "# format = ", 11) == 0 ||
           (start->data[0] == '\0' && start->data[1] == '\0');
}

static bool use_as(struct source *source, const char *scene, const char *param, const char *others,
                   struct error *error)
{
    settings_init(&source->settings, scene_find(scene, NULL));
    return settings_apply(&source->settings, others, error) &&
           settings_set(&source->settings, param, source->path, error);
}

static bool use_as_snow(struct source *source, struct error *error)
{
    return use_as(source, "snow", "heightmap",
                  "time=0\npath=\ncamera=field\npitch=30\nsun_height=22", error);
}

static bool use_as_world(struct source *source, struct error *error)
{
    return use_as(source, "world", "heightmap", "", error);
}

static bool use_comment(struct source *source, struct buffer *comment, struct error *error)
{
    return text_decode(comment, error) &&
           saved_parse(comment->data, source->path, &source->settings, error);
}

/* A PGM is always a heightmap, even ours. Some other files are grey only by their pixels. */
static bool interpret_image(struct source *source, struct error *error)
{
    struct raster raster;
    bool ok = raster_parse(&raster, &source->text, false, error);
    const bool is_pgm = raster.grey && source->text.data[0] == 'P';
    if (ok && !is_pgm && saved_recognises(buffer_text(&raster.comment))) {
        ok = use_comment(source, &raster.comment, error);
    } else if (ok) {
        if (!raster.grey) {
            raster_deinit(&raster);
            ok = raster_parse(&raster, &source->text, true, error);
        }
        ok = ok && (raster.grey ? use_as_snow : use_as_world)(source, error);
    }
    raster_deinit(&raster);
    return ok;
}

static bool interpret_gltf(struct source *source, struct error *error)
{
    struct buffer comment = {0};
    gltf_read_comment(&source->text, &comment);
    const bool ok =
        saved_recognises(buffer_text(&comment))
            ? use_comment(source, &comment, error)
            : error_system(error, "this glTF file carries no settings; to use its mesh, "
                                  "save that as OBJ");
    buffer_deinit(&comment);
    return ok;
}

static bool use_as_island(struct source *source, struct error *error)
{
    return use_as(source, "island", "initiator", "roughness=0.3\ndecay=0.5", error);
}

/* Our own has its settings in the comments at its head. Any other is level 0 of an island. */
static bool interpret_obj(struct source *source, struct error *error)
{
    struct buffer comment = {0};
    for (const char *at = source->text.data; *(at += strspn(at, " \t\n")) == '#';) {
        const int length = (int)strcspn(at, "\n");
        buffer_printf(&comment, "%.*s\n", length - 1, at + 1);
        at += length;
    }
    const bool ok = saved_recognises(buffer_text(&comment))
                        ? saved_parse(comment.data, source->path, &source->settings, error)
                        : use_as_island(source, error);
    buffer_deinit(&comment);
    return ok;
}

static bool find_entries(struct source *source, struct error *error)
{
    struct fractint_library *library = &source->library;
    if (!fractint_scan(source->text.data, library))
        return error_memory(error);

    /* Other L-systems have braces too, but only they have arrows. */
    const bool arrows = transcript_has_arrow(source->text.data);
    for (size_t i = 0; i < library->entries.count; i++) {
        const struct fractint_entry *entry = &library->entries.items[i];
        if ((entry->closed || !arrows) && (fractint_is_lsystem(entry) || fractint_is_ifs(entry)))
            return true;
    }
    library->entries.count = 0;
    return true;
}

/* A table on its own is a library of one entry, which is read here only for its notice. */
static bool use_table(struct source *source, const struct fractint_entry *entry,
                      struct error *error)
{
    struct ifs_table table;
    struct error named_later;
    if (fractint_read_ifs(entry, &table, &named_later))
        memcpy(source->notice, table.notice, sizeof source->notice);
    return array_push(&source->library.entries, *entry) || error_memory(error);
}

/* Kinds that people often have, and what to do about each. */
static bool check_not_foreign(const struct buffer *bytes, struct error *error)
{
    static const struct {
        const char *start, *advice;
    } kinds[] = {
        {"PK\3\4", "a ZIP archive; unpack it first"},
        {"\x1F\x8B", "packed with gzip; unpack it first"},
        {"\xFF\xD8\xFF", "a JPEG; save it as PNG"},
    };
    for (int i = 0; i < LENGTH(kinds); i++)
        if (strncmp(buffer_text(bytes), kinds[i].start, strlen(kinds[i].start)) == 0)
            return error_system(error, "it is %s", kinds[i].advice);
    return true;
}

static bool interpret(struct source *source, struct error *error)
{
    if (elevation_recognises(source->path, &source->text))
        return use_as_world(source, error);
    if (raster_recognises(&source->text))
        return interpret_image(source, error);
    if (gltf_recognises(&source->text))
        return interpret_gltf(source, error);
    if (mesh_recognises(source->path, &source->text))
        return use_as_island(source, error);
    if (!check_not_foreign(&source->text, error) || !text_decode(&source->text, error))
        return false;
    char *text = source->text.data;
    if (!text || text[strspn(text, " \t\n")] == '\0')
        return error_system(error, "it is empty");
    if (saved_recognises(text) || path_has_extension(source->path, "landskip"))
        return saved_parse(text, source->path, &source->settings, error);
    if (mesh_recognises_obj(source->path, text))
        return interpret_obj(source, error);
    if (!find_entries(source, error))
        return false;
    source->has_rules = true;
    if (source->library.entries.count > 0)
        return true;
    if (rules_file_recognises(text))
        return rules_file_parse(text, &source->settings, source->notice, error);
    const struct fractint_entry table = fractint_bare_entry(text);
    if (fractint_is_ifs(&table))
        return use_table(source, &table, error);
    if (transcript_has_arrow(text))
        return error_system(error, "it has rules but no axiom; add a line such as 'axiom: F'");
    return error_system(error, "it is not a saved scene, an export, a mesh, an elevation file, a "
                               "table of IFS maps, or an L-system with an 'axiom:' line");
}

/* Whatever is wrong inside a file is a failure of the file, and not of the command. */
static bool blame_file(const struct source *source, struct error *error)
{
    error->kind = ERROR_SYSTEM;
    return error_within(error, "%s", source->path);
}

bool source_interpret(struct source *source, struct error *error)
{
    return interpret(source, error) || blame_file(source, error);
}

bool source_open(struct source *source, const char *path, struct error *error)
{
    memset(source, 0, sizeof *source);
    snprintf(source->path, sizeof source->path, "%s", path);
    return text_read_bytes(path, start_is_enough, &source->text, error) &&
           source_interpret(source, error);
}

void source_deinit(struct source *source)
{
    buffer_deinit(&source->text);
    free(source->library.entries.items);
    source->library = (struct fractint_library){0};
}

static bool use_lsystem(const struct fractint_entry *entry, struct settings *settings,
                        struct error *error)
{
    struct fractint_lsystem system = {0};
    char angle[NUMBER_MAX_TEXT];
    bool ok = fractint_read_lsystem(entry, &system, error);
    if (ok) {
        number_format(360 / system.turns, angle);
        settings_init(settings, scene_find("tree", NULL));
        ok = (settings_apply(settings, "notation=fractint\niterations=auto", error) &&
              settings_set(settings, "angle", angle, error) &&
              settings_set(settings, "axiom", buffer_text(&system.axiom), error) &&
              settings_set(settings, "rules", buffer_text(&system.rules), error)) ||
             error_within(error, "line %d", entry->line);
    }
    buffer_deinit(&system.axiom);
    buffer_deinit(&system.rules);
    return ok;
}

static bool use_entry(const struct fractint_entry *entry, struct settings *settings,
                      struct error *error)
{
    if (!entry->closed)
        return error_system(error, "line %d: its '{' is never closed", entry->line);
    if (fractint_is_lsystem(entry))
        return use_lsystem(entry, settings, error);
    struct ifs_table table;
    return fractint_read_ifs(entry, &table, error) &&
           (fern_use_maps(settings, table.maps, table.count, table.solid, error) ||
            error_within(error, "line %d", entry->line));
}

static bool refuse_entry(const struct source *source, const char *name, struct error *error)
{
    struct suggestion near = {.word = name};
    for (size_t i = 0; i < source->library.entries.count; i++)
        text_suggest(&near, source->library.entries.items[i].name);
    if (near.best)
        return error_usage(error, "%s has no entry '%.60s'; did you mean '%s'?", source->path, name,
                           near.best);
    return error_usage(error, "%s has no entry '%.60s'%s", source->path, name,
                       source->library.entries.count ? "; --list names those that it has"
                                                     : "; only .ifs and .l files have entries");
}

bool source_settings(const struct source *source, const char *entry, struct settings *settings,
                     struct error *error)
{
    const struct fractint_library *library = &source->library;
    const struct fractint_entry *chosen =
        entry ? fractint_find(library, entry) : library->entries.items;
    if (entry && !chosen)
        return refuse_entry(source, entry, error);
    if (library->entries.count == 0) {
        *settings = source->settings;
        return true;
    }
    for (size_t i = 0; !entry && i < library->entries.count; i++)
        if (use_entry(&library->entries.items[i], settings, error))
            return true;
    if (use_entry(chosen, settings, error))
        return true;
    error_add_context(error, "%s", chosen->name);
    return blame_file(source, error);
}
