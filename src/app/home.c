#include "app/home.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/output.h"
#include "base/path.h"
#include "base/text.h"

static const struct {
    const char *variable, *fallback;
} folders[] = {
    [HOME_STATE] = {"XDG_STATE_HOME", ".local/state/"},
    [HOME_DATA] = {"XDG_DATA_HOME", ".local/share/"},
};

/* The specification says to ignore a relative path. */
bool home_path(enum home_folder folder, const char *name, char path[PATH_MAX], struct error *error)
{
    const char *base = getenv(folders[folder].variable);
    const char *home = getenv("HOME");
    const bool has_base = base && *base == '/';
    if (!has_base && !(home && path_is_folder(home)))
        return error_system(error, "there is no home folder");
    return snprintf(path, PATH_MAX, "%s/%slandskip/%s", has_base ? base : home,
                    has_base ? "" : folders[folder].fallback, name) < PATH_MAX ||
           error_system(error, "the name of the home folder is too long");
}

static int newest_first(const void *first, const void *second)
{
    const struct timespec a = ((const struct home_file *)first)->changed;
    const struct timespec b = ((const struct home_file *)second)->changed;
    if (a.tv_sec != b.tv_sec)
        return a.tv_sec < b.tv_sec ? 1 : -1;
    return (a.tv_nsec < b.tv_nsec) - (a.tv_nsec > b.tv_nsec);
}

void home_find(enum home_folder folder, const char *pattern, struct home_files *files)
{
    char path[PATH_MAX];
    struct error error;
    DIR *listing = home_path(folder, "", path, &error) ? opendir(path) : NULL;
    *files = (struct home_files){0};
    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        struct home_file file;
        struct stat status;
        if (fnmatch(pattern, entry->d_name, FNM_PERIOD) != 0 ||
            snprintf(file.name, sizeof file.name, "%s", entry->d_name) > NAME_MAX ||
            fstatat(dirfd(listing), file.name, &status, 0) != 0 || !S_ISREG(status.st_mode))
            continue;
        file.changed = status.st_mtim;
        if (!array_push(&files->list, file))
            break;
    }
    closedir(listing);
    if (files->list.count > 1)
        qsort(files->list.items, files->list.count, sizeof *files->list.items, newest_first);
}

bool home_read(enum home_folder folder, const char *name, char path[PATH_MAX], struct buffer *text,
               struct error *error)
{
    return home_path(folder, name, path, error) && text_read(path, text, error) &&
           (text->data || error_system(error, "'%s' is empty", path));
}

/* A failure shows when the file is opened. */
static void make_folders(const char *path)
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", path);
    for (char *slash = folder; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(folder, 0700);
    }
}

bool home_write(const char *path, const struct buffer *text, struct error *error)
{
    struct output output;
    if (text->failed)
        return error_memory(error);
    make_folders(path);
    if (!output_open(&output, path, error))
        return false;
    output_write(&output, text->data, text->length);
    return output_commit(&output, error);
}
