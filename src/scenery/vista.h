/* The light and the air of a solid scene: a warm sun with shadows, a blue sky from above, a faint
 * bounce from the ground, and haze. Rays here are unit vectors. */
#ifndef SCENERY_VISTA_H
#define SCENERY_VISTA_H

#include "draw/shadow.h"
#include "scenery/heavens.h"

struct vista {
    struct camera camera;
    struct heavens heavens;
    struct vec3 disc; /* toward the sun as it is seen */
    struct vec3 sun;  /* toward it as it lights things: higher, or a sunset would light nothing */
    struct rgb sunlight, skylight, bounce;
    const struct shadow *shadow;
    double sky_scale;
    float haze; /* for each unit of distance */
};

struct surface {
    struct vec3 point, normal;
    struct rgb color;
    float openness; /* the share of the sky that it sees */
    float wrap;     /* how far the sun reaches round past the terminator, from 0 to 1 */
};

/* `sun_angle` is in degrees to the right of +y. A camera that looks down sees little sky, and a
 * `sky_scale` above 1 fits more of it into that. There is no shadow or haze until they are set. */
struct vista vista_under(const struct heavens *heavens, const struct camera *camera,
                         double sun_angle, double sky_scale);

/* Below the horizon, this is the haze. */
struct rgb vista_sky(const struct vista *vista, struct vec3 ray);

/* The same without the sun's disc, the stars or the clouds. */
struct rgb vista_air(const struct vista *vista, struct vec3 ray);

/* How much of the sun reaches a surface, and the colour that it has with that much. */
float vista_sun_on(const struct vista *vista, const struct surface *surface);
struct rgb vista_lit(const struct vista *vista, const struct surface *surface, float sun);

/* A colour as it looks from some distance along a ray. */
struct rgb vista_hazed(const struct vista *vista, struct rgb color, struct vec3 ray,
                       double distance);

/* All three, for a point that the camera sees. */
struct rgb vista_shade(const struct vista *vista, const struct surface *surface);

/* The same for a mesh with colours of its own. */
struct rgb vista_shade_colored(const struct vista *vista, const struct fragment *fragment,
                               float wrap);

#endif
