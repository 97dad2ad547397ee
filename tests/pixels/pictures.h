/* What the tests of both encoders share: pictures to encode, and measures of what came back. */
#ifndef TESTS_PIXELS_PICTURES_H
#define TESTS_PIXELS_PICTURES_H

#include "support/support.h"

#include "pixels/tile.h"

struct image flat_picture(int width, int height, uint32_t hex);
struct image noise_picture(int width, int height);

/* A sky that lightens by a level in several rows, and reddens more slowly still to the right. */
struct image gradient_picture(int width, int height);

/* A patchwork of four colours that both protocols can name exactly. */
struct image patchwork_picture(int width, int height);

struct image scene_picture(const char *scene, int width, int height);

/* Each of these compares a tile with a picture of its size. */
double tile_psnr(const struct image *image, struct tile tile, const struct image *decoded);
bool tile_equals(const struct image *image, struct tile tile, const struct image *decoded);

/* The greatest error in the mean of a channel over 12x12 pixels: what shows as a band or a seam. */
double tile_worst_drift(const struct image *image, struct tile tile, const struct image *decoded);

/* Through libpng. */
struct image picture_from_png(const struct buffer *png);

#endif
