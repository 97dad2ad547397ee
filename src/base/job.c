#include "base/job.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

#include "base/maths.h"

enum {
    RANGE_SIZE = 8192,
    STACK_BYTES = 1 << 20, /* the default would use up a limited address space */
};

struct loop {
    struct job *job;
    job_task *task;
    void *context;
    int count;
    atomic_int next;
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

static void *run_loop(void *argument)
{
    struct loop *loop = argument;
    for (int i = loop->next++; i < loop->count && !loop->job->cancelled; i = loop->next++)
        loop->task(loop->context, i);
    return NULL;
}

bool job_for(struct job *job, int count, job_task *task, void *context)
{
    struct loop loop = {.job = job, .task = task, .context = context, .count = count};
    pthread_t helpers[JOB_MAX_THREADS];
    int started = 0;

    /* Where a thread cannot be had, those that are running do its share. */
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while (started + 1 < mini(job->threads, count) &&
               pthread_create(&helpers[started], &attributes, run_loop, &loop) == 0)
            started++;
        pthread_attr_destroy(&attributes);
    }
    run_loop(&loop);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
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

double job_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
