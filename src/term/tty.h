/* The terminal as a device: its modes, its signals, and bytes in and out.
 *
 * There is one, because signal handlers must find it. However the program ends or stops, the
 * terminal is first put back as it was. */
#ifndef TERM_TTY_H
#define TERM_TTY_H

#include <stddef.h>

#include "base/error.h"

enum tty_news {
    TTY_INPUT = 1,
    TTY_RESIZED = 2,
    TTY_STOP = 4,      /* Ctrl-Z: call tty_suspend() */
    TTY_CONTINUED = 8, /* the screen must be drawn afresh */
    TTY_END = 16,      /* a signal asks for the end: call tty_close() */
    TTY_GONE = 32,     /* the link has dropped: likewise */
};

/* Takes the terminal of standard output, in raw mode, on its alternate screen. */
bool tty_open(struct error *error);

/* If a signal asked for the end, the program dies of it here. */
void tty_close(void);

void tty_suspend(void);

/* Waits for news, a wake-up, or some seconds, which may be infinite. Returns enum tty_news. */
unsigned tty_wait(double seconds);

/* Ends a wait, from any thread. */
void tty_wake(void);

/* Call after TTY_INPUT. Returns how many bytes there were. */
size_t tty_read(char *bytes, size_t room);

void tty_write(const char *bytes, size_t length);

/* Whether standard output is a terminal that this process may read, with nothing typed ahead. */
bool tty_is_free(void);

#endif
