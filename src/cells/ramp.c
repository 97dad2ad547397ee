/* The look of libcaca's dither, on the palettes that it cannot serve. It mixes the two nearest of
 * sixteen colours of its own, and any of them may be the ground. Its "full8" mode is not
 * implemented: that gives sixteen foregrounds on black. So its characters are used here to mix two
 * inks that the terminal does have. */
#include "cells/fitter.h"

/* Each stands for one step more of the foreground than the one before. */
static const char ramp[] = " .:;t%SX@8";
enum { LAST_STEP = sizeof ramp - 2, STEPS_TO_FULL = 21 };

/* The eye blends a letter with its ground only in part, and least where their hues are opposite. */
static const float grain = 0.03F;
static const float clash_grain = 2;

static float clash(struct rgb a, struct rgb b)
{
    const float shared_grey = (a.r + a.g + a.b) * (b.r + b.g + b.b) / 3;
    return maxf(shared_grey - rgb_dot(a, b), 0);
}

/* Returns the error of the best step between two colours. */
static float mix(struct rgb color, struct rgb on, struct rgb under, int *step)
{
    const struct rgb wanted = rgb_sub(color, under);
    const struct rgb contrast = rgb_sub(on, under);
    const float strength = rgb_dot(contrast, contrast);
    const float share = rgb_dot(wanted, contrast) / maxf(strength, 1);
    *step = (int)clampf(STEPS_TO_FULL * share + 0.5F, 0, LAST_STEP);
    const float inked = (float)*step / STEPS_TO_FULL;
    return ink_distance(wanted, rgb_scale(contrast, inked)) +
           inked * (1 - inked) * (grain * strength + clash_grain * clash(on, under));
}

struct cell ramp_fit(const struct fitter *fitter, const struct patch *patch, struct fit_pen *pen)
{
    const struct inkset *inkset = &fitter->inkset;
    const struct rgb color = inkset_weigh(inkset, patch->mean);
    const float change = fitter->style.lambda * ink_bytes(inkset->depth);
    struct cell best = {0};
    float least = INFINITY;
    for (int bg = 0; bg < inkset->counts[SIDE_BG]; bg++) {
        for (int fg = 0; fg < inkset->counts[SIDE_FG]; fg++) {
            int step;
            const float error = mix(color, inkset->colors[fg], inkset->colors[bg], &step);
            const struct cell cell = {.glyph = (uint32_t)ramp[step],
                                      .fg = step ? INK_INDEXED | (uint32_t)fg : pen->fg,
                                      .bg = INK_INDEXED | (uint32_t)bg};
            const float cost =
                error + change * (float)((cell.fg != pen->fg) + (cell.bg != pen->bg));
            if (cost < least) {
                least = cost;
                best = cell;
            }
        }
    }
    pen->fg = best.fg;
    pen->bg = best.bg;
    return best;
}
