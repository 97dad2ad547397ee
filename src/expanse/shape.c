#include "expanse/shape.h"

#include "base/cpu.h"

static const float crag_height = 0.2F; /* of an octave, as shares of its length */
static const float hummock_height = 0.018F;
static const float longest_hummock = 50; /* metres */
static const double meander = 33;
static const float far_inland = 1000;

struct spline {
    float weights[4], slopes[4];
};

static inline struct spline spline_at(float t)
{
    return (struct spline){{t * (t * (1 - 0.5F * t) - 0.5F), 1 + t * t * (1.5F * t - 2.5F),
                            t * (0.5F + t * (2 - 1.5F * t)), t * t * (0.5F * t - 0.5F)},
                           {t * (2 - 1.5F * t) - 0.5F, t * (4.5F * t - 5),
                            0.5F + t * (4 - 4.5F * t), t * (1.5F * t - 1)}};
}

CPU_CLONED struct slope shape_smooth(const struct expanse *expanse, const struct locus *locus)
{
    const struct land *land = expanse->land;
    const struct grid *ground = &land->ground;
    const struct spline across = spline_at(locus->u);
    const struct spline up = spline_at(locus->v);
    const int columns[] = {maxi(locus->i - 1, 0), locus->i, locus->i + 1,
                           mini(locus->i + 2, ground->width - 1)};
    float heights[4] = {0};
    float rises[4] = {0};
    for (int k = 0; k < 4; k++) {
        const float *row = grid_at(ground, 0, clampi(locus->j + k - 1, 0, ground->height - 1));
        for (int i = 0; i < 4; i++) {
            heights[i] += up.weights[k] * row[columns[i]];
            rises[i] += up.slopes[k] * row[columns[i]];
        }
    }
    struct slope sum = {0};
    for (int i = 0; i < 4; i++)
        sum = (struct slope){sum.height + across.weights[i] * heights[i],
                             {sum.rise.x + across.slopes[i] * heights[i],
                              sum.rise.y + across.weights[i] * rises[i]}};
    return (struct slope){mixf(expanse->plain, sum.height, locus->kept),
                          {sum.rise.x * locus->flips.x * locus->kept / (float)land->cell.x,
                           sum.rise.y * locus->flips.y * locus->kept / (float)land->cell.y}};
}

struct stream shape_stream(const struct river_point ends[2], struct vec2 at)
{
    const struct vec2f run = {ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    const struct vec2f off = {(float)at.x - ends[0].x, (float)at.y - ends[0].y};
    const float length = sqrtf(run.x * run.x + run.y * run.y) + 1e-3F;
    const float along = saturate((off.x * run.x + off.y * run.y) / squaref(length));
    const float width = mixf(ends[0].width, ends[1].width, along);
    return (struct stream){sqrtf(squaref(off.x - along * run.x) + squaref(off.y - along * run.y)) -
                               width / 2,
                           mixf(ends[0].height, ends[1].height, along), width,
                           (ends[0].height - ends[1].height) / length};
}

/* Only a stretch that some point has claimed is sure not to run from one river to the next, so the
 * points that are asked lie in a ring round the cell too. */
struct stream shape_river(const struct expanse *expanse, const struct locus *locus, struct vec2 at)
{
    const struct land *land = expanse->land;
    struct stream nearest = {far_inland};
    if (expanse->reaches[expanse_point(expanse, locus)] == EXPANSE_NO_RIVER || locus->kept < 1)
        return nearest;
    const struct vec2 bent = {at.x + 8 * noise_at(0, (struct vec2){at.x / meander, at.y / meander}),
                              at.y +
                                  8 * noise_at(1, (struct vec2){at.x / meander, at.y / meander})};
    uint32_t last = EXPANSE_NO_RIVER;
    for (int j = maxi(locus->j - 1, 0); j <= mini(locus->j + 2, land->ground.height - 1); j++) {
        for (int i = maxi(locus->i - 1, 0); i <= mini(locus->i + 2, land->ground.width - 1); i++) {
            const uint32_t reach = expanse->reaches[(ptrdiff_t)j * land->ground.width + i];
            if (reach == last || reach == EXPANSE_NO_RIVER)
                continue;
            const struct stream stream = shape_stream(&land->river_points.items[reach], bent);
            nearest = stream.inland < nearest.inland ? stream : nearest;
            last = reach;
        }
    }
    return nearest;
}

/* Water stops short of the cells that have none, whatever the ground does between the points. */
struct pool shape_pool(const struct expanse *expanse, const struct locus *locus, float ground)
{
    const struct land *land = expanse->land;
    if (locus->kept < 1 && expanse->plain < 0 && ground < 0)
        return (struct pool){0, -ground};
    const ptrdiff_t first = expanse_point(expanse, locus);
    float level = LAND_DRY;
    float flooded = 0;
    for (int corner = 0; corner < 4; corner++) {
        const ptrdiff_t point = first + corner % 2 + (ptrdiff_t)(corner / 2) * land->water.width;
        level = maxf(level, land->water.values[point]);
        if (land->water.values[point] > land->ground.values[point])
            flooded +=
                (corner % 2 ? locus->u : 1 - locus->u) * (corner / 2 ? locus->v : 1 - locus->v);
    }
    if (level == LAND_DRY || locus->kept < 1)
        return (struct pool){LAND_DRY, -far_inland};
    return (struct pool){
        level, minf(level - ground, 40 * flooded * flooded * flooded + 6 * flooded - 0.6F)};
}

/* The longest octaves make crags alone, as the land has its own hills of that size. */
static inline float detail_at(struct vec3 at, float rock, float steepness, float footprint)
{
    const float firsts[] = {SHAPE_LONGEST, SHAPE_LONGEST * shape_shrinks[NOISE_LANES]};
    float detail = 0;
    for (int k = 0; k < LENGTH(firsts) && shape_shown(firsts[k], footprint) > 0; k++) {
        const struct noise_slopes noise = shape_octaves(at, firsts[k]);
        float heights[NOISE_LANES];
        for (int i = 0; i < NOISE_LANES; i++) {
            const float length = firsts[k] * shape_shrinks[i];
            const float hummock = length < longest_hummock ? hummock_height * noise.value[i] : 0;
            heights[i] = shape_shown(length, footprint) * minf(length, SHAPE_LONGEST / 2) *
                         mixf(hummock,
                              steepness * crag_height * shape_crag_sign(length) *
                                  (fabsf(noise.value[i]) - 0.25F),
                              rock);
        }
        detail += noise_total(heights);
    }
    return detail;
}

CPU_CLONED float shape_height(const struct expanse *expanse, struct vec2 at, float footprint)
{
    const struct locus locus = expanse_locate(expanse, at);
    const struct slope slope = shape_smooth(expanse, &locus);
    const float smooth = slope.height;
    const float steepness = minf(sqrtf(0.6F + squaref(slope.rise.x) + squaref(slope.rise.y)), 2.5F);
    const struct pool pool = shape_pool(expanse, &locus, smooth);
    if (pool.depth > 0)
        return pool.level;
    const float rock = expanse_share(expanse, &locus, SITE_ROCK);
    const float detail = detail_at((struct vec3){at.x, at.y, smooth}, rock, steepness, footprint);
    const float height =
        maxf(smooth + detail * saturate(-pool.depth / 12), pool.depth > -1 ? pool.level : LAND_DRY);
    if (footprint > 2 * SHAPE_BANK)
        return height;
    const struct stream stream = shape_river(expanse, &locus, at);
    return mixf(height, stream.level,
                smoothstep(SHAPE_BANK, 0, stream.inland) * saturate(2 - footprint / SHAPE_BANK));
}
