#include "tui/keeper.h"

/* In seconds. */
static const double interval = 0.4;
static const double reading_time = 3; /* for a notice that comes while keys are being pressed */

/* Brings the keeper's copy up to date. True if it was not. */
static bool note_changes(struct session *session)
{
    struct state *state = &session->keeper.state;
    const int showing = (int)(session->tab - session->tabs);
    bool changed = state->showing != showing;
    state->showing = showing;
    for (int i = 0; scenes[i]; i++) {
        if (settings_agree(&state->scenes[i], &session->tabs[i].settings, 0))
            continue;
        state->scenes[i] = session->tabs[i].settings;
        changed = true;
    }
    return changed;
}

void keeper_rebase(struct session *session)
{
    note_changes(session);
    session->keeper.name[0] = '\0';
    session->keeper.unwritten = false;
}

void keeper_flush(struct session *session)
{
    struct keeper *keeper = &session->keeper;
    struct error error;
    if (!note_changes(session) && !keeper->unwritten)
        return;
    keeper->unwritten = !state_write(keeper->name, &keeper->state, &error);
    keeper->written_at = job_clock();
    keeper->offering = false;
    if (keeper->unwritten && !keeper->complained) {
        keeper->complained = true;
        const char *reason = strrchr(error.text, ':'); /* the file's name would crowd it out */
        session_say(session, "this work cannot be kept for --resume: %s",
                    reason ? reason + 2 : error.text);
        session->message_stays_until = keeper->written_at + reading_time;
    }
}

/* After a failure it tries again at the next change, and at the end. */
double keeper_advance(struct session *session)
{
    struct keeper *keeper = &session->keeper;
    keeper->due = note_changes(session) || keeper->due;
    if (!keeper->due)
        return INFINITY;
    keeper->unwritten = true;
    if (job_clock() < keeper->written_at + interval)
        return keeper->written_at + interval;
    keeper->due = false;
    keeper_flush(session);
    return INFINITY;
}
