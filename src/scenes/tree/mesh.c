/* The wood and the leaves of a solid plant, as finely as the view can show them. */
#include "scenes/tree/tree.h"

static const double finest_grain = 1.0 / 4096;
static const double file_grain = 0.0015; /* which no picture has */

/* The least that can be seen, in sizes of the plant. It goes by steps, so that not every zoom
 * changes it. A large picture and its draft count as one of the usual size, so that they agree. */
static double grain_of(const struct shot *shot)
{
    enum { USUAL_ROWS = 1080, WALKERS_ZOOM = 4 };
    const struct values *values = shot->values;
    const struct view *view = &shot->view;
    const double seen = shot->report.span / ((const struct tree *)shot->model)->flat.plant.size /
                        (values->common.zoom * (shot->report.standing ? WALKERS_ZOOM : 1));
    if (view->geometry)
        return file_grain;
    const bool hurried = view->draft && values->common.time < TREE_GROWING_SECONDS;
    if (view->thinnest > 0 || (view->height < TREE_FEW_ROWS && !view->draft) || hurried)
        return exp2(
            round(3 * log2(maxd(seen * (view->thinnest > 0 ? view->thinnest : 1) / view->height,
                                finest_grain))) /
            3);
    return exp2(round(log2(maxd(seen / USUAL_ROWS, finest_grain))));
}

/* Cells get other twigs than pixels of the same grain do. */
double tree_mesh_grade(const struct shot *shot)
{
    return shot->view.thinnest > 0 ? -grain_of(shot) : grain_of(shot);
}

bool tree_wants_cards(const struct shot *shot)
{
    return shot->view.geometry && !((const struct tree *)shot->model)->flat.plant.draws_leaves;
}

/* Each leaf gets the outline that its size can show, as far as a budget of triangles allows. */
static struct leaf_detail leaf_detail_for(const struct values *values, double grain)
{
    const struct botany *botany = species_botany((enum species)values->species);
    const double length =
        values->foliage == TREE_SHOOTS ? botany->leafing.length : TREE_LEAF_LENGTH;
    const double blade = length * values->leaf_size * botany->sprig.length / grain;
    const double blades = (double)values->leaves * botany->sprig.whorls * botany->sprig.blades;
    const double most = botany->sprig.blade == BLADE_NEEDLE ? 1.6e6 : 4.4e5;
    if (blade < 3.5 || blades > most)
        return (struct leaf_detail){.clumps = blade < 3.5 ? 20000 : SIZE_MAX};
    return (struct leaf_detail){.sprigs = blade > 20 && blades < 0.17 * most ? SPRIG_CURVES
                                          : blade > 6 && blades < 0.5 * most ? SPRIG_OUTLINES
                                                                             : SPRIG_DIAMONDS};
}

/* In cells a twig is made wide enough to survive, unless leaves stand for it. */
static struct wood_detail wood_detail_for(const struct shot *shot, double grain)
{
    const struct values *values = shot->values;
    const double girth = grain / values->thickness;
    const bool clad = values->foliage == TREE_SHOOTS && values->leaves > 0 &&
                      !((const struct tree *)shot->model)->flat.plant.draws_leaves;
    return (struct wood_detail){
        .grain = clampd(grain / 3, 2e-4, shot->view.thinnest > 0 ? 1 : 1e-3),
        .thinnest = shot->view.thinnest > 0 && !clad ? maxd(0.7 * girth, 0.01) : 0.01,
        .slightest = clad ? mind(0.2 * girth, 0.05) : 0,
    };
}

/* The coarser meshes are for drafts. */
bool tree_make_mesh(const struct shot *shot, struct job *job)
{
    static const double draft_grain = 0.004;
    static const struct leaf_detail draft_leaves[] = {{.clumps = 16000}, {.clumps = 5000}};
    const struct values *values = shot->values;
    struct tree *tree = shot->model;
    const struct daylight daylight = daylight_at(values->weather.palette, 0);
    const struct specimen specimen = {&tree->flat.plant,
                                      &tree->canopy,
                                      (enum species)values->species,
                                      tree_look(values, &daylight),
                                      tree_in_world(shot, (struct vec3){0}),
                                      1 / tree->flat.plant.size};
    const double grain = grain_of(shot);
    const struct wood_detail wood = wood_detail_for(shot, grain);
    tree_mesh_add_wood(tree->wood.meshes, &specimen, wood);
    if (wood.grain < draft_grain / 4)
        tree_mesh_add_wood(
            tree->wood.meshes + 1, &specimen,
            (struct wood_detail){draft_grain, wood.thinnest, wood.slightest > 0 ? 0.03 : 0});
    struct mesh *leaves = tree->leaves.meshes;
    tree_mesh_add_leaves(leaves, &specimen,
                         tree_wants_cards(shot) ? (struct leaf_detail){.sprigs = SPRIG_CARDS}
                                                : leaf_detail_for(values, grain));
    for (int i = 0; i < LENGTH(draft_leaves) && !specimen.plant->draws_leaves; i++)
        if (leaves->triangles.count > 3 * draft_leaves[i].clumps)
            tree_mesh_add_leaves(++leaves, &specimen, draft_leaves[i]);
    return body_finish(&tree->wood, job) && body_finish(&tree->leaves, job);
}

void tree_release_mesh(void *model)
{
    body_deinit(&((struct tree *)model)->wood);
    body_deinit(&((struct tree *)model)->leaves);
}
