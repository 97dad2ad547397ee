#include "cells/vivid.h"

#include "base/color.h"
#include "base/grid.h"

enum { SURROUNDING_CELLS = 4 };

static struct rgb pixel_at(const struct image *image, int x, int y)
{
    const uint8_t *pixel = image_row(image, y) + (ptrdiff_t)3 * x;
    return rgb_scale((struct rgb){pixel[0], pixel[1], pixel[2]}, 1.0F / 255);
}

/* Only hues between yellow and green change, and yellow itself does not. */
static struct rgb greener(struct rgb color, float share)
{
    color.r -= share * maxf(minf(color.r - color.b, 3 * (color.g - color.r)), 0);
    return color;
}

static bool find_surroundings(struct grid *grid, const struct image *image, int cell,
                              struct error *error)
{
    if (!grid_init(grid, maxi(image->width / cell, 1), maxi(image->height / cell, 1), error))
        return false;
    for (int j = 0; j < grid->height; j++)
        for (int i = 0; i < grid->width; i++)
            *grid_at(grid, i, j) =
                rgb_luminance(pixel_at(image, mini(i * cell + cell / 2, image->width - 1),
                                       mini(j * cell + cell / 2, image->height - 1)));
    return grid_blur(grid, SURROUNDING_CELLS, error);
}

bool vivid_copy(struct image *copy, const struct image *image, struct boldness boldness, int cell,
                struct error *error)
{
    struct grid surroundings;
    const bool ok = find_surroundings(&surroundings, image, cell, error) &&
                    image_init(copy, image->width, image->height, error);
    for (int y = 0; ok && y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            const struct rgb color = greener(pixel_at(image, x, y), boldness.greening);
            const float tone = rgb_luminance(color);
            const float around = boldness.contrast > 0
                                     ? grid_sample(&surroundings, (float)x / (float)cell - 0.5F,
                                                   (float)y / (float)cell - 0.5F)
                                     : tone;
            const float bold = tone * (1 - boldness.dimming) +
                               boldness.contrast * clampf(tone - around, -0.13F, 0.13F);
            const float saturation =
                1 +
                boldness.saturation * (boldness.darks_only ? smoothstep(0.42F, 0.22F, tone) : 1);
            image_set(
                copy, x, y,
                rgb_pack(rgb_step((struct rgb){bold, bold, bold},
                                  rgb_sub(color, (struct rgb){tone, tone, tone}), saturation)));
        }
    }
    grid_deinit(&surroundings);
    return ok;
}
