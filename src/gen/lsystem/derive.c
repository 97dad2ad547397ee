#include "gen/lsystem/derive.h"

#include <string.h>

#include "base/random.h"

struct walk {
    const struct derivation *derivation;
    module_visitor *visit;
    void *context;
    struct job *job;
};

static bool applies(const struct lsystem *system, const struct rule *rule,
                    const struct module *module, context_test *fits, void *context,
                    double *variables)
{
    if (rule->head.count != module->count && system->notation == NOTATION_BOOK)
        return false;
    for (size_t i = 0; i < rule->head.count; i++)
        variables[rule->head.first + i] = module->arguments[i];
    if (fits && !fits(context, rule, variables))
        return false;
    size_t condition = rule->condition;
    return !rule->conditional ||
           expression_run(&system->code, &condition, variables, module->key) != 0;
}

const struct rule *derive_choose_rule(const struct lsystem *system, const struct module *module,
                                      context_test *fits, void *context, double *variables)
{
    const struct rule *first = system->rules_for[module->symbol];
    while (first && !applies(system, first, module, fits, context, variables))
        first = first->next;
    if (!first || first->weight == 0)
        return first;

    double total = 0;
    for (const struct rule *rule = first; rule; rule = rule->next)
        if (applies(system, rule, module, fits, context, variables))
            total += rule->weight;
    double left = total * random_unit(module->key, -1);
    for (const struct rule *rule = first; rule; rule = rule->next) {
        if (applies(system, rule, module, fits, context, variables)) {
            left -= rule->weight;
            if (left < 0)
                return rule;
        }
    }
    return NULL;
}

/* Without context, a module that no rule takes now is never taken, and goes straight out. */
static bool expand(const struct walk *walk, struct phrase phrase, const double *variables,
                   uint64_t key, int iterations)
{
    const struct lsystem *system = walk->derivation->system;
    if (!derive_spend(walk->derivation, phrase.count) ||
        (iterations > 1 && !job_continues(walk->job)))
        return false;
    for (size_t i = 0; i < phrase.count; i++) {
        struct module module;
        double inner[SCOPE_MAX_VARIABLES];
        lsystem_instantiate(system, phrase, i, variables, key, &module);
        const struct rule *rule = iterations > 0 && system->rules_for[module.symbol]
                                      ? derive_choose_rule(system, &module, NULL, NULL, inner)
                                      : NULL;
        if (!(rule ? expand(walk, rule->successor, inner, module.key, iterations - 1)
                   : walk->visit(walk->context, &module)))
            return false;
    }
    return true;
}

bool derive_walk(const struct derivation *derivation, module_visitor *visit, void *context,
                 struct job *job)
{
    const struct lsystem *system = derivation->system;
    if (system->has_context)
        return derive_by_words(derivation, visit, context, job);
    const struct walk walk = {
        .derivation = derivation, .visit = visit, .context = context, .job = job};
    return expand(&walk, system->axiom, NULL, derivation->key, derivation->iterations);
}
