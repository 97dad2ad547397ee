#include "tui/fade.h"

#include "base/random.h"
#include "pixels/resize.h"

static void fade_pixels(const struct image *old, float share, const struct image *image)
{
    struct image fitted;
    if (!resize_image(old, image->width, image->height, &fitted))
        return;
    const size_t bytes = (size_t)(image_row(image, image->height) - image->pixels);
    for (size_t i = 0; i < bytes; i++)
        image->pixels[i] = (uint8_t)lrintf(mixf(image->pixels[i], fitted.pixels[i], share));
    image_deinit(&fitted);
}

/* The cell keeps its glyph, and its inks move toward the other's mean colour. */
static struct cell veiled(struct cell cell, const struct cell *other, float share, enum depth depth)
{
    const struct rgb veil = ink_of_cell(other);
    cell.fg = ink_nearest(depth, rgb_mix(ink_color(cell.fg), veil, share));
    cell.bg = ink_nearest(depth, rgb_mix(ink_color(cell.bg), veil, share));
    return cell;
}

static void fade_cells(const struct cells *old, float share, struct fit_style style,
                       const struct cells *cells)
{
    const bool mixes = style.depth == DEPTH_TRUE && style.glyphs != GLYPHS_CACA;
    for (int i = 0; i < cells->columns * cells->rows; i++) {
        struct cell *cell = &cells->cells[i];
        const bool stays = random_unit(0, i) < share;
        if (mixes)
            *cell = stays ? veiled(old->cells[i], cell, 1 - share, style.depth)
                          : veiled(*cell, &old->cells[i], share, style.depth);
        else if (stays)
            *cell = old->cells[i];
    }
}

void fade_from(const struct picture *old, double share, struct fit_style style,
               struct picture *picture)
{
    if (old->image.pixels && picture->image.pixels)
        fade_pixels(&old->image, (float)share, &picture->image);
    else if (old->cells.cells && old->cells.columns == picture->cells.columns &&
             old->cells.rows == picture->cells.rows)
        fade_cells(&old->cells, (float)share, style, &picture->cells);
}
