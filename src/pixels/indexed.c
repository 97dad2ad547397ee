#include "pixels/indexed.h"

#include <assert.h>
#include <stdlib.h>

#include "base/array.h"
#include "pixels/census.h"

enum { MOST_DEBT = 12 };

struct mapper {
    const struct palette *palette;
    int slack;
    struct pixel *debts; /* for each column of spans, what the calm ones above fell short by */
};

/* The colour for a pixel, given those of its two neighbours. */
static int choose(const struct mapper *mapper, struct pixel pixel, int left, int above)
{
    const struct pixel *colors = mapper->palette->colors;
    const int left_error = pixel_error(pixel, colors[left]);
    const int above_error = pixel_error(pixel, colors[above]);
    const int repeat = left_error <= above_error ? left : above;
    const int error = mini(left_error, above_error);
    if (error <= mapper->slack)
        return repeat;
    const int nearest = palette_nearest(mapper->palette, pixel);
    return error <= pixel_error(pixel, colors[nearest]) + mapper->slack ? repeat : nearest;
}

/* What the palette lacks is made up for in the rows below. */
static int choose_calm(const struct mapper *mapper, struct pixel color, int left,
                       struct pixel *debt)
{
    const struct pixel *colors = mapper->palette->colors;
    const struct pixel wanted = pixel_clamp(pixel_add(color, *debt), 0, 255);
    const int place =
        pixel_error(wanted, colors[left]) == 0 ? left : palette_nearest(mapper->palette, wanted);
    const struct pixel owed = pixel_clamp(pixel_sub(wanted, colors[place]), -MOST_DEBT, MOST_DEBT);
    *debt = (struct pixel){owed.r - owed.r / 4, owed.g - owed.g / 4, owed.b - owed.b / 4};
    return place;
}

static void map_row(const struct mapper *mapper, const uint8_t *row, int width,
                    const struct calm_span *span, const uint16_t *above, uint16_t *places)
{
    int place = above ? above[0] : 0;
    struct pixel *debt = mapper->debts;
    for (int start = 0; start < width; start += CALM_SPAN, span++, debt++) {
        const int end = mini(start + CALM_SPAN, width);
        if (span->is_calm) {
            place = choose_calm(mapper, pixel_load(span->color), place, debt);
            for (int x = start; x < end; x++)
                places[x] = (uint16_t)place;
            continue;
        }
        *debt = (struct pixel){0};
        for (ptrdiff_t x = start; x < end; x++) {
            place = choose(mapper, pixel_load(row + 3 * x), place, above ? above[x] : place);
            places[x] = (uint16_t)place;
        }
    }
}

bool indexed_init(struct indexed *indexed, const struct image *image, struct tile tile,
                  struct indexed_terms terms)
{
    assert(tile_is_within(tile, image));
    const int across = calm_spans_across(tile);
    *indexed = (struct indexed){.width = tile.width,
                                .height = tile.height,
                                .palette = malloc(sizeof *indexed->palette),
                                .places = array_allocate(tile_area(tile), sizeof *indexed->places)};
    const struct mapper mapper = {indexed->palette, terms.slack,
                                  calloc((size_t)across, sizeof *mapper.debts)};
    struct calm_span *spans = calm_find(image, tile, terms.palette.steps);
    struct census census = {0};
    const bool ok = indexed->palette && indexed->places && mapper.debts && spans &&
                    census_take(&census, image, tile, spans) &&
                    palette_choose(indexed->palette, census.samples, census.count, terms.palette);
    for (int y = 0; ok && y < tile.height; y++)
        map_row(&mapper, tile_row(tile, image, y), tile.width, spans + (ptrdiff_t)y * across,
                y ? indexed_row(indexed, y - 1) : NULL, indexed_row(indexed, y));
    free(census.samples);
    free(spans);
    free(mapper.debts);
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
