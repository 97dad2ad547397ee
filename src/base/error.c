#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/utf8.h"

void error_set(struct error *error, enum error_kind kind, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(error->text, sizeof error->text, format, args);
    va_end(args);
    utf8_make_printable(error->text);
    error->kind = kind;
    error->position = 0;
    error->most = 0;
}

void error_add_context(struct error *error, const char *format, ...)
{
    const struct error cause = *error;
    char place[sizeof error->text];
    va_list args;
    va_start(args, format);
    vsnprintf(place, sizeof place, format, args);
    va_end(args);
    error_set(error, cause.kind, "%s: %s", place, cause.text);
    error->position = cause.position;
    error->most = cause.most;
}
