/* Rewriting a whole word at a time, with context as the book defines it for trees: to the left
 * lies the path to the root, and to the right the way on, past any side branches. */
#include <stdlib.h>
#include <string.h>

#include "gen/lsystem/derive.h"

struct letter {
    uint64_t key;
    uint32_t link; /* its first argument; or for a bracket, which needs none, its partner */
    uint8_t symbol, count;
};

struct word {
    ARRAY(struct letter) letters;
    ARRAY(double) arguments;
    ARRAY(uint32_t) open; /* brackets that wait for a partner */
};

struct place {
    const struct lsystem *system;
    const struct word *word;
    size_t index;
};

static void word_deinit(struct word *word)
{
    free(word->letters.items);
    free(word->arguments.items);
    free(word->open.items);
}

static bool word_add(struct word *word, const struct module *module)
{
    const uint32_t index = (uint32_t)word->letters.count;
    struct letter letter = {.key = module->key, .link = index, .symbol = module->symbol};
    if (module->symbol == '[') {
        if (!array_push(&word->open, index))
            return false;
    } else if (module->symbol == ']' && word->open.count > 0) {
        letter.link = word->open.items[--word->open.count];
        word->letters.items[letter.link].link = index;
    } else {
        letter.link = (uint32_t)word->arguments.count;
        for (; letter.count < module->count; letter.count++)
            if (!array_push(&word->arguments, module->arguments[letter.count]))
                return false;
    }
    return array_push(&word->letters, letter);
}

static void word_get(const struct word *word, size_t index, struct module *module)
{
    const struct letter *letter = &word->letters.items[index];
    module->symbol = letter->symbol;
    module->count = letter->count;
    module->key = letter->key;
    for (size_t i = 0; i < letter->count; i++)
        module->arguments[i] = word->arguments.items[letter->link + i];
}

static bool word_add_phrase(struct word *word, const struct lsystem *system, struct phrase phrase,
                            const double *variables, uint64_t key)
{
    for (size_t i = 0; i < phrase.count; i++) {
        struct module module;
        lsystem_instantiate(system, phrase, i, variables, key, &module);
        if (!word_add(word, &module))
            return false;
    }
    return true;
}

static bool bind(const struct word *word, size_t index, const struct term *pattern,
                 double *variables)
{
    const struct letter *letter = &word->letters.items[index];
    if (letter->symbol != pattern->symbol || letter->count != pattern->count)
        return false;
    for (size_t i = 0; i < letter->count; i++)
        variables[pattern->first + i] = word->arguments.items[letter->link + i];
    return true;
}

static bool fits_left(const struct place *place, struct phrase context, double *variables)
{
    const struct letter *letters = place->word->letters.items;
    size_t wanted = context.count;
    for (size_t at = place->index; wanted > 0 && at-- > 0;) {
        if (letters[at].symbol == ']')
            at = letters[at].link;
        else if (letters[at].symbol != '[' && !place->system->ignored[letters[at].symbol] &&
                 !bind(place->word, at, lsystem_term(place->system, context, --wanted), variables))
            return false;
    }
    return wanted == 0;
}

static bool fits_right(const struct place *place, struct phrase context, double *variables)
{
    const struct letter *letters = place->word->letters.items;
    size_t found = 0;
    for (size_t at = place->index + 1; found < context.count && at < place->word->letters.count;
         at++) {
        const struct term *pattern = lsystem_term(place->system, context, found);
        const uint8_t symbol = letters[at].symbol;
        if (symbol == '[' && pattern->symbol != '[')
            at = letters[at].link;
        else if (bind(place->word, at, pattern, variables) && !place->system->ignored[symbol])
            found++;
        else if (pattern->symbol != ']' && !place->system->ignored[symbol])
            return false; /* a ']' in the pattern passes over the rest of its branch */
    }
    return found == context.count;
}

static bool fits_context(void *context, const struct rule *rule, double *variables)
{
    return fits_left(context, rule->left, variables) && fits_right(context, rule->right, variables);
}

static bool rewrite(const struct derivation *derivation, const struct word *word, struct word *next,
                    struct job *job)
{
    struct place place = {.system = derivation->system, .word = word};
    for (; place.index < word->letters.count; place.index++) {
        struct module module;
        double variables[SCOPE_MAX_VARIABLES];
        word_get(word, place.index, &module);
        const struct rule *rule =
            derive_choose_rule(place.system, &module, fits_context, &place, variables);
        if (!derive_spend(derivation, rule ? rule->successor.count : 1) || !job_continues(job))
            return false;
        if (!(rule ? word_add_phrase(next, place.system, rule->successor, variables, module.key)
                   : word_add(next, &module)))
            return error_memory(&job->error);
    }
    return true;
}

bool derive_by_words(const struct derivation *derivation, module_visitor *visit, void *context,
                     struct job *job)
{
    const struct lsystem *system = derivation->system;
    struct word word = {0};
    bool ok = word_add_phrase(&word, system, system->axiom, NULL, derivation->key) ||
              error_memory(&job->error);
    for (int i = 0; ok && i < derivation->iterations; i++) {
        struct word next = {0};
        ok = rewrite(derivation, &word, &next, job);
        word_deinit(&word);
        word = next;
    }
    for (size_t i = 0; ok && i < word.letters.count; i++) {
        struct module module;
        word_get(&word, i, &module);
        ok = visit(context, &module);
    }
    word_deinit(&word);
    return ok;
}
