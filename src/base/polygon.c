#include "base/polygon.h"

#include <assert.h>

struct ring {
    const struct vec3f *points;
    const uint32_t *corners;
    struct vec3 normal;
    uint32_t next[POLYGON_MAX_CORNERS];
};

static struct vec3 point(const struct ring *ring, uint32_t place)
{
    return vec3_load(ring->points[ring->corners[place]]);
}

/* Positive where a, b, c turn the same way as the polygon. */
static double turn(const struct ring *ring, uint32_t a, uint32_t b, uint32_t c)
{
    const struct vec3 from = point(ring, a);
    return vec3_dot(vec3_cross(vec3_sub(point(ring, b), from), vec3_sub(point(ring, c), from)),
                    ring->normal);
}

static bool is_ear(const struct ring *ring, uint32_t a)
{
    const uint32_t b = ring->next[a];
    const uint32_t c = ring->next[b];
    if (turn(ring, a, b, c) <= 0)
        return false;
    for (uint32_t p = ring->next[c]; p != a; p = ring->next[p]) {
        const uint32_t vertex = ring->corners[p]; /* a keyhole outline visits some twice */
        if (vertex != ring->corners[a] && vertex != ring->corners[b] &&
            vertex != ring->corners[c] && turn(ring, a, b, p) >= 0 && turn(ring, b, c, p) >= 0 &&
            turn(ring, c, a, p) >= 0)
            return false;
    }
    return true;
}

void polygon_triangulate(const struct vec3f *points, const uint32_t *corners, uint32_t count,
                         struct triangle *triangles)
{
    assert(count >= 3 && count <= POLYGON_MAX_CORNERS);
    struct ring ring;
    ring.points = points;
    ring.corners = corners;
    ring.normal = (struct vec3){0};
    for (uint32_t i = 0; i < count; i++) {
        const struct vec3 origin = point(&ring, 0);
        ring.next[i] = (i + 1) % count;
        ring.normal =
            vec3_add(ring.normal, vec3_cross(vec3_sub(point(&ring, i), origin),
                                             vec3_sub(point(&ring, ring.next[i]), origin)));
    }

    /* An outline that crosses itself can run out of ears; the rest of it becomes a fan. */
    bool has_ears = true;
    uint32_t a = 0;
    for (uint32_t left = count; left >= 3; left--) {
        for (uint32_t tried = 0; has_ears && left > 3 && !is_ear(&ring, a); a = ring.next[a])
            has_ears = ++tried < left;
        const uint32_t b = ring.next[a];
        *triangles++ = (struct triangle){{a, b, ring.next[b]}};
        ring.next[a] = ring.next[b];
    }
}
