/* Writing a file so that a failure loses nothing.
 *
 * A regular file is written beside its target and renamed over it once it is whole, so the target
 * is always either as it was or complete. Symbolic links are followed; devices and pipes are
 * written directly. A failed write is remembered and reported by output_check() and
 * output_commit(), so writers need not test each one. */
#ifndef BASE_OUTPUT_H
#define BASE_OUTPUT_H

#include <limits.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

struct output {
    FILE *file;
    uint64_t bytes;        /* written so far */
    int failure;           /* errno of the first write that failed */
    char name[PATH_MAX];   /* as the user gave it */
    char target[PATH_MAX]; /* what the draft will replace */
    char draft[PATH_MAX];  /* its name; empty while it has none, or if the writing is direct */
    char nameless[32];     /* the way to a draft that has no name; else empty */
};

bool output_open(struct output *output, const char *path, struct error *error);
void output_open_stdout(struct output *output);

void output_write(struct output *output, const void *bytes, size_t length);
void output_printf(struct output *output, const char *format, ...) PRINTF_LIKE(2, 3);

/* Writes each line of a text after a prefix that makes it a comment. */
void output_comment(struct output *output, const char *prefix, const char *text);

/* Writes one line of numbers, with spaces between them. */
void output_numbers(struct output *output, const double *numbers, int count);

/* False if a write has failed. */
bool output_check(const struct output *output, struct error *error);

/* Each of these ends the output. */
bool output_commit(struct output *output, struct error *error);

/* Commits if `written` is true and abandons otherwise. True if the file is in place. */
bool output_finish(struct output *output, bool written, struct error *error);

#endif
