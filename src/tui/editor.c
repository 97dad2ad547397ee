#include "tui/editor.h"

#include "base/utf8.h"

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
    while (at > 0 && !strchr(" /;", editor->text[at - 1]))
        at--;
    return at;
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
    const size_t length = utf8_encode(code, bytes);
    if (editor->offered)
        editor_set(editor, "", false);
    if (strlen(editor->text) + length >= sizeof editor->text)
        return;
    char *at = editor->text + editor->cursor;
    memmove(at + length, at, strlen(at) + 1);
    memcpy(at, bytes, length);
    editor->cursor += length;
}

static bool edit(struct editor *editor, uint32_t key)
{
    const size_t cursor = editor->cursor;
    if (key == PRESS_LEFT || key == PRESS_CONTROL('B'))
        editor->cursor = before(editor, cursor);
    else if (key == PRESS_RIGHT || key == PRESS_CONTROL('F'))
        editor->cursor = after(editor, cursor);
    else if (key == PRESS_HOME || key == PRESS_CONTROL('A'))
        editor->cursor = 0;
    else if (key == PRESS_END || key == PRESS_CONTROL('E'))
        editor->cursor = strlen(editor->text);
    else if (key == PRESS_BACKSPACE)
        erase(editor, before(editor, cursor), cursor);
    else if (key == PRESS_DELETE || key == PRESS_CONTROL('D'))
        erase(editor, cursor, after(editor, cursor));
    else if (key == PRESS_CONTROL('W'))
        erase(editor, word_before(editor, cursor), cursor);
    else if (key == PRESS_CONTROL('U'))
        erase(editor, 0, cursor);
    else if (key == PRESS_CONTROL('K'))
        erase(editor, cursor, strlen(editor->text));
    else
        return false;
    return true;
}

bool editor_handle(struct editor *editor, const struct event *event)
{
    if (event_is_text(event))
        insert(editor, event->key);
    else if (event->kind == EVENT_PASTED) /* in rules, a semicolon does for a line break */
        insert(editor, event->key == PRESS_ENTER ? ';' : ' ');
    else if (event->kind != EVENT_KEY || !edit(editor, event->key))
        return false;
    editor->offered = false;
    return true;
}

/* Lays the text out, drawing the rows from `first` if `pane` has a window. Returns the cursor's
 * row. */
static int lay_out(const struct editor *editor, const struct pane *pane, struct area area,
                   int first, bool focused)
{
    int cursor_row = 0;
    int x = 0;
    int y = 0;
    for (const char *at = editor->text; at;) {
        const bool is_cursor = at == editor->text + editor->cursor;
        const bool is_end = !*at;
        const uint32_t code = is_end ? ' ' : utf8_next(&at);
        const int width = overlay_char_width(pane->overlay, code);
        if (x + width > area.columns) {
            x = 0;
            y++;
        }
        const enum style style = editor->offered && focused ? STYLE_CHOSEN : STYLE_FIELD;
        if (y >= first && y < first + area.rows)
            pane_char(pane, area.left + x, area.top + y - first,
                      is_cursor && focused ? STYLE_CURSOR : style, code);
        cursor_row = is_cursor ? y : cursor_row;
        x += width;
        at = is_end ? NULL : at;
    }
    return cursor_row;
}

void editor_draw(const struct editor *editor, const struct pane *pane, struct area area,
                 bool focused)
{
    for (int y = 0; y < area.rows; y++)
        pane_repeat(pane, area.left, area.top + y, area.columns, STYLE_FIELD, ' ');
    const int cursor_row =
        lay_out(editor, &(struct pane){.overlay = pane->overlay}, area, 0, focused);
    lay_out(editor, pane, area, maxi(cursor_row - area.rows + 1, 0), focused);
}
