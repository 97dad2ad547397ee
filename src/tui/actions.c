#include "tui/actions.h"

#include <unistd.h>

#include "base/random.h"
#include "tui/dialog.h"
#include "tui/menu.h"
#include "tui/navigate.h"

enum { BIG_STEP = 5, PAGE = 10, SEEDS = 100000 };

static const double key_distance = 0.08; /* heights of the picture */

static const struct param *param_of(const struct session *session, const char *name)
{
    return scene_find_param(session->tab->settings.scene, name, NULL);
}

bool actions_offer(struct session *session, enum gesture gesture)
{
    static const char steering;
    struct settings changed = session->tab->settings;
    struct error refusal = {0};
    if (!changed.scene->act || !changed.scene->act(changed.values, gesture, &refusal))
        return false;
    if (refusal.kind != ERROR_NONE) {
        session->message = refusal;
        return true;
    }
    if (gesture < GESTURE_UP) {
        session_adopt(session, &changed, false);
        return true;
    }
    *session_change(session, &steering) = changed;
    session->steered_until = job_clock() + SCENE_PUSH_SECONDS;
    return true;
}

int64_t actions_fresh_seed(int64_t old)
{
    const uint64_t chance = random_key((uint64_t)(job_clock() * 1e9), getpid());
    return (old + 1 + (int64_t)(chance % (SEEDS - 1))) % SEEDS;
}

static void choose(struct session *session, int which)
{
    menu_move(session, which % 2 ? 1 : -1);
}

static void jump(struct session *session, int which)
{
    menu_move(session, (which % 2 ? 1 : -1) * (which < 2 ? PAGE : INT16_MAX));
}

static void adjust(struct session *session, int which)
{
    session_step(session, menu_chosen(session), which % 2 ? 1 : -1);
}

static void adjust_far(struct session *session, int which)
{
    session_step(session, menu_chosen(session), which % 2 ? BIG_STEP : -BIG_STEP);
}

static void type_value(struct session *session, int which)
{
    (void)which;
    dialog_open(session, &value_dialog);
}

static void pick_scene(struct session *session, int which)
{
    for (int i = 0; scenes[i]; i++)
        if (i == which)
            session_show_scene(session, scenes[i]);
}

static void change_detail(struct session *session, int which)
{
    if (!actions_offer(session, which % 2 ? GESTURE_LESS : GESTURE_MORE))
        session_step(session, param_of(session, session->tab->settings.scene->detail),
                     which % 2 ? -1 : 1);
}

static void reseed(struct session *session, int which)
{
    (void)which;
    struct common *common = &session_change(session, NULL)->common;
    common->seed = actions_fresh_seed(common->seed);
}

static void change_preset(struct session *session, int which)
{
    const struct settings *settings = &session->tab->settings;
    session_step(session, param_of(session, "preset"), which ? -1 : 1);
    session_say(session, "%s: %s", settings_preset_name(settings),
                settings->scene->presets[settings->common.preset].help);
}

static void change_palette(struct session *session, int which)
{
    (void)which;
    if (!actions_offer(session, GESTURE_PALETTE) && param_of(session, "palette"))
        session_step(session, param_of(session, "palette"), 1);
}

static void look_round(struct session *session, int which)
{
    static const struct vec2 ways[] = {{0, 1}, {-1, 0}, {0, -1}, {1, 0}};
    navigate_move(session,
                  (struct vec2){ways[which].x * key_distance, ways[which].y * key_distance});
}

static void steer(struct session *session, int which)
{
    if (!actions_offer(session, (enum gesture)(GESTURE_UP + which)))
        look_round(session, which);
}

static void release(struct session *session, int which)
{
    (void)which;
    actions_offer(session, GESTURE_RELEASE);
}

static void zoom(struct session *session, int which)
{
    navigate_zoom(session, which ? -1 : 1, (struct vec2){0});
}

static void play(struct session *session, int which)
{
    (void)which;
    session->playing = !session->playing;
    if (!session->playing)
        return;
    struct common *common = &session_change(session, NULL)->common;
    const double end = session_report(session)->end;
    if (end > 0 && common->time >= end)
        common->time = 0;
}

static void undo(struct session *session, int which)
{
    struct tab *tab = session->tab;
    session_show_scene(session, tab->settings.scene);
    if (!(which ? history_redo : history_undo)(&tab->history, &tab->settings))
        session_say(session, "nothing to %s", which ? "redo" : "undo");
}

static void reset(struct session *session, int which)
{
    (void)which;
    struct settings fresh = session->tab->settings;
    settings_use_preset(&fresh, fresh.common.preset);
    session->playing = false;
    session_adopt(session, session->tab->opened.scene ? &session->tab->opened : &fresh, false);
}

static void use_file(struct session *session, int which)
{
    dialog_open(session, which ? &open_dialog : &export_dialog);
}

static void pick_entry(struct session *session, int which)
{
    (void)which;
    if (session->source->library.entries.count > 0)
        dialog_open(session, &entry_dialog);
    else
        session_say(session, "open a Fractint .ifs or .l file with o, to pick among its entries");
}

static void change_glyphs(struct session *session, int which)
{
    (void)which;
    session->glyphs = session_art(session).style.glyphs;
    do
        session->glyphs = glyphs_names[session->glyphs + 1] ? session->glyphs + 1 : GLYPHS_BLOCKS;
    while (!capabilities_have_glyphs(&session->link.capabilities, session->glyphs));
    session_say(session, "glyphs: %s", glyphs_names[session->glyphs]);
}

static void arrange(struct session *session, int which)
{
    if (which)
        screen_forget(&session->screen);
    else
        session->menu_hidden = !session->menu_hidden;
}

static void help(struct session *session, int which)
{
    (void)which;
    dialog_open(session, &help_dialog);
}

static void quit(struct session *session, int which)
{
    (void)which;
    session->quitting = true;
}

/* clang-format off */
const struct action actions[] = {
    {"Up Down, k j", "choose a parameter", {PRESS_UP, PRESS_DOWN, 'k', 'j'}, choose},
    {"PgUp PgDn", "choose one further off; Home and End too", {PRESS_PAGE_UP, PRESS_PAGE_DOWN, PRESS_HOME, PRESS_END}, jump},
    {"Left Right, h l", "change it", {PRESS_LEFT, PRESS_RIGHT, 'h', 'l'}, adjust},
    {"with Shift", "change it in big steps", {PRESS_SHIFT_LEFT, PRESS_SHIFT_RIGHT, 'H', 'L'}, adjust_far},
    {"Enter", "type a value", {PRESS_ENTER}, type_value},
    {"1 to 6", "scene; each keeps its settings", {'1', '2', '3', '4', '5', '6', '7', '8', '9'}, pick_scene},
    {"+ -", "more or less detail", {'+', '-', '=', '_'}, change_detail},
    {"N, n", "new seed", {'N', 'n'}, reseed},
    {"p P, click", "next and previous preset; a click swaps the ferns", {'p', 'P'}, change_preset},
    {"c, right click", "next palette, or shade of green", {'c'}, change_palette},
    {"w a s d, drag", "pan or orbit; in snow the keys roll the ball", {'w', 'a', 's', 'd'}, steer},
    {"W A S D", "pan or orbit, in snow too", {'W', 'A', 'S', 'D'}, look_round},
    {"b", "in snow, leave the ball and start another", {'b'}, release},
    {"z x, wheel", "zoom in and out", {'z', 'x'}, zoom},
    {"Space", "play and pause", {' '}, play},
    {"u U", "undo, redo", {'u', 'U'}, undo},
    {"r", "reset to the preset or the file", {'r'}, reset},
    {"e, o", "export or save, open", {'e', 'o'}, use_file},
    {"f", "pick another entry of a Fractint file", {'f'}, pick_entry},
    {"g", "next set of glyphs", {'g'}, change_glyphs},
    {"Tab, Ctrl-L", "hide the menu, redraw the screen", {PRESS_TAB, PRESS_CONTROL('L')}, arrange},
    {"?", "help", {'?'}, help},
    {"q, Esc", "quit; Esc first closes a dialog", {'q', PRESS_ESCAPE}, quit},
    {0},
};
/* clang-format on */

void actions_press(struct session *session, uint32_t key)
{
    for (const struct action *action = actions; action->label; action++)
        for (int i = 0; i < ACTION_MAX_KEYS && action->keys[i]; i++)
            if (action->keys[i] == key)
                action->run(session, i);
}
