#include "tui/chooser.h"

bool chooser_handle(struct chooser *chooser, const struct event *event)
{
    int chosen = chooser->chosen;
    if (event->kind == EVENT_WHEEL)
        chosen -= event->turn;
    else if (event->kind == EVENT_CLICK && area_holds(chooser->area, event->column, event->row))
        chosen = chooser->first + event->row - chooser->area.top;
    else if (event_is_key(event, PRESS_UP) || event_is_key(event, PRESS_DOWN))
        chosen += event->key == PRESS_UP ? -1 : 1;
    else if (event_is_key(event, PRESS_PAGE_UP) || event_is_key(event, PRESS_PAGE_DOWN))
        chosen += (event->key == PRESS_PAGE_UP ? -1 : 1) * chooser->area.rows;
    else
        return false;
    chooser->chosen = mini(maxi(chosen, 0), chooser->count - 1);
    return true;
}

bool chooser_is_taken(const struct chooser *chooser, const struct event *event)
{
    return event_is_key(event, PRESS_ENTER) ||
           (event->kind == EVENT_CLICK && area_holds(chooser->area, event->column, event->row) &&
            chooser->first + event->row - chooser->area.top == chooser->chosen);
}

void chooser_place(struct chooser *chooser, const struct pane *pane, struct area area)
{
    chooser->area = (struct area){pane->area.left + area.left, pane->area.top + area.top,
                                  area.columns, area.rows};
    chooser->first =
        maxi(clampi(chooser->first, chooser->chosen - area.rows + 1, chooser->chosen), 0);
}

void chooser_draw(struct chooser *chooser, const struct pane *pane, struct area area,
                  chooser_label *label, const void *context)
{
    chooser_place(chooser, pane, area);
    for (int y = 0; y < area.rows && chooser->first + y < chooser->count; y++) {
        const enum style style = chooser->first + y == chooser->chosen ? STYLE_CHOSEN : STYLE_PLAIN;
        pane_repeat(pane, area.left, area.top + y, area.columns, style, ' ');
        pane_text(pane, area.left + 1, area.top + y, area.columns - 2, style,
                  label(context, chooser->first + y));
    }
}

void chooser_draw_count(const struct chooser *chooser, const struct pane *pane)
{
    char text[32];
    const int width =
        snprintf(text, sizeof text, " %d of %d ", chooser->chosen + 1, chooser->count);
    if (chooser->count > 0 && chooser->chosen >= 0)
        pane_text(pane, pane->area.columns - 1 - width, 0, width, STYLE_DIM, text);
}
