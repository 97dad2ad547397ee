/* The sky behind every scene: gradient, sun or moon, stars and clouds.
 *
 * A place in it is an angle across and an angle above the horizon, both in radians. The two are
 * treated as a flat chart, which keeps the sun round in a flat picture. */
#ifndef SCENERY_HEAVENS_H
#define SCENERY_HEAVENS_H

#include "base/vec.h"
#include "gen/fractal.h"
#include "scenery/daylight.h"

struct heavens {
    struct daylight daylight;
    const struct fractal *fractal;
    struct vec2 sun;
    struct vec2 sun_bearing; /* see struct sky_ray */
    float sun_radius;
    float cover;       /* 0 is clear and 1 overcast */
    float contrast;    /* of the clouds' noise; 1 is usual */
    float most_detail; /* levels of it */
    double cloud_size; /* 1 is usual */
    struct vec2 drift; /* of the clouds, in their own widths */
    double pixel;      /* radians */
    uint64_t key;
};

struct sky_ray {
    struct vec2 at;
    struct vec2 bearing; /* over the ground, about 1 long; (at.x, 1) for a flat picture */
};

/* Fills in the usual values, for a flat picture. Callers change what they have parameters for. */
struct heavens heavens_over(const struct daylight *daylight, const struct fractal *fractal,
                            uint64_t key, double sun_x, double pixel);

struct rgb heavens_color(const struct heavens *heavens, const struct sky_ray *ray);

static inline struct sky_ray heavens_flat_ray(struct vec2 at)
{
    return (struct sky_ray){.at = at, .bearing = {at.x, 1}};
}

static inline struct rgb heavens_flat_color(const struct heavens *heavens, struct vec2 at)
{
    const struct sky_ray ray = heavens_flat_ray(at);
    return heavens_color(heavens, &ray);
}

/* The clouds alone, over a colour. */
struct rgb heavens_add_clouds(const struct heavens *heavens, const struct sky_ray *ray,
                              struct rgb color);

/* The clear air alone, which is also the colour that far things fade into. */
struct rgb heavens_air(const struct heavens *heavens, struct vec2 at);

/* From 1 at the sun down to 0: how much of its glare lies over this place. */
static inline float heavens_glare(const struct heavens *heavens, struct vec2 at)
{
    const float dx = (float)(at.x - heavens->sun.x);
    const float dy = (float)(at.y - heavens->sun.y);
    return 1 / (1 + 30 * (dx * dx + dy * dy));
}

#endif
