#include "support/support.h"

#include "term/input.h"

static struct input input;

/* Each event as a word: a key's character or number, or a letter for its kind. */
static const char *events_of(const char *bytes)
{
    static struct buffer words;
    buffer_clear(&words);
    for (; *bytes; bytes++) {
        const struct event event =
            *bytes == '|' ? input_expire(&input) : input_take(&input, *bytes, 0);
        if (event.after_escape)
            buffer_add_text(&words, "1b ");
        if (event.kind == EVENT_KEY)
            buffer_printf(&words, event.key > ' ' && event.key < 127 ? "%c " : "%x ", event.key);
        else if (event.kind == EVENT_REPLY)
            buffer_printf(&words, "(%s) ", event.reply);
        else if (event.kind != EVENT_NONE)
            buffer_printf(&words, "%c%d,%d ", "  PCDRW"[event.kind], event.column, event.row);
    }
    return buffer_text(&words);
}

TEST(keys_and_the_mouse_are_decoded)
{
    input_init(&input, NULL);
    assert_string_equal(events_of("q\xC3\xA9\033[A\033OB\033[1;2C"), "q e9 110000 110001 110004 ");
    assert_string_equal(events_of("\033[<0;300;5M\033[<32;2;2M\033[<0;2;2m\033[<65;1;1M\033[M !\""),
                        "C299,4 D1,1 R1,1 W0,0 C0,1 ");
}

TEST(no_part_of_a_reply_or_an_unknown_sequence_is_a_key)
{
    input_init(&input, NULL);
    assert_string_equal(events_of("\033[?62;22c\033P1$rq\033\\\033]11;q\a\033[[A\033[99;9q\033qx"),
                        "([?62;22c) (P1$rq) (\\) (]11;q) ([[A) ([99;9q) (q) x ");
}

TEST(a_lone_escape_is_the_key_and_a_late_tail_is_dropped)
{
    input_init(&input, NULL);
    assert_string_equal(events_of("\033|[Ax\033|P"), "1b x 1b P ");
}

TEST(two_escapes_are_alt_before_a_key_and_the_key_before_anything_else)
{
    input_init(&input, NULL);
    assert_string_equal(events_of("\033\033[D\033\033OC\033\033[c\033\033qx"), "x ");
    assert_string_equal(events_of("\033\033[0n\033\033||x"), "1b ([0n) 1b 1b x ");
}

TEST(a_key_that_comes_well_after_escape_is_not_alt)
{
    input_init(&input, NULL);
    input_take(&input, '\033', 0);
    const struct event event = input_take(&input, 'q', 0.2);
    assert_true(event.after_escape && event.kind == EVENT_KEY && event.key == 'q');
}

TEST(alt_p_does_not_swallow_the_keys_after_it)
{
    input_init(&input, NULL);
    events_of("\033P");
    assert_int_equal(input_take(&input, 'q', 0.2).key, 'q');
}

TEST(rare_forms_are_taken_whole)
{
    input_init(&input, NULL);
    assert_string_equal(events_of("\x9B"
                                  "1;5D\xC2\x9B"
                                  "1;5D\033[3$x\033[<128;1;1M"),
                        "([1;5D) ([1;5D) ([3$) x ");
}

TEST(the_wait_after_escape_is_50_ms_or_escdelay)
{
    input_init(&input, NULL);
    assert_true(isinf(input_deadline(&input)));
    events_of("\033");
    assert_near(input_deadline(&input), 0.05, 1e-9);
    events_of("[");
    assert_true(input_deadline(&input) >= 1);
    setenv("ESCDELAY", "700", 1);
    input_init(&input, NULL);
    events_of("\033");
    assert_near(input_deadline(&input), 0.7, 1e-9);
}

TEST(pasted_text_is_not_commands)
{
    input_init(&input, NULL);
    assert_string_equal(events_of("\033[200~q\033[201~q"), "P0,0 q ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(keys_and_the_mouse_are_decoded),
        RUN(no_part_of_a_reply_or_an_unknown_sequence_is_a_key),
        RUN(a_lone_escape_is_the_key_and_a_late_tail_is_dropped),
        RUN(two_escapes_are_alt_before_a_key_and_the_key_before_anything_else),
        RUN(a_key_that_comes_well_after_escape_is_not_alt),
        RUN(alt_p_does_not_swallow_the_keys_after_it),
        RUN(rare_forms_are_taken_whole),
        RUN(the_wait_after_escape_is_50_ms_or_escdelay),
        RUN(pasted_text_is_not_commands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
