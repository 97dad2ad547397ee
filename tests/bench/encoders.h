/* The benchmark of the sixel and kitty encoders: their time, bytes and fidelity beside peers'. */
#ifndef TESTS_BENCH_ENCODERS_H
#define TESTS_BENCH_ENCODERS_H

#include <stdbool.h>

/* Prints a table of means over some scenes. False if our own job failed. */
bool encoders_compare(const char *const *scenes, int count);

#endif
