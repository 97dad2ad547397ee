/* Comments, and lines that go on. Most signs for a comment are also commands of the turtle, so
 * after a word they start one only if English follows. */
#include "formats/lsystem/reading.h"

enum { LOOK_AHEAD = 200, LONGEST_ASIDE = 500 };

static void blank(struct reading *reading, struct span span)
{
    for (char *at = reading->text + (span.at - reading->text); at < span.end; at++)
        *at = *at == '\n' ? '\n' : ' ';
}

static bool english_follows(struct span line, const char *at, size_t least)
{
    const struct span rest = {at, line.end - at > LOOK_AHEAD ? at + LOOK_AHEAD : line.end};
    return span_english(rest, least).at != NULL;
}

/* `%` and `-` can also be the heads of rules, and a `;` can part two. */
static bool starts_comment_line(struct span line)
{
    static const char *const signs[] = {"#", "//", "```", "\\[", "\\]", "$$", NULL};
    if (span_starts(line, signs))
        return true;
    const struct span head =
        span_trimmed(span_until(line, span_sign(line).at ? span_sign(line).at : line.end));
    if (span_starts_with(line, "%") || span_starts_with(line, "-- "))
        return head.end == line.end ||
               !(span_length(head) == 1 || head.at[1] == '(' || span_find(head, "<>"));
    return span_starts_with(line, ";") && head.end == line.end;
}

/* How many more brackets it opens than it closes. */
static int left_open(struct span line)
{
    int depth = 0;
    for (const char *at = line.at; at < line.end; at++)
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
    return depth;
}

/* Such as Wikipedia's {starting character string}, which ends its line. */
static bool starts_aside(struct span line, const char *at, bool after_value)
{
    const struct span inside = span_from(line, at + 1);
    if (!is_blank(at[-1]) || line.end[-1] != (*at == '{' ? '}' : ')'))
        return false;
    return after_value ? english_follows(line, inside.at, 3)
                       : span_length(inside) <= LONGEST_ASIDE && span_is_prose(inside) &&
                             !span_find(inside, "+-*/,");
}

static bool starts_hash_comment(const struct dialect *dialect, struct span line, const char *at,
                                bool after_value)
{
    const bool apart = is_blank(at[-1]);
    if (strchr(dialect->symbols, '#'))
        return apart && is_blank(at[1]) && english_follows(line, at, 2);
    return apart || after_value || dialect->language || is_blank(at[1]) ||
           english_follows(line, at, 3);
}

/* After a value that is a number, no sign can be a symbol. */
static bool starts_late_comment(struct reading *reading, struct span line, const char *at,
                                bool after_value, bool in_brackets)
{
    const struct span rest = span_from(line, at);
    const bool apart = is_blank(at[-1]);
    if (*at == '#')
        return starts_hash_comment(reading->dialect, line, at, after_value);
    if (*at == '{' || *at == '(')
        return starts_aside(line, at, after_value);
    const bool slashes = span_starts_with(rest, "//") && at[-1] != '/' && at[2] != '/';
    if (!slashes && !(apart && (span_starts_with(rest, "-- ") || span_starts_with(rest, "% "))))
        return false;
    if (in_brackets && memchr(at, ']', span_length(rest)))
        return false;
    const bool spaced = apart && is_blank(at[slashes ? 2 : 1]);
    if ((after_value && slashes) || english_follows(line, at, spaced && slashes ? 2 : 3))
        return true;
    if (spaced && slashes)
        reading_notice(reading, at, "this // is read as two rolls; a comment can start with #");
    return false;
}

/* In a text of one line, as a parameter's value is, a comment stops at a semicolon. */
static const char *blank_comment(struct reading *reading, struct span comment)
{
    const char *semicolon = memchr(comment.at + 1, ';', span_length(comment) - 1);
    if (semicolon && !strchr(reading->text, '\n'))
        comment.end = semicolon;
    blank(reading, comment);
    return comment.end;
}

static bool is_directive(struct span line)
{
    static const char *const directives[] = {"#define ",  "#define\t", "#ignore",
                                             "#consider", "#include",  NULL};
    return span_starts(line, directives) > 0;
}

/* Steps to where the next line, or the next stretch of a text of one line, starts. */
static bool uncomment_line(struct reading *reading, const char **start)
{
    const struct span line = span_trimmed(span_of_line(*start));
    *start = span_of_line(*start).end;
    if (is_directive(line)) {
        blank(reading, span_until(line, line.at + 1));
    } else if (starts_comment_line(line)) {
        *start = blank_comment(reading, line);
        return true;
    }
    const struct keyed keyed = dialect_key(span_trimmed(line), reading->source);
    const bool after_value = (keyed.role == ROLE_SETTING && span_number(keyed.value) > 0 &&
                              strcmp(keyed.parameter, "axiom") != 0) ||
                             transcript_is_definition(span_trimmed(line));
    int depth = 0;
    for (const char *at = line.at; at < line.end;) {
        if (span_starts_with(span_from(line, at), "/*")) {
            const char *end = strstr(at + 2, "*/");
            if (!end && (at == line.at || is_blank(at[2])))
                return reading_fail(reading, at, "this '/*' is never closed");
            if (end)
                blank(reading, (struct span){at, end + 2});
        } else if (at > line.at && at != keyed.value.at && *at == ';' &&
                   !strchr(reading->text, '\n')) {
            *start = at;
            break;
        } else if (at > line.at && (at != keyed.value.at || keyed.role != ROLE_SETTING) &&
                   starts_late_comment(reading, line, at, after_value, depth > 0)) {
            *start = blank_comment(reading, span_from(line, at));
            break;
        }
        const struct span step = {at, span_step(span_from(line, at))};
        depth += left_open(step);
        at = step.end;
    }
    return true;
}

/* `line` and `next` start at the margin. */
static bool goes_on(const struct reading *reading, struct span line, struct span next)
{
    const struct span first = span_trimmed(line);
    const struct span second = span_trimmed(next);
    const struct keyed keyed = dialect_key(first, reading->source);
    if (span_is_empty(first) || span_is_empty(second) ||
        dialect_key(second, reading->source).role || dialect_is_code(second) ||
        (span_is_prose(second) && !span_find(second, "]")))
        return false;
    if (span_starts_with(second, "--> ") || span_starts_with(second, "→"))
        return !span_arrow(first).at;
    if (span_sign(second).at || transcript_is_definition(second))
        return false;
    if (keyed.role == ROLE_SETTING && span_is_empty(keyed.value))
        return true;
    const bool is_word = span_arrow(first).at || (!keyed.role && span_sign(first).at) ||
                         strcmp(keyed.parameter, "axiom") == 0;
    const bool numbered = *first.at == 'p' && is_digit(first.at[1]); /* as the next rule would be */
    return is_word &&
           (left_open(first) > 0 || numbered || second.at - next.at > first.at - line.at);
}

static void join_lines(struct reading *reading)
{
    enum { LONGEST_JOINED = 4096 };
    for (struct span line = span_of_line(reading->text); *line.end;) {
        const struct span next = span_of_line(line.end + 1);
        if (span_length(line) < LONGEST_JOINED && goes_on(reading, line, next)) {
            reading->text[line.end - reading->text] = ' ';
            line.end = next.end;
        } else {
            line = next;
        }
    }
}

/* L-Py's `A(x) : produce F(x)` is a rule, where nothing stands between. */
static void spell_produce(struct reading *reading)
{
    static const char word[] = "produce";
    for (char *colon = reading->text; (colon = strchr(colon, ':')) != NULL; colon++) {
        char *next = colon + 1 + strspn(colon + 1, " \t\n");
        if (strncmp(next, word, strlen(word)) == 0 && !is_letter(next[strlen(word)])) {
            memset(colon, ' ', (size_t)(next - colon) + strlen(word));
            next[0] = '-';
            next[1] = '>';
        }
    }
}

bool transcript_tidy(struct reading *reading)
{
    /* L-Py's editor keeps its own state below this mark. */
    char *trailer = strstr(reading->text, "###### INITIALISATION");
    if (trailer)
        *trailer = '\0';
    for (char *at = reading->text; *at; at++) {
        if (strncmp(at, "\xC2\xA0", 2) == 0) /* a no-break space */
            at[0] = at[1] = ' ';
        else if (*at == '\r')
            *at = at[1] == '\n' ? ' ' : '\n';
    }
    for (const char *at = reading->text; *at; at += *at != '\0')
        if (!uncomment_line(reading, &at))
            return false;
    spell_produce(reading);
    join_lines(reading);
    return true;
}
