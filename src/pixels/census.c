#include "pixels/census.h"

#include <stdlib.h>

enum {
    MOST_SLOT_BITS = 15,
    MOST_VISITS = 1 << 17, /* of busy pixels; a larger tile has only some of them counted */
    BUSY_MASK = 0xF8F8F8,  /* busy pixels that agree in these bits make one sample */
    CALM_FLAG = 1 << 24,   /* calm colours are kept apart, and exact */
    CALM_WEIGHT = 4,
};

/* A hash table of samples, which hold sums of colours until the end. */
struct tally {
    struct slot {
        uint32_t key;
        int32_t place; /* of its sample, from 1; 0 in an empty slot */
    } * slots;
    int slot_bits;
    struct palette_sample *samples;
    int count, capacity;
};

static uint32_t key_of(const uint8_t *color)
{
    return (uint32_t)color[0] << 16 | (uint32_t)color[1] << 8 | color[2];
}

/* NULL if it is new and the table is full. */
static struct palette_sample *find_sample(struct tally *tally, uint32_t key)
{
    const uint32_t last = (1U << tally->slot_bits) - 1;
    uint32_t i = key * 0x9E3779B1U >> (32 - tally->slot_bits);
    while (tally->slots[i].place && tally->slots[i].key != key)
        i = (i + 1) & last;
    if (!tally->slots[i].place) {
        if (tally->count == tally->capacity)
            return NULL;
        tally->samples[tally->count++] = (struct palette_sample){0};
        tally->slots[i] = (struct slot){key, tally->count};
    }
    return &tally->samples[tally->slots[i].place - 1];
}

static void count_color(struct tally *tally, uint32_t key, const uint8_t *color, float count,
                        float weight)
{
    struct palette_sample *sample = find_sample(tally, key);
    if (!sample)
        return;
    for (int k = 0; k < 3; k++)
        sample->color[k] += weight * (float)color[k];
    sample->count += count;
    sample->weight += weight;
}

static void count_row(struct tally *tally, const uint8_t *row, int width,
                      const struct calm_span *span, int phase, int stride)
{
    for (int x = 0; x < width; x += CALM_SPAN, span++) {
        if (span->is_calm) {
            count_color(tally, CALM_FLAG | key_of(span->color), span->color, CALM_SPAN,
                        CALM_SPAN * CALM_WEIGHT);
            continue;
        }
        for (ptrdiff_t i = x + phase; i < mini(x + CALM_SPAN, width); i += stride)
            count_color(tally, key_of(row + 3 * i) & BUSY_MASK, row + 3 * i, (float)stride,
                        (float)stride);
    }
}

bool census_take(struct census *census, const struct image *image, struct tile tile,
                 const struct calm_span *spans)
{
    struct tally tally = {.slot_bits = 4};
    while (tally.slot_bits < MOST_SLOT_BITS && (size_t)1 << tally.slot_bits < 2 * tile_area(tile))
        tally.slot_bits++;
    tally.capacity = 1 << (tally.slot_bits - 1);
    tally.slots = calloc((size_t)1 << tally.slot_bits, sizeof *tally.slots);
    tally.samples = malloc((size_t)tally.capacity * sizeof *tally.samples);
    const bool ok = tally.slots && tally.samples;

    int stride = 1;
    while (stride < CALM_SPAN && tile_area(tile) > (size_t)stride * MOST_VISITS)
        stride *= 2;
    for (int y = 0; ok && y < tile.height; y++)
        count_row(&tally, tile_row(tile, image, y), tile.width,
                  spans + (ptrdiff_t)y * calm_spans_across(tile), 3 * y % stride, stride);
    for (int i = 0; i < tally.count; i++)
        for (int k = 0; k < 3; k++)
            tally.samples[i].color[k] =
                minf(tally.samples[i].color[k] / tally.samples[i].weight, 255);
    free(tally.slots);
    *census = (struct census){tally.samples, tally.count};
    return ok;
}
