#include "cli/supervisor.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/array.h"
#include "base/path.h"
#include "base/utf8.h"

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};

/* A signal handler can be given nothing but globals. */
static atomic_bool *_Atomic cancelled;
static volatile sig_atomic_t caught;

static void on_signal(int number)
{
    caught = number;
    *cancelled = true;
}

static void *show_progress(void *argument)
{
    enum { QUIET_TICKS = 4, TICK_NANOSECONDS = 200000000, SECOND = 1000000000 };
    struct supervisor *supervisor = argument;
    int width = 0;
    pthread_mutex_lock(&supervisor->lock);
    for (int tick = 0; !supervisor->stopping; tick++) {
        if (tick >= QUIET_TICKS && supervisor->label[0])
            width = fprintf(stderr, "\r%s %3.0f%%  ", supervisor->label,
                            100 * job_progress(supervisor->job));
        struct timespec next;
        clock_gettime(CLOCK_REALTIME, &next);
        next.tv_sec += (next.tv_nsec + TICK_NANOSECONDS) / SECOND;
        next.tv_nsec = (next.tv_nsec + TICK_NANOSECONDS) % SECOND;
        pthread_cond_timedwait(&supervisor->stop, &supervisor->lock, &next);
    }
    pthread_mutex_unlock(&supervisor->lock);
    if (width > 0)
        fprintf(stderr, "\r%*s\r", (int)sizeof supervisor->label + 8, "");
    return NULL;
}

void supervisor_start(struct supervisor *supervisor, struct job *job, bool writes_files)
{
    *supervisor = (struct supervisor){
        .job = job, .lock = PTHREAD_MUTEX_INITIALIZER, .stop = PTHREAD_COND_INITIALIZER};
    cancelled = &job->cancelled;
    for (int i = 0; writes_files && i < LENGTH(ending_signals); i++) {
        struct sigaction old;
        if (sigaction(ending_signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(ending_signals[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
    }
    supervisor->watching = isatty(STDERR_FILENO) && pthread_create(&supervisor->thread, NULL,
                                                                   show_progress, supervisor) == 0;
}

void supervisor_announce(struct supervisor *supervisor, const char *name)
{
    pthread_mutex_lock(&supervisor->lock);
    snprintf(supervisor->label, sizeof supervisor->label, "%s", name ? path_base(name) : "");
    utf8_make_printable(supervisor->label);
    pthread_mutex_unlock(&supervisor->lock);
}

void supervisor_stop(struct supervisor *supervisor)
{
    if (supervisor->watching) {
        pthread_mutex_lock(&supervisor->lock);
        supervisor->stopping = true;
        pthread_cond_signal(&supervisor->stop);
        pthread_mutex_unlock(&supervisor->lock);
        pthread_join(supervisor->thread, NULL);
    }
    for (int i = 0; i < LENGTH(ending_signals); i++)
        if (signal(ending_signals[i], SIG_DFL) == SIG_IGN)
            signal(ending_signals[i], SIG_IGN);
    cancelled = NULL;
    if (caught)
        raise(caught);
}
