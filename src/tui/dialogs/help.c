/* The keys, and what was found out about the terminal. */
#include <stdlib.h>

#include "tui/actions.h"
#include "tui/dialog.h"

enum { LABEL_COLUMNS = 17, TERMINAL_ROWS = 4 };

struct help {
    int first; /* the first key in view */
};

static int action_count(void)
{
    int count = 0;
    while (actions[count].label)
        count++;
    return count;
}

static void draw_terminal(const struct session *session, const struct pane *pane, int y)
{
    const struct capabilities *capabilities = &session->link.capabilities;
    const struct pacer *pacer = &session->link.pacer;
    const struct fit_style style = session_art(session).style;
    const int width = pane->area.columns - 4;
    char text[160];
    snprintf(text, sizeof text, "Terminal: %.20s, %s, %s", capabilities->terminfo.name,
             capabilities->unicode ? "UTF-8" : "ASCII",
             pacer->answers ? "paced by its answers" : "no answers, so a fixed pace");
    pane_text(pane, 2, y, width, STYLE_HEADING, text);
    snprintf(text, sizeof text, "Colours: %s (%s). Override: --colors true|256|16|none",
             depth_names[style.depth],
             session->depth == DEPTH_AUTO ? capabilities->evidence : "as asked");
    pane_text(pane, 2, y + 1, width, STYLE_PLAIN, text);
    snprintf(text, sizeof text,
             "Glyphs: %s. Override: g, or --glyphs half|sextant|braille|ascii|caca",
             glyphs_names[style.glyphs]);
    pane_text(pane, 2, y + 2, width, STYLE_PLAIN, text);
}

static void draw(struct session *session, void *state)
{
    struct help *help = state;
    const int count = action_count();
    const int rows = mini(count, session->terminal.rows - TERMINAL_ROWS - 2);
    const struct pane pane =
        dialog_pane(session, 78, count + TERMINAL_ROWS + 2, "Keys",
                    rows < count ? "Up and Down show more, Esc closes" : "Esc closes");
    help->first = clampi(help->first, 0, count - maxi(rows, 1));
    for (int y = 0; y < rows; y++) {
        const struct action *action = &actions[help->first + y];
        pane_text(&pane, 2, 1 + y, LABEL_COLUMNS, STYLE_ACCENT, action->label);
        pane_text(&pane, 2 + LABEL_COLUMNS, 1 + y, pane.area.columns - LABEL_COLUMNS - 4,
                  STYLE_PLAIN, action->help);
    }
    draw_terminal(session, &pane, rows + 2);
}

static bool handle(struct session *session, void *state, const struct event *event)
{
    (void)session;
    struct help *help = state;
    struct chooser scroller = {
        .count = action_count(), .chosen = help->first, .area.rows = action_count()};
    if (!chooser_handle(&scroller, event))
        return event->kind != EVENT_KEY && event->kind != EVENT_CLICK;
    help->first = scroller.chosen;
    return true;
}

const struct dialog_kind help_dialog = {
    .state_size = sizeof(struct help), .draw = draw, .handle = handle};
