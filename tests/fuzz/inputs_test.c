/* The inputs that the fuzzers start from, and those on which they once found a fault. */
#include "support/support.h"

#include <glob.h>

#include "fuzz/targets.h"

TEST(every_kept_input_and_every_start_of_one_is_survived)
{
    for (const struct fuzz_target *target = fuzz_targets; target->name; target++) {
        char pattern[PATH_MAX];
        glob_t found;
        snprintf(pattern, sizeof pattern, "%s/tests/fuzz/inputs/%s-*", getenv("SOURCE"),
                 target->name);
        assert_int_equal(glob(pattern, 0, NULL, &found), 0);
        for (size_t i = 0; i < found.gl_pathc; i++) {
            struct buffer bytes = {0};
            struct error error;
            assert_ok(text_read_bytes(found.gl_pathv[i], NULL, &bytes, &error), &error);
            for (size_t size = 0; size <= bytes.length; size++)
                fuzz_feed(target, (const uint8_t *)bytes.data, size);
            buffer_deinit(&bytes);
        }
        globfree(&found);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_kept_input_and_every_start_of_one_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
