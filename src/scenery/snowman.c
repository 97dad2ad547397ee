#include "scenery/snowman.h"

#include "base/color.h"
#include "gen/noise.h"
#include "scenery/shapes.h"

enum { COAL = 0x16161A, CARROT = 0xF06A14, TWIG = 0x4A3422, SCARF = 0xD0282C };

void snowman_add_ball(struct mesh *mesh, const struct pose *pose, int rings, uint32_t color,
                      uint64_t key)
{
    const size_t first = mesh->positions.count;
    shapes_add_ball(mesh, &(struct pose){.axes = AXES_UPRIGHT, .scale = 2}, rings, color);
    for (size_t i = first; i < mesh->positions.count && !mesh->failed; i++) {
        const struct vec3 p = vec3_load(mesh->positions.items[i]);
        const float lump =
            noise_octaves(key, (struct vec2){3 * p.x + 1.4 * p.z, 3 * p.y - p.z}, 3, 0.55F) +
            noise_octaves(key, (struct vec2){3 * p.z + 9, 2.2 * (p.x - p.y)}, 3, 0.55F);
        const struct rgb fleck = rgb_mul(rgb_unpack(color), (struct rgb){0.72F, 0.76F, 0.83F});
        mesh->positions.items[i] = vec3_store(pose_apply(pose, vec3_scale(p, 0.5 + 0.014 * lump)));
        mesh->colors.items[i] =
            rgb_pack(rgb_mix(rgb_unpack(color), fleck, smoothstep(-0.1F, -0.55F, lump)));
    }
}

/* A point near a ball, in its radii, for one that faces -y and a little to the left. */
static struct vec3 on(const struct pose *ball, double x, double y, double z)
{
    return vec3_step(ball->origin,
                     vec3_rotate((struct vec3){x, y, z}, (struct vec3){0, 0, 1}, -0.3),
                     ball->scale / 2);
}

static void add_coal(struct mesh *mesh, const struct pose *ball, double x, double z, double size)
{
    shapes_add_ball(
        mesh,
        &(struct pose){on(ball, x, -sqrt(1 - x * x - z * z), z), AXES_UPRIGHT, size * ball->scale},
        5, COAL);
}

static void dress_head(struct mesh *mesh, const struct pose *head)
{
    static const struct turning hat[] = {{0, 0.36},    {0.56, 0.36}, {0.56, 0.39}, {0.34, 0.4},
                                         {0.33, 0.44}, {0.36, 0.86}, {0.35, 0.88}, {0, 0.88}};
    static const struct turning scarf[] = {{0, -0.5},     {0.42, -0.5},  {0.5, -0.41},
                                           {0.49, -0.32}, {0.42, -0.27}, {0, -0.27}};
    const struct pose upright = {
        head->origin, axes_turned(AXES_UPRIGHT, (struct vec3){0, 1, 0}, 0.14), head->scale};
    shapes_add_turned(mesh, &upright, hat, LENGTH(hat), 24, COAL);
    shapes_add_turned(mesh, &upright, scarf, LENGTH(scarf), 24, SCARF);
    shapes_add_rod(mesh, on(head, 0.45, -0.8, -0.8), on(head, 0.7, -1.3, -1.9),
                   (struct vec2){0.1 * head->scale, 0.12 * head->scale}, SCARF);
    shapes_add_rod(mesh, on(head, 0, -0.9, 0.05), on(head, -0.1, -1.8, 0.05),
                   (struct vec2){0.085 * head->scale, 0.01 * head->scale}, CARROT);
    add_coal(mesh, head, -0.33, 0.36, 0.12);
    add_coal(mesh, head, 0.33, 0.36, 0.12);
    for (int i = -2; i <= 2; i++)
        add_coal(mesh, head, 0.2 * i, 0.045 * i * i - 0.36, 0.07);
}

static void dress_body(struct mesh *mesh, const struct pose *body)
{
    const double girth = 0.03 * body->scale;
    for (int side = -1; side <= 1; side += 2) {
        const struct vec3 wrist = on(body, 1.9 * side, -0.15, 0.85 - 0.15 * side);
        shapes_add_rod(mesh, on(body, 0.8 * side, 0, 0.3), wrist, (struct vec2){girth, 0.7 * girth},
                       TWIG);
        for (int finger = 0; finger < 3; finger++)
            shapes_add_rod(
                mesh, wrist,
                on(body, (2.3 - 0.15 * finger) * side, -0.15, 0.8 - 0.15 * side + 0.25 * finger),
                (struct vec2){0.7 * girth, 0.4 * girth}, TWIG);
    }
    for (int i = -1; i <= 1; i++)
        add_coal(mesh, body, 0, 0.1 + 0.32 * i, 0.085);
}

void snowman_add_clothes(struct mesh *mesh, const struct pose *body, const struct pose *head)
{
    dress_body(mesh, body);
    dress_head(mesh, head);
}
