#include "tui/worker.h"

#include "cells/ansi.h"

static const float coarsest_lambda = 400;

static double bytes_of(const struct cells *cells)
{
    struct buffer text = {0};
    ansi_add_rows(&text, cells);
    const double bytes = (double)text.length;
    buffer_deinit(&text);
    return bytes;
}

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
        const float excess = (float)(bytes_of(cells) / worker->order.budget);
        worker->lambda = style.lambda * excess * excess;
        if (excess < 1.25F || style.lambda == coarsest_lambda)
            break;
    }
    return true;
}

static bool make_picture(struct worker *worker)
{
    const struct order *order = &worker->order;
    struct outcome *outcome = &worker->outcome;
    if (!stage_set(&worker->stage, &order->settings, art_view(&order->art, order->quality),
                   &worker->job))
        return false;
    outcome->resolved = worker->stage.resolved;
    outcome->report = worker->stage.shot.report;

    const double start = job_clock();
    struct image image = {0};
    const bool ok =
        stage_draw(&worker->stage, &image, &worker->job) &&
        cells_init(&outcome->cells, order->art.columns, order->art.rows, &worker->job.error) &&
        fit_to_budget(worker, &image, &outcome->cells);
    image_deinit(&image);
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
    return export_run(&export, &worker->job);
}

static void *serve(void *argument)
{
    struct worker *worker = argument;
    pthread_mutex_lock(&worker->lock);
    while (worker->state != WORKER_DISMISSED) {
        if (worker->state != WORKER_ORDERED) {
            pthread_cond_wait(&worker->called, &worker->lock);
            continue;
        }
        pthread_mutex_unlock(&worker->lock);
        cells_deinit(&worker->outcome.cells);
        worker->outcome.ok = worker->order.format ? make_file(worker) : make_picture(worker);
        worker->outcome.error = worker->job.error;
        pthread_mutex_lock(&worker->lock);
        if (worker->state == WORKER_ORDERED)
            worker->state = WORKER_DONE;
        worker->wake();
    }
    pthread_mutex_unlock(&worker->lock);
    return NULL;
}

bool worker_start(struct worker *worker, int threads, void (*wake)(void), struct error *error)
{
    memset(worker, 0, sizeof *worker);
    worker->wake = wake;
    job_init(&worker->job, threads);
    pthread_mutex_init(&worker->lock, NULL);
    pthread_cond_init(&worker->called, NULL);
    const int failure = pthread_create(&worker->thread, NULL, serve, worker);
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
