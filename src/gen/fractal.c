#include "gen/fractal.h"

#include <stdlib.h>

#include "base/random.h"

enum { ROWS_PER_TASK = 64 };

struct step {
    const float *coarse; /* NULL for the first level */
    float *fine;
    int side;
    uint64_t key;
    float amplitude;
};

static float smoothed(const struct step *step, int i, int j)
{
    const int side = step->side / 2;
    const float *near = step->coarse + (ptrdiff_t)(j / 2) * side;
    const float *far = step->coarse + (ptrdiff_t)((j / 2 + (j % 2 ? 1 : -1)) & (side - 1)) * side;
    const int other = (i / 2 + (i % 2 ? 1 : -1)) & (side - 1);
    return (9 * near[i / 2] + 3 * (near[other] + far[i / 2]) + far[other]) / 16;
}

static void subdivide_rows(void *context, int task)
{
    const struct step *step = context;
    for (int j = task * ROWS_PER_TASK; j < mini((task + 1) * ROWS_PER_TASK, step->side); j++) {
        for (int i = 0; i < step->side; i++) {
            const int index = j * step->side + i;
            step->fine[index] = (step->coarse ? smoothed(step, i, j) : 0) +
                                step->amplitude * (float)random_signed(step->key, index);
        }
    }
}

/* So few points have a mean far from zero, which would make some seeds overcast. */
static void centre_first_level(float *points)
{
    enum { COUNT = FRACTAL_PERIOD * FRACTAL_PERIOD };
    float sum = 0;
    for (int i = 0; i < COUNT; i++)
        sum += points[i];
    for (int i = 0; i < COUNT; i++)
        points[i] -= sum / COUNT;
}

bool fractal_init(struct fractal *fractal, uint64_t key, double decay, struct job *job)
{
    *fractal = (struct fractal){.tail = 1};
    for (int level = 0; level < FRACTAL_LEVELS; level++) {
        const int side = FRACTAL_PERIOD << level;
        fractal->levels[level] = calloc((size_t)side * (size_t)side, sizeof(float));
        if (!fractal->levels[level])
            return error_memory(&job->error);
        struct step step = {
            .coarse = level ? fractal->levels[level - 1] : NULL,
            .fine = fractal->levels[level],
            .side = side,
            .key = random_key(key, level),
            .amplitude = 0.8F * fractal->tail,
        };
        if (!job_for(job, (side + ROWS_PER_TASK - 1) / ROWS_PER_TASK, subdivide_rows, &step))
            return false;
        if (level == 0)
            centre_first_level(step.fine);
        fractal->tail *= (float)decay;
    }
    return true;
}

void fractal_deinit(struct fractal *fractal)
{
    for (int level = 0; level < FRACTAL_LEVELS; level++)
        free(fractal->levels[level]);
    *fractal = (struct fractal){0};
}

float fractal_at(const struct fractal *fractal, double x, double y, float detail)
{
    enum { LAST = FRACTAL_LEVELS - 1, SHRINK = 1 << FRACTAL_LEVELS };
    if (!(detail > -1))
        return 0;
    if (detail < 0)
        return (1 + detail) * fractal_level(fractal, 0, x, y);
    if (detail >= LAST)
        return fractal_level(fractal, LAST, x, y) +
               fractal->tail * fractal_at(fractal, x * SHRINK, y * SHRINK, detail - FRACTAL_LEVELS);
    const int level = (int)detail;
    return mixf(fractal_level(fractal, level, x, y), fractal_level(fractal, level + 1, x, y),
                detail - (float)level);
}
