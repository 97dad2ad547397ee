#include <stdlib.h>

#include "cells/budget.h"
#include "sketch/sheet.h"

/* Of the commonest matter in a square, the mark that is nearest to its middle. */
static struct mark ground_of(const struct sheet *sheet, int column, int row)
{
    const struct mark_cell cell = sheet->marks->cell;
    int counts[MATTER_COUNT] = {0};
    int commonest = 0;
    for (int i = 0; i < cell.width * cell.height; i++) {
        const int matter = marks_at(sheet->marks, column * cell.width + i % cell.width,
                                    row * cell.height + i / cell.width)
                               ->matter;
        if (++counts[matter] > counts[commonest])
            commonest = matter;
    }
    struct mark ground = {0};
    int nearest = INT32_MAX;
    int light = 0;
    for (int i = 0; i < cell.width * cell.height; i++) {
        const int x = i % cell.width;
        const int y = i / cell.width;
        const struct mark *mark =
            marks_at(sheet->marks, column * cell.width + x, row * cell.height + y);
        const int distance = abs(x - cell.width / 2) + abs(y - cell.height / 2);
        light += mark->matter == commonest ? mark->light : 0;
        if (mark->matter == commonest && distance < nearest) {
            nearest = distance;
            ground = *mark;
        }
    }
    ground.light = (uint8_t)(light / maxi(counts[commonest], 1));
    /* These lie on a ground without hiding it, and are drawn by passes of their own. */
    if (ground.matter == MATTER_STAR || ground.matter == MATTER_POINTS)
        ground.matter = ground.matter == MATTER_STAR ? MATTER_SKY : MATTER_VOID;
    return ground;
}

static bool has_figure(const struct sheet *sheet, int column, int row, int way, int reach)
{
    for (int i = 1; i <= reach; i++)
        if (sheet_at(sheet, column + way * i, row)->pen.pass == PASS_FIGURE)
            return true;
    return false;
}

static bool is_crowded(const struct sheet *sheet, int column, int row)
{
    const struct penstroke *pen = &sheet_at(sheet, column, row)->pen;
    const int gap = sheet->columns / 5;
    if (pen->pass == PASS_FILL && pen->of.matter == MATTER_WATER)
        return pen->glyph != ' ' && (sheet_at(sheet, column - 1, row)->pen.pass != PASS_FILL ||
                                     sheet_at(sheet, column + 1, row)->pen.pass != PASS_FILL);
    return pen->pass != PASS_FIGURE && pen->glyph != ' ' &&
           (has_figure(sheet, column, row, -1, 1) || has_figure(sheet, column, row, 1, 1) ||
            (has_figure(sheet, column, row, -1, gap) && has_figure(sheet, column, row, 1, gap)));
}

/* What lies behind a tree is left out beside it and in its gaps, and waves keep off the shore, or
 * the two would run together. */
static void part_figures(struct sheet *sheet)
{
    for (int i = 0; i < sheet->columns * sheet->rows; i++)
        if (is_crowded(sheet, i % sheet->columns, i / sheet->columns))
            sheet->squares[i].pen.glyph = ' ';
}

/* Tones are made as cheap to send as a drawing is. */
static bool draw_in_tones(const struct image *image, struct fit_style style, struct cells *cells,
                          struct job *job)
{
    const double cell_bytes = style.depth == DEPTH_TRUE || style.depth == DEPTH_256 ? 8 : 3;
    struct budget budget = {cell_bytes * cells->columns * cells->rows, .lambda = 8,
                            .coarsest = 2000};
    return budget_fit(&budget, image, style, cells, job);
}

bool sketch_draw(const struct image *image, const struct marks *marks, struct fit_style style,
                 struct cells *cells, struct job *job)
{
    if (marks->pixels[0].matter == MATTER_TONE)
        return draw_in_tones(image, style, cells, job);
    struct sheet sheet = {
        marks, image, cells->columns, cells->rows,
        array_allocate((size_t)cells->columns * (size_t)cells->rows, sizeof(struct square))};
    bool ok = sheet.squares && !marks->failed;
    if (ok) {
        for (int i = 0; i < sheet.columns * sheet.rows; i++) {
            const struct mark ground = ground_of(&sheet, i % sheet.columns, i / sheet.columns);
            sheet.squares[i] = (struct square){ground, {' ', PASS_FILL, ground, INK_OF_ITS_GROUND}};
        }
        fill_grounds(&sheet);
        outline_things(&sheet);
        draw_heavens(&sheet);
        ok = draw_specks(&sheet);
        draw_lines(&sheet);
        part_figures(&sheet);
        ok = ok && draw_emblems(&sheet) && color_sheet(&sheet, style, cells);
    }
    free(sheet.squares);
    return ok || error_memory(&job->error);
}
