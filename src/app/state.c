#include "app/state.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/saved.h"
#include "base/path.h"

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

void state_find(struct home_files *files)
{
    home_find(HOME_STATE, "[0-9]*-[0-9]*.state", files);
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
    const bool ok =
        home_read(HOME_STATE, name, path, &text, error) && parse(text.data, path, state, error);
    buffer_deinit(&text);
    if (!ok)
        error->kind = ERROR_SYSTEM;
    return ok;
}

bool state_read_newest(struct state *state, struct error *error)
{
    struct home_files files;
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

/* A name starts with the process that wrote it. One that still runs may have no other copy. */
static void remove_oldest(void)
{
    struct home_files files;
    state_find(&files);
    for (size_t i = STATES_KEPT; i < files.list.count; i++) {
        char path[PATH_MAX];
        struct error error;
        const pid_t writer = (pid_t)strtol(files.list.items[i].name, NULL, 10);
        if ((writer <= 0 || writer == getpid() || kill(writer, 0) != 0) &&
            home_path(HOME_STATE, files.list.items[i].name, path, &error))
            unlink(path);
    }
    free(files.list.items);
}

static bool write_file(const char *path, const struct state *state, struct error *error)
{
    struct buffer text = {0};
    saved_format(&state->scenes[state->showing], &text);
    for (int i = 0; scenes[i]; i++) {
        if (i == state->showing)
            continue;
        buffer_add_text(&text, &DIVIDER[1]);
        saved_format(&state->scenes[i], &text);
    }
    const bool ok = home_write(path, &text, error);
    buffer_deinit(&text);
    return ok;
}

bool state_write(char name[STATE_MAX_NAME], const struct state *state, struct error *error)
{
    char path[PATH_MAX];
    if (*name)
        return home_path(HOME_STATE, name, path, error) && write_file(path, state, error);

    char fresh[STATE_MAX_NAME];
    int number = 0;
    do {
        snprintf(fresh, sizeof fresh, "%ld-%d.state", (long)getpid(), ++number);
        if (!home_path(HOME_STATE, fresh, path, error))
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
    if (home_path(HOME_STATE, name, path, &error))
        utimensat(AT_FDCWD, path, NULL, 0);
}
