/* What one ray meets, and the mesh's attributes there. */
#ifndef DRAW_FRAGMENT_H
#define DRAW_FRAGMENT_H

#include "draw/body.h"
#include "draw/camera.h"

/* Without a mesh, only the ray and the pixel are set. */
struct fragment {
    struct vec3 ray; /* from the eye, and 1 long in the camera's forward direction */
    int x, y;
    const struct mesh *mesh;
    const struct instance *instance; /* NULL for a body that stands once */
    int showing;
    uint32_t triangle;
    double weights[3]; /* of its corners, in the world and not in the picture */
    struct vec3 point;
    struct vec3 face; /* the triangle's normal, of any length */
};

static inline const uint32_t *fragment_corners(const struct fragment *fragment)
{
    return fragment->mesh->triangles.items[fragment->triangle].corner;
}

/* In the world. */
static inline struct vec3 fragment_corner(const struct fragment *fragment, int index)
{
    const struct vec3 own =
        vec3_load(fragment->mesh->positions.items[fragment_corners(fragment)[index]]);
    return fragment->instance ? pose_apply(&fragment->instance->pose, own) : own;
}

/* The place on a mesh with these weights of a triangle's corners, seen from straight in front. */
static inline struct fragment fragment_on(const struct mesh *mesh, uint32_t triangle,
                                          const double weights[3])
{
    const struct vec3 face = mesh_face_cross(mesh, mesh->triangles.items[triangle]);
    return (struct fragment){.ray = vec3_scale(face, -1),
                             .mesh = mesh,
                             .triangle = triangle,
                             .weights = {weights[0], weights[1], weights[2]},
                             .point = mesh_point(mesh, triangle, weights),
                             .face = face};
}

static inline struct vec3 fragment_normal(const struct fragment *fragment)
{
    if (fragment->mesh->normals.count == 0)
        return vec3_unit(fragment->face);
    const struct vec3f *normals = fragment->mesh->normals.items;
    const uint32_t *corner = fragment_corners(fragment);
    const struct vec3 first = vec3_scale(vec3_load(normals[corner[0]]), fragment->weights[0]);
    const struct vec3 own =
        vec3_step(vec3_step(first, vec3_load(normals[corner[1]]), fragment->weights[1]),
                  vec3_load(normals[corner[2]]), fragment->weights[2]);
    return vec3_unit(fragment->instance ? axes_outward(&fragment->instance->pose.axes, own) : own);
}

static inline struct vec2 fragment_uv(const struct fragment *fragment)
{
    const struct triangle triangle = mesh_uv_triangle(fragment->mesh, fragment->triangle);
    struct vec2 sum = {0};
    for (int i = 0; i < 3; i++) {
        const struct vec2f uv = fragment->mesh->uvs.items[triangle.corner[i]];
        sum =
            (struct vec2){sum.x + fragment->weights[i] * uv.x, sum.y + fragment->weights[i] * uv.y};
    }
    return sum;
}

static inline struct rgb fragment_color(const struct fragment *fragment)
{
    struct rgb sum = {0};
    for (int i = 0; i < 3; i++)
        sum = rgb_step(sum, rgb_unpack(fragment->mesh->colors.items[fragment_corners(fragment)[i]]),
                       (float)fragment->weights[i]);
    return rgb_decode(sum);
}

/* How much of the pixel is covered by lines of some width, in pixels, along the triangle's edges.
 * An edge and the eye lie in a plane, and the ray's angle to that is its distance from the line. */
static inline float fragment_wire(const struct fragment *fragment, const struct camera *camera,
                                  double width)
{
    double nearest = INFINITY;
    for (int i = 0; i < 3; i++) {
        const struct vec3 from = vec3_sub(fragment_corner(fragment, i), camera->eye);
        const struct vec3 to = vec3_sub(fragment_corner(fragment, (i + 1) % 3), camera->eye);
        nearest = mind(fabs(vec3_dot(vec3_unit(vec3_cross(from, to)), fragment->ray)), nearest);
    }
    return saturate((float)(width / 2 + 0.5 - nearest * camera->scale.y));
}

#endif
