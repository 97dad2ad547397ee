#include "tui/worker.h"

#include <signal.h>

#include "cells/ansi.h"

enum { STACK_BYTES = 8 << 20 }; /* musl would give it 128 KiB */
static const float coarsest_lambda = 400;

/* Bytes fall about as the square root of lambda rises. One frame's lambda suits the next. */
static bool fit_to_budget(struct worker *worker, const struct image *image, struct cells *cells)
{
    enum { TRIES = 3 };
    struct fit_style style = worker->order.art.style;
    const float finest = style.lambda;
    if (worker->order.budget == 0)
        return fit_image(image, style, cells, &worker->job);
    for (int i = 0; i < TRIES; i++) {
        style.lambda = clampf(worker->lambda, finest, coarsest_lambda);
        if (!fit_image(image, style, cells, &worker->job))
            return false;
        const float excess = (float)((double)ansi_count_bytes(cells) / worker->order.budget);
        worker->lambda = style.lambda * excess * excess;
        if (excess < 1.25F || style.lambda == coarsest_lambda)
            break;
    }
    return true;
}

static bool draw(struct worker *worker)
{
    const struct order *order = &worker->order;
    struct outcome *outcome = &worker->outcome;
    if (order->in_pixels)
        return stage_draw(&worker->stage, &outcome->image, &worker->job);
    if (!cells_init(&outcome->cells, order->art.columns, order->art.rows, &worker->job.error))
        return false;
    if (order->art.style.glyphs == GLYPHS_ASCII)
        return art_sketch(&worker->stage, order->art.style, &outcome->cells, &worker->job);
    return stage_draw(&worker->stage, &outcome->image, &worker->job) &&
           fit_to_budget(worker, &outcome->image, &outcome->cells);
}

static bool make_picture(struct worker *worker)
{
    const struct order *order = &worker->order;
    struct outcome *outcome = &worker->outcome;
    if (!stage_set(&worker->stage, &order->settings, order->view, &worker->job))
        return false;
    outcome->resolved = worker->stage.resolved;
    outcome->report = worker->stage.shot.report;

    const double start = job_clock();
    const bool ok = draw(worker);
    outcome->seconds = job_clock() - start;
    return ok;
}

static bool make_file(struct worker *worker)
{
    const struct order *order = &worker->order;
    const struct export export = {
        .stage = &worker->stage,
        .settings = &order->settings,
        .format = order->format,
        .width = order->width,
        .height = order->height,
        .art = order->art,
        .path = order->path,
    };
    const bool ok = export_run(&export, &worker->job);
    worker->outcome.report = worker->stage.shot.report;
    return ok;
}

static void *serve(void *argument)
{
    struct worker *worker = argument;
    tty_guard_thread(worker->spare_stack);
    pthread_mutex_lock(&worker->lock);
    while (worker->state != WORKER_DISMISSED) {
        if (worker->state != WORKER_ORDERED) {
            pthread_cond_wait(&worker->called, &worker->lock);
            continue;
        }
        pthread_mutex_unlock(&worker->lock);
        cells_deinit(&worker->outcome.cells);
        image_deinit(&worker->outcome.image);
        worker->outcome.ok = worker->order.format ? make_file(worker) : make_picture(worker);
        worker->outcome.error = worker->job.error;
        pthread_mutex_lock(&worker->lock);
        if (worker->state == WORKER_ORDERED)
            worker->state = WORKER_DONE;
        tty_wake();
    }
    pthread_mutex_unlock(&worker->lock);
    return NULL;
}

/* Signals must interrupt the key loop, so the thread takes none but its own faults. */
static int start_thread(struct worker *worker)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    sigset_t blocked;
    sigset_t before;
    pthread_attr_t attributes;
    sigfillset(&blocked);
    for (int i = 0; i < LENGTH(faults); i++)
        sigdelset(&blocked, faults[i]);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    const int failure = pthread_create(&worker->thread, &attributes, serve, worker);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return failure;
}

bool worker_start(struct worker *worker, int threads, struct error *error)
{
    memset(worker, 0, sizeof *worker);
    job_init(&worker->job, threads);
    pthread_mutex_init(&worker->lock, NULL);
    pthread_cond_init(&worker->called, NULL);
    const int failure = start_thread(worker);
    return !failure ||
           error_system(error, "cannot start a thread: %s; --print needs none", strerror(failure));
}

static void call(struct worker *worker, bool dismissed)
{
    pthread_mutex_lock(&worker->lock);
    worker->state = dismissed ? WORKER_DISMISSED : WORKER_ORDERED;
    pthread_cond_signal(&worker->called);
    pthread_mutex_unlock(&worker->lock);
}

void worker_stop(struct worker *worker)
{
    job_cancel(&worker->job);
    call(worker, true);
    pthread_join(worker->thread, NULL);
    cells_deinit(&worker->outcome.cells);
    image_deinit(&worker->outcome.image);
    stage_deinit(&worker->stage);
}

void worker_begin(struct worker *worker)
{
    job_init(&worker->job, worker->job.threads);
    worker->busy = true;
    worker->started_at = job_clock();
    call(worker, false);
}

bool worker_collect(struct worker *worker)
{
    pthread_mutex_lock(&worker->lock);
    const bool done = worker->state == WORKER_DONE;
    if (done) {
        worker->state = WORKER_WAITING;
        worker->busy = false;
    }
    pthread_mutex_unlock(&worker->lock);
    return done;
}
