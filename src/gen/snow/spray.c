#include "gen/snow/spray.h"

#include "base/random.h"

enum { MOST_IN_A_STEP = 8 };

static const double gravity = 7;

/* The back of a rolling thing is rising, and flings grains up and after it. */
static struct grain throw_grain(const struct spray_source *source, uint64_t key)
{
    const struct vec3 forward = {source->velocity.x, source->velocity.y, 0};
    const struct vec3 scatter = {random_signed(key, 0), random_signed(key, 1),
                                 0.8 * random_signed(key, 2) - 0.1};
    const struct vec3 out = vec3_unit(vec3_step(scatter, vec3_unit(forward), -0.7));
    struct grain grain = {vec3_step(source->centre, out, source->radius),
                          vec3_step(vec3_scale(forward, 0.35), out, 0.6 * vec3_length(forward))};
    grain.velocity.z += vec3_length(forward) * random_between(key, 3, 0.4, 1.5);
    return grain;
}

void spray_step(struct spray *spray, const struct spray_source *source, struct ground *ground,
                double seconds)
{
    const double shed = spray->stuck * (1 - exp2(-seconds / source->half_life));
    spray->stuck -= shed;
    spray->loose += shed;
    for (int i = 0; i < MOST_IN_A_STEP && spray->loose >= spray->grain_volume &&
                    spray->count < SPRAY_MAX_GRAINS;
         i++) {
        spray->loose -= spray->grain_volume;
        spray->grains[spray->count++] = throw_grain(source, random_key(source->key, i));
    }
    for (int i = spray->count; i-- > 0;) {
        struct grain *grain = &spray->grains[i];
        grain->velocity.z -= gravity * seconds;
        grain->position = vec3_step(grain->position, grain->velocity, seconds);
        const struct vec2 at = {grain->position.x, grain->position.y};
        if (grain->velocity.z < 0 && grain->position.z <= heightfield_at(&ground->field, at)) {
            ground_deposit(ground, at, spray->grain_volume);
            *grain = spray->grains[--spray->count];
        }
    }
}

double spray_volume(const struct spray *spray)
{
    return spray->stuck + spray->loose + spray->count * spray->grain_volume;
}
