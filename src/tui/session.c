#include "tui/session.h"

#include <stdarg.h>

static const double gesture_gap = 0.7; /* seconds: longer than a key waits before it repeats */

struct settings *session_change(struct session *session, const void *gesture)
{
    const double now = job_clock();
    if (!gesture || gesture != session->gesture || now > session->gestured_at + gesture_gap)
        history_record(&session->tab->history, &session->tab->settings);
    session->gesture = gesture;
    session->gestured_at = now;
    return &session->tab->settings;
}

void session_show_scene(struct session *session, const struct scene *scene)
{
    for (int i = 0; scenes[i]; i++)
        if (scenes[i] == scene)
            session->tab = &session->tabs[i];
    session->playing = false;
    session->steered_until = 0;
    session->gesture = NULL;
}

void session_take_state(struct session *session, const struct state *state)
{
    for (int i = 0; scenes[i]; i++) {
        session->tabs[i].settings = state->scenes[i];
        session->tabs[i].opened.scene = NULL;
    }
    session_show_scene(session, scenes[state->showing]);
}

void session_adopt(struct session *session, const struct settings *settings, bool opened)
{
    if (settings->scene != session->tab->settings.scene)
        session_show_scene(session, settings->scene);
    if (!settings_agree(settings, &session->tab->settings, 0))
        *session_change(session, NULL) = *settings;
    if (opened) {
        session->tab->opened = *settings;
        session->schedule.settings.scene =
            NULL; /* the settings may be the same, but not the file */
    }
}

static bool is_shown(const struct session *session)
{
    return session->shown.settings.scene == session->tab->settings.scene;
}

const struct settings *session_resolved(const struct session *session)
{
    return is_shown(session) ? &session->shown.resolved : &session->tab->settings;
}

const struct report *session_report(const struct session *session)
{
    static const struct report none;
    return is_shown(session) ? &session->shown.report : &none;
}

bool session_may_edit(struct session *session, const struct param *param)
{
    const bool derived = param_is_derived(param, session->tab->settings.values);
    if (derived)
        session_say(session, "%s is what the others leave; change one of those", param->name);
    return !derived;
}

void session_step(struct session *session, const struct param *param, int steps)
{
    if (!session_may_edit(session, param))
        return;
    struct settings stepped = session->tab->settings;
    if (param_is_auto(param, stepped.values))
        param_copy(param, stepped.values, session_resolved(session)->values);
    settings_step(&stepped, param, steps);
    if (param->type == PARAM_PRESET)
        session->tab->opened.scene = NULL;
    else if (param_is_number(param) &&
             param_equal(param, stepped.values, session->tab->settings.values))
        session_say(session, "%s is at its %s", param->name, steps > 0 ? "highest" : "lowest");
    session_adopt(session, &stepped, false);
}

void session_say(struct session *session, const char *format, ...)
{
    char text[sizeof session->message.text];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    error_set(&session->message, ERROR_NONE, "%s", text);
}

struct graphics session_graphics_found(const struct session *session)
{
    const struct link *link = &session->link;
    return capabilities_graphics(&link->capabilities, link->wishes.pixels, &session->terminal);
}

struct graphics session_graphics(const struct session *session)
{
    struct graphics graphics = session_graphics_found(session);
    if (session->link.wishes.cells || !link_is_measured(&session->link))
        graphics.protocol = PIXELS_OFF;
    return graphics;
}

struct art session_art(const struct session *session)
{
    const struct extent cell = session_graphics(session).cell;
    return (struct art){
        .columns = session->picture.columns,
        .rows = session->picture.rows,
        .cell_shape = session->terminal.cell_shape,
        .cell_width = cell.width,
        .cell_height = cell.height,
        .style = capabilities_style(&session->link.capabilities, &session->link.wishes),
        .chosen = session->link.wishes.glyphs != GLYPHS_AUTO,
    };
}
