/* A piece of work that uses several threads, tells its progress and can be cancelled.
 *
 * One thread runs a job and alone touches its error. Any thread, or a signal handler, may cancel
 * it or read its progress. */
#ifndef BASE_JOB_H
#define BASE_JOB_H

#include <stdatomic.h>
#include <stddef.h>

#include "base/error.h"

enum { JOB_MAX_THREADS = 256 };

struct job {
    int threads;
    atomic_bool cancelled;
    atomic_int permille;
    double stage_start, stage_end; /* the part of the whole that job_advance() reports on */
    struct error error;
};

/* `threads` of 0 asks for one on each core. */
void job_init(struct job *job, int threads);
void job_cancel(struct job *job);

/* False, with the error set, once the job has been cancelled. */
bool job_continues(struct job *job);

void job_begin_stage(struct job *job, double start, double end);
void job_advance(struct job *job, double share_of_stage);
double job_progress(const struct job *job);

/* Calls task(context, index) for each index below `count`, in any order and on any thread.
 * False when it was cancelled first. The other threads are kept for later calls, and take no signal
 * that comes from outside. Any number of jobs may be in it at once, and a task may run one. */
typedef void job_task(void *context, int index);
bool job_for(struct job *job, int count, job_task *task, void *context);

/* The same for `count` small items, which tasks get in ranges that depend on `count` alone. */
typedef void job_range_task(void *context, size_t first, size_t end);
bool job_for_ranges(struct job *job, size_t count, job_range_task *task, void *context);

/* As job_for(), for tasks that may fail. Each is a small job of its own, on one thread. The error
 * is that of the first, by index, to fail. */
typedef bool job_part(void *context, int index, struct job *job);
bool job_for_parts(struct job *job, int count, job_part *part, void *context);

/* Seconds from some fixed moment, on a clock that never jumps. */
double job_clock(void);

#endif
