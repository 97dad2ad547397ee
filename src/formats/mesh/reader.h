/* What the readers of meshes share. A reader adds vertices and faces as its file has them, and
 * read.c does the rest. */
#ifndef FORMATS_MESH_READER_H
#define FORMATS_MESH_READER_H

#include "formats/commas.h"
#include "formats/mesh/read.h"

#define MESH_BLANKS " \t\f\v"
#define MESH_NO_UV UINT32_MAX
#define MESH_LARGEST_NUMBER 1e15

struct building {
    struct mesh *mesh;
    ARRAY(uint32_t) vertices, uvs; /* of the face being read */
    ARRAY(struct triangle) pieces;
    struct commas commas;
    int line;
    enum mesh_up usual; /* in files of its kind */
    struct error *error;
};

struct mesh_reader {
    bool (*recognises)(const char *path, const struct buffer *bytes);
    bool (*parse)(struct building *building, struct buffer *bytes);
    enum mesh_up usual;
};

extern const struct mesh_reader obj_reader, stl_reader, ply_reader;

/* Reads the next words of a line with strtok_r(): up to `most`, and no fewer than `needed`. */
bool building_read_numbers(struct building *building, char **rest, double *numbers, int needed,
                           int most);

bool building_add_vertex(struct building *building, const double position[3]);
bool building_add_corner(struct building *building, uint32_t vertex, uint32_t uv);

/* Cuts the corners so far into triangles. */
bool building_end_face(struct building *building);

/* upright.c */
void mesh_stand_upright(struct mesh *mesh, struct mesh_use use, enum mesh_up usual);

#endif
