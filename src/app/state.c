#include "app/state.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/saved.h"
#include "base/path.h"
#include "base/text.h"

#define DIVIDER "\n---\n"

static int place_of(const struct scene *scene)
{
    int place = 0;
    while (scenes[place] != scene)
        place++;
    return place;
}

void state_show(struct state *state, const struct settings *settings)
{
    state->showing = place_of(settings->scene);
    state->scenes[state->showing] = *settings;
}

void state_init(struct state *state)
{
    state->showing = 0;
    for (int i = 0; scenes[i]; i++)
        settings_init(&state->scenes[i], scenes[i]);
}

/* The XDG specification says to ignore a relative path. */
static bool path_of(const char *name, char path[PATH_MAX], struct error *error)
{
    const char *base = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    const bool has_base = base && *base == '/';
    if (!has_base && !(home && path_is_folder(home)))
        return error_system(error, "there is no home folder");
    return snprintf(path, PATH_MAX, "%s/%slandskip/%s", has_base ? base : home,
                    has_base ? "" : ".local/state/", name) < PATH_MAX ||
           error_system(error, "the name of the home folder is too long");
}

static int newest_first(const void *first, const void *second)
{
    const struct timespec a = ((const struct state_file *)first)->changed;
    const struct timespec b = ((const struct state_file *)second)->changed;
    if (a.tv_sec != b.tv_sec)
        return a.tv_sec < b.tv_sec ? 1 : -1;
    return (a.tv_nsec < b.tv_nsec) - (a.tv_nsec > b.tv_nsec);
}

void state_find(struct state_files *files)
{
    char path[PATH_MAX];
    struct error error;
    DIR *folder = path_of("", path, &error) ? opendir(path) : NULL;
    *files = (struct state_files){0};
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        struct state_file file;
        struct stat status;
        if (fnmatch("[0-9]*-[0-9]*.state", entry->d_name, 0) != 0 ||
            snprintf(file.name, sizeof file.name, "%s", entry->d_name) >= STATE_MAX_NAME ||
            fstatat(dirfd(folder), file.name, &status, 0) != 0 || !S_ISREG(status.st_mode))
            continue;
        file.changed = status.st_mtim;
        if (!array_push(&files->list, file))
            break;
    }
    closedir(folder);
    if (files->list.count > 1)
        qsort(files->list.items, files->list.count, sizeof *files->list.items, newest_first);
}

/* A scene that the file does not have starts afresh. */
static bool parse(char *text, const char *path, struct state *state, struct error *error)
{
    struct settings settings;
    state_init(state);
    for (int part = 1; text; part++) {
        char *end = strstr(text, DIVIDER);
        if (end)
            end[1] = '\0';
        if (!saved_parse(text, path, &settings, error))
            return error_within(error, "%s: scene %d", path, part);
        if (part == 1)
            state->showing = place_of(settings.scene);
        state->scenes[place_of(settings.scene)] = settings;
        text = end ? end + strlen(DIVIDER) : NULL;
    }
    return true;
}

bool state_read(const char *name, struct state *state, struct error *error)
{
    char path[PATH_MAX];
    struct buffer text = {0};
    const bool ok = path_of(name, path, error) && text_read(path, &text, error) &&
                    (text.data || error_system(error, "'%s' is empty", path)) &&
                    parse(text.data, path, state, error);
    buffer_deinit(&text);
    if (!ok)
        error->kind = ERROR_SYSTEM;
    return ok;
}

bool state_read_newest(struct state *state, struct error *error)
{
    struct state_files files;
    state_find(&files);
    const bool ok = files.list.count > 0
                        ? state_read(files.list.items[0].name, state, error)
                        : error_system(error, "there is nothing to resume; the explorer keeps its "
                                              "state once something is changed in it");
    if (!ok && files.list.count > 1)
        error_add_context(error, "R in the explorer has earlier states, but the last is damaged");
    free(files.list.items);
    return ok;
}

/* A failure shows when the file is opened. */
static void make_folders(char *path)
{
    for (char *slash = path; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
}

/* A name starts with the process that wrote it. One that still runs may have no other copy. */
static void remove_oldest(void)
{
    struct state_files files;
    state_find(&files);
    for (size_t i = STATES_KEPT; i < files.list.count; i++) {
        char path[PATH_MAX];
        struct error error;
        const pid_t writer = (pid_t)strtol(files.list.items[i].name, NULL, 10);
        if ((writer <= 0 || writer == getpid() || kill(writer, 0) != 0) &&
            path_of(files.list.items[i].name, path, &error))
            unlink(path);
    }
    free(files.list.items);
}

static bool write_file(char *path, const struct state *state, struct error *error)
{
    struct buffer text = {0};
    struct output output;
    saved_format(&state->scenes[state->showing], &text);
    for (int i = 0; scenes[i]; i++) {
        if (i == state->showing)
            continue;
        buffer_add_text(&text, &DIVIDER[1]);
        saved_format(&state->scenes[i], &text);
    }
    make_folders(path);
    const bool opened = (!text.failed || error_memory(error)) && output_open(&output, path, error);
    if (opened)
        output_write(&output, text.data, text.length);
    buffer_deinit(&text);
    return opened && output_commit(&output, error);
}

bool state_write(char name[STATE_MAX_NAME], const struct state *state, struct error *error)
{
    char path[PATH_MAX];
    if (*name)
        return path_of(name, path, error) && write_file(path, state, error);

    char fresh[STATE_MAX_NAME];
    int number = 0;
    do {
        snprintf(fresh, sizeof fresh, "%ld-%d.state", (long)getpid(), ++number);
        if (!path_of(fresh, path, error))
            return false;
    } while (path_exists(path));
    if (!write_file(path, state, error))
        return false;
    memcpy(name, fresh, sizeof fresh);
    remove_oldest();
    return true;
}

void state_touch(const char *name)
{
    char path[PATH_MAX];
    struct error error;
    if (path_of(name, path, &error))
        utimensat(AT_FDCWD, path, NULL, 0);
}
