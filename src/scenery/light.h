/* The three lights of any scene, flat or solid: a warm sun, a blue sky from above, and a faint
 * bounce from the ground (Quilez, "Outdoors lighting"). */
#ifndef SCENERY_LIGHT_H
#define SCENERY_LIGHT_H

#include "base/color.h"

struct light {
    struct rgb sun, sky, bounce;
};

/* How much of each reaches a surface, where 1 is all. */
struct light_shares {
    float sun, sky, bounce;
};

static inline struct rgb light_falling(const struct light *light, struct light_shares shares)
{
    return rgb_step(rgb_step(rgb_scale(light->sky, shares.sky), light->bounce, shares.bounce),
                    light->sun, shares.sun);
}

/* A surface of some colour, as it looks. */
static inline struct rgb light_on(const struct light *light, struct rgb color,
                                  struct light_shares shares)
{
    return rgb_mul(color, light_falling(light, shares));
}

#endif
