/* Ctrl-C and Ctrl-Z are read as keys, and become signals only once the terminal is tidy. Sent at
 * once, they would also reach a script that runs us, and the shell would take the terminal back
 * while our modes were still set and answers were still on their way. */
#include "term/tty.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/array.h"
#include "base/maths.h"

/* The alternate screen, no cursor, no wrapping, mouse drags in SGR form, and marked pastes. */
static const char enter_codes[] = "\033[?1049h\033[?25l\033[?7l\033[?1002h\033[?1006h\033[?2004h";
static const char leave_codes[] = "\033[?2026l\033[?2004l\033[?1006l\033[?1002l\033[?7h"
                                  "\033[m\033[H\033[2J\033[?1049l\033[?25h";

static void on_news(int number);
static void on_end(int number);
static void on_crash(int number);

/* With the last two ignored, tidying up from the background cannot stop the program. */
static const struct {
    int number;
    void (*handler)(int number);
} handled[] = {
    {SIGWINCH, on_news}, {SIGTSTP, on_news}, {SIGCONT, on_news}, {SIGINT, on_end},
    {SIGTERM, on_end},   {SIGHUP, on_end},   {SIGQUIT, on_end},  {SIGSEGV, on_crash},
    {SIGABRT, on_crash}, {SIGBUS, on_crash}, {SIGFPE, on_crash}, {SIGILL, on_crash},
    {SIGTTOU, SIG_IGN},  {SIGTTIN, SIG_IGN},
};

static struct {
    enum tty_use use;
    int input;
    int wake[2];
    struct termios found, raw;
    struct sigaction actions[LENGTH(handled)];
    atomic_uint news;
    atomic_bool held;     /* our modes are set */
    atomic_bool stopping; /* a stop was asked for, and no SIGCONT has come since */
    atomic_int ending;    /* the signal that asked for the end */
    bool typed;           /* the stop or the end came from a key, and so is for the whole job */
    char spare_stack[TTY_SPARE_STACK];
} tty;

bool tty_is_ours(void)
{
    const pid_t foreground = tcgetpgrp(tty.input);
    return foreground < 0 || foreground == getpgrp();
}

/* This and all that it calls are safe in a signal handler. A shell that has the terminal already,
 * and has set modes of its own, keeps them. */
static void leave(void)
{
    struct termios now;
    if (!atomic_exchange(&tty.held, false))
        return;
    if (tty.use == TTY_TO_DRAW)
        tty_write(leave_codes, sizeof leave_codes - 1);
    if (!tty_is_ours() && (tcgetattr(tty.input, &now) != 0 || now.c_lflag != tty.raw.c_lflag))
        return;
    if (tty_is_ours() && tty.use == TTY_TO_DRAW)
        tcflush(tty.input, TCIFLUSH);
    tcsetattr(tty.input, TCSANOW, &tty.found);
}

/* tcdrain() in the background stops the job, until `fg` or a signal to end it. It fails if no
 * shell is left that could do either. */
static bool await_foreground(void)
{
    bool hopeful = true;
    signal(SIGTTOU, SIG_DFL);
    while (hopeful && !tty.ending && !tty_is_ours())
        hopeful = tcdrain(tty.input) == 0 || errno == EINTR;
    signal(SIGTTOU, SIG_IGN);
    if (!hopeful)
        tty.news |= TTY_GONE;
    return hopeful && !tty.ending;
}

static void enter(void)
{
    if (!await_foreground())
        return;
    if (!tty.held)
        tcgetattr(tty.input, &tty.found);
    tty.raw = tty.found;
    tty.raw.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR | IXON | ISTRIP);
    tty.raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    tty.raw.c_lflag |= NOFLSH; /* or a signal's key would cut a sequence in half */
    tty.raw.c_cc[VINTR] = tty.raw.c_cc[VSUSP] = _POSIX_VDISABLE;
    tty.raw.c_cc[VMIN] = 1;
    tty.raw.c_cc[VTIME] = 0;
    tty.held = true;
    tcsetattr(tty.input, TCSANOW, &tty.raw);
    if (tty.use == TTY_TO_DRAW)
        tty_write(enter_codes, sizeof enter_codes - 1);
}

void tty_wake(void)
{
    const int saved = errno;
    if (write(tty.wake[1], "", 1) < 0)
        errno = saved; /* a full pipe wakes the reader just as well */
}

static void on_news(int number)
{
    if (number != SIGWINCH)
        tty.stopping = number == SIGTSTP;
    tty.news |= number == SIGWINCH ? TTY_RESIZED : number == SIGTSTP ? TTY_STOP : TTY_CONTINUED;
    tty_wake();
}

static void on_crash(int number)
{
    leave();
    signal(number, SIG_DFL);
    raise(number);
}

/* The first asks for an orderly end. A second Ctrl-C does not wait for it. */
static void on_end(int number)
{
    if (tty.ending == SIGINT && number == SIGINT)
        on_crash(number);
    tty.ending = number;
    tty_wake();
}

void tty_guard_thread(char room[TTY_SPARE_STACK])
{
    stack_t stack;
    if (sigaltstack(NULL, &stack) != 0 || !(stack.ss_flags & SS_DISABLE))
        return;
    stack = (stack_t){.ss_size = TTY_SPARE_STACK};
    stack.ss_sp = room;
    sigaltstack(&stack, NULL);
}

static void close_descriptors(void)
{
    if (tty.input != STDIN_FILENO)
        close(tty.input);
    close(tty.wake[0]);
    close(tty.wake[1]);
}

bool tty_open(enum tty_use use, struct error *error)
{
    tty.use = use;
    tty.wake[0] = tty.wake[1] = -1;
    tty.input = isatty(STDIN_FILENO) ? STDIN_FILENO : open("/dev/tty", O_RDWR | O_CLOEXEC);
    if (tty.input < 0 || tcgetattr(tty.input, &tty.found) != 0 || pipe(tty.wake) != 0) {
        error_set(error, ERROR_SYSTEM,
                  "cannot read keys from the terminal: %s; --print draws without it",
                  strerror(errno));
        close_descriptors();
        return false;
    }
    fcntl(tty.wake[0], F_SETFL, O_NONBLOCK);
    fcntl(tty.wake[1], F_SETFL, O_NONBLOCK);
    tty_guard_thread(tty.spare_stack);
    tty.news = 0;
    for (int i = 0; i < LENGTH(handled); i++) {
        const struct sigaction ours = {.sa_handler = handled[i].handler, .sa_flags = SA_ONSTACK};
        sigaction(handled[i].number, NULL, &tty.actions[i]);
        if (tty.actions[i].sa_handler != SIG_IGN)
            sigaction(handled[i].number, &ours, NULL);
    }
    enter();
    tty.news &= ~(unsigned)TTY_CONTINUED; /* of the wait for `fg`, if there was one */
    return true;
}

static void pass_on(int number)
{
    kill(tty.typed ? 0 : getpid(), number);
    tty.typed = false;
}

/* `fg` may come at any moment. So the stop is raised while it is blocked: a SIGCONT after that
 * cancels it, and one before has been noted. */
static void stop(void)
{
    struct sigaction ours;
    sigset_t stops;
    sigemptyset(&stops);
    sigaddset(&stops, SIGTSTP);
    pthread_sigmask(SIG_BLOCK, &stops, NULL);
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    pass_on(SIGTSTP);
    if (!atomic_exchange(&tty.stopping, false))
        signal(SIGTSTP, SIG_IGN);
    pthread_sigmask(SIG_UNBLOCK, &stops, NULL);
    sigaction(SIGTSTP, &ours, NULL);
}

void tty_suspend(void)
{
    leave();
    if (tty.stopping && !tty.ending)
        stop();
    tty.news |= TTY_CONTINUED; /* even where the stop was refused, as it is without a shell */
}

void tty_close(void)
{
    if (tty.use == TTY_TO_ASK)
        tty_suspend();
    leave();
    for (int i = 0; i < LENGTH(handled); i++)
        sigaction(handled[i].number, &tty.actions[i], NULL);
    close_descriptors();
}

bool tty_was_interrupted(void)
{
    return tty.ending == SIGINT;
}

void tty_obey(void)
{
    if (!tty.ending)
        return;
    signal(tty.ending, SIG_DFL);
    pass_on(tty.ending);
}

unsigned tty_wait(double seconds)
{
    struct pollfd watched[] = {{.fd = tty.input, .events = POLLIN},
                               {.fd = tty.wake[0], .events = POLLIN}};
    const int milliseconds = isinf(seconds) ? -1 : (int)ceil(1000 * clampd(seconds, 0, 60));
    poll(watched, LENGTH(watched), tty.news ? 0 : milliseconds);
    char wakes[64];
    while (read(tty.wake[0], wakes, sizeof wakes) > 0)
        continue;

    unsigned news = atomic_fetch_and(&tty.news, TTY_GONE);
    if ((news & TTY_CONTINUED) && !(news & TTY_STOP))
        enter();
    if (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL))
        news |= TTY_GONE;
    else if ((watched[0].revents & POLLIN) && !(news & TTY_CONTINUED))
        news |= TTY_INPUT;
    return news | (tty.news & TTY_GONE) | (tty.ending ? TTY_END : 0);
}

/* Whether a byte is the key for a signal that the program heeds. */
static bool is_key_for(char byte, int key, int number)
{
    struct sigaction action;
    return (cc_t)byte == tty.found.c_cc[key] && (cc_t)byte != _POSIX_VDISABLE &&
           (tty.found.c_lflag & ISIG) && sigaction(number, NULL, &action) == 0 &&
           action.sa_handler != SIG_IGN;
}

static size_t take_signal_keys(char *bytes, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_key_for(bytes[i], VINTR, SIGINT)) {
            tty.typed = true;
            on_end(SIGINT);
            tty.raw.c_cc[VINTR] = tty.found.c_cc[VINTR]; /* in case the end is slow to come */
            tcsetattr(tty.input, TCSANOW, &tty.raw);
        } else if (is_key_for(bytes[i], VSUSP, SIGTSTP)) {
            tty.typed = true;
            on_news(SIGTSTP);
        } else {
            bytes[kept++] = bytes[i];
        }
    }
    return kept;
}

size_t tty_read(char *bytes, size_t room)
{
    const ssize_t count = read(tty.input, bytes, room);
    if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN))
        tty.news |= tty_is_ours() ? TTY_GONE : TTY_CONTINUED;
    return count > 0 ? take_signal_keys(bytes, (size_t)count) : 0;
}

void tty_write(const char *bytes, size_t length)
{
    while (length > 0) {
        const ssize_t count = write(STDOUT_FILENO, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR || tty.ending) {
            tty.news |= TTY_GONE;
            return;
        }
    }
}

bool tty_is_free(void)
{
    return isatty(STDOUT_FILENO) && isatty(STDIN_FILENO) && tcgetpgrp(STDIN_FILENO) == getpgrp();
}

bool tty_has_input(void)
{
    int waiting = 0;
    return ioctl(tty.input, FIONREAD, &waiting) == 0 && waiting > 0;
}
