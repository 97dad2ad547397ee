/* The ground as text. */
#include "base/number.h"
#include "scenes/snow/snow.h"

static const struct ground *ground_of(const struct shot *shot)
{
    return &((const struct snow *)shot->model)->game.ground;
}

static bool dump_grid(const struct ground *ground, bool contour, struct output *output,
                      struct job *job)
{
    const struct grid *heights = &ground->field.heights;
    for (int j = 0; j < heights->height && !output->failure && !job->cancelled; j++) {
        for (int i = 0; i < heights->width; i++) {
            char text[NUMBER_MAX_TEXT + 1];
            char *end = number_put_float(text, contour ? (float)ground_contour(ground, i, j)
                                                       : *grid_at(heights, i, j));
            *end++ = i + 1 < heights->width ? ' ' : '\n';
            output_write(output, text, (size_t)(end - text));
        }
    }
    return job_continues(job);
}

bool snow_dump_heights(const struct shot *shot, struct output *output, struct job *job)
{
    return dump_grid(ground_of(shot), false, output, job);
}

bool snow_dump_contour(const struct shot *shot, struct output *output, struct job *job)
{
    return dump_grid(ground_of(shot), true, output, job);
}
