#include "gen/horizon.h"

#include "base/random.h"
#include "gen/lcg.h"

static struct vec2 snapped(const struct horizon_rule *rule, struct vec2 point)
{
    return rule->snap ? (struct vec2){round(point.x), round(point.y)} : point;
}

/* The floor is applied only here, so that land can dip under it and come up again. */
static void add_point(const struct horizon_rule *rule, struct vec2 point, struct polyline *line)
{
    point.y = maxd(point.y, rule->snap ? ceil(rule->base_height) : rule->base_height);
    line->failed = line->failed || !array_push(&line->points, point);
}

static double displacement(const struct horizon_rule *rule, uint64_t key, double dh)
{
    struct lcg lcg = lcg_seeded(key);
    return rule->snap ? lcg_integer(&lcg, -(int32_t)dh, (int32_t)dh + 1) : lcg_real(&lcg, -dh, dh);
}

static void displace(const struct horizon_rule *rule, struct vec2 a, struct vec2 b, uint64_t key,
                     double dh, struct polyline *line)
{
    const double gap = b.x - a.x;
    if (b.x <= rule->left || a.x >= rule->right || gap <= 0 || line->failed)
        return;
    if (gap < rule->delta || (rule->snap && gap <= 1)) {
        if (line->points.count == 0)
            add_point(rule, a, line);
        add_point(rule, b, line);
        return;
    }
    const struct vec2 middle = snapped(
        rule, (struct vec2){(a.x + b.x) / 2, (a.y + b.y) / 2 + displacement(rule, key, dh)});
    displace(rule, a, middle, random_key(key, 0), dh * rule->decay, line);
    displace(rule, middle, b, random_key(key, 1), dh * rule->decay, line);
}

/* The fixed points that the endless line hangs from, one to a window. */
static struct vec2 post(const struct horizon_rule *rule, uint64_t key, double level, int64_t index)
{
    const double rise = displacement(rule, random_key(key, 2 * index), rule->dh);
    return snapped(rule, (struct vec2){(double)index * HORIZON_WINDOW, level + rise});
}

void horizon_trace(const struct horizon_rule *rule, uint64_t key, double level,
                   struct polyline *line)
{
    line->points.count = 0;
    const int64_t last = floor_int(rule->right / HORIZON_WINDOW);
    for (int64_t i = floor_int(rule->left / HORIZON_WINDOW); i <= last; i++)
        displace(rule, post(rule, key, level, i), post(rule, key, level, i + 1),
                 random_key(key, 2 * i + 1), rule->dh, line);
}

struct mountain horizon_place_mountain(const struct mountain_rule *rule, uint64_t key,
                                       int64_t window, int index)
{
    /* Steps of the golden ratio spread any number of summits evenly, and one more moves none. */
    static const double golden = 0.6180339887498949;
    struct lcg range = lcg_seeded(random_key(key, window));
    const double first = lcg_real(&range, 0, 1);

    struct mountain mountain = {.key = random_key(random_key(key, window), index)};
    struct lcg lcg = lcg_seeded(mountain.key);
    const double share = fmod(first + golden * index + lcg_real(&lcg, 0, 0.12), 1);
    mountain.x = ((double)window + share) * HORIZON_WINDOW;
    mountain.width = lcg_real(&lcg, rule->min_width, rule->max_width);
    mountain.height = lcg_real(&lcg, rule->min_height, rule->max_height);
    return mountain;
}

void horizon_trace_mountain(const struct horizon_rule *rule, const struct mountain *mountain,
                            struct polyline *line)
{
    const double base = rule->base_height;
    const struct vec2 left = snapped(rule, (struct vec2){mountain->x - mountain->width / 2, base});
    const struct vec2 top = snapped(rule, (struct vec2){mountain->x, base + mountain->height});
    const struct vec2 right = snapped(rule, (struct vec2){mountain->x + mountain->width / 2, base});

    line->points.count = 0;
    displace(rule, left, top, random_key(mountain->key, 0), rule->dh, line);
    displace(rule, top, right, random_key(mountain->key, 1), rule->dh, line);
}
