#include "pixels/survey.h"

#include <assert.h>
#include <stdlib.h>

#include "base/cpu.h"

/* Looks along the diagonal for changes of a level or two. */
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

static int sum_of_squares(const uint8_t *bytes, int count)
{
    int sum = 0;
    for (int i = 0; i < count; i++)
        sum += bytes[i] * bytes[i];
    return sum;
}

/* The sum of the squared second differences. Sixteen of the eighteen fill a vector. */
static int roughness(const uint8_t *bytes)
{
    int sum = 0;
    for (int i = 1; i <= 16; i++) {
        const int16_t bend = (int16_t)(bytes[i] - 2 * bytes[i + 3] + bytes[i + 6]);
        sum += bend * bend;
    }
    return sum;
}

static struct span judge(const uint8_t *bytes)
{
    enum { CALM_VARIANCE = 1, SMOOTH_ROUGHNESS = 20 }; /* rounding to bytes alone gives 1/4 and 8 */
    struct pixel sum = {0};
#pragma GCC unroll 8
    for (ptrdiff_t i = 0; i < SPAN_WIDTH; i++)
        sum = pixel_add(sum, pixel_load(bytes + 3 * i));
    const int squares = sum_of_squares(bytes, 16) + sum_of_squares(bytes + 16, 8);
    struct span span = {{(uint16_t)sum.r, (uint16_t)sum.g, (uint16_t)sum.b}, SPAN_BUSY};
    if (SPAN_WIDTH * squares - pixel_dot(sum, sum) <= CALM_VARIANCE * SPAN_WIDTH * SPAN_WIDTH)
        span.kind = SPAN_CALM;
    else if (roughness(bytes) <= SMOOTH_ROUGHNESS)
        span.kind = SPAN_SMOOTH;
    return span;
}

/* A short span is judged together with the pixels before it. */
CPU_CLONED static void judge_row(const uint8_t *row, int width, struct span *spans)
{
    for (int x = 0; x < width; x += SPAN_WIDTH)
        *spans++ = judge(row + (ptrdiff_t)3 * mini(x, width - SPAN_WIDTH));
}

bool survey_init(struct survey *survey, const struct image *image, struct tile tile)
{
    assert(tile_is_within(tile, image));
    const int across = (tile.width + SPAN_WIDTH - 1) / SPAN_WIDTH;
    *survey = (struct survey){
        .image = image,
        .tile = tile,
        .has_gradients = has_gradients(image),
        .across = across,
        .spans = calloc((size_t)across * (size_t)tile.height, sizeof *survey->spans)};
    if (!survey->spans)
        return false;
    for (int y = 0; tile.width >= SPAN_WIDTH && y < tile.height; y++)
        judge_row(tile_row(tile, image, y), tile.width, survey_row(survey, y));
    return true;
}

void survey_deinit(struct survey *survey)
{
    free(survey->spans);
    *survey = (struct survey){0};
}
