/* Blocks, half blocks, sextants and octants, and the shades that mix two inks of a palette.
 *
 * Painting an area of a cell in one colour leaves the error
 *     (its own variation) - area * |its mean - the cell's mean|^2 + area * |its mean - the ink|^2,
 * and the first term is the same for every glyph, so only the other two are compared. */
#include "cells/split.h"
#include "cells/tiles.h"

enum { GLYPH_BYTES = 2 }; /* more than a space */
enum { CHEQUER = 0x259A, THREE_QUADRANTS = 0x259B };

/* Shades are patterns, and a share of the contrast in them shows. With few inks it must be borne.
 */
static const float fine_grain = 0.045F;
static const float coarse_grain = 0.015F;

/* With sixteen inks a shade is nearly always the closer colour, but outlines are what the eye
 * reads. Eight have no grey, and more outlines would be specks of magenta. */
static const float coarse_relief = 1.2F;

/* A new ink of 256 seldom comes much closer than the pen's, least of all where the palette is far
 * from the picture. So it costs more than its bytes, and more again with the error that is carried.
 * That, and carrying only a share of each cell's error, gives long runs of one pair of inks. */
static const float least_reluctance = 25;
static const float carried_reluctance = 2.5F;
static const float carried_share = 0.3F;

struct choice {
    struct cell cell;
    float cost;
    float inked; /* the share of the cell that shows its foreground */
};

struct bidding {
    struct fit_style style;
    const struct inkset *inkset;
    struct rgb target;
    uint32_t inks[2]; /* the pen, by side */
    struct rgb colors[2];
    float change; /* the cost of a new ink */
    float grain;  /* the cost of the contrast within a shade */
    float relief; /* the worth of the contrast that a split shows */
    struct choice best;
};

/* Of the glyphs here, those that East Asian character sets had are of Ambiguous width. */
static bool may_use(const struct bidding *bidding, uint32_t glyph)
{
    const bool ambiguous =
        (glyph >= UPPER_HALF && glyph < RIGHT_HALF) || glyph == MEDIUM_SHADE || glyph == DARK_SHADE;
    return glyph && !(ambiguous && bidding->style.narrow);
}

/* The cheaper way to paint an area with one side of the pen: the ink that it has, or a new one. */
static float paint(const struct bidding *bidding, enum side side, float area, struct rgb mean,
                   uint32_t *ink)
{
    *ink = bidding->inks[side];
    const float kept =
        *ink == INK_UNKNOWN ? INFINITY : area * ink_distance(mean, bidding->colors[side]);
    if (kept <= bidding->change || bidding->style.depth == DEPTH_NONE)
        return kept;
    const uint32_t fresh = inkset_nearest(bidding->inkset, side, mean);
    const float changed =
        bidding->change + area * ink_distance(mean, inkset_color(bidding->inkset, fresh));
    if (changed < kept)
        *ink = fresh;
    return minf(changed, kept);
}

static void offer(struct bidding *bidding, struct cell cell, float cost, float inked)
{
    if (cost < bidding->best.cost)
        bidding->best = (struct choice){cell, cost, inked};
}

static void offer_solids(struct bidding *bidding)
{
    struct cell space = {.glyph = ' ', .fg = bidding->inks[SIDE_FG]};
    const float cost = paint(bidding, SIDE_BG, 1, bidding->target, &space.bg);
    offer(bidding, space, cost, 0);
    if (!may_use(bidding, FULL_BLOCK))
        return;

    const float bytes = GLYPH_BYTES * bidding->style.lambda;
    struct cell block = {FULL_BLOCK, bidding->inks[SIDE_FG], bidding->inks[SIDE_BG], 0};
    if (block.fg != INK_UNKNOWN)
        offer(bidding, block, ink_distance(bidding->target, bidding->colors[SIDE_FG]) + bytes, 1);
    /* An ink that cannot be a ground fills a cell in no other way. */
    if (bidding->inkset->counts[SIDE_FG] > bidding->inkset->counts[SIDE_BG]) {
        const float filled = paint(bidding, SIDE_FG, 1, bidding->target, &block.fg);
        block.bg = space.bg;
        offer(bidding, block, filled + bytes, 1);
    }
}

/* The error that a split would remove, if any inks could be had. */
static float gain_of(const struct split *split, struct rgb mean)
{
    const struct rgb away = rgb_step(split->sum, mean, -split->area);
    return rgb_dot(away, away) / (split->area * (1 - split->area));
}

static void offer_split(struct bidding *bidding, const struct split *split, struct rgb mean,
                        float gain)
{
    const float base = GLYPH_BYTES * bidding->style.lambda - bidding->relief * gain;
    if (base >= bidding->best.cost)
        return;
    const struct rgb away = rgb_step(split->sum, mean, -split->area);
    const float areas[2] = {split->area, 1 - split->area};
    const struct rgb means[2] = {rgb_step(bidding->target, away, 1 / areas[0]),
                                 rgb_step(bidding->target, away, -1 / areas[1])};
    for (int inked = 0; inked < 2; inked++) {
        struct cell cell = {.glyph = split->glyphs[inked]};
        if (!may_use(bidding, cell.glyph))
            continue;
        const float cost = base + paint(bidding, SIDE_FG, areas[inked], means[inked], &cell.fg);
        if (cost >= bidding->best.cost)
            continue;
        const float ground = paint(bidding, SIDE_BG, areas[!inked], means[!inked], &cell.bg);
        if (cell.fg != cell.bg)
            offer(bidding, cell, cost + ground, areas[inked]);
    }
}

static void offer_splits(struct bidding *bidding, const struct patch *patch)
{
    struct split splits[SPLITS_MOST];
    float gains[SPLITS_MOST];
    const int count = splits_find(bidding->style.glyphs, patch, splits);
    float most = 0;
    for (int i = 0; i < count; i++) {
        gains[i] = gain_of(&splits[i], patch->mean);
        most = maxf(gains[i], most);
    }
    /* Where the glyph for a level edge may not be used, corners in its place would make a saw. */
    const float least = bidding->style.narrow ? most / 2 : 0;
    for (int i = count; i-- > 0;)
        if (gains[i] >= least)
            offer_split(bidding, &splits[i], patch->mean, gains[i]);
}

/* The light shade is the only one that is sure to be narrow. With its inks exchanged it is the dark
 * one. Quadrants stand in where the inks are fixed; between colours they are too coarse. */
static struct cell narrow_shade(const struct bidding *bidding, struct cell shade)
{
    if (shade.glyph == DARK_SHADE && bidding->style.depth != DEPTH_NONE &&
        inkset_allows(bidding->inkset, SIDE_BG, shade.fg))
        return (struct cell){LIGHT_SHADE, shade.bg, shade.fg, 0};
    if (shade.glyph != LIGHT_SHADE)
        shade.glyph = shade.glyph == MEDIUM_SHADE ? CHEQUER : THREE_QUADRANTS;
    return shade;
}

static void offer_shade(struct bidding *bidding, uint32_t fg, struct rgb on, uint32_t bg,
                        struct rgb under)
{
    const struct rgb contrast = rgb_sub(on, under);
    const float strength = rgb_dot(contrast, contrast);
    const float wanted = rgb_dot(rgb_sub(bidding->target, under), contrast) / maxf(strength, 1);
    int quarters = (int)clampf(4 * wanted + 0.5F, 1, 3);
    if (bidding->style.narrow && bidding->style.depth != DEPTH_NONE)
        quarters = wanted < 0.5F ? 1 : 3;
    const float inked = (float)quarters / 4;
    const float error = ink_distance(bidding->target, rgb_step(under, contrast, inked)) +
                        bidding->grain * inked * (1 - inked) * strength;
    if (error >= bidding->best.cost)
        return;
    struct cell shade = {LIGHT_SHADE + (uint32_t)quarters - 1, fg, bg, 0};
    if (bidding->style.narrow)
        shade = narrow_shade(bidding, shade);
    const float changes =
        (float)((shade.fg != bidding->inks[SIDE_FG]) + (shade.bg != bidding->inks[SIDE_BG]));
    offer(bidding, shade, error + changes * bidding->change + GLYPH_BYTES * bidding->style.lambda,
          shade.fg == fg ? inked : 1 - inked);
}

/* Mixes an ink with each of those that the pen has. */
static void offer_tints(struct bidding *bidding, uint32_t ink, struct rgb color)
{
    if (bidding->inks[SIDE_BG] != INK_UNKNOWN)
        offer_shade(bidding, ink, color, bidding->inks[SIDE_BG], bidding->colors[SIDE_BG]);
    if (bidding->inks[SIDE_FG] != INK_UNKNOWN)
        offer_shade(bidding, bidding->inks[SIDE_FG], bidding->colors[SIDE_FG], ink, color);
}

static void offer_shades(struct bidding *bidding)
{
    if (bidding->inks[SIDE_FG] != INK_UNKNOWN)
        offer_shade(bidding, bidding->inks[SIDE_FG], bidding->colors[SIDE_FG],
                    bidding->inks[SIDE_BG], bidding->colors[SIDE_BG]);
    if (bidding->style.depth == DEPTH_NONE || bidding->best.cost <= bidding->change)
        return;
    uint32_t inks[INK_MAX_NEIGHBOURS];
    struct rgb colors[INK_MAX_NEIGHBOURS];
    const int count = ink_neighbours(bidding->style.depth, bidding->target, inks);
    for (int i = 0; i < count; i++) {
        colors[i] = inkset_color(bidding->inkset, inks[i]);
        for (int k = 0; k < i && inkset_allows(bidding->inkset, SIDE_BG, inks[k]); k++)
            offer_shade(bidding, inks[i], colors[i], inks[k], colors[k]);
        if (bidding->style.depth == DEPTH_256)
            offer_tints(bidding, inks[i], colors[i]);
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

static struct patch weighed(const struct inkset *inkset, const struct patch *patch)
{
    struct patch result = {
        .columns = patch->columns, .rows = patch->rows, .mean = inkset_weigh(inkset, patch->mean)};
    for (int j = 0; j < patch->rows; j++)
        for (int i = 0; i < patch->columns; i++)
            result.samples[j][i] = inkset_weigh(inkset, patch->samples[j][i]);
    return result;
}

static struct cell choose(const struct fitter *fitter, const struct patch *patch,
                          struct fit_pen *pen)
{
    const struct fit_style style = fitter->style;
    const struct inkset *inkset = &fitter->inkset;
    struct bidding bidding = {
        .style = style,
        .inkset = inkset,
        .target = rgb_add(patch->mean, pen->carried),
        .inks = {pen->fg, pen->bg},
        .colors = {inkset_color(inkset, pen->fg), inkset_color(inkset, pen->bg)},
        .change = style.lambda * ink_bytes(style.depth),
        .grain = style.depth == DEPTH_256 ? fine_grain : coarse_grain,
        .relief = style.depth == DEPTH_16 ? coarse_relief : 1,
        .best.cost = INFINITY,
    };
    if (style.depth == DEPTH_256)
        bidding.change +=
            least_reluctance + carried_reluctance * rgb_dot(pen->carried, pen->carried);
    offer_solids(&bidding);
    if (style.depth != DEPTH_TRUE)
        offer_shades(&bidding);
    offer_splits(&bidding, patch);

    const struct cell cell = bidding.best.cell;
    if (style.depth == DEPTH_256) {
        const struct rgb shown =
            rgb_mix(ink_color(cell.bg), ink_color(cell.fg), bidding.best.inked);
        pen->carried = rgb_scale(rgb_sub(bidding.target, shown), carried_share);
    }
    pen->fg = cell.fg;
    pen->bg = cell.bg;
    return cell;
}

struct cell mosaic_fit(const struct fitter *fitter, const struct patch *patch, struct fit_pen *pen)
{
    if (fitter->style.depth == DEPTH_NONE) {
        const struct patch tones = to_tones(fitter, patch);
        const uint32_t glyph = choose(fitter, &tones, &(struct fit_pen){.fg = 0xFFFFFF}).glyph;
        return (struct cell){.glyph = glyph, .fg = INK_DEFAULT, .bg = INK_DEFAULT};
    }
    if (inkset_is_small(&fitter->inkset)) {
        const struct patch on_its_scale = weighed(&fitter->inkset, patch);
        return choose(fitter, &on_its_scale, pen);
    }
    return choose(fitter, patch, pen);
}
