/* The program's own folders in the user's home, where the XDG specification puts them. */
#ifndef APP_HOME_H
#define APP_HOME_H

#include <limits.h>
#include <time.h>

#include "base/array.h"
#include "base/buffer.h"

enum home_folder { HOME_STATE, HOME_DATA };

struct home_file {
    char name[NAME_MAX + 1];
    struct timespec changed;
};

struct home_files {
    ARRAY(struct home_file) list;
};

bool home_path(enum home_folder folder, const char *name, char path[PATH_MAX], struct error *error);

/* The regular files whose names match a shell's pattern, the newest first. There are none if the
 * folder cannot be read. */
void home_find(enum home_folder folder, const char *pattern, struct home_files *files);

/* Reads the whole of a text file there, which is not empty unless this fails. */
bool home_read(enum home_folder folder, const char *name, char path[PATH_MAX], struct buffer *text,
               struct error *error);

/* Writes a whole file at such a path, making its folders if need be. */
bool home_write(const char *path, const struct buffer *text, struct error *error);

#endif
