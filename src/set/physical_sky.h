/* The physical sky as a set sees it: in the set's units, with a sun, a moon and stars behind it,
 * and with its highlights softened. These serve atmosphere.c, and need an atmosphere with `air`. */
#ifndef SET_PHYSICAL_SKY_H
#define SET_PHYSICAL_SKY_H

#include "set/atmosphere.h"

/* Takes the three lights and the colours of far hills from the air. */
void physical_sky_light(struct atmosphere *atmosphere);

/* The colour of hills that cover some of a ray, with the air's glow before them. */
struct rgb physical_sky_hills(const struct atmosphere *atmosphere, struct hills_cover cover,
                              struct vec3 ray);

/* `starlight` is of any star on the ray. */
struct rgb physical_sky_beyond(const struct atmosphere *atmosphere, struct vec3 ray,
                               float starlight);

/* Turns the mark of a clear sky to that of a cloud, if there is one. */
struct mark physical_sky_mark(const struct atmosphere *atmosphere, struct vec3 ray,
                              struct mark clear);

struct rgb physical_sky_air(const struct atmosphere *atmosphere, struct vec3 ray);
struct rgb physical_sky_mirrored(const struct atmosphere *atmosphere, struct vec3 ray, float blur);
struct rgb physical_sky_hazed(const struct atmosphere *atmosphere, struct rgb color,
                              struct vec3 ray, double distance);
float physical_sky_sunshine(const struct atmosphere *atmosphere, struct vec3 point);

#endif
