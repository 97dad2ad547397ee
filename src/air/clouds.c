#include "air/clouds.h"

#include <stdlib.h>

#include "base/cpu.h"

enum { LEVELS = 1024, BILLOW_TILES = 6, SUN_TAPS = 10, BEAMS_SIDE = 128 };
enum { LIGHT_SHRINK = CLOUDS_SIDE / CLOUDS_LIGHT_SIDE };

static const float cell = CLOUDS_TILE / CLOUDS_SIDE;
static const double fractal_cell = (double)FRACTAL_PERIOD / CLOUDS_SIDE;
static const float swell = 0.42F; /* the most that the largest billows add */

struct shaping {
    const struct clouds *clouds;
    struct grid inland;  /* how far a place is within a patch; below 0 outside */
    struct grid ceiling; /* no dome rises higher there */
    float steepness;     /* of the domes */
};

/* Taking out much of the largest features leaves many clouds, loosely in groups. */
static void find_patches(struct grid *grid, const struct fractal *fractal)
{
    for (int j = 0; j < CLOUDS_SIDE; j++)
        for (int i = 0; i < CLOUDS_SIDE; i++)
            *grid_at(grid, i, j) =
                fractal_level(fractal, 3, i * fractal_cell, j * fractal_cell) -
                0.55F * fractal_level(fractal, 0, i * fractal_cell, j * fractal_cell);
}

/* The value that this share of the grid is above. */
static float level_under(const struct grid *grid, float share)
{
    size_t counts[LEVELS] = {0};
    for (size_t i = 0; i < grid_count(grid); i++)
        counts[floor_within((grid->values[i] + 2) * (LEVELS / 4.0), 0, LEVELS - 1)]++;
    int level = LEVELS;
    for (size_t above = 0; level > 0 && (float)above < share * (float)grid_count(grid);)
        above += counts[--level];
    return (float)level * 4 / LEVELS - 2;
}

static float *wrapped(const struct grid *grid, int i, int j)
{
    return grid_at(grid, i & (CLOUDS_SIDE - 1), j & (CLOUDS_SIDE - 1));
}

/* Lowers each value to no more than a neighbour's and the way to it. */
static void spread_distances(struct grid *distances)
{
    enum { RIM = 32 }; /* what crosses the edge of the tile is swept again */
    for (int way = 1; way >= -1; way -= 2) {
        for (int row = 0; row < CLOUDS_SIDE + RIM; row++) {
            for (int column = 0; column < CLOUDS_SIDE + RIM; column++) {
                const int i = way * column;
                const int j = way * row;
                const float side =
                    minf(*wrapped(distances, i - way, j), *wrapped(distances, i, j - way));
                const float corner =
                    minf(*wrapped(distances, i - 1, j - way), *wrapped(distances, i + 1, j - way));
                float *own = wrapped(distances, i, j);
                *own = minf(*own, minf(side + cell, corner + 1.414F * cell));
            }
        }
    }
}

/* Turns the patches' values into distances from their edges. `room` is a grid of the same size. */
static void measure_patches(struct grid *patches, float cover, struct grid *room)
{
    const float edge = level_under(patches, cover);
    for (int j = 0; j < CLOUDS_SIDE; j++) {
        for (int i = 0; i < CLOUDS_SIDE; i++) {
            const float own = *grid_at(patches, i, j) - edge;
            float nearest = 4;
            for (int side = 0; side < 4; side++) {
                const int step = side / 2 * 2 - 1;
                const float other =
                    *wrapped(patches, i + side % 2 * step, j + (1 - side % 2) * step) - edge;
                if ((own > 0) != (other > 0))
                    nearest = minf(nearest, cell * own / (own - other));
            }
            *grid_at(room, i, j) = nearest;
        }
    }
    spread_distances(room);
    for (size_t i = 0; i < grid_count(patches); i++)
        patches->values[i] = copysignf(room->values[i], patches->values[i] - edge);
}

/* The tallest clouds rise in a few great towers. */
static inline float heave(const struct clouds *clouds, int i, int j, float z)
{
    const float scale = (float)(2 * VOLUME_BILLOW_SIDE) / CLOUDS_SIDE;
    const float most = 0.3F * minf(z, clouds->depth - 2.2F);
    return most > 0 ? most * volume_sample(&clouds->billows, (float)j * scale,
                                           0.6F * z * scale / cell, (float)i * scale)
                    : 0;
}

/* A dome is a parabola on its side. Dividing by its slope makes the value a distance. */
CPU_CLONED static float depth_inside(const void *context, int i, int j, int k)
{
    const struct shaping *shaping = context;
    const struct clouds *clouds = shaping->clouds;
    const float z = (float)k * clouds->depth / (CLOUDS_LAYERS - 1);
    const float slope = (0.5F + z / shaping->steepness) / shaping->steepness;
    const float dome =
        (*grid_at(&shaping->inland, i, j) + 0.04F - slope * z) / sqrtf(1 + 2 * slope * slope);
    const float inside = minf(dome + heave(clouds, i, j, z), *grid_at(&shaping->ceiling, i, j) - z);
    if (fabsf(inside) > 3 * swell)
        return inside;
    const float scale = (float)(BILLOW_TILES * VOLUME_BILLOW_SIDE) / CLOUDS_SIDE;
    return inside + swell * minf(0.35F + z, minf(0.4F * clouds->depth, 1)) *
                        volume_sample(&clouds->billows, (float)i * scale, (float)j * scale,
                                      z * scale / cell);
}

static float length_above(const void *context, int i, int j, int k)
{
    const struct clouds *clouds = context;
    float sum = 0;
    for (int layer = k; layer < CLOUDS_LAYERS; layer += 2)
        sum += saturate(0.5F +
                        4 * volume_at(&clouds->inside, i * LIGHT_SHRINK, j * LIGHT_SHRINK, layer));
    return sum * 2 * clouds->depth / CLOUDS_LAYERS;
}

bool clouds_shape(struct clouds *clouds, const struct fractal *fractal, float cover, float towers,
                  struct job *job)
{
    clouds->depth = mixf(0.7F, 5.5F, towers * (0.4F + 0.6F * towers));
    struct shaping shaping = {.clouds = clouds, .steepness = mixf(0.8F, 3.6F, towers)};
    bool ok = (clouds->billows.cells || volume_fill_billows(&clouds->billows, job)) &&
              grid_init(&shaping.inland, CLOUDS_SIDE, CLOUDS_SIDE, &job->error) &&
              grid_init(&shaping.ceiling, CLOUDS_SIDE, CLOUDS_SIDE, &job->error);
    if (ok) {
        const float highest = clouds->depth - 0.2F - swell * minf(0.4F * clouds->depth, 1) / 2;
        find_patches(&shaping.inland, fractal);
        measure_patches(&shaping.inland, cover, &shaping.ceiling);
        for (int j = 0; j < CLOUDS_SIDE; j++)
            for (int i = 0; i < CLOUDS_SIDE; i++)
                *grid_at(&shaping.ceiling, i, j) =
                    highest * clampf(0.62F + 0.5F * fractal_level(fractal, 2, j * fractal_cell + 3,
                                                                  i * fractal_cell),
                                     0.2F, 1);
    }
    ok = ok &&
         volume_fill(&clouds->inside, CLOUDS_SIDE, CLOUDS_LAYERS, depth_inside, &shaping, job) &&
         volume_fill(&clouds->upward, CLOUDS_LIGHT_SIDE, CLOUDS_LAYERS, length_above, clouds, job);
    grid_deinit(&shaping.inland);
    grid_deinit(&shaping.ceiling);
    return ok;
}

/* Far clouds count for less, or a low sun would light none at all. */
static inline float length_sunward(const struct clouds *clouds, struct vec3f from)
{
    float sum = 0;
    float along = 0;
    float step = 0.11F;
    for (int i = 0; i < SUN_TAPS; i++) {
        const float middle = along + step / 2;
        const struct vec3f at = {from.x + CLOUDS_TILE + middle * clouds->sun.x,
                                 from.y + CLOUDS_TILE + middle * clouds->sun.y,
                                 from.z + middle * clouds->sun.z};
        if (at.z > clouds->depth || at.z < 0)
            break;
        sum += step / (1 + 0.4F * middle * middle) * saturate(at.z / (2 * CLOUDS_BASE)) *
               saturate(0.5F + clouds_sample(clouds, &clouds->inside, at) / step);
        along += step;
        step *= 1.35F;
    }
    return sum;
}

CPU_CLONED static float light_within(const void *context, int i, int j, int k)
{
    const struct clouds *clouds = context;
    if (volume_at(&clouds->inside, i * LIGHT_SHRINK, j * LIGHT_SHRINK, k) < -0.7F)
        return 0;
    return length_sunward(clouds, (struct vec3f){(float)(i * LIGHT_SHRINK) * cell,
                                                 (float)(j * LIGHT_SHRINK) * cell,
                                                 (float)k * clouds->depth / (CLOUDS_LAYERS - 1)});
}

CPU_CLONED static float light_below(const void *context, int i, int j, int k)
{
    (void)k;
    return fade(7 * length_sunward(context, (struct vec3f){(float)i * cell, (float)j * cell, 0}));
}

static float light_blurred(const void *context, int i, int j, int k)
{
    enum { SHRINK = CLOUDS_SIDE / BEAMS_SIDE, REACH = SHRINK - 1 };
    const struct clouds *clouds = context;
    float sum = 0;
    for (int y = j * SHRINK - REACH; y <= j * SHRINK + REACH; y++)
        for (int x = i * SHRINK - REACH; x <= i * SHRINK + REACH; x++)
            sum += volume_at(&clouds->shadow, x & (CLOUDS_SIDE - 1), y & (CLOUDS_SIDE - 1), k);
    return sum / squaref(2 * REACH + 1);
}

bool clouds_light(struct clouds *clouds, struct vec3 sun, struct job *job)
{
    clouds->sun = vec3_store(sun);
    return volume_fill(&clouds->sunward, CLOUDS_LIGHT_SIDE, CLOUDS_LAYERS, light_within, clouds,
                       job) &&
           volume_fill(&clouds->shadow, CLOUDS_SIDE, 1, light_below, clouds, job) &&
           volume_fill(&clouds->beams, BEAMS_SIDE, 1, light_blurred, clouds, job);
}

void clouds_deinit(struct clouds *clouds)
{
    volume_deinit(&clouds->billows);
    volume_deinit(&clouds->inside);
    volume_deinit(&clouds->sunward);
    volume_deinit(&clouds->upward);
    volume_deinit(&clouds->shadow);
    volume_deinit(&clouds->beams);
}
