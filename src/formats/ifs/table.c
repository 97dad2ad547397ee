/* Which number of a sheet is which. Names say; without them, the shape of the table does. */
#include "formats/ifs/table.h"

#include <stdio.h>
#include <stdlib.h>

#include "formats/ifs/sheet.h"

double *ifs_table_slot(struct ifs_map *map, bool solid, int index)
{
    struct affine *m = &map->affine;
    double *const flat[] = {&m->x.x, &m->x.y, &m->y.x, &m->y.y, &m->shift.x, &m->shift.y, &map->p};
    double *const full[] = {&m->x.x,     &m->x.y,     &m->x.z, &m->y.x, &m->y.y,
                            &m->y.z,     &m->z.x,     &m->z.y, &m->z.z, &m->shift.x,
                            &m->shift.y, &m->shift.z, &map->p};
    return solid ? full[index] : flat[index];
}

/* The maps while they are being filled, by the names of their numbers. */
struct named {
    double values[IFS_MAX_MAPS][NAME_COUNT];
    unsigned names;
    int count;
};

static void put(struct named *named, int map, int name, double value)
{
    if (name != NO_NAME) {
        named->values[map][name] = value;
        named->names |= 1U << name;
    }
}

static bool is_solid(unsigned names)
{
    return (names & ~(1U << PROBABILITY)) >> IFS_FLAT_ROW != 0;
}

static bool check_names(unsigned names, int line, struct error *error)
{
    for (int name = 0; name < (is_solid(names) ? IFS_SOLID_ROW : IFS_FLAT_ROW); name++)
        if (!(names >> name & 1))
            return error_system(error,
                                "line %d: the table names no '%c'; it needs a to f, of "
                                "x' = ax + by + e and y' = cx + dy + f",
                                line, 'a' + name);
    return true;
}

/* The name of a number by its place in a row of 6, 7, 12 or 13. */
static int usual_name(int place, int length)
{
    return length % IFS_FLAT_ROW == 1 && place == length - 1 ? PROBABILITY : place;
}

static bool is_usual_length(int length)
{
    return (length / IFS_FLAT_ROW == 1 || length / IFS_FLAT_ROW == 2) && length % IFS_FLAT_ROW <= 1;
}

static bool counts_up(const double *numbers, int count, size_t stride)
{
    for (int i = 0; i < count; i++)
        if (numbers[(size_t)i * stride] != numbers[0] + i)
            return false;
    return numbers[0] == 1 ? count >= 2 : numbers[0] == 0 && count >= 3;
}

static bool has_even_rows(const struct sheet *sheet)
{
    for (int i = 1; i < sheet->row_count; i++)
        if (sheet->rows[i].count != sheet->rows[0].count)
            return false;
    return true;
}

/* Whether the rows start with 1, 2, 3 and so on, as no maps do that shrink. */
static bool is_numbered(const struct sheet *sheet)
{
    return has_even_rows(sheet) &&
           counts_up(sheet->numbers, sheet->row_count, (size_t)sheet->rows[0].count);
}

static bool refuse_length(const struct sheet_row *row, int wanted, const char *why,
                          struct error *error)
{
    return error_system(error, "line %d: it has %d numbers%s%s%s, and %s %d", row->line, row->count,
                        *row->label ? " after '" : "", row->label, *row->label ? "'" : "", why,
                        wanted);
}

static bool read_under_header(const struct sheet *sheet, struct named *named, struct error *error)
{
    const bool numbered = is_numbered(sheet);
    for (; named->count < sheet->row_count; named->count++) {
        const struct sheet_row *row = &sheet->rows[named->count];
        const int skipped =
            row->count > sheet->column_count && (numbered || (sheet->before > 0 && !*row->label));
        const int spare = row->count - skipped - sheet->column_count;
        if (named->count == IFS_MAX_MAPS)
            return sheet_too_many(row->line, error);
        if (spare < 0 || spare > sheet->after)
            return refuse_length(row, sheet->column_count, "the header names", error);
        for (int i = 0; i < sheet->column_count; i++)
            put(named, named->count, sheet->columns[i], sheet->numbers[row->first + skipped + i]);
    }
    return true;
}

/* Each column is a map. A first row may number them. */
static bool read_columns(const struct sheet *sheet, bool by_labels, struct named *named,
                         struct error *error)
{
    const struct sheet_row *first = sheet->rows;
    const struct sheet_row *end = first + sheet->row_count;
    first += first->name == NO_NAME && sheet->row_count > IFS_FLAT_ROW &&
             (by_labels || counts_up(sheet->numbers, first->count, 1));
    named->count = first->count;
    if (named->count > IFS_MAX_MAPS)
        return sheet_too_many(first->line, error);
    for (const struct sheet_row *row = first; row < end; row++) {
        const int name = by_labels ? row->name : usual_name((int)(row - first), (int)(end - first));
        if (row->count != named->count)
            return refuse_length(row, named->count, "the rows above have", error);
        if (name == NO_NAME || (named->names >> name & 1))
            return error_system(error, "line %d: it needs a label of its own, from a to f or p",
                                row->line);
        for (int map = 0; map < row->count; map++)
            put(named, map, name, sheet->numbers[row->first + map]);
    }
    return true;
}

/* Each `length` numbers are a map, after `skipped` others. */
static bool read_in_order(const struct sheet *sheet, int length, int skipped, struct named *named,
                          struct error *error)
{
    named->count = sheet->number_count / (skipped + length);
    if (named->count > IFS_MAX_MAPS)
        return sheet_too_many(sheet->rows[0].line, error);
    for (int map = 0; map < named->count; map++)
        for (int i = 0; i < length; i++)
            put(named, map, usual_name(i, length),
                sheet->numbers[map * (skipped + length) + skipped + i]);
    return true;
}

/* Line breaks only settle a count that fits both lengths of row. */
static bool read_running_on(const struct sheet *sheet, const struct ifs_text *text,
                            struct named *named, struct error *error)
{
    const int bare = text->solid ? IFS_SOLID_ROW : IFS_FLAT_ROW;
    const int count = sheet->number_count;
    const int first_row = sheet->rows[0].count;
    const bool without_p = count % bare == 0 && first_row != bare + 1 &&
                           (count % (bare + 1) != 0 || first_row == bare);
    const int length = bare + !without_p;
    if (count % length != 0)
        return error_system(error, "line %d: its %d numbers do not make rows of %d", text->line,
                            count, length);
    return read_in_order(sheet, length, 0, named, error);
}

static bool sum_to_one(const double *numbers, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += numbers[i];
    return fabs(sum - 1) < 0.02;
}

/* Where no names tell. Rows of six or seven numbers are maps, even if there are six or seven. */
static bool read_by_shape(const struct sheet *sheet, const struct ifs_text *text,
                          struct named *named, char notice[NOTICE_SIZE], struct error *error)
{
    const int width = sheet->rows[0].count;
    const int height = sheet->row_count;
    const bool even = has_even_rows(sheet);
    const int rows_below = height - (height > IFS_FLAT_ROW && counts_up(sheet->numbers, width, 1));
    const bool may_be_columns =
        even && rows_below / IFS_FLAT_ROW == 1 && is_usual_length(rows_below);
    const bool has_last_row_of_p = sum_to_one(&sheet->numbers[sheet->number_count - width], width);
    if (is_numbered(sheet) && is_usual_length(width - 1))
        return read_in_order(sheet, width - 1, 1, named, error);
    if (even && is_usual_length(width) && rows_below == height) {
        if (may_be_columns && (has_last_row_of_p || width >= IFS_SOLID_ROW))
            snprintf(notice, NOTICE_SIZE,
                     "each row is taken for a map; if each column is one, "
                     "start the rows with a, b, c, d, e, f and p");
        return read_in_order(sheet, width, 0, named, error);
    }
    if (may_be_columns)
        return read_columns(sheet, false, named, error);
    for (int i = 1; is_usual_length(width) && i < height; i++)
        if (abs(sheet->rows[i].count - width) == 1 || abs(sheet->rows[i].count - width) == 2)
            return refuse_length(&sheet->rows[i], width, "the first row has", error);
    if (even && (width == IFS_FLAT_ROW - 1 || width == IFS_FLAT_ROW + 2))
        return refuse_length(sheet->rows, IFS_FLAT_ROW + 1, "without a header a map has 6 or",
                             error);
    if (height > 1)
        snprintf(notice, NOTICE_SIZE,
                 "its rows are no maps, so the numbers run on as a b c d e f; "
                 "a header row can name another order");
    return read_running_on(sheet, text, named, error);
}

static bool has_named_rows(const struct sheet *sheet)
{
    unsigned names = 0;
    for (int i = 0; i < sheet->row_count; i++)
        names |= sheet->rows[i].name == NO_NAME ? 0 : 1U << sheet->rows[i].name;
    if (has_even_rows(sheet) && is_usual_length(sheet->rows[0].count)) /* maps may be A, B and C */
        return (~names & ((1U << IFS_FLAT_ROW) - 1)) == 0;
    return __builtin_popcount(names) >= 2;
}

static void make_maps(const struct named *named, struct ifs_table *table)
{
    table->solid = is_solid(named->names);
    table->count = named->count;
    for (int map = 0; map < named->count; map++) {
        for (int name = 0; name < (table->solid ? IFS_SOLID_ROW : IFS_FLAT_ROW); name++)
            *ifs_table_slot(&table->maps[map], table->solid, name) = named->values[map][name];
        table->maps[map].p = named->values[map][PROBABILITY];
    }
    if (!(named->names >> PROBABILITY & 1))
        ifs_weigh_by_area(table->maps, table->count);
}

static bool read_sheet(const struct sheet *sheet, const struct ifs_text *text,
                       struct ifs_table *table, struct error *error)
{
    struct named named = {0};
    bool ok;
    if (sheet->column_count > 0)
        ok = check_names(sheet->names, sheet->header_line, error) &&
             read_under_header(sheet, &named, error);
    else if (text->braced)
        ok = read_running_on(sheet, text, &named, error);
    else if (has_named_rows(sheet))
        ok = read_columns(sheet, true, &named, error);
    else
        ok = read_by_shape(sheet, text, &named, table->notice, error);
    if (!ok || !check_names(named.names, text->line, error))
        return false;
    make_maps(&named, table);
    return true;
}

bool ifs_table_read(const struct ifs_text *text, struct ifs_table *table, struct error *error)
{
    *table = (struct ifs_table){0};
    if (text->end - text->at > IFS_TABLE_MAX_BYTES)
        return error_system(error, "line %d: it is over the limit of %d KB for a table of maps",
                            text->line, IFS_TABLE_MAX_BYTES >> 10);
    struct sheet *sheet = calloc(1, sizeof *sheet);
    const bool ok = (sheet || error_memory(error)) && sheet_gather(text, sheet, error) &&
                    read_sheet(sheet, text, table, error);
    free(sheet);
    return ok;
}
