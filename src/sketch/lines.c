/* Branches and curves. As with an outline, a line gets a glyph where it crosses the middle of a row
 * or of a column, so it is one character wide; only a trunk is wider. Here a unit is a cell. */
#include <stdlib.h>

#include "sketch/sheet.h"

/* Rows to a column. */
static const float level = 0.3F;
static const float slanting = 0.46F;
static const float upright = 2.2F;

static bool makes_a_fork(int a, int b)
{
    return a != b && strchr("/\\|Y", a) && strchr("/\\|", b);
}

static bool is_hidden(const struct penstroke *pen, const struct mark_line *line, float weight)
{
    if (pen->pass != PASS_FIGURE)
        return false;
    if (pen->of.matter == MATTER_LEAF) /* a bough shows through thin leaves, and a twig does not */
        return pen->weight > 0.25F + (pen->of.depth < line->depth ? 0.6F : 1.3F) * line->radius;
    return pen->of.matter != MATTER_POINTS && pen->weight > weight;
}

static void put(struct sheet *sheet, const struct mark_line *line, int column, int row, int glyph)
{
    struct penstroke *pen = &sheet_at(sheet, column, row)->pen;
    const bool steep = strchr("/\\|", glyph) != NULL;
    const float weight = line->radius * (steep ? 1.5F : 1) + (steep ? 0.001F : 0);
    if (!sheet_holds(sheet, column, row))
        return;
    const bool forks = pen->pass == PASS_FIGURE && pen->of.matter == MATTER_WOOD &&
                       line->radius < 1 && weight > 0.6F * pen->weight &&
                       pen->weight > 0.6F * weight;
    if (forks && makes_a_fork(pen->glyph, glyph))
        pen->glyph = 'Y';
    else if (!is_hidden(pen, line, weight))
        *pen = (struct penstroke){
            glyph, PASS_FIGURE, {(uint8_t)line->matter, .depth = line->depth}, line->color, weight};
}

/* A trunk is drawn by its two sides, with bark between. */
static void cross_row(struct sheet *sheet, const struct mark_line *line, float x, int row,
                      int glyph)
{
    const float half = minf(line->radius / (float)sheet->marks->cell.width, (float)sheet->columns);
    const int width = maxi((int)(2 * half + 0.75F), 1);
    const int left = (int)floorf(x - (float)(width - 1) / 2);
    for (int i = 0; i < width; i++)
        put(sheet, line, left + i, row,
            i == 0 || i == width - 1 ? glyph : pick_glyph(" :'  ", random_unit((uint64_t)row, i)));
}

static void draw_line(struct sheet *sheet, const struct mark_line *line)
{
    const struct mark_cell cell = sheet->marks->cell;
    const struct vec2f a = {line->from.x / (float)cell.width, line->from.y / (float)cell.height};
    const struct vec2f b = {line->to.x / (float)cell.width, line->to.y / (float)cell.height};
    const float slope = (b.y - a.y) / (b.x == a.x ? 1e-9F : b.x - a.x);
    const int slash = slope < 0 ? '/' : '\\';

    for (int row = (int)ceilf(minf(a.y, b.y) - 0.5F);
         fabsf(slope) >= level && (float)row + 0.5F < maxf(a.y, b.y); row++)
        cross_row(sheet, line, a.x + ((float)row + 0.5F - a.y) / slope, row,
                  fabsf(slope) > upright ? '|' : slash);

    /* A column in which it crosses the middle of no row would be a gap. */
    for (int column = (int)ceilf(minf(a.x, b.x) - 0.5F);
         fabsf(slope) < 1 && (float)column + 0.5F < maxf(a.x, b.x); column++) {
        const float y = a.y + ((float)column + 0.5F - a.x) * slope;
        const int row = (int)floorf(y - 0.15F);
        if (fabsf(slope) < level)
            put(sheet, line, column, row, level_glyph(y - (float)row, slope));
        else if (floorf(y - slope / 2 + 0.5F) == floorf(y + slope / 2 + 0.5F))
            put(sheet, line, column, (int)floorf(y + 0.5F) - 1,
                fabsf(slope) < slanting ? '_' : '.');
    }
}

/* A curve's corners are moved to those of the cells, where _ / and \ meet each other. */
static void draw_on_lattice(struct sheet *sheet, const struct mark_line *line)
{
    const struct mark_cell cell = sheet->marks->cell;
    const bool rightward = line->from.x <= line->to.x;
    const struct vec2f a = rightward ? line->from : line->to;
    const struct vec2f b = rightward ? line->to : line->from;
    const int left = (int)lroundf(a.x / (float)cell.width);
    const int start = (int)lroundf(a.y / (float)cell.height);
    const int across = (int)lroundf(b.x / (float)cell.width) - left;
    const int down = (int)lroundf(b.y / (float)cell.height) - start;
    const int steps = maxi(across, abs(down));
    const bool diagonal = abs(down) > 2 && (float)abs(down) > slanting * (float)across;
    const bool sheer =
        fabsf(b.y - a.y) / (float)cell.height > upright * (b.x - a.x) / (float)cell.width;
    for (int i = 0; i < steps; i++) {
        const int from = start + (int)lround((double)down * i / steps);
        const int to = start + (int)lround((double)down * (i + 1) / steps);
        const int column = mini(left + (2 * i + 1) * across / (2 * steps),
                                sheet->columns - (left + across <= sheet->columns));
        if (from == to)
            put(sheet, line, column, maxi(from, 1) - 1, diagonal ? '.' : '_');
        else if (sheer)
            put(sheet, line, column, mini(from, to), '|');
        else
            put(sheet, line, column, mini(from, to), down < 0 ? '/' : '\\');
    }
}

static bool is_trunk(const struct sheet *sheet, int column, int row)
{
    const struct penstroke *pen = &sheet_at(sheet, column, row)->pen;
    return pen->pass == PASS_FIGURE && pen->of.matter == MATTER_WOOD && pen->weight > 2;
}

static void spread_roots(struct sheet *sheet)
{
    for (int row = 0; row < sheet->rows - 1; row++) {
        for (int column = 1; column < sheet->columns - 1; column++) {
            struct square *square = sheet_at(sheet, column, row);
            if (!is_trunk(sheet, column, row) || square->pen.glyph != '|' ||
                square->ground.matter != MATTER_GRASS || is_trunk(sheet, column - 1, row + 1) ||
                is_trunk(sheet, column, row + 1) || is_trunk(sheet, column + 1, row + 1))
                continue;
            for (int side = -1; side <= 1; side += 2) {
                if (square[side].pen.pass == PASS_FIGURE)
                    continue;
                square[side].pen = square->pen;
                square[side].pen.glyph = side < 0 ? '/' : '\\';
            }
        }
    }
}

void draw_lines(struct sheet *sheet)
{
    for (size_t i = 0; i < sheet->marks->lines.count; i++) {
        const struct mark_line *line = &sheet->marks->lines.items[i];
        (line->matter == MATTER_LINE ? draw_on_lattice : draw_line)(sheet, line);
    }
    spread_roots(sheet);
}
