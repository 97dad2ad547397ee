#include "pixels/indexed.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/cpu.h"
#include "pixels/census.h"

enum {
    MEMO_BITS = 12,
    MOST_SLACK = 250, /* beyond this, repeats show as smears */
};

/* The answer to a recent search. */
struct memo {
    uint32_t key; /* 0 for none */
    int32_t place;
};

struct mapper {
    const struct survey *survey;
    const struct codebook *palette;
    int slacks[SPAN_CALM + 1]; /* by kind of span */
    struct memo memos[1 << MEMO_BITS];
    struct pixel debts[]; /* for each column of spans, what the sums of those above fell short by */
};

/* Colours that agree in the bits of `mask` may share an answer. */
static int find_nearest(struct mapper *mapper, struct pixel pixel, uint32_t mask)
{
    const uint32_t key = mask << 24 | (pixel_hex(pixel) & mask);
    struct memo *memo = &mapper->memos[pixel_hash(key, MEMO_BITS)];
    if (memo->key != key)
        *memo = (struct memo){key, codebook_nearest(mapper->palette, pixel)};
    return memo->place;
}

/* The place for a pixel, given those of its two neighbours. */
static int choose(struct mapper *mapper, struct pixel pixel, int left, int above, int slack)
{
    const struct pixel *colors = mapper->palette->colors;
    const int left_error = pixel_error(pixel, colors[left]);
    const int above_error = pixel_error(pixel, colors[above]);
    const int repeat = left_error <= above_error ? left : above;
    const int error = mini(left_error, above_error);
    if (error <= slack)
        return repeat;
    const int nearest = find_nearest(mapper, pixel, 0xFEFEFE);
    return error <= pixel_error(pixel, colors[nearest]) + slack ? repeat : nearest;
}

/* Passing on the whole of an error, or a large one, would show as grain. */
static int choose_calm(struct mapper *mapper, const struct span *span, int left, struct pixel *debt)
{
    enum { MOST_DEBT = 8 * SPAN_WIDTH };
    const struct pixel *colors = mapper->palette->colors;
    const struct pixel sum = pixel_clamp(pixel_add(span_sum(span), *debt), 0, 255 * SPAN_WIDTH);
    const struct pixel wanted = pixel_scale(pixel_add(sum, (struct pixel){4, 4, 4}), 1, SPAN_WIDTH);
    const int nearest = find_nearest(mapper, wanted, 0xFFFFFF);
    const int loss = pixel_error(wanted, colors[left]) - pixel_error(wanted, colors[nearest]);
    const int place = loss <= mapper->slacks[SPAN_CALM] ? left : nearest;
    if (mapper->survey->has_gradients) {
        const struct pixel owed = pixel_sub(sum, pixel_scale(colors[place], SPAN_WIDTH, 1));
        *debt = pixel_scale(pixel_clamp(owed, -MOST_DEBT, MOST_DEBT), 11, 16);
    }
    return place;
}

/* A smooth pixel makes up for half of the error of the one above, rounded up. */
static struct pixel amend(struct pixel pixel, struct pixel above, struct pixel shown_above)
{
    const struct pixel owed = pixel_clamp(pixel_sub(above, shown_above), -8, 8);
    return pixel_clamp(pixel_add(pixel, pixel_sub(owed, pixel_scale(owed, 1, 2))), 0, 255);
}

CPU_CLONED static void map_row(struct mapper *mapper, const struct indexed *indexed, int y)
{
    const struct survey *survey = mapper->survey;
    const uint8_t *row = tile_row(survey->tile, survey->image, y);
    const uint8_t *row_above = tile_row(survey->tile, survey->image, maxi(y - 1, 0));
    const uint16_t *above = indexed_row(indexed, maxi(y - 1, 0));
    uint16_t *places = indexed_row(indexed, y);
    const struct span *span = survey_row(survey, y);
    struct pixel *debt = mapper->debts;
    int place = y > 0 ? above[0] : 0;
    for (int start = 0; start < indexed->width; start += SPAN_WIDTH, span++, debt++) {
        const int end = mini(start + SPAN_WIDTH, indexed->width);
        if (span->kind == SPAN_CALM) {
            place = choose_calm(mapper, span, place, debt);
            for (int x = start; x < end; x++)
                places[x] = (uint16_t)place;
            continue;
        }
        *debt = (struct pixel){0};
        const int slack = mapper->slacks[span->kind];
        for (ptrdiff_t x = start; x < end; x++) {
            struct pixel pixel = pixel_load(row + 3 * x);
            if (span->kind == SPAN_SMOOTH && y > 0)
                pixel =
                    amend(pixel, pixel_load(row_above + 3 * x), mapper->palette->colors[above[x]]);
            place = choose(mapper, pixel, place, y > 0 ? above[x] : place, slack);
            places[x] = (uint16_t)place;
        }
    }
}

/* Whether two spans, one above the other, show a stripe that the picture does not have. */
static bool is_stripe(const struct span *upper, const struct span *lower, struct pixel contrast,
                      int limit)
{
    enum { ALIKE = 6 * SPAN_WIDTH * SPAN_WIDTH };
    const struct pixel luma_in_tenths = {3, 6, 1};
    return abs(pixel_dot(contrast, luma_in_tenths)) > 10 * limit && upper->kind == SPAN_CALM &&
           lower->kind == SPAN_CALM && pixel_error(span_sum(upper), span_sum(lower)) <= ALIKE;
}

/* Turns the stripes of row `y` and the next into chequers, which cost more and show far less. */
static void weave_rows(const struct indexed *indexed, const struct survey *survey, int y, int limit)
{
    const struct pixel *colors = indexed->palette->colors;
    const struct span *span = survey_row(survey, y);
    uint16_t *upper = indexed_row(indexed, y);
    uint16_t *lower = indexed_row(indexed, y + 1);
    for (int start = 0; start < indexed->width; start += SPAN_WIDTH, span++) {
        if (!is_stripe(span, span + survey->across,
                       pixel_sub(colors[upper[start]], colors[lower[start]]), limit))
            continue;
        for (int x = start + 1; x < mini(start + SPAN_WIDTH, indexed->width); x += 2) {
            upper[x] = lower[start];
            lower[x] = upper[start];
        }
    }
}

static bool map_tile(const struct indexed *indexed, const struct survey *survey,
                     struct indexed_terms terms)
{
    struct mapper *mapper =
        calloc(1, sizeof *mapper + (size_t)survey->across * sizeof *mapper->debts);
    if (!mapper)
        return false;
    const float slack = minf(terms.slack * indexed->palette->mean_error, MOST_SLACK);
    mapper->survey = survey;
    mapper->palette = indexed->palette;
    mapper->slacks[SPAN_BUSY] = (int)slack;
    mapper->slacks[SPAN_SMOOTH] = (int)(slack / 4);
    mapper->slacks[SPAN_CALM] = (int)(slack / 8);
    for (int y = 0; y < indexed->height; y++)
        map_row(mapper, indexed, y);
    for (int y = 0; y + 1 < indexed->height; y += 2)
        weave_rows(indexed, survey, y, terms.stripe_limit);
    free(mapper);
    return true;
}

bool indexed_init(struct indexed *indexed, const struct image *image, struct tile tile,
                  struct indexed_terms terms)
{
    *indexed = (struct indexed){.width = tile.width,
                                .height = tile.height,
                                .palette = malloc(sizeof *indexed->palette),
                                .places = array_allocate(tile_area(tile), sizeof *indexed->places)};
    struct survey survey;
    struct census census = {0};
    const bool ok =
        survey_init(&survey, image, tile) && indexed->palette && indexed->places &&
        census_init(&census, &survey, terms.palette.steps) &&
        codebook_choose(indexed->palette, census.samples, census.count, terms.palette) &&
        map_tile(indexed, &survey, terms);
    census_deinit(&census);
    survey_deinit(&survey);
    if (!ok)
        indexed_deinit(indexed);
    return ok;
}

void indexed_deinit(struct indexed *indexed)
{
    free(indexed->palette);
    free(indexed->places);
    *indexed = (struct indexed){0};
}
