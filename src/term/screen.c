#include "term/screen.h"

#include "base/maths.h"

static const struct pen unknown_pen = {.fg = INK_UNKNOWN, .bg = INK_UNKNOWN, .attributes = ~0U};

static bool uses(const struct screen *screen, enum pixels protocol)
{
    return screen->tiling.graphics.protocol == protocol;
}

static struct spot *spot_at(const struct screen *screen, int column, int row)
{
    return layers_at(&screen->tiling.layers, column, row);
}

static bool has_sixels(const struct screen *screen, int column, int row)
{
    return uses(screen, PIXELS_SIXEL) && spot_at(screen, column, row)->id != 0;
}

void screen_init(struct screen *screen)
{
    *screen = (struct screen){0};
    tiling_init(&screen->tiling);
}

void screen_forget(struct screen *screen)
{
    for (int i = 0; i < screen->shown.columns * screen->shown.rows; i++)
        screen->shown.cells[i].bg = INK_UNKNOWN;
    tiling_forget(&screen->tiling);
    screen->wipe_due = screen->painted;
    screen->pen = unknown_pen;
    screen->row = -1;
    screen->next_row = 0;
    screen->behind = true;
}

bool screen_resize(struct screen *screen, int columns, int rows, struct error *error)
{
    if (columns != screen->shown.columns || rows != screen->shown.rows)
        tiling_drop(&screen->tiling);
    cells_deinit(&screen->shown);
    cells_deinit(&screen->panels);
    if (!cells_init(&screen->shown, columns, rows, error) ||
        !cells_init(&screen->panels, columns, rows, error) ||
        !layers_resize(&screen->tiling.layers, columns, rows, error))
        return false;
    screen_forget(screen);
    return true;
}

void screen_deinit(struct screen *screen)
{
    cells_deinit(&screen->shown);
    cells_deinit(&screen->panels);
    cells_deinit(&screen->picture);
    tiling_deinit(&screen->tiling);
}

void screen_use_graphics(struct screen *screen, const struct graphics *graphics)
{
    const bool changed = !graphics_equal(&screen->tiling.graphics, graphics);
    screen->tiling.graphics = *graphics;
    if (changed)
        tiling_drop(&screen->tiling);
    if (changed && screen->painted)
        screen_forget(screen);
}

void screen_set_cells(struct screen *screen, struct cells *picture)
{
    cells_deinit(&screen->picture);
    screen->picture = *picture;
    *picture = (struct cells){0};
    tiling_drop(&screen->tiling);
    screen->behind = true;
}

void screen_set_pixels(struct screen *screen, struct image *image, int columns, int rows,
                       bool draft)
{
    if (draft)
        cells_deinit(&screen->picture);
    tiling_set(&screen->tiling, image, columns, rows, draft);
    screen->behind = true;
}

void screen_clear_picture(struct screen *screen)
{
    cells_deinit(&screen->picture);
    tiling_drop(&screen->tiling);
    if (uses(screen, PIXELS_KITTY)) /* sixels go as text is written over them */
        layers_forget(&screen->tiling.layers);
    screen->held = false;
    screen->behind = true;
}

void screen_put_cells(struct screen *screen, const struct cells *part, struct area area)
{
    struct error error;
    if (!screen->picture.cells &&
        !cells_init(&screen->picture, screen->shown.columns, screen->shown.rows, &error))
        return;
    for (int row = 0; row < area.rows; row++)
        memcpy(cells_at(&screen->picture, area.left, area.top + row), cells_at(part, 0, row),
               (size_t)area.columns * sizeof *part->cells);
    screen->behind = true;
}

void screen_put_pixels(struct screen *screen, const struct image *part, struct area area)
{
    const struct area whole = {0, 0, screen->shown.columns,
                               screen->shown.rows - graphics_rows_below(&screen->tiling.graphics)};
    tiling_patch(&screen->tiling, whole, part, area);
    screen->behind = true;
}

static void update_cell(struct screen *screen, int column, int row, const struct cell *wanted,
                        struct buffer *out)
{
    struct cell *shown = cells_at(&screen->shown, column, row);
    if (cell_looks_like(shown, wanted) && !has_sixels(screen, column, row))
        return;
    /* Writing over half of a wide character blanks the other half. */
    if (column + 1 < screen->shown.columns && shown[1].glyph == 0)
        shown[1].bg = INK_UNKNOWN;
    *shown = *wanted;
    if (uses(screen, PIXELS_SIXEL))
        *spot_at(screen, column, row) = (struct spot){0};
    if (wanted->glyph == 0) {
        screen->row = -1;
        return;
    }
    if (row != screen->row || column < screen->column)
        buffer_printf(out, "\033[%d;%dH", row + 1, column + 1);
    else if (column > screen->column)
        buffer_printf(out, "\033[%dC", column - screen->column);
    ansi_add_cell(out, &screen->pen, wanted);
    screen->column = column + 1;
    screen->row = row;
}

void screen_add_wipe(struct screen *screen, struct buffer *out)
{
    if (!screen->painted)
        return;
    screen_forget(screen);
    layers_add_deletes(&screen->tiling.layers, &screen->tiling.graphics, SIZE_MAX, out);
    buffer_add_text(out, "\033[m\033[H\033[2J");
    screen->painted = screen->wipe_due = false;
}

void screen_add_panels(struct screen *screen, struct buffer *out)
{
    if (screen->wipe_due)
        screen_add_wipe(screen, out);
    for (int row = 0; row < screen->shown.rows; row++)
        for (int column = 0; column < screen->shown.columns; column++)
            if (panels_cover(&screen->panels, column, row))
                update_cell(screen, column, row, cells_at(&screen->panels, column, row), out);
}

/* NULL if it is to be left to pixels. `awaited` says that sixels will be there at once. */
static const struct cell *wanted_cell(const struct screen *screen, int column, int row,
                                      bool awaited)
{
    const bool pixels = area_holds(screen->tiling.area, column, row);
    if (uses(screen, PIXELS_SIXEL) && pixels && (awaited || has_sixels(screen, column, row)))
        return NULL;
    if (uses(screen, PIXELS_KITTY) && spot_at(screen, column, row)->id != 0)
        return NULL;
    return column < screen->picture.columns && row < screen->picture.rows
               ? cells_at(&screen->picture, column, row)
               : &screen->blank;
}

/* True if nothing is left. */
static bool add_cells(struct screen *screen, size_t limit, bool awaited, struct buffer *out)
{
    for (int done = 0; done < screen->shown.rows; done++) {
        const int row = screen->next_row;
        for (int column = 0; column < screen->shown.columns; column++) {
            const struct cell *wanted = wanted_cell(screen, column, row, awaited);
            if (!wanted || panels_cover(&screen->panels, column, row))
                continue;
            if (out->length >= limit)
                return false;
            update_cell(screen, column, row, wanted, out);
        }
        screen->next_row = (row + 1) % screen->shown.rows;
    }
    screen->next_row = 0;
    return true;
}

static bool add_pixels(struct screen *screen, struct room room, struct buffer *out)
{
    if (screen->held || !screen->tiling.image.pixels)
        return true;
    const size_t start = out->length;
    const bool done = tiling_add(&screen->tiling, &screen->panels, room, out);
    if (out->length > start) {
        screen->painted = true;
        screen->row = -1;
    }
    return done;
}

static void mend_spills(struct screen *screen, struct buffer *out)
{
    for (int row = 0; row < screen->shown.rows; row++) {
        for (int column = 0; column < screen->shown.columns; column++) {
            const int left = maxi(column - 1, 0);
            const int above = maxi(row - 1, 0);
            if (has_sixels(screen, column, row) ||
                !(has_sixels(screen, left, row) || has_sixels(screen, column, above) ||
                  has_sixels(screen, left, above)))
                continue;
            struct cell *shown = cells_at(&screen->shown, column, row);
            const struct cell was = *shown;
            shown->bg = INK_UNKNOWN;
            if (was.bg != INK_UNKNOWN)
                update_cell(screen, column, row, &was, out);
        }
    }
}

/* Text rubs sixels out, so it goes first. tmux may draw it late, so there it must be answered. */
static bool add_with_sixel(struct screen *screen, struct room room, struct buffer *out)
{
    struct tiling *tiling = &screen->tiling;
    const size_t start = out->length;
    const bool relayed = tiling->graphics.passthrough;
    const bool awaited = !screen->held && !relayed &&
                         (tiling->whole_due || tiling_fits(tiling, &screen->panels, room));
    if (!add_cells(screen, room.limit, awaited, out) ||
        (relayed && (out->length > start || !room.idle)))
        return false;
    const size_t text = out->length;
    const bool done = add_pixels(screen, room, out);
    if (tiling->graphics.spills && out->length > text)
        mend_spills(screen, out);
    return done;
}

/* Older images are freed before new tiles are sent, but after a draft has covered them. */
static bool add_with_kitty(struct screen *screen, struct room room, struct buffer *out)
{
    struct tiling *tiling = &screen->tiling;
    struct layers *layers = &tiling->layers;
    const bool drafting = tiling->whole_due && !screen->held;
    const bool drawn =
        (drafting || layers_add_deletes(layers, &tiling->graphics, room.limit, out)) &&
        add_pixels(screen, room, out);
    layers_add_crops(layers, &tiling->graphics, &screen->panels, out);
    screen->row = layers->kept.count > 0 ? -1 : screen->row;
    return drawn && add_cells(screen, room.limit, false, out) &&
           layers_add_deletes(layers, &tiling->graphics, room.limit, out);
}

void screen_add_picture(struct screen *screen, struct room room, struct buffer *out)
{
    if (uses(screen, PIXELS_KITTY))
        screen->behind = !add_with_kitty(screen, room, out);
    else if (uses(screen, PIXELS_SIXEL))
        screen->behind = !add_with_sixel(screen, room, out);
    else
        screen->behind = !add_cells(screen, room.limit, false, out);
}
