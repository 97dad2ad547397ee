/* The fast path of the chaos game: counting the points that land in each pixel.
 *
 * It runs eight orbits side by side in single precision and picks maps from a table. A test holds
 * its densities to those of the plain game, ifs_orbit_next(). */
#ifndef GEN_IFS_DENSITY_H
#define GEN_IFS_DENSITY_H

#include "base/grid.h"
#include "base/job.h"
#include "gen/ifs_cover.h"

struct ifs_game {
    const struct ifs *ifs;
    const struct ifs_cover *cover;
    uint64_t key;
    double points;     /* for each unit of the cover's weight */
    int top;           /* the row of the picture that the grid starts at */
    uint8_t *quarters; /* if not NULL, gets how many quarters of each pixel were hit */
};

/* Sets each point of the grid to its count. The result is the same at any number of threads. */
bool ifs_count_hits(const struct ifs_game *game, struct grid *hits, struct job *job);

#endif
