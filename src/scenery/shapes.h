/* Simple closed meshes with coloured vertices. */
#ifndef SCENERY_SHAPES_H
#define SCENERY_SHAPES_H

#include "base/mesh.h"

/* A point of an outline: how far it is from the z axis, and its height. */
struct turning {
    double radius, z;
};

/* Spins an outline round the pose's z axis. It must start and end on the axis, and rise. */
void shapes_add_turned(struct mesh *mesh, const struct pose *pose, const struct turning *outline,
                       int points, int sides, uint32_t color);

/* These fill the cube from -0.5 to 0.5. */
void shapes_add_ball(struct mesh *mesh, const struct pose *pose, int rings, uint32_t color);
void shapes_add_cylinder(struct mesh *mesh, const struct pose *pose, int sides, uint32_t color);
void shapes_add_cube(struct mesh *mesh, const struct pose *pose, uint32_t color);

/* A round rod that tapers from one point to another. */
void shapes_add_rod(struct mesh *mesh, struct vec3 from, struct vec3 to, struct vec2 radii,
                    uint32_t color);

#endif
