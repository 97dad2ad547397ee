/* All that libcaca does for us: its dither, its font and its exporters. It only ever gets a canvas,
 * never a display, so it does not touch the terminal. */
#include <caca.h>
#include <stdlib.h>

#include "cells/fitter.h"
#include "cells/markup.h"

/* libcaca numbers colours as DOS did, with red and blue the other way round from ANSI. */
static uint32_t swap_red_and_blue(uint32_t color)
{
    return (color & 10) | (color & 1) << 2 | (color & 4) >> 2;
}

static uint32_t ink_of(enum depth depth, uint8_t color)
{
    const uint32_t ink = INK_INDEXED | swap_red_and_blue(color);
    if (depth == DEPTH_16)
        return ink;
    /* Its dither takes the dim colours as half bright and the bright ones as pure. Shown so they
     * are muddy; these, like a terminal's, are lighter, and its gamma is set to suit them. */
    const float low = color & 8 ? 85 : 0;
    const struct rgb vga = {low + (color & 4 ? 170.0F : 0), low + (color & 2 ? 170.0F : 0),
                            low + (color & 1 ? 170.0F : 0)};
    return ink_nearest(depth, vga);
}

bool caca_fit(const struct image *image, enum depth depth, struct cells *cells, struct error *error)
{
    const bool little_endian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    caca_canvas_t *canvas = caca_create_canvas(cells->columns, cells->rows);
    caca_dither_t *dither = caca_create_dither(24, image->width, image->height, 3 * image->width,
                                               little_endian ? 0xFF : 0xFF0000, 0xFF00,
                                               little_endian ? 0xFF0000 : 0xFF, 0);
    const bool ok = canvas && dither;
    if (ok) {
        caca_set_dither_color(dither, depth == DEPTH_NONE ? "gray" : "full16");
        /* Most terminals' colours are brighter than it assumes. Error spread over things as large
         * as cells buries the shapes in speckle, so it mixes only within each cell. */
        caca_set_dither_gamma(dither, 0.57F);
        caca_set_dither_algorithm(dither, "none");
        caca_dither_bitmap(canvas, 0, 0, cells->columns, cells->rows, dither, image->pixels);
    }
    for (int y = 0; ok && y < cells->rows; y++) {
        for (int x = 0; x < cells->columns; x++) {
            const uint32_t attribute = caca_get_attr(canvas, x, y);
            *cells_at(cells, x, y) = (struct cell){
                .glyph = caca_get_char(canvas, x, y),
                .fg = ink_of(depth, caca_attr_to_ansi_fg(attribute)),
                .bg = ink_of(depth, caca_attr_to_ansi_bg(attribute)),
            };
        }
    }
    caca_free_dither(dither);
    if (canvas)
        caca_free_canvas(canvas);
    return ok || error_memory(error);
}

static void add_up_shapes(struct ascii_shapes *shapes, const uint8_t *argb, int width, int height)
{
    float densest = 0;
    for (int glyph = 0; glyph < ASCII_GLYPHS; glyph++) {
        for (int y = 0; y < height * ASCII_SIDE; y++) {
            for (int x = 0; x < width * ASCII_SIDE; x++) {
                const int pixel = (y / ASCII_SIDE * ASCII_GLYPHS + glyph) * width + x / ASCII_SIDE;
                const float ink = argb[4 * pixel + 1];
                shapes->cover[glyph][y / height][x / width] += ink;
                shapes->mean[glyph] += ink / (ASCII_SIDE * ASCII_SIDE);
            }
        }
        densest = maxf(densest, shapes->mean[glyph]);
    }
    for (int glyph = 0; glyph < ASCII_GLYPHS; glyph++) {
        shapes->mean[glyph] /= densest;
        for (int i = 0; i < ASCII_SIDE * ASCII_SIDE; i++)
            shapes->cover[glyph][i / ASCII_SIDE][i % ASCII_SIDE] /= densest;
    }
}

bool caca_measure_ascii(struct ascii_shapes *shapes, struct error *error)
{
    *shapes = (struct ascii_shapes){0};
    caca_font_t *font = caca_load_font(caca_get_font_list()[0], 0);
    if (!font)
        return error_memory(error);
    const int width = caca_get_font_width(font);
    const int height = caca_get_font_height(font);
    caca_canvas_t *canvas = caca_create_canvas(ASCII_GLYPHS, 1);
    uint8_t *argb = calloc((size_t)width * (size_t)height, (size_t)4 * ASCII_GLYPHS);
    const bool ok = canvas && argb;
    if (ok) {
        caca_set_color_ansi(canvas, CACA_WHITE, CACA_BLACK);
        for (int glyph = 0; glyph < ASCII_GLYPHS; glyph++)
            caca_put_char(canvas, glyph, 0, ' ' + (uint32_t)glyph);
        caca_render_canvas(canvas, font, argb, ASCII_GLYPHS * width, height,
                           4 * ASCII_GLYPHS * width);
        add_up_shapes(shapes, argb, width, height);
    }
    free(argb);
    if (canvas)
        caca_free_canvas(canvas);
    caca_free_font(font);
    return ok || error_memory(error);
}

static uint8_t color_of(uint32_t ink, uint8_t usual)
{
    return ink & INK_INDEXED ? (uint8_t)swap_red_and_blue(ink & 15) : usual;
}

void markup_by_caca(const struct cells *cells, const char *format, struct buffer *out)
{
    caca_canvas_t *canvas = caca_create_canvas(cells->columns, cells->rows);
    for (int y = 0; canvas && y < cells->rows; y++) {
        for (int x = 0; x < cells->columns; x++) {
            const struct cell *cell = cells_at(cells, x, y);
            caca_set_color_ansi(canvas, color_of(cell->fg, CACA_LIGHTGRAY),
                                color_of(cell->bg, CACA_BLACK));
            caca_put_char(canvas, x, y, cell->glyph);
        }
    }
    size_t length = 0;
    char *bytes = canvas ? caca_export_canvas_to_memory(canvas, format, &length) : NULL;
    out->failed = out->failed || !bytes;
    buffer_add(out, bytes, length);
    free(bytes);
    if (canvas)
        caca_free_canvas(canvas);
}
