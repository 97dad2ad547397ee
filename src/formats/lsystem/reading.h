/* What the steps of reading a transcript share. They run in this order. */
#ifndef FORMATS_LSYSTEM_READING_H
#define FORMATS_LSYSTEM_READING_H

#include "formats/lsystem/dialect.h"

enum { READING_MAX_NAMES = 52 };

/* A name that stands for one symbol. */
struct alias {
    struct span name;
    char symbol;
};

struct reading {
    const struct transcript_source *source;
    const struct dialect *dialect;
    char *text; /* a copy, in which every character keeps its place */
    ARRAY(struct span) statements;
    ARRAY(struct span) operands; /* sorted */

    struct alias aliases[READING_MAX_NAMES];
    int alias_count;
    int rule_counts[128];
    struct span factor;

    struct transcript *transcript;
    struct error *error;
};

/* tidy.c. Blanks out the comments, and joins lines that go on. */
bool transcript_tidy(struct reading *reading);

/* split.c. Cuts the lines into statements, without their labels and the brackets round them. */
bool transcript_split(struct reading *reading);

/* Whether a statement gives a constant its value. */
bool transcript_is_definition(struct span statement);

/* operands.c. Finds the names that stand in expressions, which tells a constant from a rule. */
bool operands_gather(struct reading *reading);
bool operands_include(const struct reading *reading, struct span name);

/* spell.c. First it is told each head and declared name, and gives the long ones letters. Then it
 * writes words and rules in the core grammar. */
void spell_note_name(struct reading *reading, struct span name);
void spell_note_head(struct reading *reading, struct span rule);
bool spell_choose_letters(struct reading *reading);
void spell_word(struct reading *reading, struct span word, struct traced *out);
bool spell_rule(struct reading *reading, struct span rule, struct traced *out);
void spell_expression(struct reading *reading, struct span expression, struct traced *out);

/* reading.c. A text is traced to the place that it stands for. */
void reading_copy(const struct reading *reading, struct span span, struct traced *out);
void reading_put(const struct reading *reading, const char *text, const char *place,
                 struct traced *out);
void reading_notice(struct reading *reading, const char *place, const char *format, ...)
    PRINTF_LIKE(3, 4);

#define reading_fail(reading, place, ...) \
    ((reading)->transcript->fault = (size_t)((place) - (reading)->text), \
     error_usage((reading)->error, __VA_ARGS__))

/* For a format's %.*s, to quote the start of a span. */
#define QUOTED(span) (int)(span_length(span) < 40 ? span_length(span) : 40), (span).at

#endif
