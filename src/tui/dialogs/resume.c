/* Going back to a kept state. The newest comes back at once, and the list offers the others. */
#include <stdlib.h>

#include "tui/chooser.h"
#include "tui/dialog.h"
#include "tui/keeper.h"

enum { MAX_CHOICES = 2 * STATES_KEPT, COLUMNS = 72 };

struct resuming {
    struct choice {
        struct home_file file;
        char label[2 * COLUMNS];
    } choices[MAX_CHOICES];
    struct chooser chooser;
    struct state state;
    const struct scene *before;
};

/* The scenes besides the one showing that differ from how they start, in more than their seed. */
static int others_changed(const struct state *state)
{
    struct settings fresh;
    int count = 0;
    for (int i = 0; scenes[i]; i++) {
        settings_init(&fresh, scenes[i]);
        fresh.common.seed = state->scenes[i].common.seed;
        count += i != state->showing && !settings_agree(&fresh, &state->scenes[i], 0);
    }
    return count;
}

static void describe(struct choice *choice, struct state *state)
{
    struct buffer command = {0};
    struct error error;
    struct tm local;
    char date[32] = "";
    if (localtime_r(&choice->file.changed.tv_sec, &local))
        strftime(date, sizeof date, "%e %b %H:%M", &local);
    if (state_read(choice->file.name, state, &error))
        settings_command(&state->scenes[state->showing], &command);
    const int others = command.length ? others_changed(state) : 0;
    char count[32] = "";
    if (others > 0)
        snprintf(count, sizeof count, "%d scenes, at ", others + 1);
    snprintf(choice->label, sizeof choice->label, "%s  %s%s", date, count,
             command.length ? strchr(command.data, ' ') + 1 : "(cannot be read)");
    buffer_deinit(&command);
}

static void preview(struct session *session, struct resuming *resuming)
{
    const struct choice *choice = &resuming->choices[resuming->chooser.chosen];
    if (!state_read(choice->file.name, &resuming->state, &session->message))
        return;
    session_take_state(session, &resuming->state);
    keeper_rebase(session);
}

/* The work in hand is written first, and is one step of undo away in each scene. */
static void open_list(struct session *session, void *state)
{
    struct resuming *resuming = state;
    struct chooser *chooser = &resuming->chooser;
    struct home_files files;
    keeper_flush(session);
    state_find(&files);
    for (size_t i = 0; i < files.list.count && chooser->count < MAX_CHOICES; i++) {
        if (strcmp(files.list.items[i].name, session->keeper.name) == 0)
            continue;
        resuming->choices[chooser->count].file = files.list.items[i];
        describe(&resuming->choices[chooser->count++], &resuming->state);
    }
    free(files.list.items);
    if (chooser->count == 0) {
        session_say(session, "there is no earlier work to resume");
        dialog_close(session);
        return;
    }
    resuming->before = session->tab->settings.scene;
    for (int i = 0; scenes[i]; i++)
        history_record(&session->tabs[i].history, &session->tabs[i].settings);
    preview(session, resuming);
}

static void go_back(struct session *session, const struct resuming *resuming)
{
    for (int i = 0; scenes[i]; i++)
        history_undo(&session->tabs[i].history, &session->tabs[i].settings);
    session_show_scene(session, resuming->before);
    keeper_rebase(session);
}

/* Any key that the list has no use for takes the state, and then does what it always does. */
static bool handle(struct session *session, void *state, const struct event *event)
{
    struct resuming *resuming = state;
    static const struct event enter = {.kind = EVENT_KEY, .key = PRESS_ENTER};
    if (chooser_is_taken(&resuming->chooser, event))
        event = &enter;
    if (chooser_handle(&resuming->chooser, event)) {
        preview(session, resuming);
        return true;
    }
    if (event_is_key(event, PRESS_ESCAPE)) {
        go_back(session, resuming);
    } else if (event->kind == EVENT_KEY) {
        const char *name = resuming->choices[resuming->chooser.chosen].file.name;
        if (!state_read(name, &resuming->state, &session->message))
            return true;
        state_touch(name);
        session->keeper.offering = false;
        session->keeper.resumed = true;
        session->dialog.passed_key = event->key == PRESS_ENTER ? 0 : event->key;
    }
    return event->kind != EVENT_KEY;
}

static const char *label(const void *context, int index)
{
    return ((const struct resuming *)context)->choices[index].label;
}

/* It stands low, to leave the picture in view. */
static void draw(struct session *session, void *state)
{
    struct resuming *resuming = state;
    struct area area = {
        .columns = mini(COLUMNS, session->terminal.columns),
        .rows = mini(resuming->chooser.count + 2, maxi(session->picture.rows / 2, 1) + 1)};
    area.left = (session->terminal.columns - area.columns) / 2;
    area.top = maxi(session->picture.rows - area.rows, 0);
    const struct pane pane =
        dialog_pane_at(session, area, "Resume", "Arrows choose, Enter keeps it, Esc goes back");
    chooser_draw(&resuming->chooser, &pane, (struct area){1, 1, area.columns - 2, area.rows - 2},
                 label, resuming);
}

const struct dialog_kind resume_dialog = {
    .state_size = sizeof(struct resuming), .open = open_list, .draw = draw, .handle = handle};
