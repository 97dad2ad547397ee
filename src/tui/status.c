#include "tui/status.h"

#include "tui/actions.h"
#include "tui/dialog.h"

enum { MESSAGE_ROWS = 4 };

static const double noticeable = 0.4; /* seconds of work */

/* After the scene's own, in order of importance: a narrow terminal has room for the first few. */
static const char *const general_hints[] = {"v gallery", "e export", "q quit", "/ find",
                                            "N seed",    "u undo",   "* keep", "p preset"};

/* The hints that there is room for, in the form that pane_hints() takes. */
struct hints {
    char text[256];
    int room, width;
};

static void offer(struct hints *hints, const char *hint)
{
    const size_t length = strlen(hints->text);
    const int width = (int)strlen(hint) + 2;
    char key[16];
    snprintf(key, sizeof key, ", %.*s ", (int)strcspn(hint, " "), hint);
    if (hints->width + width > hints->room || strstr(hints->text, key))
        return;
    snprintf(hints->text + length, sizeof hints->text - length, ", %s", hint);
    hints->width += width;
}

/* Help must have its place whatever else does, and comes last. */
static void choose_hints(const struct session *session, struct hints *hints)
{
    static const char help[] = "? help";
    enum { ROOM_FOR_FACTS = 24, ESSENTIAL = 5 };
    const int room = hints->room;
    bool offering = session->keeper.offering;
    hints->room -= (int)strlen(help) + 2;
    for (const struct action *action = actions; action->label; action++) {
        if (!action->hint || !actions_has(session->tab->settings.scene, action))
            continue;
        offer(hints, action->hint);
        if (offering)
            offer(hints, "R resume last work");
        offering = false;
    }
    for (int i = 0; i < LENGTH(general_hints); i++) {
        hints->room -= i == ESSENTIAL ? ROOM_FOR_FACTS : 0;
        offer(hints, general_hints[i]);
    }
    hints->room = room;
    offer(hints, help);
}

void status_format_fact(const struct fact *fact, char text[STATUS_MAX_FACT])
{
    const size_t size = STATUS_MAX_FACT;
    const double value = fact->value;
    if (value >= 1e6)
        snprintf(text, size, "%s %.3gM", fact->name, value / 1e6);
    else if (value >= 1e5)
        snprintf(text, size, "%s %.0fk", fact->name, value / 1e3);
    else
        snprintf(text, size, "%s %.*f", fact->name, value == floor(value) || value >= 100 ? 0 : 2,
                 value);
}

/* Writes a text after a gap if all of it fits before `end`. */
static int add(const struct pane *pane, int x, int end, enum style style, const char *text)
{
    return x + 2 + (int)strlen(text) <= end ? pane_text(pane, x + 2, 0, end, style, text) : x;
}

static void draw_figures(const struct session *session, const struct pane *pane)
{
    const struct settings *settings = &session->tab->settings;
    const struct worker *worker = &session->worker;
    const int columns = pane->area.columns;
    char text[STATUS_MAX_FACT];
    snprintf(text, sizeof text, "seed %lld", (long long)settings->common.seed);
    int x = pane_text(pane, 1, 0, columns - 1, STYLE_BAR_STRONG, settings->scene->name);
    x = add(pane, x, columns, STYLE_BAR, settings_preset_name(settings));
    x = add(pane, x, columns, STYLE_BAR, text);
    if (worker->busy && job_clock() > worker->started_at + noticeable)
        x = add(pane, x, columns, STYLE_BAR_STRONG, "working");
    else if (session->playing)
        x = add(pane, x, columns, STYLE_BAR_STRONG, "playing");

    struct hints hints = {.room = columns - x - 1};
    if (!session->dialog.kind)
        choose_hints(session, &hints);
    const int end = columns - hints.width;
    pane_hints(pane, end, 0, columns, true, hints.width ? hints.text + 2 : "");

    const struct fact *facts = session_report(session)->facts;
    const bool first_in_menu = session->menu.columns > 0;
    for (int i = first_in_menu; i < SCENE_MAX_FACTS && facts[i].name; i++) {
        status_format_fact(&facts[i], text);
        x = add(pane, x, end - 1, STYLE_BAR, text);
    }
}

void status_draw(struct session *session)
{
    const struct error *message = &session->message;
    struct area area = {0, session->terminal.rows - 1, session->terminal.columns, 1};
    const struct dialog_kind *dialog = session->dialog.kind;
    if (!message->text[0] && dialog && dialog->bare)
        return;
    if (!message->text[0]) {
        const struct pane pane = overlay_add_pane(&session->overlay, area, STYLE_BAR);
        if (dialog && dialog->keys)
            pane_hints(&pane, 0, 0, area.columns, true, dialog->keys(session->dialog.state));
        else
            draw_figures(session, &pane);
        return;
    }
    const enum style style = message->kind == ERROR_NONE ? STYLE_BAR_STRONG : STYLE_ERROR;
    struct area text = {1, 0, area.columns - 2, 0};
    text.rows =
        mini(pane_wrap(&(struct pane){.overlay = &session->overlay}, text, style, message->text),
             mini(MESSAGE_ROWS, session->terminal.rows));
    area.top -= text.rows - 1;
    area.rows = text.rows;
    const struct pane pane = overlay_add_pane(&session->overlay, area, style);
    pane_wrap(&pane, text, style, message->text);
    for (int y = 0; y < area.rows; y++) /* a click dismisses it, and reaches nothing beneath */
        pane_button(&pane, 0, area.columns, y, PRESS_BUTTON_NONE);
}
