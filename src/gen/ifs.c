#include "gen/ifs.h"

#include <assert.h>
#include <stdlib.h>

#include "base/random.h"

enum { MAX_HULL_ROUNDS = 400 };

static const double farthest = 1e12; /* an orbit that gets here has diverged */
static const struct affine identity = {.x.x = 1, .y.y = 1, .z.z = 1};

const struct ifs_map ifs_barnsley_fern[IFS_FERN_MAPS] = {
    {{.x = {0, 0, 0}, .y = {0, 0.16, 0}}, 0.01},
    {{.x = {0.2, -0.26, 0}, .y = {0.23, 0.22, 0}, .shift.y = 1.6}, 0.07},
    {{.x = {-0.15, 0.28, 0}, .y = {0.26, 0.24, 0}, .shift.y = 0.44}, 0.07},
    {{.x = {0.85, 0.04, 0}, .y = {-0.04, 0.85, 0}, .shift.y = 1.6}, 0.85},
};

static struct vec3 row_times(struct vec3 row, const struct affine *map)
{
    return vec3_step(vec3_step(vec3_scale(map->x, row.x), map->y, row.y), map->z, row.z);
}

struct affine affine_compose(const struct affine *outer, const struct affine *inner)
{
    return (struct affine){
        .x = row_times(outer->x, inner),
        .y = row_times(outer->y, inner),
        .z = row_times(outer->z, inner),
        .shift = affine_apply(outer, inner->shift),
    };
}

static bool moves_z(const struct affine *map)
{
    return vec3_length(map->z) > 0 || map->shift.z != 0;
}

void ifs_weigh_by_area(struct ifs_map *maps, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++) {
        const struct affine *map = &maps[i].affine;
        const struct vec3 normal = vec3_cross(map->x, map->y);
        const double determinant = moves_z(map) ? vec3_dot(normal, map->z) : normal.z;
        maps[i].p = clampd(fabs(determinant), 0.01, 1); /* a flattening map still draws a line */
        sum += maps[i].p;
    }
    for (int i = 0; i < count; i++)
        maps[i].p /= sum;
}

static void find_chances(struct ifs *ifs, const struct ifs_map *maps)
{
    double sum = 0;
    for (int i = 0; i < ifs->count; i++)
        sum += maps[i].p;

    double running = 0;
    double taken = 0;
    for (int i = 0; i < ifs->count; i++) {
        running += maps[i].p / maxd(sum, 1);
        const double reached = i == ifs->count - 1 ? 1 : clampd(running, taken, 1);
        ifs->chance[i] = reached - taken > 1e-12 ? reached - taken : 0;
        taken = reached;
    }
}

struct vec3 ifs_orbit_next(struct ifs_orbit *orbit)
{
    const struct ifs *ifs = orbit->ifs;
    double left = random_unit(orbit->key, orbit->steps++);
    int map = 0;
    for (; map < ifs->count - 1 && left >= ifs->chance[map]; map++)
        left -= ifs->chance[map];
    orbit->point = affine_apply(&ifs->maps[map], orbit->point);
    return orbit->point;
}

struct ifs_orbit ifs_orbit_start(const struct ifs *ifs, uint64_t key)
{
    struct ifs_orbit orbit = {.ifs = ifs, .key = key};
    for (int i = 0; i < IFS_SKIPPED; i++)
        ifs_orbit_next(&orbit);
    return orbit;
}

struct box ifs_bounds(const struct ifs *ifs, const struct affine *map)
{
    struct box bounds = box_empty();
    for (int i = 0; i < IFS_HULL; i++)
        box_include(&bounds, affine_apply(map, ifs->hull[i]));
    return bounds;
}

/* Evenly spread over a circle, or along a Fibonacci spiral over a sphere. */
static struct vec3 hull_direction(const struct ifs *ifs, int index)
{
    const double z = ifs->solid ? (2 * index + 1.0) / IFS_HULL - 1 : 0;
    const double angle = index * (ifs->solid ? PI * (3 - sqrt(5)) : 2 * PI / IFS_HULL);
    return (struct vec3){sqrt(1 - z * z) * cos(angle), sqrt(1 - z * z) * sin(angle), z};
}

/* Lets a point take the place of any hull point that it lies beyond. Returns by how much. */
static double push_hull(struct ifs *ifs, const struct vec3 *directions, struct vec3 point)
{
    double gain = 0;
    for (int i = 0; i < IFS_HULL; i++) {
        const double beyond = vec3_dot(vec3_sub(point, ifs->hull[i]), directions[i]);
        if (beyond > 0)
            ifs->hull[i] = point;
        gain = maxd(gain, beyond);
    }
    return gain;
}

/* An orbit seldom visits the tips, so the samples' hull is mapped onward until it stops growing. */
static bool grow_hull(struct ifs *ifs, const struct vec3 *directions)
{
    const double size = box_longest_side(ifs_bounds(ifs, &identity));
    for (int round = 0; round < MAX_HULL_ROUNDS; round++) {
        double gain = 0;
        for (int map = 0; map < ifs->count; map++)
            for (int i = 0; i < IFS_HULL && ifs->chance[map] > 0; i++)
                gain = maxd(
                    gain, push_hull(ifs, directions, affine_apply(&ifs->maps[map], ifs->hull[i])));
        if (gain > 4 * size)
            return false;
        if (gain <= 1e-6 * size)
            return true;
    }
    return false;
}

static int by_value(const void *a, const void *b)
{
    const double x = *(const double *)a;
    const double y = *(const double *)b;
    return (x > y) - (x < y);
}

/* For a system with far-flung strays: a hull round all but the farthest hundredth. */
static void trim_hull(struct ifs *ifs, const struct vec3 *directions)
{
    double distances[IFS_SAMPLES];
    for (int i = 0; i < IFS_SAMPLES; i++)
        distances[i] = vec3_length(ifs->samples[i]);
    qsort(distances, IFS_SAMPLES, sizeof *distances, by_value);

    for (int i = 0; i < IFS_HULL; i++)
        ifs->hull[i] = vec3_scale(directions[i], -2 * farthest);
    for (int i = 0; i < IFS_SAMPLES; i++)
        if (vec3_length(ifs->samples[i]) <= distances[IFS_SAMPLES * 99 / 100])
            push_hull(ifs, directions, ifs->samples[i]);
}

static void find_hull(struct ifs *ifs)
{
    struct vec3 directions[IFS_HULL];
    for (int i = 0; i < IFS_HULL; i++) {
        directions[i] = hull_direction(ifs, i);
        ifs->hull[i] = ifs->samples[0];
    }
    for (int i = 0; i < IFS_SAMPLES; i++)
        push_hull(ifs, directions, ifs->samples[i]);
    ifs->bounded = grow_hull(ifs, directions);
    if (!ifs->bounded)
        trim_hull(ifs, directions);
}

bool ifs_init(struct ifs *ifs, const struct ifs_map *maps, int count, struct error *error)
{
    assert(count >= 1 && count <= IFS_MAX_MAPS);
    memset(ifs, 0, sizeof *ifs);
    ifs->count = count;
    for (int i = 0; i < count; i++) {
        ifs->maps[i] = maps[i].affine;
        ifs->solid = ifs->solid || moves_z(&maps[i].affine);
    }
    find_chances(ifs, maps);

    struct ifs_orbit orbit = ifs_orbit_start(ifs, 0);
    for (int i = 0; i < IFS_SAMPLES; i++) {
        for (int apart = 0; apart < 4; apart++)
            ifs->samples[i] = ifs_orbit_next(&orbit);
        if (!(vec3_length(ifs->samples[i]) < farthest))
            return error_usage(error, "these maps diverge: the points fly off to infinity; "
                                      "make the coefficients smaller");
    }
    find_hull(ifs);
    return true;
}
