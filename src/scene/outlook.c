#include "scene/outlook.h"

/* Cells average many pixels each, so they need no more samples. */
void outlook_resolve(struct outlook *outlook, const struct view *view)
{
    if (outlook->samples == PARAM_AUTO_INTEGER || view->draft)
        outlook->samples = view->draft ? 1 : 4;
}

struct vista outlook_vista(const struct outlook *outlook, const struct heavens *heavens,
                           const struct camera *camera, double depth, double sky_scale)
{
    struct vista vista = vista_under(heavens, camera, outlook->sun_angle, sky_scale);
    vista.haze = (float)((outlook->haze + 0.02) / depth);
    return vista;
}

bool outlook_cast(struct vista *vista, struct shadows *shadows, const struct view *view,
                  struct box box, const struct body bodies[RASTERISER_MAX_MESHES], struct job *job)
{
    struct shadow *map = &shadows->maps[view->draft];
    const int fine = view->thinnest > 0 ? 640 : clampi(view->height * 3 / 2, 1024, 4096);
    const struct shadow_plan plan = {vista->sun, box, view->draft ? 320 : fine};
    vista->shadow = map;
    return shadow_suits(map, &plan) || shadow_cast(map, &plan, bodies, job);
}

void shadows_deinit(struct shadows *shadows)
{
    for (int i = 0; i < LENGTH(shadows->maps); i++)
        shadow_deinit(&shadows->maps[i]);
}
