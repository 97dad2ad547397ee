/* From the tree scene's values to a system that is ready to draw. */
#include "base/number.h"
#include "gen/lsystem/advice.h"
#include "scenes/tree/tree.h"

static const double max_tabled_segments = 5e8;

/* A mesh of lines that would be over the limit for plants is made with no more than this many. */
static const double handy_segments = 100000;

bool tree_wants_nature(const struct values *values)
{
    const bool branches = strchr(values->rules, '[') || strchr(values->axiom, '[');
    return values->style == TREE_NATURAL ||
           (values->style == TREE_AUTO && values->notation == NOTATION_BOOK && branches);
}

static bool read_system(const struct values *values, struct lsystem *system, struct error *error)
{
    const struct lsystem_source source = {
        .notation = (enum notation)values->notation,
        .axiom = values->axiom,
        .rules = values->rules,
        .ignore = values->ignore,
        .draws = values->draws,
    };
    return lsystem_init(system, &source, error);
}

bool tree_leaves_the_plane(const struct values *values)
{
    struct lsystem system;
    struct error error;
    const bool solid = read_system(values, &system, &error) && lsystem_is_solid(&system);
    lsystem_deinit(&system);
    return solid;
}

/* A word that has to be walked to be measured is given the benefit of the doubt. */
bool tree_outgrows_nature(const struct values *values)
{
    struct lsystem system;
    struct word_size size;
    struct job job;
    job_init(&job, 1);
    const bool outgrows = read_system(values, &system, &job.error) && system.plain &&
                          values->iterations > 0 &&
                          !derive_measure(&(struct derivation){&system, (int)values->iterations},
                                          PLANT_MAX_LIMBS, &size, &job);
    lsystem_deinit(&system);
    return outgrows;
}

static bool compile(const struct values *values, struct lsystem *system, struct turtle_rules *rules,
                    struct error *error)
{
    double tropism[3];
    if (!read_system(values, system, error))
        return false;
    if (!number_parse_list(values->tropism, tropism, 3))
        return error_usage(error, "tropism cannot be '%s'; it takes three numbers, as in 0,-1,0",
                           values->tropism);
    *rules = (struct turtle_rules){
        .step = 1,
        .left = values->left,
        .right = values->right,
        .angle = values->angle,
        .plus_is_left = values->plus == 1,
        .tropism = {tropism[0], tropism[1], tropism[2]},
        .elasticity = values->elasticity,
    };
    return true;
}

bool tree_check(const void *values, struct error *error)
{
    struct lsystem system;
    struct turtle_rules rules;
    const bool ok = compile(values, &system, &rules, error);
    lsystem_deinit(&system);
    return ok;
}

static bool choose_mesh_iterations(struct tree *tree, struct job *job)
{
    struct word_size size;
    if (tree->size.segments <= PLANT_MAX_LIMBS ||
        derive_measure(&tree->derivation, handy_segments, &size, job))
        return true;
    tree->mesh_iterations = (int)job->error.most;
    return job->error.kind == ERROR_USAGE;
}

static bool prepare_lines(struct tree *tree, struct job *job)
{
    if (!choose_mesh_iterations(tree, job))
        return false;
    if (figures_suit(&tree->system, &tree->rules))
        return figures_init(&tree->figures, &tree->derivation, &tree->rules, &job->error) &&
               figures_bounds(&tree->figures, &tree->bounds, job);
    return turtle_bounds(&tree->derivation, &tree->rules, &tree->bounds, job);
}

static bool add_leaves(const struct values *values, struct plant *plant, uint64_t key,
                       struct error *error)
{
    if (values->foliage == TREE_SHOOTS) {
        struct leafing leafing = species_botany((enum species)values->species)->leafing;
        leafing.count = (int)values->leaves;
        leafing.length *= values->leaf_size;
        leafing.droop = values->droop;
        shoots_trim(plant, key);
        return shoots_add_leaves(plant, &leafing, key, error);
    }
    const struct foliage foliage = {
        .count = (int)values->leaves,
        .length = TREE_LEAF_LENGTH * values->leaf_size,
        .breadth = 0.58,
        .depth = 0.1,
        .droop = values->droop,
    };
    return plant_add_foliage(plant, &foliage, key, error);
}

static double height_over(const struct plant *plant, struct vec3f point)
{
    static const double overhang = 0.52; /* near the slope of the top of the view */
    const struct vec3 out = vec3_sub(vec3_load(point), box_centre(plant->bounds));
    return point.y - plant->bounds.low.y + overhang * sqrt(out.x * out.x + out.z * out.z);
}

static double stature_of(const struct plant *plant)
{
    double most = 0;
    for (size_t i = 0; i < plant->limbs.count; i++)
        most = maxd(most, height_over(plant, plant->limbs.items[i].to));
    for (size_t i = 0; i < plant->corners.count; i++)
        most = maxd(most, height_over(plant, plant->corners.items[i]));
    return most;
}

static bool grow_plant(const struct values *values, struct tree *tree, struct job *job)
{
    struct plant *plant = &tree->flat.plant;
    if (!plant_init(plant, &tree->derivation, &tree->rules, job) ||
        !(plant->draws_leaves || add_leaves(values, plant, tree->derivation.key, &job->error)))
        return false;
    tree->bounds = plant->bounds;
    tree->stature = stature_of(plant);
    return (lsystem_is_solid(&tree->system) ? canopy_init(&tree->canopy, plant, &job->error)
                                            : flat_plant_arrange(&tree->flat, &job->error)) &&
           weather_init_fractal(&tree->fractal, &values->common, job);
}

static bool build(const struct shot *shot, struct job *job)
{
    const struct values *values = shot->values;
    struct tree *tree = shot->model;
    if (!compile(values, &tree->system, &tree->rules, &job->error))
        return false;
    tree->derivation =
        (struct derivation){.system = &tree->system, .key = (uint64_t)values->common.seed};
    tree->derivation.iterations = values->iterations == PARAM_AUTO_INTEGER
                                      ? derive_pleasing_iterations(tree->derivation, job)
                                      : (int)values->iterations;

    tree->mesh_iterations = tree->derivation.iterations;

    double limit =
        figures_suit(&tree->system, &tree->rules) ? max_tabled_segments : DERIVE_MAX_STREAMED;
    if (values->style == TREE_NATURAL)
        limit = PLANT_MAX_LIMBS;
    if (!derive_measure(&tree->derivation, limit, &tree->size, job))
        return false;
    tree->natural = tree_wants_nature(values) && tree->size.segments <= PLANT_MAX_LIMBS;
    if (!(tree->natural ? grow_plant(values, tree, job) : prepare_lines(tree, job)))
        return false;
    if (box_longest_side(tree->bounds) > 0)
        advice_on_rules(&tree->system, tree->notice);
    else
        advice_on_nothing(&tree->system, tree->derivation.iterations, tree->notice);
    return true;
}

static void release(void *model)
{
    struct tree *tree = model;
    figures_deinit(&tree->figures);
    fractal_deinit(&tree->fractal);
    canopy_deinit(&tree->canopy);
    flat_plant_deinit(&tree->flat);
    lsystem_deinit(&tree->system);
}

const struct step tree_steps[] = {
    [TREE_PLANT] = {build, release},
    [TREE_GROUND] = {tree_make_ground, tree_release_ground, .scenery = true},
    [TREE_MESH] = {tree_make_mesh, tree_release_mesh, .scenery = true, .grade = tree_mesh_grade},
};

struct plant_look tree_look(const struct values *values, const struct daylight *daylight)
{
    struct plant_look look = plant_look_under(daylight);
    look.bark = rgb_from_srgb(values->bark);
    if (values->leaf.r != srgb_from_rgb(daylight->leaf).r) {
        look.leaf = rgb_from_srgb(values->leaf);
        look.leaf_bright = rgb_scale(rgb_from_srgb(srgb_toward_yellow(values->leaf, 25)), 1.8F);
    }
    look.thickness = values->thickness;
    look.growth = values->common.time / TREE_GROWING_SECONDS;
    return look;
}

bool tree_is_visible(const struct tree *tree, struct error *error)
{
    return box_longest_side(tree->bounds) > 0 || error_usage(error, "%s", tree->notice);
}
