#include "tui/schedule.h"

/* All in seconds. */
static const double frame_time = 1.0 / 64;
static const double rest = 0.12;         /* before the fine picture is begun */
static const double patience = 0.5;      /* with a draft of a model that is no longer wanted */
static const double sending_time = 0.11; /* that a draft may take on the link */

/* Whether the last order was for the screen as it now is. */
static bool suits_screen(const struct session *session)
{
    const struct art *a = &session->schedule.art;
    const struct art b = session_art(session);
    const struct graphics graphics = session_graphics(session);
    return a->columns == b.columns && a->rows == b.rows && a->cell_shape == b.cell_shape &&
           a->style.glyphs == b.style.glyphs && a->style.depth == b.style.depth &&
           a->style.console == b.style.console && a->style.narrow == b.style.narrow &&
           graphics_equal(&session->schedule.graphics, &graphics);
}

/* More detail than there is room for is taken back to the most that fits. Where the refusal does
 * not say what that is, as when memory runs out, it is taken back to what was last shown. */
static void back_off(struct session *session, const struct error *refusal)
{
    struct settings *settings = &session->tab->settings;
    const struct param *detail = scene_find_param(settings->scene, settings->scene->detail, NULL);
    if (session->shown.settings.scene != settings->scene || param_is_auto(detail, settings->values))
        return;
    struct settings before = *settings;
    param_copy(detail, before.values, session->shown.settings.values);
    const double asked = param_number(detail, settings->values);
    const double shown = param_number(detail, session->shown.resolved.values);
    if (!settings_agree(&before, &session->shown.settings, PARAM_MODEL) || asked <= shown)
        return;
    param_set_number(detail, settings->values, refusal->most > 0 ? refusal->most : shown);
    const double taken = param_number(detail, settings->values);
    if (refusal->most > 0)
        session_say(session, "%s=%g is too much; the most that fits is %g", detail->name, asked,
                    taken);
    else
        session_say(session, "%s is back at %g: %s", detail->name, taken, refusal->text);
}

static void show(struct session *session)
{
    const struct order *order = &session->worker.order;
    struct outcome *outcome = &session->worker.outcome;
    const struct graphics graphics = session_graphics(session);
    if (!suits_screen(session))
        return;
    screen_use_graphics(&session->screen, &graphics);
    if (order->in_pixels)
        screen_set_pixels(&session->screen, &outcome->image, order->art.columns, order->art.rows,
                          order->quality != ART_FINE);
    else
        screen_set_cells(&session->screen, &outcome->cells);
}

void schedule_receive(struct session *session)
{
    const struct order *order = &session->worker.order;
    struct outcome *outcome = &session->worker.outcome;
    struct schedule *schedule = &session->schedule;
    if (outcome->ok) {
        if (schedule->failed && session->message.kind != ERROR_NONE)
            session->message = (struct error){0};
        schedule->failed = false;
        show(session);
        session->shown = (struct shown){order->settings, outcome->resolved, outcome->report};
        schedule->complete = order->quality == ART_FINE;
        if (order->quality != ART_FINE && order->in_pixels)
            art_pace_note_pixels(&schedule->pixel_pace, outcome->seconds);
        else if (order->quality != ART_FINE)
            art_pace_note(&schedule->cell_pace, outcome->seconds);
    } else if (outcome->error.kind == ERROR_CANCELLED) {
        schedule->settings.scene = NULL;
    } else {
        schedule->complete = schedule->failed = true;
        session->playing = false;
        session->message = outcome->error;
        if (settings_agree(&order->settings, &session->tab->settings, 0))
            back_off(session, &outcome->error);
    }
}

static void let_time_pass(struct session *session, double now)
{
    struct settings *settings = &session->tab->settings;
    const struct param *time = scene_find_param(settings->scene, "time", NULL);
    const double end = session->playing && session_report(session)->end > settings->common.time
                           ? session_report(session)->end
                           : time->max;
    const double later = settings->common.time + mind(now - session->ticked_at, 0.5);
    param_set_number(time, settings->values, mind(round(1000 * later) / 1000, end));
    session->playing = session->playing && later < end;
    session->ticked_at = now;
}

/* A movement that has begun in pixels or in cells goes on so, unless pixels prove far too slow. */
static bool drafts_in_pixels(const struct session *session, const struct graphics *graphics)
{
    const struct schedule *schedule = &session->schedule;
    const double burden = tiling_draft_burden(&session->screen.tiling, graphics, session->picture,
                                              pacer_rate(&session->link.pacer));
    if (schedule->quality == ART_FINE || !graphics_equal(&schedule->graphics, graphics))
        return burden < 1;
    return burden < (schedule->in_pixels ? 1.6 : 0.5);
}

static void place_order(struct session *session, const struct art *art, bool draft)
{
    struct schedule *schedule = &session->schedule;
    struct order *order = &session->worker.order;
    const struct graphics graphics = session_graphics(session);
    const double budget = pacer_rate(&session->link.pacer) * sending_time;
    const double cells = art->columns * art->rows;
    order->in_pixels = schedule->in_pixels =
        graphics.protocol != PIXELS_OFF && (!draft || drafts_in_pixels(session, &graphics));
    order->settings = schedule->settings = session->tab->settings;
    order->art = schedule->art = *art;
    order->quality = schedule->quality = draft ? art_pace_quality(&schedule->cell_pace) : ART_FINE;
    if (!order->in_pixels)
        order->view = art_view(art, order->quality);
    else
        order->view =
            draft ? art_pixel_draft(art, schedule->pixel_pace.halvings) : art_pixel_view(art);
    order->budget = !draft || budget > 20 * cells ? 0 : maxd(budget, 2 * cells);
    order->format = NULL;
    schedule->graphics = graphics;
    schedule->complete = false;
    worker_begin(&session->worker);
}

/* Whether the picture in hand is no longer worth finishing. Drafts are usually let finish, or a
 * held key would never show anything. */
static bool is_wasted(const struct session *session, bool moving, double now)
{
    if (session->worker.order.format)
        return false;
    if (session->export || (moving && session->schedule.quality == ART_FINE))
        return true;
    return now > session->worker.started_at + patience &&
           !settings_agree(&session->schedule.settings, &session->tab->settings, PARAM_MODEL);
}

double schedule_advance(struct session *session)
{
    struct schedule *schedule = &session->schedule;
    struct worker *worker = &session->worker;
    const double now = job_clock();
    const struct art art = session_art(session);
    const bool running =
        !session->dialog.kind && (session->playing || now < session->steered_until);
    const bool changed =
        !settings_agree(&schedule->settings, &session->tab->settings, 0) || !suits_screen(session);
    if (!running)
        session->ticked_at = now;
    if (changed || running)
        schedule->changed_at = now;
    session->screen.held =
        !session->screen.tiling.draft && (changed || running || !schedule->complete);

    if (worker->busy) {
        if (is_wasted(session, changed || running, now))
            job_cancel(&worker->job);
        return now + 0.1; /* to show progress */
    }
    if (session->export) {
        worker->order = *session->export;
        session->export = NULL;
        worker_begin(worker);
        return now;
    }
    if (art.columns < 1 || art.rows < 1 || (schedule->complete && !changed && !running))
        return INFINITY;
    if (!changed && !running) {
        if (now < schedule->changed_at + rest)
            return schedule->changed_at + rest;
        place_order(session, &art, false);
        return now;
    }

    /* A draft is not worth making while the one before is still being sent. */
    const bool sending = session->screen.behind && schedule->quality != ART_FINE &&
                         link_settled_at(&session->link) == 0;
    const double due = worker->started_at + (sending ? 2 * sending_time : frame_time);
    if (now < due)
        return due;
    if (running)
        let_time_pass(session, now);
    place_order(session, &art, true);
    return now;
}
