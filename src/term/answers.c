#include "term/answers.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/maths.h"
#include "base/utf8.h"

#define ASK_POSITION "\033[6n"
#define ASK_LAST "\033[c"

/* Sets a 24-bit background and reads it back (DECRQSS), then asks for "RGB" (XTGETTCAP). */
#define ASK_COLOR "\033[48;2;11;22;33m\033P$qm\033\\\033[m\033P+q524742\033\\"
#define ASK_KITTY "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\"
#define ASK_CELL_AND_WINDOW "\033[16t\033[14t"
#define ASK_SIXEL_LIMITS "\033[?1;1;0S\033[?2;1;0S"

enum { MAX_NUMBERS = 32, SIXEL_ATTRIBUTE = 4 };

/* A reply of the form CSI prefix numbers final. */
struct report_sequence {
    char prefix, final;
    int numbers[MAX_NUMBERS];
};

void answers_ask_identity(struct answers *answers, struct buffer *out)
{
    buffer_add_text(out, "\033[>c\033[>0q" ASK_POSITION ASK_LAST);
    answers->positions_asked = POSITION_START + 1;
    answers->positions_heard = 0;
}

void answers_ask_details(struct answers *answers, unsigned topics, struct buffer *out)
{
    const bool tells_position = answers->positions_heard > 0;
    if (topics & TOPIC_OUTSIDE) /* before the cursor moves; it is answered last all the same */
        buffer_add_text(out, "\033Ptmux;\033" ASK_POSITION "\033\\");
    if ((topics & TOPIC_WIDTH) && tells_position)
        buffer_add_char(out, 0x2580);
    buffer_add_text(out, ASK_POSITION);
    if (topics & TOPIC_COLOR)
        buffer_add_text(out, ASK_COLOR);
    if (topics & TOPIC_KITTY)
        buffer_add_text(out, ASK_KITTY);
    buffer_printf(out, ASK_POSITION "\033[%dG",
                  (tells_position ? answers->positions[POSITION_START].column : 0) + 1);
    answers->positions_asked =
        (topics & TOPIC_OUTSIDE ? POSITION_OUTSIDE : POSITION_AFTER_STRINGS) + 1;

    /* Others may take the questions about sixel for an order to scroll. */
    if (topics & TOPIC_SIZES)
        buffer_add_text(out, answers->sixel ? ASK_CELL_AND_WINDOW ASK_SIXEL_LIMITS
                                            : ASK_CELL_AND_WINDOW);
    buffer_add_text(out, ASK_LAST);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static struct report_sequence parse(const char *text)
{
    struct report_sequence report = {0};
    if (*text == '?' || *text == '>')
        report.prefix = *text++;
    for (int i = 0; i < MAX_NUMBERS && !report.final; i++) {
        char *end;
        report.numbers[i] = (int)clampd((double)strtol(text, &end, 10), 0, INT16_MAX);
        text = end + (*end == ';');
        if (*end != ';')
            report.final = *end;
    }
    return report;
}

static int columns_gone(const struct answers *answers, enum moment moment)
{
    return maxi(answers->positions[moment].column - answers->positions[POSITION_START].column, 0);
}

static void hear_position(struct answers *answers, const int *numbers)
{
    if (answers->positions_heard == answers->positions_asked)
        return; /* F3 with Shift looks the same */
    const int moment = answers->positions_heard++;
    answers->positions[moment] = (struct position){numbers[1] - 1, numbers[0] - 1};
    if (moment == POSITION_AFTER_BLOCK)
        answers->block_width = columns_gone(answers, POSITION_AFTER_BLOCK);
}

static bool hear_report(struct answers *answers, const char *text)
{
    const struct report_sequence report = parse(text);
    const int *numbers = report.numbers;
    if (report.final == 'c' && report.prefix == '?') {
        for (int i = 1; i < MAX_NUMBERS; i++)
            answers->sixel = answers->sixel || numbers[i] == SIXEL_ATTRIBUTE;
        return true;
    }
    if (report.final == 'c' && report.prefix == '>')
        snprintf(answers->attributes, sizeof answers->attributes, "%.*s", (int)strlen(text) - 2,
                 text + 1);
    else if (report.final == 'R' && !report.prefix)
        hear_position(answers, numbers);
    else if (report.final == 't' && (numbers[0] == 4 || numbers[0] == 6))
        *(numbers[0] == 6 ? &answers->cell : &answers->window) =
            (struct extent){numbers[2], numbers[1]};
    else if (report.final == 'S' && numbers[0] == 1 && numbers[1] == 0)
        answers->registers = numbers[2];
    else if (report.final == 'S' && numbers[0] == 2 && numbers[1] == 0)
        answers->largest_sixel = (struct extent){numbers[2], numbers[3]};
    return false;
}

bool answers_hear(struct answers *answers, const char *reply)
{
    const bool read_back = (starts_with(reply, "P1$r") || starts_with(reply, "P0$r")) &&
                           (strstr(reply, "11:22:33") || strstr(reply, "11;22;33"));
    if (read_back || starts_with(reply, "P1+r524742")) {
        answers->true_color = true;
    } else if (strcmp(reply, "_Gi=31;OK") == 0) {
        answers->kitty = true;
    } else if (starts_with(reply, "P>|")) {
        snprintf(answers->version, sizeof answers->version, "%s", reply + strlen("P>|"));
        utf8_make_printable(answers->version);
    }
    return reply[0] == '[' && hear_report(answers, reply + 1);
}

int answers_printed(const struct answers *answers)
{
    return answers->positions_heard > POSITION_AFTER_STRINGS
               ? columns_gone(answers, POSITION_AFTER_STRINGS)
               : 0;
}
