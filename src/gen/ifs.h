/* Random iterated function systems, and the chaos game that plays them.
 *
 * Maps are affine in three dimensions with y up; a flat system leaves z at zero. */
#ifndef GEN_IFS_H
#define GEN_IFS_H

#include "base/error.h"
#include "base/vec.h"

enum { IFS_MAX_MAPS = 64, IFS_SKIPPED = 100, IFS_SAMPLES = 2048, IFS_HULL = 48 };

/* x' = dot(x, point) + shift.x, and so on. */
struct affine {
    struct vec3 x, y, z, shift;
};

struct ifs_map {
    struct affine affine;
    double p;
};

struct ifs {
    int count;
    struct affine maps[IFS_MAX_MAPS];
    double chance[IFS_MAX_MAPS]; /* these sum to 1 */
    bool solid;                  /* some map moves z */

    struct vec3 samples[IFS_SAMPLES]; /* points of the attractor */
    struct vec3 hull[IFS_HULL];       /* its outermost points, all the way round */
    bool bounded;                     /* if not, the hull holds most of it but not all */
};

struct ifs_orbit {
    const struct ifs *ifs;
    uint64_t key;
    int64_t steps;
    struct vec3 point;
};

enum { IFS_FERN_MAPS = 4 };
extern const struct ifs_map ifs_barnsley_fern[IFS_FERN_MAPS];

static inline struct vec3 affine_apply(const struct affine *map, struct vec3 p)
{
    return vec3_add((struct vec3){vec3_dot(map->x, p), vec3_dot(map->y, p), vec3_dot(map->z, p)},
                    map->shift);
}

/* The map that applies `inner` and then `outer`. */
struct affine affine_compose(const struct affine *outer, const struct affine *inner);

/* Probabilities follow Fractint: the first map whose running sum reaches a uniform number is
 * taken, else the last. Sums above 1 are scaled down to it. Fails if the orbit diverges. */
bool ifs_init(struct ifs *ifs, const struct ifs_map *maps, int count, struct error *error);

/* Sets each p in proportion to the area that its map covers. */
void ifs_weigh_by_area(struct ifs_map *maps, int count);

/* Starts at the origin and skips the first IFS_SKIPPED points. */
struct ifs_orbit ifs_orbit_start(const struct ifs *ifs, uint64_t key);
struct vec3 ifs_orbit_next(struct ifs_orbit *orbit);

/* The box round the image of the hull under a map. */
struct box ifs_bounds(const struct ifs *ifs, const struct affine *map);

#endif
