/* Blocks, half blocks and sextants, and the shades that mix two inks of a palette.
 *
 * Painting an area of a cell in one colour leaves the error
 *     (its own variation) - area * |its mean - the cell's mean|^2 + area * |its mean - the ink|^2,
 * and the first term is the same for every glyph, so only the other two are compared. */
#include "cells/fitter.h"

enum {
    MAX_SPLITS = 32,
    GLYPH_BYTES = 2 /* more than a space */,
    FULL_BLOCK = 0x2588,
    LIGHT_SHADE = 0x2591
};

static const float grain_penalty = 0.045F; /* shades are patterns, and strong contrasts show */
static const float carried_share = 0.55F;

/* A way to divide the cell. `inverse` is the glyph that inks the other part, or 0. */
struct split {
    uint32_t glyph, inverse;
    float area;
    struct rgb sum; /* the mean colour of the part times its area */
};

struct choice {
    struct cell cell;
    float cost;
    struct rgb mean; /* of the cell as it will be shown */
};

struct bidding {
    struct fit_style style;
    struct rgb target;
    uint32_t inks[2]; /* the pen: fg, then bg */
    struct rgb colors[2];
    float change; /* the cost of a new ink */
    struct choice best;
};

/* Bits are tiles in reading order. */
static uint32_t tile_glyph(unsigned bits, int tiles)
{
    static const uint16_t quadrants[] = {
        ' ',    0x2598, 0x259D, 0x2580, 0x2596, 0x258C, 0x259E, 0x259B,
        0x2597, 0x259A, 0x2590, 0x259C, 0x2584, 0x2599, 0x259F, FULL_BLOCK,
    };
    enum { LEFT_SEXTANTS = 21, RIGHT_SEXTANTS = 42 }; /* Unicode has these as half blocks */
    if (tiles == 2)
        return quadrants[bits == 1 ? 3 : 12];
    if (tiles == 4)
        return quadrants[bits];
    if (bits == LEFT_SEXTANTS || bits == RIGHT_SEXTANTS)
        return quadrants[bits == LEFT_SEXTANTS ? 5 : 10];
    return 0x1FB00 + bits - 1 - (bits > LEFT_SEXTANTS) - (bits > RIGHT_SEXTANTS);
}

/* Every division of equal tiles into two. Each tile's colour is already scaled by its area. */
static int split_tiles(const struct rgb *tiles, int count, struct split *splits)
{
    const unsigned all = (1U << count) - 1;
    for (unsigned bits = 1; bits <= all / 2; bits++) {
        struct split *split = &splits[bits - 1];
        *split = (struct split){.glyph = tile_glyph(bits, count),
                                .inverse = tile_glyph(all ^ bits, count)};
        for (int i = 0; i < count; i++) {
            if (bits >> i & 1) {
                split->area += 1 / (float)count;
                split->sum = rgb_add(split->sum, tiles[i]);
            }
        }
    }
    return (int)(all / 2);
}

static int split_blocks(const struct patch *patch, struct split *splits)
{
    enum { HALF = PATCH_SIDE / 2 };
    struct rgb rows[PATCH_SIDE] = {0};
    struct rgb columns[PATCH_SIDE] = {0};
    struct rgb quadrants[4] = {0};
    for (int j = 0; j < PATCH_SIDE; j++) {
        for (int i = 0; i < PATCH_SIDE; i++) {
            const struct rgb share =
                rgb_scale(patch->samples[j][i], 1.0F / (PATCH_SIDE * PATCH_SIDE));
            struct rgb *quadrant = &quadrants[j / HALF * 2 + i / HALF];
            rows[j] = rgb_add(rows[j], share);
            columns[i] = rgb_add(columns[i], share);
            *quadrant = rgb_add(*quadrant, share);
        }
    }
    int count = split_tiles(quadrants, 4, splits);
    struct rgb lower = {0};
    struct rgb left = {0};
    for (int eighths = 1; eighths < PATCH_SIDE; eighths++) {
        lower = rgb_add(lower, rows[PATCH_SIDE - eighths]);
        left = rgb_add(left, columns[eighths - 1]);
        const float area = (float)eighths / PATCH_SIDE;
        if (eighths != HALF) {
            splits[count++] = (struct split){0x2580 + (uint32_t)eighths, 0, area, lower};
            splits[count++] = (struct split){0x2590 - (uint32_t)eighths, 0, area, left};
        }
    }
    return count;
}

static int find_splits(const struct patch *patch, struct split *splits)
{
    if (patch->columns == PATCH_SIDE)
        return split_blocks(patch, splits);
    struct rgb tiles[6];
    const int count = patch->columns * patch->rows;
    for (int i = 0; i < count; i++)
        tiles[i] =
            rgb_scale(patch->samples[i / patch->columns][i % patch->columns], 1 / (float)count);
    return split_tiles(tiles, count, splits);
}

/* The cheaper way to paint an area with one side of the pen: the ink that it has, or a new one. */
static float paint(const struct bidding *bidding, int side, float area, struct rgb mean,
                   uint32_t *ink)
{
    *ink = bidding->inks[side];
    const float kept =
        *ink == INK_UNKNOWN ? INFINITY : area * ink_distance(mean, bidding->colors[side]);
    if (kept <= bidding->change || bidding->style.depth == DEPTH_NONE)
        return kept;
    const uint32_t fresh = ink_nearest(bidding->style.depth, mean);
    const float changed = bidding->change + area * ink_distance(mean, ink_color(fresh));
    if (changed < kept)
        *ink = fresh;
    return minf(changed, kept);
}

static void offer(struct bidding *bidding, struct cell cell, float cost, float inked)
{
    if (cost < bidding->best.cost)
        bidding->best =
            (struct choice){cell, cost, rgb_mix(ink_color(cell.bg), ink_color(cell.fg), inked)};
}

static void offer_solids(struct bidding *bidding)
{
    struct cell space = {.glyph = ' ', .fg = bidding->inks[0]};
    const float cost = paint(bidding, 1, 1, bidding->target, &space.bg);
    offer(bidding, space, cost, 0);
    if (bidding->inks[0] != INK_UNKNOWN)
        offer(bidding, (struct cell){FULL_BLOCK, bidding->inks[0], bidding->inks[1], 0},
              ink_distance(bidding->target, bidding->colors[0]) +
                  GLYPH_BYTES * bidding->style.lambda,
              1);
}

static void offer_split(struct bidding *bidding, const struct split *split, struct rgb mean)
{
    const struct rgb away = rgb_step(split->sum, mean, -split->area);
    const float areas[2] = {split->area, 1 - split->area};
    const float base =
        GLYPH_BYTES * bidding->style.lambda - rgb_dot(away, away) / (areas[0] * areas[1]);
    if (base >= bidding->best.cost)
        return;
    const struct rgb means[2] = {rgb_step(bidding->target, away, 1 / areas[0]),
                                 rgb_step(bidding->target, away, -1 / areas[1])};
    for (int inked = 0; inked < (split->inverse ? 2 : 1); inked++) {
        struct cell cell = {.glyph = inked ? split->inverse : split->glyph};
        const float cost = base + paint(bidding, 0, areas[inked], means[inked], &cell.fg) +
                           paint(bidding, 1, areas[!inked], means[!inked], &cell.bg);
        offer(bidding, cell, cost, areas[inked]);
    }
}

static void offer_shade(struct bidding *bidding, uint32_t fg, struct rgb on, uint32_t bg,
                        struct rgb under)
{
    const struct rgb contrast = rgb_sub(on, under);
    const float strength = rgb_dot(contrast, contrast);
    const float wanted = rgb_dot(rgb_sub(bidding->target, under), contrast) / maxf(strength, 1);
    const int quarters = (int)clampf(4 * wanted + 0.5F, 1, 3);
    const float inked = (float)quarters / 4;
    const float changes = (float)((fg != bidding->inks[0]) + (bg != bidding->inks[1]));
    const float grain = bidding->style.depth == DEPTH_256 ? grain_penalty : grain_penalty / 3;
    const float cost = ink_distance(bidding->target, rgb_step(under, contrast, inked)) +
                       grain * inked * (1 - inked) * strength + changes * bidding->change +
                       GLYPH_BYTES * bidding->style.lambda;
    offer(bidding, (struct cell){LIGHT_SHADE + (uint32_t)quarters - 1, fg, bg, 0}, cost, inked);
}

static void offer_shades(struct bidding *bidding)
{
    if (bidding->inks[0] != INK_UNKNOWN)
        offer_shade(bidding, bidding->inks[0], bidding->colors[0], bidding->inks[1],
                    bidding->colors[1]);
    if (bidding->style.depth == DEPTH_NONE)
        return;
    uint32_t inks[INK_MAX_NEIGHBOURS];
    struct rgb colors[INK_MAX_NEIGHBOURS];
    const int count = ink_neighbours(bidding->style.depth, bidding->target, inks);
    for (int i = 0; i < count; i++) {
        colors[i] = ink_color(inks[i]);
        for (int k = 0; k < i; k++)
            offer_shade(bidding, inks[i], colors[i], inks[k], colors[k]);
    }
}

/* Without colour the pen is white on black for good, and the picture is its tones. */
static struct patch to_tones(const struct fitter *fitter, const struct patch *patch)
{
    struct patch tones = {.columns = patch->columns, .rows = patch->rows};
    for (int j = 0; j < patch->rows; j++) {
        for (int i = 0; i < patch->columns; i++) {
            const float tone = 255 * fitter_tone(fitter, patch->samples[j][i]);
            tones.samples[j][i] = (struct rgb){tone, tone, tone};
            tones.mean = rgb_step(tones.mean, tones.samples[j][i],
                                  1 / (float)(patch->rows * patch->columns));
        }
    }
    return tones;
}

static struct cell choose(struct fit_style style, const struct patch *patch, struct fit_pen *pen)
{
    struct bidding bidding = {
        .style = style,
        .target = rgb_add(patch->mean, pen->carried),
        .inks = {pen->fg, pen->bg},
        .colors = {ink_color(pen->fg), ink_color(pen->bg)},
        .change = style.lambda * ink_bytes(style.depth),
        .best.cost = INFINITY,
    };
    offer_solids(&bidding);
    if (style.depth != DEPTH_TRUE)
        offer_shades(&bidding);
    struct split splits[MAX_SPLITS];
    for (int i = find_splits(patch, splits); i-- > 0;)
        offer_split(&bidding, &splits[i], patch->mean);

    if (style.depth == DEPTH_256)
        pen->carried = rgb_scale(rgb_sub(bidding.target, bidding.best.mean), carried_share);
    pen->fg = bidding.best.cell.fg;
    pen->bg = bidding.best.cell.bg;
    return bidding.best.cell;
}

struct cell mosaic_fit(const struct fitter *fitter, const struct patch *patch, struct fit_pen *pen)
{
    if (fitter->style.depth != DEPTH_NONE)
        return choose(fitter->style, patch, pen);
    const struct patch tones = to_tones(fitter, patch);
    const uint32_t glyph = choose(fitter->style, &tones, &(struct fit_pen){.fg = 0xFFFFFF}).glyph;
    return (struct cell){.glyph = glyph, .fg = INK_DEFAULT, .bg = INK_DEFAULT};
}
