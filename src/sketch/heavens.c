/* Clouds, stars, and the sun or moon. All of them give way to the land and its outline. */
#include "sketch/sheet.h"

enum { LEAST_CLOUD = 6 }; /* columns */

static void put(struct sheet *sheet, int column, int row, int glyph, enum matter matter)
{
    struct square *square = sheet_at(sheet, column, row);
    if (!sheet_holds(sheet, column, row) || !matter_is_sky(square->ground.matter) ||
        (square->pen.pass != PASS_FILL && square->pen.of.matter != matter))
        return;
    if (matter == MATTER_SUN || matter == MATTER_MOON) { /* the clouds part for it */
        square->pen.pass = PASS_OUTLINE;
        square->ground.matter = (uint8_t)matter;
    }
    square->pen.glyph = glyph;
    square->pen.of.matter = (uint8_t)matter;
}

static void draw_stars(struct sheet *sheet)
{
    const struct marks *marks = sheet->marks;
    for (int i = 0; i < marks->width * marks->height; i++) {
        const struct mark *mark = &marks->pixels[i];
        const int column = i % marks->width / marks->cell.width;
        const int row = i / marks->width / marks->cell.height;
        if (mark->matter == MATTER_STAR &&
            sheet_at(sheet, column, row)->ground.matter == MATTER_SKY)
            put(sheet, column, row, pick_glyph("....'..++*", mark->light / 256.0), MATTER_STAR);
    }
}

static bool is_cloud(const struct sheet *sheet, int column, int row)
{
    return sheet_at(sheet, column, row)->ground.matter == MATTER_CLOUD;
}

static int run_from(const struct sheet *sheet, int column, int row, bool cloud)
{
    int end = column;
    while (end < sheet->columns && is_cloud(sheet, end, row) == cloud)
        end++;
    return end;
}

/* Closes the small gaps in a row's clouds, and then clears the small clouds. */
static void simplify_clouds(struct sheet *sheet, int row)
{
    for (int cloud = 0; cloud <= 1; cloud++) {
        for (int start = 0, end; start < sheet->columns; start = end + 1) {
            end = run_from(sheet, start, row, cloud);
            const bool small = end - start < (cloud ? LEAST_CLOUD : LEAST_CLOUD / 2) && start > 0 &&
                               end < sheet->columns;
            for (int column = start; small && column < end; column++) {
                struct mark *ground = &sheet_at(sheet, column, row)->ground;
                if (ground->matter == (cloud ? MATTER_CLOUD : MATTER_SKY))
                    ground->matter = cloud ? MATTER_SKY : MATTER_CLOUD;
            }
        }
    }
}

/* The top is in billows of a few cells, which lie in the row above. */
static void draw_billows(struct sheet *sheet, int start, int end, int row)
{
    static const char *const billows[] = {"_", "._", ".-.", ".--.", ".-~-.", ".-~~-.", "_.-~-._"};
    for (int column = start; column < end;) {
        int open = 0;
        while (column + open < end && !is_cloud(sheet, column + open, row - 1))
            open++;
        const bool leans_right = column + open < end;
        const bool leans_left = column > start && is_cloud(sheet, column - 1, row - 1);
        const int length = open <= LENGTH(billows) ? open : 4 + open % 3;
        for (int i = 0; i < length; i++) {
            const bool touches = (leans_left && i == 0) || (leans_right && i == open - 1);
            put(sheet, column + i, row - 1, touches ? '-' : billows[length - 1][i], MATTER_CLOUD);
        }
        column += maxi(length, 1);
    }
}

/* A large cloud has billows within it too, wherever it thickens downward. */
static int inner_glyph(const struct sheet *sheet, int column, int row)
{
    enum { LAYER = 56 };
    bool crest[3];
    for (int i = 0; i < LENGTH(crest); i++)
        crest[i] = is_cloud(sheet, column + i - 1, row) &&
                   is_cloud(sheet, column + i - 1, row - 1) &&
                   sheet_at(sheet, column + i - 1, row + 1)->ground.light / LAYER >
                       sheet_at(sheet, column + i - 1, row)->ground.light / LAYER;
    if (!crest[1] || !(crest[0] || crest[2]))
        return ' ';
    return crest[0] && crest[2] ? '-' : '.';
}

static void draw_cloud(struct sheet *sheet, int start, int end, int row)
{
    for (int column = start; column < end; column++)
        put(sheet, column, row,
            is_cloud(sheet, column, row + 1) ? inner_glyph(sheet, column, row) : '_', MATTER_CLOUD);
    if (start > 0)
        put(sheet, start, row, '(', MATTER_CLOUD);
    if (end < sheet->columns)
        put(sheet, end - 1, row, ')', MATTER_CLOUD);
    draw_billows(sheet, start + (start > 0), end - (end < sheet->columns), row);
}

/* A cloud that touched the land would be taken for a part of it. */
static void clear_skyline(struct sheet *sheet)
{
    for (int i = 0; i < sheet->columns * sheet->rows; i++) {
        struct mark *ground = &sheet->squares[i].ground;
        for (int k = 0; k < 10 && ground->matter == MATTER_CLOUD; k++) {
            const struct square *near =
                sheet_at(sheet, i % sheet->columns + k % 5 - 2, i / sheet->columns + k / 5);
            if (!matter_is_sky(near->ground.matter) || near->pen.pass != PASS_FILL)
                ground->matter = MATTER_SKY;
        }
    }
}

static void draw_clouds(struct sheet *sheet)
{
    clear_skyline(sheet);
    for (int row = 0; row < sheet->rows; row++)
        simplify_clouds(sheet, row);
    for (int row = 0; row < sheet->rows; row++) {
        for (int start = 0, end; start < sheet->columns; start = end + 1) {
            end = run_from(sheet, start, row, true);
            if (end > start)
                draw_cloud(sheet, start, end, row);
        }
    }
}

/* In these, a space hides what is behind it and # does not. */
/* clang-format off */
static const char *const small_sun[] = {"#\\|/#", "- O -", "#/|\\#", NULL};
static const char *const middle_sun[] = {
    "# \\ | / #",
    "   .-.   ",
    "- (   ) -",
    "   `-'   ",
    "# / | \\ #", NULL};
static const char *const small_moon[] = {" _ ", "(_)", "###", NULL};
static const char *const middle_moon[] = {" .-. ", "(o .)", " `-' ", NULL};
/* clang-format on */

static void stamp(struct sheet *sheet, const char *const *shape, struct vec2 middle,
                  enum matter matter)
{
    int rows = 0;
    while (shape[rows])
        rows++;
    for (int j = 0; j < rows; j++)
        for (int i = 0; shape[j][i]; i++)
            if (shape[j][i] != '#')
                put(sheet, (int)middle.x + i - (int)strlen(shape[j]) / 2,
                    (int)middle.y + j - rows / 2, shape[j][i], matter);
}

static void draw_ring(struct sheet *sheet, struct vec2 middle, int rows, enum matter matter)
{
    const int top = (int)lround(middle.y - rows / 2.0);
    for (int i = 0; i < sheet->columns * sheet->rows; i++) {
        const int glyph =
            ring_glyph(rows, i % sheet->columns - (int)middle.x, i / sheet->columns - top);
        if (glyph)
            put(sheet, i % sheet->columns, i / sheet->columns, glyph, matter);
    }
}

/* Its pixels hold their offsets from its middle, so a part of it is enough to place the whole. */
static void draw_disc(struct sheet *sheet)
{
    const struct marks *marks = sheet->marks;
    struct vec2 middle = {0};
    const struct mark *disc = NULL;
    int count = 0;
    for (int i = 0; i < marks->width * marks->height; i++) {
        if (marks->pixels[i].matter != MATTER_SUN && marks->pixels[i].matter != MATTER_MOON)
            continue;
        disc = &marks->pixels[i];
        const int y = i / marks->width;
        middle = (struct vec2){middle.x + i % marks->width + 0.5 - disc->u,
                               middle.y + y + 0.5 - disc->v};
        count++;
    }
    if (!disc)
        return;
    middle =
        (struct vec2){middle.x / count / marks->cell.width, middle.y / count / marks->cell.height};
    const struct vec2 reach = {(double)disc->thing / marks->cell.width,
                               (double)disc->thing / marks->cell.height};
    const bool is_sun = disc->matter == MATTER_SUN;
    if (reach.x < 1.1)
        stamp(sheet, is_sun ? small_sun : small_moon, middle, disc->matter);
    else if (reach.x < 3.5)
        stamp(sheet, is_sun ? middle_sun : middle_moon, middle, disc->matter);
    else
        draw_ring(sheet, middle, (int)lround(2 * reach.y), disc->matter);
}

void draw_heavens(struct sheet *sheet)
{
    draw_stars(sheet);
    draw_disc(sheet);
    draw_clouds(sheet);
}
