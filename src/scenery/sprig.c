#include "scenery/sprig.h"

#include "base/random.h"
#include "gen/lsystem/plant.h"

enum { MOST_POINTS = 20 };

static const double golden_angle = 137.5;

/* One edge of a blade that is 1 long, between its base and its tip: how far along, and out. */
struct edge {
    int count;
    struct vec2 points[MOST_POINTS];
};

/* clang-format off */
static const struct edge edges[] = {
    [BLADE_LOBED] =   {10, {{0.1, 0.05}, {0.26, 0.19}, {0.34, 0.11}, {0.45, 0.28}, {0.56, 0.29}, {0.59, 0.14},
                            {0.71, 0.29}, {0.8, 0.27}, {0.82, 0.12}, {0.96, 0.1}}},
    [BLADE_DELTOID] = {3, {{0.1, 0.3}, {0.32, 0.38}, {0.74, 0.11}}},
    [BLADE_LANCE] =   {2, {{0.25, 0.085}, {0.6, 0.075}}},
    [BLADE_STRAP] =   {3, {{0.15, 0.03}, {0.45, 0.036}, {0.75, 0.025}}},
    [BLADE_NEEDLE] =  {1, {{0.05, 0.05}}},
    [BLADE_PETAL] =   {2, {{0.5, 0.36}, {0.9, 0.3}}},
};
/* clang-format on */

/* Chaikin's cutting of corners. */
static struct edge rounded(const struct edge *edge)
{
    struct edge round = {2 * edge->count};
    for (int i = 0; i < round.count; i++) {
        const struct vec2 corner = edge->points[i / 2];
        const int other = i / 2 + (i % 2 ? 1 : -1);
        const struct vec2 toward =
            other < 0 || other == edge->count ? (struct vec2){other > 0, 0} : edge->points[other];
        round.points[i] =
            (struct vec2){mixd(corner.x, toward.x, 0.22), mixd(corner.y, toward.y, 0.22)};
    }
    return round;
}

/* Needles are as simple as a card, and a strap must bend. */
static bool has_cards(enum blade blade)
{
    return blade != BLADE_NEEDLE && blade != BLADE_STRAP;
}

static struct edge edge_for(enum blade blade, enum sprig_detail detail)
{
    const struct edge *edge = &edges[blade];
    if (blade == BLADE_NEEDLE || detail == SPRIG_OUTLINES ||
        (detail == SPRIG_OVALS && edge->count <= 3) || (detail == SPRIG_CARDS && !has_cards(blade)))
        return *edge;
    if (detail == SPRIG_CURVES)
        return rounded(edge);
    struct vec2 widest = {0};
    for (int i = 0; i < edge->count; i++)
        widest = edge->points[i].y > widest.y ? edge->points[i] : widest;
    if (detail == SPRIG_CARDS)
        return (struct edge){2, {{0, widest.y}, {1, widest.y}}};
    if (detail == SPRIG_DIAMONDS)
        return (struct edge){1, {widest}};
    return (struct edge){
        2, {{0.6 * widest.x, 0.8 * widest.y}, {0.4 + 0.7 * widest.x, 0.8 * widest.y}}};
}

static uint32_t add_point(struct mesh *mesh, const struct pose *blade, double curl, struct vec2 at,
                          uint32_t grey)
{
    mesh->failed =
        mesh->failed || !array_push(&mesh->uvs, (struct vec2f){(float)(0.5 + at.y), (float)at.x});
    return mesh_add_vertex(mesh, pose_apply(blade, (struct vec3){at.x, at.y, -curl * at.x * at.x}),
                           grey);
}

/* A strip from edge to edge. An end that is as good as square needs no point. */
static void add_blade(struct mesh *mesh, const struct pose *blade, const struct edge *edge,
                      double curl, uint32_t grey)
{
    uint32_t left = 0;
    for (int i = 0; i < edge->count; i++) {
        const struct vec2 at = edge->points[i];
        left = add_point(mesh, blade, curl, at, grey);
        add_point(mesh, blade, curl, (struct vec2){at.x, -at.y}, grey);
        if (i > 0)
            mesh_add_quad(mesh, left - 2, left - 1, left + 1, left);
    }
    if (edge->points[edge->count - 1].x < 1)
        mesh_add_triangle(mesh, left, left + 1,
                          add_point(mesh, blade, curl, (struct vec2){1, 0}, grey));
    left -= 2 * (uint32_t)(edge->count - 1);
    if (edge->points[0].x > 0.05)
        mesh_add_triangle(mesh, left + 1, left,
                          add_point(mesh, blade, curl, (struct vec2){0}, grey));
}

static double area_within(const struct edge *edge)
{
    double area = 0;
    struct vec2 last = {0};
    for (int i = 0; i <= edge->count; i++) {
        const struct vec2 next = i < edge->count ? edge->points[i] : (struct vec2){1, 0};
        area += (next.x - last.x) * (next.y + last.y);
        last = next;
    }
    return area;
}

/* Needles have no outline to refine: for more detail there are more of them, and thinner. */
double sprig_make(struct mesh *mesh, const struct sprig_form *form, enum sprig_detail detail)
{
    static const double needles[] = {[SPRIG_DIAMONDS] = 0.45,
                                     [SPRIG_OVALS] = 1,
                                     [SPRIG_OUTLINES] = 1.5,
                                     [SPRIG_CURVES] = 3.5,
                                     [SPRIG_CARDS] = 1};
    const int whorls =
        (int)lround(form->whorls * (form->blade == BLADE_NEEDLE ? needles[detail] : 1));
    struct edge edge = edge_for(form->blade, detail);
    edge.points[0].y *= (double)form->whorls / whorls;
    for (int i = 0; i < whorls * form->blades; i++) {
        const int whorl = i / form->blades;
        const struct vec3 stalk = vec3_unit(
            vec3_step((struct vec3){1, 0, 0}, plant_jitter((uint64_t)whorl), form->scatter));
        const struct vec3 side =
            vec3_rotate(vec3_across(stalk), stalk,
                        radians(golden_angle * whorl + 360.0 * (i % form->blades) / form->blades));
        const double share = (double)whorl / maxi(whorls - 1, 1);
        const double spread = radians(form->spread) * (form->scatter > 0 ? 1 : 1.25 - 0.7 * share);
        struct pose blade = {.origin = {form->stalk * share, 0, 0},
                             .axes = {vec3_rotate(stalk, side, -spread), side},
                             .scale = form->length};
        blade.axes.z = vec3_scale(vec3_cross(blade.axes.x, side), -1);
        add_blade(mesh, &blade, &edge, form->curl,
                  0x010101 * (uint32_t)random_between(0, i, 224, 256));
    }
    if (detail == SPRIG_CARDS)
        edge = edges[form->blade];
    return whorls * form->blades * form->length * form->length * area_within(&edge);
}

bool sprig_covers(const struct sprig_form *form, struct vec2 uv)
{
    const struct edge edge = edge_for(form->blade, SPRIG_CURVES);
    int i = 0;
    while (i < edge.count && edge.points[i].x < uv.y)
        i++;
    const struct vec2 from = i > 0 ? edge.points[i - 1] : (struct vec2){0};
    const struct vec2 to = i < edge.count ? edge.points[i] : (struct vec2){1, 0};
    return !has_cards(form->blade) ||
           fabs(uv.x - 0.5) <= mixd(from.y, to.y, (uv.y - from.x) / (to.x - from.x));
}

float sprig_veins(enum blade blade, struct vec2 uv)
{
    const float out = fabsf((float)uv.x - 0.5F);
    const float along = (float)uv.y;
    if (blade == BLADE_PETAL)
        return smoothstep(0.1F, 0.6F, along); /* pale, from a dark eye */
    const float midrib = smoothstep(0.02F - 0.01F * along, 0.004F, out);
    if (blade != BLADE_LOBED && blade != BLADE_DELTOID)
        return midrib;
    const float phase = 4 * (along - 0.75F * out) + 0.3F; /* one runs into each lobe */
    return maxf(midrib, 0.6F * smoothstep(0.07F, 0.01F, fabsf(phase - floorf(phase) - 0.5F)));
}
