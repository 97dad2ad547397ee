/* Choosing a parameter's value from a list, with the picture following the choice. Typing narrows
 * the list. What matches nothing in it is taken as a value, such as the name of a file. */
#include <strings.h>

#include "base/path.h"
#include "tui/chooser.h"
#include "tui/dialog.h"
#include "tui/editor.h"
#include "tui/match.h"
#include "tui/menu.h"

enum { MAX_CHOICES = 256, HELP_ROWS = 4 };

struct choosing {
    const struct param *param;
    struct editor filter;
    int shown[MAX_CHOICES];
    struct chooser chooser;
    struct buffer present; /* the value as it stands */
    struct settings preview;
    struct error error;
};

/* NULL after the last. */
static const char *name_of(const struct choosing *choosing, int index)
{
    static const char *const switches[] = {"on", "off", NULL};
    const struct scene *scene = choosing->preview.scene;
    if (choosing->param->type == PARAM_PRESET)
        return index < scene->preset_count ? scene->presets[index].name : NULL;
    return (choosing->param->type == PARAM_SWITCH ? switches : choosing->param->choices)[index];
}

static const char *help_of(const struct choosing *choosing, int index)
{
    return choosing->param->type == PARAM_PRESET ? choosing->preview.scene->presets[index].help
                                                 : "";
}

static bool is_present(const struct choosing *choosing, int index)
{
    return strcasecmp(name_of(choosing, index), buffer_text(&choosing->present)) == 0;
}

/* The help is searched only if no name matches. */
static bool matches_a_name(const struct choosing *choosing)
{
    for (int i = 0; name_of(choosing, i); i++)
        if (match_score(choosing->filter.text, name_of(choosing, i), "") > 0)
            return true;
    return false;
}

static void filter(struct choosing *choosing)
{
    const bool by_name = matches_a_name(choosing);
    struct chooser *chooser = &choosing->chooser;
    const char *query = choosing->filter.text;
    int best = 0;
    *chooser = (struct chooser){.chosen = -1};
    for (int i = 0; i < MAX_CHOICES && name_of(choosing, i); i++) {
        const int score =
            match_score(query, name_of(choosing, i), by_name ? "" : help_of(choosing, i));
        if (*query ? score > best : is_present(choosing, i)) {
            best = score;
            chooser->chosen = chooser->count;
        }
        if (score > 0)
            choosing->shown[chooser->count++] = i;
    }
}

/* The value that it has already is not set again, since that would reset what it sets in turn. */
static void preview(const struct session *session, struct choosing *choosing)
{
    const int chosen = choosing->chooser.chosen;
    choosing->preview = session->tab->settings;
    if (chosen >= 0 && (choosing->filter.text[0] || !is_present(choosing, choosing->shown[chosen])))
        settings_parse(&choosing->preview, choosing->param,
                       name_of(choosing, choosing->shown[chosen]), &choosing->error);
}

static void open_list(struct session *session, void *state)
{
    struct choosing *choosing = state;
    choosing->param = menu_chosen(session);
    choosing->preview = session->tab->settings;
    session->dialog.preview = &choosing->preview;
    settings_format(&choosing->preview, choosing->param, &choosing->present);
    filter(choosing);
}

static void close_list(void *state)
{
    buffer_deinit(&((struct choosing *)state)->present);
}

static bool accept(struct session *session, struct choosing *choosing)
{
    const char *typed = choosing->filter.text;
    char path[PATH_MAX];
    if ((choosing->param->flags & PARAM_FILE) && path_expand_home(typed, path))
        typed = path;
    if (choosing->chooser.chosen < 0 && *typed &&
        !settings_parse(&choosing->preview, choosing->param, typed, &choosing->error))
        return false;
    session_edit(session, choosing->param, &choosing->preview);
    return true;
}

static bool handle(struct session *session, void *state, const struct event *event)
{
    struct choosing *choosing = state;
    if (chooser_is_taken(&choosing->chooser, event))
        return !accept(session, choosing);
    if (editor_handle(&choosing->filter, event))
        filter(choosing);
    else if (!chooser_handle(&choosing->chooser, event))
        return !event_is_key(event, PRESS_ESCAPE);
    choosing->error = (struct error){0};
    preview(session, choosing);
    return true;
}

static const char *label(const void *context, int index)
{
    const struct choosing *choosing = context;
    return name_of(choosing, choosing->shown[index]);
}

static void draw(struct session *session, void *state)
{
    struct choosing *choosing = state;
    struct chooser *chooser = &choosing->chooser;
    const struct area area = session->menu;
    const struct pane pane = dialog_pane_at(session, area, choosing->param->name, "");
    const int help_rows = area.rows > 3 * HELP_ROWS ? HELP_ROWS : 0;
    const struct area list = {1, 2, area.columns - 2, area.rows - 3 - help_rows - (help_rows > 0)};
    const struct area help = {2, list.top + list.rows + 1, area.columns - 4, help_rows};
    editor_draw(&choosing->filter, &pane, (struct area){2, 1, area.columns - 4, 1}, true);
    chooser_draw_count(chooser, &pane);
    chooser_draw(chooser, &pane, list, label, choosing);
    for (int i = chooser->first; i < mini(chooser->count, chooser->first + list.rows); i++)
        if (is_present(choosing, choosing->shown[i]))
            pane_text(&pane, area.columns - 5, list.top + i - chooser->first, 3,
                      i == chooser->chosen ? STYLE_CHOSEN_DIM : STYLE_DIM, "now");
    if (choosing->error.text[0])
        dialog_error(&pane, list.top, list.rows, &choosing->error);
    else if (chooser->count == 0)
        pane_wrap(&pane, (struct area){2, 2, help.columns, list.rows}, STYLE_DIM,
                  choosing->param->flags & PARAM_FILE ? "Enter takes this as a file"
                                                      : "None matches; Enter takes it as typed");
    if (help_rows == 0)
        return;
    const char *own =
        chooser->chosen >= 0 ? help_of(choosing, choosing->shown[chooser->chosen]) : "";
    pane_rule(&pane, help.top - 1, 2, "");
    pane_wrap(&pane, help, STYLE_DIM, *own ? own : choosing->param->help);
}

static const char *keys(const void *state)
{
    (void)state;
    return "Enter takes it, Esc goes back, Arrows preview, Type to narrow the list";
}

const struct dialog_kind choice_dialog = {
    .state_size = sizeof(struct choosing),
    .open = open_list,
    .close = close_list,
    .draw = draw,
    .handle = handle,
    .side = dialog_side_of_menu,
    .keys = keys,
};
