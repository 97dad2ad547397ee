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

static const struct {
    int number;
    void (*handler)(int number);
} handled[] = {
    {SIGWINCH, on_news}, {SIGTSTP, on_news}, {SIGCONT, on_news}, {SIGINT, on_end},
    {SIGTERM, on_end},   {SIGHUP, on_end},   {SIGQUIT, on_end},  {SIGSEGV, on_crash},
    {SIGABRT, on_crash}, {SIGBUS, on_crash}, {SIGFPE, on_crash}, {SIGILL, on_crash},
};

static struct {
    int input;
    int wake[2];
    struct termios found;
    struct sigaction actions[LENGTH(handled)];
    atomic_uint news;
    volatile sig_atomic_t ending; /* the signal that asked for the end */
} tty;

/* This and all that it calls are safe in a signal handler. */
static void leave(void)
{
    tty_write(leave_codes, sizeof leave_codes - 1);
    tcflush(tty.input, TCIFLUSH);
    tcsetattr(tty.input, TCSANOW, &tty.found);
}

static void enter(void)
{
    struct termios raw = tty.found;
    raw.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR | IXON | ISTRIP);
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    raw.c_lflag |= NOFLSH; /* or Ctrl-C would cut a sequence in half, going either way */
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(tty.input, TCSANOW, &raw);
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
    tty.news |= TTY_END;
    tty_wake();
}

static void close_descriptors(void)
{
    if (tty.input != STDIN_FILENO)
        close(tty.input);
    close(tty.wake[0]);
    close(tty.wake[1]);
}

bool tty_open(struct error *error)
{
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
    tty.news = 0;
    for (int i = 0; i < LENGTH(handled); i++) {
        sigaction(handled[i].number, NULL, &tty.actions[i]);
        if (tty.actions[i].sa_handler != SIG_IGN)
            sigaction(handled[i].number, &(struct sigaction){.sa_handler = handled[i].handler},
                      NULL);
    }
    enter();
    return true;
}

void tty_close(void)
{
    leave();
    for (int i = 0; i < LENGTH(handled); i++)
        sigaction(handled[i].number, &tty.actions[i], NULL);
    close_descriptors();
    if (tty.ending) {
        signal(tty.ending, SIG_DFL);
        raise(tty.ending);
    }
}

void tty_suspend(void)
{
    struct sigaction ours;
    leave();
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    raise(SIGTSTP);
    sigaction(SIGTSTP, &ours, NULL);
    tty.news |= TTY_CONTINUED; /* even where the stop was refused, as it is without a shell */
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
    if (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL))
        news |= TTY_GONE;
    else if (watched[0].revents & POLLIN)
        news |= TTY_INPUT;
    if (tty.ending)
        news |= TTY_END;
    if (news & TTY_CONTINUED)
        enter();
    return news;
}

size_t tty_read(char *bytes, size_t room)
{
    const ssize_t count = read(tty.input, bytes, room);
    if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN))
        tty.news |= TTY_GONE;
    return count > 0 ? (size_t)count : 0;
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
    int waiting = 0;
    return isatty(STDOUT_FILENO) && isatty(STDIN_FILENO) && tcgetpgrp(STDIN_FILENO) == getpgrp() &&
           ioctl(STDIN_FILENO, FIONREAD, &waiting) == 0 && waiting == 0;
}
