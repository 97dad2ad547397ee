#include "scenery/canopy.h"

#include <stdlib.h>

/* A cube of cells, of which the outermost are empty. */
enum { SIDE = 36, CELLS = SIDE * SIDE * SIDE };

/* Leaves lie every way, so they show half their area, and they pass on some of what they stop. */
static const float stopping = 0.4F;

/* The ways that light comes from, and their shares of it. */
/* clang-format off */
static const struct beam {
    int x, y, z;
    float share;
} beams[] = {
    {0, 1, 0, 0.16F},
    {1, 1, 0, 0.11F},  {-1, 1, 0, 0.11F},  {0, 1, 1, 0.11F},  {0, 1, -1, 0.11F},
    {1, 0, 1, 0.08F},  {-1, 0, 1, 0.08F},  {1, 0, -1, 0.08F}, {-1, 0, -1, 0.08F},
    {1, -1, 0, 0.02F}, {-1, -1, 0, 0.02F}, {0, -1, 1, 0.02F}, {0, -1, -1, 0.02F},
};
/* clang-format on */

static int index_of(int x, int y, int z)
{
    return (z * SIDE + y) * SIDE + x;
}

static struct vec3 in_cells(const struct canopy *canopy, struct vec3 point)
{
    return vec3_scale(vec3_sub(point, canopy->corner), canopy->scale);
}

/* The share of light that crosses each cell. */
static void find_clearness(const struct canopy *canopy, const struct plant *plant, float *clear)
{
    for (size_t i = 0; i < plant->leaves.count; i++) {
        const struct leaf *leaf = &plant->leaves.items[i];
        const struct vec3f *corners = plant->corners.items + leaf->first;
        const struct vec3 base = in_cells(canopy, vec3_load(corners[0]));
        const struct vec3 tip = in_cells(canopy, vec3_load(corners[leaf->count / 2]));
        const struct vec3 edge = in_cells(canopy, vec3_load(corners[leaf->count - 1]));
        const struct vec3 at = vec3_mix(base, tip, 0.5);
        clear[index_of(floor_within(at.x + 0.5, 1, SIDE - 2), floor_within(at.y + 0.5, 1, SIDE - 2),
                       floor_within(at.z + 0.5, 1, SIDE - 2))] +=
            (float)vec3_length(vec3_cross(vec3_sub(tip, base), vec3_sub(edge, base)));
    }
    for (int i = 0; i < CELLS; i++)
        clear[i] = clear[i] > 0 ? fade(stopping * clear[i]) : 1;
}

/* Each cell gets what left the one before it. The beam wraps round at the cube's faces, where it
 * starts afresh. */
static void shine(struct canopy *canopy, const struct beam *beam, const float *clear, float *left)
{
    const int back = index_of(beam->x, beam->y, beam->z);
    const struct vec3f way =
        vec3_store(vec3_scale(vec3_unit((struct vec3){beam->x, beam->y, beam->z}), 0.25));
    for (int row = 0; row < SIDE * SIDE; row++) {
        const int line = back < 0 ? row : SIDE * SIDE - 1 - row;
        const bool rim =
            mini(line % SIDE, line / SIDE) == 0 || maxi(line % SIDE, line / SIDE) == SIDE - 1;
        for (int x = 0; x < SIDE; x++) {
            const int i = line * SIDE + x;
            const float light = rim || x == 0 || x == SIDE - 1 ? 1 : left[i + back];
            struct canopy_light *cell = &canopy->cells[i];
            left[i] = light * clear[i];
            cell->way = vec3f_step(cell->way, way, light);
            cell->share += light * beam->share;
        }
    }
}

bool canopy_init(struct canopy *canopy, const struct plant *plant, struct error *error)
{
    const double side = box_longest_side(plant->bounds);
    *canopy = (struct canopy){0};
    if (plant->leaves.count == 0 || !(side > 0))
        return true;
    canopy->scale = (SIDE - 3) / side;
    canopy->corner = vec3_step(plant->bounds.low, (struct vec3){1, 1, 1}, -1 / canopy->scale);
    canopy->cells = calloc(CELLS, sizeof *canopy->cells);
    float *clear = calloc((size_t)2 * CELLS, sizeof *clear);
    const bool ok = canopy->cells && clear;
    if (ok)
        find_clearness(canopy, plant, clear);
    for (int i = 0; ok && i < LENGTH(beams); i++)
        shine(canopy, &beams[i], clear, clear + CELLS);
    free(clear);
    return ok || error_memory(error);
}

void canopy_deinit(struct canopy *canopy)
{
    free(canopy->cells);
    *canopy = (struct canopy){0};
}

static struct canopy_light mix(struct canopy_light a, struct canopy_light b, float t)
{
    return (struct canopy_light){
        {mixf(a.way.x, b.way.x, t), mixf(a.way.y, b.way.y, t), mixf(a.way.z, b.way.z, t)},
        mixf(a.share, b.share, t)};
}

struct canopy_light canopy_at(const struct canopy *canopy, struct vec3 point)
{
    if (!canopy->cells)
        return (struct canopy_light){{0, 1, 0}, 1};
    const struct vec3 at = in_cells(canopy, point);
    const int x = floor_within(at.x, 0, SIDE - 2);
    const int y = floor_within(at.y, 0, SIDE - 2);
    const int z = floor_within(at.z, 0, SIDE - 2);
    const float across = saturate((float)(at.x - x));
    struct canopy_light layers[2];
    for (int k = 0; k < 2; k++) {
        const struct canopy_light *low = &canopy->cells[index_of(x, y, z + k)];
        layers[k] = mix(mix(low[0], low[1], across), mix(low[SIDE], low[SIDE + 1], across),
                        saturate((float)(at.y - y)));
    }
    return mix(layers[0], layers[1], saturate((float)(at.z - z)));
}
