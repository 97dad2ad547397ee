/* An L-system as plain lines, of any number. Nothing is stored, and time draws them in order. */
#include <stdlib.h>

#include "scenes/tree/tree.h"

struct pen {
    const struct tree *tree;
    struct frame frame;
    struct axes viewer;
    struct vec3 centre; /* a solid system is turned about its centre */
    double radius;
    double shown, drawn; /* counts of segments */
    bool numbered;       /* the word chooses colours */
    struct rgb first, last, background, palette[256];
    struct painter painter;
};

/* Fractint's numbers are those of the VGA palette: sixteen fixed colours, then mostly hues. Its
 * black and its darkest blue would vanish, so they are lightened. */
static void fill_palette(struct pen *pen)
{
    static const uint32_t fixed[] = {
        0xE0E0E0, 0x4060E0, 0x00AA00, 0x00AAAA, 0xC82020, 0xB830B8, 0xAA5500, 0xAAAAAA,
        0x707070, 0x7878FF, 0x55FF55, 0x55FFFF, 0xFF5555, 0xFF55FF, 0xFFFF55, 0xFFFFFF,
    };
    const bool fractint = pen->tree->system.notation == NOTATION_FRACTINT;
    for (int i = 0; i < LENGTH(pen->palette); i++) {
        if (!fractint)
            pen->palette[i] = rgb_mix(pen->first, pen->last, (float)abs((i + 7) % 14 - 7) / 7);
        else if (i < LENGTH(fixed))
            pen->palette[i] = rgb_from_hex(fixed[i]);
        else
            pen->palette[i] = rgb_from_srgb(srgb_from_hsv(240 + 15 * (i - 32), 0.7, 1));
    }
}

static struct rgb color_of(const struct pen *pen, int number, double segment)
{
    if (pen->numbered)
        return pen->palette[(unsigned)number % 256];
    return rgb_mix(pen->first, pen->last, (float)(segment / maxd(pen->tree->size.segments, 1)));
}

/* In characters a curve is drawn at the finest of its levels whose lines are a stroke long. */
static bool is_one_stroke(const struct pen *pen, const struct figure_line *whole, double radius)
{
    const double row = pen->painter.canvas->view.cell.height;
    const double chord =
        hypot(whole->to.x - whole->from.x, whole->to.y - whole->from.y) / pen->frame.unit;
    return chord < 2.8 * row && radius < maxd(4.5 * chord, 0.6 * row);
}

static enum figure_verdict judge(void *context, const struct figure_line *whole, double radius)
{
    const struct pen *pen = context;
    const double pixels = radius / pen->frame.unit;
    if (whole->first >= pen->shown ||
        !painter_sees(&pen->painter, frame_to_pixel(&pen->frame, whole->from),
                      pixels + pen->radius + 1))
        return FIGURE_SKIP;
    return pixels < 0.8 || is_one_stroke(pen, whole, pixels) ? FIGURE_AS_ONE_LINE : FIGURE_OPEN;
}

static void draw_line(void *context, const struct figure_line *line)
{
    struct pen *pen = context;
    const double share = mind((pen->shown - line->first) / line->count, 1);
    const struct vec2 end = {mixd(line->from.x, line->to.x, share),
                             mixd(line->from.y, line->to.y, share)};
    const struct rgb color = color_of(pen, line->color, line->first);
    if (share > 0)
        painter_stroke(&pen->painter, &(struct stroke){frame_to_pixel(&pen->frame, line->from),
                                                       frame_to_pixel(&pen->frame, end),
                                                       pen->radius, pen->radius, color, color, 1});
}

static struct vec2 project(const struct pen *pen, struct vec3 point)
{
    const struct vec3 from_centre = vec3_sub(point, pen->centre);
    return (struct vec2){pen->centre.x + vec3_dot(from_centre, pen->viewer.x),
                         pen->centre.y + vec3_dot(from_centre, pen->viewer.y)};
}

static bool draw_segment(void *context, const struct segment *segment)
{
    struct pen *pen = context;
    draw_line(pen, &(struct figure_line){project(pen, segment->from), project(pen, segment->to),
                                         segment->color, pen->drawn++, 1});
    return true;
}

static bool draw_leaf(void *context, const struct outline *outline)
{
    struct pen *pen = context;
    for (size_t i = 0; i < outline->count && pen->drawn <= pen->shown; i++)
        draw_line(pen,
                  &(struct figure_line){project(pen, outline->points[i]),
                                        project(pen, outline->points[(i + 1) % outline->count]),
                                        outline->color, pen->drawn - 1, 1});
    return true;
}

static void shade_background(const void *context, int y, struct rgb *row)
{
    const struct pen *pen = context;
    const struct view *view = &pen->painter.canvas->view;
    const float down = squaref(((float)y + 0.5F) / (float)view->height - 0.5F);
    for (int x = 0; x < view->width; x++) {
        const float across = squaref(((float)x + 0.5F) / (float)view->width - 0.5F);
        row[x] = rgb_scale(pen->background, 1 - across - down);
    }
}

/* Lines thin as they crowd, so that a dense figure keeps its gaps. */
static double line_radius(const struct shot *shot)
{
    const struct values *values = shot->values;
    const struct tree *tree = shot->model;
    const double room = values->common.zoom / sqrt(maxd(tree->size.segments, 1));
    const double width =
        values->line_width * shot->view.height * clampd(0.13 * room, 0.0009, 0.004);
    return maxd(width, mind(shot->view.thinnest, 0.5 * room * shot->view.height)) / 2;
}

bool tree_draw_lines(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct values *values = shot->values;
    const struct tree *tree = shot->model;
    const bool *uses = tree->system.uses;
    const bool solid = lsystem_is_solid(&tree->system);
    const double yaw = solid ? radians(values->common.yaw) : 0;
    const double pitch = solid ? radians(values->common.pitch) : 0;
    struct pen pen = {
        .tree = tree,
        .frame = scene_frame(shot),
        .viewer = axes_of_viewer(yaw, pitch),
        .centre = box_centre(tree->bounds),
        .radius = line_radius(shot),
        .shown = tree->size.segments * values->common.time / TREE_GROWING_SECONDS,
        .numbered = tree->system.notation == NOTATION_BOOK ? uses['\'']
                                                           : uses['c'] || uses['<'] || uses['>'],
        .first = rgb_from_srgb(values->color),
        .last = rgb_from_srgb(values->end_color),
        .background = rgb_from_srgb(values->background),
    };
    fill_palette(&pen);
    if (!painter_init(&pen.painter, canvas, job))
        return false;
    pen.painter.mark.matter = MATTER_LINE;
    if (canvas->marks)
        marks_fill(canvas->marks, MATTER_VOID);
    bool ok = canvas_shade(canvas, shade_background, &pen, job);
    if (tree->figures.system)
        ok = ok &&
             figures_walk(&tree->figures, &(struct figure_visitor){judge, draw_line, &pen}, job);
    else
        ok = ok && turtle_run(&tree->derivation, &tree->rules,
                              &(struct turtle_sink){draw_segment, draw_leaf, &pen}, job);
    return painter_finish(&pen.painter) && ok;
}
