/* Woods on a far slope, where a tree is too small to draw. They are solid clumps of leaves with
 * bare ground between, since single ones would be noise. */
#include <stdlib.h>

#include "sketch/sheet.h"

/* How much of a square and its neighbours must be under crowns. */
static const float least_cover = 0.42F;

bool emblem_is_in_woods(const struct sheet *sheet, const struct emblem *emblem)
{
    const int ground = sheet_mark(sheet, floor_within(emblem->root.x, 0, INT16_MAX),
                                  floor_within(emblem->root.y + 1, 0, INT16_MAX))
                           ->matter;
    return sheet->marks->pixel_angle > 0 && emblem->kind < EMBLEM_FERN &&
           emblem->height < 1.5F * (float)sheet->marks->cell.height && ground != MATTER_FIELD &&
           ground != MATTER_FAR;
}

bool draw_woods(struct sheet *sheet)
{
    const struct marks *marks = sheet->marks;
    float *covers = calloc((size_t)sheet->columns * (size_t)sheet->rows, sizeof *covers);
    uint32_t color = 0;
    if (!covers)
        return false;
    for (size_t i = 0; i < marks->emblems.count; i++) {
        const struct emblem *emblem = &marks->emblems.items[i];
        const struct square *square = sheet_at(
            sheet, floor_within(emblem->root.x / (float)marks->cell.width, 0, sheet->columns),
            floor_within((emblem->root.y - emblem->height / 2) / (float)marks->cell.height, 0,
                         sheet->rows));
        if (!emblem_is_in_woods(sheet, emblem) || square->ground.depth < emblem->depth)
            continue;
        float *cover = &covers[square - sheet->squares];
        *cover = minf(*cover + 0.5F * squaref(emblem->height) /
                                   (float)(marks->cell.width * marks->cell.height),
                      1);
        color = color ? color : emblem->color;
    }
    for (int i = 0; color && i < sheet->columns * sheet->rows; i++) {
        struct square *square = &sheet->squares[i];
        float cover = 0;
        for (int k = 0; k < 15; k++)
            cover += covers[sheet_at(sheet, i % sheet->columns + k % 5 - 2,
                                     i / sheet->columns + k / 5 - 1) -
                            sheet->squares] *
                     (k / 5 == 1 ? 0.12F : 0.04F);
        if (cover > least_cover && square->pen.pass == PASS_FILL &&
            square->ground.matter > MATTER_FAR)
            square->pen = (struct penstroke){pick_glyph("&&&%", mark_chance(&square->ground, 1)),
                                             PASS_FIGURE,
                                             {MATTER_LEAF, .depth = INFINITY},
                                             color};
    }
    free(covers);
    return true;
}
