#include "term/graphics.h"

#include <stdio.h>

#include "base/maths.h"
#include "cells/cell.h"
#include "pixels/kitty.h"
#include "pixels/sixel.h"

#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"
#define STRING_END "\033\\"

const char *const pixels_names[] = {"auto", "kitty", "sixel", "off", NULL};

static struct kitty_place place_of(const struct placement *placement)
{
    return (struct kitty_place){placement->id, placement->area.columns, placement->area.rows,
                                placement->z,  placement->part,         placement->hidden};
}

static void add_doubling_escapes(const char *text, size_t length, struct buffer *out)
{
    for (const char *escape; (escape = memchr(text, '\033', length)) != NULL;) {
        const size_t part = (size_t)(escape - text) + 1;
        buffer_add(out, text, part);
        buffer_add_text(out, "\033");
        text += part;
        length -= part;
    }
    buffer_add(out, text, length);
}

/* tmux sends the outer cursor home after each wrapper, and must find it unmoved. So a wrapper takes
 * it to the place and back, and what goes at the cursor must all be in one. */
static void pass_through(const char *move, bool at_cursor, const struct buffer *sequences,
                         struct buffer *out)
{
    const char *const last = buffer_text(sequences) + sequences->length;
    for (const char *at = buffer_text(sequences), *end; at < last; at = end) {
        end = at_cursor ? NULL : strstr(at, STRING_END);
        end = end ? end + strlen(STRING_END) : last;
        buffer_add_text(out, "\033Ptmux;\033" SAVE_CURSOR);
        add_doubling_escapes(move, strlen(move), out);
        add_doubling_escapes(at, (size_t)(end - at), out);
        buffer_add_text(out, "\033" RESTORE_CURSOR STRING_END);
    }
}

/* Adds sequences where a placement says, or anywhere if it is NULL, and frees them. */
static void add_placed(const struct graphics *graphics, const struct placement *placement,
                       struct buffer *sequences, struct buffer *out)
{
    char move[32] = "";
    const bool at_cursor = placement && placement->at_cursor;
    if (placement && !at_cursor)
        snprintf(move, sizeof move, "\033[%d;%dH", graphics->origin.row + placement->area.top + 1,
                 graphics->origin.column + placement->area.left + 1);
    else if (placement && placement->area.left > 0)
        snprintf(move, sizeof move, "\033[%dC", placement->area.left);

    if (graphics->passthrough) {
        pass_through(move, at_cursor, sequences, out);
    } else {
        /* Terminals disagree on where a sixel leaves the cursor. */
        const bool returns = at_cursor && graphics->protocol == PIXELS_SIXEL;
        buffer_printf(out, "%s%s", returns ? SAVE_CURSOR : "", move);
        buffer_add(out, sequences->data, sequences->length);
        buffer_add_text(out, returns ? RESTORE_CURSOR : "");
    }
    out->failed = out->failed || sequences->failed;
    buffer_deinit(sequences);
}

void graphics_add(const struct graphics *graphics, const struct placement *placement,
                  struct buffer *out)
{
    struct buffer sequences = {0};
    if (graphics->protocol == PIXELS_KITTY)
        kitty_add(&sequences, placement->image, placement->tile, placement->colors,
                  place_of(placement));
    else
        sixel_add(
            &sequences, placement->image, placement->tile,
            mini(placement->colors ? placement->colors : SIXEL_MAX_COLORS, graphics->registers));
    add_placed(graphics, placement, &sequences, out);
}

void graphics_add_part(const struct graphics *graphics, const struct placement *part,
                       struct buffer *out)
{
    struct buffer sequence = {0};
    kitty_add_part(&sequence, part->tile, place_of(part));
    add_placed(graphics, part, &sequence, out);
}

void graphics_add_hide(const struct graphics *graphics, uint32_t id, struct buffer *out)
{
    struct buffer sequence = {0};
    kitty_add_hide(&sequence, id);
    add_placed(graphics, NULL, &sequence, out);
}

void graphics_add_delete(const struct graphics *graphics, uint32_t id, struct buffer *out)
{
    struct buffer sequence = {0};
    kitty_add_delete(&sequence, id);
    add_placed(graphics, NULL, &sequence, out);
}

int graphics_rows_below(const struct graphics *graphics)
{
    return graphics->protocol == PIXELS_SIXEL ? 1 + graphics->spills : 0;
}

struct area graphics_largest_area(const struct graphics *graphics)
{
    if (graphics->protocol != PIXELS_SIXEL && !graphics->passthrough)
        return (struct area){.columns = CELLS_MAX_SIDE, .rows = CELLS_MAX_SIDE};
    return (struct area){
        .columns = maxi(graphics->largest.width / graphics->cell.width, 1),
        .rows =
            maxi(graphics->largest.height / SIXEL_BAND * SIXEL_BAND / graphics->cell.height, 1)};
}

struct tile graphics_tile(const struct graphics *graphics, struct area area)
{
    const struct extent cell = graphics->cell;
    return (struct tile){area.left * cell.width, area.top * cell.height, area.columns * cell.width,
                         area.rows * cell.height};
}

bool graphics_equal(const struct graphics *a, const struct graphics *b)
{
    return a->protocol == b->protocol && a->cell.width == b->cell.width &&
           a->cell.height == b->cell.height;
}
