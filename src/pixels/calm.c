#include "pixels/calm.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/cpu.h"
#include "pixels/pixel.h"

enum {
    MOST_VARIANCE = 3, /* of a calm span's pixels, summed over the channels */
    PERIOD = 6,        /* rows, so that every band of a sixel image has the same pattern */
    ONE = 1 << 16,     /* a step, in fixed point */
};

/* How a row's sums become steps. */
struct rounding {
    int steps;
    int scale;  /* from a span's sum */
    int offset; /* added before the fraction is cut off */
    int grip;   /* how far a value may stray from the step of the span before, and still keep it */
};

/* A picture of flat colours has no bands to hide, and is cheaper undithered. All of its tiles must
 * agree on that, so this looks along the diagonal of the whole image. */
static bool has_gradients(const struct image *image)
{
    enum { GENTLE = 12, ENOUGH = 3 };
    const int length = maxi(image->width, image->height);
    struct pixel last = pixel_load(image->pixels);
    int gentle_changes = 0;
    for (int i = 1; i < length && gentle_changes < ENOUGH; i++) {
        const struct pixel next = pixel_load(image_row(image, i * image->height / length) +
                                             (ptrdiff_t)3 * (i * image->width / length));
        const int change = pixel_error(last, next);
        gentle_changes += change > 0 && change <= GENTLE;
        last = next;
    }
    return gentle_changes == ENOUGH;
}

static struct rounding rounding_of_row(int y, int steps, bool dithered)
{
    static const int ranks[PERIOD] = {0, 4, 2, 5, 1, 3};
    struct rounding rounding = {steps, steps * ONE / (255 * CALM_SPAN), ONE / 2, 0};
    if (dithered) {
        rounding.offset = (2 * ranks[y % PERIOD] + 1) * ONE / (2 * PERIOD);
        rounding.grip = ONE / 16;
    }
    return rounding;
}

static int round_channel(int sum, int last_step, const struct rounding *rounding)
{
    const int value = sum * rounding->scale + rounding->offset;
    const int past = value - last_step * ONE;
    return past >= -rounding->grip && past < ONE + rounding->grip ? last_step : value / ONE;
}

/* Sets `sum` either way. */
static bool is_calm(const uint8_t *bytes, struct pixel *sum)
{
    int squares = 0;
    for (int i = 0; i < 3 * CALM_SPAN; i++)
        squares += bytes[i] * bytes[i];
    *sum = (struct pixel){0};
#pragma GCC unroll 8
    for (ptrdiff_t i = 0; i < CALM_SPAN; i++)
        *sum = pixel_add(*sum, pixel_load(bytes + 3 * i));
    return CALM_SPAN * squares - pixel_dot(*sum, *sum) <= MOST_VARIANCE * CALM_SPAN * CALM_SPAN;
}

CPU_CLONED static void find_in_row(const uint8_t *row, int width, struct rounding rounding,
                                   const uint8_t *byte_of_step, struct calm_span *span)
{
    struct pixel step = {0};
    for (int x = 0; x < width; x += CALM_SPAN, span++) {
        /* A short span is judged with the pixels before it. */
        const ptrdiff_t start = mini(x, width - CALM_SPAN);
        struct pixel sum;
        if (start < 0 || !is_calm(row + 3 * start, &sum)) {
            *span = (struct calm_span){0};
            continue;
        }
        step = (struct pixel){round_channel(sum.r, step.r, &rounding),
                              round_channel(sum.g, step.g, &rounding),
                              round_channel(sum.b, step.b, &rounding)};
        *span = (struct calm_span){
            {byte_of_step[step.r], byte_of_step[step.g], byte_of_step[step.b]}, true};
    }
}

struct calm_span *calm_find(const struct image *image, struct tile tile, int steps)
{
    const size_t across = (size_t)calm_spans_across(tile);
    struct calm_span *spans = malloc(across * (size_t)tile.height * sizeof *spans);
    if (!spans)
        return NULL;
    uint8_t byte_of_step[256];
    for (int step = 0; step <= steps; step++)
        byte_of_step[step] = (uint8_t)pixel_byte_of_step(step, steps);
    const bool dithered = has_gradients(image);
    for (int y = 0; y < tile.height; y++)
        find_in_row(tile_row(tile, image, y), tile.width,
                    rounding_of_row(tile.top + y, steps, dithered), byte_of_step,
                    spans + (size_t)y * across);
    return spans;
}
