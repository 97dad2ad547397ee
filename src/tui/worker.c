#include "tui/worker.h"

#include <signal.h>

#include "pixels/resize.h"

enum { STACK_BYTES = 8 << 20 }; /* musl would give it 128 KiB */
static const float coarsest_lambda = 400;

void picture_deinit(struct picture *picture)
{
    cells_deinit(&picture->cells);
    image_deinit(&picture->image);
}

static bool resize(struct image *image, struct view view, struct error *error)
{
    return resize_in_place(image, view.width, view.height) || error_memory(error);
}

static bool add_stand_in(const struct art *art, struct picture *picture, struct job *job)
{
    return cells_init(&picture->cells, art->columns, art->rows, &job->error) &&
           fit_image(&picture->image, art->style, &picture->cells, job);
}

static bool draw(struct worker *worker, struct stage *stage)
{
    const struct order *order = &worker->order;
    struct picture *picture = &worker->outcome.picture;
    struct job *job = &worker->job;
    if (order->kind == ORDER_PIXELS)
        return stage_draw(stage, &picture->image, job) &&
               (!order->resized ||
                resize(&picture->image, art_pixel_view(&order->art), &job->error)) &&
               (!order->stand_in || add_stand_in(&order->art, picture, job));
    worker->budget.bytes = order->budget;
    worker->budget.coarsest = coarsest_lambda;
    return art_draw(stage, &order->art, order->budget > 0 ? &worker->budget : NULL, &picture->cells,
                    job);
}

static bool make_picture(struct worker *worker, struct stage *stage)
{
    const struct order *order = &worker->order;
    struct outcome *outcome = &worker->outcome;
    if (!(order->hasty ? stage_preview : stage_set)(stage, &order->settings, order->view,
                                                    &worker->job))
        return false;
    outcome->resolved = stage->resolved;

    const double start = job_clock();
    const bool ok = draw(worker, stage);
    outcome->seconds = job_clock() - start;
    return ok;
}

static bool make_file(struct worker *worker, struct stage *stage)
{
    const struct order *order = &worker->order;
    const struct export export = {
        .stage = stage,
        .settings = &order->settings,
        .format = order->format,
        .width = order->width,
        .height = order->height,
        .art = order->art,
        .path = order->path,
        .tally = order->kind == ORDER_TALLY ? &worker->outcome.tally : NULL,
        .companions = &worker->outcome.companions,
    };
    return export_run(&export, &worker->job);
}

static void carry_out(struct worker *worker)
{
    const struct order *order = &worker->order;
    struct outcome *outcome = &worker->outcome;
    struct stage *stage = order->aside ? &worker->side_stage : &worker->stage;
    if (!order->aside)
        stage_deinit(&worker->side_stage);
    picture_deinit(&outcome->picture);
    outcome->tally = (struct tally){0};
    outcome->ok = order->kind == ORDER_CELLS || order->kind == ORDER_PIXELS
                      ? make_picture(worker, stage)
                      : make_file(worker, stage);
    outcome->report = stage->shot.report;
    outcome->error = worker->job.error;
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
        carry_out(worker);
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
    worker->threads = threads;
    worker->side_stage.coarse = true;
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
    picture_deinit(&worker->outcome.picture);
    stage_deinit(&worker->side_stage);
    stage_deinit(&worker->stage);
}

void worker_begin(struct worker *worker)
{
    job_init(&worker->job, worker->sparing ? 1 : worker->threads);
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
