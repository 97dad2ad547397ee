/* Text and simple shapes in a pane, all made of pane_char(). */
#include "base/utf8.h"
#include "tui/overlay.h"

int overlay_width(const struct overlay *overlay, const char *text)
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

static uint32_t either(const struct pane *pane, uint32_t unicode, uint32_t ascii)
{
    return pane->overlay->unicode ? unicode : ascii;
}

int pane_text(const struct pane *pane, int x, int y, int room, enum style style, const char *text)
{
    const bool cut = overlay_width(pane->overlay, text) > room;
    const int end = x + room - cut;
    while (*text) {
        const uint32_t code = utf8_next(&text);
        if (x + overlay_char_width(pane->overlay, code) > end)
            break;
        x = pane_char(pane, x, y, style, code);
    }
    return cut && room > 0 ? pane_char(pane, x, y, style, either(pane, 0x2026, '~')) : x;
}

void pane_gauge(const struct pane *pane, int x, int y, int columns, double share, bool chosen)
{
    const int filled = (int)ceil(columns * clampd(share, 0, 1) - 0.25);
    x = pane_repeat(pane, x, y, filled, chosen ? STYLE_CHOSEN : STYLE_ACCENT,
                    either(pane, 0x2501, '='));
    pane_repeat(pane, x, y, columns - filled, chosen ? STYLE_CHOSEN_DIM : STYLE_RULE,
                either(pane, 0x2500, '-'));
}

void pane_frame(const struct pane *pane, const char *title)
{
    const int right = pane->area.columns - 1;
    const int bottom = pane->area.rows - 1;
    for (int y = 0; y <= bottom; y++) {
        const bool edge = y == 0 || y == bottom;
        const uint32_t corner = y == 0 ? 0x250C : 0x2514;
        pane_char(pane, 0, y, STYLE_DIM,
                  edge ? either(pane, corner, '+') : either(pane, 0x2502, '|'));
        pane_repeat(pane, 1, y, edge ? right - 1 : 0, STYLE_DIM, either(pane, 0x2500, '-'));
        pane_char(pane, right, y, STYLE_DIM,
                  edge ? either(pane, corner + 4, '+') : either(pane, 0x2502, '|'));
    }
    const int x = pane_char(pane, 1, 0, STYLE_DIM, ' ');
    pane_char(pane, pane_text(pane, x, 0, right - 3, STYLE_HEADING, title), 0, STYLE_DIM, ' ');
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
