/* An L-system as people write one down, put into the grammar of gen/lsystem/book.c.
 *
 * The text may be as Wikipedia, the book or Paul Bourke prints it, or a cpfg, L-Py or Houdini file
 * that keeps to rules. All that is made of it remembers where it came from, so that a mistake found
 * later can be shown in the user's own text. */
#ifndef FORMATS_LSYSTEM_TRANSCRIPT_H
#define FORMATS_LSYSTEM_TRANSCRIPT_H

#include "base/array.h"
#include "base/buffer.h"

enum {
    TRANSCRIPT_MAX_BYTES = 1 << 18,
    TRANSCRIPT_MAX_LINE = 1 << 15, /* bytes */
    TRANSCRIPT_MAX_STATEMENTS = 4096,
    TRANSCRIPT_MAX_SETTINGS = 128,
    TRANSCRIPT_MAX_NAME = 24,
};

struct traced {
    struct buffer text;
    ARRAY(uint32_t) origins; /* for each byte, its place in what was read */
};

struct transcript_setting {
    char name[TRANSCRIPT_MAX_NAME]; /* of a parameter */
    struct traced value;
    size_t origin;
};

struct transcript {
    ARRAY(struct transcript_setting) settings; /* in order, the axiom among them */
    struct traced rules;                       /* with semicolons between them */
    const char *language;     /* that its dialect can hold, and we cannot; or NULL */
    char notice[NOTICE_SIZE]; /* the first thing that was passed over, or guessed at */
    size_t fault;             /* after a failure, the place of it */
};

struct transcript_source {
    const char *text; /* UTF-8 */
    bool (*is_parameter)(const char *name);
    bool verbatim; /* the rules are Fractint's, and pass as they are */
};

/* Whether it has an axiom, named or standing alone above the rules; and whether it has an arrow. */
bool transcript_has_axiom(const struct transcript_source *source);
bool transcript_has_arrow(const char *text);

/* The parameter that a dialect means by a name such as `δ` or `start`; else the name itself. */
const char *transcript_parameter(const char *name);

/* Call transcript_deinit() even after a failure. */
bool transcript_read(struct transcript *transcript, const struct transcript_source *source,
                     struct error *error);
void transcript_deinit(struct transcript *transcript);

/* Where a character of something traced came from, counting characters from 1. */
size_t traced_origin(const struct traced *traced, int position);

/* The line of a place in a text, from 1. */
int transcript_line(const char *text, size_t place);

#endif
