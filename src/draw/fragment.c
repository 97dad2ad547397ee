/* A mesh's attributes, interpolated at a fragment. */
#include "draw/render.h"

static const uint32_t *corners_of(const struct fragment *fragment)
{
    return fragment->mesh->triangles.items[fragment->triangle].corner;
}

struct vec3 fragment_normal(const struct fragment *fragment)
{
    if (fragment->mesh->normals.count == 0)
        return vec3_unit(fragment->face);
    const struct vec3f *normals = fragment->mesh->normals.items;
    const uint32_t *corner = corners_of(fragment);
    const struct vec3 first = vec3_scale(vec3_load(normals[corner[0]]), fragment->weights[0]);
    return vec3_unit(
        vec3_step(vec3_step(first, vec3_load(normals[corner[1]]), fragment->weights[1]),
                  vec3_load(normals[corner[2]]), fragment->weights[2]));
}

struct vec2 fragment_uv(const struct fragment *fragment)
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

struct rgb fragment_color(const struct fragment *fragment)
{
    struct rgb sum = {0};
    for (int i = 0; i < 3; i++)
        sum = rgb_step(sum, rgb_unpack(fragment->mesh->colors.items[corners_of(fragment)[i]]),
                       (float)fragment->weights[i]);
    return rgb_decode(sum);
}

/* An edge and the eye lie in a plane, and the ray's angle to that is its distance from the line. */
float fragment_wire(const struct fragment *fragment, const struct camera *camera, double width)
{
    const struct vec3f *positions = fragment->mesh->positions.items;
    double nearest = INFINITY;
    for (int i = 0; i < 3; i++) {
        const struct vec3 from =
            vec3_sub(vec3_load(positions[corners_of(fragment)[i]]), camera->eye);
        const struct vec3 to =
            vec3_sub(vec3_load(positions[corners_of(fragment)[(i + 1) % 3]]), camera->eye);
        nearest = mind(fabs(vec3_dot(vec3_unit(vec3_cross(from, to)), fragment->ray)), nearest);
    }
    return saturate((float)(width / 2 + 0.5 - nearest * camera->scale.y));
}
