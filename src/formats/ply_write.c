#include "formats/mesh_file.h"
#include "formats/records.h"

static char *format_vertex(const void *context, size_t index, char *out)
{
    const struct mesh_file *file = context;
    const struct mesh *mesh = file->mesh;
    out = record_put_vec3(out, mesh_file_vector(file, vec3_load(mesh->positions.items[index])));
    if (mesh->normals.count)
        out = record_put_vec3(out, mesh_file_vector(file, vec3_load(mesh->normals.items[index])));
    for (int shift = 16; shift >= 0 && mesh->colors.count; shift -= 8)
        *out++ = (char)(mesh->colors.items[index] >> shift);
    return out;
}

static char *format_face(const void *context, size_t index, char *out)
{
    const struct mesh_file *file = context;
    *out++ = 3;
    for (int i = 0; i < 3; i++)
        out = record_put_u32(out, file->mesh->triangles.items[index].corner[i]);
    return out;
}

bool ply_write(const struct mesh_file *file, struct output *output, struct job *job)
{
    const struct mesh *mesh = file->mesh;
    output_printf(output,
                  "ply\nformat binary_little_endian 1.0\nelement vertex %zu\n"
                  "property float x\nproperty float y\nproperty float z\n",
                  mesh->positions.count);
    if (mesh->normals.count)
        output_printf(output, "property float nx\nproperty float ny\nproperty float nz\n");
    if (mesh->colors.count)
        output_printf(output, "property uchar red\nproperty uchar green\nproperty uchar blue\n");
    if (mesh->triangles.count)
        output_printf(output, "element face %zu\nproperty list uchar uint vertex_indices\n",
                      mesh->triangles.count);
    output_printf(output, "end_header\n");

    job_begin_stage(job, 0, 0.5);
    if (!records_write(output, mesh->positions.count, format_vertex, file, job))
        return false;
    job_begin_stage(job, 0.5, 1);
    return records_write(output, mesh->triangles.count, format_face, file, job);
}
