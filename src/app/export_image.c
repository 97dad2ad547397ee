/* Pictures and heightmaps, written band by band as they are drawn. */
#include <stdlib.h>

#include "app/export.h"
#include "app/saved.h"
#include "formats/raster.h"

enum { HEIGHT_BAND_POINTS = 1 << 22 };

struct writing {
    const struct raster_format *format;
    struct raster_writer writer;
    struct error *error;
};

static bool begin(struct writing *writing)
{
    return !writing->format->begin || writing->format->begin(&writing->writer, writing->error);
}

static bool end(struct writing *writing, bool complete)
{
    return writing->format->end ? writing->format->end(&writing->writer, complete) : complete;
}

static bool write_band(void *context, const struct image *band)
{
    struct writing *writing = context;
    for (int y = 0; y < band->height; y++)
        if (!writing->format->row(&writing->writer, image_row(band, y), writing->error))
            return false;
    return true;
}

static bool write_height_band(struct writing *writing, const struct grid *band, uint8_t *row)
{
    for (int y = 0; y < band->height; y++) {
        uint8_t *out = row;
        for (int x = 0; x < band->width; x++) {
            const unsigned level = (unsigned)(saturate(*grid_at(band, x, y)) * 65535.0 + 0.5);
            *out++ = (uint8_t)(level >> 8);
            *out++ = (uint8_t)level;
        }
        if (!writing->format->row(&writing->writer, row, writing->error))
            return false;
    }
    return true;
}

static bool write_heights(const struct stage *stage, struct writing *writing, struct job *job)
{
    const struct view view = stage->shot.view;
    const int rows = clampi(HEIGHT_BAND_POINTS / view.width, 1, view.height);
    struct grid band;
    uint8_t *row = array_allocate((size_t)view.width, 2);
    bool ok = grid_init(&band, view.width, rows, &job->error) && (row || error_memory(&job->error));
    for (int top = 0; ok && top < view.height; top += rows) {
        band.height = mini(rows, view.height - top);
        job_advance(job, (double)top / view.height);
        ok = stage_heights(stage, top, &band, job) && write_height_band(writing, &band, row);
    }
    free(row);
    grid_deinit(&band);
    return ok;
}

static bool write_raster(const struct export *export, const struct raster_format *format,
                         struct output *output, struct job *job)
{
    if (!export_set_stage(export, false, job))
        return false;
    const bool heights = export->format->kind == FORMAT_HEIGHTS ||
                         (format == &png_format && export->stage->shot.report.heightmap);
    struct buffer comment = {0};
    saved_comment(export->settings, &comment);
    struct writing writing = {
        .format = format,
        .writer = {.output = output,
                   .header = {export->width, export->height, heights, buffer_text(&comment)}},
        .error = &job->error,
    };
    const bool ok = (!comment.failed || error_memory(&job->error)) && begin(&writing) &&
                    (heights ? write_heights(export->stage, &writing, job)
                             : stage_draw_bands(export->stage, write_band, &writing, job));
    buffer_deinit(&comment);
    return end(&writing, ok);
}

bool export_pnm(const struct export *export, struct output *output, struct job *job)
{
    return write_raster(export, &pnm_format, output, job);
}

bool export_png(const struct export *export, struct output *output, struct job *job)
{
    return write_raster(export, &png_format, output, job);
}

bool export_r16(const struct export *export, struct output *output, struct job *job)
{
    return write_raster(export, &r16_format, output, job);
}
