#include "term/screen.h"

static bool is_panel(const struct screen *screen, int column, int row)
{
    return cells_at(&screen->panels, column, row)->bg != INK_UNKNOWN;
}

void screen_forget(struct screen *screen)
{
    for (int i = 0; i < screen->shown.columns * screen->shown.rows; i++)
        screen->shown.cells[i].bg = INK_UNKNOWN;
    screen->pen = (struct pen){.fg = INK_UNKNOWN, .bg = INK_UNKNOWN, .attributes = ~0U};
    screen->row = -1;
    screen->next_row = 0;
    screen->behind = true;
}

bool screen_resize(struct screen *screen, int columns, int rows, struct error *error)
{
    cells_deinit(&screen->shown);
    cells_deinit(&screen->panels);
    if (!cells_init(&screen->shown, columns, rows, error) ||
        !cells_init(&screen->panels, columns, rows, error))
        return false;
    screen_forget(screen);
    return true;
}

void screen_deinit(struct screen *screen)
{
    cells_deinit(&screen->shown);
    cells_deinit(&screen->panels);
    cells_deinit(&screen->picture);
}

void screen_set_picture(struct screen *screen, struct cells *picture)
{
    cells_deinit(&screen->picture);
    screen->picture = *picture;
    *picture = (struct cells){0};
    screen->behind = true;
}

static void update_cell(struct screen *screen, int column, int row, const struct cell *wanted,
                        struct buffer *out)
{
    struct cell *shown = cells_at(&screen->shown, column, row);
    if (cell_looks_like(shown, wanted))
        return;
    /* Writing over half of a wide character blanks the other half. */
    if (column + 1 < screen->shown.columns && shown[1].glyph == 0)
        shown[1].bg = INK_UNKNOWN;
    *shown = *wanted;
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

void screen_add_panels(struct screen *screen, struct buffer *out)
{
    for (int row = 0; row < screen->shown.rows; row++)
        for (int column = 0; column < screen->shown.columns; column++)
            if (is_panel(screen, column, row))
                update_cell(screen, column, row, cells_at(&screen->panels, column, row), out);
}

void screen_add_picture(struct screen *screen, size_t limit, struct buffer *out)
{
    const struct cells *picture = &screen->picture;
    for (int done = 0; done < screen->shown.rows; done++) {
        const int row = screen->next_row;
        for (int column = 0; column < screen->shown.columns; column++) {
            if (out->length >= limit) {
                screen->behind = true;
                return;
            }
            const bool drawn = column < picture->columns && row < picture->rows;
            if (!is_panel(screen, column, row))
                update_cell(screen, column, row,
                            drawn ? cells_at(picture, column, row) : &screen->blank, out);
        }
        screen->next_row = (row + 1) % screen->shown.rows;
    }
    screen->next_row = 0;
    screen->behind = false;
}
