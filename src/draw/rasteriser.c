#include "draw/rasteriser.h"

#include <stdlib.h>

#include "base/cpu.h"

enum {
    SUBSAMPLE_BITS = 8,
    ONE = 1 << SUBSAMPLE_BITS,
    GUARD = 1 << 20, /* samples from the middle; beyond, a triangle is clipped to keep to 64 bits */
    OUTSIDE = INT32_MIN, /* the y of a spot that is past the guard or the near plane */
    BEHIND = INT32_MIN,  /* and its x, if it is past the near plane */
    CLUSTER_SIZE = 64,
    CLIP_PLANES = 5,
};

/* Sample (i, j) is at (i, j) * ONE. */
struct spot {
    int32_t x, y;
    float nearness;
};

struct cluster {
    int32_t top, bottom;
};

struct target {
    const struct strip *strip;
    int width;
    int hidden; /* the sign of the area of a triangle that is not drawn; 0 if all are */
};

static inline struct spot spot_of(struct vec3 pixel)
{
    /* The offset makes the number positive, so that the conversion rounds down. */
    const double offset = 4.0 * GUARD * ONE;
    return (struct spot){(int32_t)(pixel.x * ONE + (offset - ONE / 2.0 + 0.5)) - (int32_t)offset,
                         (int32_t)(pixel.y * ONE + (offset - ONE / 2.0 + 0.5)) - (int32_t)offset,
                         (float)pixel.z};
}

CPU_CLONED static void project_vertices(void *context, size_t first, size_t end)
{
    const struct projection *projection = context;
    const struct camera camera = projection->rasteriser->camera;
    const struct vec3f *positions = projection->body.mesh->positions.items;
    const double near = camera.near > 0 ? camera.near : -INFINITY;
    for (size_t i = first; i < end; i++) {
        const struct vec3 seen = camera_sees(&camera, vec3_load(positions[i]));
        const struct vec3 pixel = camera_project(&camera, seen);
        const bool inside = seen.z >= near && fabs(pixel.x - camera.middle.x) <= GUARD &&
                            fabs(pixel.y - camera.middle.y) <= GUARD;
        projection->spots[i] =
            inside ? spot_of(pixel) : (struct spot){.x = seen.z < near ? BEHIND : 0, .y = OUTSIDE};
    }
}

/* The job's ranges are whole numbers of clusters. One that is out of view gets no rows. */
CPU_CLONED static void bound_clusters(void *context, size_t first, size_t end)
{
    const struct projection *projection = context;
    const struct triangle *triangles = projection->body.mesh->triangles.items;
    for (; first < end; first += CLUSTER_SIZE) {
        struct spot low = {INT32_MAX, INT32_MAX};
        struct spot high = {INT32_MIN, INT32_MIN};
        for (size_t i = first; i < first + CLUSTER_SIZE && i < end; i++) {
            const struct spot *a = &projection->spots[triangles[i].corner[0]];
            const struct spot *b = &projection->spots[triangles[i].corner[1]];
            const struct spot *c = &projection->spots[triangles[i].corner[2]];
            low = (struct spot){mini(low.x, mini(a->x, mini(b->x, c->x))),
                                mini(low.y, mini(a->y, mini(b->y, c->y)))};
            high = (struct spot){maxi(high.x, maxi(a->x, maxi(b->x, c->x))),
                                 maxi(high.y, maxi(a->y, maxi(b->y, c->y)))};
        }
        const bool clipped = low.y == OUTSIDE;
        const bool unseen =
            clipped ? high.x == BEHIND : high.x < 0 || low.x > projection->rasteriser->width * ONE;
        projection->clusters[first / CLUSTER_SIZE] = (struct cluster){low.y, unseen    ? INT32_MIN
                                                                             : clipped ? INT32_MAX
                                                                                       : high.y};
    }
}

bool rasteriser_init(struct rasteriser *rasteriser, const struct camera *camera, int width,
                     const struct body bodies[RASTERISER_MAX_MESHES], struct job *job)
{
    const bool mirrored = vec3_dot(vec3_cross(camera->right, camera->up), camera->forward) > 0;
    *rasteriser =
        (struct rasteriser){.camera = *camera, .width = width, .facing = mirrored ? 1 : -1};
    for (int i = 0; i < RASTERISER_MAX_MESHES; i++) {
        const struct mesh *mesh = bodies[i].mesh;
        struct projection *projection = &rasteriser->projections[i];
        if (!mesh || mesh->triangles.count == 0)
            continue;
        *projection = (struct projection){
            .body = bodies[i],
            .rasteriser = rasteriser,
            .spots = array_allocate(mesh->positions.count, sizeof(struct spot)),
            .clusters =
                array_allocate(mesh->triangles.count / CLUSTER_SIZE + 1, sizeof(struct cluster)),
        };
        if (!projection->spots || !projection->clusters)
            return error_memory(&job->error);
        if (!job_for_ranges(job, mesh->positions.count, project_vertices, projection) ||
            !job_for_ranges(job, mesh->triangles.count, bound_clusters, projection))
            return false;
    }
    return true;
}

void rasteriser_deinit(struct rasteriser *rasteriser)
{
    for (int i = 0; i < RASTERISER_MAX_MESHES; i++) {
        free(rasteriser->projections[i].spots);
        free(rasteriser->projections[i].clusters);
    }
}

/* Twice the area between an edge and a sample, and its change to the next sample and row. */
struct edge {
    int64_t value, across, down;
};

static inline struct edge edge_of(struct spot from, struct spot to, int x, int y)
{
    const int64_t dx = (int64_t)to.x - from.x;
    const int64_t dy = (int64_t)to.y - from.y;
    const bool top_or_left = 2 * dy - (dx > 0) < 0;
    return (struct edge){dx * ((int64_t)y * ONE - from.y) - dy * ((int64_t)x * ONE - from.x) -
                             !top_or_left,
                         -dy * ONE, dx * ONE};
}

static inline __attribute__((always_inline)) void
fill_triangle(const struct target *target, struct spot a, struct spot b, struct spot c, uint32_t id)
{
    const struct strip *strip = target->strip;
    const int top = maxi((mini(a.y, mini(b.y, c.y)) + ONE - 1) >> SUBSAMPLE_BITS, strip->top);
    const int bottom =
        mini(maxi(a.y, maxi(b.y, c.y)) >> SUBSAMPLE_BITS, strip->top + strip->rows - 1);
    const int left = maxi((mini(a.x, mini(b.x, c.x)) + ONE - 1) >> SUBSAMPLE_BITS, 0);
    const int right = mini(maxi(a.x, maxi(b.x, c.x)) >> SUBSAMPLE_BITS, target->width - 1);
    if (((bottom - top) | (right - left)) < 0)
        return;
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
    struct sample *row = strip->samples + (ptrdiff_t)(top - strip->top) * target->width;
    for (int y = top; y <= bottom; y++, row += target->width) {
        int64_t wa = ea.value;
        int64_t wb = eb.value;
        int64_t wc = ec.value;
        for (int x = left; x <= right; x++, wa += ea.across, wb += eb.across, wc += ec.across) {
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
    return GUARD * (camera->near > 0 ? seen.z : 1) + (plane % 2 ? offset : -offset);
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

static void fill_clipped(const struct target *target, const struct projection *projection,
                         struct triangle triangle, uint32_t id)
{
    enum { MOST_CORNERS = 3 << CLIP_PLANES }; /* rounding aside, it would be 3 + CLIP_PLANES */
    const struct camera *camera = &projection->rasteriser->camera;
    struct vec3 corners[2][MOST_CORNERS];
    int count = 3;
    for (int i = 0; i < count; i++)
        corners[0][i] = camera_sees(
            camera, vec3_load(projection->body.mesh->positions.items[triangle.corner[i]]));
    for (int plane = 0; plane < CLIP_PLANES && count > 0; plane++)
        count = clip(camera, plane, corners[plane % 2], count, corners[!(plane % 2)]);
    const struct vec3 *kept = corners[CLIP_PLANES % 2];
    for (int i = 2; i < count; i++)
        fill_triangle(target, spot_of(camera_project(camera, kept[0])),
                      spot_of(camera_project(camera, kept[i - 1])),
                      spot_of(camera_project(camera, kept[i])), id);
}

CPU_CLONED static void fill_mesh(struct target target, const struct projection *projection,
                                 uint32_t first_id)
{
    const struct triangle *triangles = projection->body.mesh->triangles.items;
    const size_t count = projection->body.mesh->triangles.count;
    const struct spot *spots = projection->spots;
    const int32_t top = target.strip->top * ONE;
    const int32_t bottom = top + (target.strip->rows - 1) * ONE;
    for (size_t first = 0; first < count; first += CLUSTER_SIZE) {
        const struct cluster cluster = projection->clusters[first / CLUSTER_SIZE];
        if (cluster.bottom < top || cluster.top > bottom)
            continue;
        for (size_t i = first; i < first + CLUSTER_SIZE && i < count; i++) {
            const struct spot a = spots[triangles[i].corner[0]];
            const struct spot b = spots[triangles[i].corner[1]];
            const struct spot c = spots[triangles[i].corner[2]];
            if (mini(a.y, mini(b.y, c.y)) != OUTSIDE)
                fill_triangle(&target, a, b, c, first_id + (uint32_t)i);
            else if (maxi(a.x, maxi(b.x, c.x)) != BEHIND)
                fill_clipped(&target, projection, triangles[i], first_id + (uint32_t)i);
        }
    }
}

void rasteriser_fill(const struct rasteriser *rasteriser, const struct strip *strip)
{
    for (size_t i = 0; i < (size_t)strip->rows * (size_t)rasteriser->width; i++)
        strip->samples[i] = (struct sample){-INFINITY, RASTERISER_NOTHING};
    for (uint32_t i = 0; i < RASTERISER_MAX_MESHES; i++) {
        const struct projection *projection = &rasteriser->projections[i];
        if (projection->body.mesh)
            fill_mesh((struct target){strip, rasteriser->width,
                                      projection->body.one_sided ? -rasteriser->facing : 0},
                      projection, i << RASTERISER_MESH_SHIFT);
    }
}
