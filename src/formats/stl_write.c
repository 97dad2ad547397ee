#include "formats/mesh_file.h"
#include "formats/records.h"

static char *format_facet(const void *context, size_t index, char *out)
{
    const struct mesh_file *file = context;
    const struct triangle triangle = file->mesh->triangles.items[index];
    out = record_put_vec3(out,
                          mesh_file_vector(file, vec3_unit(mesh_face_cross(file->mesh, triangle))));
    for (int i = 0; i < 3; i++)
        out = record_put_vec3(
            out,
            mesh_file_vector(file, vec3_load(file->mesh->positions.items[triangle.corner[i]])));
    *out++ = 0; /* two bytes of attributes */
    *out++ = 0;
    return out;
}

bool stl_write(const struct mesh_file *file, struct output *output, struct job *job)
{
    enum { TITLE_BYTES = 80 };
    char header[TITLE_BYTES + 4] = "landskip"; /* only text STL may start with "solid" */
    record_put_u32(header + TITLE_BYTES, (uint32_t)file->mesh->triangles.count);
    output_write(output, header, sizeof header);
    job_begin_stage(job, 0, 1);
    return records_write(output, file->mesh->triangles.count, format_facet, file, job);
}
