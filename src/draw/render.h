/* Pictures of meshes. The rasteriser finds what is seen at each sample; then each triangle that
 * shows in a pixel is shaded once, and weighted by its share of the samples. */
#ifndef DRAW_RENDER_H
#define DRAW_RENDER_H

#include "base/grid.h"
#include "draw/rasteriser.h"

enum { RENDER_MAX_SAMPLES = 16 };

/* What one ray meets. Without a mesh, only the ray and the pixel are set. */
struct fragment {
    struct vec3 ray; /* from the eye, and 1 long in the camera's forward direction */
    int x, y;
    const struct mesh *mesh;
    uint32_t triangle;
    double weights[3]; /* of its corners, in the world and not in the picture */
    struct vec3 point;
    struct vec3 face; /* the triangle's normal, of any length */
};

typedef struct rgb fragment_shader(const void *context, const struct fragment *fragment);

struct render {
    struct camera camera;
    struct body bodies[RASTERISER_MAX_MESHES];
    int samples; /* in a pixel, rounded up to a grid */
    fragment_shader *shade;
    const void *context;
};

bool render_draw(const struct render *render, struct canvas *canvas, struct job *job);

/* The nearness at each pixel of the rows from `top` down; minus infinity where there is nothing. */
bool render_nearness(const struct render *render, int top, struct grid *nearness, struct job *job);

/* The mesh's attributes at a fragment. The normal is a unit vector. */
struct vec3 fragment_normal(const struct fragment *fragment);
struct vec2 fragment_uv(const struct fragment *fragment);
struct rgb fragment_color(const struct fragment *fragment);

/* How much of the pixel is covered by lines of some width, in pixels, along the triangle's edges.
 */
float fragment_wire(const struct fragment *fragment, const struct camera *camera, double width);

#endif
