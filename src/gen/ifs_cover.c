#include "gen/ifs_cover.h"

#include <stdlib.h>

enum { MAX_ROUNDS = 3000, MAX_PIECES = 8192, MAX_LINES = 512 };

static const double tolerated_waste = 0.002; /* by one piece, as a share of all the points */
static const double speck = 0.5;             /* pixels */
static const double most_for_lines = 0.15;   /* of the points in a zoomed view */

/* A flattening map, like a fern's stem, piles pieces on one line. Under a deep zoom they would
 * outnumber and outweigh all else, so lines and areas are accounted for apart. */
enum shape { AREA, LINE, SHAPES };

struct tally {
    double weight[SHAPES];
    size_t count[SHAPES];
};

static enum shape shape_of(const struct ifs_piece *piece)
{
    const struct vec3 x = piece->to_pixels.x;
    const struct vec3 y = piece->to_pixels.y;
    return vec3_length(vec3_cross(x, y)) < 1e-5 * (vec3_dot(x, x) + vec3_dot(y, y)) ? LINE : AREA;
}

static struct tally tally_of(const struct ifs_cover *cover)
{
    struct tally tally = {0};
    for (size_t i = 0; i < cover->pieces.count; i++) {
        const enum shape shape = shape_of(&cover->pieces.items[i]);
        tally.weight[shape] += cover->pieces.items[i].weight;
        tally.count[shape]++;
    }
    return tally;
}

static double overlap(double low, double high, double window_low, double window_high)
{
    return maxd(0, mind(high, window_high) - maxd(low, window_low)) / (high - low);
}

/* The margin allows for the hull's corners. A speck counts as wholly in or wholly out, or one on
 * the window's edge would be split for ever. */
static double share_inside(const struct ifs *ifs, const struct ifs_piece *piece, struct box window)
{
    const struct box box = ifs_bounds(ifs, &piece->to_pixels);
    const double size = maxd(box_size(box).x, box_size(box).y);
    const double margin = 0.1 + 0.015 * size;
    const double share =
        overlap(box.low.x - margin, box.high.x + margin, window.low.x, window.high.x) *
        overlap(box.low.y - margin, box.high.y + margin, window.low.y, window.high.y);
    return size < speck ? share > 0.5 : share;
}

/* Keeps an evenly drawn sample of the lines, and gives them the weight of the rest. */
static void thin_out_lines(struct ifs_cover *cover, double total)
{
    const double stride = 2 * total / MAX_LINES;
    double running = stride / 2;
    size_t kept = 0;
    for (size_t i = 0; i < cover->pieces.count; i++) {
        struct ifs_piece piece = cover->pieces.items[i];
        if (shape_of(&piece) == LINE) {
            running += piece.weight;
            piece.weight = stride * floor(running / stride);
            running -= piece.weight;
        }
        if (piece.weight > 0)
            cover->pieces.items[kept++] = piece;
    }
    cover->pieces.count = kept;
}

static bool add_parts(struct ifs_cover *cover, const struct ifs *ifs, const struct ifs_piece *piece,
                      struct box window)
{
    for (int map = 0; map < ifs->count; map++) {
        struct ifs_piece part = {
            .to_pixels = affine_compose(&piece->to_pixels, &ifs->maps[map]),
            .weight = piece->weight * ifs->chance[map],
        };
        part.inside = share_inside(ifs, &part, window);
        if (part.weight > 0 && part.inside > 0 && !array_push(&cover->pieces, part))
            return false;
    }
    return true;
}

/* Splits each wasteful piece once. */
static bool split_round(struct ifs_cover *cover, const struct ifs *ifs, struct box window,
                        bool *changed)
{
    const struct tally tally = tally_of(cover);
    if (tally.count[LINE] > MAX_LINES)
        thin_out_lines(cover, tally.weight[LINE]);

    struct ifs_cover next = {0};
    bool ok = true;
    *changed = false;
    for (size_t i = 0; ok && i < cover->pieces.count; i++) {
        const struct ifs_piece *piece = &cover->pieces.items[i];
        const double inside = piece->inside;
        const double waste = piece->weight * (1 - inside) / tally.weight[shape_of(piece)];
        const bool split = inside < 0.02 || (inside < 0.9 && waste > tolerated_waste);
        *changed = *changed || split;
        ok = split ? add_parts(&next, ifs, piece, window) : array_push(&next.pieces, *piece);
    }
    ifs_cover_deinit(cover);
    *cover = next;
    return ok;
}

bool ifs_cover_init_part(struct ifs_cover *cover, const struct ifs *ifs,
                         const struct ifs_cover *whole, struct box window)
{
    *cover = (struct ifs_cover){0};
    for (size_t i = 0; i < whole->pieces.count; i++) {
        struct ifs_piece piece = whole->pieces.items[i];
        piece.inside = share_inside(ifs, &piece, window);
        if (!array_push(&cover->pieces, piece))
            return false;
    }

    bool changed = ifs->bounded;
    for (int round = 0; changed && round < MAX_ROUNDS && cover->pieces.count < MAX_PIECES; round++)
        if (!split_round(cover, ifs, window, &changed))
            return false;
    return true;
}

bool ifs_cover_init(struct ifs_cover *cover, const struct ifs *ifs, const struct affine *to_pixels,
                    struct vec2 size)
{
    struct ifs_piece all = {.to_pixels = *to_pixels, .weight = 1};
    const struct ifs_cover whole = {.pieces = {.items = &all, .count = 1}};
    if (!ifs_cover_init_part(cover, ifs, &whole, (struct box){.high = {size.x, size.y, 0}}))
        return false;

    /* A line with this many points is already as bright as the picture can show. */
    const struct tally tally = tally_of(cover);
    double share[SHAPES];
    share[LINE] = tally.weight[LINE] / (tally.weight[AREA] + tally.weight[LINE]);
    if (tally.weight[AREA] > 0)
        share[LINE] = mind(share[LINE], most_for_lines);
    share[AREA] = 1 - share[LINE];
    for (size_t i = 0; i < cover->pieces.count; i++) {
        struct ifs_piece *piece = &cover->pieces.items[i];
        piece->weight = piece->weight / tally.weight[shape_of(piece)] * share[shape_of(piece)];
    }
    return true;
}

void ifs_cover_deinit(struct ifs_cover *cover)
{
    free(cover->pieces.items);
    *cover = (struct ifs_cover){0};
}
