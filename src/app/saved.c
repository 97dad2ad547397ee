#include "app/saved.h"

#include <stdlib.h>
#include <strings.h>

#include "base/number.h"
#include "base/path.h"
#include "base/text.h"

struct assignment {
    const char *name, *value;
    int line;
};

struct assignments {
    ARRAY(struct assignment) list;
};

/* A file is named in full, so that the scene opens from any folder. */
static void add_value(const struct settings *settings, const struct param *param,
                      struct buffer *text)
{
    char full[PATH_MAX];
    struct settings copy;
    struct error unprintable;
    if (param_names_file(param, param_peek(param, settings->values)) &&
        realpath(param_peek(param, settings->values), full)) {
        copy = *settings;
        if (param_parse(param, copy.values, full, &unprintable))
            settings = &copy;
    }
    settings_format(settings, param, text);
}

void saved_format(const struct settings *settings, struct buffer *text)
{
    const struct scene *scene = settings->scene;
    buffer_printf(text, "format = %d\nscene = %s\n", SAVED_FORMAT, scene->name);
    for (int i = 0; i < scene->param_count; i++) {
        const struct param *param = &scene->params[i];
        if ((param->flags & PARAM_ELEMENT) && !param_applies(param, settings->values))
            continue;
        buffer_printf(text, "%s = ", param->name);
        add_value(settings, param, text);
        buffer_add_text(text, "\n");
    }
}

bool saved_recognises(const char *text)
{
    while (*(text += strspn(text, " \t\n")) == '#')
        text += strcspn(text, "\n");
    const size_t length = strcspn(text, " \t=");
    return text[length + strspn(text + length, " \t")] == '=' &&
           ((length == 6 && strncasecmp(text, "format", length) == 0) ||
            (length == 5 && strncasecmp(text, "scene", length) == 0));
}

static bool split_lines(char *text, struct assignments *all, struct error *error)
{
    struct lines lines = text_lines(text);
    for (char *line; (line = text_next_line(&lines)) != NULL;) {
        char *sign = strchr(line, '=');
        if (!*line || *line == '#')
            continue;
        if (!sign)
            return error_system(error, "line %d: expected 'name = value', not '%.40s'",
                                lines.number, line);
        *sign = '\0';
        const struct assignment assignment = {text_trim(line), text_trim(sign + 1), lines.number};
        if (!array_push(&all->list, assignment))
            return error_memory(error);

        /* Checked at once, since the rest of a newer format may make no sense. */
        double format;
        if (strcasecmp(assignment.name, "format") == 0 &&
            !(number_parse(assignment.value, &format) && format == SAVED_FORMAT))
            return error_system(error,
                                "line %d: it is in format %.20s, and this version reads format %d; "
                                "a newer landskip may open it",
                                lines.number, assignment.value, SAVED_FORMAT);
    }
    return true;
}

/* A scene that was moved along with its files finds them beside it. */
static const char *locate(const char *name, const char *path, char found[PATH_MAX])
{
    if (*name == '/' && path_exists(name))
        return name;
    return path_beside(path, *name == '/' ? path_base(name) : name, found) && path_exists(found)
               ? found
               : name;
}

static bool apply(const struct assignment *assignment, const char *path, struct settings *settings,
                  struct error *error)
{
    if (strcasecmp(assignment->name, "scene") == 0) {
        const struct scene *scene = scene_find(assignment->value, error);
        if (scene)
            settings_init(settings, scene);
        return scene != NULL;
    }
    if (!settings->scene)
        return error_system(error, "no line says 'scene = ...'");
    char found[PATH_MAX];
    const struct param *param = scene_find_param(settings->scene, assignment->name, error);
    return param && settings_parse(settings, param,
                                   param_names_file(param, assignment->value)
                                       ? locate(assignment->value, path, found)
                                       : assignment->value,
                                   error);
}

/* The scene comes first and the preset next, wherever they stand. */
static int rank_of(const char *name)
{
    static const char *const order[] = {"format", "scene", "preset"};
    int rank = 0;
    while (rank < LENGTH(order) && strcasecmp(name, order[rank]) != 0)
        rank++;
    return rank;
}

bool saved_parse(char *text, const char *path, struct settings *settings, struct error *error)
{
    struct assignments all = {0};
    struct settings read = {0};
    bool ok = split_lines(text, &all, error);
    for (int rank = rank_of("scene"); ok && rank <= rank_of(""); rank++) {
        for (size_t i = 0; ok && i < all.list.count; i++) {
            const struct assignment *assignment = &all.list.items[i];
            if (rank_of(assignment->name) == rank)
                ok = apply(assignment, path, &read, error) ||
                     error_within(error, "line %d", assignment->line);
        }
    }
    free(all.list.items);
    if (!ok || !(read.scene || error_system(error, "no line says 'scene = ...'")))
        return false;
    *settings = read;
    return true;
}
