#include "stage/stage.h"

#include <assert.h>
#include <stdlib.h>

#include "base/path.h"
#include "set/terrain.h"
#include "stage/solid.h"

enum { BAND_PIXELS = 2200000 }; /* 1920x1080 is one band */

/* From the last step back to the first that is to be redone. */
static void undo_from(struct stage *stage, int first)
{
    const struct scene *scene = stage->settings.scene;
    for (int i = scene->step_count - 1; i >= first; i--) {
        if (scene->steps[i].apart && first > 0 && first < i)
            continue;
        if (stage->steps[i].built && scene->steps[i].release)
            scene->steps[i].release(stage->shot.model);
        stage->steps[i].built = false;
    }
    if (first == 0) {
        free(stage->shot.model);
        stage->shot.model = NULL;
    }
}

void stage_deinit(struct stage *stage)
{
    if (stage->shot.model)
        undo_from(stage, 0);
    shadows_deinit(&stage->shadows);
}

static uint64_t stamp_files(const struct settings *settings, int step)
{
    uint64_t stamp = 0;
    for (int i = 0; i < settings->scene->param_count; i++) {
        const struct param *param = &settings->scene->params[i];
        if ((param->flags & PARAM_STEP(step)) &&
            param_names_file(param, param_peek(param, settings->values)))
            stamp += path_stamp(param_peek(param, settings->values));
    }
    return stamp;
}

/* A step that fails or is cancelled leaves those before it as they are. */
static bool build(struct stage *stage, int index, struct job *job)
{
    if (stage->steps[index].built)
        return true;
    stage->steps[index].built = true;
    if (stage->settings.scene->steps[index].build(&stage->shot, job))
        return true;
    undo_from(stage, index);
    return false;
}

/* What was made without a step that refines is made again with it. */
static bool build_model(struct stage *stage, bool hasty, struct job *job)
{
    const struct scene *scene = stage->settings.scene;
    hasty = hasty && (stage->coarse || !stage->steps[0].built);
    for (int i = 0; i < scene->step_count; i++) {
        if (scene->steps[i].scenery || (scene->steps[i].refines && hasty))
            continue;
        if (scene->steps[i].refines && !stage->steps[i].built)
            undo_from(stage, i);
        if (!build(stage, i, job))
            return false;
    }
    return true;
}

static bool set_up(struct stage *stage, const struct settings *settings, struct view view,
                   bool hasty, struct job *job)
{
    const struct scene *scene = settings->scene;
    struct shot *shot = &stage->shot;
    assert(scene->step_count <= SCENE_MAX_STEPS);
    if (stage->settings.scene != scene)
        stage_deinit(stage);
    for (int i = 0; i < scene->step_count; i++) {
        const uint64_t files = stamp_files(settings, i);
        if (shot->model && (files != stage->steps[i].files ||
                            !settings_agree(&stage->settings, settings, PARAM_STEP(i))))
            undo_from(stage, i);
        stage->steps[i].files = files;
    }

    stage->resolved = stage->settings = *settings;
    *shot = (struct shot){.values = stage->resolved.values,
                          .given = stage->settings.values,
                          .shadows = &stage->shadows,
                          .model = shot->model ? shot->model : calloc(1, scene->model_size)};
    if (!shot->model)
        return error_memory(&job->error);
    if (!build_model(stage, hasty, job))
        return false;
    shot->view = view;
    solid_resolve(&stage->resolved.common, &view);
    scene->resolve(stage->resolved.values, shot->model, &view, &shot->report);
    return true;
}

bool stage_set(struct stage *stage, const struct settings *settings, struct view view,
               struct job *job)
{
    return set_up(stage, settings, view, false, job);
}

bool stage_preview(struct stage *stage, const struct settings *settings, struct view view,
                   struct job *job)
{
    return set_up(stage, settings, view, true, job);
}

bool stage_arrange(struct stage *stage, struct set *set, struct job *job)
{
    const struct scene *scene = stage->settings.scene;
    for (int i = 0; i < scene->step_count; i++) {
        if (!scene->steps[i].scenery || (scene->steps[i].pictured && stage->shot.view.geometry))
            continue;
        const double grade = scene->steps[i].grade ? scene->steps[i].grade(&stage->shot) : 0;
        if (stage->steps[i].built && grade != stage->steps[i].grade)
            undo_from(stage, i);
        stage->steps[i].grade = grade;
        if (!build(stage, i, job))
            return false;
    }
    return scene->arrange(&stage->shot, set, job) &&
           (!stage->shot.report.standing || solid_stand(&stage->shot, set, job));
}

bool stage_heights(const struct stage *stage, int top, struct grid *band, struct job *job)
{
    if (stage->settings.scene->chart)
        return stage->settings.scene->chart(&stage->shot, top, band, job);
    struct set set = {0};
    const bool ok = stage->settings.scene->subject(&stage->shot, &set, job) &&
                    terrain_heights(&set, &stage->shot.view, top, band, job);
    set_deinit(&set);
    return ok;
}

static bool paint_heights(const struct stage *stage, struct canvas *canvas, struct job *job)
{
    struct grid band;
    const bool ok = grid_init(&band, canvas->view.width, canvas->rows, &job->error) &&
                    stage_heights(stage, canvas->top, &band, job);
    for (size_t i = 0; ok && i < grid_count(&band); i++)
        canvas->pixels[i] = (struct rgb){band.values[i], band.values[i], band.values[i]};
    canvas->encoded = true;
    grid_deinit(&band);
    return ok;
}

bool stage_paint(struct stage *stage, struct canvas *canvas, struct job *job)
{
    if (stage->shot.report.heightmap)
        return paint_heights(stage, canvas, job);
    if (!stage->shot.report.solid)
        return stage->settings.scene->draw(&stage->shot, canvas, job);
    struct set set = {0};
    const bool ok =
        stage_arrange(stage, &set, job) &&
        picture_draw(&set, (int)stage->resolved.common.samples, &stage->shadows, canvas, job);
    set_deinit(&set);
    return ok;
}

bool stage_draw_bands(struct stage *stage, band_sink *take, void *context, struct job *job)
{
    const struct view view = stage->shot.view;
    const int rows = clampi(BAND_PIXELS / view.width, 1, view.height);
    struct canvas canvas;
    struct image band = {0};
    bool ok = canvas_init(&canvas, view, rows, &job->error) &&
              image_init(&band, view.width, rows, &job->error);
    for (; ok && canvas.top < view.height; canvas.top += rows) {
        band.height = canvas.rows = mini(rows, view.height - canvas.top);
        job_begin_stage(job, (double)canvas.top / view.height,
                        (double)(canvas.top + canvas.rows) / view.height);
        ok = stage_paint(stage, &canvas, job) && canvas_develop(&canvas, &band, job) &&
             take(context, &band);
    }
    image_deinit(&band);
    canvas_deinit(&canvas);
    return ok;
}

static bool append_band(void *context, const struct image *band)
{
    struct image *image = context;
    memcpy(image_row(image, image->height), band->pixels,
           (size_t)(image_row(band, band->height) - band->pixels));
    image->height += band->height;
    return true;
}

bool stage_draw(struct stage *stage, struct image *image, struct job *job)
{
    if (!image_init(image, stage->shot.view.width, stage->shot.view.height, &job->error))
        return false;
    image->height = 0;
    if (stage_draw_bands(stage, append_band, image, job))
        return true;
    image_deinit(image);
    return false;
}

bool stage_draw_marked(struct stage *stage, struct image *image, struct marks *marks,
                       struct job *job)
{
    const struct view view = stage->shot.view;
    struct canvas canvas = {0};
    bool ok = marks_init(marks, view.width, view.height, view.cell, &job->error) &&
              canvas_init(&canvas, view, view.height, &job->error);
    canvas.marks = marks;
    job_begin_stage(job, 0, 1);
    ok = ok && stage_paint(stage, &canvas, job) &&
         image_init(image, view.width, view.height, &job->error) &&
         canvas_develop(&canvas, image, job);
    canvas_deinit(&canvas);
    return ok;
}
