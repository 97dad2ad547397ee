/* The key loop. Each turn takes in the worker's outcome, gives it its next order, sends what the
 * link has room for, and sleeps until there is something to do. */
#include "tui/explorer.h"

#include <stdlib.h>
#include <unistd.h>

#include "term/tty.h"
#include "tui/actions.h"
#include "tui/dialog.h"
#include "tui/menu.h"
#include "tui/navigate.h"
#include "tui/schedule.h"
#include "tui/status.h"

enum { LEAST_ROWS_FOR_STATUS = 3 };

static void end_dialog(struct session *session)
{
    const struct dialog_kind *next = session->dialog.next;
    dialog_close(session);
    if (next)
        dialog_open(session, next);
}

static void lay_out(struct session *session)
{
    const struct art *terminal = &session->terminal;
    const int rows = terminal->rows - (terminal->rows >= LEAST_ROWS_FOR_STATUS);
    const int menu =
        session->menu_hidden || rows < LEAST_ROWS_FOR_STATUS ? 0 : menu_width(terminal->columns);
    session->picture = (struct area){0, 0, terminal->columns - menu, rows};
    session->menu = (struct area){session->picture.columns, 0, menu, rows};
}

static void handle(void *context, const struct event *event)
{
    struct session *session = context;
    if (session->quitting)
        return;
    if (event->kind != EVENT_RELEASE)
        session->message = (struct error){0};
    if (session->dialog.kind) {
        if (!session->dialog.kind->handle(session, session->dialog.state, event))
            end_dialog(session);
    } else if (event->kind == EVENT_KEY) {
        actions_press(session, event->key);
    } else if (event->kind != EVENT_PASTED) {
        navigate_mouse(session, event);
    }
    lay_out(session);
}

static bool measure(struct session *session, struct error *error)
{
    capabilities_measure(STDOUT_FILENO, &session->terminal);
    lay_out(session);
    return screen_resize(&session->screen, session->terminal.columns, session->terminal.rows,
                         error);
}

static void compose(struct session *session)
{
    overlay_begin(&session->overlay, session->terminal.columns, session->terminal.rows,
                  session_art(session).style.depth);
    menu_draw(session);
    if (session->terminal.rows >= LEAST_ROWS_FOR_STATUS)
        status_draw(session);
    if (session->dialog.kind)
        session->dialog.kind->draw(session, session->dialog.state);
    overlay_finish(&session->overlay, &session->screen.panels);
    session->screen.blank = session->overlay.pairs[STYLE_PLAIN];
}

/* The panels go first, and unless the link has stalled they go at once. Returns when to go on. */
static double present(struct session *session, struct buffer *frame)
{
    struct link *link = &session->link;
    const double now = job_clock();
    const double settled_at = link_settled_at(link);
    if (settled_at > 0)
        return settled_at;
    const size_t allowance = pacer_allowance(&link->pacer, now);
    if (allowance == 0 && pacer_is_stalled(&link->pacer, now))
        return mind(pacer_ready_at(&link->pacer), now + 0.05);

    compose(session);
    link_begin_frame(frame);
    screen_add_panels(&session->screen, frame);
    screen_add_picture(&session->screen, allowance, frame);
    link_send_frame(link, frame);
    return session->screen.behind ? pacer_ready_at(&link->pacer) : INFINITY;
}

static void collect(struct session *session)
{
    if (!worker_collect(&session->worker))
        return;
    if (!session->worker.order.format)
        schedule_receive(session);
    else if (!session->dialog.kind->exported(session, session->dialog.state))
        end_dialog(session);
}

static bool loop(struct session *session, struct error *error)
{
    struct buffer frame = {0};
    bool ok = measure(session, error);
    while (ok && !session->quitting) {
        collect(session);
        const double drawing_due = schedule_advance(session);
        const bool was_behind = session->screen.behind;
        const double sending_due = present(session, &frame);
        const double until =
            was_behind && !session->screen.behind ? 0 : mind(drawing_due, sending_due);
        const unsigned news = link_listen(&session->link, until, handle, session);
        if (news & (TTY_END | TTY_GONE))
            break;
        if (news & TTY_STOP)
            link_suspend(&session->link);
        if (news & (TTY_RESIZED | TTY_CONTINUED))
            ok = measure(session, error);
    }
    buffer_deinit(&frame);
    return ok;
}

static void set_up(struct session *session, const struct explorer_start *start)
{
    const int64_t seed = start->pick_seed ? actions_fresh_seed(0) : start->settings->common.seed;
    for (int i = 0; scenes[i]; i++) {
        struct settings *settings = &session->tabs[i].settings;
        settings_init(settings, scenes[i]);
        if (scenes[i] == start->settings->scene)
            *settings = *start->settings;
        settings->common.seed = seed;
    }
    session_show_scene(session, start->settings->scene);
    if (start->source->path[0])
        session->tab->opened = *start->settings;
    session->source = start->source;
    session->depth = start->depth;
    session->width = start->width;
    session->height = start->height;
    session->format = formats;

    if (capabilities_have_glyphs(&session->link.capabilities, start->glyphs))
        session->glyphs = start->glyphs;
    else
        session_say(session, "this terminal or locale has no %s glyphs",
                    glyphs_names[start->glyphs]);
    if (start->pick_entry && start->source->library.entries.count > 1)
        dialog_open(session, &entry_dialog);
}

static bool explore(struct session *session, int threads, struct error *error)
{
    if (!link_open(&session->link, overlay_look_up_key, error))
        return false;
    bool ok = worker_start(&session->worker, threads, tty_wake, error);
    if (ok) {
        ok = loop(session, error);
        worker_stop(&session->worker);
    }
    link_close(&session->link);
    return ok;
}

static void print_command(const struct settings *settings)
{
    struct buffer command = {0};
    settings_command(settings, &command);
    puts(buffer_text(&command));
    buffer_deinit(&command);
}

bool explorer_run(const struct explorer_start *start, struct error *error)
{
    struct session *session = calloc(1, sizeof *session);
    if (!session)
        return error_memory(error);
    struct capabilities *capabilities = &session->link.capabilities;
    capabilities_detect(capabilities);
    set_up(session, start);
    const bool ok = (capabilities->terminfo.ansi ||
                     error_system(error,
                                  "the explorer cannot run with TERM=%s, which has no ANSI cursor "
                                  "movement; --print draws one picture",
                                  capabilities->terminfo.name)) &&
                    overlay_init(&session->overlay, capabilities, error) &&
                    explore(session, start->threads, error);
    if (ok && session->quitting)
        print_command(&session->tab->settings);

    dialog_close(session);
    overlay_deinit(&session->overlay);
    screen_deinit(&session->screen);
    for (int i = 0; scenes[i]; i++)
        history_deinit(&session->tabs[i].history);
    free(session);
    return ok;
}
