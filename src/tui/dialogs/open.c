/* Opening a file: a path to type, over the names in its folder that start as it ends. */
#include <dirent.h>
#include <stdlib.h>
#include <strings.h>

#include "base/path.h"
#include "tui/chooser.h"
#include "tui/dialog.h"
#include "tui/editor.h"

enum { ERROR_ROWS = 3, MAX_NAMES = 5000 };

struct name {
    char text[NAME_MAX + 2]; /* a folder's ends in a slash */
};

struct browsing {
    struct editor path;
    ARRAY(struct name) names;
    struct chooser chooser; /* -1 is chosen while the path stands as it was typed */
    struct error error;
};

static int folders_first(const void *a, const void *b)
{
    const int order = (strchr(b, '/') != NULL) - (strchr(a, '/') != NULL);
    return order ? order : strcasecmp(a, b);
}

static bool is_listed(const char *name, const char *start)
{
    const bool hidden = name[0] == '.' && start[0] != '.' && strcmp(name, "..") != 0;
    return !hidden && strcmp(name, ".") != 0 && strncasecmp(name, start, strlen(start)) == 0;
}

static void list_folder(struct browsing *browsing)
{
    char path[PATH_MAX];
    char found[PATH_MAX];
    DIR *folder = path_expand_home(browsing->path.text, path) && path_beside(path, ".", found)
                      ? opendir(found)
                      : NULL;
    browsing->names.count = 0;
    for (const struct dirent *entry;
         folder && browsing->names.count < MAX_NAMES && (entry = readdir(folder)) != NULL;) {
        struct name name;
        if (!is_listed(entry->d_name, path_base(path)) || !path_beside(path, entry->d_name, found))
            continue;
        snprintf(name.text, sizeof name.text, "%s%s", entry->d_name,
                 path_is_folder(found) ? "/" : "");
        if (!array_push(&browsing->names, name))
            break;
    }
    if (folder)
        closedir(folder);
    if (browsing->names.count > 1)
        qsort(browsing->names.items, browsing->names.count, sizeof(struct name), folders_first);
    browsing->chooser = (struct chooser){.count = (int)browsing->names.count, .chosen = -1};
}

/* Puts a name in place of the last part of the path. */
static void go_to(struct browsing *browsing, const char *path, const char *name)
{
    char joined[PATH_MAX];
    char plain[PATH_MAX];
    if (!path_beside(path, name, joined))
        return;
    if (strcmp(name, "../") == 0 && path_expand_home(joined, plain) && realpath(plain, joined) &&
        joined[1] && strlen(joined) + 1 < PATH_MAX)
        memcpy(joined + strlen(joined), "/", 2);
    editor_set(&browsing->path, joined, false);
    list_folder(browsing);
}

static void open_browser(struct session *session, void *state)
{
    go_to(state, session->source->path, "");
}

static void close_browser(void *state)
{
    free(((struct browsing *)state)->names.items);
}

/* The file that was open stays so unless the new one can be used. */
static bool open_file(struct session *session, const char *path, struct error *error)
{
    struct source source;
    struct settings settings;
    if (!source_open(&source, path, error) || !source_settings(&source, NULL, &settings, error)) {
        source_deinit(&source);
        return false;
    }
    source_deinit(session->source);
    *session->source = source;
    session_adopt(session, &settings, true);
    if (*source.notice)
        session_say(session, "%s", source.notice);
    else
        session_say(session, "opened %s", path);
    return true;
}

static bool accept(struct session *session, struct browsing *browsing)
{
    char path[PATH_MAX];
    if (!path_expand_home(browsing->path.text, path) || !*path)
        return true;
    if (path_is_folder(path)) {
        if (*path_base(browsing->path.text)) {
            browsing->path.cursor = strlen(browsing->path.text);
            editor_handle(&browsing->path, &(struct event){.kind = EVENT_KEY, .key = '/'});
        }
        list_folder(browsing);
        return true;
    }
    if (!open_file(session, path, &browsing->error))
        return true;
    if (session->source->library.entries.count > 1)
        session->dialog.next = &entry_dialog;
    return false;
}

static bool handle(struct session *session, void *state, const struct event *event)
{
    struct browsing *browsing = state;
    const struct chooser *chooser = &browsing->chooser;
    const bool completes = event_is_key(event, PRESS_TAB) && chooser->count > 0;
    const bool taken = chooser_is_taken(chooser, event);
    if (completes || (taken && chooser->chosen >= 0)) {
        const struct name name = browsing->names.items[maxi(chooser->chosen, 0)];
        go_to(browsing, browsing->path.text, name.text);
    }
    if (taken)
        return accept(session, browsing);
    if (!chooser_handle(&browsing->chooser, event) && editor_handle(&browsing->path, event)) {
        browsing->error = (struct error){0};
        list_folder(browsing);
    }
    return !event_is_key(event, PRESS_ESCAPE);
}

static const char *label(const void *context, int index)
{
    return ((const struct browsing *)context)->names.items[index].text;
}

static void draw(struct session *session, void *state)
{
    struct browsing *browsing = state;
    const struct pane pane = dialog_pane(session, 66, 22, "Open",
                                         "Arrows choose, Tab completes, Enter opens, Esc closes");
    const int error_rows = browsing->error.text[0] ? ERROR_ROWS : 0;
    const int width = pane.area.columns - 4;
    editor_draw(&browsing->path, &pane, (struct area){2, 1, width, 1}, true);
    dialog_error(&pane, 2, error_rows, &browsing->error);
    chooser_draw(&browsing->chooser, &pane,
                 (struct area){1, 2 + error_rows, width + 2, pane.area.rows - 3 - error_rows},
                 label, browsing);
}

const struct dialog_kind open_dialog = {
    .state_size = sizeof(struct browsing),
    .open = open_browser,
    .draw = draw,
    .handle = handle,
    .close = close_browser,
};
