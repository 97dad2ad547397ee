/* Reading a stretch of an L-system's text, a character at a time.
 *
 * Blanks are skipped, and the signs that books print (minus, wedge, prime) read as their ASCII
 * twins. Errors give the position in the whole text. */
#ifndef GEN_LSYSTEM_SCANNER_H
#define GEN_LSYSTEM_SCANNER_H

#include <stdint.h>

#include "base/error.h"

enum { SCANNER_MAX_NAME = 24 };

struct scanner {
    const char *text; /* the start of the whole */
    const char *at, *end;
    struct error *error;
};

struct scanner scanner_over(const char *text, struct error *error);

/* The next character, or 0 at the end. */
uint32_t scanner_peek(struct scanner *scanner);
uint32_t scanner_next(struct scanner *scanner);

/* Each of these steps past what it looks for, if that comes next. */
bool scanner_accept(struct scanner *scanner, const char *ascii);
bool scanner_name(struct scanner *scanner, char name[SCANNER_MAX_NAME]);
bool scanner_number(struct scanner *scanner, double *value);

/* Reports an error at the scanner's place, and is false. */
#define scanner_fail(scanner, ...) \
    (error_set((scanner)->error, ERROR_USAGE, __VA_ARGS__), scanner_locate_error(scanner), false)

void scanner_locate_error(struct scanner *scanner);

#endif
