/* Rewriting an L-system, and handing out the symbols of the result in order.
 *
 * A context-free system is walked depth first and its word is never built, so memory follows the
 * iterations. Only context needs whole words. Both ways give the same symbols. */
#ifndef GEN_LSYSTEM_DERIVE_H
#define GEN_LSYSTEM_DERIVE_H

#include "base/job.h"
#include "gen/lsystem/lsystem.h"

/* Segments, of a word that is walked for every picture. */
enum { DERIVE_MAX_STREAMED = 50000000 };

struct derivation {
    const struct lsystem *system;
    int iterations;
    uint64_t key;
    int64_t *budget; /* if not NULL, modules that may yet be made; the walk fails below zero */
};

/* Returns false, with the job's error set, to stop the walk. */
typedef bool module_visitor(void *context, const struct module *module);

/* Call derive_measure() first: these take as long as the word is. */
bool derive_walk(const struct derivation *derivation, module_visitor *visit, void *context,
                 struct job *job);

/* The textbook's way, a whole word at a time. derive_walk() uses it where there is context. */
bool derive_by_words(const struct derivation *derivation, module_visitor *visit, void *context,
                     struct job *job);

/* Charges some modules to the budget. False, with no message, when it has run out. */
static inline bool derive_spend(const struct derivation *derivation, size_t modules)
{
    return !derivation->budget || (*derivation->budget -= (int64_t)modules) >= 0;
}

struct word_size {
    double symbols, segments;
    double work; /* the modules made on the way, including those rewritten */
};

/* Finds the size of the word: from a table for a plain system, otherwise by a walk that gives up
 * early. If there are too many segments or too much work, the error has the most iterations that
 * fit. */
bool derive_measure(const struct derivation *derivation, double max_segments,
                    struct word_size *size, struct job *job);

/* The most iterations that stay simple enough to take in, but enough to draw something. */
int derive_pleasing_iterations(struct derivation derivation, struct job *job);

/* For derive_by_words(): the rule that rewrites a module, or NULL. `variables` gets its values.
 * `fits` tests a rule's context and binds the variables there; it may be NULL. */
typedef bool context_test(void *context, const struct rule *rule, double *variables);
const struct rule *derive_choose_rule(const struct lsystem *system, const struct module *module,
                                      context_test *fits, void *context, double *variables);

#endif
