/* A layer of the landscape measured against the picture's columns, with the forest on its crest. */
#ifndef SCENES_LANDSCAPE_PROFILE_H
#define SCENES_LANDSCAPE_PROFILE_H

#include "scenes/landscape/landscape.h"

enum { PROFILE_SAMPLES = 4 };

/* Heights are in pixels above the layer's ground. */
struct profile_column {
    double highest;
    float below[PROFILE_SAMPLES]; /* how far under that the crest is, at places across the column */
};

struct profile {
    struct layer layer;
    struct profile_column *columns;
    struct grid relief; /* a mountain's heights in one row, every PROFILE_RELIEF_STEP units */
};

enum { PROFILE_RELIEF_STEP = 2 };

bool profile_init(struct profile *profile, const struct shot *shot, const struct layer *layer,
                  struct error *error);
void profile_deinit(struct profile *profile);

/* The trees on a ridge's face, at a place in its own units, for a sample of some width: from about
 * -1 at a dark tip to 1 in the mist between them, and 0 if they are too small to see. */
float profile_canopy(const struct profile *profile, struct vec2 at, float width);

/* The share of a pixel, `height` above the ground, that the layer covers. */
static inline float profile_cover(const struct profile *profile, int x, double height)
{
    const struct profile_column *column = &profile->columns[x];
    const float under = (float)(column->highest - height) + 0.5F;
    if (under <= 0)
        return 0;
    float cover = 0;
    for (int i = 0; i < PROFILE_SAMPLES; i++)
        cover += saturate(under - column->below[i]);
    return cover / PROFILE_SAMPLES;
}

/* The same for a sample between columns, which is smeared over so many pixels up and down. */
static inline float profile_smeared_cover(const struct profile *profile, float x, double height,
                                          float smear)
{
    const struct profile_column *column = &profile->columns[(int)x];
    const float along = x - (float)(int)x;
    float cover = 0;
    for (int k = 0; k < 2; k++) {
        const float under = (float)(column[along > 0 ? k : 0].highest - height);
        if (under <= -smear / 2)
            continue;
        float sum = 0;
        for (int i = 0; i < PROFILE_SAMPLES; i++)
            sum += smoothstep(-smear / 2, smear / 2, under - column[along > 0 ? k : 0].below[i]);
        cover += (k ? along : 1 - along) * sum;
    }
    return minf(cover / PROFILE_SAMPLES, 1);
}

#endif
