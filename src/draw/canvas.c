#include "draw/canvas.h"

#include <stdlib.h>

enum { ROWS_PER_TASK = 8, CURVE_STEPS = 4096 };

struct shading {
    const struct canvas *canvas;
    row_shader *shader;
    const void *context;
};

struct developing {
    const struct canvas *canvas;
    const struct image *image;
    uint8_t curve[CURVE_STEPS + 1]; /* indexed by square root, which spaces the dark end finely */
};

bool canvas_init(struct canvas *canvas, struct view view, int rows, struct error *error)
{
    *canvas = (struct canvas){
        .view = view,
        .rows = rows,
        .pixels = malloc((size_t)view.width * (size_t)rows * sizeof *canvas->pixels),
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
    const struct shading *shading = context;
    const struct canvas *canvas = shading->canvas;
    for (int i = task * ROWS_PER_TASK; i < mini((task + 1) * ROWS_PER_TASK, canvas->rows); i++)
        shading->shader(shading->context, canvas->top + i, canvas_row(canvas, canvas->top + i));
}

static bool for_rows(const struct canvas *canvas, row_shader *shader, const void *context,
                     struct job *job)
{
    struct shading shading = {.canvas = canvas, .shader = shader, .context = context};
    return job_for(job, (canvas->rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK, shade_rows, &shading);
}

bool canvas_shade(struct canvas *canvas, row_shader *shader, const void *context, struct job *job)
{
    return for_rows(canvas, shader, context, job);
}

static uint8_t encode(const struct developing *developing, bool encoded, float value)
{
    if (encoded)
        return (uint8_t)(int)(saturate(value) * 255 + 0.5F);
    return developing->curve[(int)(sqrtf(saturate(value)) * CURVE_STEPS)];
}

static void develop_row(const void *context, int y, struct rgb *row)
{
    const struct developing *developing = context;
    const bool encoded = developing->canvas->encoded;
    uint8_t *out = image_row(developing->image, y - developing->canvas->top);
    for (const struct rgb *end = row + developing->image->width; row < end; row++) {
        *out++ = encode(developing, encoded, row->r);
        *out++ = encode(developing, encoded, row->g);
        *out++ = encode(developing, encoded, row->b);
    }
}

bool canvas_develop(const struct canvas *canvas, const struct image *image, struct job *job)
{
    struct developing developing = {.canvas = canvas, .image = image};
    int step = 0;
    for (int level = 0; level < 256; level++) {
        const double end = sqrt(color_to_linear((level + 0.5) / 255)) * CURVE_STEPS;
        for (; step <= CURVE_STEPS && step + 0.5 < end; step++)
            developing.curve[step] = (uint8_t)level;
    }
    return for_rows(canvas, develop_row, &developing, job);
}
