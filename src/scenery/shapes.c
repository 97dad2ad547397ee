#include "scenery/shapes.h"

#include <assert.h>

enum { MAX_RINGS = 64 };

void shapes_add_turned(struct mesh *mesh, const struct pose *pose, const struct turning *outline,
                       int points, int sides, uint32_t color)
{
    const uint32_t count = (uint32_t)sides;
    const uint32_t bottom =
        mesh_add_vertex(mesh, pose_apply(pose, (struct vec3){0, 0, outline[0].z}), color);
    const uint32_t top =
        mesh_add_vertex(mesh, pose_apply(pose, (struct vec3){0, 0, outline[points - 1].z}), color);
    for (int k = 1; k + 1 < points; k++) {
        const uint32_t ring = (uint32_t)mesh->positions.count;
        for (uint32_t i = 0; i < count; i++) {
            const double angle = 2 * PI * i / sides;
            const uint32_t next = ring + (i + 1) % count;
            mesh_add_vertex(
                mesh,
                pose_apply(pose, (struct vec3){outline[k].radius * cos(angle),
                                               outline[k].radius * sin(angle), outline[k].z}),
                color);
            if (k == 1)
                mesh_add_triangle(mesh, bottom, next, ring + i);
            else
                mesh_add_quad(mesh, ring + i - count, next - count, next, ring + i);
            if (k + 2 == points)
                mesh_add_triangle(mesh, top, ring + i, next);
        }
    }
}

void shapes_add_ball(struct mesh *mesh, const struct pose *pose, int rings, uint32_t color)
{
    struct turning outline[MAX_RINGS + 1];
    assert(rings >= 2 && rings <= MAX_RINGS);
    for (int k = 0; k <= rings; k++)
        outline[k] = (struct turning){sin(PI * k / rings) / 2, -cos(PI * k / rings) / 2};
    shapes_add_turned(mesh, pose, outline, rings + 1, 2 * rings, color);
}

void shapes_add_cylinder(struct mesh *mesh, const struct pose *pose, int sides, uint32_t color)
{
    static const struct turning outline[] = {{0, -0.5},   {0.48, -0.5}, {0.5, -0.48},
                                             {0.5, 0.48}, {0.48, 0.5},  {0, 0.5}};
    shapes_add_turned(mesh, pose, outline, LENGTH(outline), sides, color);
}

void shapes_add_cube(struct mesh *mesh, const struct pose *pose, uint32_t color)
{
    static const uint32_t faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                         {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    const uint32_t first = (uint32_t)mesh->positions.count;
    for (int i = 0; i < 8; i++)
        mesh_add_vertex(
            mesh,
            pose_apply(pose, (struct vec3){(i & 1) - 0.5, (i >> 1 & 1) - 0.5, (i >> 2) - 0.5}),
            color);
    for (int i = 0; i < LENGTH(faces); i++)
        mesh_add_quad(mesh, first + faces[i][0], first + faces[i][1], first + faces[i][2],
                      first + faces[i][3]);
}

void shapes_add_rod(struct mesh *mesh, struct vec3 from, struct vec3 to, struct vec2 radii,
                    uint32_t color)
{
    const double length = vec3_length(vec3_sub(to, from));
    const struct turning outline[] = {{0, 0}, {radii.x, 0}, {radii.y, length}, {0, length}};
    struct pose pose = {.origin = from, .axes.z = vec3_unit(vec3_sub(to, from)), .scale = 1};
    pose.axes.x = vec3_across(pose.axes.z);
    pose.axes.y = vec3_cross(pose.axes.z, pose.axes.x);
    shapes_add_turned(mesh, &pose, outline, LENGTH(outline), 10, color);
}
