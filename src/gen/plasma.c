#include "gen/plasma.h"

#include "base/random.h"

static double average(const struct plasma *plasma, double a, double b, double c, double d)
{
    const double sum = a + b + c + d;
    if (plasma->average == PLASMA_MEAN)
        return sum / 4;
    return (sum - mind(mind(a, b), mind(c, d)) - maxd(maxd(a, b), maxd(c, d))) / 2;
}

static struct srgb mix(struct srgb a, struct srgb b, double t)
{
    return (struct srgb){mixd(a.r, b.r, t), mixd(a.g, b.g, t), mixd(a.b, b.b, t)};
}

static double cell_height(int depth)
{
    return 1 / (double)((int64_t)1 << depth);
}

static void find_middle(const struct plasma *plasma, struct plasma_cell *cell, int depth)
{
    const double stdev = plasma->stdev * cell_height(depth);
    struct srgb noise;
    noise.r = stdev * random_normal(cell->key, -1);
    noise.g = plasma->tint ? stdev * random_normal(cell->key, -2) : noise.r;
    noise.b = plasma->tint ? stdev * random_normal(cell->key, -3) : noise.r;

    const struct srgb *c = cell->corners;
    cell->middle = (struct srgb){
        clampd(average(plasma, c[0].r, c[1].r, c[2].r, c[3].r) + noise.r, 0, 1),
        clampd(average(plasma, c[0].g, c[1].g, c[2].g, c[3].g) + noise.g, 0, 1),
        clampd(average(plasma, c[0].b, c[1].b, c[2].b, c[3].b) + noise.b, 0, 1),
    };
}

/* Makes chain[depth] the quarter of its parent that holds the parent's corner `kept`. In the
 * numbering of corners, ^ 1 crosses from left to right and ^ 2 from bottom to top. */
static void split(struct plasma_cursor *cursor, int depth, unsigned kept)
{
    const struct plasma_cell *parent = &cursor->chain[depth - 1];
    struct plasma_cell *cell = &cursor->chain[depth];
    const struct srgb *corners = parent->corners;

    cell->key = random_key(parent->key, kept);
    cell->origin = parent->origin;
    if (kept & 1)
        cell->origin.x += cursor->plasma->width * cell_height(depth);
    if (kept & 2)
        cell->origin.y += cell_height(depth);
    cell->corners[kept] = corners[kept];
    cell->corners[kept ^ 1] = mix(corners[kept], corners[kept ^ 1], 0.5);
    cell->corners[kept ^ 2] = mix(corners[kept], corners[kept ^ 2], 0.5);
    cell->corners[kept ^ 3] = parent->middle;
    find_middle(cursor->plasma, cell, depth);
}

void plasma_cursor_init(struct plasma_cursor *cursor, const struct plasma *plasma)
{
    *cursor = (struct plasma_cursor){.plasma = plasma, .chain[0].key = plasma->key};
    memcpy(cursor->chain[0].corners, plasma->corners, sizeof plasma->corners);
    find_middle(plasma, &cursor->chain[0], 0);
    while (cursor->depth < PLASMA_MAX_DEPTH &&
           mind(plasma->width, 1) * cell_height(cursor->depth) >= plasma->minsize)
        split(cursor, ++cursor->depth, BOTTOM_LEFT);
}

static const struct plasma_cell *visit(struct plasma_cursor *cursor, struct vec2 point)
{
    const double across = (double)((int64_t)1 << cursor->depth);
    const uint64_t column =
        (uint64_t)(int64_t)clampd(point.x / cursor->plasma->width * across, 0, across - 1);
    const uint64_t row = (uint64_t)(int64_t)clampd(point.y * across, 0, across - 1);

    /* The bits of column and row, from the top, say which quarter to take at each level. */
    const uint64_t changed = (column ^ cursor->column) | (row ^ cursor->row);
    int levels = 0;
    while (changed >> levels)
        levels++;
    while (levels-- > 0)
        split(cursor, cursor->depth - levels,
              (unsigned)((column >> levels & 1) | (row >> levels & 1) << 1));
    cursor->column = column;
    cursor->row = row;
    return &cursor->chain[cursor->depth];
}

struct srgb plasma_fill(struct plasma_cursor *cursor, struct vec2 point)
{
    return visit(cursor, point)->middle;
}

static struct srgb bilinear(const struct srgb corners[PLASMA_CORNERS], double u, double v)
{
    return mix(mix(corners[BOTTOM_LEFT], corners[BOTTOM_RIGHT], u),
               mix(corners[TOP_LEFT], corners[TOP_RIGHT], u), v);
}

struct srgb plasma_sample(struct plasma_cursor *cursor, struct vec2 point)
{
    const struct plasma_cell *cell = visit(cursor, point);
    const double height = cell_height(cursor->depth);
    const struct srgb here =
        bilinear(cell->corners, (point.x - cell->origin.x) / (height * cursor->plasma->width),
                 (point.y - cell->origin.y) / height);
    const struct srgb centre = bilinear(cell->corners, 0.5, 0.5);
    return (struct srgb){cell->middle.r + here.r - centre.r, cell->middle.g + here.g - centre.g,
                         cell->middle.b + here.b - centre.b};
}
