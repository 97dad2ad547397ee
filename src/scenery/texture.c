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
