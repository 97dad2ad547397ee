#include "gen/lsystem/expression.h"

#include "base/maths.h"
#include "base/random.h"

/* Each level of nesting holds at most one waiting operand. */
enum { MAX_NESTING = 32, STACK_SIZE = MAX_NESTING + 2 };

/* clang-format off */
enum operation {
    END, NUMBER, VARIABLE,
    NEGATE, NOT, SIN, COS, TAN, SQRT, EXP, LOG, ABS, FLOOR, RAN,
    FIRST_BINARY, OR = FIRST_BINARY, AND, EQUAL, UNEQUAL, LESS, AT_MOST, MORE, AT_LEAST,
    ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, POWER, MIN, MAX, RAND,
};

enum { UNARY_STRENGTH = 6 };

/* Where one sign starts another, the longer comes first. */
static const struct {
    const char *sign;
    enum operation operation;
    int strength;
} operators[] = {
    {"||", OR, 1}, {"|", OR, 1},
    {"&&", AND, 2}, {"&", AND, 2},
    {"==", EQUAL, 3}, {"=", EQUAL, 3}, {"!=", UNEQUAL, 3},
    {"<=", AT_MOST, 3}, {"<", LESS, 3}, {">=", AT_LEAST, 3}, {">", MORE, 3},
    {"+", ADD, 4}, {"-", SUBTRACT, 4},
    {"*", MULTIPLY, 5}, {"/", DIVIDE, 5}, {"%", REMAINDER, 5},
    {"^", POWER, 7},
};

static const struct {
    const char *name;
    enum operation operation;
} functions[] = {
    {"sin", SIN}, {"cos", COS}, {"tan", TAN}, {"sqrt", SQRT}, {"exp", EXP}, {"log", LOG},
    {"abs", ABS}, {"floor", FLOOR}, {"ran", RAN}, {"min", MIN}, {"max", MAX}, {"rand", RAND},
};
/* clang-format on */

struct compiler {
    struct scanner *scanner;
    const struct scope *scope;
    struct code *code;
    int nesting;
};

static bool compile(struct compiler *compiler, int strength);

static bool emit(struct compiler *compiler, struct instruction instruction)
{
    return array_push(&compiler->code->instructions, instruction) ||
           error_memory(compiler->scanner->error);
}

static bool emit_operation(struct compiler *compiler, enum operation operation)
{
    return emit(compiler, (struct instruction){.operation = (int)operation});
}

static bool expect(struct compiler *compiler, const char *sign)
{
    return scanner_accept(compiler->scanner, sign) ||
           scanner_fail(compiler->scanner, "expected '%s'", sign);
}

static bool compile_call(struct compiler *compiler, enum operation operation)
{
    return expect(compiler, "(") && compile(compiler, 0) &&
           (operation < FIRST_BINARY || (expect(compiler, ",") && compile(compiler, 0))) &&
           expect(compiler, ")") && emit_operation(compiler, operation);
}

static bool compile_name(struct compiler *compiler, const char *name)
{
    const struct scope *scope = compiler->scope;
    for (int i = 0; i < scope->variable_count; i++)
        if (strcmp(name, scope->variables[i]) == 0)
            return emit(compiler, (struct instruction){.operation = VARIABLE, .variable = i});
    for (size_t i = scope->constants.count; i-- > 0;) {
        const struct constant *constant = &scope->constants.items[i];
        if (strcmp(name, constant->name) == 0)
            return emit(compiler,
                        (struct instruction){.operation = NUMBER, .number = constant->value});
    }
    for (int i = 0; i < LENGTH(functions); i++)
        if (strcmp(name, functions[i].name) == 0)
            return compile_call(compiler, functions[i].operation);
    compiler->scanner->at -= strlen(name);
    return scanner_fail(compiler->scanner, "'%s' has no value; add 'define %s = ...'", name, name);
}

static bool compile_operand(struct compiler *compiler)
{
    struct scanner *scanner = compiler->scanner;
    char name[SCANNER_MAX_NAME];
    double number;
    if (scanner_accept(scanner, "("))
        return compile(compiler, 0) && expect(compiler, ")");
    if (scanner_accept(scanner, "-"))
        return compile(compiler, UNARY_STRENGTH) && emit_operation(compiler, NEGATE);
    if (scanner_accept(scanner, "!"))
        return compile(compiler, UNARY_STRENGTH) && emit_operation(compiler, NOT);
    if (scanner_accept(scanner, "+"))
        return compile(compiler, UNARY_STRENGTH);
    if (scanner_number(scanner, &number))
        return emit(compiler, (struct instruction){.operation = NUMBER, .number = number});
    if (scanner_name(scanner, name))
        return compile_name(compiler, name);
    return scanner_fail(scanner, "expected a number, a name or '('");
}

/* Steps past the next operator if it binds more strongly than `strength`; otherwise gives -1. */
static int accept_operator(struct scanner *scanner, int strength)
{
    for (int i = 0; i < LENGTH(operators); i++)
        if (operators[i].strength > strength && scanner_accept(scanner, operators[i].sign))
            return i;
    return -1;
}

/* Precedence climbing. */
static bool compile(struct compiler *compiler, int strength)
{
    if (++compiler->nesting > MAX_NESTING)
        return scanner_fail(compiler->scanner, "expressions nest at most %d deep", MAX_NESTING);
    if (!compile_operand(compiler))
        return false;
    for (int i; (i = accept_operator(compiler->scanner, strength)) >= 0;) {
        const bool from_the_right = operators[i].operation == POWER;
        if (!compile(compiler, operators[i].strength - from_the_right) ||
            !emit_operation(compiler, operators[i].operation))
            return false;
    }
    compiler->nesting--;
    return true;
}

bool expression_parse(struct scanner *scanner, const struct scope *scope, struct code *code)
{
    struct compiler compiler = {.scanner = scanner, .scope = scope, .code = code};
    return compile(&compiler, 0) && emit_operation(&compiler, END);
}

bool expression_add_number(struct code *code, double number)
{
    return array_push(&code->instructions,
                      (struct instruction){.operation = NUMBER, .number = number}) &&
           array_push(&code->instructions, (struct instruction){.operation = END});
}

/* For an operation on one value, that is `b`. */
static double operate(enum operation operation, double a, double b, uint64_t key, int64_t place)
{
    /* clang-format off */
    switch (operation) {
    case NEGATE:    return -b;
    case NOT:       return b == 0;
    case SIN:       return sin(radians(b));
    case COS:       return cos(radians(b));
    case TAN:       return tan(radians(b));
    case SQRT:      return sqrt(b);
    case EXP:       return exp(b);
    case LOG:       return log(b);
    case ABS:       return fabs(b);
    case FLOOR:     return floor(b);
    case OR:        return a != 0 || b != 0;
    case AND:       return a != 0 && b != 0;
    case EQUAL:     return a == b;
    case UNEQUAL:   return a != b;
    case LESS:      return a < b;
    case AT_MOST:   return a <= b;
    case MORE:      return a > b;
    case AT_LEAST:  return a >= b;
    case ADD:       return a + b;
    case SUBTRACT:  return a - b;
    case MULTIPLY:  return a * b;
    case DIVIDE:    return a / b;
    case REMAINDER: return fmod(a, b);
    case POWER:     return pow(a, b);
    case MIN:       return mind(a, b);
    case MAX:       return maxd(a, b);
    case RAN:
    case RAND:      return random_between(key, place, a, b);
    default:        return 0;
    }
    /* clang-format on */
}

double expression_run(const struct code *code, size_t *start, const double *variables, uint64_t key)
{
    double stack[STACK_SIZE] = {0};
    int depth = 0;
    for (int64_t place = 0;; place++) {
        const struct instruction *step = &code->instructions.items[(*start)++];
        if (step->operation == END)
            return stack[0];
        if (step->operation == NUMBER || step->operation == VARIABLE) {
            stack[depth++] = step->operation == NUMBER ? step->number : variables[step->variable];
        } else {
            const double b = stack[--depth];
            const double a = step->operation >= FIRST_BINARY ? stack[--depth] : 0;
            stack[depth++] = operate((enum operation)step->operation, a, b, key, place);
        }
    }
}

bool expression_any_random(const struct code *code)
{
    for (size_t i = 0; i < code->instructions.count; i++)
        if (code->instructions.items[i].operation == RAN ||
            code->instructions.items[i].operation == RAND)
            return true;
    return false;
}
