/* Many small L-system trees in one mesh. A few of each species are grown, with few and large
 * leaves, and then copied from place to place. */
#ifndef SCENERY_GROVE_H
#define SCENERY_GROVE_H

#include "base/mesh.h"
#include "scenery/flora.h"
#include "scenery/species.h"

enum { GROVE_SPECIES = SPECIES_TEXTBOOK, GROVE_VARIANTS = 2 };

struct grove {
    struct mesh trees[GROVE_SPECIES][GROVE_VARIANTS]; /* 1 high, standing on the origin */
};

/* Adds a species to a grove, which starts as zeros. Each tree gets about so many leaves. */
bool grove_grow(struct grove *grove, enum species species, uint64_t key, int leaves,
                const struct flora_look *look, struct job *job);
void grove_deinit(struct grove *grove);

/* The key picks the variant, its turn and its shade. */
void grove_plant(const struct grove *grove, struct mesh *mesh, enum species species, uint64_t key,
                 struct vec3 root, double height);

#endif
