#include "tui/status.h"

enum { MESSAGE_ROWS = 4 };

static const double noticeable = 0.4; /* seconds of work */

/* In order of importance, since a narrow terminal has room for only the first few. */
static const struct {
    const char *key, *meaning;
} hints[] = {
    {"R", "resume last work"}, {"?", "help"},    {"q", "quit"},     {"e", "export"}, {"N", "seed"},
    {"p", "preset"},           {"wasd", "move"}, {"Space", "play"},
};

static int hint_width(int index)
{
    return (int)(strlen(hints[index].key) + strlen(hints[index].meaning)) + 3;
}

static void format_fact(const struct fact *fact, char *text, size_t size)
{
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
    char text[96];
    snprintf(text, sizeof text, "seed %lld", (long long)settings->common.seed);
    int x = pane_text(pane, 1, 0, columns - 1, STYLE_BAR_STRONG, settings->scene->name);
    x = add(pane, x, columns, STYLE_BAR, settings_preset_name(settings));
    x = add(pane, x, columns, STYLE_BAR, text);
    if (worker->busy && job_clock() > worker->started_at + noticeable)
        x = add(pane, x, columns, STYLE_BAR_STRONG, "working");
    else if (session->playing)
        x = add(pane, x, columns, STYLE_BAR_STRONG, "playing");

    int end = columns;
    for (int i = !session->keeper.offering;
         i < LENGTH(hints) && end - hint_width(i) > x + (i < 4 ? 0 : 16 + 4 * i); i++) {
        end -= hint_width(i);
        const int after = pane_text(pane, end + 1, 0, columns, STYLE_BAR_STRONG, hints[i].key);
        pane_text(pane, after + 1, 0, columns, STYLE_BAR, hints[i].meaning);
    }
    const struct fact *facts = session_report(session)->facts;
    for (int i = 0; i < SCENE_MAX_FACTS && facts[i].name; i++) {
        format_fact(&facts[i], text, sizeof text);
        x = add(pane, x, end - 1, STYLE_BAR, text);
    }
}

void status_draw(struct session *session)
{
    const struct error *message = &session->message;
    struct area area = {0, session->terminal.rows - 1, session->terminal.columns, 1};
    if (!message->text[0]) {
        const struct pane pane = overlay_add_pane(&session->overlay, area, STYLE_BAR);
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
}
