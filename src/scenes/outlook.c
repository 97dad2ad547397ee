#include "scenes/outlook.h"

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
    const int sides[] = {320, 640, clampi(view->height * 3 / 2, 1024, 4096)};
    struct shadow *map = &shadows->maps[outlook_grade(view)];
    const struct shadow_plan plan = {vista->sun, box, sides[outlook_grade(view)]};
    vista->shadow = map;
    return shadow_suits(map, &plan) || shadow_cast(map, &plan, bodies, job);
}

void shadows_deinit(struct shadows *shadows)
{
    for (int i = 0; i < LENGTH(shadows->maps); i++)
        shadow_deinit(&shadows->maps[i]);
}

void woods_deinit(struct woods *woods)
{
    for (int i = 0; i < GRADE_COUNT; i++)
        mesh_deinit(&woods->meshes[i]);
    shadows_deinit(&woods->shadows);
}
