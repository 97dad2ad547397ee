/* Outlines, one character wide and unbroken.
 *
 * An edge gets a glyph wherever it crosses the middle of a column, and a steep one also wherever it
 * crosses the middle of a row. A slope is drawn from corner to corner of the cells, so that its
 * _ / and \ meet. Heights are in rows, and grow downward. */
#include <stdlib.h>

#include "sketch/sheet.h"

/* An edge is drawn for whichever side stands higher, or if they are equal, nearer. */
enum standing { UNLINED, AIR, WATER, LAND, TRACK, OBJECT };

static const uint8_t standings[MATTER_COUNT] = {
    [MATTER_VOID] = AIR,     [MATTER_SKY] = AIR,    [MATTER_STAR] = AIR,    [MATTER_CLOUD] = AIR,
    [MATTER_SUN] = AIR,      [MATTER_MOON] = AIR,   [MATTER_WATER] = WATER, [MATTER_HILLS] = LAND,
    [MATTER_FAR] = LAND,     [MATTER_ROCK] = LAND,  [MATTER_CAP] = LAND,    [MATTER_SAND] = LAND,
    [MATTER_GRASS] = LAND,   [MATTER_FIELD] = LAND, [MATTER_TRACK] = TRACK, [MATTER_BALL] = OBJECT,
    [MATTER_BLOCK] = OBJECT, [MATTER_WOODS] = LAND,
};

/* In rows to a column. Below the first a line is drawn by its height in the cell, which makes it
 * soft, and above the second it is upright. */
static const float gentlest[MATTER_COUNT] = {[MATTER_WATER] = 1,
                                             [MATTER_FAR] = 0.3F,
                                             [MATTER_GRASS] = 0.3F,
                                             [MATTER_FIELD] = 0.34F,
                                             [MATTER_BALL] = 0.7F};
static const float sheer = 2.4F;

/* How far a surface must stand in front of itself to show a ridge, in heights of a cell. */
static const float ridge_step = 0.9F;

/* A pixel on an edge, and the way out of its thing. */
struct edge {
    int x, y, dx, dy;
};

/* On one surface, a step in depth must be large, and far larger than the surface's own slant. */
static bool is_ridge(const struct sheet *sheet, struct edge edge)
{
    const float depth = sheet_mark(sheet, edge.x, edge.y)->depth;
    const float step = sheet_mark(sheet, edge.x + edge.dx, edge.y + edge.dy)->depth - depth;
    const float slant = depth - sheet_mark(sheet, edge.x - edge.dx, edge.y - edge.dy)->depth;
    const float cell = depth * sheet->marks->pixel_angle * (float)sheet->marks->cell.height;
    const int matter = sheet_mark(sheet, edge.x, edge.y)->matter;
    const bool rugged = matter == MATTER_ROCK || matter == MATTER_CAP || matter == MATTER_BALL ||
                        matter == MATTER_WOODS;
    return rugged && cell > 0 && step > ridge_step * cell + 3 * fabsf(slant);
}

static bool is_edge(const struct sheet *sheet, struct edge edge)
{
    const struct mark *in = sheet_mark(sheet, edge.x, edge.y);
    const struct mark *out = sheet_mark(sheet, edge.x + edge.dx, edge.y + edge.dy);
    const int own = standings[in->matter];
    const int other = standings[out->matter];
    if (own <= AIR || other == UNLINED || own < other)
        return false;
    if (own > other)
        return true;
    return in->thing != out->thing ? in->depth <= out->depth : is_ridge(sheet, edge);
}

/* Moves an edge along its way out to the nearest place where the same thing has one. */
static bool find_near(const struct sheet *sheet, struct edge *edge, int thing, int reach)
{
    for (int i = 0; i <= 2 * reach; i++) {
        const int by = (i + 1) / 2 * (i % 2 ? 1 : -1);
        const struct edge near = {edge->x + by * edge->dx, edge->y + by * edge->dy, edge->dx,
                                  edge->dy};
        if (sheet_mark(sheet, near.x, near.y)->thing == thing && is_edge(sheet, near)) {
            *edge = near;
            return true;
        }
    }
    return false;
}

/* Follows an edge for some pixels to one side. Returns how far it has moved in pixels, along the
 * axis of its way out, and sets how many steps it could take. */
static int follow(const struct sheet *sheet, struct edge edge, int side, int *steps)
{
    const struct edge start = edge;
    const int thing = sheet_mark(sheet, edge.x, edge.y)->thing;
    int taken = 0;
    for (; taken < *steps; taken++) {
        struct edge next = {edge.x + side * abs(edge.dy), edge.y + side * abs(edge.dx), edge.dx,
                            edge.dy};
        if (!find_near(sheet, &next, thing, edge.dy ? sheet->marks->cell.height : 2))
            break;
        edge = next;
    }
    *steps = taken;
    return edge.x - start.x + edge.y - start.y - side * taken;
}

/* Pixels across for each pixel along, over some pixels to each side. */
static float slope_of(const struct sheet *sheet, struct edge edge, int reach, int *length)
{
    int before = reach;
    int after = reach;
    const int rise = follow(sheet, edge, 1, &after) - follow(sheet, edge, -1, &before);
    *length = before + after;
    return *length ? (float)rise / (float)*length : 0;
}

/* The height of an edge where its column meets the next, which both columns agree on. */
static float height_beside(const struct sheet *sheet, struct edge edge, int side)
{
    const struct mark_cell cell = sheet->marks->cell;
    int inner = cell.width / 2;
    int outer = inner + 1;
    const int rise = follow(sheet, edge, side, &inner) + follow(sheet, edge, side, &outer);
    return ((float)(edge.y + (edge.dy > 0)) + (float)rise / 2) / (float)cell.height;
}

/* The nearer line wins a square, but a ridge within a thing never breaks its outline. */
static void put(struct sheet *sheet, int column, int row, int glyph, struct edge edge)
{
    struct penstroke *pen = &sheet_at(sheet, column, row)->pen;
    const struct mark *mark = sheet_mark(sheet, edge.x, edge.y);
    const float weight =
        mark->thing != sheet_mark(sheet, edge.x + edge.dx, edge.y + edge.dy)->thing ? 1.0F : 0;
    const bool wins = pen->of.thing == mark->thing && pen->weight != weight
                          ? weight > pen->weight
                          : mark->depth < pen->of.depth;
    if (sheet_holds(sheet, column, row) && (pen->pass != PASS_OUTLINE || wins))
        *pen = (struct penstroke){glyph, PASS_OUTLINE, *mark, INK_OF_ITS_GROUND, weight};
}

int level_glyph(float down, float slope)
{
    if (down > 0.8F)
        return '_';
    if (fabsf(slope) < 0.12F)
        return '-';
    if (down > 0.6F)
        return '.';
    if (down > 0.33F)
        return '-';
    return slope > 0 ? '`' : '\'';
}

/* A ridge that barely shows above a nearer one, or a short one, would only be clutter. */
static bool is_worth_drawing(const struct sheet *sheet, struct edge edge, int length)
{
    const struct mark_cell cell = sheet->marks->cell;
    const struct mark *in = sheet_mark(sheet, edge.x, edge.y);
    const struct mark *out = sheet_mark(sheet, edge.x + edge.dx, edge.y + edge.dy);
    const struct mark *within =
        sheet_mark(sheet, edge.x - edge.dx * cell.width, edge.y - edge.dy * (cell.height - 1));
    if (standings[out->matter] == AIR || standings[in->matter] == OBJECT)
        return true;
    return length > (edge.dy ? cell.width + 1 +
                                   (in->thing == out->thing && in->matter == out->matter ? 2 : 0)
                             : cell.height - 2) &&
           (within->thing == in->thing || standings[within->matter] != LAND);
}

/* A peak too low to reach the next row: the first pixel of a skyline that falls to both sides. */
static bool is_summit(const struct sheet *sheet, struct edge edge)
{
    const int matter = sheet_mark(sheet, edge.x, edge.y)->matter;
    if (edge.dy > 0 || (matter != MATTER_ROCK && matter != MATTER_CAP))
        return false;
    int steps[2] = {sheet->marks->cell.width, 2 * sheet->marks->cell.width};
    const int before = follow(sheet, edge, -1, &steps[0]);
    const int after = follow(sheet, edge, 1, &steps[1]);
    return before > 0 && after > 0 && before + after > 2;
}

static void cross_column(struct sheet *sheet, struct edge edge)
{
    const struct mark_cell cell = sheet->marks->cell;
    const struct mark *mark = sheet_mark(sheet, edge.x, edge.y);
    const struct mark *beyond = sheet_mark(sheet, edge.x, edge.y + edge.dy);
    const int column = edge.x / cell.width;
    int length;
    const float slope =
        slope_of(sheet, edge, cell.width + 1, &length) * (float)cell.width / (float)cell.height;
    if (!is_worth_drawing(sheet, edge, length))
        return;
    const float middle = (float)(edge.y + (edge.dy > 0)) / (float)cell.height;
    const float left = height_beside(sheet, edge, -1);
    const float right = height_beside(sheet, edge, 1);
    const int from = (int)floorf(left + 0.5F);
    const int to = (int)floorf(right + 0.5F);
    const bool is_round = mark->matter == MATTER_BALL;
    if (from == to && is_summit(sheet, edge)) {
        put(sheet, column, from - 1, '^', edge);
    } else if (fabsf(slope) < gentlest[mark->matter] &&
               (is_round || (edge.dy < 0 && beyond->matter != MATTER_WATER))) {
        const float at = (left + middle + right) / 3;
        const int row = (int)floorf(at - 0.15F);
        put(sheet, column, maxi(row, 0), level_glyph(at - (float)row, slope), edge);
    } else if (from == to) {
        put(sheet, column, maxi(from - 1, 0), '_', edge);
    } else if (fabsf(slope) < sheer) {
        put(sheet, column, clampi((int)middle, mini(from, to), maxi(from, to) - 1),
            to < from ? '/' : '\\', edge);
    }
}

static bool is_drawn_near(const struct sheet *sheet, int column, int row, const struct mark *mark)
{
    for (int i = column - 1; i <= column + 1; i++) {
        const struct penstroke *pen = &sheet_at(sheet, i, row)->pen;
        if (pen->pass == PASS_OUTLINE && pen->of.thing == mark->thing && strchr("/\\", pen->glyph))
            return true;
    }
    return false;
}

static void cross_row(struct sheet *sheet, struct edge edge)
{
    const struct mark_cell cell = sheet->marks->cell;
    const struct mark *mark = sheet_mark(sheet, edge.x, edge.y);
    const int row = edge.y / cell.height;
    const int column = edge.x / cell.width;
    int length;
    const float lean =
        slope_of(sheet, edge, cell.height / 2, &length) * (float)cell.height / (float)cell.width;
    const bool is_round = mark->matter == MATTER_BALL;
    if (length < cell.height / 2 || fabsf(lean) > 1.3F || !is_worth_drawing(sheet, edge, length) ||
        is_drawn_near(sheet, column, row, mark))
        return;
    if (fabsf(lean) > (is_round ? 2.0F : 1.0F) / sheer)
        put(sheet, column, row, lean < 0 ? '/' : '\\', edge);
    else if (is_round)
        put(sheet, column, row, edge.dx < 0 ? '(' : ')', edge);
    else
        put(sheet, column, row, '|', edge);
}

void outline_things(struct sheet *sheet)
{
    const struct marks *marks = sheet->marks;
    for (int way = -1; way <= 1; way += 2)
        for (int y = 0; y < marks->height; y++)
            for (int x = marks->cell.width / 2; x < marks->width; x += marks->cell.width)
                if (is_edge(sheet, (struct edge){x, y, 0, way}))
                    cross_column(sheet, (struct edge){x, y, 0, way});
    for (int way = -1; way <= 1; way += 2)
        for (int y = marks->cell.height / 2; y < marks->height; y += marks->cell.height)
            for (int x = 0; x < marks->width; x++)
                if (is_edge(sheet, (struct edge){x, y, way, 0}))
                    cross_row(sheet, (struct edge){x, y, way, 0});
}
