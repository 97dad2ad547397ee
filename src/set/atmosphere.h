/* The sky, the light and the air of a set. It is fixed in the world, and knows of no camera.
 * It is painted from a palette, or physical. Rays here are unit vectors. */
#ifndef SET_ATMOSPHERE_H
#define SET_ATMOSPHERE_H

#include "air/plan.h"
#include "scenery/hills.h"
#include "scenery/light.h"

struct atmosphere {
    struct sky sky;
    struct axes disc; /* z is toward the sun as it is seen, and x is level */
    struct vec3 sun;  /* toward it as it lights things: higher, or a sunset would light nothing */
    struct light light;
    double sky_scale;
    float haze;         /* for each unit of distance */
    struct hills hills; /* all zeros for none */

    /* A physical one has a plan with a fractal, and has `air` once it has been prepared. */
    struct air_plan plan;
    const struct air *air;
    double kilometres; /* in a unit */

    /* A ball round a small subject, which one cloud's shadow would swallow whole. */
    struct pose sunny;
};

/* `sun_angle` is in degrees to the right of +y. A camera that looks down sees little sky, and a
 * `sky_scale` above 1 fits more of it into that. There is no haze until it is set. */
struct atmosphere atmosphere_under(const struct sky *sky, double sun_angle, double sky_scale);

/* Makes it physical. Its lights stay the painted ones until it is prepared. */
void atmosphere_make_physical(struct atmosphere *atmosphere, const struct air_plan *plan,
                              double kilometres);

/* Readies a physical one to be seen from an eye. `air` starts as NULL, and keeps what can serve
 * again. */
bool atmosphere_prepare(struct atmosphere *atmosphere, struct air **air, struct vec3 eye,
                        struct job *job);

/* Sets the radians in a pixel, below which it shows no detail. */
static inline void atmosphere_focus(struct atmosphere *atmosphere, double pixel)
{
    atmosphere->sky.pixel = atmosphere->sky_scale * pixel;
}

/* What a ray that meets nothing sees: the sky behind any hills, or below the horizon the haze. */
struct rgb atmosphere_beyond(const struct atmosphere *atmosphere, struct vec3 ray);

struct mark atmosphere_mark(const struct atmosphere *atmosphere, struct vec3 ray);

/* The clear air alone, without the sun's disc, the stars or the clouds. */
struct rgb atmosphere_air(const struct atmosphere *atmosphere, struct vec3 ray);

/* What water mirrors: the clear air, and a physical sky's clouds blurred by some radians. */
struct rgb atmosphere_mirrored(const struct atmosphere *atmosphere, struct vec3 ray, float blur);

/* The share of the sun that the clouds let through to a point. Painted ones cast no shadows. */
float atmosphere_sunshine(const struct atmosphere *atmosphere, struct vec3 point);

/* A colour as it looks from some distance along a ray. */
struct rgb atmosphere_hazed(const struct atmosphere *atmosphere, struct rgb color, struct vec3 ray,
                            double distance);

#endif
