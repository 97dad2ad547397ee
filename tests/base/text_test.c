#include "support/support.h"

#include <pthread.h>

#include "base/number.h"
#include "base/random.h"
#include "base/utf8.h"

static void assert_decodes(const char *bytes, size_t length, const char *expected)
{
    struct buffer text = {0};
    struct error error;
    buffer_add(&text, bytes, length);
    assert_ok(text_decode(&text, &error), &error);
    assert_string_equal(buffer_text(&text), expected);
    buffer_deinit(&text);
}

#define DECODES(bytes, expected) assert_decodes(bytes, sizeof(bytes) - 1, expected)

TEST(every_encoding_becomes_utf8)
{
    DECODES("\xEF\xBB\xBFx\xC3\xA9", "x\xC3\xA9");
    DECODES("x\xE9", "x\xC3\xA9");
    DECODES("\xFF\xFEx\0\xE9\0", "x\xC3\xA9");
    DECODES("\xFE\xFF\0x\0\xE9", "x\xC3\xA9");
    DECODES("x\0y\0z\0\n\0", "xyz\n");
    DECODES("\xFF\xFE\x3C\xD8\x32\xDF", "\xF0\x9F\x8C\xB2");
}

TEST(every_line_end_becomes_a_newline)
{
    DECODES("x\r\ny\rz\n\x1A", "x\ny\nz\n");
}

TEST(binary_is_not_text)
{
    static const char bytes[] = "\177ELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\0\1";
    struct buffer text = {0};
    struct error error;
    buffer_add(&text, bytes, sizeof bytes);
    assert_false(text_decode(&text, &error));
    assert_contains(error.text, "text");
    buffer_deinit(&text);
}

TEST(a_message_cannot_carry_control_characters)
{
    struct error error;
    error_set(&error, ERROR_USAGE, "%s", "x\033]0;y\a\n\xC2\x9B\xFF");
    assert_true(utf8_is_valid(error.text));
    assert_null(strpbrk(error.text, "\033\a\n\x9B"));
}

TEST(a_shell_reads_a_quoted_word_back)
{
    static const char *const words[] = {
        "", "plain", "two words", "it's", "$(exit 1) `x` \\ \"*\"; #", "~"};
    for (int i = 0; i < LENGTH(words); i++) {
        struct buffer quoted = {0};
        buffer_add_shell_word(&quoted, words[i]);
        assert_string_equal(output_of("printf %%s %s", buffer_text(&quoted)), words[i]);
        buffer_deinit(&quoted);
    }
}

TEST(a_decimal_comma_is_read_unless_it_could_mark_thousands)
{
    double value;
    assert_true(number_parse("1,5", &value) && value == 1.5);
    assert_true(number_parse("-0,125", &value) && value == -0.125);
    assert_false(number_parse("1,500", &value));
}

TEST(only_finite_decimals_are_numbers)
{
    static const char *const others[] = {"nan", "inf", "1e999", "0x10", "", "1 2", "3px"};
    double value;
    for (int i = 0; i < LENGTH(others); i++)
        assert_false(number_parse(others[i], &value));
}

TEST(quick_integers_are_those_of_printf)
{
    for (int i = 0; i < 100000; i++) {
        const uint32_t value = (uint32_t)(random_key(1, i) >> (32 + i % 32));
        char quick[NUMBER_MAX_TEXT];
        char plain[NUMBER_MAX_TEXT];
        *number_put_unsigned(quick, value) = '\0';
        snprintf(plain, sizeof plain, "%u", value);
        assert_string_equal(quick, plain);
    }
}

TEST(quick_floats_keep_seven_digits)
{
    char text[NUMBER_MAX_TEXT];
    for (int i = 0; i < 100000; i++) {
        const float value = (float)(random_signed(2, i) * pow(10, i % 20 - 9));
        *number_put_float(text, value) = '\0';
        assert_near(strtod(text, NULL), value, maxd(5.1e-7 * fabsf(value), 5.1e-8));
    }
    static const struct {
        float value;
        const char *text;
    } forms[] = {{0, "0"},           {-1e-9F, "0"},       {1, "1"},
                 {-0.5F, "-0.5"},    {11.875F, "11.875"}, {100, "100"},
                 {9.9999999F, "10"}, {9999999, "9999999"}};
    for (int i = 0; i < LENGTH(forms); i++) {
        *number_put_float(text, forms[i].value) = '\0';
        assert_string_equal(text, forms[i].text);
    }
}

static void *read_long_file(void *bytes)
{
    struct error error;
    return text_read_bytes("long", NULL, bytes, &error) ? bytes : NULL;
}

TEST(a_long_file_is_read_whole_on_a_small_stack)
{
    struct buffer bytes = {0};
    pthread_attr_t attributes;
    pthread_t thread;
    void *result = NULL;
    output_of("head -c 300001 /dev/zero > long");
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, 128 << 10), 0);
    assert_int_equal(pthread_create(&thread, &attributes, read_long_file, &bytes), 0);
    assert_int_equal(pthread_join(thread, &result), 0);
    assert_non_null(result);
    assert_int_equal(bytes.length, 300001);
    pthread_attr_destroy(&attributes);
    buffer_deinit(&bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_encoding_becomes_utf8),
        RUN(every_line_end_becomes_a_newline),
        RUN(binary_is_not_text),
        RUN(a_message_cannot_carry_control_characters),
        RUN(a_shell_reads_a_quoted_word_back),
        RUN(a_decimal_comma_is_read_unless_it_could_mark_thousands),
        RUN(only_finite_decimals_are_numbers),
        RUN(quick_integers_are_those_of_printf),
        RUN(quick_floats_keep_seven_digits),
        RUN(a_long_file_is_read_whole_on_a_small_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
