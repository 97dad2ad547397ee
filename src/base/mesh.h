/* Triangles over shared vertices, as plain data. z is up, and a triangle runs counter-clockwise
 * seen from outside. A mesh with no triangles is a cloud of points. All zeros is an empty mesh. */
#ifndef BASE_MESH_H
#define BASE_MESH_H

#include "base/array.h"
#include "base/job.h"
#include "base/vec.h"

struct triangle {
    uint32_t corner[3];
};

static inline struct triangle triangle_reversed(struct triangle triangle)
{
    return (struct triangle){{triangle.corner[0], triangle.corner[2], triangle.corner[1]}};
}

static inline bool triangle_repeats_a_corner(struct triangle triangle)
{
    const uint32_t *corner = triangle.corner;
    return corner[0] == corner[1] || corner[1] == corner[2] || corner[2] == corner[0];
}

struct mesh {
    ARRAY(struct vec3f) positions;
    ARRAY(struct triangle) triangles;

    /* Each of these is empty, or has one item for each position. */
    ARRAY(struct vec3f) normals;
    ARRAY(struct vec2f) uvs;
    ARRAY(uint32_t) colors; /* sRGB, 0xRRGGBB */

    /* Empty, unless the texture has seams: then these index `uvs`, one for each triangle. */
    ARRAY(struct triangle) uv_triangles;

    /* The last few triangles of a textured mesh may have one plain colour instead. */
    struct {
        size_t count;
        uint32_t color;
    } tinted;

    bool failed; /* an addition ran out of memory; later ones do nothing */
};

void mesh_deinit(struct mesh *mesh);

/* `to` must be empty. */
bool mesh_copy(struct mesh *to, const struct mesh *from, struct error *error);

/* Adds a posed copy of a mesh, with whichever of normals and colours that has. */
void mesh_append(struct mesh *mesh, const struct mesh *part, const struct pose *pose);

/* The point of a triangle with these weights of its corners. */
struct vec3 mesh_point(const struct mesh *mesh, size_t triangle, const double weights[3]);

/* Makes room for so many more coloured vertices and triangles, to spare growing by steps. */
void mesh_expect(struct mesh *mesh, size_t vertices, size_t triangles);

/* Adds a coloured vertex and returns its index. */
uint32_t mesh_add_vertex(struct mesh *mesh, struct vec3 position, uint32_t color);
void mesh_add_triangle(struct mesh *mesh, uint32_t a, uint32_t b, uint32_t c);
void mesh_add_quad(struct mesh *mesh, uint32_t a, uint32_t b, uint32_t c, uint32_t d);

/* Whether every addition found its memory. */
bool mesh_is_whole(const struct mesh *mesh, struct error *error);

/* The cross product of two sides: the normal, with twice the area as its length. */
static inline struct vec3 mesh_face_cross(const struct mesh *mesh, struct triangle triangle)
{
    const struct vec3f *positions = mesh->positions.items;
    const struct vec3 a = vec3_load(positions[triangle.corner[0]]);
    return vec3_cross(vec3_sub(vec3_load(positions[triangle.corner[1]]), a),
                      vec3_sub(vec3_load(positions[triangle.corner[2]]), a));
}

/* Sets each normal to the normalised sum of the cross products of the faces that meet there. */
bool mesh_find_normals(struct mesh *mesh, struct job *job);

struct box mesh_bounds(const struct mesh *mesh);

static inline struct triangle mesh_uv_triangle(const struct mesh *mesh, size_t index)
{
    return mesh->uv_triangles.count ? mesh->uv_triangles.items[index]
                                    : mesh->triangles.items[index];
}

/* The unit vector across a normal that is nearest to +x: the way that u runs on an upright map. */
static inline struct vec3 mesh_tangent(struct vec3 normal)
{
    return vec3_unit(vec3_step((struct vec3){1, 0, 0}, normal, -normal.x));
}

/* Flat models and many files have y up. These turn a quarter about x, keeping handedness. */
static inline struct vec3 mesh_from_y_up(struct vec3 p)
{
    return (struct vec3){p.x, -p.z, p.y};
}
static inline struct vec3 mesh_to_y_up(struct vec3 p)
{
    return (struct vec3){p.x, p.z, -p.y};
}

#endif
