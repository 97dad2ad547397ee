/* The set of a solid plant. Its world is measured in sizes of the plant, from its foot. */
#include "scenes/tree/tree.h"

struct vec3 tree_in_world(const struct shot *shot, struct vec3 point)
{
    const struct tree *tree = shot->model;
    point.y -= tree->bounds.low.y;
    point = vec3_scale(mesh_from_y_up(point), 1 / tree->flat.plant.size);
    point.z += tree_ground_height(shot->values);
    return point;
}

static struct camera camera_for(const struct shot *shot)
{
    const struct values *values = shot->values;
    const struct tree *tree = shot->model;
    const double reach = shot->report.span / tree->flat.plant.size / 2;
    const bool lawn = values->ground == TREE_LAWN;
    const struct orbit orbit = {
        .target = tree_in_world(
            shot, (struct vec3){values->common.x, values->common.y, box_centre(tree->bounds).z}),
        .reach = {0, lawn ? reach * (1.04 + 0.1 * box_size(tree->bounds).z / tree->flat.plant.size)
                          : reach},
        .yaw = values->common.yaw,
        .pitch = values->common.pitch,
        .lens = 0.42,
        .zoom = values->common.zoom,
    };
    struct camera camera = camera_orbiting(&orbit, &shot->view);
    camera.eye.z = maxd(camera.eye.z, lawn ? 0.03 : 0.07);
    return camera;
}

bool tree_arrange(const struct shot *shot, struct set *set, struct job *job)
{
    const struct values *values = shot->values;
    const struct tree *tree = shot->model;
    weather_over(set, &values->weather, &values->common, &tree->fractal,
                 values->ground == TREE_LAWN ? 70 : 260, 0.75);

    set->camera = camera_for(shot);
    set->metre = 1.0 / TREE_METRES;
    set->shadowed = box_empty();
    box_include(&set->shadowed, tree_in_world(shot, tree->bounds.low));
    box_include(&set->shadowed, tree_in_world(shot, tree->bounds.high));

    struct material_crown crown = tree_crown(values, set);
    crown.cards = tree_wants_cards(shot);
    const struct material bark = {
        .kind = MATERIAL_BARK, .color = MATERIAL_WHITE, .wrap = 0.1F, .crown = crown};
    const struct material leaf = {.kind = MATERIAL_LEAF,
                                  .color = rgb_scale(MATERIAL_WHITE, 1.25F),
                                  .wrap = 0.7F,
                                  .crown = crown};
    struct prop wood = {"wood", &tree->wood, bark, CASTS_NEAR};
    wood.material.swatch = srgb_to_hex(values->bark);
    wood.likeness = (struct likeness){.kind = LIKE_LIMBS,
                                      .plant = &tree->flat.plant,
                                      .pose = {tree_in_world(shot, (struct vec3){0}),
                                               {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                                               1 / tree->flat.plant.size},
                                      .thickness = values->thickness,
                                      .growth = values->common.time / TREE_GROWING_SECONDS};
    return tree_add_ground(shot, set, &job->error) && set_add(set, &wood, &job->error) &&
           set_add(set, &(struct prop){"leaves", &tree->leaves, leaf, CASTS_NEAR}, &job->error);
}
