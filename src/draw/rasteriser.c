#include "draw/rasteriser.h"

#include <assert.h>
#include <stdlib.h>

#include "base/cpu.h"

enum {
    VERTEX_BLOCK = 64,
    AT_ONCE = 8, /* a fixed count of vertices lets the compiler use vectors */

    /* An instance with no more rows of samples, or no more vertices, is not worth keeping. */
    SMALL_ROWS = 72,
    FEW_VERTICES = 800,
};

/* The work on one projection. */
struct projecting {
    const struct rasteriser *rasteriser;
    const struct projection *projection;
    bool *needed; /* for each block of vertices; NULL if all are */
};

static inline struct camera camera_for(const struct rasteriser *rasteriser,
                                       const struct sighting *sighting)
{
    return sighting->instance ? camera_within(&rasteriser->camera, &sighting->instance->pose)
                              : rasteriser->camera;
}

static inline double near_of(const struct camera *camera)
{
    return camera->near > 0 ? camera->near : -INFINITY;
}

/* Within the near plane and the guard. It has no branches, so that it can be done in vectors. */
static inline int is_inside(const struct camera *camera, struct vec3 seen, struct vec3 pixel)
{
    const int across = fabs(pixel.x - camera->middle.x) <= SPOT_GUARD;
    const int down = fabs(pixel.y - camera->middle.y) <= SPOT_GUARD;
    return (seen.z >= near_of(camera)) & across & down;
}

static inline struct spot spot_for(const struct camera *camera, struct vec3f position)
{
    const struct vec3 seen = camera_sees(camera, vec3_load(position));
    const struct vec3 pixel = camera_project(camera, seen);
    if (is_inside(camera, seen, pixel))
        return spot_of(pixel);
    return (struct spot){.x = seen.z < near_of(camera) ? SPOT_BEHIND : 0, .y = SPOT_OUTSIDE};
}

/* AT_ONCE vertices. False, with nothing written, unless all are inside. */
static inline bool project_inside(const struct camera *camera, const struct vec3f *positions,
                                  struct spot *spots)
{
    double x[AT_ONCE];
    double y[AT_ONCE];
    double z[AT_ONCE];
    int64_t inside = 1;
    for (int i = 0; i < AT_ONCE; i++) {
        const struct vec3 seen = camera_sees(camera, vec3_load(positions[i]));
        const struct vec3 pixel = camera_project(camera, seen);
        inside &= is_inside(camera, seen, pixel);
        x[i] = pixel.x;
        y[i] = pixel.y;
        z[i] = pixel.z;
    }
    if (!inside)
        return false;
    for (int i = 0; i < AT_ONCE; i++)
        spots[i] = spot_of((struct vec3){x[i], y[i], z[i]});
    return true;
}

static inline void project(struct camera camera, const struct vec3f *positions, size_t count,
                           struct spot *spots)
{
    for (size_t first = 0; first < count; first += AT_ONCE) {
        if (first + AT_ONCE <= count && project_inside(&camera, positions + first, spots + first))
            continue;
        for (size_t i = first; i < first + AT_ONCE && i < count; i++)
            spots[i] = spot_for(&camera, positions[i]);
    }
}

/* The job's ranges are whole numbers of blocks. */
CPU_CLONED static void project_vertices(void *context, size_t first, size_t end)
{
    const struct projecting *projecting = context;
    const struct projection *projection = projecting->projection;
    const struct camera camera = camera_for(projecting->rasteriser, projection->sighting);
    for (; first < end; first += VERTEX_BLOCK)
        if (!projecting->needed || projecting->needed[first / VERTEX_BLOCK])
            project(camera, projection->sighting->mesh->positions.items + first,
                    end - first < VERTEX_BLOCK ? end - first : VERTEX_BLOCK,
                    projection->spots + first);
}

static inline struct fill_target target_for(const struct rasteriser *rasteriser,
                                            const struct projection *projection,
                                            const struct strip *strip)
{
    const struct sighting *sighting = projection->sighting;
    return (struct fill_target){
        .strip = strip,
        .width = rasteriser->width,
        .mesh = sighting->mesh,
        .spots = projection->spots,
        .first_id = projection->first_id,
        .hidden =
            rasteriser->sight->showings[sighting->showing].one_sided ? -rasteriser->facing : 0,
    };
}

static inline size_t runs_of(const struct mesh *mesh, size_t size)
{
    return (mesh->triangles.count + size - 1) / size;
}

/* The end of the run of triangles that starts at `first`. */
static inline size_t end_of_run(const struct mesh *mesh, size_t first, size_t size)
{
    return first + size < mesh->triangles.count ? first + size : mesh->triangles.count;
}

static void sift_patch(void *context, int patch)
{
    const struct projecting *projecting = context;
    const struct rasteriser *rasteriser = projecting->rasteriser;
    const struct projection *projection = projecting->projection;
    if (projection->patches[patch].top > projection->patches[patch].bottom)
        return;
    const struct strip all = {rasteriser->top, rasteriser->rows};
    const struct fill_target target = target_for(rasteriser, projection, &all);
    const size_t start = (size_t)patch * BODY_PATCH_SIZE;
    struct rows whole = NO_ROWS;
    for (size_t i = start; i < end_of_run(target.mesh, start, BODY_PATCH_SIZE); i += CLUSTER_SIZE) {
        const struct cluster cluster = fill_sift(&target, i);
        projection->clusters[i / CLUSTER_SIZE] = cluster;
        whole = rows_join(whole, cluster.rows);
    }
    projection->patches[patch] = whole;
}

/* Takes the rows from patches whose bounds are out of view, and returns how many keep theirs. */
static size_t cull_patches(const struct rasteriser *rasteriser, const struct projection *projection)
{
    const struct sighting *sighting = projection->sighting;
    const struct body *body = rasteriser->sight->showings[sighting->showing].body;
    const struct camera camera = camera_for(rasteriser, sighting);
    const bool bounded = sighting->mesh == body->meshes && body->patches.count > 0;
    size_t kept = 0;
    for (size_t i = 0; i < runs_of(sighting->mesh, BODY_PATCH_SIZE); i++) {
        const bool seen =
            !bounded || sight_touches(camera_outline(&camera, body->patches.items[i]),
                                      rasteriser->width, rasteriser->top, rasteriser->rows);
        projection->patches[i] = seen ? (struct rows){INT32_MIN, INT32_MAX} : NO_ROWS;
        kept += seen;
    }
    return kept;
}

static void mark_vertices(const struct projection *projection, bool *needed)
{
    const struct mesh *mesh = projection->sighting->mesh;
    for (size_t first = 0; first < mesh->triangles.count; first += BODY_PATCH_SIZE) {
        const struct rows rows = projection->patches[first / BODY_PATCH_SIZE];
        const size_t end = rows.top > rows.bottom ? 0 : end_of_run(mesh, first, BODY_PATCH_SIZE);
        for (size_t i = first; i < end; i++)
            for (int k = 0; k < 3; k++)
                needed[mesh->triangles.items[i].corner[k] / VERTEX_BLOCK] = true;
    }
}

/* Finding the vertices that are needed is worth it only if most are not. */
static bool project_body(const struct rasteriser *rasteriser, const struct projection *projection,
                         struct job *job)
{
    const struct mesh *mesh = projection->sighting->mesh;
    const size_t patches = runs_of(mesh, BODY_PATCH_SIZE);
    struct projecting projecting = {rasteriser, projection};
    if (2 * cull_patches(rasteriser, projection) < patches)
        projecting.needed = calloc(mesh->positions.count / VERTEX_BLOCK + 1, sizeof(bool));
    if (projecting.needed)
        mark_vertices(projection, projecting.needed);
    const bool ok = job_for_ranges(job, mesh->positions.count, project_vertices, &projecting) &&
                    job_for(job, (int)patches, sift_patch, &projecting);
    free(projecting.needed);
    return ok;
}

static void project_instance(void *context, int index)
{
    const struct rasteriser *rasteriser = context;
    const struct projection *projection = &rasteriser->projections.items[index];
    const struct mesh *mesh = projection->sighting->mesh;
    struct projecting projecting = {rasteriser, projection};
    if (!projection->spots || !projection->sighting->instance ||
        cull_patches(rasteriser, projection) == 0)
        return;
    project_vertices(&projecting, 0, mesh->positions.count);
    for (size_t patch = 0; patch < runs_of(mesh, BODY_PATCH_SIZE); patch++)
        sift_patch(&projecting, (int)patch);
}

static bool add_projection(struct rasteriser *rasteriser, const struct sighting *sighting,
                           uint32_t first_id)
{
    const struct mesh *mesh = sighting->mesh;
    if (!array_push(&rasteriser->projections, (struct projection){sighting, first_id}))
        return false;
    if ((sighting->bottom - sighting->top) * (float)rasteriser->down <= SMALL_ROWS ||
        (sighting->instance && mesh->positions.count <= FEW_VERTICES)) {
        if (mesh->positions.count > rasteriser->most_spots)
            rasteriser->most_spots = mesh->positions.count;
        return true;
    }
    struct projection *kept = &rasteriser->projections.items[rasteriser->projections.count - 1];
    kept->spots = array_allocate(mesh->positions.count + 1, sizeof *kept->spots);
    kept->clusters = array_allocate(runs_of(mesh, CLUSTER_SIZE), sizeof *kept->clusters);
    kept->patches = array_allocate(runs_of(mesh, BODY_PATCH_SIZE), sizeof *kept->patches);
    return kept->spots && kept->clusters && kept->patches;
}

static inline bool reaches(const struct rasteriser *rasteriser, const struct sighting *sighting,
                           int top, int rows)
{
    const float down = (float)rasteriser->down;
    return sighting->bottom * down >= (float)top && sighting->top * down <= (float)(top + rows);
}

bool rasteriser_init(struct rasteriser *rasteriser, const struct sight *sight,
                     struct sampling sampling, struct job *job)
{
    const struct camera *camera = &sight->camera;
    const bool mirrored = vec3_dot(vec3_cross(camera->right, camera->up), camera->forward) > 0;
    *rasteriser = (struct rasteriser){
        .sight = sight,
        .camera = camera_scaled(camera, (struct vec2){sampling.across, sampling.down}),
        .width = sight->width * sampling.across,
        .top = sampling.top * sampling.down,
        .rows = sampling.rows * sampling.down,
        .down = sampling.down,
        .facing = mirrored ? 1 : -1,
    };
    if (!sight_survey(sight, &rasteriser->sightings) ||
        !array_reserve(&rasteriser->projections, rasteriser->sightings.list.count))
        return error_memory(&job->error);
    uint64_t ids = 0;
    for (size_t i = 0; i < rasteriser->sightings.list.count; i++) {
        const struct sighting *sighting = &rasteriser->sightings.list.items[i];
        if (!reaches(rasteriser, sighting, rasteriser->top, rasteriser->rows))
            continue;
        if (!add_projection(rasteriser, sighting, (uint32_t)ids))
            return error_memory(&job->error);
        ids += sighting->mesh->triangles.count;
        assert(ids < RASTERISER_NOTHING);
        if (!sighting->instance &&
            !project_body(rasteriser,
                          &rasteriser->projections.items[rasteriser->projections.count - 1], job))
            return false;
    }
    return job_for(job, (int)rasteriser->projections.count, project_instance, rasteriser);
}

void rasteriser_deinit(struct rasteriser *rasteriser)
{
    for (size_t i = 0; i < rasteriser->projections.count; i++) {
        free(rasteriser->projections.items[i].spots);
        free(rasteriser->projections.items[i].clusters);
        free(rasteriser->projections.items[i].patches);
    }
    free(rasteriser->projections.items);
    free(rasteriser->sightings.list.items);
}

static inline bool touches(struct rows rows, const struct strip *strip)
{
    return rows.bottom >= strip->top && rows.top < strip->top + strip->rows;
}

/* Lists the triangles of a patch that may cover a sample of the strip, and counts them. */
static inline size_t list_patch(const struct projection *projection,
                                const struct fill_target *target, size_t start,
                                uint32_t list[BODY_PATCH_SIZE])
{
    size_t count = 0;
    for (size_t i = start; i < end_of_run(target->mesh, start, BODY_PATCH_SIZE);
         i += CLUSTER_SIZE) {
        const struct cluster cluster =
            projection->clusters ? projection->clusters[i / CLUSTER_SIZE] : fill_sift(target, i);
        if (!touches(cluster.rows, target->strip))
            continue;
        for (uint64_t rest = cluster.live; rest; rest &= rest - 1) {
            list[count] = (uint32_t)i + (uint32_t)__builtin_ctzll(rest);
            __builtin_prefetch(&target->mesh->triangles.items[list[count++]]);
        }
    }
    return count;
}

CPU_CLONED static void fill_projection(const struct rasteriser *rasteriser,
                                       const struct projection *projection,
                                       const struct strip *strip, struct spot *scratch)
{
    const struct mesh *mesh = projection->sighting->mesh;
    const struct camera camera = camera_for(rasteriser, projection->sighting);
    struct fill_target target = target_for(rasteriser, projection, strip);
    target.camera = &camera;
    if (!target.spots) {
        project(camera, mesh->positions.items, mesh->positions.count, scratch);
        target.spots = scratch;
    }
    uint32_t list[BODY_PATCH_SIZE];
    for (size_t start = 0; start < mesh->triangles.count; start += BODY_PATCH_SIZE)
        if (!projection->patches || touches(projection->patches[start / BODY_PATCH_SIZE], strip))
            fill_listed(&target, list, list_patch(projection, &target, start, list));
}

bool rasteriser_fill(const struct rasteriser *rasteriser, const struct strip *strip)
{
    struct spot *scratch = calloc(rasteriser->most_spots + 1, sizeof *scratch);
    if (!scratch)
        return false;
    for (size_t i = 0; i < (size_t)strip->rows * (size_t)rasteriser->width; i++)
        strip->samples[i] = (struct sample){-INFINITY, RASTERISER_NOTHING};
    for (size_t i = 0; i < rasteriser->projections.count; i++) {
        const struct projection *projection = &rasteriser->projections.items[i];
        if (reaches(rasteriser, projection->sighting, strip->top, strip->rows))
            fill_projection(rasteriser, projection, strip, scratch);
    }
    free(scratch);
    return true;
}
