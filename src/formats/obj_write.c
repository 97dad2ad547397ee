#include "base/color.h"
#include "base/number.h"
#include "formats/mesh_file.h"
#include "formats/records.h"

#define TEXTURED "ground"
#define TINTED "plain"

/* One of the file's meshes, and the numbers that its first vertex and its first uv get. */
struct part {
    const struct mesh_file *file;
    const struct mesh *mesh;
    uint32_t first_vertex, first_uv;
};

static char *put_floats(char *out, const float *values, int count)
{
    for (int i = 0; i < count; i++) {
        *out++ = ' ';
        out = number_put_float(out, values[i]);
    }
    return out;
}

static char *put_vector(char *out, const struct mesh_file *file, struct vec3f vector)
{
    const struct vec3f v = vec3_store(mesh_file_vector(file, vec3_load(vector)));
    return put_floats(out, (float[]){v.x, v.y, v.z}, 3);
}

static char *end_line(char *out)
{
    *out = '\n';
    return out + 1;
}

/* Without a texture, colours follow the positions, where Blender and MeshLab read them. */
static char *format_position(const void *context, size_t index, char *out)
{
    const struct part *part = context;
    const struct mesh *mesh = part->mesh;
    *out++ = 'v';
    out = put_vector(out, part->file, mesh->positions.items[index]);
    for (int shift = 16;
         shift >= 0 && mesh->colors.count && !mesh->uvs.count && mesh->triangles.count; shift -= 8)
        out = put_floats(
            out,
            &(float){roundf((float)(mesh->colors.items[index] >> shift & 255) / 0.255F) / 1000}, 1);
    return end_line(out);
}

static char *format_uv(const void *context, size_t index, char *out)
{
    const struct vec2f uv = ((const struct part *)context)->mesh->uvs.items[index];
    *out++ = 'v';
    *out++ = 't';
    return end_line(put_floats(out, (float[]){uv.x, uv.y}, 2));
}

static char *format_normal(const void *context, size_t index, char *out)
{
    const struct part *part = context;
    *out++ = 'v';
    *out++ = 'n';
    return end_line(put_vector(out, part->file, part->mesh->normals.items[index]));
}

/* Copying a fixed length is quicker than copying the right one, or than formatting again. */
static char *copy_index(char *out, const char *digits, ptrdiff_t length)
{
    enum { USUAL_DIGITS = 8 };
    if (length <= USUAL_DIGITS)
        memcpy(out, digits, USUAL_DIGITS);
    else
        memcpy(out, digits, (size_t)length);
    return out + length;
}

static char *format_face(const void *context, size_t index, char *out)
{
    const struct part *part = context;
    const struct mesh *mesh = part->mesh;
    const struct triangle vertices = mesh->triangles.items[index];
    const struct triangle uvs = mesh_uv_triangle(mesh, index);
    const bool has_uvs = mesh->uvs.count > 0;
    const bool has_normals = mesh->normals.count > 0;
    if (part->file->material && index + mesh->tinted.count == mesh->triangles.count)
        out = stpcpy(out, "usemtl " TINTED "\n");
    *out++ = 'f';
    for (int i = 0; i < 3; i++) {
        *out++ = ' ';
        const uint32_t vertex = part->first_vertex + vertices.corner[i];
        const uint32_t uv = part->first_uv + uvs.corner[i];
        char digits[NUMBER_MAX_TEXT];
        const ptrdiff_t length = number_put_unsigned(digits, vertex) - digits;
        out = copy_index(out, digits, length);
        if (has_uvs || has_normals)
            *out++ = '/';
        if (has_uvs)
            out = uv == vertex ? copy_index(out, digits, length) : number_put_unsigned(out, uv);
        if (has_normals) {
            *out++ = '/';
            out = copy_index(out, digits, length);
        }
    }
    return end_line(out);
}

static char *format_point(const void *context, size_t index, char *out)
{
    (void)context;
    *out++ = 'p';
    *out++ = ' ';
    return end_line(number_put_unsigned(out, (uint32_t)index + 1));
}

bool obj_write(const struct mesh_file *file, struct output *output, struct job *job)
{
    static const struct mesh nothing;
    const struct mesh *ground = file->ground ? file->ground : &nothing;
    const struct mesh *mesh = file->mesh;
    const struct part first = {file, ground, 1, 1};
    const struct part second = {file, mesh, 1 + (uint32_t)ground->positions.count,
                                1 + (uint32_t)ground->uvs.count};
    const struct {
        const struct part *part;
        size_t count;
        record_formatter *format;
    } sections[] = {
        {&first, ground->positions.count, format_position},
        {&second, mesh->positions.count, format_position},
        {&first, ground->uvs.count, format_uv},
        {&second, mesh->uvs.count, format_uv},
        {&first, ground->normals.count, format_normal},
        {&second, mesh->normals.count, format_normal},
        {&first, ground->triangles.count, format_face},
        {&second, mesh->triangles.count, format_face},
        {&second, mesh->triangles.count ? 0 : mesh->positions.count, format_point},
    };
    output_comment(output, "# ", file->comment);
    if (file->material)
        output_printf(output, "mtllib %s\nusemtl " TEXTURED "\n", file->material);

    double total = 0;
    double done = 0;
    for (int i = 0; i < LENGTH(sections); i++)
        total += (double)sections[i].count;
    for (int i = 0; i < LENGTH(sections); i++) {
        if (sections[i].count == 0)
            continue;
        job_begin_stage(job, done / total, (done + (double)sections[i].count) / total);
        done += (double)sections[i].count;
        if (!records_write(output, sections[i].count, sections[i].format, sections[i].part, job))
            return false;
    }
    return true;
}

void obj_write_material(const struct mesh *mesh, const char *texture_name, const char *normal_map,
                        struct output *output)
{
    const struct rgb tint = rgb_from_hex(mesh->tinted.color);
    output_printf(output, "newmtl " TEXTURED "\nKa 0 0 0\nKd 1 1 1\nKs 0 0 0\nillum 1\nmap_Kd %s\n",
                  texture_name);
    if (normal_map) /* readers differ in which of these they know */
        output_printf(output, "norm %s\nmap_Bump %s\n", normal_map, normal_map);
    if (mesh->tinted.count > 0)
        output_printf(output,
                      "\nnewmtl " TINTED "\nKa 0 0 0\nKd %.3f %.3f %.3f\nKs 0 0 0\nillum 1\n",
                      tint.r, tint.g, tint.b);
}
