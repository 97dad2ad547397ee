/* Level grass out to the horizon, with blades round the origin. It is scaled for a plant 1 high. */
#ifndef SET_MEADOW_H
#define SET_MEADOW_H

#include "set/set.h"

/* Fills and finishes an empty body. */
bool meadow_sow(struct body *body, int blades, uint64_t key, struct job *job);

/* Makes it the floor of a set that has its atmosphere. `blades` may be NULL, and `shelter` is as in
 * struct material_grass. */
bool meadow_add_to(struct set *set, const struct body *blades, float shelter, struct error *error);

#endif
