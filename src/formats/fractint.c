/* The container, and L-system entries. ifs/table.c reads the other kind. */
#include "formats/fractint.h"

#include <strings.h>

#include "base/number.h"
#include "base/text.h"
#include "base/utf8.h"

enum { LONGEST_HEADING = 4 * FRACTINT_MAX_NAME };

static struct fractint_entry open_entry(const char *line, const char *brace, int number)
{
    struct fractint_entry entry = {.line = number, .body = brace + 1};
    char heading[LONGEST_HEADING + 1] = "";
    memcpy(heading, line,
           brace - line < LONGEST_HEADING ? (size_t)(brace - line) : LONGEST_HEADING);
    char *mark = strcasestr(heading, "(3d)");
    entry.solid = mark != NULL;
    if (mark)
        *mark = '\0';
    const char *name = heading + strspn(heading, " \t");
    snprintf(entry.name, sizeof entry.name, "%.*s", (int)strcspn(name, " \t{"), name);
    utf8_make_printable(entry.name);
    return entry;
}

static bool keep(struct fractint_library *library, struct fractint_entry entry, const char *end)
{
    entry.end = end;
    entry.closed = *end == '}';
    if (!entry.name[0] || strcasecmp(entry.name, "comment") == 0)
        return true;
    const struct fractint_entry *namesake = fractint_find(library, entry.name);
    if (namesake && !namesake->closed)
        library->entries.items[namesake - library->entries.items] = entry;
    return namesake || array_push(&library->entries, entry);
}

/* A second brace drops the entry that was open. If it had begun well, it stays in the list so that
 * its fault can be named. */
static bool keep_unclosed(struct fractint_library *library, struct fractint_entry entry,
                          const char *end)
{
    entry.end = end;
    return !entry.name[0] || !(fractint_is_lsystem(&entry) || fractint_is_ifs(&entry)) ||
           keep(library, entry, end);
}

bool fractint_scan(const char *text, struct fractint_library *library)
{
    struct fractint_entry entry = {0};
    const char *line = text;
    int number = 1;
    for (const char *at = text; *at; at++) {
        if (*at == ';') {
            at += strcspn(at, "\n") - 1;
        } else if (*at == '\n') {
            line = at + 1;
            number++;
        } else if (*at == '{') {
            if (!keep_unclosed(library, entry, at))
                return false;
            entry = open_entry(line, at, number);
        } else if (*at == '}') {
            if (!keep(library, entry, at))
                return false;
            entry = (struct fractint_entry){0};
            line = at + 1;
        }
    }
    return keep(library, entry, text + strlen(text));
}

struct fractint_entry fractint_bare_entry(const char *text)
{
    return (struct fractint_entry){.name = "ifs",
                                   .line = 1,
                                   .closed = true,
                                   .bare = true,
                                   .body = text,
                                   .end = text + strlen(text)};
}

const struct fractint_entry *fractint_find(const struct fractint_library *library, const char *name)
{
    for (size_t i = 0; i < library->entries.count; i++)
        if (strcasecmp(library->entries.items[i].name, name) == 0)
            return &library->entries.items[i];
    return NULL;
}

bool fractint_is_lsystem(const struct fractint_entry *entry)
{
    for (const char *at = entry->body; at && at < entry->end;) {
        at += strspn(at, " \t\n");
        if (strncasecmp(at, "axiom", 5) == 0 || strncasecmp(at, "angle", 5) == 0)
            return at < entry->end;
        at = at < entry->end ? memchr(at, '\n', (size_t)(entry->end - at)) : NULL;
    }
    return false;
}

static struct ifs_text numbers_of(const struct fractint_entry *entry)
{
    return (struct ifs_text){entry->body, entry->end, entry->line, !entry->bare, entry->solid};
}

bool fractint_is_ifs(const struct fractint_entry *entry)
{
    const struct ifs_text text = numbers_of(entry);
    return !fractint_is_lsystem(entry) && ifs_table_recognises(&text);
}

bool fractint_read_ifs(const struct fractint_entry *entry, struct ifs_table *table,
                       struct error *error)
{
    const struct ifs_text text = numbers_of(entry);
    return ifs_table_read(&text, table, error);
}

/* The argument of a statement, or NULL if the line is another. */
static char *argument_of(char *line, const char *keyword)
{
    const size_t length = strlen(keyword);
    return strncasecmp(line, keyword, length) == 0 ? line + length + strspn(line + length, " \t=")
                                                   : NULL;
}

static bool read_statement(char *line, struct fractint_lsystem *system, struct error *error)
{
    const char *angle = argument_of(line, "angle");
    const char *axiom = argument_of(line, "axiom");
    if (angle) {
        if (!number_scan(&angle, &system->turns) || system->turns < 1)
            return error_system(error,
                                "Angle takes the number of turns in a circle, as in 'Angle 6'");
        system->turns = floor(system->turns);
    } else if (axiom) {
        buffer_clear(&system->axiom);
        buffer_add_text(&system->axiom, axiom);
    } else if (*line) {
        const char *after = line;
        utf8_next(&after);
        if (after[strspn(after, " \t")] != '=')
            return error_system(error, "'%.40s' is not Angle, Axiom or a rule for one symbol",
                                line);
        buffer_printf(&system->rules, "%s%s", system->rules.length ? "; " : "", line);
    }
    return true;
}

bool fractint_read_lsystem(const struct fractint_entry *entry, struct fractint_lsystem *system,
                           struct error *error)
{
    struct buffer body = {0};
    buffer_add(&body, entry->body, (size_t)(entry->end - entry->body));
    struct lines lines = {.rest = body.data, .number = entry->line - 1};
    bool ok = true;
    for (char *line; ok && (line = text_next_line(&lines)) != NULL;)
        ok = read_statement(text_uncomment(line, ';'), system, error) ||
             error_within(error, "line %d", lines.number);
    if (body.failed || system->axiom.failed || system->rules.failed)
        ok = error_memory(error);
    buffer_deinit(&body);
    if (ok && (system->axiom.length == 0 || system->turns == 0))
        return error_system(error, "line %d: it has no %s", entry->line,
                            system->turns == 0 ? "Angle" : "Axiom");
    return ok;
}

void fractint_write_ifs(const char *name, const struct ifs_map *maps, int count, bool solid,
                        struct output *output)
{
    output_printf(output, "%s %s{\n", name, solid ? "(3D) " : "");
    for (int i = 0; i < count; i++) {
        struct ifs_map map = maps[i];
        for (int k = 0; k <= (solid ? IFS_SOLID_ROW : IFS_FLAT_ROW); k++) {
            char text[NUMBER_MAX_TEXT];
            number_format(*ifs_table_slot(&map, solid, k), text);
            output_printf(output, " %6s", text);
        }
        output_printf(output, "\n");
    }
    output_printf(output, "}\n");
}
