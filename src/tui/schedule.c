#include "tui/schedule.h"

/* All in seconds. */
static const double frame_time = 1.0 / 64;
static const double rest = 0.12;         /* before the fine picture is begun */
static const double patience = 0.5;      /* with a draft of a model that is no longer wanted */
static const double sending_time = 0.11; /* that a draft may take on the link */

static bool same_art(const struct art *a, const struct art *b)
{
    return a->columns == b->columns && a->rows == b->rows && a->cell_shape == b->cell_shape &&
           a->style.glyphs == b->style.glyphs && a->style.depth == b->style.depth;
}

/* More detail than there is room for is taken back, step by step, to the most that fits. */
static void back_off(struct session *session)
{
    struct settings *settings = &session->tab->settings;
    const struct param *detail = scene_find_param(settings->scene, settings->scene->detail, NULL);
    if (session->shown.settings.scene != settings->scene || param_is_auto(detail, settings->values))
        return;
    struct settings before = *settings;
    param_copy(detail, before.values, session->shown.settings.values);
    if (settings_agree(&before, &session->shown.settings, PARAM_MODEL) &&
        param_number(detail, settings->values) >
            param_number(detail, session->shown.resolved.values))
        param_step(detail, settings->values, -1);
}

void schedule_receive(struct session *session)
{
    const struct order *order = &session->worker.order;
    struct outcome *outcome = &session->worker.outcome;
    struct schedule *schedule = &session->schedule;
    if (outcome->ok) {
        screen_set_picture(&session->screen, &outcome->cells);
        session->shown = (struct shown){order->settings, outcome->resolved, outcome->report};
        schedule->complete = order->quality == ART_FINE;
        if (order->quality != ART_FINE)
            art_pace_note(&schedule->pace, outcome->seconds);
    } else if (outcome->error.kind == ERROR_CANCELLED) {
        schedule->settings.scene = NULL;
    } else {
        schedule->complete = true;
        session->playing = false;
        session->message = outcome->error;
        if (settings_agree(&order->settings, &session->tab->settings, 0))
            back_off(session);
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

static void place_order(struct session *session, const struct art *art, enum art_quality quality)
{
    struct order *order = &session->worker.order;
    const double budget = pacer_rate(&session->link.pacer) * sending_time;
    const double cells = art->columns * art->rows;
    order->settings = session->schedule.settings = session->tab->settings;
    order->art = session->schedule.art = *art;
    order->quality = session->schedule.quality = quality;
    order->budget = quality == ART_FINE || budget > 20 * cells ? 0 : maxd(budget, 2 * cells);
    order->format = NULL;
    session->schedule.complete = false;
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
    const bool changed = !settings_agree(&schedule->settings, &session->tab->settings, 0) ||
                         !same_art(&art, &schedule->art);
    if (!running)
        session->ticked_at = now;
    if (changed || running)
        schedule->changed_at = now;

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
        place_order(session, &art, ART_FINE);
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
    place_order(session, &art, art_pace_quality(&schedule->pace));
    return now;
}
