#include "base/marks.h"

#include <stdlib.h>

enum { MOST_IN_A_CELL = 24 };

bool marks_init(struct marks *marks, int width, int height, struct mark_cell cell,
                struct error *error)
{
    *marks = (struct marks){
        .width = width,
        .height = height,
        .cell = cell,
        .pixels = calloc((size_t)width * (size_t)height, sizeof *marks->pixels),
        .crowds = calloc((size_t)(width / cell.width) + 1, (size_t)(height / cell.height) + 1),
    };
    return (marks->pixels && marks->crowds) || error_memory(error);
}

void marks_deinit(struct marks *marks)
{
    free(marks->pixels);
    free(marks->crowds);
    free(marks->lines.items);
    free(marks->emblems.items);
    *marks = (struct marks){0};
}

void marks_fill(struct marks *marks, enum matter matter)
{
    for (size_t i = 0; i < (size_t)marks->width * (size_t)marks->height; i++)
        marks->pixels[i] = (struct mark){.matter = (uint8_t)matter};
}

/* Narrows the shares of a line to those at which one coordinate lies between 0 and `size`. */
static void clip(double from, double to, double margin, double size, struct vec2 *shares)
{
    const double run = to == from ? 1e-30 : to - from;
    const double low = (-margin - from) / run;
    const double high = (size + margin - from) / run;
    *shares = (struct vec2){maxd(shares->x, mind(low, high)), mind(shares->y, maxd(low, high))};
}

static bool is_within(const struct mark_line *line, int length)
{
    return squaref(line->to.x - line->from.x) + squaref(line->to.y - line->from.y) <
           squaref((float)length);
}

static bool is_short(const struct marks *marks, const struct mark_line *line)
{
    return is_within(line, marks->cell.height);
}

static bool extend(const struct marks *marks, struct mark_line *last, const struct mark_line *line)
{
    if (!is_short(marks, last) || !is_within(line, marks->cell.width) ||
        fabsf(last->to.x - line->from.x) + fabsf(last->to.y - line->from.y) > 0.01F)
        return false;
    last->to = line->to;
    return true;
}

void marks_add_line(struct marks *marks, struct vec2 from, struct vec2 to, struct mark_line line)
{
    struct vec2 shares = {0, 1};
    const double margin = mind(line.radius, marks->width) + 1;
    clip(from.x, to.x, margin, marks->width, &shares);
    clip(from.y, to.y, margin, marks->height, &shares);
    if (!(shares.x < shares.y))
        return;
    line.from =
        (struct vec2f){(float)mixd(from.x, to.x, shares.x), (float)mixd(from.y, to.y, shares.x)};
    line.to =
        (struct vec2f){(float)mixd(from.x, to.x, shares.y), (float)mixd(from.y, to.y, shares.y)};

    if (marks->lines.count > 0 && extend(marks, &marks->lines.items[marks->lines.count - 1], &line))
        return;
    const int columns = marks->width / marks->cell.width;
    const int rows = marks->height / marks->cell.height;
    uint8_t *crowd =
        &marks
             ->crowds[floor_within(line.to.y / (float)marks->cell.height, 0, rows) * (columns + 1) +
                      floor_within(line.to.x / (float)marks->cell.width, 0, columns)];
    if (*crowd == UINT8_MAX ||
        (*crowd >= MOST_IN_A_CELL && is_short(marks, &line) && line.radius < 1))
        return;
    ++*crowd;
    marks->failed = !array_push(&marks->lines, line) || marks->failed;
}

void marks_add_emblem(struct marks *marks, struct emblem emblem)
{
    const struct vec2f root = emblem.root;
    if (root.x + emblem.height >= 0 && root.x - emblem.height <= (float)marks->width &&
        root.y >= 0 && root.y - emblem.height <= (float)marks->height)
        marks->failed = !array_push(&marks->emblems, emblem) || marks->failed;
}
