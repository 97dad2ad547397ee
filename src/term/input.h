/* From the terminal's bytes to events: keys, the mouse, and its replies to questions.
 *
 * A sequence is taken whole or dropped whole, however it was split on the way, so no part of one
 * is ever read as keys. */
#ifndef TERM_INPUT_H
#define TERM_INPUT_H

#include <stdbool.h>
#include <stdint.h>

/* A key is a Unicode character, or one of these. */
enum key {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\r',
    PRESS_ESCAPE = 27,
    PRESS_BACKSPACE = 127,
    PRESS_UP = 0x110000,
    PRESS_DOWN,
    PRESS_RIGHT,
    PRESS_LEFT,
    PRESS_SHIFT_RIGHT,
    PRESS_SHIFT_LEFT,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_DELETE,
    PRESS_SHIFT_TAB,
    PRESS_BUTTON_NONE, /* no key sends these: they stand for a click that does nothing, */
    PRESS_BUTTON,      /* and from here on for the buttons that a dialog numbers for itself */
};

#define PRESS_CONTROL(letter) ((letter) - '@')

enum event_kind {
    EVENT_NONE,
    EVENT_KEY,
    EVENT_PASTED, /* a character that was pasted, and so is never a command */
    EVENT_CLICK,  /* a button went down */
    EVENT_DRAG,
    EVENT_RELEASE,
    EVENT_WHEEL,
    EVENT_REPLY, /* any other sequence */
};

enum button { BUTTON_LEFT, BUTTON_MIDDLE, BUTTON_RIGHT };

struct event {
    enum event_kind kind;
    uint32_t key;
    int column, row;
    enum button button;
    int turn;          /* of the wheel: 1 is away from the user, -1 toward */
    const char *reply; /* without its ESC; it lasts until the next byte */
    bool after_escape; /* the Esc key came first, as only this event has shown */
};

struct input {
    enum { INPUT_PLAIN, INPUT_UTF8, INPUT_ESCAPE, INPUT_CSI, INPUT_COUNTED, INPUT_STRING } state;
    char text[128]; /* the start of the sequence so far */
    int length;
    int awaited; /* bytes still to come, where that is known */
    bool pasting;
    bool late;       /* the sequence's ESC has already been taken as the key */
    bool doubled;    /* another ESC came before it: the Esc key, or Alt as PuTTY sends it */
    double heard_at; /* the last byte */
    double escape_delay;

    /* The key that terminfo gives a sequence, or 0. May be NULL. */
    uint32_t (*look_up)(const char *sequence);
};

/* Honours ESCDELAY. */
void input_init(struct input *input, uint32_t (*look_up)(const char *sequence));

struct event input_take(struct input *input, char byte, double now);

/* When to call input_expire() if no more bytes come; infinity if there is no need. */
double input_deadline(const struct input *input);
struct event input_expire(struct input *input);

static inline bool event_is_key(const struct event *event, uint32_t key)
{
    return event->kind == EVENT_KEY && event->key == key;
}

/* Whether an event stands for a character of text. */
bool event_is_text(const struct event *event);

#endif
