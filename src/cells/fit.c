#include "cells/fitter.h"
#include "cells/vivid.h"

const char *const glyphs_names[] = {"auto",    "blocks", "half",  "sextant", "octant",
                                    "braille", "ascii",  "tones", "caca",    NULL};

static const struct {
    int columns, rows;
    struct cell (*fit)(const struct fitter *fitter, const struct patch *patch, struct fit_pen *pen);
} glyph_sets[] = {
    [GLYPHS_BLOCKS] = {PATCH_SIDE, PATCH_SIDE, mosaic_fit},
    [GLYPHS_HALF] = {1, 2, mosaic_fit},
    [GLYPHS_SEXTANT] = {2, 3, mosaic_fit},
    [GLYPHS_OCTANT] = {PATCH_SIDE, PATCH_SIDE, mosaic_fit},
    [GLYPHS_BRAILLE] = {2, 4, stipple_fit},
    [GLYPHS_TONES] = {ASCII_SIDE, ASCII_SIDE, stipple_fit},
    [GLYPHS_CACA] = {1, 1, ramp_fit},
};

struct fitting {
    struct fitter fitter;
    const struct image *image;
    struct cells *cells;
};

/* The pixels under each sample of one cell, along one axis. Each sample gets at least one. */
struct spans {
    int first[PATCH_SIDE], end[PATCH_SIDE];
};

static struct spans spans_of(int cell, int cells, int samples, int pixels)
{
    struct spans spans = {0};
    const double step = (double)pixels / (cells * samples);
    for (int i = 0; i < samples; i++) {
        spans.first[i] = (int)((cell * samples + i) * step + 1e-6);
        spans.end[i] = maxi((int)((cell * samples + i + 1) * step + 1e-6), spans.first[i] + 1);
    }
    return spans;
}

static struct rgb average(const struct image *image, int left, int right, int top, int bottom)
{
    int sum[3] = {0};
    for (int y = top; y < bottom; y++) {
        const uint8_t *pixel = image_row(image, y) + (ptrdiff_t)3 * left;
        for (int x = left; x < right; x++, pixel += 3) {
            sum[0] += pixel[0];
            sum[1] += pixel[1];
            sum[2] += pixel[2];
        }
    }
    return rgb_scale((struct rgb){(float)sum[0], (float)sum[1], (float)sum[2]},
                     1 / (float)((right - left) * (bottom - top)));
}

static void fit_row(void *context, int row)
{
    const struct fitting *fitting = context;
    const struct cells *cells = fitting->cells;
    const enum glyphs glyphs = fitting->fitter.style.glyphs;
    struct patch patch = {.columns = glyph_sets[glyphs].columns, .rows = glyph_sets[glyphs].rows};
    const struct spans down = spans_of(row, cells->rows, patch.rows, fitting->image->height);

    for (struct fit_pen pen = {.fg = INK_UNKNOWN, .bg = INK_UNKNOWN, .row = row};
         pen.column < cells->columns; pen.column++) {
        const struct spans across =
            spans_of(pen.column, cells->columns, patch.columns, fitting->image->width);
        struct rgb sum = {0};
        for (int j = 0; j < patch.rows; j++) {
            for (int i = 0; i < patch.columns; i++) {
                patch.samples[j][i] = average(fitting->image, across.first[i], across.end[i],
                                              down.first[j], down.end[j]);
                sum = rgb_add(sum, patch.samples[j][i]);
            }
        }
        patch.mean = rgb_scale(sum, 1 / (float)(patch.rows * patch.columns));
        *cells_at(cells, pen.column, row) = glyph_sets[glyphs].fit(&fitting->fitter, &patch, &pen);
    }
}

/* Without colour, the few tones of the glyphs are spread over the picture's range. */
static void find_levels(struct fitter *fitter, const struct image *image)
{
    enum { STRIDE = 7, LEAST_RANGE = 24 };
    size_t counts[256] = {0};
    size_t total = 0;
    for (size_t i = 0; i < (size_t)image->width * (size_t)image->height; i += STRIDE, total++) {
        const uint8_t *pixel = image->pixels + 3 * i;
        counts[mini((int)rgb_luminance((struct rgb){pixel[0], pixel[1], pixel[2]}), 255)]++;
    }
    int black = 0;
    int white = 255;
    for (size_t below = counts[black]; below <= total / 30 && black < 255; below += counts[black])
        black++;
    for (size_t above = counts[white]; above <= total / 200 && white > 0; above += counts[white])
        white--;
    const int short_by = maxi(LEAST_RANGE - (white - black), 0);
    fitter->black = (float)black - (float)(short_by * black) / 255;
    fitter->white = fitter->black + (float)(white - black + short_by);
}

static bool is_for_libcaca(struct fit_style style)
{
    return style.glyphs == GLYPHS_CACA && inkset_of(style).counts[SIDE_BG] != INK_DIM;
}

static bool fit_as_it_is(const struct image *image, struct fit_style style, struct cells *cells,
                         struct job *job)
{
    if (is_for_libcaca(style))
        return caca_fit(image, style.depth, cells, &job->error);
    struct fitting fitting = {
        .fitter = {.style = style, .inkset = inkset_of(style)}, .image = image, .cells = cells};
    if (style.glyphs == GLYPHS_TONES && !caca_measure_ascii(&fitting.fitter.ascii, &job->error))
        return false;
    if (style.depth == DEPTH_NONE || glyph_sets[style.glyphs].fit == stipple_fit)
        find_levels(&fitting.fitter, image);
    return job_for(job, cells->rows, fit_row, &fitting);
}

static struct boldness boldness_for(struct fit_style style)
{
    const bool few = style.depth == DEPTH_16 || style.depth == DEPTH_8;
    const bool stippled = glyph_sets[style.glyphs].fit == stipple_fit;
    if (style.depth == DEPTH_NONE)
        return (struct boldness){.contrast = 2};
    if (is_for_libcaca(style) || (stippled && few))
        return (struct boldness){.contrast = 1.3F, .saturation = 0.7F, .greening = few ? 0.8F : 0};
    if (stippled)
        return (struct boldness){.contrast = 0.9F, .saturation = 0.15F};
    /* The sun must still be the lightest thing where white is a light grey: among eight colours,
     * and as a ground for letters on the console. */
    if (style.depth == DEPTH_8)
        return (struct boldness){
            .contrast = 1.3F, .saturation = 0.7F, .greening = 0.8F, .dimming = 0.09F};
    if (style.depth == DEPTH_16)
        return (struct boldness){.contrast = 1.1F,
                                 .saturation = 0.95F,
                                 .greening = 0.8F,
                                 .dimming = style.glyphs == GLYPHS_CACA ? 0.24F : 0};
    return (struct boldness){.saturation = style.depth == DEPTH_256 ? 0.3F : 0, .darks_only = true};
}

static bool fit_boldly(const struct image *image, struct fit_style style, struct cells *cells,
                       struct job *job)
{
    const struct boldness boldness = boldness_for(style);
    if (boldness.contrast == 0 && boldness.saturation == 0)
        return fit_as_it_is(image, style, cells, job);
    struct image bold = {0};
    const bool ok =
        vivid_copy(&bold, image, boldness, maxi(image->width / cells->columns, 1), &job->error) &&
        fit_as_it_is(&bold, style, cells, job);
    image_deinit(&bold);
    return ok;
}

bool fit_image(const struct image *image, struct fit_style style, struct cells *cells,
               struct job *job)
{
    if (style.glyphs == GLYPHS_ASCII) /* an image has no marks to draw from */
        style.glyphs = GLYPHS_TONES;
    if (!fit_boldly(image, style, cells, job))
        return false;
    for (int i = 0; i < cells->columns * cells->rows; i++) {
        struct cell *cell = &cells->cells[i];
        if (cell->fg == cell->bg && cell->fg != INK_DEFAULT)
            cell->glyph = ' ';
        if (style.console && style.depth == DEPTH_16)
            *cell = cell_for_console(*cell);
    }
    return true;
}
