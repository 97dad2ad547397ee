#include "app/rules_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "base/text.h"
#include "base/utf8.h"

#define OMEGA "\xCF\x89"
#define DELTA "\xCE\xB4"
#define DEGREES "\xC2\xB0"

/* Where a line of the file ended up in the joined rules, in characters. */
struct origin {
    int line, start;
};

struct reading {
    struct settings settings;
    struct buffer rules;
    ARRAY(struct origin) origins;
    int axiom_line;
};

/* The parameter that a line sets, and its value; NULL for a rule. The book's own signs for the
 * axiom, the angle and the iterations are known too. */
static const struct param *find_setting(const char *line, const char **value)
{
    char name[32];
    const int length = (int)strcspn(line, " \t:=\n");
    const char *sign = line + length + strspn(line + length, " \t");
    snprintf(name, sizeof name, "%.*s", length, line);
    *value = sign + (*sign == ':' || *sign == '=');
    *value += strspn(*value, " \t");

    const struct scene *tree = scene_find("tree", NULL);
    if (strcmp(name, OMEGA) == 0 || strcmp(name, DELTA) == 0)
        return scene_find_param(tree, strcmp(name, OMEGA) == 0 ? "axiom" : "angle", NULL);
    if (strcmp(name, "n") == 0 && *sign == '=' && isdigit((unsigned char)**value))
        return scene_find_param(tree, "iterations", NULL);
    return length > 1 ? scene_find_param(tree, name, NULL) : NULL;
}

bool rules_file_recognises(const char *text)
{
    for (; *text; text += strcspn(text, "\n")) {
        const char *value;
        text += strspn(text, " \t\n");
        const struct param *param = find_setting(text, &value);
        if (param && strcmp(param->name, "axiom") == 0 &&
            (strchr(":=", value[-1]) || strchr(":=", value[-2])))
            return true;
    }
    return false;
}

static bool read_line(struct reading *reading, char *line, int number, struct error *error)
{
    if (strncmp(line, "#define", 7) == 0 || strncmp(line, "#ignore", 7) == 0)
        line++;
    line = text_uncomment(line, '#');
    const char *value;
    const struct param *param = find_setting(line, &value);
    if (param && strcmp(param->name, "rules") != 0) {
        char *degrees = strstr(line, DEGREES);
        if (degrees)
            *degrees = '\0';
        if (strcmp(param->name, "axiom") == 0)
            reading->axiom_line = number;
        return settings_parse(&reading->settings, param, value, error);
    }
    const char *rule = param ? value : line;
    if (!*rule)
        return true;
    buffer_add_text(&reading->rules, reading->rules.length ? "; " : "");
    const struct origin origin = {number,
                                  (int)utf8_count(reading->rules.data, reading->rules.length)};
    buffer_add_text(&reading->rules, rule);
    return (array_push(&reading->origins, origin) && !reading->rules.failed) || error_memory(error);
}

/* Turns a place in the joined rules back into a line and a column. */
static bool check(const struct reading *reading, struct error *error)
{
    static const char in_rules[] = "rules: column ";
    if (reading->settings.scene->check(reading->settings.values, error))
        return true;
    if (strncmp(error->text, in_rules, strlen(in_rules)) != 0)
        return error->position ? error_within(error, "line %d", reading->axiom_line) : false;
    size_t i = reading->origins.count - 1;
    while (i > 0 && reading->origins.items[i].start >= error->position)
        i--;
    const struct error cause = *error;
    return error_system(error, "line %d, column %d%s", reading->origins.items[i].line,
                        cause.position - reading->origins.items[i].start,
                        strchr(cause.text + strlen(in_rules), ':'));
}

bool rules_file_parse(char *text, struct settings *settings, struct error *error)
{
    struct reading reading = {0};
    settings_init(&reading.settings, scene_find("tree", NULL));
    bool ok =
        settings_apply(&reading.settings,
                       "plus=left\niterations=auto\nangle=25\nthickness=0.02\nleaves=4000", error);
    struct lines lines = text_lines(text);
    for (char *line; ok && (line = text_next_line(&lines)) != NULL;)
        ok = read_line(&reading, line, lines.number, error) ||
             error_within(error, "line %d", lines.number);
    ok = ok && settings_set(&reading.settings, "rules", buffer_text(&reading.rules), error) &&
         check(&reading, error);
    if (ok)
        *settings = reading.settings;
    buffer_deinit(&reading.rules);
    free(reading.origins.items);
    return ok;
}
