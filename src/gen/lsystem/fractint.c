/* Fractint's notation. Rules are `x=successor`, case does not matter, and the rules for one symbol
 * are joined. A number binds to the command before it, as that command's one argument. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "gen/lsystem/notation.h"

static uint8_t next_symbol(struct scanner *scanner)
{
    const uint32_t code = scanner_next(scanner);
    if (code < 0x80)
        return (uint8_t)tolower((int)code);
    return code < LSYSTEM_SYMBOLS ? (uint8_t)code : '?';
}

static bool next_is_one_of(const struct scanner *scanner, const char *characters)
{
    return scanner->at < scanner->end && strchr(characters, *scanner->at);
}

/* Up to two of I (inverse) and Q (square root), then digits and dots. No digits read as 0. */
static double scan_number(struct scanner *scanner)
{
    bool inverse = false;
    bool root = false;
    for (int i = 0; i < 2 && next_is_one_of(scanner, "iIqQ"); i++) {
        const int letter = tolower((unsigned char)*scanner->at++);
        inverse = inverse || letter == 'i';
        root = root || letter == 'q';
    }
    char digits[NUMBER_MAX_TEXT] = "";
    for (size_t length = 0; next_is_one_of(scanner, "0123456789."); scanner->at++)
        if (length < sizeof digits - 1)
            digits[length++] = *scanner->at;

    const double value = root ? sqrt(strtod(digits, NULL)) : strtod(digits, NULL);
    return inverse && value > 0 ? 1 / value : value;
}

/* Extends a phrase, which must end where the system's terms do. */
static bool parse_word(struct lsystem *system, struct scanner *scanner, struct phrase *phrase)
{
    for (; scanner_peek(scanner); phrase->count++) {
        struct term term = {.symbol = next_symbol(scanner),
                            .first = system->code.instructions.count};
        term.count = strchr("@\\/c<>", term.symbol) != NULL;
        if ((term.count && !expression_add_number(&system->code, scan_number(scanner))) ||
            !array_push(&system->terms, term))
            return error_memory(scanner->error);
    }
    return true;
}

/* Adds the rule for one symbol, made of all its statements. */
static bool parse_rule(struct lsystem *system, uint8_t symbol, struct scanner all)
{
    struct rule rule = {.head.symbol = symbol, .successor.first = system->terms.count};
    bool found = false;
    for (struct scanner statement = all; statement.at < all.end; statement.at = statement.end + 1) {
        statement.end = statement.at + strcspn(statement.at, ";");
        if (!scanner_peek(&statement))
            continue;
        const uint8_t head = next_symbol(&statement);
        if (!scanner_accept(&statement, "="))
            return scanner_fail(&statement, "expected '=' after one symbol, as in 'f=f+f'");
        found = found || head == symbol;
        if (head == symbol && !parse_word(system, &statement, &rule.successor))
            return false;
    }
    /* Authors list commands as empty rules, to document them, not to delete them. */
    if (!found || (rule.successor.count == 0 && strchr("c+-|!@\\/<>[]", symbol)))
        return true;
    return array_push(&system->rules, rule) || error_memory(all.error);
}

bool notation_parse_fractint(struct lsystem *system, const struct lsystem_source *source,
                             struct error *error)
{
    struct scanner axiom = scanner_over(source->axiom, error);
    if (!parse_word(system, &axiom, &system->axiom))
        return false;
    for (int symbol = 1; symbol < LSYSTEM_SYMBOLS; symbol++)
        if (!parse_rule(system, (uint8_t)symbol, scanner_over(source->rules, error)))
            return error_within(error, "rules");
    return true;
}
