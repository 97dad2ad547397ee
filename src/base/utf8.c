#include "base/utf8.h"

#include <string.h>

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

uint32_t utf8_next(const char **text)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const char *start = (*text)++;
    const unsigned char lead = (unsigned char)*start;
    if (lead < 0x80)
        return lead;
    if (lead < 0xC0 || lead > 0xF4)
        return UTF8_INVALID;

    const int extra = utf8_bytes_after(lead);
    uint32_t code = lead & (0x3FU >> extra);
    for (int i = 1; i <= extra; i++) {
        if (!is_continuation(start[i]))
            return UTF8_INVALID;
        code = code << 6 | ((unsigned char)start[i] & 0x3FU);
    }
    if (code < least[extra] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        return UTF8_INVALID;
    *text += extra;
    return code;
}

size_t utf8_encode(uint32_t code, char out[UTF8_MAX_BYTES])
{
    static const unsigned char lead[] = {0, 0xC0, 0xE0, 0xF0};
    const size_t extra = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = extra; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(lead[extra] | code);
    return extra + 1;
}

size_t utf8_count(const char *text, size_t bytes)
{
    size_t count = 0;
    for (size_t i = 0; i < bytes; i++)
        count += !is_continuation(text[i]);
    return count;
}

bool utf8_is_valid(const char *text)
{
    while (*text) {
        const char *start = text;
        if (utf8_next(&text) == UTF8_INVALID && text == start + 1)
            return false;
    }
    return true;
}

bool utf8_is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0);
}

void utf8_make_printable(char *text)
{
    while (*text) {
        const char *end = text;
        const uint32_t code = utf8_next(&end);
        const size_t length = (size_t)(end - text);
        if (code == UTF8_INVALID || utf8_is_control(code))
            memset(text, '?', length);
        text += length;
    }
}
