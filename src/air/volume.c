#include "air/volume.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/random.h"

enum { LARGE_BILLOWS = 5, SMALL_BILLOWS = 11 }; /* across the block */

struct filling {
    const struct volume *volume;
    volume_filler *filler;
    const void *context;
};

static void fill_sheet(void *context, int j)
{
    const struct filling *filling = context;
    const struct volume *volume = filling->volume;
    const ptrdiff_t row = volume->side + 1;
    int16_t *sheet = volume->cells + j * row * (volume->layers + 1);
    for (int k = 0; k < volume->layers; k++) {
        for (int i = 0; i < volume->side; i++)
            sheet[k * row + i] = (int16_t)clampf(
                filling->filler(filling->context, i, j, k) / VOLUME_UNIT, INT16_MIN, INT16_MAX);
        sheet[k * row + volume->side] = sheet[k * row];
    }
    memcpy(sheet + volume->layers * row, sheet, (size_t)row * sizeof *sheet);
}

bool volume_fill(struct volume *volume, int side, int layers, volume_filler *filler,
                 const void *context, struct job *job)
{
    volume_deinit(volume);
    const size_t rows = (size_t)side * (size_t)(layers + 1);
    *volume =
        (struct volume){side, layers, array_allocate(rows, (size_t)(side + 1) * sizeof(int16_t))};
    if (!volume->cells)
        return error_memory(&job->error);
    if (job_for(job, side, fill_sheet, &(struct filling){volume, filler, context}))
        return true;
    volume_deinit(volume);
    return false;
}

void volume_deinit(struct volume *volume)
{
    free(volume->cells);
    *volume = (struct volume){0};
}

/* One point in each cell of a lattice, which has a rim of copies so that it repeats. */
struct lattice {
    int side;
    struct vec3f points[SMALL_BILLOWS + 2][SMALL_BILLOWS + 2][SMALL_BILLOWS + 2];
};

static void scatter_points(struct lattice *lattice, int side, uint64_t key)
{
    lattice->side = side;
    for (int k = 0; k < side + 2; k++) {
        for (int j = 0; j < side + 2; j++) {
            for (int i = 0; i < side + 2; i++) {
                const uint64_t own =
                    random_key(key, (k % side * side + j % side) * side + i % side);
                lattice->points[k][j][i] = vec3_store(
                    (struct vec3){i + 0.3 * random_signed(own, 0), j + 0.3 * random_signed(own, 1),
                                  k + 0.3 * random_signed(own, 2)});
            }
        }
    }
}

/* The nearest point is one of the eight round the place. */
static float lump(const struct lattice *lattice, int i, int j, int k)
{
    const float scale = (float)lattice->side / VOLUME_BILLOW_SIDE;
    const struct vec3f at = {(float)i * scale, (float)j * scale, (float)k * scale};
    float nearest = 1;
    for (int corner = 0; corner < 8; corner++) {
        const struct vec3f p = lattice->points[(int)at.z + corner / 4][(int)at.y + corner / 2 % 2]
                                              [(int)at.x + corner % 2];
        nearest = minf(squaref(p.x - at.x) + squaref(p.y - at.y) + squaref(p.z - at.z), nearest);
    }
    return 0.27F - nearest;
}

static float billow(const void *context, int i, int j, int k)
{
    const struct lattice *lattices = context;
    return clampf(2 * lump(&lattices[0], i, j, k) + 0.9F * lump(&lattices[1], i, j, k), -1, 1);
}

bool volume_fill_billows(struct volume *volume, struct job *job)
{
    struct lattice lattices[2];
    scatter_points(&lattices[0], LARGE_BILLOWS, random_key(0, 0));
    scatter_points(&lattices[1], SMALL_BILLOWS, random_key(0, 1));
    return volume_fill(volume, VOLUME_BILLOW_SIDE, VOLUME_BILLOW_SIDE, billow, lattices, job);
}
