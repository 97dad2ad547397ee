/* Filling projected triangles into rows of samples, each of which keeps its nearest.
 *
 * Corners are snapped to 1/256 of a sample and edges are tested in integers, with the top-left
 * rule: triangles that share an edge leave no crack and share no sample.
 *
 * Most triangles of a fine mesh fall between the samples, so they are sifted before they are
 * filled. */
#ifndef DRAW_FILL_H
#define DRAW_FILL_H

#include "base/mesh.h"
#include "draw/camera.h"

enum {
    SPOT_BITS = 8,
    SPOT_ONE = 1 << SPOT_BITS,
    SPOT_GUARD = 1 << 20,     /* samples from the middle; clipping there keeps areas to 64 bits */
    SPOT_OUTSIDE = INT32_MIN, /* the y of a spot that is past the guard or the near plane */
    SPOT_BEHIND = INT32_MIN,  /* and its x, if it is past the near plane */
};

enum { CLUSTER_SIZE = 64 };

/* A projected vertex. Sample (i, j) is at (i, j) * SPOT_ONE. */
struct spot {
    int32_t x, y;
    float nearness;
};

struct sample {
    float nearness; /* as camera_project() gives it; minus infinity for nothing */
    uint32_t id;
};

/* Some whole rows of samples. */
struct strip {
    int top, rows;
    struct sample *samples;
};

struct fill_target {
    const struct strip *strip;
    int width;
    const struct camera *camera;
    const struct mesh *mesh;
    const struct spot *spots; /* one for each vertex, and room for one more */
    uint32_t first_id;        /* triangle i gets the id first_id + i */
    int hidden; /* the sign of the area of a triangle that is not drawn; 0 if all are */
};

static inline struct spot spot_of(struct vec3 pixel)
{
    /* The offset makes the number positive, so that the conversion rounds down. */
    const double offset = 4.0 * SPOT_GUARD * SPOT_ONE;
    return (struct spot){
        (int32_t)(pixel.x * SPOT_ONE + (offset - SPOT_ONE / 2.0 + 0.5)) - (int32_t)offset,
        (int32_t)(pixel.y * SPOT_ONE + (offset - SPOT_ONE / 2.0 + 0.5)) - (int32_t)offset,
        (float)pixel.z};
}

/* Rows of samples, from the first to the last. */
struct rows {
    int32_t top, bottom;
};

#define NO_ROWS ((struct rows){INT32_MAX, INT32_MIN})

static inline struct rows rows_join(struct rows a, struct rows b)
{
    return (struct rows){mini(a.top, b.top), maxi(a.bottom, b.bottom)};
}

/* Which of a run of triangles may cover a sample, as a bit for each, and the rows that they reach.
 */
struct cluster {
    uint64_t live;
    struct rows rows;
};

/* Sifts up to CLUSTER_SIZE triangles, from `first` on. It touches no sample of the strip. */
struct cluster fill_sift(const struct fill_target *target, size_t first);

/* Fills some of the mesh's triangles, in the order of the list. */
void fill_listed(const struct fill_target *target, const uint32_t *list, size_t count);

/* The same, a triangle at a time, as a CPU without AVX2 does it. Its sieve lets more through. */
struct cluster fill_sift_plainly(const struct fill_target *target, size_t first);
void fill_listed_plainly(const struct fill_target *target, const uint32_t *list, size_t count);

#endif
