#include "app/art.h"

/* Past this many, a cell is too small a part of the picture to need more than 4x8 pixels. */
enum { MANY_CELLS = 2400 };

struct view art_view(const struct art *art, enum art_quality quality)
{
    static const int pixels_down[] = {[ART_ROUGH] = 4, [ART_QUICK] = 8, [ART_FINE] = 16};
    int down = pixels_down[quality];
    if (down > 8 && art->columns * art->rows > MANY_CELLS)
        down = 8;
    if (art->columns * art->rows > 100 * MANY_CELLS)
        down = 4;
    return (struct view){
        .width = maxi((int)lround(art->columns * down * art->cell_shape), 1),
        .height = art->rows * down,
        .thinnest = down / 7.0,
        .draft = quality != ART_FINE,
    };
}

bool art_make(struct stage *stage, const struct settings *settings, const struct art *art,
              enum art_quality quality, struct cells *cells, struct job *job)
{
    struct image image = {0};
    *cells = (struct cells){0};
    const bool ok = stage_set(stage, settings, art_view(art, quality), job) &&
                    stage_draw(stage, &image, job) &&
                    cells_init(cells, art->columns, art->rows, &job->error) &&
                    fit_image(&image, art->style, cells, job);
    image_deinit(&image);
    if (!ok)
        cells_deinit(cells);
    return ok;
}

bool art_check_size(int columns, int rows, struct error *error)
{
    return (mini(columns, rows) >= 1 && maxi(columns, rows) <= CELLS_MAX_SIDE) ||
           error_usage(error, "character art is limited to between 1 and %d cells a side",
                       CELLS_MAX_SIDE);
}

enum art_quality art_pace_quality(const struct art_pace *pace)
{
    return pace->rough ? ART_ROUGH : ART_QUICK;
}

/* A quick draft has four times the pixels of a rough one, and takes about three times as long. */
void art_pace_note(struct art_pace *pace, double seconds)
{
    static const double frame = 1.0 / 64;
    const bool doubted = pace->rough ? 3 * seconds < frame : seconds > frame;
    pace->doubts = doubted ? pace->doubts + 1 : 0;
    if (pace->doubts >= (pace->rough ? 8 : 2))
        *pace = (struct art_pace){.rough = !pace->rough};
}
