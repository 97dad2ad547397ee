/* The keys, and what was found out about the terminal. */
#include <stdlib.h>

#include "tui/actions.h"
#include "tui/dialog.h"

enum { LABEL_COLUMNS = 17, TERMINAL_ROWS = 5 };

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

static void describe_pixels(const struct session *session, char *text, size_t size)
{
    const struct graphics found = session_graphics_found(session);
    const struct link *link = &session->link;
    const struct kind *kind = link->capabilities.kind;
    if (kind->traits & TRAIT_NO_PIXELS)
        snprintf(text, size, "Pixels: none, since %s cannot show them", kind->name);
    else if (found.protocol == PIXELS_OFF)
        snprintf(text, size, "Pixels: %s. Override: --pixels kitty|sixel%s",
                 link->wishes.pixels == PIXELS_OFF || found.passthrough ? "off" : "none found",
                 found.passthrough ? ", with allow-passthrough on" : "");
    else if (found.passthrough)
        snprintf(text, size, "Pixels: %s, if tmux has allow-passthrough on. Override: g",
                 pixels_names[found.protocol]);
    else
        snprintf(text, size, "Pixels: %s, %dx%d a cell%s. Override: g, or --pixels off",
                 pixels_names[found.protocol], found.cell.width, found.cell.height,
                 link->wishes.cells ? ", not in use" : "");
}

static void draw_terminal(const struct session *session, const struct pane *pane, int y)
{
    const struct capabilities *capabilities = &session->link.capabilities;
    const char *name = capabilities->kind->name ? capabilities->kind->name : "";
    const struct fit_style style = session_art(session).style;
    const int width = pane->area.columns - 4;
    char text[192];
    if (capabilities->answers.version[0])
        name = capabilities->answers.version;
    snprintf(text, sizeof text, "Terminal: %.24s%s%.24s, %s, %s", capabilities->terminfo.name,
             *name ? ", " : "", name, capabilities->unicode ? "UTF-8" : "ASCII",
             session->link.pacer.answers ? "paced by answers" : "no answers");
    pane_text(pane, 2, y, width, STYLE_HEADING, text);
    describe_pixels(session, text, sizeof text);
    pane_text(pane, 2, y + 1, width, STYLE_PLAIN, text);
    snprintf(text, sizeof text, "Colours: %s (%s). Override: --colors true|256|16|8|none",
             depth_names[style.depth],
             session->link.wishes.depth == DEPTH_AUTO ? capabilities->evidence : "as asked");
    pane_text(pane, 2, y + 2, width, STYLE_PLAIN, text);
    snprintf(text, sizeof text, "Glyphs: %s. Override: g, or --glyphs half|octant|ascii and others",
             glyphs_names[style.glyphs]);
    pane_text(pane, 2, y + 3, width, STYLE_PLAIN, text);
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
