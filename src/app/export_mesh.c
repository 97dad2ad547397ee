/* Meshes and whole sets, and the material and texture that go beside an OBJ file. */
#include <sys/stat.h>

#include "app/export.h"
#include "app/saved.h"
#include "base/path.h"
#include "base/utf8.h"
#include "formats/mesh_file.h"
#include "formats/raster.h"
#include "scenery/texture.h"
#include "set/bake.h"
#include "set/gltf_set.h"
#include "set/merge.h"
#include "set/reduce.h"

enum { MATERIAL, TEXTURE, NORMAL_MAP };
enum { TEXTURE_SIDE = 1024, REDUCED_TEXTURE_SIDE = 2048 };

/* What each of the plain formats makes of a scene's subject. */
struct mesh_format {
    bool (*merge)(struct set *set, struct mesh *mesh, struct job *job);
    bool (*write)(const struct mesh_file *file, struct output *output, struct job *job);
    bool y_up;    /* unless the settings say otherwise */
    bool painted; /* ground gets colours at its vertices */
    bool borrows; /* it can write a ground from where that is, which spares a copy */
};

/* The texture's name is its own, so that it cannot overwrite a picture of the same scene. OBJ has
 * no quoting, so blanks and the like become underscores. */
int export_companions(const struct export *export, char paths[EXPORT_COMPANIONS][PATH_MAX])
{
    struct stat status;
    if (!export->format->companions || !export->settings->scene->has_ground || !export->path ||
        (stat(export->path, &status) == 0 && !S_ISREG(status.st_mode)) ||
        !path_with_ending(export->path, ".mtl", paths[MATERIAL]) ||
        !path_with_ending(export->path, "_texture.png", paths[TEXTURE]) ||
        !path_with_ending(export->path, "_normals.png", paths[NORMAL_MAP]))
        return 0;
    for (int i = 0; i < EXPORT_COMPANIONS; i++) {
        char *name = paths[i] + (path_base(paths[i]) - paths[i]);
        utf8_make_printable(name);
        while ((name = strpbrk(name, " #?\\")) != NULL)
            *name = '_';
    }
    return export->settings->common.triangles > 0 ? EXPORT_COMPANIONS : NORMAL_MAP;
}

typedef bool baker(const struct set *set, int side, struct image *image, struct job *job);

static bool write_baked(const struct export *export, const struct set *set, baker *bake,
                        const char *path, struct job *job)
{
    struct image image = {0};
    struct output output;
    const bool ok =
        bake(set, set->terrain.detail ? REDUCED_TEXTURE_SIDE : TEXTURE_SIDE, &image, job) &&
        export_open(export, path, &output, &job->error) &&
        export_finish(export, &output, png_write_picture(&image, &output, &job->error),
                      &job->error);
    image_deinit(&image);
    return ok;
}

static bool write_material(const struct export *export, const struct mesh *mesh,
                           char paths[EXPORT_COMPANIONS][PATH_MAX], bool reduced,
                           struct error *error)
{
    struct output output;
    if (!export_open(export, paths[MATERIAL], &output, error))
        return false;
    obj_write_material(mesh, path_base(paths[TEXTURE]),
                       reduced ? path_base(paths[NORMAL_MAP]) : NULL, &output);
    return export_finish(export, &output, true, error);
}

/* Ground that has been reduced keeps its detail in a normal map. */
static bool write_companions(const struct export *export, const struct set *set,
                             const struct mesh *mesh, char paths[EXPORT_COMPANIONS][PATH_MAX],
                             struct job *job)
{
    const bool reduced = set->terrain.detail != NULL;
    if (export->companions)
        *export->companions = reduced ? EXPORT_COMPANIONS : NORMAL_MAP;
    return write_baked(export, set, bake_texture, paths[TEXTURE], job) &&
           (!reduced || write_baked(export, set, bake_normals, paths[NORMAL_MAP], job)) &&
           write_material(export, mesh, paths, reduced, &job->error);
}

static bool color_from_texture(const struct set *set, struct mesh *mesh, struct job *job)
{
    struct image texture = {0};
    if (!array_reserve(&mesh->colors, mesh->positions.count))
        return error_memory(&job->error);
    if (!bake_texture(set, TEXTURE_SIDE, &texture, job))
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

static bool set_stage(const struct export *export, struct buffer *comment, struct job *job)
{
    if (!export_set_stage(export, true, job))
        return false;
    saved_comment(export->settings, comment);
    if (export->stage->shot.report.mesh_note[0])
        buffer_printf(comment, "# %s\n", export->stage->shot.report.mesh_note);
    return !comment->failed || error_memory(&job->error);
}

static bool keep_to_budget(const struct export *export, struct set *set, struct job *job)
{
    const int64_t triangles = export->settings->common.triangles;
    return triangles <= 0 ||
           reduce_set(set, (size_t)triangles, export->format->kind == FORMAT_SOLID, job);
}

static void count_mesh(const struct export *export, const struct mesh *mesh)
{
    if (export->tally) {
        export->tally->triangles += mesh->triangles.count;
        export->tally->vertices += mesh->positions.count;
    }
}

static bool write_mesh(const struct export *export, const struct mesh_format *format,
                       struct output *output, struct job *job)
{
    const int up = export->settings->common.up;
    char companions[EXPORT_COMPANIONS][PATH_MAX];
    const bool textured = export_companions(export, companions) > 0;
    struct buffer comment = {0};
    struct set set = {0};
    struct mesh mesh = {0};
    bool ok = set_stage(export, &comment, job) &&
              export->settings->scene->subject(&export->stage->shot, &set, job) &&
              keep_to_budget(export, &set, job);
    const struct mesh *ground = ok && format->borrows ? merge_lone_ground(&set) : NULL;
    ok = ok && (ground ? merge_water(&set, &mesh, job) : format->merge(&set, &mesh, job)) &&
         (!format->painted || !set.terrain.present || color_from_texture(&set, &mesh, job));
    const struct mesh_file file = {
        .mesh = &mesh,
        .ground = ground,
        .y_up = up == UP_AUTO ? format->y_up : up == UP_Y,
        .comment = buffer_text(&comment),
        .material = textured ? path_base(companions[MATERIAL]) : NULL,
    };
    ok = ok && format->write(&file, output, job) &&
         (!textured || write_companions(export, &set, &mesh, companions, job));
    count_mesh(export, &mesh);
    if (ground)
        count_mesh(export, ground);
    mesh_deinit(&mesh);
    set_deinit(&set);
    buffer_deinit(&comment);
    return ok;
}

bool export_obj(const struct export *export, struct output *output, struct job *job)
{
    return write_mesh(export,
                      &(struct mesh_format){merge_mesh, obj_write, .y_up = true, .borrows = true},
                      output, job);
}

bool export_ply(const struct export *export, struct output *output, struct job *job)
{
    return write_mesh(export, &(struct mesh_format){merge_mesh, ply_write, .painted = true}, output,
                      job);
}

bool export_stl(const struct export *export, struct output *output, struct job *job)
{
    return write_mesh(export, &(struct mesh_format){merge_solid, stl_write}, output, job);
}

/* A flat picture has no set but its subject. */
bool export_glb(const struct export *export, struct output *output, struct job *job)
{
    const struct shot *shot = &export->stage->shot;
    struct buffer comment = {0};
    struct set set = {0};
    const bool ok = set_stage(export, &comment, job) &&
                    (shot->report.solid ? stage_arrange(export->stage, &set, job)
                                        : export->settings->scene->subject(shot, &set, job)) &&
                    keep_to_budget(export, &set, job) &&
                    gltf_set_write(&set, &shot->view, buffer_text(&comment), output, job);
    for (size_t i = 0; ok && i < set.props.count; i++)
        count_mesh(export, prop_mesh(&set.props.items[i]));
    set_deinit(&set);
    buffer_deinit(&comment);
    return ok;
}
