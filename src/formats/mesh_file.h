/* Writing mesh files: OBJ, binary PLY and binary STL. */
#ifndef FORMATS_MESH_FILE_H
#define FORMATS_MESH_FILE_H

#include "base/job.h"
#include "base/mesh.h"
#include "base/output.h"

struct mesh_file {
    const struct mesh *mesh;
    const struct mesh *ground; /* OBJ: a textured mesh that comes before it, or NULL */
    bool y_up;                 /* otherwise z is, as in the mesh itself */
    const char *comment;       /* lines that other programs pass over */
    const char *material; /* OBJ: the name of the file that obj_write_material() wrote, or NULL */
};

static inline struct vec3 mesh_file_vector(const struct mesh_file *file, struct vec3 vector)
{
    return file->y_up ? mesh_to_y_up(vector) : vector;
}

bool obj_write(const struct mesh_file *file, struct output *output, struct job *job);

/* The name of the normal map may be NULL. */
void obj_write_material(const struct mesh *mesh, const char *texture_name, const char *normal_map,
                        struct output *output);

bool ply_write(const struct mesh_file *file, struct output *output, struct job *job);
bool stl_write(const struct mesh_file *file, struct output *output, struct job *job);

#endif
