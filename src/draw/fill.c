#include "draw/fill.h"

#include "base/cpu.h"

enum { CLIP_PLANES = 5, NARROW = 16 };

/* Twice the area between an edge and a sample, and its change to the next sample and row. */
struct edge {
    int64_t value, across, down;
};

static inline struct edge edge_of(struct spot from, struct spot to, int x, int y)
{
    const int64_t dx = (int64_t)to.x - from.x;
    const int64_t dy = (int64_t)to.y - from.y;
    const bool top_or_left = 2 * dy - (dx > 0) < 0;
    return (struct edge){dx * ((int64_t)y * SPOT_ONE - from.y) -
                             dy * ((int64_t)x * SPOT_ONE - from.x) - !top_or_left,
                         -dy * SPOT_ONE, dx * SPOT_ONE};
}

/* Some samples of a row, counted from the one that the edges are at. */
struct span {
    int first, last;
};

/* Leaves off those that are sure to be outside, so that a sliver costs its area and not its box. */
static inline struct span inside_edge(struct span span, struct edge edge)
{
    if (edge.across == 0)
        return span;
    const int crossing = (int)clampd((double)edge.value / (double)-edge.across, -2, span.last + 2);
    return edge.across > 0 ? (struct span){maxi(span.first, crossing - 1), span.last}
                           : (struct span){span.first, mini(span.last, crossing + 1)};
}

/* The samples of the strip that lie within a triangle's box. */
struct extent {
    int left, right, top, bottom;
};

static inline struct extent extent_of(const struct fill_target *target, struct spot a,
                                      struct spot b, struct spot c)
{
    const struct strip *strip = target->strip;
    return (struct extent){
        maxi((mini(a.x, mini(b.x, c.x)) + SPOT_ONE - 1) >> SPOT_BITS, 0),
        mini(maxi(a.x, maxi(b.x, c.x)) >> SPOT_BITS, target->width - 1),
        maxi((mini(a.y, mini(b.y, c.y)) + SPOT_ONE - 1) >> SPOT_BITS, strip->top),
        mini(maxi(a.y, maxi(b.y, c.y)) >> SPOT_BITS, strip->top + strip->rows - 1),
    };
}

static inline bool is_empty(struct extent extent)
{
    return ((extent.bottom - extent.top) | (extent.right - extent.left)) < 0;
}

static inline __attribute__((always_inline)) void fill_triangle(const struct fill_target *target,
                                                                struct spot a, struct spot b,
                                                                struct spot c, uint32_t id)
{
    const struct strip *strip = target->strip;
    const struct extent extent = extent_of(target, a, b, c);
    if (is_empty(extent))
        return;
    const int left = extent.left;
    const int top = extent.top;
    const int64_t area =
        ((int64_t)b.x - a.x) * ((int64_t)c.y - a.y) - ((int64_t)b.y - a.y) * ((int64_t)c.x - a.x);
    if (area == 0 || area * target->hidden > 0)
        return;
    if (area < 0) {
        const struct spot held = b;
        b = c;
        c = held;
    }

    struct edge ea = edge_of(b, c, left, top);
    struct edge eb = edge_of(c, a, left, top);
    struct edge ec = edge_of(a, b, left, top);
    const float per_area = 1 / fabsf((float)area);
    const float toward_b = (b.nearness - a.nearness) * per_area;
    const float toward_c = (c.nearness - a.nearness) * per_area;
    struct sample *row = strip->samples + (ptrdiff_t)(top - strip->top) * target->width + left;
    for (int y = top; y <= extent.bottom; y++, row += target->width) {
        struct span span = {0, extent.right - left};
        if (span.last > NARROW)
            span = inside_edge(inside_edge(inside_edge(span, ea), eb), ec);
        int64_t wa = ea.value + span.first * ea.across;
        int64_t wb = eb.value + span.first * eb.across;
        int64_t wc = ec.value + span.first * ec.across;
        for (int x = span.first; x <= span.last;
             x++, wa += ea.across, wb += eb.across, wc += ec.across) {
            if ((wa | wb | wc) < 0)
                continue;
            const float nearness = a.nearness + toward_b * (float)wb + toward_c * (float)wc;
            if (nearness > row[x].nearness)
                row[x] = (struct sample){nearness, id};
        }
        ea.value += ea.down;
        eb.value += eb.down;
        ec.value += ec.down;
    }
}

/* How far inside one plane of the view a point is. */
static double inside(const struct camera *camera, int plane, struct vec3 seen)
{
    if (plane == 0)
        return camera->near > 0 ? seen.z - camera->near : 1;
    const double offset = plane <= 2 ? seen.x * camera->scale.x : seen.y * camera->scale.y;
    return SPOT_GUARD * (camera->near > 0 ? seen.z : 1) + (plane % 2 ? offset : -offset);
}

/* Sutherland and Hodgman's clipping. A cut is always measured from the inside end of its edge, so
 * the two triangles that share the edge get the same point. */
static int clip(const struct camera *camera, int plane, const struct vec3 *from, int count,
                struct vec3 *to)
{
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const struct vec3 p = from[i];
        const struct vec3 q = from[(i + 1) % count];
        const double dp = inside(camera, plane, p);
        const double dq = inside(camera, plane, q);
        if (dp >= 0)
            to[kept++] = p;
        if (dp >= 0 && dq < 0)
            to[kept++] = vec3_mix(p, q, dp / (dp - dq));
        else if (dp < 0 && dq >= 0)
            to[kept++] = vec3_mix(q, p, dq / (dq - dp));
    }
    return kept;
}

static void fill_clipped(const struct fill_target *target, struct triangle triangle, uint32_t id)
{
    enum { MOST_CORNERS = 3 << CLIP_PLANES }; /* rounding aside, it would be 3 + CLIP_PLANES */
    const struct camera *camera = target->camera;
    struct vec3 corners[2][MOST_CORNERS];
    int count = 3;
    for (int i = 0; i < count; i++)
        corners[0][i] =
            camera_sees(camera, vec3_load(target->mesh->positions.items[triangle.corner[i]]));
    for (int plane = 0; plane < CLIP_PLANES && count > 0; plane++)
        count = clip(camera, plane, corners[plane % 2], count, corners[!(plane % 2)]);
    const struct vec3 *kept = corners[CLIP_PLANES % 2];
    for (int i = 2; i < count; i++)
        fill_triangle(target, spot_of(camera_project(camera, kept[0])),
                      spot_of(camera_project(camera, kept[i - 1])),
                      spot_of(camera_project(camera, kept[i])), id);
}

CPU_CLONED void fill_listed_plainly(const struct fill_target *target, const uint32_t *list,
                                    size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct triangle triangle = target->mesh->triangles.items[list[i]];
        const struct spot a = target->spots[triangle.corner[0]];
        const struct spot b = target->spots[triangle.corner[1]];
        const struct spot c = target->spots[triangle.corner[2]];
        if (mini(a.y, mini(b.y, c.y)) != SPOT_OUTSIDE)
            fill_triangle(target, a, b, c, target->first_id + list[i]);
        else
            fill_clipped(target, triangle, target->first_id + list[i]);
    }
}

struct cluster fill_sift_plainly(const struct fill_target *target, size_t first)
{
    const struct strip *strip = target->strip;
    const struct extent all = {0, 0, strip->top, strip->top + strip->rows - 1};
    struct cluster cluster = {0, NO_ROWS};
    for (size_t i = 0; i < CLUSTER_SIZE && first + i < target->mesh->triangles.count; i++) {
        const uint32_t *corner = target->mesh->triangles.items[first + i].corner;
        const struct spot a = target->spots[corner[0]];
        const struct spot b = target->spots[corner[1]];
        const struct spot c = target->spots[corner[2]];
        const struct extent extent =
            mini(a.y, mini(b.y, c.y)) == SPOT_OUTSIDE ? all : extent_of(target, a, b, c);
        if (is_empty(extent) || maxi(a.x, maxi(b.x, c.x)) == SPOT_BEHIND)
            continue;
        cluster.live |= (uint64_t)1 << i;
        cluster.rows = rows_join(cluster.rows, (struct rows){extent.top, extent.bottom});
    }
    return cluster;
}
