/* How large a word will be, before anything is drawn. */
#include <string.h>

#include "gen/lsystem/derive.h"

/* In modules made. A walk can be measured only by making it, so its limit keeps refusals quick. */
static const double max_plain_work = 2e9;
static const double max_walked_work = 12e6;

struct count {
    const struct lsystem *system;
    struct word_size size;
};

static struct word_size phrase_size(const struct lsystem *system, struct phrase phrase,
                                    const struct word_size *sizes)
{
    struct word_size sum = {0};
    for (size_t i = 0; i < phrase.count; i++) {
        const struct word_size *part = &sizes[lsystem_term(system, phrase, i)->symbol];
        sum.symbols += part->symbols;
        sum.segments += part->segments;
        sum.work += part->work + 1;
    }
    return sum;
}

/* What a symbol becomes in n steps is the sum of what its successor becomes in n - 1. */
static struct word_size tabulate(const struct derivation *derivation)
{
    const struct lsystem *system = derivation->system;
    struct word_size sizes[LSYSTEM_SYMBOLS];
    for (int s = 0; s < LSYSTEM_SYMBOLS; s++)
        sizes[s] = (struct word_size){.symbols = 1, .segments = lsystem_draws(system, (uint8_t)s)};
    for (int i = 0; i < derivation->iterations; i++) {
        struct word_size before[LSYSTEM_SYMBOLS];
        memcpy(before, sizes, sizeof sizes);
        for (int s = 0; s < LSYSTEM_SYMBOLS; s++)
            if (system->rules_for[s])
                sizes[s] = phrase_size(system, system->rules_for[s]->successor, before);
    }
    return phrase_size(system, system->axiom, sizes);
}

static bool count_module(void *context, const struct module *module)
{
    struct count *count = context;
    count->size.symbols++;
    count->size.segments += lsystem_draws(count->system, module->symbol);
    return true;
}

static bool fits(struct derivation derivation, double max_segments, struct word_size *size,
                 struct job *job)
{
    if (derivation.system->plain) {
        *size = tabulate(&derivation);
        return size->segments <= max_segments && size->work <= max_plain_work;
    }
    int64_t budget = (int64_t)max_walked_work;
    struct count count = {.system = derivation.system};
    derivation.budget = &budget;
    const bool walked = derive_walk(&derivation, count_module, &count, job);
    *size = count.size;
    size->work = max_walked_work - (double)budget;
    return walked && size->segments <= max_segments;
}

bool derive_measure(const struct derivation *derivation, double max_segments,
                    struct word_size *size, int *fitting, struct job *job)
{
    *fitting = derivation->iterations;
    job->error.kind = ERROR_NONE;
    if (fits(*derivation, max_segments, size, job))
        return true;

    struct derivation fewer = *derivation;
    struct word_size smaller;
    fewer.iterations = 1;
    while (fewer.iterations < derivation->iterations && job->error.kind == ERROR_NONE &&
           fits(fewer, max_segments, &smaller, job))
        fewer.iterations++;
    if (job->error.kind != ERROR_NONE)
        return false;
    *fitting = fewer.iterations - 1;
    if (size->segments > max_segments)
        return error_usage(
            &job->error,
            "iterations=%d is over the limit of %.0f segments; the most that fits is %d",
            derivation->iterations, max_segments, *fitting);
    return error_usage(&job->error,
                       "iterations=%d is over the limit of %.0f symbols; the most that fits is %d",
                       derivation->iterations,
                       derivation->system->plain ? max_plain_work : max_walked_work, *fitting);
}
