/* Pictures to wrap round a mesh. They repeat, and v runs up from the bottom row. */
#ifndef SCENERY_TEXTURE_H
#define SCENERY_TEXTURE_H

#include "base/color.h"
#include "base/image.h"
#include "base/vec.h"
#include "gen/fractal.h"

/* Weathered rock, with cracks, that tiles without a seam. */
bool texture_make_rock(struct image *image, const struct fractal *fractal, struct error *error);

/* A PNG or a PPM. */
bool texture_read(struct image *image, const char *path, struct error *error);

/* Bilinear, as sRGB values from 0 to 1. */
struct rgb texture_sample(const struct image *image, struct vec2 uv);

#endif
