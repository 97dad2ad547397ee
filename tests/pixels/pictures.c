#include "pixels/pictures.h"

#include <png.h>

#include "base/random.h"

struct image flat_picture(int width, int height, uint32_t hex)
{
    struct image image;
    struct error error;
    assert_ok(image_init(&image, width, height, &error), &error);
    for (int i = 0; i < width * height; i++)
        image_set(&image, i % width, i / width, hex);
    return image;
}

struct image noise_picture(int width, int height)
{
    const struct image image = flat_picture(width, height, 0);
    for (int i = 0; i < width * height; i++)
        image_set(&image, i % width, i / width, (uint32_t)random_key(1, i));
    return image;
}

struct image gradient_picture(int width, int height)
{
    const struct image image = flat_picture(width, height, 0);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            image_set(&image, x, y,
                      0x102850 + (uint32_t)((y / 9 + x / 40) << 16 | y / 7 << 8 | y / 11));
    return image;
}

struct image patchwork_picture(int width, int height)
{
    static const uint32_t colors[] = {0x000000, 0xFF3300, 0x3399CC, 0xFFFFFF};
    const struct image image = flat_picture(width, height, 0);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const bool speck = random_unit(2, y * width + x) < 0.1;
            const uint64_t key =
                speck ? random_key(3, y * width + x) : random_key(4, x / 13 + y / 4);
            image_set(&image, x, y, colors[key % 4]);
        }
    }
    return image;
}

struct image scene_picture(const char *scene, int width, int height)
{
    const struct settings settings = settings_of(scene, "");
    return picture_of(&settings, width, height, 2);
}

static double squared_error(const struct image *image, struct tile tile,
                            const struct image *decoded)
{
    assert_int_equal(decoded->width, tile.width);
    assert_int_equal(decoded->height, tile.height);
    double sum = 0;
    for (int y = 0; y < tile.height; y++)
        for (int i = 0; i < 3 * tile.width; i++)
            sum += pow(tile_row(tile, image, y)[i] - image_row(decoded, y)[i], 2);
    return sum;
}

double tile_psnr(const struct image *image, struct tile tile, const struct image *decoded)
{
    return 10 *
           log10(255.0 * 255 * 3 * (double)tile_area(tile) / squared_error(image, tile, decoded));
}

bool tile_equals(const struct image *image, struct tile tile, const struct image *decoded)
{
    return squared_error(image, tile, decoded) == 0;
}

double tile_worst_drift(const struct image *image, struct tile tile, const struct image *decoded)
{
    enum { SIDE = 12 };
    int worst = 0;
    for (int top = 0; top + SIDE <= tile.height; top += SIDE) {
        for (int left = 0; left + SIDE <= tile.width; left += SIDE) {
            int sums[3] = {0};
            for (int y = top; y < top + SIDE; y++)
                for (int i = 3 * left; i < 3 * (left + SIDE); i++)
                    sums[i % 3] += tile_row(tile, image, y)[i] - image_row(decoded, y)[i];
            for (int k = 0; k < 3; k++)
                worst = maxi(worst, abs(sums[k]));
        }
    }
    return (double)worst / (SIDE * SIDE);
}

struct image picture_from_png(const struct buffer *png)
{
    png_image reader = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&reader, png->data, png->length))
        give_up("libpng: %s", reader.message);
    const struct image image = flat_picture((int)reader.width, (int)reader.height, 0);
    reader.format = PNG_FORMAT_RGB;
    if (!png_image_finish_read(&reader, NULL, image.pixels, 0, NULL) || reader.warning_or_error)
        give_up("libpng: %s", reader.message);
    return image;
}
