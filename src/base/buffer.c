#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/utf8.h"

static bool make_room(struct buffer *buffer, size_t extra)
{
    const size_t wanted = buffer->length + extra + 1;
    if (!buffer->failed && wanted > buffer->capacity)
        buffer->failed = !array_grow(&buffer->data, &buffer->capacity, wanted, 1);
    return !buffer->failed;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t length)
{
    if (length == 0 || !make_room(buffer, length))
        return;
    memcpy(buffer->data + buffer->length, bytes, length);
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
}

void buffer_add_text(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_add_char(struct buffer *buffer, uint32_t code)
{
    char bytes[UTF8_MAX_BYTES];
    buffer_add(buffer, bytes, utf8_encode(code, bytes));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const int length = vsnprintf(NULL, 0, format, args);
    va_end(args);
    if (length < 0 || !make_room(buffer, (size_t)length))
        return;
    va_start(args, format);
    vsnprintf(buffer->data + buffer->length, (size_t)length + 1, format, args);
    va_end(args);
    buffer->length += (size_t)length;
}

void buffer_add_shell_word(struct buffer *buffer, const char *text)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.,:/+-";
    if (*text && text[strspn(text, plain)] == '\0') {
        buffer_add_text(buffer, text);
        return;
    }
    buffer_add_text(buffer, "'");
    for (; *text; text++) {
        if (*text == '\'')
            buffer_add_text(buffer, "'\\''");
        else
            buffer_add(buffer, text, 1);
    }
    buffer_add_text(buffer, "'");
}

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->length ? buffer->data : "";
}

void buffer_clear(struct buffer *buffer)
{
    buffer->length = 0;
    buffer->failed = false;
}

void buffer_deinit(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}
