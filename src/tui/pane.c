/* Text and simple shapes in a pane, all made of pane_char(). */
#include "base/utf8.h"
#include "term/input.h"
#include "tui/overlay.h"

static int text_width(const struct overlay *overlay, const char *text)
{
    int width = 0;
    while (*text)
        width += overlay_char_width(overlay, utf8_next(&text));
    return width;
}

int pane_repeat(const struct pane *pane, int x, int y, int count, enum style style, uint32_t code)
{
    for (int i = 0; i < count; i++)
        x = pane_char(pane, x, y, style, code);
    return x;
}

uint32_t pane_either(const struct pane *pane, uint32_t unicode, uint32_t ascii)
{
    return pane->overlay->unicode ? unicode : ascii;
}

int pane_text(const struct pane *pane, int x, int y, int room, enum style style, const char *text)
{
    const bool cut = text_width(pane->overlay, text) > room;
    const int end = x + room - cut;
    while (*text) {
        const uint32_t code = utf8_next(&text);
        if (x + overlay_char_width(pane->overlay, code) > end)
            break;
        x = pane_char(pane, x, y, style, code);
    }
    return cut && room > 0 ? pane_char(pane, x, y, style, pane_either(pane, 0x2026, '~')) : x;
}

void pane_gauge(const struct pane *pane, int x, int y, int columns, double share, bool chosen)
{
    const int filled = (int)ceil(columns * clampd(share, 0, 1) - 0.25);
    x = pane_repeat(pane, x, y, filled, chosen ? STYLE_CHOSEN : STYLE_ACCENT,
                    pane_either(pane, 0x2501, '='));
    pane_repeat(pane, x, y, columns - filled, chosen ? STYLE_CHOSEN_DIM : STYLE_RULE,
                pane_either(pane, 0x2500, '-'));
}

void pane_fill(const struct pane *pane, struct area area, enum style style)
{
    for (int y = area.top; y < area.top + area.rows; y++)
        pane_repeat(pane, area.left, y, area.columns, style, ' ');
}

void pane_rule(const struct pane *pane, int y, int margin, const char *title)
{
    const int end = pane->area.columns - margin;
    const int x =
        *title ? pane_text(pane, margin, y, end - margin, STYLE_HEADING, title) + 1 : margin;
    pane_repeat(pane, x, y, end - x, STYLE_RULE, pane_either(pane, 0x2500, '-'));
}

void pane_box(const struct pane *pane, struct area area, enum style style)
{
    const int right = area.left + area.columns - 1;
    const int bottom = area.top + area.rows - 1;
    const uint32_t side = pane_either(pane, 0x2502, '|');
    for (int y = area.top; y <= bottom; y++) {
        const bool edge = y == area.top || y == bottom;
        const uint32_t corner = y == area.top ? 0x250C : 0x2514;
        pane_char(pane, area.left, y, style, edge ? pane_either(pane, corner, '+') : side);
        pane_repeat(pane, area.left + 1, y, edge ? area.columns - 2 : 0, style,
                    pane_either(pane, 0x2500, '-'));
        pane_char(pane, right, y, style, edge ? pane_either(pane, corner + 4, '+') : side);
    }
}

void pane_frame(const struct pane *pane, const char *title)
{
    pane_box(pane, (struct area){0, 0, pane->area.columns, pane->area.rows}, STYLE_DIM);
    const int x = pane_char(pane, 1, 0, STYLE_DIM, ' ');
    pane_char(pane, pane_text(pane, x, 0, pane->area.columns - 4, STYLE_HEADING, title), 0,
              STYLE_DIM, ' ');
}

void pane_button(const struct pane *pane, int x, int end, int y, uint32_t key)
{
    struct overlay *overlay = pane->overlay;
    if (key && pane->window && y < pane->area.rows && overlay->button_count < OVERLAY_MAX_BUTTONS)
        overlay->buttons[overlay->button_count++] = (struct hotspot){
            {pane->area.left + x, pane->area.top + y, mini(end, pane->area.columns) - x, 1}, key};
}

uint32_t overlay_button_at(const struct overlay *overlay, int column, int row)
{
    for (int i = overlay->button_count; i-- > 0;)
        if (area_holds(overlay->buttons[i].area, column, row))
            return overlay->buttons[i].key;
    return 0;
}

/* 0 for a word that stands for several keys. */
static uint32_t key_named(const char *name)
{
    static const struct {
        const char *name;
        uint32_t key;
    } keys[] = {{"Enter", PRESS_ENTER}, {"Esc", PRESS_ESCAPE},     {"Tab", PRESS_TAB},
                {"Space", ' '},         {"PgDn", PRESS_PAGE_DOWN}, {"End", PRESS_END},
                {"Del", PRESS_DELETE}};
    static const char control[] = "Ctrl-";
    for (int i = 0; i < LENGTH(keys); i++)
        if (strcmp(keys[i].name, name) == 0)
            return keys[i].key;
    if (strncmp(name, control, strlen(control)) == 0)
        return (uint32_t)PRESS_CONTROL(name[strlen(control)]);
    return name[0] && !name[1] ? (uint32_t)name[0] : 0;
}

int pane_hints(const struct pane *pane, int x, int y, int end, bool on_bar, const char *hints)
{
    const enum style plain = on_bar ? STYLE_BAR : STYLE_DIM;
    while (*hints) {
        const char *comma = strstr(hints, ", ");
        const int length = comma ? (int)(comma - hints) : (int)strlen(hints);
        const int named = mini((int)strcspn(hints, " "), length);
        char name[16];
        snprintf(name, sizeof name, "%.*s", named, hints);
        if (x + length + 2 <= end) {
            const int start = pane_char(pane, x, y, plain, ' ');
            x = pane_text(pane, start, y, named, on_bar ? STYLE_BAR_STRONG : STYLE_ACCENT, name);
            for (int i = named; i < length; i++)
                x = pane_char(pane, x, y, plain, (uint32_t)hints[i]);
            pane_button(pane, start, x, y, key_named(name));
            x = pane_char(pane, x, y, plain, ' ');
        }
        hints += length + (comma ? 2 : 0);
    }
    return x;
}

/* The end of what fits in a row: at the last space if there is one, and never nothing. */
static const char *break_row(const struct overlay *overlay, const char *text, int columns)
{
    const char *space = NULL;
    for (const char *at = text; *at;) {
        const char *here = at;
        if (*at == ' ' && at > text)
            space = at;
        columns -= overlay_char_width(overlay, utf8_next(&at));
        if (columns < 0 && here > text)
            return space ? space : here;
    }
    return text + strlen(text);
}

int pane_wrap(const struct pane *pane, struct area area, enum style style, const char *text)
{
    int rows = 0;
    for (; *text; text += strspn(text, " "), rows++) {
        const char *end = break_row(pane->overlay, text, area.columns);
        if (rows + 1 == area.rows)
            pane_text(pane, area.left, area.top + rows, area.columns, style, text);
        for (int x = area.left; rows + 1 < area.rows && text < end;)
            x = pane_char(pane, x, area.top + rows, style, utf8_next(&text));
        text = end;
    }
    return rows;
}
