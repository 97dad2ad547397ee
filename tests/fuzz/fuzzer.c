/* libFuzzer's way in. FUZZ_TARGET names the parser; without it, the names are listed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *name = getenv("FUZZ_TARGET");
    for (const struct fuzz_target *target = fuzz_targets; target->name; target++) {
        if (!name) {
            puts(target->name);
        } else if (strcmp(target->name, name) == 0) {
            fuzz_feed(target, bytes, size);
            return 0;
        }
    }
    fflush(stdout);
    _Exit(name ? EXIT_FAILURE : EXIT_SUCCESS);
}
