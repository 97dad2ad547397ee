/* Which triangle is nearest at each sample of a picture. Nothing is shaded here, so a hidden
 * triangle, or one that falls between samples, costs only a few instructions. */
#ifndef DRAW_RASTERISER_H
#define DRAW_RASTERISER_H

#include "draw/fill.h"
#include "draw/sight.h"

/* The triangles of all that is in view are numbered in one run. This is the id of none. */
#define RASTERISER_NOTHING UINT32_MAX

/* A mesh in view. A small instance is projected afresh for each strip that it touches, so that a
 * forest takes no memory; anything else is projected once, and has the three arrays. */
struct projection {
    const struct sighting *sighting;
    uint32_t first_id;
    struct spot *spots;       /* one for each vertex */
    struct cluster *clusters; /* what was sifted from each short run of triangles */
    struct rows *patches;     /* the rows that each long run reaches */
};

struct rasteriser {
    const struct sight *sight;
    struct camera camera; /* in samples */
    int width, top, rows; /* samples */
    int down;             /* samples in a pixel */
    int facing;           /* the sign of a triangle's area in the picture when its front shows */
    struct sightings sightings;
    ARRAY(struct projection) projections;
    size_t most_spots; /* of a small instance */
};

/* The samples that are wanted: so many across and down each pixel, in some rows of pixels. */
struct sampling {
    int across, down;
    int top, rows;
};

/* Projects what is in view. Call rasteriser_deinit() even after a failure. */
bool rasteriser_init(struct rasteriser *rasteriser, const struct sight *sight,
                     struct sampling sampling, struct job *job);
void rasteriser_deinit(struct rasteriser *rasteriser);

/* Strips may be filled on several threads at once. False when memory is short. */
bool rasteriser_fill(const struct rasteriser *rasteriser, const struct strip *strip);

/* The projection that has a triangle. */
static inline const struct projection *rasteriser_find(const struct rasteriser *rasteriser,
                                                       uint32_t id)
{
    const struct projection *found = rasteriser->projections.items;
    for (size_t count = rasteriser->projections.count; count > 1; count -= count / 2)
        found += found[count / 2].first_id <= id ? count / 2 : 0;
    return found;
}

#endif
