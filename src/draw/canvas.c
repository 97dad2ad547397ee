#include "draw/canvas.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/cpu.h"

/* The sRGB curve is a table indexed by the top bits of a float, which space the dark end finely:
 * 512 steps to each doubling, from 2^-13, below which all is black, up to 1. */
enum {
    ROWS_PER_TASK = 8,
    PIXELS_AT_ONCE = 8, /* a fixed count lets the compiler use vectors */
    CURVE_SHIFT = 14,
    CURVE_LOW = (127 - 13) << 23,
    CURVE_HIGH = 127 << 23,
    CURVE_STEPS = (CURVE_HIGH - CURVE_LOW) >> CURVE_SHIFT
};

struct shading_job {
    const struct canvas *canvas;
    row_shader *shader;
    const void *context;
};

struct developing {
    const struct canvas *canvas;
    const struct image *image;
    uint8_t curve[CURVE_STEPS + 1];
};

bool canvas_init(struct canvas *canvas, struct view view, int rows, struct error *error)
{
    *canvas = (struct canvas){
        .view = view,
        .rows = rows,
        .pixels = array_allocate((size_t)view.width * (size_t)rows, sizeof *canvas->pixels),
    };
    return canvas->pixels || error_memory(error);
}

void canvas_deinit(struct canvas *canvas)
{
    free(canvas->pixels);
    canvas->pixels = NULL;
}

static void shade_rows(void *context, int task)
{
    const struct shading_job *shading = context;
    const struct canvas *canvas = shading->canvas;
    for (int i = task * ROWS_PER_TASK; i < mini((task + 1) * ROWS_PER_TASK, canvas->rows); i++)
        shading->shader(shading->context, canvas->top + i, canvas_row(canvas, canvas->top + i));
}

bool canvas_shade(const struct canvas *canvas, row_shader *shader, const void *context,
                  struct job *job)
{
    struct shading_job shading = {.canvas = canvas, .shader = shader, .context = context};
    return job_for(job, (canvas->rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK, shade_rows, &shading);
}

struct marking_job {
    struct marks *marks;
    pixel_marker *marker;
    const void *context;
};

static void mark_row(void *context, int y)
{
    const struct marking_job *marking = context;
    for (int x = 0; x < marking->marks->width; x++)
        *marks_at(marking->marks, x, y) = marking->marker(marking->context, marking->marks, x, y);
}

bool canvas_mark(const struct canvas *canvas, pixel_marker *marker, const void *context,
                 struct job *job)
{
    struct marking_job marking = {canvas->marks, marker, context};
    return !canvas->marks || job_for(job, canvas->rows, mark_row, &marking);
}

static inline int curve_step(float value)
{
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (clampi(bits, CURVE_LOW, CURVE_HIGH) - CURVE_LOW) >> CURVE_SHIFT;
}

CPU_CLONED static void develop_row(const void *context, int y, struct rgb *row)
{
    const struct developing *developing = context;
    const struct image *image = developing->image;
    const uint8_t *curve = developing->curve;
    const int top = developing->canvas->top;
    const struct rgb *end = row + image->width;
    for (int x = 0; developing->canvas->encoded && row < end; x++)
        image_set(image, x, y - top, rgb_pack(*row++));
    uint8_t *out = image_row(image, y - top);
    for (; end - row >= PIXELS_AT_ONCE; row += PIXELS_AT_ONCE) {
        float channels[3 * PIXELS_AT_ONCE];
        int steps[3 * PIXELS_AT_ONCE];
        memcpy(channels, row, sizeof channels);
        for (int i = 0; i < 3 * PIXELS_AT_ONCE; i++)
            steps[i] = curve_step(channels[i]);
#pragma GCC unroll 24
        for (int i = 0; i < 3 * PIXELS_AT_ONCE; i++)
            *out++ = curve[steps[i]];
    }
    for (; row < end; row++) {
        *out++ = curve[curve_step(row->r)];
        *out++ = curve[curve_step(row->g)];
        *out++ = curve[curve_step(row->b)];
    }
}

bool canvas_develop(const struct canvas *canvas, const struct image *image, struct job *job)
{
    struct developing developing = {.canvas = canvas, .image = image};
    int step = 0;
    for (int level = 0; level < 256; level++) {
        const int end =
            level < 255 ? curve_step((float)color_to_linear((level + 0.5) / 255)) : CURVE_STEPS + 1;
        for (; step < end; step++)
            developing.curve[step] = (uint8_t)level;
    }
    return canvas_shade(canvas, develop_row, &developing, job);
}
