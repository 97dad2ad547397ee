#include "term/link.h"

#include "term/tty.h"

#define BEGIN_FRAME "\033[?2026h"
#define END_FRAME "\033[?2026l"
#define ASK_STATUS "\033[5n"
#define ASK_ATTRIBUTES "\033[c" /* nearly all answer this, so it marks the end of the answers */

static const double opening_patience = 0.3; /* seconds */

bool link_open(struct link *link, uint32_t (*look_up_key)(const char *sequence),
               struct error *error)
{
    if (!tty_open(error))
        return false;
    input_init(&link->input, look_up_key);
    link->opened_at = job_clock();

    /* The screen is cleared after, in case the terminal prints a question that it does not know. */
    char questions[128];
    const size_t length = (size_t)snprintf(questions, sizeof questions,
                                           "%s" ASK_STATUS ASK_ATTRIBUTES "\033[H\033[2J",
                                           link->capabilities.question);
    tty_write(questions, length);
    pacer_sent(&link->pacer, length, true, link->opened_at);
    return true;
}

double link_settled_at(const struct link *link)
{
    return link->fenced || job_clock() > link->opened_at + opening_patience
               ? 0
               : link->opened_at + opening_patience;
}

static void deliver(struct link *link, struct event event, event_handler *handle, void *context)
{
    if (event.kind != EVENT_REPLY) {
        if (event.kind != EVENT_NONE && handle)
            handle(context, &event);
    } else if (strcmp(event.reply, "[0n") == 0) {
        pacer_answered(&link->pacer, job_clock());
    } else if (strncmp(event.reply, "[?", 2) == 0 && strchr(event.reply, 'c')) {
        link->fenced = true;
    } else {
        capabilities_hear(&link->capabilities, event.reply);
    }
}

/* While answers are on their way, an ESC is more likely the start of one that was cut in two. */
static double input_due_at(const struct link *link)
{
    return input_deadline(&link->input) + (link->pacer.answers && link->pacer.count > 0 ? 0.25 : 0);
}

unsigned link_listen(struct link *link, double until, event_handler *handle, void *context)
{
    const unsigned news = tty_wait(mind(until, input_due_at(link)) - job_clock());
    char bytes[4096];
    const size_t count = news & TTY_INPUT ? tty_read(bytes, sizeof bytes) : 0;
    const double now = job_clock();
    for (size_t i = 0; i < count; i++)
        deliver(link, input_take(&link->input, bytes[i], now), handle, context);
    if (now >= input_due_at(link))
        deliver(link, input_expire(&link->input), handle, context);
    return news;
}

static void drain(struct link *link)
{
    const double limit = job_clock() + 1 + 2 * link->pacer.round_trip;
    for (;;) {
        const double fence = link->fenced ? 0 : link->opened_at + 1.5;
        const double until = mind(
            link->fenced && !link->pacer.answers ? 0 : maxd(pacer_gives_up_at(&link->pacer), fence),
            limit);
        if (job_clock() >= until || (link_listen(link, until, NULL, NULL) & TTY_GONE))
            return;
    }
}

void link_close(struct link *link)
{
    drain(link);
    tty_close();
}

void link_suspend(struct link *link)
{
    drain(link);
    tty_suspend();
}

void link_begin_frame(struct buffer *frame)
{
    buffer_clear(frame);
    buffer_add_text(frame, BEGIN_FRAME);
}

void link_send_frame(struct link *link, struct buffer *frame)
{
    if (frame->length <= strlen(BEGIN_FRAME))
        return;
    const bool asks = pacer_asks(&link->pacer);
    buffer_add_text(frame, asks ? END_FRAME ASK_STATUS : END_FRAME);
    pacer_sent(&link->pacer, frame->length, asks, job_clock());
    tty_write(frame->data, frame->length);
}

void link_survey(struct capabilities *capabilities, bool may_ask)
{
    struct link link = {0};
    struct error error;
    capabilities_detect(&link.capabilities);
    if (may_ask && *link.capabilities.question && link.capabilities.terminfo.alternate_screen &&
        tty_is_free() && link_open(&link, NULL, &error))
        link_close(&link);
    *capabilities = link.capabilities;
}
