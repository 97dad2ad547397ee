/* The rows of numbers in an entry of a .ifs file. */
#include "base/number.h"
#include "formats/fractint.h"

enum { FLAT_ROW = 6, SOLID_ROW = 12, MAX_NUMBERS = IFS_MAX_MAPS * (SOLID_ROW + 1) };

struct numbers {
    double values[MAX_NUMBERS];
    int count;
    int first_row; /* how many are on the first line that has any */
};

/* Where a number of a row goes in a map. */
static double *slot(struct ifs_map *map, bool solid, int index)
{
    struct affine *m = &map->affine;
    double *const flat[] = {&m->x.x, &m->x.y, &m->y.x, &m->y.y, &m->shift.x, &m->shift.y, &map->p};
    double *const full[] = {&m->x.x,     &m->x.y,     &m->x.z, &m->y.x, &m->y.y,
                            &m->y.z,     &m->z.x,     &m->z.y, &m->z.z, &m->shift.x,
                            &m->shift.y, &m->shift.z, &map->p};
    return solid ? full[index] : flat[index];
}

/* Commas separate numbers too. But where there is no point at all, and blanks separate words with
 * at most one comma each, between digits, they can only be decimal commas. */
static bool has_decimal_commas(const struct fractint_entry *entry)
{
    int commas_in_word = 0;
    for (const char *at = entry->body; at < entry->end; at++) {
        if (*at == ';' || *at == '#')
            at += strcspn(at, "\n") - 1;
        else if (*at == '.' || (*at == ',' && (++commas_in_word > 1 || at[1] < '0' || at[1] > '9')))
            return false;
        else if (strchr(" \t\n", *at))
            commas_in_word = 0;
    }
    return true;
}

static bool read_numbers(const struct fractint_entry *entry, struct numbers *numbers,
                         struct error *error)
{
    const char *const ends = has_decimal_commas(entry) ? " \t\n;#}" : " \t\n;#},";
    int line = entry->line;
    for (const char *at = entry->body; at < entry->end;) {
        const int length = (int)strcspn(at, ends);
        char word[2 * NUMBER_MAX_TEXT];
        if (*at == '\n') {
            line++;
            numbers->first_row = numbers->first_row ? numbers->first_row : numbers->count;
        }
        if (length == 0) {
            at += *at == ';' || *at == '#' ? strcspn(at, "\n") : 1;
            continue;
        }
        if (numbers->count == MAX_NUMBERS)
            return error_system(error, "line %d: it is over the limit of %d maps", line,
                                IFS_MAX_MAPS);
        snprintf(word, sizeof word, "%.*s", length, at);
        char *comma = strchr(word, ',');
        if (comma)
            *comma = '.';
        if (!number_parse(word, &numbers->values[numbers->count++]))
            return error_system(error, "line %d: '%s' is not a number", line, word);
        at += length;
    }
    return true;
}

bool fractint_read_ifs(const struct fractint_entry *entry, struct ifs_map maps[IFS_MAX_MAPS],
                       int *count, struct error *error)
{
    struct numbers numbers = {0};
    if (!read_numbers(entry, &numbers, error))
        return false;

    /* Line breaks need mean nothing, so they only settle a count that fits both lengths of row. */
    const int bare = entry->solid ? SOLID_ROW : FLAT_ROW;
    const bool without_p = numbers.count % bare == 0 && numbers.first_row != bare + 1 &&
                           (numbers.count % (bare + 1) != 0 || numbers.first_row == bare);
    const int row = bare + !without_p;
    if (numbers.count == 0 || numbers.count % row != 0)
        return error_system(error, "line %d: its %d numbers do not make rows of %d", entry->line,
                            numbers.count, row);
    *count = numbers.count / row;
    if (*count > IFS_MAX_MAPS)
        return error_system(error, "line %d: it is over the limit of %d maps", entry->line,
                            IFS_MAX_MAPS);

    memset(maps, 0, (size_t)*count * sizeof *maps);
    for (int i = 0; i < numbers.count; i++)
        *slot(&maps[i / row], entry->solid, i % row) = numbers.values[i];
    if (without_p)
        ifs_weigh_by_area(maps, *count);
    return true;
}

void fractint_write_ifs(const char *name, const struct ifs_map *maps, int count, bool solid,
                        struct output *output)
{
    output_printf(output, "%s %s{\n", name, solid ? "(3D) " : "");
    for (int i = 0; i < count; i++) {
        struct ifs_map map = maps[i];
        for (int k = 0; k <= (solid ? SOLID_ROW : FLAT_ROW); k++) {
            char text[NUMBER_MAX_TEXT];
            number_format(*slot(&map, solid, k), text);
            output_printf(output, " %6s", text);
        }
        output_printf(output, "\n");
    }
    output_printf(output, "}\n");
}
