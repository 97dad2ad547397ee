/* The inside of things. Each matter has a hand of its own, and most of it is left empty. */
#include "sketch/sheet.h"

enum { SHADED = 70, DEEP_SHADE = 28 };

/* Shade is hatched on a slant, which no outline can be taken for. */
static int hatch(const struct mark *mark, const struct square *left)
{
    if (left->pen.glyph != ' ')
        return ' ';
    return (mark->u + mark->v) % 2 == 0 || left->ground.u != mark->u - 1 ? ':' : ' ';
}

static int water(const struct mark *mark)
{
    if (mark->light > GLITTERING)
        return pick_glyph(mark->light > 2 * GLITTERING ? "==-=~" : "-~- =", mark_chance(mark, 1));
    const double chance = mark_chance(mark, 3);
    if (chance < 0.13)
        return '~';
    return chance < 0.16 ? '-' : ' ';
}

/* One of some glyphs at a share of the places, and never twice for one place. */
static int strew(const struct mark *mark, const struct square *left, double share,
                 const char *glyphs)
{
    const double chance = mark_chance(mark, 1);
    const bool repeats = left->ground.u == mark->u && left->ground.v == mark->v;
    return chance < share && !repeats ? pick_glyph(glyphs, chance / share) : ' ';
}

static int fill(const struct mark *mark, const struct square *left, const struct mark *below)
{
    const bool shaded = mark->light < SHADED;
    switch (mark->matter) {
    case MATTER_WATER:
        return water(mark);
    case MATTER_ROCK:
    case MATTER_BLOCK:
        return shaded ? hatch(mark, left) : ' ';
    case MATTER_CAP:
        if (below->matter == MATTER_ROCK && below->thing == mark->thing) /* the snow line */
            return left->pen.glyph == ' ' ? '^' : ' ';
        return left->pen.glyph == ' ' ? strew(mark, left, 0.3, "^") : ' ';
    case MATTER_WOODS:
        return mark_chance(mark, 4) < (shaded ? 0.25 : 0.1) ? strew(mark, left, 0.8, "AAA^") : ' ';
    case MATTER_SAND:
        return strew(mark, left, 0.6, ".");
    case MATTER_GRASS:
        return mark->light < DEEP_SHADE ? strew(mark, left, 0.8, ";,:")
                                        : strew(mark, left, 0.08, ",\"',\"");
    case MATTER_FIELD:
        return mark->light < DEEP_SHADE ? strew(mark, left, 0.55, ".")
                                        : strew(mark, left, 0.012, ".");
    case MATTER_TRACK:
        return '=';
    case MATTER_BALL:
        return mark->light < DEEP_SHADE ? strew(mark, left, 0.15, ".'") : ' ';
    default:
        return ' ';
    }
}

void fill_grounds(struct sheet *sheet)
{
    static const struct square margin = {.ground.u = -2, .pen.glyph = ' '};
    for (int row = 0; row < sheet->rows; row++) {
        for (int column = 0; column < sheet->columns; column++) {
            struct square *square = sheet_at(sheet, column, row);
            square->pen.glyph = fill(&square->ground, column > 0 ? square - 1 : &margin,
                                     &sheet_at(sheet, column, row + 1)->ground);
        }
    }
}
