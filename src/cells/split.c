#include "cells/split.h"

#include "cells/tiles.h"

/* A cell as tiles. Each tile's colour is already scaled by its area. */
struct tiling {
    int rows;
    struct rgb shares[TILES_MOST];
};

static struct split split_by_pattern(const struct tiling *tiling, unsigned pattern)
{
    const int count = 2 * tiling->rows;
    const unsigned inverse = pattern ^ ((1U << count) - 1);
    struct split split = {.glyphs = {tiles_glyph((struct tiles){tiling->rows, pattern}),
                                     tiles_glyph((struct tiles){tiling->rows, inverse})}};
    for (int i = 0; i < count; i++) {
        if (pattern >> i & 1) {
            split.area += 1 / (float)count;
            split.sum = rgb_add(split.sum, tiling->shares[i]);
        }
    }
    return split;
}

static int split_every_way(const struct tiling *tiling, struct split *splits)
{
    const unsigned count = (1U << (2 * tiling->rows - 1)) - 1;
    for (unsigned pattern = 1; pattern <= count; pattern++)
        splits[pattern - 1] = split_by_pattern(tiling, pattern);
    return (int)count;
}

/* Eight tiles divide in 127 ways, too many to try. Their colours lie close to a line, as a rule,
 * and the best division is then one of the seven that cut that line. */
static int split_along_contrast(const struct tiling *tiling, struct rgb mean, struct split *splits)
{
    const struct rgb centre = rgb_scale(mean, 1.0F / TILES_MOST);
    struct rgb line = {0};
    for (int i = 0; i < TILES_MOST; i++) {
        const struct rgb away = rgb_sub(tiling->shares[i], centre);
        line = rgb_step(line, away, rgb_dot(line, away) < 0 ? -1 : 1);
    }
    float places[TILES_MOST];
    for (int i = 0; i < TILES_MOST; i++)
        places[i] = rgb_dot(tiling->shares[i], line);

    int count = 0;
    for (int cut = 0; cut < TILES_MOST; cut++) {
        unsigned beyond = 0;
        for (int i = 0; i < TILES_MOST; i++)
            beyond |= (unsigned)(places[i] > places[cut]) << i;
        if (beyond)
            splits[count++] = split_by_pattern(tiling, beyond);
    }
    return count;
}

/* What a patch of PATCH_SIDE samples a side adds up to in each place that a glyph can ink. */
struct totals {
    struct rgb rows[PATCH_SIDE], columns[PATCH_SIDE];
    struct tiling quadrants, octants;
};

static struct totals totals_of(const struct patch *patch)
{
    enum { HALF = PATCH_SIDE / 2 };
    struct totals totals = {.quadrants.rows = QUADRANT_ROWS, .octants.rows = OCTANT_ROWS};
    for (int j = 0; j < PATCH_SIDE; j++) {
        for (int side = 0; side < 2; side++) {
            struct rgb half = {0};
            for (int i = side * HALF; i < (side + 1) * HALF; i++) {
                const struct rgb share =
                    rgb_scale(patch->samples[j][i], 1.0F / (PATCH_SIDE * PATCH_SIDE));
                half = rgb_add(half, share);
                totals.columns[i] = rgb_add(totals.columns[i], share);
            }
            struct rgb *quadrant =
                &totals.quadrants.shares[j * QUADRANT_ROWS / PATCH_SIDE * 2 + side];
            struct rgb *octant = &totals.octants.shares[j * OCTANT_ROWS / PATCH_SIDE * 2 + side];
            totals.rows[j] = rgb_add(totals.rows[j], half);
            *quadrant = rgb_add(*quadrant, half);
            *octant = rgb_add(*octant, half);
        }
    }
    return totals;
}

/* The bars that grow by eighths from the bottom and from the left, but for the halves. */
static int split_into_bars(const struct totals *totals, struct split *splits)
{
    int count = 0;
    struct rgb lower = {0};
    struct rgb left = {0};
    for (uint32_t eighths = 1; eighths < PATCH_SIDE; eighths++) {
        lower = rgb_add(lower, totals->rows[PATCH_SIDE - eighths]);
        left = rgb_add(left, totals->columns[eighths - 1]);
        const float area = (float)eighths / PATCH_SIDE;
        if (eighths != PATCH_SIDE / 2) {
            splits[count++] = (struct split){{UPPER_HALF + eighths}, area, lower};
            splits[count++] = (struct split){{RIGHT_HALF - eighths}, area, left};
        }
    }
    return count;
}

static int split_into_sextants(const struct patch *patch, struct split *splits)
{
    struct tiling sextants = {.rows = SEXTANT_ROWS};
    for (int i = 0; i < 2 * SEXTANT_ROWS; i++)
        sextants.shares[i] = rgb_scale(patch->samples[i / 2][i % 2], 1.0F / (2 * SEXTANT_ROWS));
    return split_every_way(&sextants, splits);
}

int splits_find(enum glyphs glyphs, const struct patch *patch, struct split splits[SPLITS_MOST])
{
    if (glyphs == GLYPHS_HALF) {
        splits[0] =
            (struct split){{UPPER_HALF, LOWER_HALF}, 0.5F, rgb_scale(patch->samples[0][0], 0.5F)};
        return 1;
    }
    if (glyphs == GLYPHS_SEXTANT)
        return split_into_sextants(patch, splits);
    const struct totals totals = totals_of(patch);
    /* A tie goes to the later split, and an octant takes a byte more than the others. */
    int count =
        glyphs == GLYPHS_OCTANT ? split_along_contrast(&totals.octants, patch->mean, splits) : 0;
    count += split_every_way(&totals.quadrants, splits + count);
    return count + split_into_bars(&totals, splits + count);
}
