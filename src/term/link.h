/* The conversation with the terminal: what it is asked, what it answers and what the user does. */
#ifndef TERM_LINK_H
#define TERM_LINK_H

#include "term/capabilities.h"
#include "term/input.h"
#include "term/pacer.h"
#include "term/tty.h"

struct link {
    struct capabilities capabilities;
    struct wishes wishes;
    struct input input;
    struct pacer pacer;
    enum tty_use use;

    enum { LINK_ANSWERED, LINK_ASKING_IDENTITY, LINK_ASKING_DETAILS } round;
    double asked_at;
    bool outdated; /* the window has changed since the questions were asked */
    bool leaving;  /* so no more are to be asked */
};

typedef void event_handler(void *context, const struct event *event);

/* Takes the terminal and asks the opening questions. The capabilities and wishes must be set. */
bool link_open(struct link *link, enum tty_use use, uint32_t (*look_up_key)(const char *sequence),
               struct error *error);

/* Each first waits for the answers that are owed, which would otherwise reach the shell. */
void link_close(struct link *link);
void link_suspend(struct link *link);

/* When the capabilities will be as well known as is worth waiting for; 0 once they are. */
double link_settled_at(const struct link *link);

/* Whether what the terminal said of its size in pixels still holds. */
bool link_is_measured(const struct link *link);

/* Waits until something happens or the time comes, and hands over the user's events. The handler
 * may be NULL. Returns enum tty_news, in which new answers count as TTY_RESIZED. */
unsigned link_listen(struct link *link, double until, event_handler *handle, void *context);

/* Empties a buffer and starts a frame in it; then sends it as one write, if anything was added. */
void link_begin_frame(struct buffer *frame);
void link_send_frame(struct link *link, struct buffer *frame);

/* Offers a text to the clipboard of the machine that the terminal runs on, by OSC 52. Nothing says
 * whether it was taken. */
void link_copy(struct link *link, const char *text);

/* For --print: asks the terminal, if it is free, and leaves no trace. The link must be all
 * zeros but for its capabilities and wishes. */
void link_survey(struct link *link);

#endif
