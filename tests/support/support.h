/* What all the tests share: cmocka, a scratch folder, a shell, and scenes made from text. */
#ifndef TESTS_SUPPORT_SUPPORT_H
#define TESTS_SUPPORT_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "base/text.h"
#include "stage/stage.h"

/* A test that needs no state, and its row in a list of tests. */
#define TEST(name) static void name(void **state __attribute__((unused)))
#define RUN(name) cmocka_unit_test_setup_teardown(name, enter_scratch, leave_scratch)

/* Each test runs in an empty folder of its own, with the program on its PATH, $SOURCE at the top
 * of the sources, and none of the user's settings of the terminal. */
int enter_scratch(void **state);
int leave_scratch(void **state);

/* Unlike cmocka's failures, this is known not to return. */
_Noreturn void give_up(const char *format, ...) PRINTF_LIKE(1, 2);

#define assert_near(actual, expected, tolerance) \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
#define assert_ok(call, error) \
    ((call) ? (void)0 : give_up("%s:%d: %s", __FILE__, __LINE__, (error)->text))

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);

/* These last until the next command. */
struct outcome_of_command {
    int status; /* 128 and the number, for a signal */
    const char *out, *err;
};

struct outcome_of_command shell(const char *format, ...) PRINTF_LIKE(1, 2);

/* The output of a command that must succeed. */
const char *output_of(const char *format, ...) PRINTF_LIKE(1, 2);

/* A command that must fail with this status, and with one line that holds `part`. */
void assert_refused(const char *command, int status, const char *part);

/* Skips the test if a program is not installed. */
void need_program(const char *name);

/* Whether LANDSKIP_THOROUGH is set. */
bool is_thorough(void);

/* For a long sweep: whether to try the next case. That is one in seven, unless it is thorough. */
bool is_sampled(void);

void write_file(const char *path, const char *text);

/* The numbers in a text. Returns how many there were, up to `most`. */
size_t numbers_in(const char *text, double *numbers, size_t most);

/* A scene's name for a command line. A world has the coarsest grid, to save time. */
const char *words_for(const struct scene *scene);

/* `assignments` are lines of NAME=VALUE. A world starts with that grid here too. */
struct settings settings_of(const char *scene, const char *assignments);
struct image picture_of(const struct settings *settings, int width, int height, int threads);

/* What a scene makes besides its picture: its facts, and any mesh with its colours. */
void describe(struct stage *stage, const struct settings *settings, struct buffer *bytes);
bool is_described_as(struct stage *stage, const struct settings *settings,
                     const struct buffer *description);

/* The mean difference between the channels of two pictures of one size, on a scale of 255. */
double image_difference(const struct image *a, const struct image *b);

/* How many pixels differ clearly from the first. */
size_t image_variety(const struct image *image);

#endif
