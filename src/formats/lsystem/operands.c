/* The names that stand between the signs of arithmetic, anywhere in a text. */
#include <stdlib.h>

#include "formats/lsystem/reading.h"

static int by_name(const void *first, const void *second)
{
    const struct span *a = first;
    const struct span *b = second;
    if (span_length(*a) != span_length(*b))
        return span_length(*a) < span_length(*b) ? -1 : 1;
    return memcmp(a->at, b->at, span_length(*a));
}

bool operands_gather(struct reading *reading)
{
    const char *end = reading->text + strlen(reading->text);
    for (const char *at = reading->text; (at = strpbrk(at, "(,*/+-^<>=:&|")) != NULL;) {
        at += 1 + strspn(at + 1, " \t");
        const struct span name = {at, at + span_name((struct span){at, end})};
        if (!span_is_empty(name) && strchr("),*/+-^<>&|;\n", name.end[strspn(name.end, " \t")]) &&
            !array_push(&reading->operands, name))
            return error_memory(reading->error);
    }
    if (reading->operands.count > 1)
        qsort(reading->operands.items, reading->operands.count, sizeof(struct span), by_name);
    return true;
}

bool operands_include(const struct reading *reading, struct span name)
{
    return reading->operands.count > 0 &&
           bsearch(&name, reading->operands.items, reading->operands.count, sizeof name, by_name);
}
