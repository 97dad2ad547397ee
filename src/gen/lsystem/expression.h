/* The arithmetic inside a parametric L-system, compiled to postfix code.
 *
 * It has + - * / % ^, comparisons, && || !, and sin cos tan (in degrees), sqrt, exp, log, abs,
 * floor, min, max, ran(high) and rand(low, high). */
#ifndef GEN_LSYSTEM_EXPRESSION_H
#define GEN_LSYSTEM_EXPRESSION_H

#include "base/array.h"
#include "gen/lsystem/scanner.h"

enum { SCOPE_MAX_VARIABLES = 16 };

struct instruction {
    int operation;
    int variable;
    double number;
};

/* Any number of expressions, each known by the index at which it starts. */
struct code {
    ARRAY(struct instruction) instructions;
};

struct constant {
    char name[SCANNER_MAX_NAME];
    double value;
};

/* The names that an expression may use. Variables hide constants. */
struct scope {
    ARRAY(struct constant) constants;
    char variables[SCOPE_MAX_VARIABLES][SCANNER_MAX_NAME];
    int variable_count;
};

/* Compiles the longest expression that comes next, to the end of `code`. */
bool expression_parse(struct scanner *scanner, const struct scope *scope, struct code *code);

/* Adds an expression that is one number. False when memory is short. */
bool expression_add_number(struct code *code, double number);

/* Evaluates the expression at *start, and leaves *start at the one after it. */
double expression_run(const struct code *code, size_t *start, const double *variables,
                      uint64_t key);

/* Whether any expression in the code draws a random number. */
bool expression_any_random(const struct code *code);

#endif
