#include "term/pacer.h"

#include "base/maths.h"

static const double mute_rate = 100e3;
static const double first_rate = 40e3; /* of a link that answers but has not been timed */
static const double longest_queue = PACER_LONGEST_QUEUE;
static const double shortest_write = 0.035;
static const double longest_silence = 0.5;   /* beyond the round trip */
static const double least_timed_bytes = 600; /* the time of less is mostly noise */
static const double memory = 0.7;

double pacer_rate(const struct pacer *pacer)
{
    if (pacer->time_taken > 0)
        return mind(pacer->bytes_timed / pacer->time_taken,
                    pacer->ceiling > 0 ? pacer->ceiling : INFINITY);
    return pacer->answers ? first_rate : mute_rate;
}

bool pacer_asks(const struct pacer *pacer)
{
    return pacer->answers && pacer->count < PACER_MAX_WRITES;
}

void pacer_sent(struct pacer *pacer, size_t bytes, bool asked, double now)
{
    pacer->free_at = maxd(pacer->free_at, now) + (double)bytes / pacer_rate(pacer);
    if (asked && pacer->count < PACER_MAX_WRITES) {
        pacer->writes[pacer->count].at = now;
        pacer->writes[pacer->count++].bytes = (double)bytes;
    }
}

void pacer_answered(struct pacer *pacer, double now)
{
    if (pacer->count == 0)
        return;
    const double sent_at = pacer->writes[0].at;
    const double bytes = pacer->writes[0].bytes;
    memmove(pacer->writes, pacer->writes + 1, (size_t)--pacer->count * sizeof *pacer->writes);
    pacer->round_trip = pacer->answers ? mind(pacer->round_trip, now - sent_at) : now - sent_at;

    /* The link began on this write when it had it and had finished the one before. */
    if (pacer->answers && bytes >= least_timed_bytes) {
        const double taken = now - maxd(sent_at + pacer->round_trip, pacer->answered_at);
        const double quickest = bytes / (8 * pacer_rate(pacer)); /* answers can come in bunches */
        pacer->bytes_timed = memory * pacer->bytes_timed + bytes;
        pacer->time_taken = memory * pacer->time_taken + maxd(taken, quickest);
    }
    pacer->answers = true;
    pacer->answered_at = now;
    pacer->free_at = now - pacer->round_trip;
    for (int i = 0; i < pacer->count; i++)
        pacer->free_at =
            maxd(pacer->free_at, pacer->writes[i].at) + pacer->writes[i].bytes / pacer_rate(pacer);
}

double pacer_gives_up_at(const struct pacer *pacer)
{
    if (pacer->count == 0)
        return 0;
    return maxd(pacer->writes[0].at, pacer->answered_at) +
           (pacer->answers ? 3 + 4 * pacer->round_trip : 1.5);
}

/* More is on its way than the link should hold, so it has slowed down or stalled. */
static bool is_overdue(const struct pacer *pacer)
{
    double bytes = 0;
    for (int i = 0; i < pacer->count; i++)
        bytes += pacer->writes[i].bytes;
    return pacer->answers &&
           (pacer->count > PACER_MAX_WRITES / 2 ||
            bytes > pacer_rate(pacer) * (pacer->round_trip + longest_queue - shortest_write));
}

double pacer_ready_at(const struct pacer *pacer)
{
    return is_overdue(pacer) ? pacer_gives_up_at(pacer)
                             : pacer->free_at - longest_queue + shortest_write;
}

double pacer_clear_at(const struct pacer *pacer)
{
    return maxd(pacer_ready_at(pacer), pacer->free_at - longest_queue / 10);
}

size_t pacer_allowance(struct pacer *pacer, double now)
{
    if (now < pacer_ready_at(pacer))
        return 0;
    if (is_overdue(pacer)) /* the answers were lost, so the link is learnt afresh */
        *pacer = (struct pacer){
            .answers = true, .ceiling = pacer->ceiling, .round_trip = pacer->round_trip};
    return (size_t)mind(pacer_rate(pacer) * (longest_queue - maxd(pacer->free_at - now, 0)), 1e9) +
           1;
}

bool pacer_is_stalled(const struct pacer *pacer, double now)
{
    const bool silent = pacer->answers && pacer->count > 0 &&
                        now > pacer->writes[0].at + pacer->round_trip + longest_silence;
    return silent || pacer->count > PACER_MAX_WRITES / 2 ||
           pacer->free_at > now + 1.5 * longest_queue;
}
