/* Opening a file. Its contents say what it is and which scene shows it; its name, only if they
 * cannot. */
#ifndef APP_SOURCE_H
#define APP_SOURCE_H

#include "formats/fractint.h"
#include "stage/settings.h"

struct source {
    char path[PATH_MAX];
    struct buffer text;
    struct fractint_library library; /* of Fractint's file, or a table of maps; or empty */
    bool has_rules;                  /* it holds an L-system or maps, and not a whole scene */
    struct settings settings;        /* of any other file */
    char notice[NOTICE_SIZE];        /* what was passed over or guessed at; or empty */
};

/* Call source_deinit() even after a failure. */
bool source_open(struct source *source, const char *path, struct error *error);
void source_deinit(struct source *source);

/* The same for a file that is already in `source->text`, with its name in `source->path`. */
bool source_interpret(struct source *source, struct error *error);

/* The scene that the file holds. In a library, `entry` names one; NULL takes the first that is
 * sound. */
bool source_settings(const struct source *source, const char *entry, struct settings *settings,
                     struct error *error);

#endif
