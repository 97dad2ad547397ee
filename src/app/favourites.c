#include "app/favourites.h"

#include <errno.h>
#include <unistd.h>

#include "app/saved.h"
#include "base/path.h"
#include "base/text.h"

void favourites_find(struct home_files *files)
{
    home_find(HOME_DATA, "*.landskip", files);
}

bool favourites_read(const char *name, struct settings *settings, struct error *error)
{
    char path[PATH_MAX];
    struct buffer text = {0};
    const bool ok =
        home_read(HOME_DATA, name, path, &text, error) &&
        (saved_parse(text.data, path, settings, error) || error_within(error, "%s", name));
    buffer_deinit(&text);
    return ok;
}

bool favourites_remove(const char *name, struct error *error)
{
    char path[PATH_MAX];
    return home_path(HOME_DATA, name, path, error) &&
           (unlink(path) == 0 ||
            error_system(error, "cannot remove '%s': %s", path, strerror(errno)));
}

static bool holds(const char *path, const struct buffer *text)
{
    struct buffer found = {0};
    struct error unreadable;
    const bool same =
        text_read(path, &found, &unreadable) && strcmp(buffer_text(&found), buffer_text(text)) == 0;
    buffer_deinit(&found);
    return same;
}

static bool name_copy(const struct settings *settings, int copy, char path[PATH_MAX],
                      struct error *error)
{
    char suffix[16] = "";
    char name[NAME_MAX];
    const bool preset = settings->common.preset != 0;
    if (copy > 1)
        snprintf(suffix, sizeof suffix, "-%d", copy);
    snprintf(name, sizeof name, "%s%s%s-%lld%s.landskip", settings->scene->name, preset ? "-" : "",
             preset ? settings_preset_name(settings) : "", (long long)settings->common.seed,
             suffix);
    return home_path(HOME_DATA, name, path, error);
}

bool favourites_keep(const struct settings *settings, char path[PATH_MAX], bool *fresh,
                     struct error *error)
{
    struct buffer text = {0};
    saved_format(settings, &text);
    bool ok;
    int copy = 0;
    do {
        ok = name_copy(settings, ++copy, path, error);
        *fresh = ok && !path_exists(path);
    } while (ok && !*fresh && !holds(path, &text));
    ok = ok && (!*fresh || home_write(path, &text, error));
    buffer_deinit(&text);
    return ok;
}
