#include "expanse/light.h"

#include "base/cpu.h"
#include "expanse/shape.h"
#include "expanse/stand.h"

static const float sun_spread = 0.022F; /* radians to each side over which a shadow's edge fades */
static const float canopy_height = 0.6F * STAND_TALLEST;
static const float unshaded = -1e4F;

/* Each line of points takes its shadows from the line on its sunward side. */
struct sweep {
    ptrdiff_t line, point; /* the steps in the grids from one to the next */
    int lines, points;
    float drift;  /* points along a line, from one line back to the last */
    float length; /* of that, in metres */
    float drop;   /* of a shadow's edge over it */
};

static void sweep_line(const struct umbra *umbra, const float *ground, const struct sweep *sweep,
                       ptrdiff_t first)
{
    float *heights = umbra->heights.values;
    float *lengths = umbra->lengths.values;
    const int whole = sweep->drift < 0 ? -1 : 0;
    const float part = sweep->drift - (float)whole;
    for (int k = 0; k < sweep->points; k++) {
        const ptrdiff_t own = first + k * sweep->point;
        const ptrdiff_t a = first - sweep->line + maxi(k + whole, 0) * sweep->point;
        const ptrdiff_t b =
            first - sweep->line + mini(k + whole + 1, sweep->points - 1) * sweep->point;
        const float land = mixf(ground[a], ground[b], part);
        const float edge = mixf(heights[a], heights[b], part);
        const float length = mixf(lengths[a], lengths[b], part);
        heights[own] = maxf(land, edge) - sweep->drop;
        lengths[own] =
            sweep->length + length * saturate(1 + (edge - land) / (sun_spread * length + 1));
    }
}

bool umbra_init(struct umbra *umbra, const struct land *land, struct vec3 sun, struct error *error)
{
    const struct grid *ground = &land->ground;
    *umbra = (struct umbra){sun};
    if (!grid_init(&umbra->heights, ground->width, ground->height, error) ||
        !grid_init(&umbra->lengths, ground->width, ground->height, error))
        return false;
    const struct vec2 cells = {sun.x / land->cell.x, sun.y / land->cell.y};
    const bool by_columns = fabs(cells.x) > fabs(cells.y);
    const double main = by_columns ? cells.x : cells.y;
    const ptrdiff_t stride = by_columns ? 1 : ground->width;
    const struct sweep sweep = {
        .line = main > 0 ? -stride : stride,
        .point = by_columns ? ground->width : 1,
        .lines = by_columns ? ground->width : ground->height,
        .points = by_columns ? ground->height : ground->width,
        .drift = (float)((by_columns ? cells.y : cells.x) / fabs(main)),
        .length = (float)(1 / fabs(main)),
        .drop = (float)(sun.z / fabs(main)),
    };
    const ptrdiff_t first = main > 0 ? (sweep.lines - 1) * stride : 0;
    for (int k = 0; k < sweep.points; k++)
        umbra->heights.values[first + k * sweep.point] = unshaded;
    for (int line = 1; line < sweep.lines; line++)
        sweep_line(umbra, ground->values, &sweep, first + line * sweep.line);
    return true;
}

void umbra_deinit(struct umbra *umbra)
{
    grid_deinit(&umbra->heights);
    grid_deinit(&umbra->lengths);
}

/* From afar, the trees' shade is its mean, which deepens toward the forest's floor. */
static inline float past_trees(const struct prospect *prospect, const struct locus *locus,
                               struct vec3 point, float above, float footprint)
{
    const struct expanse *expanse = prospect->expanse;
    const struct vec3 sun = prospect->umbra->sun;
    const double per_level = 1 / sqrt(sun.x * sun.x + sun.y * sun.y);
    const struct vec2 way = {sun.x * per_level, sun.y * per_level};
    const struct locus sunward =
        expanse_locate(expanse, (struct vec2){point.x + 16 * way.x, point.y + 16 * way.y});
    const float rise = maxf(
        (float)(sun.z * per_level) -
            (expanse_rough_height(expanse, &sunward) - expanse_rough_height(expanse, locus)) / 16,
        0.2F);
    const float mean = fade(expanse_share(expanse, &sunward, SITE_FOREST) * 0.75F *
                            squaref(saturate(1 - above / (0.8F * STAND_TALLEST))) / rise);
    const float coarsest = above > 4 ? 0.12F * prospect->treeless : 0.5F * prospect->treeless;
    const float single = saturate(3 - 3 * footprint / coarsest);
    return single > 0 ? mixf(mean,
                             stand_clearness(expanse, (struct vec2){point.x, point.y}, above, way,
                                             rise, footprint),
                             single)
                      : mean;
}

CPU_CLONED struct daylit prospect_light(const struct prospect *prospect, struct vec3 point,
                                        float footprint, bool canopy)
{
    const struct expanse *expanse = prospect->expanse;
    const struct umbra *umbra = prospect->umbra;
    const struct locus locus = expanse_locate(expanse, (struct vec2){point.x, point.y});
    const float ground = expanse_rough_height(expanse, &locus);
    const float forest = expanse_share(expanse, &locus, SITE_FOREST);
    const float above = maxf(
        (float)point.z - ground,
        canopy_height * (canopy ? 1 : prospect_canopy(prospect, footprint) * minf(2 * forest, 1)));
    const float near =
        saturate(1 - footprint / (0.03F * prospect->treeless)); /* the eye grows used to a wood */
    struct daylit daylit = {1, minf(1.5F - 1.1F * expanse_share(expanse, &locus, SITE_HOLLOW), 1) *
                                   (1 + 2.3F * near * minf(2 * forest, 1)) *
                                   (1 - 0.45F * forest * saturate(1 - above / canopy_height))};
    if (!umbra)
        return daylit;
    if (locus.kept == 1) {
        const float blur = 1 + sun_spread * locus_sample(&locus, &umbra->lengths) +
                           0.15F * (float)expanse->land->cell.x;
        daylit.sun = smoothstep(
            -blur, blur, ground + above + 0.5F * blur - locus_sample(&locus, &umbra->heights));
    }
    if (daylit.sun > 0 && above < STAND_TALLEST && expanse->climate.forest > 0)
        daylit.sun *= past_trees(prospect, &locus, point, above, footprint);
    return daylit;
}

/* The cover of a wood is interpolated over lakes and rivers, where no tree stands. */
static inline float canopy_over(const struct expanse *expanse, const struct locus *locus,
                                struct vec2 at, float ground)
{
    const float forest = expanse_share(expanse, locus, SITE_FOREST);
    return forest > 0 && shape_pool(expanse, locus, ground).depth < 0 &&
                   shape_river(expanse, locus, at).inland > STAND_PLOT / 2
               ? canopy_height * forest
               : 0;
}

/* It strides by its height above the ground, which a cliff may outdo: then it goes back between the
 * last two places. */
CPU_CLONED double expanse_trace(const struct expanse *expanse, struct vec3 from, struct vec3 ray,
                                double footprint)
{
    enum { MOST_STEPS = 64 };
    const struct land *land = expanse->land;
    const struct vec2f start = land_index(land, (struct vec2){from.x, from.y});
    const struct vec3f way =
        vec3_store((struct vec3){ray.x / land->cell.x, ray.y / land->cell.y, ray.z});
    const struct vec2f last_cell = {(float)(land->ground.width - 1),
                                    (float)(land->ground.height - 1)};
    const float level = (float)from.z;
    const float end = (land->highest + canopy_height - level) / maxf(way.z, 1e-3F);
    float along = 2 + (float)footprint;
    float last = 0;
    float last_clearance = 1;
    bool wooded = false; /* at the last place */
    for (int i = 0; i < MOST_STEPS && last < end; i++) {
        const float x = start.x + along * way.x;
        const float y = start.y + along * way.y;
        if (!(x >= 0 && y >= 0 && x < last_cell.x && y < last_cell.y))
            break;
        const struct locus locus = {(int)x, (int)y, x - (float)(int)x, y - (float)(int)y,
                                    .kept = 1};
        const float ground = locus_sample(&locus, &land->ground);
        const float above = along * way.z + 0.5F - maxf(ground - level, -1);
        const struct vec2 at = {from.x + along * ray.x, from.y + along * ray.y};
        const float canopy =
            above < 4 * canopy_height ? canopy_over(expanse, &locus, at, ground) : 0;
        const float clearance = above - canopy;
        if (clearance < 0 && above >= 0 && !wooded) /* the side of a wood */
            return along;
        if (clearance < 0)
            return mixf(last, along, last_clearance / (last_clearance - clearance));
        wooded = canopy > 0;
        last = along;
        last_clearance = clearance;
        along += maxf(1.1F * clearance, 6 + 0.1F * along + 3 * (float)footprint);
    }
    return INFINITY;
}
