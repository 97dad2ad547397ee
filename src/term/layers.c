#include "term/layers.h"

#include <stdlib.h>

#include "base/maths.h"
#include "base/random.h"

/* Ids start far from those that other programs use. */
enum { FIRST_ID = 7000000 };

enum { DEPTHS = 1000000000 };

bool layers_resize(struct layers *layers, int columns, int rows, struct error *error)
{
    free(layers->spots);
    layers->spots = calloc((size_t)columns * (size_t)rows + 1, sizeof *layers->spots);
    layers->columns = layers->spots ? columns : 0;
    layers->rows = layers->spots ? rows : 0;
    return layers->spots || error_memory(error);
}

void layers_forget(struct layers *layers)
{
    for (int i = 0; i < layers->columns * layers->rows; i++)
        layers->spots[i] = (struct spot){0};
}

void layers_deinit(struct layers *layers)
{
    free(layers->spots);
    free(layers->kept.items);
    *layers = (struct layers){0};
}

static bool is_kept(const struct layers *layers, uint32_t id)
{
    for (size_t i = 0; i < layers->kept.count; i++)
        if (layers->kept.items[i].id == id)
            return true;
    return false;
}

/* Konsole frees an image only when its id is used again, so the lowest that is free is taken. */
void layers_name(const struct layers *layers, struct placement *placement)
{
    placement->id = FIRST_ID;
    while (is_kept(layers, placement->id))
        placement->id++;
    placement->z = 1 + (int32_t)(layers->made % DEPTHS);
}

void layers_add(struct layers *layers, const struct graphics *graphics,
                const struct placement *placement, enum grade grade)
{
    const struct area area = placement->area;
    for (int row = area.top; row < area.top + area.rows; row++)
        for (int column = area.left; column < area.left + area.columns; column++)
            *layers_at(layers, column, row) = (struct spot){placement->id, grade};
    layers->made++;
    /* If memory is too short to note it, an image lasts until the program ends. */
    if (graphics->protocol == PIXELS_KITTY)
        (void)array_push(&layers->kept,
                         (struct layer){placement->id,
                                        placement->z,
                                        area,
                                        {placement->tile.width, placement->tile.height}});
}

static bool is_seen(const struct layers *layers, const struct layer *layer)
{
    const struct area area = layer->area;
    for (int row = area.top; row < area.top + area.rows && row < layers->rows; row++)
        for (int column = area.left; column < area.left + area.columns && column < layers->columns;
             column++)
            if (layers_at(layers, column, row)->id == layer->id)
                return true;
    return false;
}

static bool is_hole(const struct cells *panels, int column, int row)
{
    return column >= panels->columns || row >= panels->rows || panels_cover(panels, column, row);
}

static uint64_t holes_in_row(const struct cells *panels, struct area area, int row)
{
    uint64_t holes = 0;
    for (int column = area.left; column < area.left + area.columns; column++)
        holes += is_hole(panels, column, row) ? random_key(0, column) : 0;
    return holes;
}

static uint64_t holes_in(const struct cells *panels, struct area area)
{
    uint64_t holes = 0;
    for (int row = area.top; row < area.top + area.rows; row++)
        holes += holes_in_row(panels, area, row) * (random_key(1, row) | 1);
    return holes;
}

static void add_part(const struct layer *layer, const struct graphics *graphics, struct area part,
                     int number, struct buffer *out)
{
    const double across = (double)layer->size.width / layer->area.columns;
    const double down = (double)layer->size.height / layer->area.rows;
    const struct tile tile = {
        (int)((part.left - layer->area.left) * across), (int)((part.top - layer->area.top) * down),
        maxi((int)(part.columns * across), 1), maxi((int)(part.rows * down), 1)};
    graphics_add_part(
        graphics,
        &(struct placement){
            .tile = tile, .area = part, .id = layer->id, .z = layer->z, .part = number},
        out);
}

/* Rows with the same holes make a band, and each gap between its holes is one part. */
static void add_parts(const struct layer *layer, const struct graphics *graphics,
                      const struct cells *panels, struct buffer *out)
{
    const struct area area = layer->area;
    int count = 0;
    const int right = area.left + area.columns;
    for (int top = area.top, rows; top < area.top + area.rows; top += rows) {
        rows = 1;
        while (top + rows < area.top + area.rows &&
               holes_in_row(panels, area, top + rows) == holes_in_row(panels, area, top))
            rows++;
        for (int left = area.left, columns; left < right; left += columns + 1) {
            columns = 0;
            while (left + columns < right && !is_hole(panels, left + columns, top))
                columns++;
            if (columns > 0)
                add_part(layer, graphics, (struct area){left, top, columns, rows}, ++count, out);
        }
    }
}

void layers_add_crops(struct layers *layers, const struct graphics *graphics,
                      const struct cells *panels, struct buffer *out)
{
    for (size_t i = 0; i < layers->kept.count; i++) {
        struct layer *layer = &layers->kept.items[i];
        const uint64_t holes = holes_in(panels, layer->area);
        if (holes == layer->holes)
            continue;
        layer->holes = holes;
        graphics_add_hide(graphics, layer->id, out);
        if (is_seen(layers, layer))
            add_parts(layer, graphics, panels, out);
    }
}

bool layers_add_deletes(struct layers *layers, const struct graphics *graphics, size_t limit,
                        struct buffer *out)
{
    bool done = true;
    size_t count = 0;
    for (size_t i = 0; i < layers->kept.count; i++) {
        const struct layer layer = layers->kept.items[i];
        const bool hidden = !is_seen(layers, &layer);
        if (hidden && out->length < limit) {
            graphics_add_delete(graphics, layer.id, out);
        } else {
            layers->kept.items[count++] = layer;
            done = done && !hidden;
        }
    }
    layers->kept.count = count;
    return done;
}
