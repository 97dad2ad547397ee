/* A plant that leaves the plane, on a meadow. The world is measured in sizes of the plant, from its
 * foot. */
#include "scenery/plant_mesh.h"
#include "scenes/tree/tree.h"
#include "set/meadow.h"
#include "set/picture.h"

/* From the turtle's steps to the world. */
static struct vec3 in_world(const struct tree *tree, struct vec3 point)
{
    point.y -= tree->bounds.low.y;
    return vec3_scale(mesh_from_y_up(point), 1 / tree->flat.plant.size);
}

double tree_blades(const struct shot *shot)
{
    return picture_is_small(&shot->view) ? 4000 : 120000;
}

bool tree_sow_grass(const struct shot *shot, struct job *job)
{
    return meadow_sow(&((struct tree *)shot->model)->grass, (int)tree_blades(shot),
                      (uint64_t)((const struct common *)shot->values)->seed, job);
}

/* The girth that survives cells, in quarters of a doubling so that not every zoom changes it. */
double tree_thinnest_twig(const struct shot *shot)
{
    const struct values *values = shot->values;
    const double pixel = shot->report.span / values->common.zoom /
                         ((const struct tree *)shot->model)->flat.plant.size / shot->view.height;
    const double girth = maxd(0.7 * shot->view.thinnest * pixel / values->thickness, 0.01);
    return exp2(round(4 * log2(girth)) / 4);
}

bool tree_make_mesh(const struct shot *shot, struct job *job)
{
    const struct values *values = shot->values;
    struct tree *tree = shot->model;
    const struct daylight daylight = daylight_at(values->weather.palette, 0);
    const struct plant_look look = tree_look(values, &daylight);
    const struct plant_placement placement = {.root = in_world(tree, (struct vec3){0}),
                                              .scale = 1 / tree->flat.plant.size,
                                              .thinnest = tree_thinnest_twig(shot),
                                              .sides = 12};
    plant_mesh_add_wood(tree->wood.meshes, &tree->flat.plant, &look, &placement);
    plant_mesh_add_leaves(tree->leaves.meshes, &tree->flat.plant, &look, &placement);
    return body_smooth(&tree->wood, job) && body_smooth(&tree->leaves, job);
}

static struct camera camera_for(const struct shot *shot)
{
    const struct values *values = shot->values;
    const struct tree *tree = shot->model;
    const double reach = shot->report.span / tree->flat.plant.size / 2;
    const struct orbit orbit = {
        .target = in_world(
            tree, (struct vec3){values->common.x, values->common.y, box_centre(tree->bounds).z}),
        .reach = {0, reach * (1.04 + 0.1 * box_size(tree->bounds).z / tree->flat.plant.size)},
        .yaw = values->common.yaw,
        .pitch = values->common.pitch,
        .lens = 0.42,
        .zoom = values->common.zoom,
    };
    struct camera camera = camera_orbiting(&orbit, &shot->view);
    camera.eye.z = maxd(camera.eye.z, 0.03);
    return camera;
}

bool tree_arrange(const struct shot *shot, struct set *set, struct job *job)
{
    const struct values *values = shot->values;
    const struct tree *tree = shot->model;
    weather_over(set, &values->weather, &values->common, &tree->fractal, 70, 0.75);
    set->atmosphere.hills = hills_far;
    set->camera = camera_for(shot);
    set->metre = 1.0 / TREE_METRES;
    set->shadowed = box_empty();
    box_include(&set->shadowed, in_world(tree, tree->bounds.low));
    box_include(&set->shadowed, in_world(tree, tree->bounds.high));

    const struct vec3 middle = box_centre(set->shadowed);
    const struct material bark = {
        .kind = MATERIAL_BARK, .color = MATERIAL_WHITE, .fractal = &tree->fractal, .wrap = 0.1F};
    const struct material leaf = {
        .kind = MATERIAL_LEAF,
        .color = rgb_scale(MATERIAL_WHITE, 1.15F),
        .wrap = 0.9F,
        .leaf = {{middle.x, middle.y, 0.55 * set->shadowed.high.z}, set->atmosphere.sun}};
    struct prop wood = {"wood", &tree->wood, bark, CASTS_NEAR};
    wood.material.swatch = srgb_to_hex(values->bark);
    wood.likeness = (struct likeness){.kind = LIKE_LIMBS,
                                      .plant = &tree->flat.plant,
                                      .pose = {in_world(tree, (struct vec3){0}),
                                               {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                                               1 / tree->flat.plant.size},
                                      .thickness = values->thickness,
                                      .growth = values->common.time / TREE_GROWING_SECONDS};
    return set_add(set, &wood, &job->error) &&
           set_add(set, &(struct prop){"leaves", &tree->leaves, leaf, CASTS_NEAR}, &job->error) &&
           meadow_add_to(set, shot->view.draft ? NULL : &tree->grass,
                         (float)(0.6 * values->common.time / TREE_GROWING_SECONDS), &job->error);
}
