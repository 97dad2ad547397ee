/* Numbers as text, always written the C way. The program never changes LC_NUMERIC. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

enum { NUMBER_MAX_TEXT = 32 };

/* Reads a finite decimal number after any blanks, and steps *text past it. */
bool number_scan(const char **text, double *value);

/* Reads a text that is one number. A decimal comma is accepted unless it could also be a
 * thousands separator: 0,125 and 1,5 are read, and 1,500 is not. */
bool number_parse(const char *text, double *value);

/* Reads a text that is `count` numbers with commas between them. */
bool number_parse_list(const char *text, double *values, int count);

/* Reads a text such as 1920x1080. */
bool number_parse_size(const char *text, int *width, int *height);

/* Writes the shortest of the usual forms that reads back as the same value. */
void number_format(double value, char text[NUMBER_MAX_TEXT]);

/* Writes a value in at most seven decimals or significant digits, several times faster than
 * printf. Returns the end of what it wrote, which is not terminated. Both of these may scribble
 * on the eight bytes after that. */
char *number_put_float(char *out, float value);
char *number_put_unsigned(char *out, uint32_t value);

#endif
