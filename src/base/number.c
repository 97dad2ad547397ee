#include "base/number.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

bool number_scan(const char **text, double *value)
{
    const char *start = skip_blanks(*text);
    char *end;
    *value = strtod(start, &end);
    /* strtod also takes hexadecimal, "inf" and "nan". */
    for (const char *at = start; at < end; at++)
        if (!strchr("0123456789+-.eE", *at))
            return false;
    if (end == start || !isfinite(*value))
        return false;
    *text = end;
    return true;
}

bool number_parse(const char *text, double *value)
{
    char copy[2 * NUMBER_MAX_TEXT];
    const char *comma = strchr(text, ',');
    if (comma && strlen(text) < sizeof copy) {
        const char *first_digit = text + strcspn(text, digits);
        if (strspn(comma + 1, digits) == 3 && first_digit < comma && *first_digit != '0')
            return false;
        snprintf(copy, sizeof copy, "%s", text);
        copy[comma - text] = '.';
        text = copy;
    }
    return number_parse_list(text, value, 1);
}

bool number_parse_list(const char *text, double *values, int count)
{
    for (int i = 0; i < count; i++) {
        if ((i > 0 && *text++ != ',') || !number_scan(&text, &values[i]))
            return false;
        text = skip_blanks(text);
    }
    return *text == '\0';
}

static bool scan_count(const char **text, int *value)
{
    const char *start = skip_blanks(*text);
    const size_t length = strspn(start, digits);
    const long long count = strtoll(start, NULL, 10);
    *value = count < INT_MAX ? (int)count : INT_MAX;
    *text = skip_blanks(start + length);
    return length > 0;
}

bool number_parse_size(const char *text, int *width, int *height)
{
    if (!scan_count(&text, width) || (*text != 'x' && *text != 'X'))
        return false;
    text++;
    return scan_count(&text, height) && *text == '\0';
}

void number_format(double value, char text[NUMBER_MAX_TEXT])
{
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(text, NUMBER_MAX_TEXT, "%.*g", precision, value == 0 ? 0 : value);
        if (strtod(text, NULL) == value)
            return;
    }
}

char *number_put_unsigned(char *out, unsigned long value)
{
    char *end = out + 1;
    for (unsigned long rest = value; rest >= 10; rest /= 10)
        end++;
    for (char *at = end; at > out; value /= 10)
        *--at = (char)('0' + value % 10);
    return end;
}

char *number_put_float(char *out, float value)
{
    const double size = fabsf(value);
    if (!(size < 1e7))
        return out + snprintf(out, NUMBER_MAX_TEXT, "%.7g", (double)value);

    int decimals = 7;
    double scale = 1e7;
    for (; size * scale >= 1e7 && decimals > 0; decimals--)
        scale /= 10;
    unsigned rest = (unsigned)lrint(size * scale);
    if (value < 0 && rest > 0)
        *out++ = '-';
    for (; decimals > 0 && rest % 10 == 0; decimals--)
        rest /= 10;

    char fraction[8];
    for (int i = decimals; i-- > 0; rest /= 10)
        fraction[i] = (char)('0' + rest % 10);
    out = number_put_unsigned(out, rest);
    if (decimals > 0)
        *out++ = '.';
    for (int i = 0; i < decimals; i++)
        *out++ = fraction[i];
    return out;
}
