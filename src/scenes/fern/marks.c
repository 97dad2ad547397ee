/* The fern for a drawing: its points, and its stems as lines.
 *
 * A map that flattens the plane turns the whole figure into a piece of stem. Every other piece of
 * stem is an image of that one under the remaining maps. */
#include "scenes/fern/fern.h"

enum { MOST_PIECES = 20000, MOST_DEPTH = 200 };

static const double least_rows = 4.2; /* of a frond that gets a midrib */

struct stems {
    const struct ifs *ifs;
    struct marks *marks;
    struct vec3 from, to; /* the first piece */
    int flattening;       /* the map that makes it */
    uint32_t color;
    int pieces;
};

static bool find_first_piece(struct stems *stems)
{
    const struct ifs *ifs = stems->ifs;
    for (int i = 0; i < ifs->count; i++) {
        const struct affine *map = &ifs->maps[i];
        const struct box box = ifs_bounds(ifs, map);
        const struct vec3 size = box_size(box);
        if (fabs(vec3_cross(map->x, map->y).z) > 1e-3 ||
            mind(size.x, size.y) > 0.05 * box_longest_side(box))
            continue;
        stems->flattening = i;
        stems->from = box.low;
        stems->to = box.high;
        return true;
    }
    return false;
}

/* `frond` takes the whole figure to one of its parts, in pixels. */
static void add_stems(struct stems *stems, struct affine frond, int depth)
{
    const struct marks *marks = stems->marks;
    const struct box box = ifs_bounds(stems->ifs, &frond);
    const double rows = box_longest_side(box) / marks->cell.height;
    if (!(rows > least_rows) || box.high.x < 0 || box.high.y < 0 || box.low.x > marks->width ||
        box.low.y > marks->height || depth > MOST_DEPTH || ++stems->pieces > MOST_PIECES)
        return;
    const struct vec3 from = affine_apply(&frond, stems->from);
    const struct vec3 to = affine_apply(&frond, stems->to);
    marks_add_line(stems->marks, (struct vec2){from.x, from.y}, (struct vec2){to.x, to.y},
                   (struct mark_line){.radius = (float)(rows / (rows + 20)),
                                      .color = stems->color,
                                      .matter = MATTER_STEM});
    for (int i = 0; i < stems->ifs->count; i++)
        if (i != stems->flattening)
            add_stems(stems, affine_compose(&frond, &stems->ifs->maps[i]), depth + 1);
}

void fern_mark(const struct shot *shot, const struct grid *hits, float usual,
               const struct affine *view, struct marks *marks)
{
    const struct values *values = shot->values;
    const float gain = (float)values->brightness / usual;
    for (size_t i = 0; i < grid_count(hits); i++)
        marks->pixels[i] = (struct mark){hits->values[i] > 0 ? MATTER_POINTS : MATTER_VOID,
                                         mark_light(1 - fade(gain * hits->values[i]))};
    struct stems stems = {shot->model, marks,
                          .color = srgb_to_hex(srgb_toward_yellow(values->color, 35))};
    if (find_first_piece(&stems))
        add_stems(&stems, *view, 0);
}
