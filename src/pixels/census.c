#include "pixels/census.h"

#include <stdlib.h>

enum {
    MOST_SLOT_BITS = 16,
    MOST_VISITS = 1 << 17, /* a larger tile has only some of its pixels counted */
};

/* How each kind of span is counted. Pixels that agree in the bits of `mask` make one sample. */
static const struct rule {
    uint32_t mask;
    float weight; /* how plainly an error shows */
    float count;  /* how dearly another colour is paid for; in runs it comes cheap */
} rules[] = {
    [SPAN_BUSY] = {0xF8F8F8, 1, 1},
    [SPAN_SMOOTH] = {0xFEFEFE, 3, 0.3F},
    [SPAN_CALM] = {0xFFFFFF, 4, 0.25F},
};

struct slot {
    uint32_t key;
    int32_t place; /* of its sample, from 1; 0 in an empty slot */
};

/* A hash table of samples, which hold weighted sums of colours until the end. */
struct tally {
    struct slot *slots;
    int slot_bits;
    struct codebook_sample *samples;
    int count, capacity;
};

/* NULL if it is new and the table is full. */
static inline struct codebook_sample *find_sample(struct tally *tally, uint32_t key)
{
    const uint32_t last = (1U << tally->slot_bits) - 1;
    uint32_t i = pixel_hash(key, tally->slot_bits);
    while (tally->slots[i].place && tally->slots[i].key != key)
        i = (i + 1) & last;
    if (!tally->slots[i].place) {
        if (tally->count == tally->capacity)
            return NULL;
        tally->samples[tally->count++] = (struct codebook_sample){0};
        tally->slots[i] = (struct slot){key, tally->count};
    }
    return &tally->samples[tally->slots[i].place - 1];
}

static inline void count_pixels(struct tally *tally, enum span_kind kind, struct pixel pixel,
                                int times)
{
    const struct rule *rule = &rules[kind];
    struct codebook_sample *sample =
        find_sample(tally, (uint32_t)kind << 24 | (pixel_hex(pixel) & rule->mask));
    if (!sample)
        return;
    const float weight = rule->weight * (float)times;
    sample->color[0] += weight * (float)pixel.r;
    sample->color[1] += weight * (float)pixel.g;
    sample->color[2] += weight * (float)pixel.b;
    sample->weight += weight;
    sample->count += rule->count * (float)times;
}

/* A calm colour is rounded up to the scale in some rows and down in others. The palette then has
 * the steps on both sides of it, from which to mix it. */
static struct pixel round_calm(const struct span *span, int steps, int sixteenths)
{
    enum { WHITE = 255 * SPAN_WIDTH };
    const int bias = sixteenths * WHITE / 16;
    return (struct pixel){pixel_byte_of_step((span->sum[0] * steps + bias) / WHITE, steps),
                          pixel_byte_of_step((span->sum[1] * steps + bias) / WHITE, steps),
                          pixel_byte_of_step((span->sum[2] * steps + bias) / WHITE, steps)};
}

static void count_row(struct tally *tally, const struct survey *survey, int y, int steps,
                      int stride)
{
    const int width = survey->tile.width;
    const uint8_t *row = tile_row(survey->tile, survey->image, y);
    const struct span *span = survey_row(survey, y);
    const int sixteenths = survey->has_gradients ? 2 * (3 * y % 8) + 1 : 8;
    for (int start = 0; start < width; start += SPAN_WIDTH, span++) {
        if (span->kind == SPAN_CALM) {
            count_pixels(tally, SPAN_CALM, round_calm(span, steps, sixteenths), SPAN_WIDTH);
            continue;
        }
        const int end = mini(start + SPAN_WIDTH, width);
        for (ptrdiff_t x = start + (3 * y & (stride - 1)); x < end; x += stride)
            count_pixels(tally, span->kind, pixel_load(row + 3 * x), stride);
    }
}

bool census_init(struct census *census, const struct survey *survey, int steps)
{
    const size_t area = tile_area(survey->tile);
    struct tally tally = {.slot_bits = 1};
    while (tally.slot_bits < MOST_SLOT_BITS && (size_t)1 << tally.slot_bits < 2 * area)
        tally.slot_bits++;
    tally.capacity = 1 << (tally.slot_bits - 1);
    tally.slots = calloc((size_t)1 << tally.slot_bits, sizeof *tally.slots);
    tally.samples = malloc((size_t)tally.capacity * sizeof *tally.samples);
    const bool ok = tally.slots && tally.samples;

    int stride = 1;
    while (stride < SPAN_WIDTH && area > (size_t)stride * MOST_VISITS)
        stride *= 2;
    for (int y = 0; ok && y < survey->tile.height; y++)
        count_row(&tally, survey, y, steps, stride);
    for (int i = 0; i < tally.count; i++) {
        struct codebook_sample *sample = &tally.samples[i];
        for (int k = 0; k < 3; k++)
            sample->color[k] = minf(sample->color[k] / sample->weight, 255);
    }
    free(tally.slots);
    *census = (struct census){tally.samples, tally.count};
    return ok;
}

void census_deinit(struct census *census)
{
    free(census->samples);
    *census = (struct census){0};
}
