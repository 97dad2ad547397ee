/* Times a part of the program for the benchmark: probe WHAT SCENE [NAME=VALUE ...] */
#include <stdlib.h>

#include "app/art.h"
#include "cells/ansi.h"
#include "scenes/tree/tree.h"
#include "set/merge.h"

struct probe {
    struct settings settings;
    struct stage stage;
    struct job job;
    double seconds;
    bool playing; /* time passes, and the view stays */
};

static const struct view full_hd = {.width = 1920, .height = 1080};
static const struct art art = {120, 40, 0.5, .style = {GLYPHS_BLOCKS, DEPTH_TRUE, FIT_FINE_LAMBDA}};

static void move_view(struct probe *probe)
{
    const char *name = probe->stage.shot.report.orbits ? "yaw" : "x";
    const struct param *param =
        scene_find_param(probe->settings.scene, probe->playing ? "time" : name, NULL);
    param_copy(param, probe->settings.values, probe->stage.resolved.values);
    param_step(param, probe->settings.values, 1);
}

static bool discard(void *context, const struct image *band)
{
    (void)context;
    return band->height > 0;
}

/* One more full-size frame, from another side. */
static bool time_frame(struct probe *probe)
{
    enum { FRAMES = 5 };
    double start = 0;
    for (int i = 0; i <= FRAMES; i++) {
        start = i == 1 ? job_clock() : start;
        if (!stage_set(&probe->stage, &probe->settings, full_hd, &probe->job) ||
            !stage_draw_bands(&probe->stage, discard, NULL, &probe->job))
            return false;
        move_view(probe);
    }
    probe->seconds = (job_clock() - start) / FRAMES;
    return true;
}

/* Frames as the explorer makes them while the view moves: drawn, fitted and encoded. */
static bool time_moving(struct probe *probe)
{
    enum { UNTIMED = 8, FRAMES = 24 };
    struct art_pace pace = {0};
    struct buffer bytes = {0};
    bool ok = true;
    for (int i = -UNTIMED; ok && i < FRAMES; i++) {
        const double start = job_clock();
        struct cells cells;
        ok = art_make(&probe->stage, &probe->settings, &art, art_pace_quality(&pace), &cells,
                      &probe->job);
        buffer_clear(&bytes);
        ansi_add_rows(&bytes, &cells);
        cells_deinit(&cells);
        art_pace_note(&pace, job_clock() - start);
        probe->seconds += i < 0 ? 0 : (job_clock() - start) / FRAMES;
        move_view(probe);
    }
    buffer_deinit(&bytes);
    return ok;
}

static bool time_playing(struct probe *probe)
{
    probe->playing = true;
    return time_moving(probe);
}

/* From a new seed to the cells of its first draft. */
static bool time_reseed(struct probe *probe)
{
    enum { SEEDS = 4 };
    struct art_pace pace = {0};
    struct cells cells;
    bool ok = cells_init(&cells, art.columns, art.rows, &probe->job.error);
    for (int i = -1; ok && i < SEEDS; i++) {
        const double start = job_clock();
        struct image image = {0};
        settings_reseed(&probe->settings, probe->settings.common.seed + 1);
        ok = stage_preview(&probe->stage, &probe->settings, art_view(&art, art_pace_quality(&pace)),
                           &probe->job);
        const double generated = job_clock();
        ok = ok && stage_draw(&probe->stage, &image, &probe->job) &&
             fit_image(&image, art.style, &cells, &probe->job);
        art_pace_note(&pace, job_clock() - generated);
        image_deinit(&image);
        probe->seconds += i < 0 ? 0 : (job_clock() - start) / SEEDS;
    }
    cells_deinit(&cells);
    return ok;
}

/* The first seven seconds of the route, on a field that is already made. */
static bool time_steps(struct probe *probe)
{
    probe->settings.common.time = 0;
    if (!stage_set(&probe->stage, &probe->settings, full_hd, &probe->job))
        return false;
    probe->settings.common.time = 7;
    const double start = job_clock();
    const bool ok = stage_set(&probe->stage, &probe->settings, full_hd, &probe->job);
    probe->seconds = job_clock() - start;
    return ok;
}

static bool count_segment(void *context, const struct segment *segment)
{
    (void)segment;
    ++*(int64_t *)context;
    return true;
}

/* Rewriting a tree's word and walking every segment of it, which a picture does not need. */
static bool time_walk(struct probe *probe)
{
    int64_t segments = 0;
    const double start = job_clock();
    if (probe->settings.scene != scene_find("tree", NULL) ||
        !stage_set(&probe->stage, &probe->settings, full_hd, &probe->job))
        return false;
    const struct tree *tree = probe->stage.shot.model;
    const struct turtle_sink sink = {.segment = count_segment, .context = &segments};
    const bool ok = turtle_run(&tree->derivation, &tree->rules, &sink, &probe->job);
    probe->seconds = job_clock() - start;
    printf("%lld segments\n", (long long)segments);
    return ok;
}

/* The OBJ text of a mesh that is already made, written the plain way. */
static bool time_fprintf(struct probe *probe)
{
    static char room[1 << 16];
    setvbuf(stdout, room, _IOFBF, sizeof room);
    struct set set = {0};
    struct mesh mesh = {0};
    const bool ok = stage_set(&probe->stage, &probe->settings, full_hd, &probe->job) &&
                    probe->settings.scene->subject(&probe->stage.shot, &set, &probe->job) &&
                    merge_mesh(&set, &mesh, &probe->job);
    const double start = job_clock();
    for (const struct vec3f *p = mesh.positions.items;
         p < mesh.positions.items + mesh.positions.count; p++)
        fprintf(stdout, "v %.7g %.7g %.7g\n", p->x, p->z, -p->y);
    for (const struct vec2f *p = mesh.uvs.items; p < mesh.uvs.items + mesh.uvs.count; p++)
        fprintf(stdout, "vt %.7g %.7g\n", p->x, p->y);
    for (const struct vec3f *p = mesh.normals.items; p < mesh.normals.items + mesh.normals.count;
         p++)
        fprintf(stdout, "vn %.7g %.7g %.7g\n", p->x, p->z, -p->y);
    for (size_t i = 0; i < mesh.triangles.count; i++) {
        const uint32_t *corner = mesh.triangles.items[i].corner;
        const unsigned a = corner[0] + 1;
        const unsigned b = corner[1] + 1;
        const unsigned c = corner[2] + 1;
        fprintf(stdout, "f %u/%u/%u %u/%u/%u %u/%u/%u\n", a, a, a, b, b, b, c, c, c);
    }
    probe->seconds = job_clock() - start;
    mesh_deinit(&mesh);
    set_deinit(&set);
    return ok;
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        bool (*run)(struct probe *probe);
    } parts[] = {{"frame", time_frame},  {"moving", time_moving}, {"playing", time_playing},
                 {"steps", time_steps},  {"walk", time_walk},     {"fprintf", time_fprintf},
                 {"reseed", time_reseed}};
    static struct probe probe;
    job_init(&probe.job, 0);
    const struct scene *scene = scene_find(argc > 2 ? argv[2] : "", &probe.job.error);
    bool ok = scene != NULL;
    if (ok)
        settings_init(&probe.settings, scene);
    for (int i = 3; ok && i < argc; i++)
        ok = strchr(argv[i], '=') && settings_apply(&probe.settings, argv[i], &probe.job.error);
    for (int i = 0; ok && i < LENGTH(parts); i++)
        ok = strcmp(parts[i].name, argv[1]) != 0 || parts[i].run(&probe);
    stage_deinit(&probe.stage);
    if (!ok || probe.seconds == 0) {
        fprintf(stderr, "probe: %s\n",
                ok ? "it times frame, moving, playing, reseed, steps, walk or fprintf"
                   : probe.job.error.text);
        return EXIT_FAILURE;
    }
    fprintf(stderr, "seconds %.6f\n", probe.seconds);
    return EXIT_SUCCESS;
}
