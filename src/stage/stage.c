#include "stage/stage.h"

#include <stdlib.h>

#include "base/path.h"

enum { BAND_PIXELS = 2200000 }; /* 1920x1080 is one band */

void stage_deinit(struct stage *stage)
{
    if (stage->shot.model)
        stage->settings.scene->release(stage->shot.model);
    free(stage->shot.model);
    stage->shot.model = NULL;
}

static uint64_t stamp_files(const struct settings *settings)
{
    uint64_t stamp = 0;
    for (int i = 0; i < settings->scene->param_count; i++) {
        const struct param *param = &settings->scene->params[i];
        if (param_names_file(param, param_peek(param, settings->values)))
            stamp += path_stamp(param_peek(param, settings->values));
    }
    return stamp;
}

bool stage_set(struct stage *stage, const struct settings *settings, struct view view,
               struct job *job)
{
    const struct scene *scene = settings->scene;
    struct shot *shot = &stage->shot;
    const uint64_t files = stamp_files(settings);
    if (!settings_agree(&stage->settings, settings, PARAM_MODEL) || files != stage->files)
        stage_deinit(stage);
    stage->files = files;
    stage->settings = *settings;

    bool ok = true;
    if (!shot->model) {
        shot->model = calloc(1, scene->model_size);
        ok = shot->model ? scene->build(settings->values, shot->model, job)
                         : error_memory(&job->error);
    }
    if (!ok) {
        stage_deinit(stage);
        return false;
    }
    if (scene->update && !scene->update(settings->values, shot->model, job))
        return false;

    stage->resolved = *settings;
    *shot = (struct shot){.values = stage->resolved.values,
                          .given = stage->settings.values,
                          .model = shot->model,
                          .view = view};
    scene->resolve(stage->resolved.values, shot->model, &view, &shot->report);
    return true;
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
        ok = stage->settings.scene->draw(&stage->shot, &canvas, job) &&
             canvas_develop(&canvas, &band, job) && take(context, &band);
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
