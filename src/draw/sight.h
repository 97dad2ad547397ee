/* What a camera could see of some bodies, and with which of their meshes. It is settled from their
 * bounds alone, before any vertex is touched. */
#ifndef DRAW_SIGHT_H
#define DRAW_SIGHT_H

#include "draw/body.h"
#include "draw/camera.h"

struct showing {
    const struct body *body;
    int level;      /* of the mesh of a body that stands once */
    bool one_sided; /* the backs of its triangles are not drawn */
};

/* A picture of some bodies. */
struct sight {
    struct camera camera;
    int width, height; /* of the whole picture, so that no band of it chooses for itself */
    const struct showing *showings;
    int count;
    float detail; /* instances get the meshes that would suit them at this many times their size */
};

/* One mesh that is in view. */
struct sighting {
    const struct mesh *mesh;
    const struct instance *instance; /* NULL for a body that stands once */
    int showing;
    float size;        /* of an instance, in pixels */
    float top, bottom; /* the rows that it may reach */
};

struct sightings {
    ARRAY(struct sighting) list;
};

/* Lists them in the order of the showings. False when memory is short. */
bool sight_survey(const struct sight *sight, struct sightings *sightings);

/* Whether an outline from camera_outline() touches the columns from 0 and the rows from `top`. */
static inline bool sight_touches(struct box outline, int width, int top, int rows)
{
    return outline.high.x >= -1 && outline.low.x <= width + 1 && outline.high.y >= top - 1 &&
           outline.low.y <= top + rows + 1;
}

#endif
