/* Trees, ferns and snowballs, each drawn as its kind is, at any size. */
#include <stdlib.h>

#include "sketch/sheet.h"

enum {
    BARK = 0xB08A60,
    BIRCH_BARK = 0xE8E4D8,
    COAL = 0x303038,
    CARROT = 0xF06A14,
    SCARF = 0xD0282C
};

struct planting {
    struct sheet *sheet;
    const struct emblem *emblem;
    int column, row; /* of its foot */
    int rows;
};

/* `up` and `across` are from its foot. */
static void put(const struct planting *planting, int across, int up, int glyph, uint32_t color)
{
    const struct emblem *emblem = planting->emblem;
    const int column = planting->column + across;
    const int row = planting->row - up;
    struct square *square = sheet_at(planting->sheet, column, row);
    if (!sheet_holds(planting->sheet, column, row) ||
        (planting->rows > 4 && square->ground.depth < emblem->depth) ||
        (square->pen.pass == PASS_FIGURE && square->pen.of.depth < emblem->depth))
        return;
    enum matter matter = color == emblem->color ? MATTER_LEAF : MATTER_WOOD;
    if (emblem->kind >= EMBLEM_BALL)
        matter = MATTER_BALL;
    square->pen =
        (struct penstroke){glyph, PASS_FIGURE, {(uint8_t)matter, .depth = emblem->depth}, color};
    if (color == emblem->color &&
        (matter == MATTER_BALL || (planting->rows > 3 && emblem->kind != EMBLEM_FERN))) {
        square->ground = square->pen.of;
        square->ground_color = color;
    }
}

/* A space to each side parts it from any hatching, or any other tree, behind it. */
static void part(const struct planting *planting, int left, int right, int up)
{
    const int sides[] = {left - 1, right + 1};
    for (int i = 0; i < LENGTH(sides) && planting->rows > 1; i++) {
        struct penstroke *pen =
            &sheet_at(planting->sheet, planting->column + sides[i], planting->row - up)->pen;
        if ((pen->pass != PASS_OUTLINE || pen->of.matter == MATTER_FIELD) &&
            pen->of.depth >= planting->emblem->depth &&
            sheet_holds(planting->sheet, planting->column + sides[i], planting->row - up))
            pen->glyph = ' ';
    }
}

static bool is_on_sheet(const struct planting *planting, int up)
{
    return planting->row - up >= 0 && planting->row - up < planting->sheet->rows;
}

/* Its tiers widen by steps, and in a tall one draw in again between. */
static int spruce_reach(const struct planting *planting, int down)
{
    if (planting->rows < 5)
        return down;
    const int reach =
        planting->rows < 8 ? (down + 1) / 2 : down / 3 + (down % 3 + (down < 3)) / 2 + (down > 2);
    return mini(reach, planting->sheet->columns);
}

static void draw_spruce(const struct planting *planting)
{
    const uint32_t color = planting->emblem->color;
    const int trunk = planting->rows > 3 ? 1 + planting->rows / 12 : 0;
    for (int up = 0; up < planting->rows; up++) {
        const int down = planting->rows - 1 - up;
        const int half = up < trunk ? 0 : spruce_reach(planting, down);
        if (!is_on_sheet(planting, up))
            continue;
        part(planting, -half, half, up);
        put(planting, 0, up, down == 0 ? '^' : '|', up < trunk ? BARK : color);
        for (int i = 1; i <= half; i++) {
            put(planting, -i, up, '/', color);
            put(planting, i, up, '\\', color);
        }
    }
}

static void draw_crown_row(const struct planting *planting, int up, double half, const char *leaves)
{
    const uint64_t key = random_key(planting->emblem->key, up);
    const int left = -(int)(half + 0.9 * random_unit(key, -1));
    const int right = (int)(half + 0.9 * random_unit(key, -2));
    part(planting, left, right, up);
    for (int i = left; i <= right; i++)
        put(planting, i, up, pick_glyph(leaves, random_unit(key, i + INT16_MAX)),
            planting->emblem->color);
}

/* An oak is broad and dense on a short trunk. A birch is narrow and airy on a long white one. */
static void draw_broadleaf(const struct planting *planting)
{
    const bool birch = planting->emblem->kind == EMBLEM_BIRCH;
    const int trunk =
        planting->rows < 2 ? 0 : maxi((int)lround(planting->rows * (birch ? 0.36 : 0.3)), 1);
    const int crown = planting->rows - trunk;
    const double widest = mind(planting->rows * (birch ? 0.36 : 0.8), planting->sheet->columns);
    for (int up = 0; up < planting->rows; up++) {
        const double height = (up - trunk + (birch ? 0.6 : 0.9)) / (crown + 0.25);
        if (!is_on_sheet(planting, up))
            continue;
        if (up >= trunk) {
            draw_crown_row(planting, up,
                           planting->rows < 2 ? 0 : widest * 2 * sqrt(height * (1 - height)),
                           birch ? "%*%*% " : "&&@&%");
            continue;
        }
        const bool forks = up == trunk - 1 && trunk > 1;
        part(planting, -forks, forks, up);
        for (int i = -forks; i <= forks; i++)
            put(planting, i, up, "\\|/"[i + 1], birch ? BIRCH_BARK : BARK);
    }
}

static void draw_fern(const struct planting *planting)
{
    const int rows = mini((planting->rows + 2) / 3, planting->sheet->rows);
    for (int up = 0; up < rows; up++) {
        put(planting, 0, up, '|', planting->emblem->color);
        for (int i = 1; i <= 2 - (planting->rows < 4); i++) {
            put(planting, -i * (up + 1), up, '\\', planting->emblem->color);
            put(planting, i * (up + 1), up, '/', planting->emblem->color);
        }
    }
}

static void put_text(const struct planting *planting, int across, int up, const char *text,
                     uint32_t color)
{
    for (int i = 0; text[i]; i++)
        put(planting, across + i, up, text[i], color);
}

static void dress(const struct planting *planting)
{
    const int rows = planting->rows;
    const int middle = rows / 2;
    if (planting->emblem->kind == EMBLEM_BODY) {
        for (int up = rows > 2; up < rows - 1; up++)
            put(planting, 0, up, ':', COAL);
        put_text(planting, -rows - 2, middle, "\\--", BARK);
        put_text(planting, rows, middle, "--/", BARK);
        return;
    }
    put_text(planting, -1, (rows - 1) / 2 + (rows > 3), rows > 3 ? "o o" : "o.o", COAL);
    put_text(planting, 0, (rows - 1) / 2, rows > 3 ? ">" : "", CARROT);
    put_text(planting, -2, 0, rows > 2 ? "~~~~~" : "", SCARF);
    put_text(planting, -2, rows - 1, "_|#|_", COAL);
    put_text(planting, -1, rows, "___", COAL);
}

static void draw_ball(const struct planting *planting)
{
    const struct sheet *sheet = planting->sheet;
    for (int row = maxi(planting->row - planting->rows + 1, 0);
         row <= mini(planting->row, sheet->rows - 1); row++) {
        const int up = planting->row - row;
        int reach = 0;
        for (int across = -planting->column; across < sheet->columns - planting->column; across++) {
            const int glyph = ring_glyph(planting->rows, across, planting->rows - 1 - up);
            if (glyph) {
                put(planting, across, up, glyph, planting->emblem->color);
                reach = maxi(reach, abs(across));
            }
        }
        part(planting, -reach, reach, up);
    }
    if (planting->emblem->kind != EMBLEM_BALL && planting->rows > 1)
        dress(planting);
}

static int nearest_first(const void *a, const void *b)
{
    const struct emblem *p = ((const struct planting *)a)->emblem;
    const struct emblem *q = ((const struct planting *)b)->emblem;
    if (p->depth != q->depth)
        return p->depth < q->depth ? -1 : 1;
    return (p > q) - (p < q);
}

static struct planting planting_of(struct sheet *sheet, const struct emblem *emblem)
{
    const struct mark_cell cell = sheet->marks->cell;
    const float rows = emblem->height / (float)cell.height;
    return (struct planting){
        sheet, emblem, floor_within(emblem->root.x / (float)cell.width, -INT16_MAX, INT16_MAX),
        floor_within(emblem->root.y / (float)cell.height - 0.5F, -INT16_MAX, INT16_MAX),
        floor_within(rows + 0.5F, 1, INT16_MAX)};
}

/* Trees that overlap much could not be told apart, so one that nearer ones hide is left out. */
static bool claim_room(const struct planting *planting, bool *taken)
{
    const struct sheet *sheet = planting->sheet;
    const bool fern = planting->emblem->kind == EMBLEM_FERN;
    const bool ball = planting->emblem->kind >= EMBLEM_BALL;
    const int rows = fern ? 1 : planting->rows + ball;
    const int reach = fern   ? 2
                      : ball ? planting->rows + 2
                             : planting->rows / 2 + (planting->rows > 1 && planting->rows < 4);
    int all = 0;
    int hidden = 0;
    for (int claiming = 0; claiming <= 1 && (4 * hidden <= all || ball); claiming++) {
        for (int row = maxi(planting->row - rows + 1, 0);
             row <= mini(planting->row, sheet->rows - 1); row++) {
            for (int column = maxi(planting->column - reach, 0);
                 column <= mini(planting->column + reach, sheet->columns - 1); column++) {
                bool *square = &taken[row * sheet->columns + column];
                all += !claiming;
                hidden += *square && !claiming;
                *square = *square || claiming;
            }
        }
    }
    return 4 * hidden <= all || ball;
}

/* A small one is seen whole or not at all. In a flat picture the smallest would only be specks. */
static bool stands_alone(const struct planting *planting)
{
    const struct sheet *sheet = planting->sheet;
    const struct emblem *emblem = planting->emblem;
    if (emblem->kind >= EMBLEM_FERN || planting->rows > 4)
        return true;
    if (sheet->marks->pixel_angle == 0)
        return planting->rows > (sheet->rows >= 20) + (emblem->kind != EMBLEM_SPRUCE);
    return !emblem_is_in_woods(sheet, emblem) &&
           sheet_at(sheet, planting->column, planting->row - planting->rows / 2)->ground.depth >=
               emblem->depth;
}

static void draw_emblem(const struct planting *planting)
{
    const struct emblem *emblem = planting->emblem;
    if (emblem->kind >= EMBLEM_BALL)
        draw_ball(planting);
    else if (emblem->kind == EMBLEM_SPRUCE)
        draw_spruce(planting);
    else if (emblem->kind == EMBLEM_FERN)
        draw_fern(planting);
    else
        draw_broadleaf(planting);
}

bool draw_emblems(struct sheet *sheet)
{
    const size_t count = sheet->marks->emblems.count;
    struct planting *plantings = array_allocate(count + 1, sizeof *plantings);
    bool *taken = calloc((size_t)sheet->columns * (size_t)sheet->rows, sizeof *taken);
    bool ok = plantings && taken;
    size_t kept = 0;
    for (size_t i = 0; ok && i < count; i++)
        plantings[i] = planting_of(sheet, &sheet->marks->emblems.items[i]);
    if (ok)
        qsort(plantings, count, sizeof *plantings, nearest_first);
    for (size_t i = 0; ok && i < count; i++)
        if (stands_alone(&plantings[i]) && claim_room(&plantings[i], taken))
            plantings[kept++] = plantings[i];
    ok = ok && draw_woods(sheet);
    while (kept > 0)
        draw_emblem(&plantings[--kept]);
    free(taken);
    free(plantings);
    return ok;
}
