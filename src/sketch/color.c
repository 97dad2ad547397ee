/* Colour for a finished drawing. Grounds are flat fills in the picture's own colours, but for the
 * sky's gradient and the like, and a glyph is a lighter or darker shade that stands out from its
 * ground. Of 8 or 16 colours none would be near, so there each matter has its own, on black
 * unless the picture is all sky. */
#include <stdlib.h>

#include "sketch/sheet.h"

enum { THINGS = 64 };
enum { BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE, BRIGHT, OWN_HUE = 16 };

/* clang-format off */
static const struct hue {
    float ground;  /* the lightness of its ground, as a share of the picture's */
    bool graded;   /* the ground changes from row to row */
    uint32_t tint; /* of its glyphs, */
    float tinted;  /* and how much of that is in them */
    int basic;
} hues[MATTER_COUNT] = {
    [MATTER_VOID] =   {0.8F,  false, 0xFFFFFF, 0,     WHITE},
    [MATTER_SKY] =    {0.82F, true,  0xFFFFFF, 0,     WHITE},
    [MATTER_STAR] =   {0.82F, true,  0xE6ECFF, 1,     WHITE | BRIGHT},
    [MATTER_SUN] =    {0.82F, true,  0xFFF4B4, 1,     YELLOW | BRIGHT},
    [MATTER_MOON] =   {0.82F, true,  0xF4F6FF, 1,     WHITE | BRIGHT},
    [MATTER_CLOUD] =  {0.82F, true,  0xFFF0E6, 0.7F,  WHITE},
    [MATTER_WATER] =  {0.72F, true,  0x9CD0FF, 0.5F,  CYAN},
    [MATTER_FAR] =    {0.62F, false, 0xFFFFFF, 0,     BLUE | BRIGHT},
    [MATTER_HILLS] =  {0.62F, false, 0xFFFFFF, 0,     BLUE | BRIGHT},
    [MATTER_WOODS] =  {0.6F,  true,  0x70B868, 0.45F, GREEN},
    [MATTER_ROCK] =   {0.66F, false, 0xFFFFFF, 0.1F,  WHITE},
    [MATTER_CAP] =    {0.9F,  false, 0xFFFFFF, 0.85F, WHITE | BRIGHT},
    [MATTER_SAND] =   {0.7F,  false, 0xFFE8A8, 0.6F,  YELLOW | BRIGHT},
    [MATTER_GRASS] =  {0.62F, true,  0x9CD070, 0.4F,  GREEN},
    [MATTER_FIELD] =  {1.08F, true,  0xFFFFFF, 0,     OWN_HUE},
    [MATTER_TRACK] =  {1,     false, 0xFFFFFF, 0,     CYAN},
    [MATTER_BALL] =   {1.02F, false, 0xFFFFFF, 0,     OWN_HUE},
    [MATTER_BLOCK] =  {0.9F,  false, 0xFFFFFF, 0,     OWN_HUE},
    [MATTER_LEAF] =   {0.36F, false, 0xFFFFFF, 0,     OWN_HUE},
    [MATTER_POINTS] = {0.8F,  false, 0xFFFFFF, 0,     OWN_HUE},
    [MATTER_WOOD] =   {1,     false, 0xD8A870, 0.4F,  YELLOW},
    [MATTER_STEM] =   {1,     false, 0xFFFFFF, 0.2F,  OWN_HUE},
    [MATTER_LINE] =   {1,     false, 0xFFFFFF, 0,     OWN_HUE},
};
/* clang-format on */

enum { GLITTER = 0xFFDC96, LIGHT_GROUND = 150 };

struct sum {
    struct rgb color;
    float count;
};

/* The picture's mean colours: of each matter on each thing, and of each matter in each row. */
struct means {
    bool all_sky;
    struct sum things[THINGS][MATTER_COUNT];
    struct sum rows[][MATTER_COUNT];
};

/* Whatever is in the sky is drawn on the sky. */
static int ground_matter(int matter)
{
    return matter_is_sky(matter) ? MATTER_SKY : matter;
}

static struct sum *sum_for(struct means *means, const struct mark *mark, int row)
{
    const int matter = ground_matter(mark->matter);
    return hues[matter].graded ? &means->rows[row][matter]
                               : &means->things[mark->thing % THINGS][matter];
}

static void add_up(const struct sheet *sheet, struct means *means)
{
    const struct marks *marks = sheet->marks;
    for (int y = 0; y < marks->height; y++) {
        const uint8_t *pixel = image_row(sheet->image, y);
        for (int x = 0; x < marks->width; x++, pixel += 3) {
            const struct mark *mark = marks_at(marks, x, y);
            if (!marks_need_color(marks, x, y))
                continue;
            const float weight = mark->matter == ground_matter(mark->matter) ? 1 : 0.02F;
            struct sum *sum = sum_for(means, mark, y / marks->cell.height);
            sum->color = rgb_step(sum->color, (struct rgb){pixel[0], pixel[1], pixel[2]}, weight);
            sum->count += weight;
        }
    }
}

/* An outline may lie in the row above its thing, and an emblem has no pixels at all. */
static struct rgb mean_of(const struct sheet *sheet, struct means *means, const struct mark *mark,
                          int row, uint32_t otherwise)
{
    const struct sum *sum = sum_for(means, mark, row);
    if (sum->count == 0)
        sum = sum_for(means, mark, mini(row + 1, sheet->rows - 1));
    return sum->count > 0 ? rgb_scale(sum->color, 1 / sum->count) : ink_unpack(otherwise);
}

/* The same hue at another lightness, with its saturation scaled. */
static struct rgb shade_of(struct rgb color, float lightness, float saturation)
{
    const float own = maxf(rgb_luminance(color), 1);
    const struct rgb chroma = rgb_sub(color, (struct rgb){own, own, own});
    const float highest = maxf(chroma.r, maxf(chroma.g, chroma.b));
    const float gain = minf(saturation * lightness / own, (255 - lightness) / maxf(highest, 1));
    return rgb_step((struct rgb){lightness, lightness, lightness}, chroma, gain);
}

/* Darkening by a power, as ink does, keeps a sunset red where scaling would turn it brown. */
static struct rgb ground_from(struct rgb mean, int matter)
{
    const float share = hues[matter].ground;
    const float lightness = rgb_luminance(mean);
    if (share >= 1)
        return shade_of(mean, minf(share * lightness, 245), 0.9F);
    const struct rgb deep = {mean.r * sqrtf(mean.r), mean.g * sqrtf(mean.g),
                             mean.b * sqrtf(mean.b)};
    const float wanted = minf(share * lightness, mixf(share * lightness, 105, 0.5F));
    const struct rgb ground =
        shade_of(rgb_scale(deep, 1.0F / 16), wanted + (matter == MATTER_CLOUD ? 16.0F : 0),
                 matter == MATTER_CLOUD ? 0.7F : 1);
    const float orange = matter_is_sky(matter)
                             ? saturate((ground.r - ground.b) / 100) * maxf(ground.g - ground.b, 0)
                             : 0;
    return rgb_step(ground, (struct rgb){0.25F, -0.1F, 0.3F}, orange);
}

static bool glitters(const struct mark *mark)
{
    return mark->matter == MATTER_WATER && mark->light > GLITTERING;
}

/* Colours of their own are rounded, so that neighbours share them and cost no bytes. */
static struct rgb ink_on(struct rgb ground, struct rgb own, const struct penstroke *pen)
{
    enum { STEP = 24 };
    const struct hue *hue = &hues[pen->of.matter];
    const float under = rgb_luminance(ground);
    if (glitters(&pen->of))
        return ink_unpack(GLITTER);
    if (pen->color != INK_OF_ITS_GROUND)
        own = (struct rgb){STEP * roundf(own.r / STEP), STEP * roundf(own.g / STEP),
                           STEP * roundf(own.b / STEP)};
    if (under > LIGHT_GROUND)
        return shade_of(own, pen->pass == PASS_FILL ? 110 : minf(rgb_luminance(own), 62),
                        pen->pass == PASS_FIGURE ? 1.3F : 3);
    const float least = STEP * roundf((under + (pen->pass == PASS_FILL ? 75.0F : 115.0F)) / STEP);
    const float lightness =
        pen->pass == PASS_FIGURE ? maxf(rgb_luminance(own), least - STEP) : maxf(least, 130);
    return rgb_mix(shade_of(own, minf(lightness, 232), 1.1F), ink_unpack(hue->tint), hue->tinted);
}

/* The primaries that a colour has most of; white if it is near to grey. */
static int basic_hue(struct rgb color)
{
    const float high = maxf(color.r, maxf(color.g, color.b));
    const float low = minf(color.r, minf(color.g, color.b));
    const float cut = mixf(low, high, 0.7F);
    if (high - low < 0.25F * high)
        return WHITE;
    return (color.r > mixf(low, high, color.g == high ? 0.88F : 0.7F) ? RED : 0) |
           (color.g > (color.r == high ? mixf(low, high, 0.4F) : cut) ? GREEN : 0) |
           (color.b > (color.r == high ? mixf(low, high, 0.25F) : cut) ? BLUE : 0);
}

/* Dark blue cannot be read on black, and of eight colours there is no other. */
static uint32_t basic_ink(struct fit_style style, struct rgb own, const struct penstroke *pen)
{
    int ink = glitters(&pen->of) ? YELLOW | BRIGHT : hues[pen->of.matter].basic;
    if (ink == OWN_HUE)
        ink = basic_hue(own) | (rgb_luminance(own) > 105 || basic_hue(own) == BLUE ? BRIGHT : 0);
    if (style.depth == DEPTH_8)
        ink = (ink & WHITE) == BLUE ? WHITE : ink & WHITE;
    return INK_INDEXED | (uint32_t)ink;
}

/* Only those on which white can be read. */
static uint32_t basic_sky(struct rgb color)
{
    if (rgb_luminance(color) < 62)
        return BLACK;
    return color.r > 1.45F * color.b ? RED : color.r > 1.05F * color.b ? MAGENTA : BLUE;
}

static struct cell color_square(const struct sheet *sheet, struct means *means,
                                struct fit_style style, int column, int row)
{
    const struct square *square = sheet_at(sheet, column, row);
    const struct penstroke *pen = &square->pen;
    struct cell cell = {(uint32_t)pen->glyph, INK_DEFAULT, INK_DEFAULT};
    const struct rgb own = pen->color == INK_OF_ITS_GROUND
                               ? mean_of(sheet, means, &pen->of, row, 0x808080)
                               : ink_unpack(pen->color);
    if (style.depth == DEPTH_16 || style.depth == DEPTH_8) {
        cell.fg = basic_ink(style, own, pen);
        cell.bg =
            INK_INDEXED |
            (means->all_sky ? basic_sky(mean_of(sheet, means, &square->ground, row, 0)) : BLACK);
        if (cell.bg != (INK_INDEXED | BLACK) && (cell.fg & WHITE) != YELLOW)
            cell.fg = INK_INDEXED | WHITE | (style.depth == DEPTH_16 ? BRIGHT : 0);
    } else if (style.depth != DEPTH_NONE) {
        const struct rgb mean = square->ground_color
                                    ? ink_unpack(square->ground_color)
                                    : mean_of(sheet, means, &square->ground, row, pen->color);
        const struct rgb ground = ground_from(mean, square->ground.matter);
        /* The cube of 256 has no dark colours that are not vivid, and would give grey for them. */
        const float lightness = rgb_luminance(ground);
        cell.bg =
            ink_nearest(style.depth, style.depth == DEPTH_256
                                         ? shade_of(ground, lightness,
                                                    mixf(2.2F, 0.8F, saturate(lightness / 170)))
                                         : ground);
        cell.fg = ink_nearest(style.depth, ink_on(ground, own, pen));
    }
    return style.console ? cell_for_console(cell) : cell;
}

bool color_sheet(const struct sheet *sheet, struct fit_style style, struct cells *cells)
{
    struct means *means = calloc(1, sizeof *means + (size_t)sheet->rows * sizeof *means->rows);
    if (!means)
        return false;
    add_up(sheet, means);
    means->all_sky = true;
    for (int i = 0; i < sheet->columns * sheet->rows; i++)
        means->all_sky = means->all_sky && matter_is_sky(sheet->squares[i].ground.matter);
    for (int row = 0; row < sheet->rows; row++)
        for (int column = 0; column < sheet->columns; column++)
            *cells_at(cells, column, row) = color_square(sheet, means, style, column, row);
    free(means);
    return true;
}
