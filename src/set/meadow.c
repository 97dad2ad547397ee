#include "set/meadow.h"

#include "base/random.h"

/* A blade is a little darker than the ground at its root, and lighter at its tip. */
enum { ROOT_SHADE = 0xCBCBCB, TIP_SHADE = 0xFFFFFF };
static const float tip_brightness = 1.25F;

bool meadow_sow(struct body *body, int blades, uint64_t key, struct job *job)
{
    struct mesh *mesh = body->meshes;
    mesh_expect(mesh, 3 * (size_t)blades, (size_t)blades);
    for (int i = 0; i < blades; i++) {
        const uint64_t blade = random_key(key, i);
        const double spread = 2.6 * random_unit(blade, 0);
        const double angle = 2 * PI * random_unit(blade, 1);
        const struct vec3 root = {spread * cos(angle), spread * sin(angle), 0};
        const struct vec3 side = {0.002 * random_signed(blade, 3), 0.002 * random_signed(blade, 4),
                                  0};
        const struct vec3 tip = {0.008 * random_signed(blade, 5), 0.008 * random_signed(blade, 6),
                                 random_between(blade, 7, 0.008, 0.028) * (1 - spread / 3.2)};
        const uint32_t first = mesh_add_vertex(mesh, vec3_sub(root, side), ROOT_SHADE);
        mesh_add_vertex(mesh, vec3_add(root, side), ROOT_SHADE);
        mesh_add_triangle(mesh, first, first + 1,
                          mesh_add_vertex(mesh, vec3_add(root, tip), TIP_SHADE));
    }
    return body_finish(body, job);
}

bool meadow_add_to(struct set *set, const struct body *blades, float shelter, struct error *error)
{
    set->floor = FLOOR_GROUND;
    set->level_ground.material = (struct material){
        .kind = MATERIAL_GRASS,
        .color = MATERIAL_WHITE,
        .fractal = set->atmosphere.sky.fractal,
        .wrap = 0.15F,
        .openness = 0.5F,
        .grass = {set->atmosphere.sky.daylight, shelter},
    };
    struct prop grass = {"grass", blades, set->level_ground.material};
    grass.material.color = rgb_scale(MATERIAL_WHITE, tip_brightness);
    return !blades || set_add(set, &grass, error);
}
