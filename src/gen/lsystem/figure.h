/* The fast path for flat, plain L-systems: drawing only the parts that matter.
 *
 * In such a system a symbol with n iterations to go always makes the same figure, wherever it
 * stands. A table holds what each figure does to the turtle and how far it reaches, so a walk can
 * step over one that is out of view or too small to see. A test holds it equal to turtle_run(). */
#ifndef GEN_LSYSTEM_FIGURE_H
#define GEN_LSYSTEM_FIGURE_H

#include "gen/lsystem/turtle.h"

struct figures {
    const struct lsystem *system;
    struct turtle_rules rules;
    int iterations;
    struct move *terms; /* by term, then hand */
    struct move *table; /* by iterations to go, rule, then hand */
};

enum figure_verdict { FIGURE_SKIP, FIGURE_AS_ONE_LINE, FIGURE_OPEN };

struct figure_line {
    struct vec2 from, to;
    int color;
    double first, count; /* the segments that it stands for */
};

struct figure_visitor {
    /* `whole` runs from where a figure starts to where it ends; all of it is within `radius` of
     * the start. */
    enum figure_verdict (*judge)(void *context, const struct figure_line *whole, double radius);
    void (*line)(void *context, const struct figure_line *line);
    void *context;
};

/* Whether a system can be drawn this way. */
bool figures_suit(const struct lsystem *system, const struct turtle_rules *rules);

bool figures_init(struct figures *figures, const struct derivation *derivation,
                  const struct turtle_rules *rules, struct error *error);
void figures_deinit(struct figures *figures);

bool figures_walk(const struct figures *figures, const struct figure_visitor *visitor,
                  struct job *job);

/* The box round all the segments, to within about a thousandth of its size. */
bool figures_bounds(const struct figures *figures, struct box *bounds, struct job *job);

#endif
