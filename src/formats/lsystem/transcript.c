/* What each statement is: a setting, a definition, a rule, the axiom alone, or words. */
#include <stdio.h>
#include <stdlib.h>

#include "formats/lsystem/reading.h"

enum kind { KEYED, DEFINITION, RULE, BARE, PROSE };

static enum kind kind_of(const struct reading *reading, struct span statement)
{
    const struct keyed keyed = dialect_key(statement, reading->source);
    if (keyed.role) /* a constant may have the name of a parameter */
        return keyed.sign == '=' && span_length(keyed.key) > 1 &&
                       transcript_is_definition(statement) && operands_include(reading, keyed.key)
                   ? DEFINITION
                   : KEYED;
    if (transcript_is_definition(statement))
        return DEFINITION;
    if (span_is_prose(statement))
        return PROSE;
    const struct span sign = span_sign(statement);
    if (!sign.at)
        return BARE;
    const struct span name = span_until(statement, statement.at + span_name(statement));
    const bool assigns = *sign.at == '=' && span_length(sign) == 1 && !span_is_empty(name) &&
                         span_is_empty(span_trimmed((struct span){name.end, sign.at}));
    const bool of_number = span_number(span_trimmed(span_from(statement, sign.end))) > 0;
    if (assigns && (reading->dialect->language ||
                    ((span_length(name) > 2 || of_number) && operands_include(reading, name))))
        return DEFINITION;
    return RULE;
}

static struct traced *add_setting(struct reading *reading, const char *name, const char *place)
{
    struct transcript *transcript = reading->transcript;
    if (transcript->settings.count == TRANSCRIPT_MAX_SETTINGS) {
        (void)reading_fail(reading, place, "it is over the limit of %d settings",
                           TRANSCRIPT_MAX_SETTINGS);
        return NULL;
    }
    struct transcript_setting setting = {.origin = (size_t)(place - reading->text)};
    snprintf(setting.name, sizeof setting.name, "%s", name);
    if (array_push(&transcript->settings, setting))
        return &transcript->settings.items[transcript->settings.count - 1].value;
    (void)error_memory(reading->error);
    return NULL;
}

static bool has_setting(const struct transcript *transcript, const char *name)
{
    for (size_t i = 0; i < transcript->settings.count; i++)
        if (strcmp(transcript->settings.items[i].name, name) == 0)
            return true;
    return false;
}

static bool refuse_code(struct reading *reading, struct span statement)
{
    return reading_fail(reading, statement.at,
                        "'%.*s' is %s, and only rules and constants are read from %s; write what "
                        "it does as rules, such as 'A(x) : x > 0 -> F(x)A(x-1)'",
                        QUOTED(statement), reading->dialect->language, reading->dialect->name);
}

static bool add_axiom(struct reading *reading, struct span word)
{
    if (has_setting(reading->transcript, "axiom"))
        reading_notice(reading, word.at, "this axiom replaces the one before it");
    struct traced *value = add_setting(reading, "axiom", word.at);
    if (span_starts_with(word, "(") && span_step(word) == word.end && word.end[-1] == ')')
        word = (struct span){word.at + 1, word.end - 1};
    if (value && reading->source->verbatim)
        reading_copy(reading, word, value);
    else if (value)
        spell_word(reading, word, value);
    return value != NULL;
}

/* Context passes over all the symbols that are not to be considered. */
static bool add_considered(struct reading *reading, struct span symbols)
{
    struct traced *value = add_setting(reading, "ignore", symbols.at);
    for (char symbol[] = "!"; value && *symbol <= '~'; (*symbol)++)
        if (!strchr("()[]", *symbol) && strchr(reading->text, *symbol) &&
            !memchr(symbols.at, *symbol, span_length(symbols)))
            reading_put(reading, symbol, symbols.at, value);
    return value != NULL;
}

static struct traced *next_rule(struct reading *reading, const char *place)
{
    struct traced *rules = &reading->transcript->rules;
    reading_put(reading, rules->text.length ? "; " : "", place, rules);
    return rules;
}

static void add_definition(struct reading *reading, struct span statement)
{
    struct traced *rules = next_rule(reading, statement.at);
    if (!transcript_is_definition(statement))
        reading_put(reading, "define ", statement.at, rules);
    spell_expression(reading, statement, rules);
}

static bool add_keyed(struct reading *reading, struct span statement)
{
    const struct keyed keyed = dialect_key(statement, reading->source);
    if (keyed.role == ROLE_CONSIDER)
        return add_considered(reading, keyed.value);
    if (keyed.role != ROLE_SETTING)
        return true;
    if (reading->dialect->language && dialect_is_code(statement))
        return refuse_code(reading, statement);
    if (strcmp(keyed.parameter, "axiom") == 0)
        return add_axiom(reading, keyed.value);
    if (span_length(keyed.key) == 1 &&
        operands_include(reading, keyed.key)) { /* the book's n is both */
        reading_put(reading, "define ", statement.at, next_rule(reading, statement.at));
        spell_expression(reading, statement, &reading->transcript->rules);
    }
    struct traced *value = add_setting(reading, keyed.parameter, keyed.value.at);
    if (value)
        reading_copy(reading, keyed.value, value);
    return value != NULL;
}

/* Such as `angel: 30`. It is kept as a setting, for the caller to suggest a name. */
static bool is_unknown_setting(struct span statement)
{
    const struct span name = span_english(statement, 3);
    const struct span rest = span_trimmed(span_from(statement, name.at ? name.end : statement.end));
    return name.at == statement.at && !span_arrow(statement).at && !span_is_empty(rest) &&
           (*rest.at == ':' || *rest.at == '=' || is_digit(*rest.at));
}

static bool add_unknown_setting(struct reading *reading, struct span statement)
{
    char name[TRANSCRIPT_MAX_NAME];
    snprintf(name, sizeof name, "%.*s", QUOTED(span_english(statement, 3)));
    return add_setting(reading, name, statement.at) != NULL;
}

/* What follows a semicolon is a comment, and so is a figure's letter or a rule off the page. */
static bool pass_over(struct reading *reading, struct span statement)
{
    const char *before = statement.at;
    while (before > reading->text && is_blank(before[-1]))
        before--;
    if ((before == reading->text || before[-1] != ';') && span_english(statement, 2).at)
        reading_notice(reading, statement.at, "'%.*s' is passed over, as it is no rule or setting",
                       QUOTED(statement));
    return true;
}

static bool add_bare(struct reading *reading, struct span statement, bool before_rules)
{
    const struct span word = span_english(statement, 3);
    const bool is_title = word.at == statement.at && word.end == statement.end;
    if (is_title || (before_rules && span_length(statement) == 1 && *statement.at >= 'a') ||
        (span_length(statement) > 2 && strspn(statement.at, "-=_*") >= span_length(statement)))
        return pass_over(reading, statement);
    if (span_find(statement, ">")) { /* the core allows blanks in an arrow */
        reading_copy(reading, statement, next_rule(reading, statement.at));
        return true;
    }
    return reading_fail(
        reading, statement.at,
        "a rule needs ':', '=' or '->', as in 'F -> F[+F]F'; indent a line to go on "
        "with the one above, or start it with # to pass over it");
}

static bool add_statement(struct reading *reading, struct span statement, bool before_rules)
{
    const enum kind kind = kind_of(reading, statement);
    if (kind == KEYED)
        return add_keyed(reading, statement);
    if (reading->source->verbatim) {
        reading_copy(reading, statement, next_rule(reading, statement.at));
        return true;
    }
    if (reading->dialect->language && !span_arrow(statement).at &&
        (kind != DEFINITION || dialect_is_code(statement)) && !is_unknown_setting(statement))
        return refuse_code(reading, statement);
    if (kind == DEFINITION) {
        add_definition(reading, statement);
        return true;
    }
    if (kind == PROSE)
        return pass_over(reading, statement);
    if (is_unknown_setting(statement))
        return reading->dialect->language && dialect_is_code(statement)
                   ? refuse_code(reading, statement)
                   : add_unknown_setting(reading, statement);
    if (kind == BARE)
        return add_bare(reading, statement, before_rules);
    return spell_rule(reading, statement, next_rule(reading, statement.at));
}

static void note_modules(struct reading *reading, struct span names)
{
    while (names.at < names.end && *names.at != ':') {
        const size_t length = span_name(names);
        spell_note_name(reading, span_until(names, names.at + length));
        names.at = length ? names.at + length : span_step(names);
    }
}

/* Where things are among the statements; `count` if there is none. */
struct survey {
    size_t first_rule, named_axiom, bare_axiom;
};

/* The book prints the axiom alone above the rules, and transcriptions write its ω as w. In a
 * command's one line, that is a rule for w unless the others are numbered. */
static bool may_be_axiom(const char *text, struct span statement, enum kind kind)
{
    if (kind == RULE)
        return *statement.at == 'w' && (strchr(text, '\n') || strstr(text, "p1")) &&
               *span_trimmed(span_from(statement, statement.at + 1)).at == ':' &&
               !span_arrow(statement).at;
    return kind == BARE && !is_unknown_setting(statement);
}

static struct survey survey(struct reading *reading)
{
    const size_t count = reading->statements.count;
    struct survey found = {count, count, count};
    for (size_t i = 0; i < count; i++) {
        const struct span statement = reading->statements.items[i];
        const struct keyed keyed = dialect_key(statement, reading->source);
        const enum kind kind = kind_of(reading, statement);
        if (keyed.role == ROLE_FACTOR)
            reading->factor = keyed.value;
        if (keyed.role == ROLE_MODULES)
            note_modules(reading, keyed.value);
        if (kind == KEYED && strcmp(keyed.parameter, "axiom") == 0)
            found.named_axiom = i;
        if (found.first_rule == count && may_be_axiom(reading->text, statement, kind))
            found.bare_axiom = i;
        else if (found.first_rule == count && kind == RULE)
            found.first_rule = i;
        if (kind == RULE)
            spell_note_head(reading, statement);
    }
    if (found.named_axiom < count || found.first_rule == count ||
        !span_arrow(reading->statements.items[found.first_rule]).at)
        found.bare_axiom = count;
    return found;
}

/* Fractint's `Angle 6` is a sixth of a circle, and only its braces would have told. */
static bool check_angle(struct reading *reading, const struct survey *found)
{
    const struct span *statements = reading->statements.items;
    if (found->named_axiom == reading->statements.count || transcript_has_arrow(reading->text) ||
        dialect_key(statements[found->named_axiom], reading->source).sign)
        return true;
    for (size_t i = 0; i < reading->statements.count; i++) {
        const struct keyed keyed = dialect_key(statements[i], reading->source);
        if (strcmp(keyed.parameter, "angle") == 0 && !keyed.sign)
            return reading_fail(reading, keyed.key.at,
                                "this could be degrees, or Fractint's turns in a circle; write "
                                "'angle: ...' for degrees, or put all between 'Name {' and '}'");
    }
    return true;
}

static bool add_statements(struct reading *reading)
{
    const struct survey found = survey(reading);
    struct span stage = {0};
    bool ok = check_angle(reading, &found) &&
              (reading->source->verbatim || spell_choose_letters(reading));
    for (size_t i = 0; ok && i < reading->statements.count; i++) {
        const struct span statement = reading->statements.items[i];
        const struct keyed keyed = dialect_key(statement, reading->source);
        const char *colon = span_find(statement, ":");
        if (keyed.role == ROLE_STAGE || keyed.role == ROLE_END)
            stage = keyed.role == ROLE_STAGE ? keyed.key : (struct span){0};
        if (stage.at && kind_of(reading, statement) == RULE)
            return reading_fail(reading, statement.at,
                                "rules of %.*s are not read; put what they give into the "
                                "productions, or delete them and name the letters that draw, as "
                                "in 'draws: AB'",
                                QUOTED(stage));
        ok = i == found.bare_axiom
                 ? add_axiom(reading,
                             span_trimmed(span_from(statement, colon ? colon + 1 : statement.at)))
                 : add_statement(reading, statement, i < found.first_rule);
    }
    return ok;
}

static bool add_usual_angle(struct reading *reading)
{
    const struct dialect *dialect = reading->dialect;
    if (has_setting(reading->transcript, "angle"))
        return true;
    if (!dialect->angle) {
        if (dialect->language)
            reading_notice(
                reading, reading->text,
                "%s keeps the angle in another file; give it with angle=", dialect->name);
        return true;
    }
    struct traced *value = add_setting(reading, "angle", reading->text);
    if (value)
        reading_put(reading, dialect->angle, reading->text, value);
    return value != NULL;
}

static bool check_size(const char *text, struct transcript *transcript, struct error *error)
{
    if (strlen(text) > TRANSCRIPT_MAX_BYTES)
        return error_usage(error, "it is over the limit of %d KB for an L-system",
                           TRANSCRIPT_MAX_BYTES >> 10);
    int semicolons = 0;
    for (const char *at = text, *line = text; *at; at++) {
        line = *at == '\n' ? at : line;
        semicolons += *at == ';';
        transcript->fault = (size_t)(at - text);
        if (at - line > TRANSCRIPT_MAX_LINE)
            return error_usage(error, "it is over the limit of %d KB for a line",
                               TRANSCRIPT_MAX_LINE >> 10);
        if (semicolons > TRANSCRIPT_MAX_STATEMENTS)
            return error_usage(error, "it is over the limit of %d statements",
                               TRANSCRIPT_MAX_STATEMENTS);
    }
    transcript->fault = 0;
    return true;
}

static bool begin(struct reading *reading)
{
    if (!check_size(reading->source->text, reading->transcript, reading->error))
        return false;
    reading->dialect = dialect_of(reading->source);
    reading->transcript->language = reading->dialect->language;
    reading->text = strdup(reading->source->text);
    return (reading->text || error_memory(reading->error)) && transcript_tidy(reading) &&
           transcript_split(reading) && operands_gather(reading);
}

static void end(struct reading *reading)
{
    free(reading->text);
    free(reading->statements.items);
    free(reading->operands.items);
}

bool transcript_read(struct transcript *transcript, const struct transcript_source *source,
                     struct error *error)
{
    struct reading reading = {.source = source, .transcript = transcript, .error = error};
    *transcript = (struct transcript){0};
    bool ok = begin(&reading) && add_statements(&reading) && add_usual_angle(&reading) &&
              (!transcript->rules.text.failed || error_memory(error));
    for (size_t i = 0; ok && i < transcript->settings.count; i++)
        ok = !transcript->settings.items[i].value.text.failed || error_memory(error);
    end(&reading);
    return ok;
}

/* What cannot be cut into statements gets the benefit of the doubt, so that its fault is named. */
bool transcript_has_axiom(const struct transcript_source *source)
{
    struct transcript transcript = {0};
    struct error error;
    struct reading reading = {.source = source, .transcript = &transcript, .error = &error};
    bool found = strcasestr(source->text, "axiom") || transcript_has_arrow(source->text);
    if (begin(&reading)) {
        const struct survey places = survey(&reading);
        found = places.named_axiom < reading.statements.count ||
                places.bare_axiom < reading.statements.count;
    }
    end(&reading);
    return found;
}

bool transcript_has_arrow(const char *text)
{
    for (; *text; text += *text != '\0') {
        const struct span line = span_of_line(text);
        if (span_arrow(span_trimmed(span_from(line, line.at + strspn(text, " \t(")))).at)
            return true;
        text = line.end;
    }
    return false;
}

static void traced_deinit(struct traced *traced)
{
    buffer_deinit(&traced->text);
    free(traced->origins.items);
}

void transcript_deinit(struct transcript *transcript)
{
    for (size_t i = 0; i < transcript->settings.count; i++)
        traced_deinit(&transcript->settings.items[i].value);
    free(transcript->settings.items);
    traced_deinit(&transcript->rules);
    *transcript = (struct transcript){0};
}
