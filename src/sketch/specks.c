/* Matter that comes in small pieces: leaves, and clouds of points. A square that is full of it
 * gets the matter's own glyphs. One that holds a little gets a glyph that lies where that does, or
 * runs the way it does. */
#include <stdlib.h>

#include "sketch/sheet.h"

/* A gap between fronds is often less than a square, and shows only as a dip in the cover. */
static const float sharpening = 1.1F;

/* The pixels of one matter in a square, in widths of the square from its middle. */
struct speck {
    struct mark mark;
    float cover, light;
    float sharp; /* the cover, set off against that of the squares round it */
    struct vec2f centre;
    float xx, xy, yy; /* how they spread round that */
    struct rgb color;
};

static struct speck speck_at(const struct sheet *sheet, int column, int row, enum matter matter)
{
    const struct mark_cell cell = sheet->marks->cell;
    struct speck speck = {0};
    float count = 0;
    for (int i = 0; i < cell.width * cell.height; i++) {
        const int x = column * cell.width + i % cell.width;
        const int y = row * cell.height + i / cell.width;
        const struct mark *mark = marks_at(sheet->marks, x, y);
        if (mark->matter != matter)
            continue;
        const float weight = matter == MATTER_POINTS ? (float)mark->light / 255 : 1;
        const uint8_t *pixel = image_row(sheet->image, y) + (ptrdiff_t)3 * x;
        const int down = i / cell.width;
        const struct vec2f at = {((float)(i % cell.width) + 0.5F) / (float)cell.width - 0.5F,
                                 ((float)down + 0.5F - (float)cell.height / 2) / (float)cell.width};
        count += weight;
        speck.mark = *mark;
        speck.light += weight * (float)mark->light / 255;
        speck.centre =
            (struct vec2f){speck.centre.x + weight * at.x, speck.centre.y + weight * at.y};
        speck.xx += weight * at.x * at.x;
        speck.xy += weight * at.x * at.y;
        speck.yy += weight * at.y * at.y;
        speck.color =
            rgb_step(speck.color, (struct rgb){pixel[0], pixel[1], pixel[2]}, weight / 255);
    }
    if (count == 0)
        return speck;
    speck.cover = count / (float)(cell.width * cell.height);
    speck.light /= count;
    speck.centre = (struct vec2f){speck.centre.x / count, speck.centre.y / count};
    speck.xx = speck.xx / count - speck.centre.x * speck.centre.x;
    speck.xy = speck.xy / count - speck.centre.x * speck.centre.y;
    speck.yy = speck.yy / count - speck.centre.y * speck.centre.y;
    speck.color = rgb_scale(speck.color, 1 / count);
    return speck;
}

/* 0 unless it is much longer than it is wide. */
static int along(const struct speck *speck)
{
    const float spread = speck->xx + speck->yy;
    const float stretch = sqrtf(squaref(speck->xx - speck->yy) + 4 * squaref(speck->xy));
    if (spread < 0.06F || stretch < 0.72F * spread)
        return 0;
    if (fabsf(2 * speck->xy) > 0.5F * stretch)
        return speck->xy < 0 ? '/' : '\\';
    if (speck->yy > speck->xx)
        return '|';
    return speck->centre.y > 0.45F ? '_' : '-';
}

static int by_height(const struct speck *speck, const char glyphs[3])
{
    return (unsigned char)glyphs[(speck->centre.y > -0.3F) + (speck->centre.y > 0.3F)];
}

static int points_glyph(const struct speck *speck)
{
    const int way = along(speck);
    if (speck->sharp < 0.14F)
        return ' ';
    if (speck->cover < 0.4F && (way == '/' || way == '\\' || way == '-'))
        return way;
    if (speck->sharp < 0.3F)
        return by_height(speck, "'..");
    if (speck->sharp < 0.45F)
        return by_height(speck, "\":,");
    if (speck->sharp < 0.6F)
        return '*';
    return speck->sharp < 0.85F ? '%' : '#';
}

/* For a square that holds a little, from its top to its bottom; and for a full one, from dark to
 * light. Limbs are drawn over leaves by how little those hide. */
static const struct leaf_hand {
    const char *sparse, *full;
    float hiding;
} leaf_hands[] = {
    [LEAFAGE_BROAD] = {"'*,", "%%&&&@@", 1},       [LEAFAGE_AIRY] = {"':.", ":;;%%**", 0.6F},
    [LEAFAGE_NEEDLES] = {"\"^,", "wW^^^^^", 0.8F}, [LEAFAGE_HANGING] = {"':,", ":!|||((", 1},
    [LEAFAGE_FRONDS] = {"\"  ", "\"", 0},
};

static const struct leaf_hand *hand_of(const struct speck *speck)
{
    return &leaf_hands[speck->mark.matter == MATTER_LEAF
                           ? clampi(speck->mark.v, 0, LENGTH(leaf_hands) - 1)
                           : LEAFAGE_BROAD];
}

static int leaf_glyph(const struct speck *speck)
{
    if (speck->sharp < 0.2F)
        return 0;
    if (speck->sharp < 0.5F)
        return by_height(speck, hand_of(speck)->sparse);
    return pick_glyph(hand_of(speck)->full,
                      saturate(0.7F * speck->light + 0.3F * (float)mark_chance(&speck->mark, 1)) *
                          0.999);
}

static float cover_round(const struct sheet *sheet, const struct speck *specks, int column, int row)
{
    float sum = 0;
    for (int j = -1; j <= 1; j++)
        for (int i = -2; i <= 2; i++)
            sum += specks[sheet_at(sheet, column + i, row + j) - sheet->squares].cover;
    return sum / 15;
}

typedef int hand(const struct speck *speck);

static void draw_matter(struct sheet *sheet, struct speck *specks, enum matter matter, hand *choose)
{
    for (int i = 0; i < sheet->columns * sheet->rows; i++)
        specks[i] = speck_at(sheet, i % sheet->columns, i / sheet->columns, matter);
    for (int i = 0; i < sheet->columns * sheet->rows; i++) {
        struct speck *speck = &specks[i];
        if (speck->cover == 0)
            continue;
        const float around = cover_round(sheet, specks, i % sheet->columns, i / sheet->columns);
        speck->sharp = speck->cover + sharpening * (speck->cover - around);
        const int glyph = choose(speck);
        if (glyph)
            sheet->squares[i].pen =
                (struct penstroke){glyph, PASS_FIGURE, speck->mark, rgb_pack(speck->color),
                                   speck->cover * hand_of(speck)->hiding};
    }
}

bool draw_specks(struct sheet *sheet)
{
    static hand *const hands[MATTER_COUNT] = {
        [MATTER_POINTS] = points_glyph, [MATTER_LEAF] = leaf_glyph};
    bool present[MATTER_COUNT] = {0};
    struct speck *specks = calloc((size_t)sheet->columns * (size_t)sheet->rows, sizeof *specks);
    if (!specks)
        return false;
    for (int i = 0; i < sheet->marks->width * sheet->marks->height; i++)
        present[sheet->marks->pixels[i].matter] = true;
    for (int matter = 0; matter < MATTER_COUNT; matter++)
        if (present[matter] && hands[matter])
            draw_matter(sheet, specks, (enum matter)matter, hands[matter]);
    free(specks);
    return true;
}
