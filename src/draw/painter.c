#include "draw/painter.h"

#include <assert.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/cpu.h"

enum { BATCH = 16384, STRIP_ROWS = 32, MAX_SIDES = 4 };

static const float least_marked_cover = 0.3F;

/* The distance of (x, y) inside a line is a x + b y + c. */
struct edge {
    float a, b, c;
};

struct shape {
    int left, right, top, bottom; /* the pixels that it may touch; right and bottom are past them */
    struct vec2f origin;          /* the rest is relative to this, to keep floats exact */
    int sides;                    /* 0 for a stroke */
    union {
        struct edge edges[MAX_SIDES];
        struct {
            struct vec2f way; /* a unit vector */
            float length, radius, taper;
        } line;
    };
    struct rgb color, shading; /* the colour in the middle, and its change to the right edge */
    float opacity;
    struct mark mark;
};

static void paint_stroke_row(const struct shape *shape, int y, struct rgb *row)
{
    const struct vec2f way = shape->line.way;
    const float dy = (float)y + 0.5F - shape->origin.y;
    int left = shape->left;
    int right = shape->right;
    if (right - left > 8 && fabsf(way.y) > 0.01F) { /* a slanting stroke fills little of its box */
        const float widest = shape->line.radius + maxf(shape->line.taper * shape->line.length, 0);
        const float centre = shape->origin.x + dy * way.x / way.y;
        const float reach = (widest + 1) / fabsf(way.y);
        left = floor_within(centre - reach, left, right);
        right = floor_within(centre + reach + 1, left, right);
    }
    for (int x = left; x < right; x++) {
        const float dx = (float)x + 0.5F - shape->origin.x;
        const float along = dx * way.x + dy * way.y;
        const float across = dy * way.x - dx * way.y;
        const float nearest = clampf(along, 0, shape->line.length);
        const float radius = shape->line.radius + shape->line.taper * nearest;
        const float distance = sqrtf(squaref(along - nearest) + squaref(across));
        const float cover = saturate(radius + 0.5F - distance);
        if (cover > 0) {
            const float side = clampf(across / radius, -1, 1);
            row[x] = rgb_mix(row[x], rgb_step(shape->color, shape->shading, side),
                             cover * shape->opacity);
        }
    }
}

/* The product of the edges' coverages also fades a sliver in step with its area. */
static void paint_polygon_row(const struct shape *shape, int y, const struct canvas *canvas)
{
    struct rgb *row = canvas_row(canvas, y);
    const float dy = (float)y + 0.5F - shape->origin.y;
    for (int x = shape->left; x < shape->right; x++) {
        const float dx = (float)x + 0.5F - shape->origin.x;
        float cover = shape->opacity;
        for (int i = 0; i < MAX_SIDES; i++)
            cover *= saturate(shape->edges[i].a * dx + shape->edges[i].b * dy + shape->edges[i].c +
                              0.5F);
        row[x] = rgb_mix(row[x], shape->color, cover);
        if (shape->mark.matter != MATTER_TONE && cover > least_marked_cover)
            *marks_at(canvas->marks, x, y) = shape->mark;
    }
}

CPU_CLONED static void paint_strip(void *context, int strip)
{
    const struct painter *painter = context;
    const int top = painter->canvas->top + strip * STRIP_ROWS;
    for (int i = 0; i < painter->count; i++) {
        const struct shape *shape = &painter->shapes[i];
        for (int y = maxi(shape->top, top); y < mini(shape->bottom, top + STRIP_ROWS); y++) {
            if (shape->sides)
                paint_polygon_row(shape, y, painter->canvas);
            else
                paint_stroke_row(shape, y, canvas_row(painter->canvas, y));
        }
    }
}

static bool flush(struct painter *painter)
{
    const int strips = (painter->canvas->rows + STRIP_ROWS - 1) / STRIP_ROWS;
    const bool ok = job_for(painter->job, painter->count ? strips : 0, paint_strip, painter);
    painter->count = 0;
    return ok;
}

/* The next free shape, with its box set; NULL if the box misses the canvas. */
static struct shape *claim(struct painter *painter, struct box box, double margin)
{
    const struct canvas *canvas = painter->canvas;
    const int end = canvas->top + canvas->rows;
    const int left = floor_within(box.low.x - margin + 0.5, 0, canvas->view.width);
    const int right = floor_within(box.high.x + margin + 0.5, 0, canvas->view.width);
    const int top = floor_within(box.low.y - margin + 0.5, canvas->top, end);
    const int bottom = floor_within(box.high.y + margin + 0.5, canvas->top, end);
    if (left >= right || top >= bottom)
        return NULL;
    if (painter->count == BATCH)
        flush(painter);
    struct shape *shape = &painter->shapes[painter->count++];
    *shape = (struct shape){.left = left, .right = right, .top = top, .bottom = bottom};
    return shape;
}

static struct box box_round(const struct vec2 *points, int count)
{
    struct box box = box_empty();
    for (int i = 0; i < count; i++)
        box_include(&box, (struct vec3){points[i].x, points[i].y, 0});
    return box;
}

bool painter_init(struct painter *painter, struct canvas *canvas, struct job *job)
{
    *painter = (struct painter){
        .canvas = canvas, .job = job, .shapes = array_allocate(BATCH, sizeof(struct shape))};
    return painter->shapes || error_memory(&job->error);
}

bool painter_sees(const struct painter *painter, struct vec2 point, double radius)
{
    const struct canvas *canvas = painter->canvas;
    return point.x + radius >= 0 && point.x - radius <= canvas->view.width &&
           point.y + radius >= canvas->top && point.y - radius <= canvas->top + canvas->rows;
}

static void mark_stroke(const struct painter *painter, const struct stroke *stroke)
{
    const enum matter matter = painter->mark.matter;
    marks_add_line(
        painter->canvas->marks, stroke->from, stroke->to,
        (struct mark_line){
            .radius =
                matter == MATTER_LINE ? 0 : (float)(stroke->radius_from + stroke->radius_to) / 2,
            .depth = painter->mark.depth,
            .color = srgb_to_hex(srgb_from_rgb(rgb_mix(stroke->left, stroke->right, 0.5F))),
            .matter = matter,
        });
}

void painter_stroke(struct painter *painter, const struct stroke *stroke)
{
    const struct vec2 ends[] = {stroke->from, stroke->to};
    const double from = maxd(stroke->radius_from, 0.5);
    const double to = maxd(stroke->radius_to, 0.5);
    struct shape *shape = claim(painter, box_round(ends, 2), maxd(from, to) + 0.5);
    if (!shape)
        return;

    if (painter->canvas->marks && painter->mark.matter != MATTER_TONE)
        mark_stroke(painter, stroke);

    const struct vec2 run = {ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    const double length = sqrt(run.x * run.x + run.y * run.y);
    const struct vec2 way =
        length > 0 ? (struct vec2){run.x / length, run.y / length} : (struct vec2){1, 0};
    const double taper = length > 0 ? (to - from) / length : 0;

    /* Under a deep zoom the ends are too far away for floats, so only the near part is kept. */
    const struct view *view = &painter->canvas->view;
    const double nearest = -ends[0].x * way.x - ends[0].y * way.y;
    const double reach = view->width + view->height;
    const double start = clampd(nearest - reach, 0, length);
    shape->origin =
        (struct vec2f){(float)(ends[0].x + start * way.x), (float)(ends[0].y + start * way.y)};
    shape->line.way = (struct vec2f){(float)way.x, (float)way.y};
    shape->line.length = (float)(clampd(nearest + reach, 0, length) - start);
    shape->line.radius = (float)(from + start * taper);
    shape->line.taper = (float)taper;
    shape->color = rgb_mix(stroke->left, stroke->right, 0.5F);
    shape->shading = rgb_sub(stroke->right, shape->color);
    shape->opacity =
        stroke->opacity * (float)((stroke->radius_from + stroke->radius_to) / (from + to));
}

void painter_polygon(struct painter *painter, const struct vec2 *corners, int count,
                     struct rgb color)
{
    assert(count == 3 || count == MAX_SIDES);
    const struct vec2 *last = &corners[count - 1];
    const double area = ((corners[2].x - corners[0].x) * (last->y - corners[1].y) -
                         (corners[2].y - corners[0].y) * (last->x - corners[1].x)) /
                        2;
    struct shape *shape = fabs(area) > 1e-6 ? claim(painter, box_round(corners, count), 0.5) : NULL;
    if (!shape)
        return;

    shape->sides = count;
    if (painter->canvas->marks)
        shape->mark = painter->mark;
    shape->origin = (struct vec2f){(float)shape->left, 0};
    shape->color = color;
    shape->opacity = minf(4 * (float)fabs(area), 1);
    shape->edges[MAX_SIDES - 1].c = 1;
    for (int i = 0; i < count; i++) {
        const struct vec2 p = corners[i];
        const struct vec2 q = corners[i + 1 < count ? i + 1 : 0];
        const double length = sqrt((q.x - p.x) * (q.x - p.x) + (q.y - p.y) * (q.y - p.y));
        const double scale = (area > 0 ? 1 : -1) / maxd(length, 1e-30);
        const double a = (p.y - q.y) * scale;
        const double b = (q.x - p.x) * scale;
        shape->edges[i] =
            (struct edge){(float)a, (float)b, (float)(a * (shape->left - p.x) - b * p.y)};
    }
}

bool painter_finish(struct painter *painter)
{
    const bool ok = flush(painter);
    free(painter->shapes);
    painter->shapes = NULL;
    return ok;
}
