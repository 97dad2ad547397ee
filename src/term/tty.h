/* The terminal as a device: its modes, its signals, and bytes in and out.
 *
 * There is one, because signal handlers must find it. However the program ends or stops, the
 * terminal is first put back as it was. Only the thread that opens it should take signals. */
#ifndef TERM_TTY_H
#define TERM_TTY_H

#include <stddef.h>

#include "base/error.h"

enum tty_news {
    TTY_INPUT = 1,
    TTY_RESIZED = 2,
    TTY_STOP = 4,      /* Ctrl-Z: call tty_suspend() */
    TTY_CONTINUED = 8, /* the screen must be drawn afresh */
    TTY_END = 16,      /* Ctrl-C or a signal asks for the end: call tty_close() */
    TTY_GONE = 32,     /* the link has dropped: likewise */
};

enum tty_use {
    TTY_TO_ASK,  /* only its input is taken; the screen stays as it is */
    TTY_TO_DRAW, /* on its alternate screen, with the mouse */
};

/* Takes the terminal of standard output. A job in the background first waits to be brought out. */
bool tty_open(enum tty_use use, struct error *error);
void tty_close(void);

/* Whether the end was asked for by Ctrl-C or SIGINT. */
bool tty_was_interrupted(void);

/* Call after tty_close(). If a key or a signal asked for the end, the program dies of it here. */
void tty_obey(void);

void tty_suspend(void);

/* Lets the calling thread put the terminal back even when its stack has overflowed. The room must
 * last as long as the thread. */
enum { TTY_SPARE_STACK = 1 << 16 };
void tty_guard_thread(char room[TTY_SPARE_STACK]);

/* Waits for news, a wake-up, or some seconds, which may be infinite. Returns enum tty_news. */
unsigned tty_wait(double seconds);

/* Ends a wait, from any thread. */
void tty_wake(void);

/* Call after TTY_INPUT. Returns how many bytes there were. */
size_t tty_read(char *bytes, size_t room);

void tty_write(const char *bytes, size_t length);

/* False once a shell has taken it back. */
bool tty_is_ours(void);

/* Whether standard output is a terminal that this process may read. */
bool tty_is_free(void);

/* Once it is open, this sees even a line that has not been entered. */
bool tty_has_input(void);

#endif
