/* Where one statement ends and the next begins. A semicolon always parts them, unless the dialect
 * has it for a symbol. A comma or a blank does if what follows is a statement in its own right. */
#include "formats/lsystem/reading.h"

enum { LONGEST_HEAD = 120, DEEPEST_WRAPPING = 4 };

bool transcript_is_definition(struct span statement)
{
    const size_t name = span_name(statement);
    const struct span rest = span_trimmed(span_from(statement, statement.at + name));
    if (span_starts_with(statement, "define") && name == strlen("define"))
        return true;
    if (name == 0 || !span_starts_with(rest, "=") || span_arrow(statement).at)
        return false;
    const struct span value = span_trimmed(span_from(rest, rest.at + 1));
    const struct span after = span_trimmed(span_from(value, value.at + span_number(value)));
    const size_t second = span_name(value);
    if (name > 1)
        return span_number(value) > 0 ||
               span_starts_with(span_trimmed(span_from(value, value.at + second)), "=");
    return span_number(value) > 0 &&
           (span_starts_with(after, ",") ||
            (span_is_empty(after) && memchr(value.at, '.', span_length(value))));
}

/* Such as `p1 :`, `Rule 2`, `3.` or a bullet; or the letter of one of the book's figures. */
static size_t label_length(struct span statement)
{
    static const char *const words[] = {"Rule ", "rule ", "RULE ", "Rule", "rule", "p_",
                                        "p",     "P",     "r",     "R",    NULL};
    static const char *const bullets[] = {"- ", "* ", "• ", "•", NULL};
    const char *digits = statement.at + span_starts(statement, words);
    const char *at = digits;
    while (at < statement.end &&
           (is_digit(*at) || span_starts_with(span_from(statement, at), "\xE2\x82")))
        at = span_step(span_from(statement, at)); /* the second kind are subscripts */
    const struct span rest = span_trimmed(span_from(statement, at));
    if (at > digits && !span_is_empty(rest)) {
        const bool closed =
            digits > statement.at ? *rest.at == ':' : strchr(".)", *at) && is_blank(at[1]);
        if (closed || digits - statement.at >= 4)
            return (size_t)(rest.at + closed - statement.at);
    }
    const size_t bullet = span_starts(statement, bullets);
    const struct span item = span_trimmed(span_from(statement, statement.at + bullet));
    if (bullet && !span_is_empty(item) &&
        (span_name(item) || is_digit(*item.at) || strchr("(\"'", *item.at)) && span_sign(item).at &&
        !span_find(span_until(item, span_sign(item).at), "<"))
        return bullet;
    const struct span header =
        span_trimmed(span_from(statement, statement.at + span_name(statement)));
    return span_name(statement) == 1 && header.at > statement.at + 1 &&
           (span_starts_with(header, "n=") || span_starts_with(header, "n ="));
}

static struct span without_label(struct span statement)
{
    return span_trimmed(span_from(statement, statement.at + label_length(statement)));
}

/* Whether a span starts with one symbol and its parameters, or with a whole head, and then a sign.
 * After a blank only the first will do, since a successor may hold blanks. */
static bool starts_rule(struct span span, bool after_blank)
{
    if (span_length(span) > LONGEST_HEAD)
        span.end = span.at + LONGEST_HEAD;
    const struct span labelled = span;
    span = without_label(span);
    const char *stop = span_find(span, ",;");
    const struct span sign = span_sign(span_until(span, stop ? stop : span.end));
    if (!sign.at)
        return span_starts_with(span, "(") && span_arrow(span_from(span, span.at + 1)).at &&
               !span_starts_with(span_from(span, span.at + 1), "-");
    const struct span head = span_trimmed(span_until(span, sign.at));
    struct span rest = span_trimmed(span_from(head, span_step(head)));
    if (span_starts_with(rest, "(") || span_starts_with(rest, "l") || span_starts_with(rest, "r"))
        rest = span_trimmed(span_from(rest, span_step(rest)));
    if (span_is_empty(rest) || *rest.at == '<' || *rest.at == '>')
        return *sign.at != ':' || span_length(sign) > 1 || !after_blank;
    if (span.at > labelled.at && is_letter(*labelled.at))
        return true;
    return !after_blank && (*sign.at != ':' || span_length(sign) > 1);
}

/* `defines` says that the two together read as a list of definitions. */
static bool starts_statement(const struct reading *reading, struct span current, struct span next,
                             bool after_blank, bool defines)
{
    const struct keyed keyed = dialect_key(next, reading->source);
    if (keyed.role && keyed.sign)
        return !span_starts_with(current, "define") || keyed.sign != '=';
    if (!starts_rule(next, after_blank))
        return false;
    if (!defines || dialect_key(current, reading->source).role)
        return true;
    if (after_blank)
        return false;
    const char *stop = span_find(next, ",;");
    return span_arrow(span_until(next, stop ? stop : next.end)).at != NULL;
}

/* The end of the statement that a span starts with. Nothing can end it before its own sign. */
static const char *end_of_statement(const struct reading *reading, struct span line)
{
    const bool semicolons_part = !strchr(reading->dialect->symbols, ';');
    const char *semicolon = semicolons_part ? memchr(line.at, ';', span_length(line)) : NULL;
    if (semicolon)
        line.end = semicolon;
    const struct keyed keyed = dialect_key(line, reading->source);
    const char *early = span_find(line, "=,");
    const struct span head = span_until(line, early ? early + 1 : line.end);
    const struct span arrow = span_arrow(line);
    const struct span sign = arrow.at && !(early && *early == ',' && span_sign(head).at) &&
                                     !transcript_is_definition(head)
                                 ? arrow
                                 : span_sign(head);
    if ((!keyed.role && !sign.at) || span_is_prose(line) || reading->source->verbatim)
        return line.end;
    const bool defines = transcript_is_definition(span_trimmed(line));
    const struct span body = keyed.role ? keyed.value : span_trimmed(span_from(line, sign.end));
    for (const char *at = body.at; at < body.end; at = span_step(span_from(body, at))) {
        if (*at != ',' && *at != ';' && !(is_blank(*at) && !is_blank(at[-1])))
            continue;
        const struct span next = span_trimmed(span_from(body, at + 1));
        const struct span current = span_until(line, at);
        if (span_is_empty(next) ? *at == ',' && !reading->dialect->language
                                : starts_statement(reading, current, next, is_blank(*at), defines))
            return at;
    }
    return line.end;
}

/* What is inside the parenthesis or the braces that a span starts with, if that is statements. */
static struct span wrapped(struct span span)
{
    struct span inside = {span.at + 1, span_step(span) - 1};
    if (*span.at == '{' && span.end[-1] == '}')
        inside.end = span.end - 1;
    else if (*span.at != '(' || *inside.end != ')')
        return (struct span){0};
    return inside.at < inside.end && span_sign(span_trimmed(inside)).at ? inside : (struct span){0};
}

static bool split_line(struct reading *reading, struct span line, int depth)
{
    while (!span_is_empty(line = without_label(span_trimmed(line)))) {
        const struct keyed keyed = dialect_key(line, reading->source);
        const struct span inside = depth < DEEPEST_WRAPPING && !reading->dialect->language
                                       ? wrapped(line)
                                       : (struct span){0};
        if (keyed.role == ROLE_HEADING) {
            line.at = keyed.value.at;
            continue;
        }
        if (span_starts_with(line, "V = {") && span_find(line, ",") && !span_arrow(line).at)
            return true; /* a definition's alphabet, and then its productions */
        if (span_starts_with(line, "P = {") && span_arrow(line).at) {
            line.at += strlen("P = ");
            continue;
        }
        if (inside.at) {
            if (!split_line(reading, inside, depth + 1))
                return false;
            line = span_trimmed(span_from(line, inside.end + 1));
            line.at += span_starts_with(line, ",") || span_starts_with(line, ".");
            continue;
        }
        const char *end = end_of_statement(reading, line);
        const struct span statement = span_trimmed(span_until(line, end));
        if (reading->statements.count == TRANSCRIPT_MAX_STATEMENTS)
            return reading_fail(reading, line.at, "it is over the limit of %d statements",
                                TRANSCRIPT_MAX_STATEMENTS);
        if (!span_is_empty(statement) && !array_push(&reading->statements, statement))
            return error_memory(reading->error);
        line.at = end + (end < line.end);
    }
    return true;
}

bool transcript_split(struct reading *reading)
{
    for (const char *at = reading->text; *at; at += *at != '\0') {
        const struct span line = span_of_line(at);
        if (!split_line(reading, line, 0))
            return false;
        at = line.end;
    }
    return true;
}
