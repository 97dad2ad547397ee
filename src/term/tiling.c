#include "term/tiling.h"

#include <assert.h>

#include "base/job.h"
#include "base/maths.h"
#include "pixels/resize.h"
#include "pixels/sixel.h"
#include "term/pacer.h"

enum { LEAST_TILE_BYTES = 2400, MOST_TILE_PIXELS = 120000, LEAST_DRAFT_BYTES = 3500 };
enum { SMALL_DRAFT_COLORS = 64, DRAFT_COLORS = 160, TILE_COLORS = 256, DRAFT_TRIES = 3 };

/* All in seconds. */
static const double tile_time = 0.03;     /* on the link */
static const double exact_time = 1.5;     /* for all of a picture, or it gets a palette */
static const double encoding_time = 0.01; /* of tiles, before the keys are read again */
static const double draft_encoding_time = 0.06;

/* What a pixel of a landscape takes. */
static const double usual_bytes[] = {[GRADE_GOOD] = 0.5, [GRADE_EXACT] = 1.2};

void tiling_init(struct tiling *tiling)
{
    *tiling = (struct tiling){
        .graphics.protocol = PIXELS_OFF,
        .kitty_bytes = 0.3,
        .sixel_bytes = 0.3,
        .sixel_seconds = 25e-9,
    };
}

void tiling_deinit(struct tiling *tiling)
{
    tiling_drop(tiling);
    layers_deinit(&tiling->layers);
}

void tiling_drop(struct tiling *tiling)
{
    image_deinit(&tiling->image);
    tiling->area = (struct area){0};
    tiling->whole_due = false;
}

static bool is_kitty(const struct tiling *tiling)
{
    return tiling->graphics.protocol == PIXELS_KITTY;
}

void tiling_set(struct tiling *tiling, struct image *image, int columns, int rows, bool draft)
{
    struct layers *layers = &tiling->layers;
    image_deinit(&tiling->image);
    tiling->image = *image;
    *image = (struct image){0};
    tiling->area = (struct area){0, 0, columns, rows};
    tiling->draft = draft;
    tiling->whole_due = draft || (tiling->whole_due && is_kitty(tiling));
    for (int i = 0; i < layers->columns * layers->rows; i++) {
        layers->spots[i].grade = GRADE_STALE;
        if (is_kitty(tiling) && !area_holds(tiling->area, i % layers->columns, i / layers->columns))
            layers->spots[i].id = 0;
    }
}

void tiling_patch(struct tiling *tiling, struct area whole, const struct image *image,
                  struct area area)
{
    if (!tiling->image.pixels) {
        const struct tile size = graphics_tile(&tiling->graphics, whole);
        struct image blank;
        struct error error;
        if (!image_init(&blank, size.width, size.height, &error))
            return;
        memset(blank.pixels, 0, 3 * tile_area(size));
        tiling_set(tiling, &blank, whole.columns, whole.rows, false);
    }
    const struct tile tile = graphics_tile(&tiling->graphics, area);
    assert(image->width == tile.width && tile.left + tile.width <= tiling->image.width);
    assert(image->height == tile.height && tile.top + tile.height <= tiling->image.height);
    for (int y = 0; y < tile.height; y++)
        memcpy(image_row(&tiling->image, tile.top + y) + (ptrdiff_t)3 * tile.left,
               image_row(image, y), (size_t)3 * (size_t)tile.width);
    for (int i = 0; i < area.columns * area.rows; i++)
        *layers_at(&tiling->layers, area.left + i % area.columns, area.top + i / area.columns) =
            (struct spot){0};
}

void tiling_forget(struct tiling *tiling)
{
    layers_forget(&tiling->layers);
    if (tiling->area.columns > tiling->layers.columns || tiling->area.rows > tiling->layers.rows)
        tiling_drop(tiling);
    tiling->whole_due = tiling->image.pixels && is_kitty(tiling);
}

static double pixels_of(const struct tiling *tiling, int cells)
{
    return (double)cells * tiling->graphics.cell.width * tiling->graphics.cell.height;
}

double tiling_draft_burden(const struct tiling *tiling, const struct graphics *graphics,
                           struct area area, double rate)
{
    if (graphics->protocol == PIXELS_KITTY)
        return 0;
    return (double)tile_area(graphics_tile(graphics, area)) *
           maxd(tiling->sixel_bytes / rate / PACER_LONGEST_QUEUE,
                tiling->sixel_seconds / draft_encoding_time);
}

/* One pass over the picture: what it is to reach, and where. */
struct pass {
    struct tiling *tiling;
    const struct cells *panels;
    enum grade grade;
};

static struct pass pass_of(struct tiling *tiling, const struct cells *panels, double rate)
{
    const double bytes =
        usual_bytes[GRADE_EXACT] * pixels_of(tiling, tiling->area.columns * tiling->area.rows);
    return (struct pass){tiling, panels,
                         is_kitty(tiling) && bytes < rate * exact_time ? GRADE_EXACT : GRADE_GOOD};
}

static bool is_open(const struct pass *pass, int column, int row)
{
    return area_holds(pass->tiling->area, column, row) && !panels_cover(pass->panels, column, row);
}

static bool is_due(const struct pass *pass, int column, int row)
{
    return is_open(pass, column, row) &&
           layers_at(&pass->tiling->layers, column, row)->grade < pass->grade;
}

static bool is_row_due(const struct pass *pass, int left, int columns, int row)
{
    for (int column = left; column < left + columns; column++)
        if (!is_due(pass, column, row))
            return false;
    return true;
}

/* A block of a grid that is centred on the picture, the one that holds the due cell nearest to the
 * middle. It has no columns if none is due. */
static struct area find_block(const struct pass *pass, int columns, int rows)
{
    const struct area picture = pass->tiling->area;
    const struct extent cell = pass->tiling->graphics.cell;
    const int left = columns < picture.columns ? (picture.columns - columns) / 2 % columns : 0;
    struct area block = {0};
    double nearest = INFINITY;
    for (int row = 0; row < picture.rows; row++) {
        for (int column = 0; column < picture.columns; column++) {
            const double x = (column + 0.5 - picture.columns / 2.0) * cell.width;
            const double y = (row + 0.5 - picture.rows / 2.0) * cell.height;
            if (x * x + y * y >= nearest || !is_due(pass, column, row))
                continue;
            nearest = x * x + y * y;
            block = (struct area){column - (column - left + columns) % columns, row - row % rows,
                                  columns, rows};
        }
    }
    return block;
}

/* The rectangle of due cells that grows from the first one in a block. */
static struct area find_area(const struct pass *pass, struct area block)
{
    for (int i = 0; i < block.columns * block.rows; i++) {
        struct area area = {block.left + i % block.columns, block.top + i / block.columns, 1, 1};
        if (!is_due(pass, area.left, area.top))
            continue;
        while (area.left + area.columns < block.left + block.columns &&
               is_due(pass, area.left + area.columns, area.top))
            area.columns++;
        while (area.top + area.rows < block.top + block.rows &&
               is_row_due(pass, area.left, area.columns, area.top + area.rows))
            area.rows++;
        return area;
    }
    return (struct area){0};
}

/* Blocks of about so many pixels, twice as wide as high, in whole bands of sixels. */
static struct area block_size(const struct tiling *tiling, double pixels)
{
    const struct extent cell = tiling->graphics.cell;
    const struct area largest = graphics_largest_area(&tiling->graphics);
    int step = 1;
    while (!is_kitty(tiling) && step * cell.height % SIXEL_BAND != 0)
        step++;
    const int rows = mini(step * maxi((int)lround(sqrt(pixels / 2) / cell.height / step), 1),
                          largest.rows < step ? largest.rows : largest.rows / step * step);
    return (struct area){
        .columns = floor_within(pixels / (rows * cell.height * cell.width), 1, largest.columns),
        .rows = rows};
}

/* Adds a placement unless it comes to more than `most` bytes. Returns how many it came to. */
static size_t try_to_add(struct tiling *tiling, struct placement *placement, enum grade grade,
                         size_t most, struct buffer *out)
{
    const size_t start = out->length;
    layers_name(&tiling->layers, placement);
    graphics_add(&tiling->graphics, placement, out);
    const size_t bytes = out->length - start;
    if (bytes <= most)
        layers_add(&tiling->layers, &tiling->graphics, placement, grade);
    else
        out->data[out->length = start] = '\0';
    return bytes;
}

static bool is_row_open(const struct pass *pass, struct area area, int row)
{
    for (int column = area.left; column < area.left + area.columns; column++)
        if (!is_open(pass, column, row))
            return false;
    return true;
}

/* Some terminals fill out a sixel's last band. So it grows to whole bands, where there is room. */
static struct area in_whole_bands(const struct pass *pass, struct area area)
{
    const int height = pass->tiling->graphics.cell.height;
    const int most = graphics_largest_area(&pass->tiling->graphics).rows;
    struct area grown = area;
    for (; !is_kitty(pass->tiling) && grown.rows * height % SIXEL_BAND != 0; grown.rows++) {
        if (!is_row_open(pass, grown, grown.top + grown.rows) &&
            !is_row_open(pass, grown, --grown.top))
            return area;
    }
    return grown.rows <= most ? grown : area;
}

/* A tile that turns out too large is halved, and the rest of it stays due. */
static void add_tile(const struct pass *pass, struct area area, size_t most, struct buffer *out)
{
    struct tiling *tiling = pass->tiling;
    for (;; area.columns = (area.columns + 1) / 2) {
        struct placement placement = {
            .image = &tiling->image,
            .tile = graphics_tile(&tiling->graphics, area),
            .area = area,
            .colors = pass->grade == GRADE_EXACT ? 0 : TILE_COLORS,
        };
        most = area.columns > 1 ? most : SIZE_MAX;
        if (try_to_add(tiling, &placement, pass->grade, most, out) <= most)
            return;
    }
}

static bool add_tiles(const struct pass *pass, struct room room, struct buffer *out)
{
    const double until = job_clock() + encoding_time;
    const double bytes = maxd(room.rate * tile_time, LEAST_TILE_BYTES);
    const struct area size =
        block_size(pass->tiling, mind(bytes / usual_bytes[pass->grade], MOST_TILE_PIXELS));
    for (bool first = true;; first = false) {
        const struct area area = find_area(pass, find_block(pass, size.columns, size.rows));
        if (area.columns == 0)
            return true;
        const double left = (double)room.limit - (double)out->length;
        if (left <= 0 || (!first && (left < bytes || job_clock() > until)))
            return false;
        add_tile(pass, in_whole_bands(pass, area), (size_t)maxd(left, 1.2 * bytes), out);
    }
}

static bool is_under_a_panel(const struct pass *pass)
{
    const struct area area = pass->tiling->area;
    for (int i = 0; i < area.columns * area.rows; i++)
        if (panels_cover(pass->panels, i % area.columns, i / area.columns))
            return true;
    return false;
}

/* The terminal stretches it. With room to spare it is exact, which is also the quickest to encode.
 * A small one has few colours, since size gains more than they do. */
static void add_scaled_draft(const struct pass *pass, size_t budget, struct buffer *out)
{
    struct tiling *tiling = pass->tiling;
    const struct image *image = &tiling->image;
    const double all = (double)image->width * image->height;
    struct placement placement = {image, tile_of_image(image), tiling->area,
                                  .hidden = is_under_a_panel(pass)};
    tiling->whole_due = 1.5 * usual_bytes[GRADE_EXACT] * all > (double)budget ||
                        try_to_add(tiling, &placement, GRADE_STALE, budget, out) > budget;
    for (int tries = 1; tiling->whole_due; tries++) {
        const double scale = sqrt(0.93 * (double)budget / tiling->kitty_bytes / all);
        struct image small = {0};
        const bool shrunk = scale < 1 && resize_image(image, (int)ceil(image->width * scale),
                                                      (int)ceil(image->height * scale), &small);
        placement.image = shrunk ? &small : image;
        placement.tile = tile_of_image(placement.image);
        placement.colors = shrunk ? SMALL_DRAFT_COLORS : DRAFT_COLORS;
        const size_t most = tries < DRAFT_TRIES ? budget : SIZE_MAX;
        const size_t bytes = try_to_add(tiling, &placement, GRADE_STALE, most, out);
        tiling->kitty_bytes = maxd((double)bytes, 1) / (double)tile_area(placement.tile);
        tiling->whole_due = bytes > most;
        image_deinit(&small);
    }
}

/* Sixel has no scaling, so the draft is stretched here, and goes in as few pieces as it can. */
static void add_full_draft(const struct pass *pass, struct buffer *out)
{
    struct tiling *tiling = pass->tiling;
    const double start = job_clock();
    const size_t length = out->length;
    const struct area largest = graphics_largest_area(&tiling->graphics);
    const struct tile full = graphics_tile(&tiling->graphics, tiling->area);
    double pixels = 0;
    if (!resize_in_place(&tiling->image, full.width, full.height))
        tiling_drop(tiling);
    for (struct area area;
         (area = find_area(pass, find_block(pass, largest.columns, largest.rows))).columns > 0;) {
        struct placement placement = {&tiling->image, graphics_tile(&tiling->graphics, area), area,
                                      .colors = DRAFT_COLORS};
        try_to_add(tiling, &placement, GRADE_GOOD, SIZE_MAX, out);
        pixels += (double)tile_area(placement.tile);
    }
    tiling->whole_due = false;
    if (pixels > 0) {
        tiling->sixel_bytes =
            mixd(tiling->sixel_bytes, (double)(out->length - length) / pixels, 0.5);
        tiling->sixel_seconds = mixd(tiling->sixel_seconds, (job_clock() - start) / pixels, 0.3);
    }
}

bool tiling_fits(struct tiling *tiling, const struct cells *panels, struct room room)
{
    const struct pass pass = pass_of(tiling, panels, room.rate);
    int due = 0;
    for (int i = 0; i < tiling->area.columns * tiling->area.rows; i++)
        due += is_due(&pass, i % tiling->area.columns, i / tiling->area.columns);
    return pixels_of(tiling, due) * usual_bytes[GRADE_GOOD] <= room.rate * 2 * PACER_LONGEST_QUEUE;
}

bool tiling_add(struct tiling *tiling, const struct cells *panels, struct room room,
                struct buffer *out)
{
    const struct pass pass = pass_of(tiling, panels, room.rate);
    if (tiling->whole_due && out->length >= room.limit)
        return false;
    if (tiling->whole_due && !is_kitty(tiling)) {
        add_full_draft(&pass, out);
    } else if (tiling->whole_due) {
        add_scaled_draft(&pass,
                         (size_t)maxd((double)(room.limit - out->length),
                                      maxd((double)room.limit / 2, LEAST_DRAFT_BYTES)),
                         out);
        return tiling->draft;
    }
    return (tiling->draft && is_kitty(tiling)) || add_tiles(&pass, room, out);
}
