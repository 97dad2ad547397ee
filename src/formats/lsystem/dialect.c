#include "formats/lsystem/dialect.h"

#include <stdio.h>
#include <strings.h>

/* clang-format off */
static const struct spelling no_spellings[] = {{0}};

static const struct spelling bourke_spellings[] = {
    {">", "\"($)"}, {"<", "\"(1/$)"}, {"#", NULL}, {"@", NULL}, {"&", NULL}, {0}};

static const struct spelling houdini_spellings[] = {
    {"\"", "\"($)"}, {"_", "\"(1/$)"}, {"*", "/(180)"}, {"H", "F(0.5)"}, {"h", "f(0.5)"},
    {";", NULL}, {"@", NULL}, {"?", NULL}, {"~", NULL}, {"%", NULL}, {"T", NULL}, {0}};

/* cpfg's, and L-Py's, which grew from them. */
static const struct spelling laboratory_spellings[] = {
    {";", "'"}, {",", ""}, {"#", "!"}, {"_", "!"}, {"@v", "$"},
    {"SetWidth", "!"}, {"SetColor", "'"}, {"Left", "+"}, {"Right", "-"}, {"Up", "^"}, {"Down", "&"},
    {"RollL", "\\"}, {"RollR", "/"}, {"TurnAround", "|"},
    {"@Gc", NULL}, {"@Gs", NULL}, {"@Ge", NULL}, {"@Gr", NULL}, {"@Gt", NULL}, {"@Tp", NULL},
    {"@Ts", NULL}, {"@M", NULL}, {"@R", NULL}, {"@O", NULL}, {"@o", NULL}, {"@c", NULL},
    {"@D", NULL}, {"@", NULL}, {"~l", NULL}, {"~", NULL}, {"%", NULL}, {0}};

const struct dialect dialect_plain = {"plain", NULL, NULL, "", no_spellings};
static const struct dialect bourke = {"Paul Bourke", NULL, NULL, "#", bourke_spellings};
static const struct dialect houdini = {"Houdini", NULL, "28", ";", houdini_spellings};
static const struct dialect cpfg = {"cpfg", "C", NULL, ";#", laboratory_spellings};
static const struct dialect lpy = {"L-Py", "Python", "60", ";", laboratory_spellings};

/* Where a text has the marks of several, the first of these is right. */
static const struct dialect *const by_precedence[] = {&lpy, &cpfg, &houdini, &bourke};

/* Letter case does not matter. Where one starts another, the longer comes first. */
static const struct keyword {
    const char *phrase;
    enum role role;
    const char *parameter;
    const struct dialect *marks;
} keywords[] = {
    {"start string", ROLE_SETTING, "axiom"},     {"start symbol", ROLE_SETTING, "axiom"},
    {"start", ROLE_SETTING, "axiom"},            {"initiator", ROLE_SETTING, "axiom"},
    {"initial string", ROLE_SETTING, "axiom"},   {"omega", ROLE_SETTING, "axiom"},
    {"ω", ROLE_SETTING, "axiom"},                {"premise", ROLE_SETTING, "axiom", &houdini},

    {"angle increment", ROLE_SETTING, "angle"},  {"turning angle", ROLE_SETTING, "angle"},
    {"delta", ROLE_SETTING, "angle"},            {"theta", ROLE_SETTING, "angle"},
    {"δ", ROLE_SETTING, "angle"},                {"θ", ROLE_SETTING, "angle"},
    {"α", ROLE_SETTING, "angle"},

    {"derivation length", ROLE_SETTING, "iterations", &cpfg},
    {"generations", ROLE_SETTING, "iterations"}, {"order", ROLE_SETTING, "iterations"},
    {"depth", ROLE_SETTING, "iterations"},       {"n", ROLE_SETTING, "iterations"},

    {"context ignore", ROLE_SETTING, "ignore", &houdini},
    {"random seed", ROLE_SETTING, "seed"},       {"consider", ROLE_CONSIDER},
    {"length factor", ROLE_FACTOR, NULL, &bourke},
    {"step size scale", ROLE_FACTOR, NULL, &houdini},

    {"replacement rules", ROLE_HEADING},         {"rewriting rules", ROLE_HEADING},
    {"production rules", ROLE_HEADING},          {"productions", ROLE_HEADING},
    {"production", ROLE_HEADING, NULL, &lpy},    {"rules", ROLE_HEADING},
    {"rule", ROLE_HEADING},                      {"module", ROLE_MODULES, NULL, &lpy},

    {"variables", ROLE_REMARK},                  {"constants", ROLE_REMARK},
    {"alphabet", ROLE_REMARK},                   {"name", ROLE_REMARK},
    {"title", ROLE_REMARK},                      {"author", ROLE_REMARK},
    {"step size", ROLE_REMARK},                  {"maximum depth", ROLE_REMARK},
    {"lsystem", ROLE_REMARK, NULL, &cpfg},       {"endlsystem", ROLE_END, NULL, &cpfg},

    {"homomorphism", ROLE_STAGE},                {"decomposition", ROLE_STAGE},
    {"interpretation", ROLE_STAGE, NULL, &lpy},
};
/* clang-format on */

const char *transcript_parameter(const char *name)
{
    for (int i = 0; i < LENGTH(keywords); i++)
        if (keywords[i].parameter && strcasecmp(name, keywords[i].phrase) == 0)
            return keywords[i].parameter;
    return name;
}

/* The end of a phrase at the start of a span, or NULL. Anything blank may part its words. */
static const char *after_phrase(struct span span, const char *phrase)
{
    for (; *phrase; phrase++) {
        if (*phrase == ' ')
            while (span.at < span.end && (is_blank(*span.at) || *span.at == '_'))
                span.at++;
        else if (span.at == span.end ||
                 tolower((unsigned char)*span.at++) != (unsigned char)*phrase)
            return NULL;
    }
    return span.at == span.end || strchr(" \t:=", *span.at) ? span.at : NULL;
}

/* Without a sign, a keyword may be only the first word of a sentence. `n` may have a rule. */
static bool take_value(struct keyed *keyed, struct span statement)
{
    static const char *const signs[] = {":=", ":", "=", "->", "→", NULL};
    const struct span rest = span_trimmed(span_from(statement, keyed->key.end));
    const size_t sign = span_starts(rest, signs);
    keyed->sign = (char)(sign ? *rest.at : 0);
    keyed->value = span_trimmed(span_from(rest, rest.at + sign));
    if (sign && !strchr(":=", keyed->sign)) /* `leaf` is a parameter, and may have a rule */
        return strcmp(keyed->parameter, "axiom") == 0;
    if (span_length(keyed->key) == 1)
        return keyed->sign == '=' && span_number(keyed->value) > 0;
    const struct span word =
        span_english(span_until(keyed->value, keyed->value.at + span_name(keyed->value)), 2);
    return sign || keyed->role == ROLE_MODULES || word.at != keyed->value.at ||
           word.end == keyed->value.end;
}

struct keyed dialect_key(struct span statement, const struct transcript_source *source)
{
    struct keyed keyed = {.key = statement};
    for (int i = 0; !keyed.role && i < LENGTH(keywords); i++) {
        keyed.key.end = after_phrase(statement, keywords[i].phrase);
        if (keyed.key.end) {
            keyed.role = keywords[i].role;
            keyed.marks = keywords[i].marks;
            snprintf(keyed.parameter, sizeof keyed.parameter, "%s",
                     keywords[i].parameter ? keywords[i].parameter : "");
        }
    }
    const size_t length = span_name(statement);
    if (!keyed.role && length > 1 && length < sizeof keyed.parameter) {
        for (size_t i = 0; i < length; i++)
            keyed.parameter[i] = (char)tolower((unsigned char)statement.at[i]);
        keyed.key.end = after_phrase(statement, keyed.parameter);
        keyed.role =
            keyed.key.end && source->is_parameter(keyed.parameter) ? ROLE_SETTING : ROLE_NONE;
    }
    if (!keyed.role || !take_value(&keyed, statement))
        return (struct keyed){0};
    if (keyed.role == ROLE_HEADING && !span_is_empty(keyed.value))
        keyed.marks = NULL;
    return keyed;
}

static bool is_python(struct span line)
{
    static const char import[] = " import ";
    return span_starts_with(line, "import ") || span_starts_with(line, "def ") ||
           (span_starts_with(line, "from ") &&
            memmem(line.at, span_length(line), import, strlen(import)));
}

const struct dialect *dialect_of(const struct transcript_source *source)
{
    int best = LENGTH(by_precedence);
    for (const char *at = source->text; *at; at += *at != '\0') {
        const struct span line = span_trimmed(span_of_line(at));
        if (span_starts_with(line, "#include"))
            return &cpfg;
        const struct dialect *marked = is_python(line) ? &lpy : dialect_key(line, source).marks;
        for (int i = 0; i < best; i++)
            best = by_precedence[i] == marked ? i : best;
        at += strcspn(at, ";\n");
    }
    return best < LENGTH(by_precedence) ? by_precedence[best] : &dialect_plain;
}

bool dialect_is_code(struct span statement)
{
    static const char *const starts[] = {"import ", "from ",   "def ",     "class ",  "if ",
                                         "if(",     "elif ",   "else",     "for ",    "while ",
                                         "return",  "global ", "print",    "produce", "nproduce",
                                         "extern",  "include", "#include", "{",       "StartEach",
                                         "EndEach", "End:",    "Start:",   "Define:", NULL};
    return span_starts(statement, starts) > 0;
}
