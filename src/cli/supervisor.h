/* Watches over a job that runs without the explorer. If standard error is a terminal, a long job
 * shows its progress there. While files are being written, a signal that would end the program
 * first cancels the job, so that no draft is left behind. */
#ifndef CLI_SUPERVISOR_H
#define CLI_SUPERVISOR_H

#include <pthread.h>

#include "base/job.h"

struct supervisor {
    struct job *job;
    bool watching, stopping;
    char label[48];
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t stop;
};

void supervisor_start(struct supervisor *supervisor, struct job *job, bool writes_files);

/* Names what is being written now. With NULL, no progress is shown. */
void supervisor_announce(struct supervisor *supervisor, const char *name);

/* If a signal came, the program dies of it here. */
void supervisor_stop(struct supervisor *supervisor);

#endif
