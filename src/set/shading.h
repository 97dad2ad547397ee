/* The colour of one fragment of a set. All the lighting of solid scenes is here: the three lights,
 * their shadows, reflections, haze and the softening of highlights. */
#ifndef SET_SHADING_H
#define SET_SHADING_H

#include "draw/occlusion.h"
#include "set/set.h"

/* What picture.c has prepared for one picture. */
struct shading {
    const struct set *set;
    struct camera camera;
    struct atmosphere atmosphere;
    const struct shadow *near, *far;       /* either may be NULL */
    const struct occlusion *occlusions[2]; /* likewise */
    struct water_view water;
    double line_width; /* of a wireframe, in pixels */
};

/* The context of each is a struct shading. They are for a set as it is, for one that is `plain`,
 * and for the mirror of its water. */
fragment_shader shading_natural, shading_plain, shading_reflected;

/* Whether a fragment shows a prop, and no water covers it. */
static inline bool shading_is_dry(const struct shading *shading, const struct fragment *fragment)
{
    return fragment->mesh && (fragment->point.z >= 0 || shading->set->floor != FLOOR_WATER);
}

#endif
