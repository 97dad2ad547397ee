#include "scenery/texture.h"

#include "formats/raster.h"

enum { ROCK_SIDE = 256 };

bool texture_make_rock(struct image *image, const struct fractal *fractal, struct error *error)
{
    if (!image_init(image, ROCK_SIDE, ROCK_SIDE, error))
        return false;
    for (int y = 0; y < ROCK_SIDE; y++) {
        for (int x = 0; x < ROCK_SIDE; x++) {
            const double u = (double)x * FRACTAL_PERIOD / ROCK_SIDE;
            const double v = (double)y * FRACTAL_PERIOD / ROCK_SIDE;
            const float grain = fractal_level(fractal, 5, u, v) - fractal_level(fractal, 2, u, v);
            const float crack =
                smoothstep(0.07F, 0, fabsf(fractal_level(fractal, 3, 2 * v, 2 * u)));
            const struct rgb stone =
                rgb_mix((struct rgb){0.5F, 0.47F, 0.44F}, (struct rgb){0.63F, 0.52F, 0.39F},
                        smoothstep(-0.6F, 0.6F, fractal_level(fractal, 4, u, v)));
            image_set(image, x, y, rgb_pack(rgb_scale(stone, 1 + 0.6F * grain - 0.22F * crack)));
        }
    }
    return true;
}

bool texture_read(struct image *image, const char *path, struct error *error)
{
    struct raster raster;
    const bool ok =
        raster_read(&raster, path, error) && image_init(image, raster.width, raster.height, error);
    for (size_t i = 0; ok && i < (size_t)raster.width * (size_t)raster.height * 3; i++)
        image->pixels[i] = (uint8_t)((raster.samples[i] + 128) / 257);
    raster_deinit(&raster);
    return ok;
}

static inline struct rgb texel(const uint8_t *row, int x)
{
    const uint8_t *pixel = row + (ptrdiff_t)3 * x;
    return (struct rgb){pixel[0], pixel[1], pixel[2]};
}

/* From -0.5, where a pixel is shared with the far edge, to just below size - 0.5. */
static inline float wrap(double coordinate, int size)
{
    return minf((float)(coordinate - (double)floor_int(coordinate)), 0.99999F) * (float)size - 0.5F;
}

struct rgb texture_sample(const struct image *image, struct vec2 uv)
{
    const float x = wrap(uv.x, image->width);
    const float y = wrap(1 - uv.y, image->height);
    const int i = (int)(x + 1);
    const int j = (int)(y + 1);
    const int left = (i > 0 ? i : image->width) - 1;
    const int right = i < image->width ? i : 0;
    const uint8_t *above = image_row(image, (j > 0 ? j : image->height) - 1);
    const uint8_t *below = image_row(image, j < image->height ? j : 0);
    const float across = x + 1 - (float)i;
    return rgb_scale(rgb_mix(rgb_mix(texel(above, left), texel(above, right), across),
                             rgb_mix(texel(below, left), texel(below, right), across),
                             y + 1 - (float)j),
                     1.0F / 255);
}
