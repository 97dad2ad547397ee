/* Typing a value for the chosen parameter. A mistake keeps the text and points at its place. */
#include "app/rules_file.h"
#include "base/path.h"
#include "tui/dialog.h"
#include "tui/editor.h"
#include "tui/menu.h"

struct typing {
    const struct param *param;
    struct editor editor;
    struct error error;
};

static void open_value(struct session *session, void *state)
{
    struct typing *typing = state;
    struct buffer value = {0};
    typing->param = menu_chosen(session);
    if (!session_may_edit(session, typing->param)) {
        dialog_close(session);
        return;
    }
    settings_format(&session->tab->settings, typing->param, &value);
    editor_set(&typing->editor, buffer_text(&value), typing->param->type != PARAM_TEXT);
    buffer_deinit(&value);
}

static void draw(struct session *session, void *state)
{
    enum { ERROR_ROWS = 3, LONG_TEXT = 1000 };
    const struct typing *typing = state;
    const int rows =
        typing->param->size > LONG_TEXT && !(typing->param->flags & PARAM_FILE) ? 6 : 1;
    const struct pane pane = dialog_pane(session, 78, rows + ERROR_ROWS + 4, typing->param->name,
                                         "Enter sets it, Esc cancels");
    const int width = pane.area.columns - 4;
    struct buffer range = {0};
    param_format_range(typing->param, &range);
    pane_text(&pane, 2, 1, width, STYLE_PLAIN, typing->param->help);
    pane_text(&pane, 2, 2, width, STYLE_DIM, buffer_text(&range));
    buffer_deinit(&range);
    editor_draw(&typing->editor, &pane, (struct area){2, 3, width, rows}, true);
    dialog_error(&pane, 3 + rows, ERROR_ROWS, &typing->error);
}

static bool accept(struct session *session, struct typing *typing)
{
    struct settings settings = session->tab->settings;
    char path[PATH_MAX];
    char notice[NOTICE_SIZE] = ""; /* only rules have one, and they have their own dialog */
    const bool is_path =
        (typing->param->flags & PARAM_FILE) && path_expand_home(typing->editor.text, path);
    if (!rules_file_assign(&settings, typing->param, is_path ? path : typing->editor.text, notice,
                           &typing->error) ||
        (settings.scene->check && !settings.scene->check(settings.values, &typing->error))) {
        typing->editor.offered = false;
        if (typing->error.position > 0)
            editor_point_at(&typing->editor, typing->error.position);
        return false;
    }
    session_edit(session, typing->param, &settings);
    return true;
}

static bool handle(struct session *session, void *state, const struct event *event)
{
    struct typing *typing = state;
    if (event_is_key(event, PRESS_ENTER))
        return !accept(session, typing);
    editor_handle(&typing->editor, event);
    return !event_is_key(event, PRESS_ESCAPE);
}

const struct dialog_kind value_dialog = {
    .state_size = sizeof(struct typing), .open = open_value, .draw = draw, .handle = handle};
