#include "tui/editor.h"

#include <limits.h>

#include "base/utf8.h"

enum { NUMBER_COLUMNS = 3 };

void editor_set(struct editor *editor, const char *text, bool offered)
{
    snprintf(editor->text, sizeof editor->text, "%s", text);
    editor->cursor = strlen(editor->text);
    editor->offered = offered;
}

static size_t before(const struct editor *editor, size_t at)
{
    while (at > 0 && (editor->text[--at] & 0xC0) == 0x80)
        continue;
    return at;
}

static size_t after(const struct editor *editor, size_t at)
{
    const char *next = editor->text + at;
    if (*next)
        utf8_next(&next);
    return (size_t)(next - editor->text);
}

static size_t word_before(const struct editor *editor, size_t at)
{
    at = before(editor, at);
    while (at > 0 && !strchr(" /;\n", editor->text[at - 1]))
        at--;
    return at;
}

static size_t line_start(const struct editor *editor, size_t at)
{
    while (at > 0 && editor->text[at - 1] != '\n')
        at--;
    return at;
}

static size_t line_end(const struct editor *editor, size_t at)
{
    return at + strcspn(editor->text + at, "\n");
}

void editor_point_at(struct editor *editor, int position)
{
    for (editor->cursor = 0; position > 1; position--)
        editor->cursor = after(editor, editor->cursor);
}

static void erase(struct editor *editor, size_t from, size_t to)
{
    memmove(editor->text + from, editor->text + to, strlen(editor->text + to) + 1);
    editor->cursor = from;
}

static void insert(struct editor *editor, uint32_t code)
{
    char bytes[UTF8_MAX_BYTES];
    const size_t length = utf8_encode(editor->lines && code == ';' ? '\n' : code, bytes);
    if (editor->offered)
        editor_set(editor, "", false);
    if (strlen(editor->text) + length >= sizeof editor->text)
        return;
    char *at = editor->text + editor->cursor;
    memmove(at + length, at, strlen(at) + 1);
    memcpy(at, bytes, length);
    editor->cursor += length;
}

static void kill_text(struct editor *editor, size_t from, size_t to)
{
    if (to > from)
        snprintf(editor->killed, sizeof editor->killed, "%.*s", (int)(to - from),
                 editor->text + from);
    erase(editor, from, to);
}

static void yank(struct editor *editor)
{
    editor->offered = false;
    for (const char *at = editor->killed; *at;)
        insert(editor, utf8_next(&at));
}

/* Below the last line there is always an empty one to go to. */
static bool change_line(struct editor *editor, bool down)
{
    const size_t start = line_start(editor, editor->cursor);
    const size_t end = line_end(editor, editor->cursor);
    size_t column = utf8_count(editor->text + start, editor->cursor - start);
    if (down ? !editor->text[start] : start == 0)
        return false;
    if (down && !editor->text[end]) {
        editor->cursor = end;
        editor->offered = false;
        insert(editor, '\n');
        return true;
    }
    editor->cursor = down ? end + 1 : line_start(editor, start - 1);
    for (const size_t last = line_end(editor, editor->cursor); column > 0 && editor->cursor < last;
         column--)
        editor->cursor = after(editor, editor->cursor);
    return true;
}

static bool edit(struct editor *editor, uint32_t key)
{
    const size_t cursor = editor->cursor;
    if (key == PRESS_LEFT || key == PRESS_CONTROL('B'))
        editor->cursor = before(editor, cursor);
    else if (key == PRESS_RIGHT || key == PRESS_CONTROL('F'))
        editor->cursor = after(editor, cursor);
    else if (key == PRESS_HOME || key == PRESS_CONTROL('A'))
        editor->cursor = line_start(editor, cursor);
    else if (key == PRESS_END || key == PRESS_CONTROL('E'))
        editor->cursor = line_end(editor, cursor);
    else if (key == PRESS_BACKSPACE)
        erase(editor, before(editor, cursor), cursor);
    else if (key == PRESS_DELETE || key == PRESS_CONTROL('D'))
        erase(editor, cursor, after(editor, cursor));
    else if (key == PRESS_CONTROL('W'))
        kill_text(editor, word_before(editor, cursor), cursor);
    else if (key == PRESS_CONTROL('U'))
        kill_text(editor, 0, cursor);
    else if (key == PRESS_CONTROL('Y'))
        yank(editor);
    else if (key == PRESS_CONTROL('K'))
        kill_text(editor, cursor,
                  line_end(editor, cursor) > cursor ? line_end(editor, cursor)
                                                    : after(editor, cursor));
    else
        return editor->lines && (key == PRESS_UP || key == PRESS_DOWN) &&
               change_line(editor, key == PRESS_DOWN);
    return true;
}

/* Where there is one line, a line break is a blank, but only once more text has followed it. */
static void paste(struct editor *editor, const struct event *event)
{
    const bool breaks = event->key == PRESS_ENTER;
    if (breaks && !editor->lines) {
        editor->line_pasted = editor->cursor > 0 && !editor->offered;
        return;
    }
    if (editor->line_pasted)
        insert(editor, ' ');
    editor->line_pasted = false;
    insert(editor, breaks ? '\n' : event_is_text(event) ? event->key : ' ');
}

bool editor_handle(struct editor *editor, const struct event *event)
{
    if (event->kind == EVENT_PASTED) {
        paste(editor, event);
        return true;
    }
    editor->line_pasted = false;
    if (event_is_text(event))
        insert(editor, event->key);
    else if (event->kind != EVENT_KEY || !edit(editor, event->key))
        return false;
    editor->offered = false;
    return true;
}

static enum style style_of(const struct editor *editor, bool focused, bool is_cursor, int position,
                           bool aside)
{
    if (position == editor->fault && !(is_cursor && focused))
        return STYLE_ERROR;
    if (focused && is_cursor)
        return STYLE_CURSOR;
    if (focused && editor->offered)
        return STYLE_CHOSEN;
    return aside && editor->lines ? STYLE_FIELD_DIM : STYLE_FIELD;
}

static bool is_among(char c, const char *set)
{
    return c && strchr(set, c);
}

/* How much it would hinder the reading of a rule to start a row at a place, which is `depth` round
 * brackets deep. Between words or modules it does not, and within a name or a number it does most.
 */
static int hindrance(const char *text, const char *at, int depth)
{
    static const char word[] = "abcdefghijklmnopqrstuvwxyz0123456789.";
    const char last = at[-1];
    if (!*at || is_among(*at, " \n(),]") || is_among(last, "[(") || (last == '-' && *at == '>') ||
        (is_among(last, word) && is_among(*at, word)))
        return INT_MAX;
    if (depth > 0)
        return is_among(last, ", ") || is_among(*at, "+-*/") ? 1 + depth : INT_MAX;
    return last == ' ' && (*at == '=' || (at - text > 1 && at[-2] == '='));
}

/* Where the row after the one that starts `at` does, or NULL if the line ends in this one. A line's
 * end takes a column, for the cursor. */
static const char *next_row(const struct editor *editor, const struct overlay *overlay,
                            const char *at, int depth, int columns)
{
    const char *best = NULL;
    int least = INT_MAX;
    for (const char *const start = at;;) {
        const int cost = editor->lines && at > start ? hindrance(editor->text, at, depth) : INT_MAX;
        if (at > start && cost <= least) {
            best = at;
            least = cost;
        }
        const bool ends_line = !*at || *at == '\n';
        const uint32_t code = ends_line ? ' ' : utf8_next(&at);
        columns -= overlay_char_width(overlay, code);
        if (ends_line || (columns < 0 && best))
            return columns < 0 ? best : NULL;
        depth += (code == '(') - (code == ')');
    }
}

static void draw_number(const struct pane *pane, struct area area, int y, int line, bool faulty)
{
    char number[16];
    snprintf(number, sizeof number, "%*d", NUMBER_COLUMNS - 1, line);
    if (y >= 0 && y < area.rows)
        pane_text(pane, area.left - NUMBER_COLUMNS, area.top + y, NUMBER_COLUMNS,
                  faulty ? STYLE_ERROR : STYLE_DIM, number);
}

struct layout {
    int rows, cursor_row;
};

/* Draws the rows from `first` if `pane` has a window. */
static struct layout lay_out(const struct editor *editor, const struct pane *pane, struct area area,
                             int first, bool focused)
{
    struct position place = {0};
    struct layout layout = {0};
    const char *wrap = NULL;
    int line = 1;
    int line_row = 0;
    int position = 1;
    int depth = 0; /* of round brackets, whose contents stand back from the symbols */
    bool faulty = false;
    for (const char *at = editor->text; at; position++) {
        const bool is_cursor = at == editor->text + editor->cursor;
        if (at == wrap)
            place = (struct position){0, place.row + 1};
        if (place.column == 0)
            wrap = next_row(editor, pane->overlay, at, depth, area.columns);
        const uint32_t read = *at ? utf8_next(&at) : 0;
        const bool ends_line = read == 0 || read == '\n';
        const uint32_t code = ends_line ? ' ' : read;
        if (place.row >= first && place.row < first + area.rows)
            pane_char(pane, area.left + place.column, area.top + place.row - first,
                      style_of(editor, focused, is_cursor, position, depth > 0 || read == '('),
                      code);
        depth = ends_line ? 0 : depth + (read == '(') - (read == ')');
        layout = (struct layout){place.row + 1, is_cursor ? place.row : layout.cursor_row};
        faulty = faulty || position == editor->fault;
        place.column += overlay_char_width(pane->overlay, code);
        if (ends_line && editor->lines) {
            draw_number(pane, area, line_row - first, line++, faulty);
            place = (struct position){0, line_row = place.row + 1};
            faulty = false;
        }
        at = read ? at : NULL;
    }
    return layout;
}

/* What the numbers of its lines leave of an area. */
static struct area text_area(const struct editor *editor, struct area area)
{
    const int margin = editor->lines ? NUMBER_COLUMNS : 0;
    return (struct area){area.left + margin, area.top, area.columns - margin, area.rows};
}

static struct layout measure(const struct editor *editor, const struct pane *pane, struct area text)
{
    return lay_out(editor, &(struct pane){.overlay = pane->overlay}, text, 0, false);
}

int editor_rows(const struct editor *editor, const struct pane *pane, int columns)
{
    return measure(editor, pane, text_area(editor, (struct area){.columns = columns})).rows;
}

void editor_draw(const struct editor *editor, const struct pane *pane, struct area area,
                 bool focused)
{
    const struct area text = text_area(editor, area);
    const struct layout layout = measure(editor, pane, text);
    const int first = maxi(layout.cursor_row - text.rows + 1, 0);
    pane_fill(pane, text, STYLE_FIELD);
    lay_out(editor, pane, text, first, focused);
    if (editor->lines && first > 0)
        pane_char(pane, text.left - 1, text.top, STYLE_HEADING, pane_either(pane, 0x2191, '^'));
    if (editor->lines && first + text.rows < layout.rows)
        pane_char(pane, text.left - 1, text.top + text.rows - 1, STYLE_HEADING,
                  pane_either(pane, 0x2193, 'v'));
}
