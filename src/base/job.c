/* A loop borrows helper threads from a list of parked ones, starts more if there are too few, and
 * parks them again when it ends. No two loops share a helper, so none waits for another. */
#include "base/job.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/array.h"
#include "base/maths.h"

enum {
    RANGE_SIZE = 8192,
    STACK_BYTES =
        1 << 20, /* musl's default is too small, and glibc's fills a limited address space */
};

struct loop {
    struct job *job;
    job_task *task;
    void *context;
    int count;
    atomic_int next;
};

enum duty { DUTY_PARKED, DUTY_CALLED, DUTY_WORKING, DUTY_DISMISSED };

struct helper {
    pthread_t thread;
    pthread_cond_t changed; /* signalled when its duty has */
    enum duty duty;
    struct loop *loop;
    struct helper *next;
};

/* The lock guards the list, and the duty and loop of every helper. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct helper *parked;

struct parts {
    job_part *part;
    void *context;
    struct error *errors; /* one for each */
};

struct ranges {
    job_range_task *task;
    void *context;
    size_t count;
};

void job_init(struct job *job, int threads)
{
    if (threads == 0)
        threads = (int)sysconf(_SC_NPROCESSORS_ONLN);
    *job = (struct job){.threads = clampi(threads, 1, JOB_MAX_THREADS), .stage_end = 1};
}

void job_cancel(struct job *job)
{
    job->cancelled = true;
}

bool job_continues(struct job *job)
{
    if (!job->cancelled)
        return true;
    error_set(&job->error, ERROR_CANCELLED, "cancelled");
    return false;
}

void job_begin_stage(struct job *job, double start, double end)
{
    job->stage_start = start;
    job->stage_end = end;
    job_advance(job, 0);
}

void job_advance(struct job *job, double share_of_stage)
{
    job->permille = (int)(1000 * mixd(job->stage_start, job->stage_end, share_of_stage));
}

double job_progress(const struct job *job)
{
    return job->permille / 1000.0;
}

static void run_loop(struct loop *loop)
{
    for (int i = loop->next++; i < loop->count && !loop->job->cancelled; i = loop->next++)
        loop->task(loop->context, i);
}

static void assign(struct helper *helper, enum duty duty)
{
    helper->duty = duty;
    pthread_cond_broadcast(&helper->changed);
}

static void *serve(void *argument)
{
    struct helper *helper = argument;
    pthread_mutex_lock(&lock);
    while (helper->duty != DUTY_DISMISSED) {
        if (helper->duty == DUTY_CALLED) {
            helper->duty = DUTY_WORKING;
            pthread_mutex_unlock(&lock);
            run_loop(helper->loop);
            pthread_mutex_lock(&lock);
            assign(helper, DUTY_PARKED);
        } else {
            pthread_cond_wait(&helper->changed, &lock);
        }
    }
    pthread_mutex_unlock(&lock);
    return NULL;
}

/* A child may start threads only if its parent had no others, so the parked ones end first. The
 * lock is then held across the fork. */
static void before_fork(void)
{
    pthread_mutex_lock(&lock);
    while (parked) {
        struct helper *helper = parked;
        parked = helper->next;
        assign(helper, DUTY_DISMISSED);
        pthread_mutex_unlock(&lock);
        pthread_join(helper->thread, NULL);
        pthread_cond_destroy(&helper->changed);
        free(helper);
        pthread_mutex_lock(&lock);
    }
}

static void after_fork(void)
{
    pthread_mutex_unlock(&lock);
}

static void watch_for_forks(void)
{
    pthread_atfork(before_fork, after_fork, after_fork);
}

/* The thread takes only the signals that its own acts raise, which no other could take for it. */
static bool start_thread(struct helper *helper)
{
    static const int own[] = {SIGABRT, SIGBUS, SIGFPE,  SIGILL, SIGPIPE,
                              SIGSEGV, SIGSYS, SIGTRAP, SIGXFSZ};
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    sigset_t blocked;
    sigset_t before;
    sigfillset(&blocked);
    for (int i = 0; i < LENGTH(own); i++)
        sigdelset(&blocked, own[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    const bool ok = pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0 &&
                    pthread_create(&helper->thread, &attributes, serve, helper) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return ok;
}

static struct helper *hire(void)
{
    struct helper *helper = calloc(1, sizeof *helper);
    if (helper && pthread_cond_init(&helper->changed, NULL) == 0) {
        if (start_thread(helper))
            return helper;
        pthread_cond_destroy(&helper->changed);
    }
    free(helper);
    return NULL;
}

/* Sets up to `wanted` helpers to work, and returns them as a list. Where a thread cannot be had,
 * the others do its share. */
static struct helper *borrow(struct loop *loop, int wanted)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_for_forks);
    struct helper *team = NULL;
    pthread_mutex_lock(&lock);
    for (int i = 0; i < wanted; i++) {
        if (!parked)
            parked = hire();
        struct helper *helper = parked;
        if (!helper)
            break;
        parked = helper->next;
        helper->next = team;
        team = helper;
        helper->loop = loop;
        assign(helper, DUTY_CALLED);
    }
    pthread_mutex_unlock(&lock);
    return team;
}

/* A helper that has not yet woken would find nothing left to do, and is not waited for. */
static void park(struct helper *team)
{
    pthread_mutex_lock(&lock);
    while (team) {
        struct helper *helper = team;
        while (helper->duty == DUTY_WORKING)
            pthread_cond_wait(&helper->changed, &lock);
        helper->duty = DUTY_PARKED;
        team = helper->next;
        helper->next = parked;
        parked = helper;
    }
    pthread_mutex_unlock(&lock);
}

bool job_for(struct job *job, int count, job_task *task, void *context)
{
    struct loop loop = {.job = job, .task = task, .context = context, .count = count};
    struct helper *team = borrow(&loop, mini(job->threads, count) - 1);
    run_loop(&loop);
    park(team);
    return job_continues(job);
}

static void run_range(void *context, int index)
{
    const struct ranges *ranges = context;
    const size_t first = (size_t)index * RANGE_SIZE;
    const size_t end = first + RANGE_SIZE;
    ranges->task(ranges->context, first, end < ranges->count ? end : ranges->count);
}

bool job_for_ranges(struct job *job, size_t count, job_range_task *task, void *context)
{
    struct ranges ranges = {.task = task, .context = context, .count = count};
    return job_for(job, (int)((count + RANGE_SIZE - 1) / RANGE_SIZE), run_range, &ranges);
}

static void run_part(void *context, int index)
{
    const struct parts *parts = context;
    struct job job;
    job_init(&job, 1);
    if (!parts->part(parts->context, index, &job))
        parts->errors[index] = job.error;
}

bool job_for_parts(struct job *job, int count, job_part *part, void *context)
{
    struct parts parts = {part, context, calloc((size_t)count + 1, sizeof(struct error))};
    if (!parts.errors)
        return error_memory(&job->error);
    bool ok = job_for(job, count, run_part, &parts);
    for (int i = 0; ok && i < count; i++) {
        ok = parts.errors[i].kind == ERROR_NONE;
        if (!ok)
            job->error = parts.errors[i];
    }
    free(parts.errors);
    return ok;
}

double job_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
