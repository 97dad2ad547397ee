#include "base/grid.h"

#include <assert.h>
#include <stdlib.h>

bool grid_init(struct grid *grid, int width, int height, struct error *error)
{
    assert(width > 0 && height > 0);
    *grid = (struct grid){.width = width, .height = height};
    grid->values = calloc(grid_count(grid), sizeof *grid->values);
    return grid->values || error_memory(error);
}

bool grid_init_copy(struct grid *grid, const struct grid *source, struct error *error)
{
    if (!grid_init(grid, source->width, source->height, error))
        return false;
    memcpy(grid->values, source->values, grid_count(grid) * sizeof *grid->values);
    return true;
}

void grid_deinit(struct grid *grid)
{
    free(grid->values);
    *grid = (struct grid){0};
}

void grid_flip(struct grid *grid)
{
    for (int j = 0; j < grid->height / 2; j++) {
        for (int i = 0; i < grid->width; i++) {
            const float held = *grid_at(grid, i, j);
            *grid_at(grid, i, j) = *grid_at(grid, i, grid->height - 1 - j);
            *grid_at(grid, i, grid->height - 1 - j) = held;
        }
    }
}

/* A running mean along each row, written down the columns of `to`. */
static void smear_and_transpose(const struct grid *from, struct grid *to, int radius)
{
    const int last = from->width - 1;
    for (int j = 0; j < from->height; j++) {
        const float *row = grid_at(from, 0, j);
        double sum = 0;
        for (int i = -radius; i <= radius; i++)
            sum += row[clampi(i, 0, last)];
        for (int i = 0; i <= last; i++) {
            *grid_at(to, j, i) = (float)sum / (float)(2 * radius + 1);
            sum += (double)row[mini(i + radius + 1, last)] - row[maxi(i - radius, 0)];
        }
    }
}

bool grid_blur(struct grid *grid, int radius, struct error *error)
{
    struct grid turned;
    if (!grid_init(&turned, grid->height, grid->width, error))
        return false;
    for (int pass = 0; pass < 3; pass++) {
        smear_and_transpose(grid, &turned, radius);
        smear_and_transpose(&turned, grid, radius);
    }
    grid_deinit(&turned);
    return true;
}
