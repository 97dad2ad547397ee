/* Which triangle is nearest at each sample of a picture. Nothing is shaded here, so a hidden
 * triangle, or one that falls between samples, costs only a few instructions.
 *
 * Corners are snapped to 1/256 of a sample and edges are tested in integers, with the top-left
 * rule: triangles that share an edge leave no crack and share no sample. */
#ifndef DRAW_RASTERISER_H
#define DRAW_RASTERISER_H

#include "base/mesh.h"
#include "draw/camera.h"

enum { RASTERISER_MAX_MESHES = 4, RASTERISER_MESH_SHIFT = 29 };

/* An id is a mesh's number, shifted up, plus a triangle's. */
#define RASTERISER_NOTHING UINT32_MAX

struct body {
    const struct mesh *mesh; /* may be NULL */
    bool one_sided;          /* the backs of its triangles are not drawn */
};

struct rasteriser {
    struct camera camera; /* in samples */
    int width;
    int facing; /* the sign of a triangle's area in the picture when its front shows */
    struct projection {
        struct body body;
        const struct rasteriser *rasteriser;
        struct spot *spots;       /* one for each vertex */
        struct cluster *clusters; /* the rows that each run of triangles reaches */
    } projections[RASTERISER_MAX_MESHES];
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

/* Projects the meshes. Call rasteriser_deinit() even after a failure. */
bool rasteriser_init(struct rasteriser *rasteriser, const struct camera *camera, int width,
                     const struct body bodies[RASTERISER_MAX_MESHES], struct job *job);
void rasteriser_deinit(struct rasteriser *rasteriser);

/* Strips may be filled on several threads at once. */
void rasteriser_fill(const struct rasteriser *rasteriser, const struct strip *strip);

#endif
