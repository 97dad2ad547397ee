/* Braille and tones. Their glyphs cover too little of a cell to split it in two, so the glyph
 * follows the picture's tones and the inks are a bright and a dim version of the cell's colour. */
#include "cells/fitter.h"

enum { BRAILLE_BLANK = 0x2800 };

static uint32_t choose_dots(const struct fitter *fitter, const struct patch *patch,
                            const struct fit_pen *pen)
{
    static const uint8_t dots[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    static const float bayer[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    const float mean = fitter_tone(fitter, patch->mean);
    uint32_t bits = 0;
    for (int j = 0; j < 4; j++) {
        for (int i = 0; i < 2; i++) {
            /* Contrast within the cell is raised, so that an edge beats the dither. */
            const float tone = mixf(mean, fitter_tone(fitter, patch->samples[j][i]), 2.5F);
            if (16 * tone > bayer[j][(2 * pen->column + i) % 4] + 0.9F)
                bits |= dots[j][i];
        }
    }
    return bits ? BRAILLE_BLANK + bits : ' ';
}

static uint32_t choose_character(const struct fitter *fitter, const struct patch *patch)
{
    static const float brightness_weight = 110; /* against 1 for each sample of the shape */
    static const float letter_penalty = 2.6F;   /* a plain area in letters reads as text */
    const struct ascii_shapes *shapes = &fitter->ascii;
    const float mean = fitter_tone(fitter, patch->mean);
    float relief[ASCII_SIDE][ASCII_SIDE];
    for (int j = 0; j < ASCII_SIDE; j++)
        for (int i = 0; i < ASCII_SIDE; i++)
            relief[j][i] = 3 * (fitter_tone(fitter, patch->samples[j][i]) - mean);

    int best = 0;
    float least = INFINITY;
    for (int glyph = 0; glyph < ASCII_GLYPHS; glyph++) {
        float error = brightness_weight * squaref(mean * sqrtf(mean) - shapes->mean[glyph]);
        if (!strchr(" .:-=+*o#%@", ' ' + glyph))
            error += letter_penalty;
        for (int j = 0; j < ASCII_SIDE && error < least; j++)
            for (int i = 0; i < ASCII_SIDE; i++)
                error +=
                    0.3F * squaref(relief[j][i] - shapes->cover[glyph][j][i] + shapes->mean[glyph]);
        if (error < least) {
            least = error;
            best = glyph;
        }
    }
    return ' ' + (uint32_t)best;
}

static uint32_t keep_or_change(const struct fitter *fitter, enum side side, uint32_t ink,
                               struct rgb color)
{
    static const float areas[] = {[SIDE_FG] = 0.15F, [SIDE_BG] = 0.8F};
    const struct inkset *inkset = &fitter->inkset;
    const uint32_t fresh = inkset_nearest(inkset, side, color);
    if (ink == INK_UNKNOWN || inkset->depth == DEPTH_NONE)
        return fresh;
    const float gain = ink_distance(color, inkset_color(inkset, ink)) -
                       ink_distance(color, inkset_color(inkset, fresh));
    return areas[side] * gain > fitter->style.lambda * ink_bytes(inkset->depth) ? fresh : ink;
}

struct cell stipple_fit(const struct fitter *fitter, const struct patch *patch, struct fit_pen *pen)
{
    const struct fit_style style = fitter->style;
    const uint32_t glyph = style.glyphs == GLYPHS_BRAILLE ? choose_dots(fitter, patch, pen)
                                                          : choose_character(fitter, patch);

    /* With sixteen colours or fewer, any ground but black would drown the glyph. */
    const bool few = inkset_is_small(&fitter->inkset);
    const struct rgb mean = patch->mean;
    const float peak = maxf(maxf(mean.r, mean.g), maxf(mean.b, 1));
    const float least = few ? 0.55F * minf(minf(mean.r, mean.g), mean.b) : 0;
    const struct rgb pure = rgb_sub(mean, (struct rgb){least, least, least});
    const struct rgb bright =
        rgb_scale(pure, minf(few ? 150 + peak / 2 : 50 + 1.3F * peak, 255) / (peak - least));
    pen->bg = keep_or_change(fitter, SIDE_BG, pen->bg, rgb_scale(mean, few ? 0 : 0.62F));
    if (glyph != ' ')
        pen->fg = keep_or_change(fitter, SIDE_FG, pen->fg, bright);
    return (struct cell){.glyph = glyph, .fg = pen->fg, .bg = pen->bg};
}
