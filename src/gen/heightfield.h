/* Ground as a square grid of columns. Point (i, j) stands at x = i / resolution and
 * y = j / resolution, and each square is cut in two along a diagonal chosen at random. */
#ifndef GEN_HEIGHTFIELD_H
#define GEN_HEIGHTFIELD_H

#include "base/grid.h"
#include "base/job.h"
#include "base/mesh.h"

enum { HEIGHTFIELD_MAX_SIDE = 4096 };

struct heightfield {
    struct grid heights;
    double resolution; /* points to a unit */
    uint64_t key;
};

enum field_kind { FIELD_CONSTANT, FIELD_NOISE, FIELD_RANDOM, FIELD_GRADIENT };

struct field_rule {
    enum field_kind kind;
    double depth;    /* the mean height */
    double relief;   /* heights lie within this of it, and never below 0 */
    double drift;    /* of noise: the width of its largest features */
    double gradient; /* the most that adjacent points differ by */
};

/* The field's resolution and key must be set. Call grid_deinit() on it even after a failure. */
bool heightfield_generate(struct heightfield *field, int side, const struct field_rule *rule,
                          struct job *job);

/* The place of its upper right point. */
static inline struct vec2 heightfield_extent(const struct heightfield *field)
{
    return (struct vec2){(field->heights.width - 1) / field->resolution,
                         (field->heights.height - 1) / field->resolution};
}

/* The noise field's height at a place, which may be beyond its edges. */
double heightfield_noise(const struct heightfield *field, const struct field_rule *rule,
                         struct vec2 at);

/* Whether the square with (i, j) at its lower left is cut from there to its upper right. */
bool heightfield_cut_rises(const struct heightfield *field, int i, int j);

/* The height of its triangles at any place. Beyond an edge, it is the edge's. */
double heightfield_at(const struct heightfield *field, struct vec2 at);

struct box heightfield_bounds(const struct heightfield *field);
double heightfield_volume(const struct heightfield *field);

/* Adds the two triangles of square (i, j), given its lower and upper left vertices. Those to
 * their right must follow them. */
void heightfield_add_square(const struct heightfield *field, int i, int j, uint32_t lower,
                            uint32_t upper, struct mesh *mesh);

/* Fills an empty mesh with positions, uvs and triangles. */
bool heightfield_mesh(const struct heightfield *field, struct mesh *mesh, struct error *error);

#endif
