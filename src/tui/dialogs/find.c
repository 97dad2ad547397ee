/* Finding a parameter, an action, a preset or a scene by its name or its help. */
#include <stdlib.h>

#include "tui/actions.h"
#include "tui/chooser.h"
#include "tui/dialog.h"
#include "tui/editor.h"
#include "tui/match.h"

enum { COLUMNS = 78, ROWS = 18, NAME_COLUMNS = 16, TAG_COLUMNS = 10 };

struct found {
    enum { FOUND_PARAM, FOUND_ACTION, FOUND_PRESET, FOUND_SCENE } kind;
    int index;
    const char *name, *help;
    bool idle; /* a parameter that has no effect with the others as they are */
    int score, order;
};

struct finding {
    struct editor query;
    ARRAY(struct found) list;
    struct chooser chooser;
};

static void consider(struct finding *finding, struct found found)
{
    found.score = 2 * match_score(finding->query.text, found.name, found.help) - found.idle;
    found.order = (int)finding->list.count;
    if (found.score > 0)
        (void)array_push(&finding->list, found);
}

static int best_first(const void *first, const void *second)
{
    const struct found *a = first;
    const struct found *b = second;
    return a->score != b->score ? b->score - a->score : a->order - b->order;
}

/* The elements of an array all have the same help, so the first stands for the rest. */
static void search(const struct session *session, struct finding *finding)
{
    const struct settings *settings = &session->tab->settings;
    const struct scene *scene = settings->scene;
    finding->list.count = 0;
    for (int i = 0; i < scene->param_count; i++) {
        const struct param *param = &scene->params[i];
        const bool idle = !param_applies(param, settings->values);
        const bool named =
            finding->query.text[0] && match_score(finding->query.text, param->name, "") > 0;
        if (!(param->flags & PARAM_ELEMENT) || (!idle && (param->index == 0 || named)))
            consider(finding, (struct found){FOUND_PARAM, i, param->name, param->help, idle});
    }
    for (int i = 0; actions[i].label; i++)
        if (actions[i].name && actions_has(scene, &actions[i]))
            consider(finding, (struct found){FOUND_ACTION, i, actions[i].name, actions[i].help});
    for (int i = 0; i < scene->preset_count; i++)
        consider(finding,
                 (struct found){FOUND_PRESET, i, scene->presets[i].name, scene->presets[i].help});
    for (int i = 0; scenes[i]; i++)
        consider(finding, (struct found){FOUND_SCENE, i, scenes[i]->name, scenes[i]->help});
    if (finding->list.count > 1)
        qsort(finding->list.items, finding->list.count, sizeof(struct found), best_first);
    finding->chooser = (struct chooser){.count = (int)finding->list.count};
}

static void open_finder(struct session *session, void *state)
{
    search(session, state);
}

static void close_finder(void *state)
{
    free(((struct finding *)state)->list.items);
}

static void go_to(struct session *session, const struct found *found)
{
    struct settings settings = session->tab->settings;
    if (found->kind == FOUND_ACTION) {
        session->dialog.passed_key = actions_key(&actions[found->index]);
    } else if (found->kind == FOUND_SCENE) {
        session_show_scene(session, scenes[found->index]);
    } else if (found->kind == FOUND_PRESET) {
        settings_use_preset(&settings, found->index);
        session_edit(session, scene_find_param(settings.scene, "preset", NULL), &settings);
    } else if (found->idle) {
        session_say(session, "%s has no effect with the other values as they are", found->name);
    } else {
        session->tab->cursor = found->index;
        session->menu_hidden = false;
    }
}

static bool handle(struct session *session, void *state, const struct event *event)
{
    struct finding *finding = state;
    if (chooser_is_taken(&finding->chooser, event) && finding->chooser.count > 0) {
        go_to(session, &finding->list.items[finding->chooser.chosen]);
        return false;
    }
    if (!chooser_handle(&finding->chooser, event) && editor_handle(&finding->query, event))
        search(session, finding);
    return !event_is_key(event, PRESS_ESCAPE);
}

static void draw_row(const struct session *session, const struct pane *pane, int y,
                     const struct found *found, bool chosen)
{
    const struct settings *settings = &session->tab->settings;
    const enum style dim = chosen ? STYLE_CHOSEN_DIM : STYLE_DIM;
    const enum style plain = found->idle ? STYLE_DIM : STYLE_VALUE;
    const int help = 2 + NAME_COLUMNS + TAG_COLUMNS;
    struct buffer tag = {0};
    if (found->kind == FOUND_PARAM)
        settings_format(settings, &settings->scene->params[found->index], &tag);
    else if (found->kind == FOUND_ACTION)
        buffer_printf(&tag, "key %.*s", (int)strcspn(actions[found->index].label, " ,"),
                      actions[found->index].label);
    else
        buffer_add_text(&tag, found->kind == FOUND_PRESET ? "preset" : "scene");
    pane_repeat(pane, 1, y, chosen ? pane->area.columns - 2 : 0, STYLE_CHOSEN, ' ');
    pane_text(pane, 2, y, NAME_COLUMNS - 1, chosen ? STYLE_CHOSEN : plain, found->name);
    pane_text(pane, 2 + NAME_COLUMNS, y, TAG_COLUMNS - 1,
              chosen || found->idle ? dim : STYLE_ACCENT, buffer_text(&tag));
    pane_text(pane, help, y, pane->area.columns - help - 2, chosen ? STYLE_CHOSEN : STYLE_DIM,
              found->help);
    buffer_deinit(&tag);
}

static void draw(struct session *session, void *state)
{
    struct finding *finding = state;
    struct chooser *chooser = &finding->chooser;
    struct area area = dialog_area(session, maxi(COLUMNS, session->terminal.columns * 4 / 5), ROWS);
    area.rows = mini(area.rows, maxi(chooser->count, 1) + 3); /* it shrinks from below */
    const struct pane pane = dialog_pane_at(session, area, "Find a parameter or an action",
                                            "Arrows choose, Enter goes there, Esc closes");
    const struct area list = {1, 2, pane.area.columns - 2, pane.area.rows - 3};
    editor_draw(&finding->query, &pane, (struct area){2, 1, list.columns - 2, 1}, true);
    chooser_draw_count(chooser, &pane);
    chooser_place(chooser, &pane, list);
    for (int i = chooser->first; i < mini(chooser->count, chooser->first + list.rows); i++)
        draw_row(session, &pane, list.top + i - chooser->first, &finding->list.items[i],
                 i == chooser->chosen);
    if (chooser->count == 0)
        pane_text(&pane, 2, list.top, list.columns - 2, STYLE_DIM, "nothing in this scene matches");
}

const struct dialog_kind find_dialog = {
    .state_size = sizeof(struct finding),
    .open = open_finder,
    .close = close_finder,
    .draw = draw,
    .handle = handle,
};
