/* The keys, starting with this scene's own, and last what was found out about the terminal. */
#include "tui/actions.h"
#include "tui/chooser.h"
#include "tui/dialog.h"

enum { COLUMNS = 78, LABEL_COLUMNS = 17 };

struct help {
    int first; /* the first line in view */
    int lines, rows;
};

/* Lines are counted as they are written, and drawn if they are in view. */
struct page {
    struct pane pane;
    int first, rows, line;
};

/* The row of the pane for the next line, or one that is outside it. */
static int next_row(struct page *page)
{
    const int y = page->line++ - page->first;
    return y >= 0 && y < page->rows ? 1 + y : -1;
}

static void write_heading(struct page *page, const char *title)
{
    page->line += page->line > 0;
    pane_rule(&page->pane, next_row(page), 2, title);
}

static void write_line(struct page *page, const char *text)
{
    pane_text(&page->pane, 2, next_row(page), page->pane.area.columns - 4, STYLE_PLAIN, text);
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

static void write_terminal(const struct session *session, struct page *page)
{
    const struct capabilities *capabilities = &session->link.capabilities;
    const char *name = capabilities->kind->name ? capabilities->kind->name : "";
    const struct fit_style style = session_art(session).style;
    char text[192];
    if (capabilities->answers.version[0])
        name = capabilities->answers.version;
    snprintf(text, sizeof text, "Terminal: %.24s%s%.24s, %s, %s", capabilities->terminfo.name,
             *name ? ", " : "", name, capabilities->unicode ? "UTF-8" : "ASCII",
             session->link.pacer.answers ? "paced by answers" : "no answers");
    write_heading(page, text);
    describe_pixels(session, text, sizeof text);
    write_line(page, text);
    snprintf(text, sizeof text, "Colours: %s (%s). Override: --colors true|256|16|8|none",
             depth_names[style.depth],
             session->link.wishes.depth == DEPTH_AUTO ? capabilities->evidence : "as asked");
    write_line(page, text);
    snprintf(text, sizeof text, "Glyphs: %s. Override: g, or --glyphs half|octant|ascii and others",
             glyphs_names[style.glyphs]);
    write_line(page, text);
}

static void write_keys(const struct scene *scene, enum action_group group, struct page *page)
{
    const struct pane *pane = &page->pane;
    char title[128];
    snprintf(title, sizeof title, "%s: %s", scene->name, scene->help);
    write_heading(page, group == GROUP_SCENE ? title : action_group_names[group]);
    for (const struct action *action = actions; action->label; action++) {
        if (action->group != group || !actions_has(scene, action))
            continue;
        const int y = next_row(page);
        pane_text(pane, 2, y, LABEL_COLUMNS, STYLE_ACCENT, action->label);
        pane_text(pane, 2 + LABEL_COLUMNS, y, pane->area.columns - LABEL_COLUMNS - 4, STYLE_PLAIN,
                  action->help);
    }
}

static void write_all(const struct session *session, struct page *page)
{
    for (int group = 0; group < GROUP_COUNT; group++)
        write_keys(session->tab->settings.scene, (enum action_group)group, page);
    write_terminal(session, page);
}

static void measure(struct session *session, void *state)
{
    struct help *help = state;
    struct page trial = {.pane.overlay = &session->overlay};
    write_all(session, &trial);
    help->lines = trial.line;
    help->rows = clampi(session->terminal.rows - 2, 1, help->lines);
    help->first = clampi(help->first, 0, help->lines - help->rows);
}

static void draw(struct session *session, void *state)
{
    const struct help *help = state;
    measure(session, state);
    const bool more = help->first + help->rows < help->lines;
    struct page page = {
        dialog_pane(session, COLUMNS, help->rows + 2, "Keys",
                    more ? "PgDn more keys, End the terminal, Esc closes" : "Esc closes"),
        help->first, help->rows};
    write_all(session, &page);
}

static bool handle(struct session *session, void *state, const struct event *event)
{
    struct help *help = state;
    struct chooser scroller = {
        .count = help->lines, .chosen = help->first, .area.rows = help->rows};
    if (event_is_key(event, PRESS_HOME) || event_is_key(event, PRESS_END))
        scroller.chosen = event->key == PRESS_HOME ? 0 : help->lines;
    else if (!chooser_handle(&scroller, event))
        return event->kind != EVENT_KEY && event->kind != EVENT_CLICK;
    help->first = scroller.chosen;
    measure(session, state);
    return true;
}

const struct dialog_kind help_dialog = {
    .state_size = sizeof(struct help), .open = measure, .draw = draw, .handle = handle};
