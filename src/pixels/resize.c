#include "pixels/resize.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/maths.h"

/* For each new pixel along one axis, `count` old ones and their weights. */
struct taps {
    int count;
    struct tap {
        int place;
        float weight;
    } * all;
};

static struct taps taps_of(int from, int to)
{
    const double step = (double)from / to;
    const double radius = maxd(step, 1);
    struct taps taps = {.count = (int)ceil(2 * radius)};
    taps.all = array_allocate((size_t)to * (size_t)taps.count, sizeof *taps.all);
    for (int i = 0; taps.all && i < to; i++) {
        struct tap *own = &taps.all[(ptrdiff_t)i * taps.count];
        const double centre = (i + 0.5) * step - 0.5;
        float sum = 0;
        for (int k = 0; k < taps.count; k++) {
            const int place = (int)floor(centre - radius) + 1 + k;
            own[k] = (struct tap){clampi(place, 0, from - 1),
                                  (float)maxd(1 - fabs(place - centre) / radius, 0)};
            sum += own[k].weight;
        }
        for (int k = 0; k < taps.count; k++)
            own[k].weight /= sum;
    }
    return taps;
}

static void blend_rows(const struct image *from, const struct tap *taps, int count, float *row)
{
    memset(row, 0, (size_t)from->width * 3 * sizeof *row);
    for (int k = 0; k < count; k++) {
        const uint8_t *old = image_row(from, taps[k].place);
        for (int i = 0; i < 3 * from->width; i++)
            row[i] += taps[k].weight * (float)old[i];
    }
}

static void blend_columns(const float *row, struct taps taps, uint8_t *out, int width)
{
    const struct tap *tap = taps.all;
    for (int x = 0; x < width; x++) {
        float r = 0.5F;
        float g = 0.5F;
        float b = 0.5F;
        for (int k = 0; k < taps.count; k++, tap++) {
            const float *old = &row[(ptrdiff_t)3 * tap->place];
            r += tap->weight * old[0];
            g += tap->weight * old[1];
            b += tap->weight * old[2];
        }
        *out++ = (uint8_t)r;
        *out++ = (uint8_t)g;
        *out++ = (uint8_t)b;
    }
}

static bool resample(const struct image *from, const struct image *to)
{
    const struct taps across = taps_of(from->width, to->width);
    const struct taps down = taps_of(from->height, to->height);
    float *row = array_allocate((size_t)from->width, 3 * sizeof *row);
    const bool ok = across.all && down.all && row;
    for (int y = 0; ok && y < to->height; y++) {
        blend_rows(from, &down.all[(ptrdiff_t)y * down.count], down.count, row);
        blend_columns(row, across, image_row(to, y), to->width);
    }
    free(row);
    free(down.all);
    free(across.all);
    return ok;
}

bool resize_image(const struct image *from, int width, int height, struct image *to)
{
    struct error error;
    if (!image_init(to, width, height, &error))
        return false;
    const bool ok = resample(from, to);
    if (!ok)
        image_deinit(to);
    return ok;
}

bool resize_in_place(struct image *image, int width, int height)
{
    struct image resized;
    if (image->width == width && image->height == height)
        return true;
    if (!resize_image(image, width, height, &resized))
        return false;
    image_deinit(image);
    *image = resized;
    return true;
}
