/* A layer of heaped clouds, and the sunlight within it.
 *
 * Midpoint displacement says where there is cloud. A dome stands on each patch, as high as the
 * patch is wide, and billows swell and dent it. The layer has its own lengths, which are kilometres
 * for clouds of the usual size; z is up from its flat base, and it repeats every CLOUDS_TILE. */
#ifndef AIR_CLOUDS_H
#define AIR_CLOUDS_H

#include "air/volume.h"
#include "base/grid.h"
#include "gen/fractal.h"

#define CLOUDS_TILE 40.0F

/* How far above z = 0 the bases are in the mean, so that there is room to dent them. */
#define CLOUDS_BASE 0.06F

/* The optical depth of a unit of solid cloud. */
#define CLOUDS_DENSITY 42.0F

enum { CLOUDS_SIDE = 256, CLOUDS_LAYERS = 32, CLOUDS_LIGHT_SIDE = 128 };

/* All zeros is none. */
struct clouds {
    float depth;           /* of the layer */
    struct volume billows; /* see volume.h */
    struct volume inside;  /* about how far a point is within a cloud; below 0 outside */

    struct vec3f sun;      /* toward it */
    struct volume sunward; /* the length of cloud between a point and the sun */
    struct volume upward;  /* and between it and the open sky */
    struct volume shadow;  /* one layer: the sunlight that leaves the base, from 0 to 1 */
    struct volume beams;   /* the same, blurred */
};

/* `cover` is the share of the ground that is under their bases. `towers` is from 0 for thin sheets
 * to 1 for thunderheads. Call clouds_deinit() even after a failure. */
bool clouds_shape(struct clouds *clouds, const struct fractal *fractal, float cover, float towers,
                  struct job *job);
bool clouds_light(struct clouds *clouds, struct vec3 sun, struct job *job);
void clouds_deinit(struct clouds *clouds);

/* Any of the layer's volumes at a point whose x and y are above 0. */
static inline float clouds_sample(const struct clouds *clouds, const struct volume *volume,
                                  struct vec3f at)
{
    const float across = (float)volume->side / CLOUDS_TILE;
    return volume_sample(volume, at.x * across, at.y * across,
                         saturate(at.z / clouds->depth) * (float)(volume->layers - 1));
}

#endif
