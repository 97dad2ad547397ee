/* How much may be sent now without making the user wait.
 *
 * sshd accepts megabytes at once, so a write that does not block says nothing of the link. Each
 * write therefore ends with a question, and the times of the answers give the link's rate and its
 * round trip. Times are in seconds, and rates in bytes a second. */
#ifndef TERM_PACER_H
#define TERM_PACER_H

#include <stdbool.h>
#include <stddef.h>

enum { PACER_MAX_WRITES = 64 };

/* No more is queued than the link carries in this time. */
#define PACER_LONGEST_QUEUE 0.075

struct pacer {
    bool answers;   /* until it does, the rate is a fixed guess */
    double ceiling; /* of the rate, where the answers come from too near to tell it; else 0 */
    double round_trip;
    double bytes_timed, time_taken; /* sums in which older writes count for less */
    double free_at;                 /* when the link will have carried all that was sent */
    double answered_at;

    struct {
        double at, bytes;
    } writes[PACER_MAX_WRITES]; /* those not yet answered, oldest first */
    int count;
};

/* `asked` says whether the write ended with a question. */
void pacer_sent(struct pacer *pacer, size_t bytes, bool asked, double now);
void pacer_answered(struct pacer *pacer, double now);

double pacer_rate(const struct pacer *pacer);

/* Whether the next write should end with a question. */
bool pacer_asks(const struct pacer *pacer);

/* The bytes that are worth sending now; 0 if it is better to wait. */
size_t pacer_allowance(struct pacer *pacer, double now);

/* Whether so much is waiting that even the menu should be held back. */
bool pacer_is_stalled(const struct pacer *pacer, double now);

/* When the allowance will be above 0, if no answer comes first. */
double pacer_ready_at(const struct pacer *pacer);

/* When the link will be all but empty, and the allowance at its largest. */
double pacer_clear_at(const struct pacer *pacer);

/* When to stop waiting for the answers that are owed. */
double pacer_gives_up_at(const struct pacer *pacer);

#endif
