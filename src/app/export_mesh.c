/* Meshes, and the material and texture that go beside an OBJ file. */
#include <sys/stat.h>

#include "app/export.h"
#include "app/saved.h"
#include "base/path.h"
#include "base/utf8.h"
#include "formats/mesh_file.h"
#include "scenery/texture.h"

enum { MATERIAL, TEXTURE };

typedef bool mesh_maker(const struct shot *shot, struct mesh *mesh, struct job *job);
typedef bool mesh_writer(const struct mesh_file *file, struct output *output, struct job *job);

/* The texture's name is its own, so that it cannot overwrite a picture of the same scene. OBJ has
 * no quoting, so blanks and the like become underscores. */
int export_companions(const struct export *export, char paths[EXPORT_COMPANIONS][PATH_MAX])
{
    struct stat status;
    if (export->format->write != export_obj || !export->settings->scene->terrain || !export->path ||
        (stat(export->path, &status) == 0 && !S_ISREG(status.st_mode)) ||
        !path_with_ending(export->path, ".mtl", paths[MATERIAL]) ||
        !path_with_ending(export->path, "_texture.png", paths[TEXTURE]))
        return 0;
    for (int i = 0; i < EXPORT_COMPANIONS; i++) {
        char *name = paths[i] + (path_base(paths[i]) - paths[i]);
        utf8_make_printable(name);
        while ((name = strpbrk(name, " #?\\")) != NULL)
            *name = '_';
    }
    return EXPORT_COMPANIONS;
}

static bool write_companions(const struct export *export, const struct mesh *mesh,
                             char paths[EXPORT_COMPANIONS][PATH_MAX], struct job *job)
{
    struct image texture = {0};
    struct output output;
    const bool ok =
        export->settings->scene->terrain->texture(&export->stage->shot, &texture, job) &&
        output_open(&output, paths[TEXTURE], &job->error) &&
        output_finish(&output, export_texture(&texture, &output, &job->error), &job->error) &&
        output_open(&output, paths[MATERIAL], &job->error);
    image_deinit(&texture);
    if (!ok)
        return false;
    obj_write_material(mesh, path_base(paths[TEXTURE]), &output);
    return output_commit(&output, &job->error);
}

static bool color_from_texture(const struct export *export, struct mesh *mesh, struct job *job)
{
    struct image texture = {0};
    if (!array_reserve(&mesh->colors, mesh->positions.count))
        return error_memory(&job->error);
    if (!export->settings->scene->terrain->texture(&export->stage->shot, &texture, job))
        return false;
    mesh->colors.count = mesh->positions.count;
    memset(mesh->colors.items, 0, mesh->colors.count * sizeof *mesh->colors.items);
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        for (int k = 0; k < 3; k++) {
            const struct vec2f uv = mesh->uvs.items[mesh_uv_triangle(mesh, i).corner[k]];
            const bool tinted = i + mesh->tinted.count >= mesh->triangles.count;
            mesh->colors.items[mesh->triangles.items[i].corner[k]] =
                tinted ? mesh->tinted.color
                       : rgb_pack(texture_sample(&texture, (struct vec2){uv.x, uv.y}));
        }
    }
    image_deinit(&texture);
    return true;
}

static bool write_mesh(const struct export *export, mesh_maker *make, mesh_writer *write,
                       struct output *output, struct job *job)
{
    const struct scene *scene = export->settings->scene;
    const int up = export->settings->common.up;
    char companions[EXPORT_COMPANIONS][PATH_MAX];
    const bool textured = scene->terrain && export_companions(export, companions) > 0;
    if (!export_set_stage(export, true, job))
        return false;
    const struct shot *shot = &export->stage->shot;
    struct buffer comment = {0};
    saved_format(export->settings, &comment);
    if (shot->report.mesh_note[0])
        buffer_printf(&comment, "# %s\n", shot->report.mesh_note);

    struct mesh mesh = {0};
    const struct mesh_file file = {
        .mesh = &mesh,
        .y_up = up == UP_Y || (up == UP_AUTO && write == obj_write),
        .comment = buffer_text(&comment),
        .material = textured ? path_base(companions[MATERIAL]) : NULL,
    };
    const bool ok =
        (!comment.failed || error_memory(&job->error)) && make(shot, &mesh, job) &&
        (write != ply_write || !scene->terrain || color_from_texture(export, &mesh, job)) &&
        write(&file, output, job) &&
        (!textured || write_companions(export, &mesh, companions, job));
    mesh_deinit(&mesh);
    buffer_deinit(&comment);
    return ok;
}

bool export_obj(const struct export *export, struct output *output, struct job *job)
{
    return write_mesh(export, export->settings->scene->mesh, obj_write, output, job);
}

bool export_ply(const struct export *export, struct output *output, struct job *job)
{
    return write_mesh(export, export->settings->scene->mesh, ply_write, output, job);
}

bool export_stl(const struct export *export, struct output *output, struct job *job)
{
    return write_mesh(export, export->settings->scene->terrain->solid, stl_write, output, job);
}
