/* Material that sticks to the object, is shed with a half-life, flies, and lands. */
#ifndef GEN_SNOW_SPRAY_H
#define GEN_SNOW_SPRAY_H

#include "gen/snow/ground.h"

enum { SPRAY_MAX_GRAINS = 512 };

struct grain {
    struct vec3 position, velocity;
};

struct spray {
    double grain_volume;
    double stuck, loose; /* volumes on the object: the second is about to fly */
    struct grain grains[SPRAY_MAX_GRAINS];
    int count;
};

/* Where grains are thrown from. */
struct spray_source {
    struct vec3 centre;
    struct vec2 velocity;
    double radius, half_life;
    uint64_t key; /* of this step */
};

void spray_step(struct spray *spray, const struct spray_source *source, struct ground *ground,
                double seconds);

double spray_volume(const struct spray *spray);

#endif
