#include "tui/session.h"

#include <stdarg.h>
#include <stdlib.h>

#include "app/favourites.h"

enum { LONGEST_CHANGE = 140 }; /* bytes of what an undo says */

struct settings *session_change(struct session *session, const void *gesture)
{
    if (!gesture || gesture != session->gesture)
        history_record(&session->tab->history, &session->tab->settings);
    session->gesture = gesture;
    return &session->tab->settings;
}

struct settings *session_pictured(struct session *session)
{
    return session->dialog.preview ? session->dialog.preview : &session->tab->settings;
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
        session->schedule.settings.scene = NULL; /* the file may have changed, if nothing else */
    }
}

bool session_is_changed(const struct settings *settings, const struct settings *plain,
                        const struct param *param)
{
    return !param_equal(param, settings->values, plain->values) &&
           param_applies(param, settings->values) && !param_is_derived(param, settings->values);
}

void session_mention_loss(struct session *session, const struct settings *before)
{
    const struct settings *after = &session->tab->settings;
    const struct param *first = NULL;
    struct settings plain;
    int count = 0;
    settings_of_preset(before, &plain);
    for (int i = 0; i < before->scene->param_count; i++) {
        const struct param *param = &before->scene->params[i];
        if (session_is_changed(before, &plain, param) &&
            !param_equal(param, before->values, after->values) && count++ == 0)
            first = param;
    }
    if (count == 1)
        session_say(session, "preset %s replaced your change to %s; u brings it back",
                    settings_preset_name(after), first->name);
    else if (count > 1)
        session_say(session, "preset %s replaced %d changed values; u brings them back",
                    settings_preset_name(after), count);
}

void session_edit(struct session *session, const struct param *param, const struct settings *edited)
{
    struct tab *tab = session->tab;
    const struct settings before = tab->settings;
    const bool is_preset = param->type == PARAM_PRESET;
    if (!settings_agree(edited, &before, 0))
        *session_change(session, is_preset ? NULL : param) = *edited;
    if (!is_preset)
        return;
    tab->opened.scene = NULL;
    session_say(session, "%s: %s", settings_preset_name(edited),
                edited->scene->presets[edited->common.preset].help);
    session_mention_loss(session, &before);
}

/* A step that changed nothing, as when a value was moved and moved back, is passed over. */
void session_travel(struct session *session, int steps)
{
    struct tab *tab = session->tab;
    const struct settings before = tab->settings;
    const bool back = steps < 0;
    session_show_scene(session, before.scene);
    for (int left = abs(steps); left > 0 || settings_agree(&before, &tab->settings, 0); left--)
        if (!(back ? history_undo : history_redo)(&tab->history, &tab->settings))
            break;
    struct buffer change = {0};
    settings_describe_change(back ? &tab->settings : &before, back ? &before : &tab->settings,
                             &change);
    if (settings_agree(&before, &tab->settings, 0))
        session_say(session, "nothing to %s", back ? "undo" : "redo");
    else
        session_say(session, "%s %.*s%s", back ? "undid" : "redid", LONGEST_CHANGE,
                    change.length ? change.data : "a change that does not show",
                    change.length > LONGEST_CHANGE ? "..." : "");
    buffer_deinit(&change);
}

void session_keep(struct session *session, const struct settings *settings)
{
    char path[PATH_MAX];
    bool fresh;
    if (favourites_keep(settings, path, &fresh, &session->message))
        session_say(session, "%s among the favourites as %s", fresh ? "kept" : "already kept",
                    path);
}

void session_copy(struct session *session, const char *command)
{
    link_copy(&session->link, command);
    session_say(session, "sent the command to your clipboard, if %s",
                session->link.capabilities.kind->traits & TRAIT_PASSTHROUGH
                    ? "tmux has set-clipboard on"
                    : "the terminal allows OSC 52");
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
    if (param_is_number(param) && param_equal(param, stepped.values, session->tab->settings.values))
        session_say(session, "%s is at its %s", param->name, steps > 0 ? "highest" : "lowest");
    session_edit(session, param, &stepped);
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
