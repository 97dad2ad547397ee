#include "term/input.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/maths.h"
#include "base/number.h"
#include "base/utf8.h"

enum { BELL = 7, BACKSPACE = 8, EIGHT_BIT_SS3 = 0x8F, EIGHT_BIT_CSI = 0x9B };

static const double sequence_patience = 2; /* seconds to wait for the rest of one */

/* What nearly every terminal sends, whatever terminfo says that it does. */
static const struct {
    const char *text;
    enum key key;
} sequences[] = {
    {"[A", PRESS_UP},
    {"[B", PRESS_DOWN},
    {"[C", PRESS_RIGHT},
    {"[D", PRESS_LEFT},
    {"OA", PRESS_UP},
    {"OB", PRESS_DOWN},
    {"OC", PRESS_RIGHT},
    {"OD", PRESS_LEFT},
    {"[1;2C", PRESS_SHIFT_RIGHT},
    {"[1;2D", PRESS_SHIFT_LEFT},
    {"[H", PRESS_HOME},
    {"[F", PRESS_END},
    {"OH", PRESS_HOME},
    {"OF", PRESS_END},
    {"[1~", PRESS_HOME},
    {"[4~", PRESS_END},
    {"[5~", PRESS_PAGE_UP},
    {"[6~", PRESS_PAGE_DOWN},
    {"[3~", PRESS_DELETE},
    {"[Z", PRESS_SHIFT_TAB},
    {"OM", PRESS_ENTER},
};

void input_init(struct input *input, uint32_t (*look_up)(const char *sequence))
{
    const char *setting = getenv("ESCDELAY");
    double milliseconds;
    if (!setting || !number_parse(setting, &milliseconds) || milliseconds < 0)
        milliseconds = 50;
    *input = (struct input){.escape_delay = milliseconds / 1000, .look_up = look_up};
}

static struct event key_event(const struct input *input, uint32_t key)
{
    if (key == '\n' || key == BACKSPACE)
        key = key == '\n' ? PRESS_ENTER : PRESS_BACKSPACE;
    return (struct event){.kind = input->pasting ? EVENT_PASTED : EVENT_KEY, .key = key};
}

/* Columns and rows arrive counted from 1. */
static struct event mouse_event(int code, int column, int row, bool released)
{
    enum { BUTTON_BITS = 3, MOVED = 32, WHEEL = 64, OTHER_BUTTONS = 128 };
    struct event event = {
        .column = column - 1, .row = row - 1, .button = (enum button)(code & BUTTON_BITS)};
    if (code < 0 || code >= OTHER_BUTTONS) {
        event.kind = EVENT_NONE;
    } else if (code & WHEEL) {
        event.kind = (code & 2) || released ? EVENT_NONE : EVENT_WHEEL;
        event.turn = code & 1 ? -1 : 1;
    } else if (released || (code & BUTTON_BITS) == BUTTON_BITS) {
        event.kind = EVENT_RELEASE;
    } else {
        event.kind = code & MOVED ? EVENT_DRAG : EVENT_CLICK;
    }
    return event;
}

static struct event sgr_mouse_event(const char *text)
{
    int numbers[3];
    for (int i = 0; i < LENGTH(numbers); i++) {
        char *end;
        const long number = strtol(text + 1, &end, 10);
        if (end == text + 1 || number < 0 || number > INT16_MAX || (i < 2 && *end != ';'))
            return (struct event){0};
        numbers[i] = (int)number;
        text = end;
    }
    return mouse_event(numbers[0], numbers[1], numbers[2], *text == 'm');
}

static uint32_t find_key(const struct input *input)
{
    for (int i = 0; i < LENGTH(sequences); i++)
        if (strcmp(input->text, sequences[i].text) == 0)
            return sequences[i].key;
    char whole[sizeof input->text + 1];
    snprintf(whole, sizeof whole, "\033%s", input->text);
    return input->look_up ? input->look_up(whole) : 0;
}

/* Whether a sequence is of a form that no key has. */
static bool is_answer(const char *text)
{
    return strcmp(text, "[0n") == 0 || (text[0] == '[' && text[1] && strchr("?>", text[1])) ||
           (text[0] && strchr("P_", text[0]) && text[1]);
}

static struct event finish(struct input *input)
{
    const char *text = input->text;
    const unsigned char *bytes = (const unsigned char *)text;
    input->state = INPUT_PLAIN;
    if (strcmp(text, "[200~") == 0 || strcmp(text, "[201~") == 0) {
        input->pasting = text[3] == '0';
        return (struct event){0};
    }
    const uint32_t key = find_key(input);
    struct event event = {.kind = EVENT_REPLY, .reply = text};
    if (input->doubled) {
        event.after_escape = true;
        return is_answer(text) ? event : (struct event){0};
    }
    if (key)
        event = key_event(input, key);
    else if (strncmp(text, "[<", 2) == 0)
        event = sgr_mouse_event(text + 1);
    else if (strncmp(text, "[M", 2) == 0)
        event = mouse_event(bytes[2] - ' ', bytes[3] - ' ', bytes[4] - ' ', false);
    return input->late && event.kind != EVENT_REPLY ? (struct event){0} : event;
}

static void keep(struct input *input, char byte)
{
    if (input->length + 1 < (int)sizeof input->text)
        input->text[input->length++] = byte;
    input->text[input->length] = '\0';
}

static struct event take_plain(struct input *input, unsigned char byte)
{
    input->state = INPUT_PLAIN;
    input->length = 0;
    input->late = input->doubled = false;
    if (byte == PRESS_ESCAPE) {
        input->state = INPUT_ESCAPE;
    } else if (byte == EIGHT_BIT_CSI || byte == EIGHT_BIT_SS3) {
        input->state = INPUT_CSI;
        keep(input, (char)(byte - '@'));
    } else if (byte >= 0xC2) {
        input->state = INPUT_UTF8;
        input->awaited = utf8_bytes_after(byte);
        keep(input, (char)byte);
    } else if (byte < 0x80) {
        return key_event(input, byte);
    }
    return (struct event){0};
}

static struct event take_utf8(struct input *input, unsigned char byte)
{
    if ((byte & 0xC0) != 0x80)
        return take_plain(input, byte);
    keep(input, (char)byte);
    if (--input->awaited > 0)
        return (struct event){0};
    const char *text = input->text;
    const uint32_t code = utf8_next(&text);
    input->state = INPUT_PLAIN;
    return code == EIGHT_BIT_CSI || code == EIGHT_BIT_SS3 ? take_plain(input, (unsigned char)code)
                                                          : key_event(input, code);
}

static struct event take_after_escape(struct input *input, char byte)
{
    if (byte == PRESS_ESCAPE) {
        const bool is_third = input->doubled;
        input->doubled = true;
        return is_third ? key_event(input, PRESS_ESCAPE) : (struct event){0};
    }
    keep(input, byte);
    if (byte == '[' || byte == 'O')
        input->state = INPUT_CSI;
    else if (byte && strchr("P]_^", byte))
        input->state = INPUT_STRING;
    else
        return finish(input);
    return (struct event){0};
}

static struct event take_csi(struct input *input, unsigned char byte)
{
    if (byte < ' ')
        return take_plain(input, byte);
    keep(input, (char)byte);
    /* The old mouse report and the Linux console's function keys go on past their final byte. */
    if (strcmp(input->text, "[M") == 0 || strcmp(input->text, "[[") == 0) {
        input->state = INPUT_COUNTED;
        input->awaited = byte == 'M' ? 3 : 1;
    } else if (byte >= '@' || (byte == '$' && isdigit((unsigned char)input->text[1]))) {
        return finish(input); /* rxvt ends some of its shifted keys in a dollar sign */
    }
    return (struct event){0};
}

/* The ESC that ends a string starts a sequence of its own, "ESC \", which means nothing. */
static struct event take_string(struct input *input, char byte)
{
    if (byte != PRESS_ESCAPE && byte != BELL) {
        keep(input, byte);
        return (struct event){0};
    }
    const struct event event = finish(input);
    if (byte == PRESS_ESCAPE) {
        take_plain(input, PRESS_ESCAPE);
        input->late = true;
    }
    return event;
}

struct event input_take(struct input *input, char byte, double now)
{
    /* An ESC whose time has run out was the key, unless a sequence goes on from it after all. */
    const bool lapsed = input->state == INPUT_ESCAPE &&
                        (input->late || now > input->heard_at + input->escape_delay);
    /* Likewise Alt+P and its kin, which look like the start of a string. */
    if (input->state == INPUT_STRING && input->length == 1 &&
        now > input->heard_at + input->escape_delay && !(byte && strchr("01>G", byte)))
        input->state = INPUT_PLAIN;
    input->heard_at = now;
    if (lapsed && !(byte && strchr(input->late ? "[O\\" : "[OP_", byte))) {
        const bool unreported = !input->late && !input->pasting;
        struct event event = take_plain(input, (unsigned char)byte);
        event.after_escape = unreported;
        return event;
    }

    switch (input->state) {
    case INPUT_PLAIN:
        return take_plain(input, (unsigned char)byte);
    case INPUT_UTF8:
        return take_utf8(input, (unsigned char)byte);
    case INPUT_ESCAPE:
        return take_after_escape(input, byte);
    case INPUT_CSI:
        return take_csi(input, (unsigned char)byte);
    case INPUT_STRING:
        return take_string(input, byte);
    default:
        keep(input, byte);
        return --input->awaited > 0 ? (struct event){0} : finish(input);
    }
}

double input_deadline(const struct input *input)
{
    if (input->state == INPUT_PLAIN && !input->pasting)
        return INFINITY;
    return input->heard_at +
           (input->state == INPUT_ESCAPE && !input->late ? input->escape_delay : sequence_patience);
}

struct event input_expire(struct input *input)
{
    input->pasting = false;
    if (input->state == INPUT_ESCAPE && !input->late) {
        input->late = !input->doubled;
        input->doubled = false;
        return key_event(input, PRESS_ESCAPE);
    }
    input->state = INPUT_PLAIN;
    return (struct event){0};
}

bool event_is_text(const struct event *event)
{
    return (event->kind == EVENT_KEY || event->kind == EVENT_PASTED) && event->key < PRESS_UP &&
           !utf8_is_control(event->key);
}
