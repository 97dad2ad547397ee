/* The thread that makes pictures and exports, so that the key loop never computes.
 *
 * It has one order at a time. The key loop owns the order and the outcome while the worker is not
 * busy, and may only cancel it or read its progress while it is. */
#ifndef TUI_WORKER_H
#define TUI_WORKER_H

#include <pthread.h>

#include "app/export.h"
#include "term/tty.h"

struct order {
    struct settings settings;
    struct art art;
    enum art_quality quality;
    bool in_pixels; /* an image of `view` is wanted, and not cells */
    struct view view;
    double budget; /* the bytes that the cells should take to send; 0 for no limit */

    /* With a format, the order is for a file and not for the screen. */
    const struct format *format;
    int width, height;
    char path[PATH_MAX];
};

struct outcome {
    bool ok;
    struct error error;
    struct cells cells; /* one of these two */
    struct image image;
    struct settings resolved;
    struct report report;
    double seconds; /* of drawing, without generating */
};

struct worker {
    struct order order;
    struct outcome outcome;
    bool busy;
    double started_at;
    struct job job;

    /* The rest is the thread's own. */
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t called;
    enum { WORKER_WAITING, WORKER_ORDERED, WORKER_DONE, WORKER_DISMISSED } state;
    char spare_stack[TTY_SPARE_STACK];
    struct stage stage;
    float lambda; /* that last met a budget */
};

/* It ends a tty_wait() as each order ends. */
bool worker_start(struct worker *worker, int threads, struct error *error);
void worker_stop(struct worker *worker);

/* Sets it going on its order. */
void worker_begin(struct worker *worker);

/* True, once, when the outcome is ready. */
bool worker_collect(struct worker *worker);

#endif
