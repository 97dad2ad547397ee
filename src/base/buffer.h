/* A growing string of bytes. All zeros is an empty buffer.
 *
 * A failed allocation sets `failed` and makes later additions do nothing, so a writer checks
 * once, at the end. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <stdint.h>

#include "base/error.h"
#include <stddef.h>

struct buffer {
    char *data;
    size_t length, capacity;
    bool failed;
};

void buffer_add(struct buffer *buffer, const void *bytes, size_t length);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_add_char(struct buffer *buffer, uint32_t code); /* as UTF-8 */
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds text as one word of a POSIX shell command, quoted if it needs to be. */
void buffer_add_shell_word(struct buffer *buffer, const char *text);

/* The contents as a terminated string; never NULL. */
const char *buffer_text(const struct buffer *buffer);

void buffer_clear(struct buffer *buffer);
void buffer_deinit(struct buffer *buffer);

#endif
