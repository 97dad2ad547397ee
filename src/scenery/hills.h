/* Ranges of hills in front of the sky, too far off to be worth triangles. A crest is the sky's
 * fractal along a line in a flat picture, and along a circle round a solid scene. */
#ifndef SCENERY_HILLS_H
#define SCENERY_HILLS_H

#include "scenery/sky.h"

enum { HILLS_RANGES = 3 };

struct hills {
    struct hills_range {
        double scale;        /* of the fractal */
        struct vec2 offset;  /* in it */
        float detail;        /* levels of it, at most */
        double height, rise; /* of the crest: its mean, and its change with the fractal */
        float glow;          /* the share of the horizon in the air before it */
        float dark;          /* the share of the land that shows through that */
    } ranges[HILLS_RANGES];  /* from near to far */
    double highest;          /* no crest reaches this */
    float mist, mist_depth;  /* how thick it lies, from how far below a crest */
    bool mist_glows;         /* it has the horizon's colour, and not the air's */
    float snow;              /* from 0 to 1; it pales the land */
};

/* Heights of the first are in heights of a flat picture, and of the second up a unit ray. */
extern const struct hills hills_near, hills_far;

struct hills_ray {
    struct vec2 along;
    double height, pixel;
    struct rgb horizon; /* its colour in that direction */
};

struct hills_cover {
    struct rgb color; /* weighted by the share that they cover */
    float open;       /* the share that is left to the sky */
    int range;        /* the one that is seen, from 1; 0 for none */
};

struct hills_cover hills_cover(const struct hills *hills, const struct sky *sky,
                               const struct hills_ray *ray);

/* They are farther than any other thing. */
static inline struct mark hills_mark(int range)
{
    return (struct mark){MATTER_FAR, .thing = (uint16_t)(UINT16_MAX - range),
                         .depth = 1e30F * (float)range};
}

#endif
