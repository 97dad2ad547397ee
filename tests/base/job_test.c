#include "support/support.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/job.h"

enum { TEAM = 4, ITEMS = 500 };

/* The linker sends every call of pthread_create() through watched_create(). */
typedef int creator(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                    void *argument);
creator real_create __asm__("__real_pthread_create");
creator watched_create __asm__("__wrap_pthread_create");

static atomic_int started;
static atomic_int most_started = INT_MAX;
static atomic_size_t stack_bytes;

int watched_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument)
{
    if (started >= most_started)
        return EAGAIN;
    size_t bytes = 0;
    if (attributes)
        pthread_attr_getstacksize(attributes, &bytes);
    stack_bytes = bytes;
    started++;
    return real_create(thread, attributes, run, argument);
}

static void visit(void *context, int index)
{
    ((int *)context)[index]++;
}

static bool visits_each_once(int threads, int count)
{
    int visits[ITEMS] = {0};
    struct job job;
    job_init(&job, threads);
    bool ok = job_for(&job, count, visit, visits);
    for (int i = 0; i < ITEMS; i++)
        ok = ok && visits[i] == (i < count);
    return ok;
}

/* Tasks that wait for one another, and so end only if each has a thread of its own. */
struct meeting {
    pthread_barrier_t barrier;
    pthread_t threads[TEAM];
    sigset_t blocked[TEAM];
};

static void attend(void *context, int index)
{
    struct meeting *meeting = context;
    meeting->threads[index] = pthread_self();
    pthread_sigmask(SIG_BLOCK, NULL, &meeting->blocked[index]);
    pthread_barrier_wait(&meeting->barrier);
}

static bool meet(struct meeting *meeting)
{
    struct job job;
    job_init(&job, TEAM);
    pthread_barrier_init(&meeting->barrier, NULL, TEAM);
    const bool ok = job_for(&job, TEAM, attend, meeting);
    pthread_barrier_destroy(&meeting->barrier);
    return ok;
}

TEST(each_index_is_visited_once)
{
    for (int threads = 1; threads <= 9; threads += 2)
        for (int count = 0; count <= ITEMS; count = 2 * count + 1)
            assert_true(visits_each_once(threads, count));
}

TEST(threads_are_kept_for_the_next_loop)
{
    struct meeting meeting;
    assert_true(meet(&meeting));
    const int before = started;
    for (int i = 0; i < 200; i++)
        assert_true(visits_each_once(TEAM, ITEMS) && meet(&meeting));
    assert_int_equal(started, before);
    assert_true(stack_bytes >= 1 << 20);
}

TEST(helpers_take_only_the_signals_that_they_cause)
{
    struct meeting meeting;
    assert_true(meet(&meeting));
    for (int i = 0; i < TEAM; i++) {
        const sigset_t *blocked = &meeting.blocked[i];
        const bool helper = !pthread_equal(meeting.threads[i], pthread_self());
        assert_int_equal(sigismember(blocked, SIGINT), helper);
        assert_int_equal(sigismember(blocked, SIGTSTP), helper);
        assert_int_equal(sigismember(blocked, SIGWINCH), helper);
        assert_false(sigismember(blocked, SIGSEGV) || sigismember(blocked, SIGPIPE));
    }
}

static void wait_at(void *barrier, int index)
{
    (void)index;
    pthread_barrier_wait(barrier);
}

static void run_team(void *barrier, int index)
{
    (void)index;
    struct job job;
    job_init(&job, TEAM);
    job_for(&job, TEAM, wait_at, barrier);
}

static void count_team(void *context, int index)
{
    bool *right = context;
    right[index] = visits_each_once(TEAM, ITEMS);
}

TEST(tasks_run_jobs_of_their_own_all_at_once)
{
    struct job job;
    job_init(&job, 3);
    pthread_barrier_t everyone;
    pthread_barrier_init(&everyone, NULL, 3 * TEAM);
    assert_true(job_for(&job, 3, run_team, &everyone));
    pthread_barrier_destroy(&everyone);

    bool right[ITEMS] = {0};
    assert_true(job_for(&job, ITEMS, count_team, right));
    for (int i = 0; i < ITEMS; i++)
        assert_true(right[i]);
}

TEST(a_loop_does_without_threads_that_cannot_be_had)
{
    const int before = started;
    for (int allowed = 0; allowed <= 2; allowed += 2) {
        most_started = before + allowed;
        assert_true(visits_each_once(JOB_MAX_THREADS, ITEMS));
        assert_int_equal(started, before + allowed);
    }
    most_started = INT_MAX;
}

struct quitting {
    struct job job;
    atomic_int calls;
};

static void quit(void *context, int index)
{
    (void)index;
    struct quitting *quitting = context;
    quitting->calls++;
    job_cancel(&quitting->job);
}

TEST(no_thread_starts_a_task_once_the_job_is_cancelled)
{
    struct quitting quitting = {0};
    job_init(&quitting.job, TEAM);
    assert_false(job_for(&quitting.job, ITEMS, quit, &quitting));
    assert_int_equal(quitting.job.error.kind, ERROR_CANCELLED);
    assert_in_range(quitting.calls, 1, TEAM);
}

TEST(both_sides_of_a_fork_have_threads)
{
    struct meeting meeting;
    assert_true(meet(&meeting));
    const pid_t child = fork();
    if (child == 0)
        _exit(!meet(&meeting));
    int status = -1;
    assert_true(meet(&meeting));
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static bool fail_from_three(void *context, int index, struct job *job)
{
    ++*(atomic_int *)context;
    return index < 3 || error_usage(&job->error, "part %d", index);
}

TEST(the_first_part_to_fail_gives_the_error)
{
    atomic_int runs = 0;
    struct job job;
    job_init(&job, 4);
    assert_true(job_for_parts(&job, 3, fail_from_three, &runs));
    assert_int_equal(runs, 3);
    assert_false(job_for_parts(&job, 9, fail_from_three, &runs));
    assert_string_equal(job.error.text, "part 3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(each_index_is_visited_once),
        RUN(threads_are_kept_for_the_next_loop),
        RUN(helpers_take_only_the_signals_that_they_cause),
        RUN(tasks_run_jobs_of_their_own_all_at_once),
        RUN(a_loop_does_without_threads_that_cannot_be_had),
        RUN(no_thread_starts_a_task_once_the_job_is_cancelled),
        RUN(both_sides_of_a_fork_have_threads),
        RUN(the_first_part_to_fail_gives_the_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
