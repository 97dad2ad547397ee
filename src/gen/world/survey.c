#include "gen/world/survey.h"

#include <stdlib.h>

#include "gen/world/incision.h"
#include "gen/world/waters.h"

enum { FIRST_ERODED_SIDE = 64, LEAST_PATCH_POINTS = 40 };

/* In square metres. A smaller hollow is mostly an error of measurement. */
static const float least_hollow = 1e6F;
static const float least_patch = 8e4F;
static const float least_bank = 0.85F; /* the share of a lake's rim that stands above it */
static const float least_depth = 5; /* metres, of the sea and lakes whose beds were not measured */

/* Fills an empty grid. A point that stands for many is their mean. */
static bool resample(const struct grid *from, int side, struct grid *to, struct error *error)
{
    const double share = (side - 1.0) / (maxi(from->width, from->height) - 1);
    if (!grid_init(to, maxi((int)lround((from->width - 1) * share), 1) + 1,
                   maxi((int)lround((from->height - 1) * share), 1) + 1, error))
        return false;
    const double across = (from->width - 1.0) / (to->width - 1);
    const double up = (from->height - 1.0) / (to->height - 1);
    const int taps = floor_within(across, 1, 3);
    for (int j = 0; j < to->height; j++) {
        for (int i = 0; i < to->width; i++) {
            double sum = 0;
            for (int v = 0; v < taps; v++)
                for (int u = 0; u < taps; u++)
                    sum += grid_sample(from, (float)(across * (i + (u + 0.5) / taps - 0.5)),
                                       (float)(up * (j + (v + 0.5) / taps - 0.5)));
            *grid_at(to, i, j) = (float)(sum / (taps * taps));
        }
    }
    return true;
}

static struct vec2 cell_of(const struct survey *survey, const struct grid *grid)
{
    return (struct vec2){survey->size.x / (grid->width - 1), survey->size.y / (grid->height - 1)};
}

/* What has been cut from a coarser grid is cut from each finer one too, before it is cut further.
 */
static bool erode(const struct survey *survey, int side, struct grid *ground, struct job *job)
{
    struct grid cuts = {0};
    bool ok = grid_init(&cuts, 2, 2, &job->error);
    for (int level = mini(FIRST_ERODED_SIDE, side), last = 0; ok && last < side;
         last = level, level = side < 3 * level ? side : 2 * level) {
        struct grid whole = {0};
        grid_deinit(ground);
        ok = resample(&survey->heights, level, &whole, &job->error) &&
             grid_init_copy(ground, &whole, &job->error);
        for (int j = 0; ok && j < whole.height; j++)
            for (int i = 0; i < whole.width; i++)
                *grid_at(ground, i, j) -=
                    grid_sample(&cuts, (float)(i * (cuts.width - 1)) / (float)(whole.width - 1),
                                (float)(j * (cuts.height - 1)) / (float)(whole.height - 1));
        ok = ok && incision_cut(ground, cell_of(survey, ground), survey->erosion,
                                survey->key + (uint64_t)level, job);
        for (size_t i = 0; ok && i < grid_count(&whole); i++)
            whole.values[i] -= ground->values[i];
        grid_deinit(&cuts);
        cuts = whole;
    }
    grid_deinit(&cuts);
    return ok;
}

struct patch {
    ARRAY(uint32_t) points;
    size_t rim, bank;
    size_t inner; /* points with no neighbour on the rim */
};

/* Gathers the points that are joined to the first at exactly its height, and marks them. */
static bool gather(struct patch *patch, const struct grid *ground, bool *seen)
{
    const uint32_t width = (uint32_t)ground->width;
    const float level = ground->values[patch->points.items[0]];
    for (size_t k = 0; k < patch->points.count; k++) {
        const uint32_t point = patch->points.items[k];
        const uint32_t beside[] = {point - (point % width > 0), point + (point % width < width - 1),
                                   point >= width ? point - width : point,
                                   point + width < grid_count(ground) ? point + width : point};
        const size_t rim = patch->rim;
        for (int n = 0; n < LENGTH(beside); n++) {
            patch->rim += ground->values[beside[n]] != level;
            patch->bank += ground->values[beside[n]] > level;
            if (ground->values[beside[n]] == level && !seen[beside[n]] &&
                !array_push(&patch->points, beside[n]))
                return false;
            seen[beside[n]] = seen[beside[n]] || ground->values[beside[n]] == level;
        }
        patch->inner += patch->rim == rim;
    }
    return true;
}

/* A survey has the surface of a lake, which is level, and not its bed. */
static bool find_level_lakes(struct land *land, struct error *error)
{
    const size_t count = grid_count(&land->ground);
    const double least = maxd(least_patch / (land->cell.x * land->cell.y), LEAST_PATCH_POINTS);
    struct patch patch = {0};
    bool *seen = calloc(count, sizeof *seen);
    bool ok = seen != NULL;
    for (uint32_t point = 0; ok && point < count; point++) {
        if (seen[point] || land->water.values[point] != LAND_DRY || land->ground.values[point] <= 0)
            continue;
        seen[point] = true;
        patch.points.count = patch.rim = patch.bank = patch.inner = 0;
        ok = array_push(&patch.points, point) && gather(&patch, &land->ground, seen);
        if ((double)patch.inner < least || (float)patch.bank <= least_bank * (float)patch.rim)
            continue;
        for (size_t k = 0; k < patch.points.count; k++)
            land->water.values[patch.points.items[k]] =
                maxf(land->water.values[patch.points.items[k]], land->ground.values[point]);
    }
    free(seen);
    free(patch.points.items);
    return ok || error_memory(error);
}

static void dig_beds(const struct land *land)
{
    for (size_t i = 0; i < grid_count(&land->ground); i++)
        if (land->water.values[i] == land->ground.values[i])
            land->ground.values[i] -= least_depth;
}

static bool is_level(const struct grid *ground)
{
    for (size_t i = 1; i < grid_count(ground); i++)
        if (ground->values[i] != ground->values[0])
            return false;
    return true;
}

/* Water has no way to run on a level land. The flood's ways would be straight lines to the border,
 * and would show in the rivers and the woods. */
static void keep_rain_in_place(const struct drainage *drainage)
{
    for (size_t i = 0; i < grid_count(&drainage->catchment); i++)
        drainage->catchment.values[i] = drainage->cell_area;
}

bool survey_make_land(const struct survey *survey, int side, struct land *land, struct job *job)
{
    struct error *error = &job->error;
    struct grid *ground = &land->ground;
    if (!(survey->erosion > 0 ? erode(survey, side, ground, job)
                              : resample(&survey->heights, side, ground, error)))
        return false;
    land->cell = cell_of(survey, ground);
    struct drainage drainage = {0};
    bool ok = grid_init(&land->water, ground->width, ground->height, error) &&
              grid_init(&land->sediment, ground->width, ground->height, error) &&
              drainage_init(&drainage, ground, land->cell, error) &&
              drainage_flood(&drainage, ground, job) &&
              drainage_route(&drainage, ground, survey->key, job) &&
              lakes_fill(land, &drainage, survey->lakes ? least_hollow : INFINITY, error) &&
              (!survey->lakes || find_level_lakes(land, error));
    if (ok) {
        if (is_level(ground))
            keep_rain_in_place(&drainage);
        dig_beds(land);
        rivers_breach(land, &drainage, rivers_least_catchment(&drainage, survey->rain));
    }
    ok = ok && rivers_finish_land(land, &drainage, survey->rain, job);
    drainage_deinit(&drainage);
    return ok;
}
