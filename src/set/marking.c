#include "set/marking.h"

#include "expanse/light.h"
#include "scenery/plant_paint.h"
#include "scenery/species.h"

/* A tree is seen over a rise that hides only its root. In heights of the tree. */
static const double emblem_lead = 4;

static const double wave_speed = 1.5; /* cells a second */

static void add_emblems(const struct marking *marking, const struct prop *prop)
{
    const struct camera *camera = &marking->shading->set->camera;
    const enum emblem_kind kind = prop->likeness.emblem;
    const uint32_t ink = species_ink(kind, &marking->shading->atmosphere.sky.daylight);
    for (size_t i = 0; i < prop->body->instances.count; i++) {
        const struct pose *pose = &prop->body->instances.items[i].pose;
        const struct vec3 seen = camera_sees(camera, pose->origin);
        const struct vec3 root = camera_project(camera, seen);
        if (seen.z > camera->near)
            marks_add_emblem(
                marking->marks,
                (struct emblem){kind,
                                {(float)root.x, (float)root.y},
                                (float)(pose->scale * camera->scale.y / seen.z),
                                (float)maxd(seen.z - emblem_lead * pose->scale, 0.7 * seen.z),
                                ink,
                                (uint32_t)i});
    }
}

static void add_token(const struct marking *marking, const struct token *token)
{
    const struct camera *camera = &marking->shading->set->camera;
    const struct vec3 seen = camera_sees(camera, token->pose.origin);
    const struct vec3 middle = camera_project(camera, seen);
    const double height = token->pose.scale * camera->scale.y / seen.z;
    if (seen.z > token->pose.scale / 2)
        marks_add_emblem(
            marking->marks,
            (struct emblem){
                token->kind,
                {(float)middle.x, (float)(middle.y + height / 2)},
                (float)height,
                (float)(seen.z - token->pose.scale * (1 + 0.2 * (token->kind - EMBLEM_BALL))),
                token->color});
}

/* A frond is drawn by its midrib, and other shoots by their leaves. */
static void add_limbs(const struct marking *marking, const struct prop *prop)
{
    const struct camera *camera = &marking->shading->set->camera;
    const struct likeness *likeness = &prop->likeness;
    const struct plant *plant = likeness->plant;
    const enum leafage leafage =
        species_botany((enum species)prop->material.crown.species)->leafage;
    const uint32_t green = species_ink(EMBLEM_BIRCH, &marking->shading->atmosphere.sky.daylight);
    for (size_t i = 0; i < plant->limbs.count; i++) {
        struct limb limb;
        const bool shoot = plant->limbs.items[i].color != 0 && plant->leaves.count > 0;
        const bool frond = shoot && leafage == LEAFAGE_FRONDS;
        if (!plant_grown_limb(plant, i, likeness->growth, &limb) ||
            (shoot && leafage == LEAFAGE_HANGING))
            continue;
        const struct vec3 near =
            camera_sees(camera, pose_apply(&likeness->pose, vec3_load(limb.from)));
        const struct vec3 far =
            camera_sees(camera, pose_apply(&likeness->pose, vec3_load(limb.to)));
        const double pixels = likeness->pose.scale * camera->scale.y / near.z; /* in a step */
        if (mind(near.z, far.z) <= camera->near ||
            !(frond || plant_limb_is_drawn(plant, i, pixels / marking->marks->cell.height)))
            continue;
        const struct vec3 from = camera_project(camera, near);
        const struct vec3 to = camera_project(camera, far);
        const double girth =
            likeness->thickness * plant->size * (limb.girth_from + limb.girth_to) / 2;
        marks_add_line(marking->marks, (struct vec2){from.x, from.y}, (struct vec2){to.x, to.y},
                       (struct mark_line){.radius = (float)(girth * pixels / 2),
                                          .depth = (float)near.z,
                                          .color = frond ? green : prop->material.swatch,
                                          .matter = frond ? MATTER_STEM : MATTER_WOOD});
    }
}

void marking_begin(struct marking *marking)
{
    const struct set *set = marking->shading->set;
    const struct vec3 forward = set->camera.forward;
    const struct mark_cell cell = marking->marks->cell;
    const double pitch = asin(clampd(forward.z, -1, 1));
    marking->marks->pixel_angle = (float)(1 / set->camera.scale.y);
    marking->turned = mark_place(atan2(forward.x, forward.y) * set->camera.scale.x / cell.width);
    marking->tilted = mark_place((double)(set->atmosphere.sky.key % 1000) -
                                 pitch * set->camera.scale.y / cell.height);
    for (size_t i = 0; i < set->tokens.count; i++)
        add_token(marking, &set->tokens.items[i]);
    for (size_t i = 0; i < set->props.count; i++) {
        if (set->props.items[i].likeness.kind == LIKE_EMBLEMS)
            add_emblems(marking, &set->props.items[i]);
        else if (set->props.items[i].likeness.kind == LIKE_LIMBS)
            add_limbs(marking, &set->props.items[i]);
    }
}

/* The pattern is taken at the size of a cell, so that it does not speckle. */
static void mark_surface(const struct marking *marking, const struct material *material,
                         const struct fragment *fragment, struct mark *mark)
{
    const struct shading *shading = marking->shading;
    const struct marks *marks = marking->marks;
    const struct vec3 sun = shading->atmosphere.sun;
    const double footprint = mark->depth * marks->pixel_angle * (float)marks->cell.height;
    struct surface surface = {fragment->point};
    if (shading->set->plain && fragment->mesh)
        surface.normal = material_normal(material, fragment);
    else
        surface = material_surface(material, fragment, footprint);
    const enum matter matter = material->matter ? material->matter : surface.matter;
    mark->matter = (uint8_t)(matter ? matter : MATTER_ROCK);

    /* Level ground under a low sun still counts as lit. */
    const float facing = (float)(vec3_dot(surface.normal, sun) / clampd(2 * sun.z, 0.2, 1));
    const struct prospect *prospect = &shading->set->prospect;
    const float unshaded =
        prospect->expanse ? prospect_light(prospect, surface.point, prospect->treeless, true).sun
                          : 1;
    mark->light = mark_light(
        facing * unshaded *
        shadow_light_of_both(shading->near, shading->far, surface.point, surface.normal));
    if (mark->matter == MATTER_WATER) {
        mark->light = 0;
    } else if (mark->matter == MATTER_BLOCK) { /* a face is known by the way that it mostly looks */
        const struct vec3 face = vec3_unit(fragment->face);
        mark->thing = (uint16_t)(INT16_MAX + (fabs(face.z) > 0.6            ? 0
                                              : fabs(face.x) > fabs(face.y) ? 1
                                                                            : 2));
    } else if (mark->matter == MATTER_LEAF &&
               (material->kind == MATERIAL_LEAF || material->kind == MATERIAL_CROWN)) {
        mark->u = (int16_t)(fragment->triangle / 2 & INT16_MAX);
        mark->v = (int16_t)species_botany((enum species)material->crown.species)->leafage;
    } else if (mark->matter == MATTER_LEAF) {
        mark->v = LEAFAGE_BROAD;
    }
}

/* The sun's path lies where the water is under it. */
static uint8_t glitter(const struct shading *shading, struct vec3 ray)
{
    const struct vec3 miss =
        vec3_sub((struct vec3){ray.x, ray.y, -ray.z}, shading->atmosphere.disc.z);
    return shading->set->plain || shading->atmosphere.disc.z.z < 0
               ? 0
               : mark_light(fade(
                     (float)(160 * (miss.x * miss.x + miss.y * miss.y) + 12 * miss.z * miss.z)));
}

static struct mark mark_of(const struct marking *marking, const struct fragment *fragment)
{
    const struct set *set = marking->shading->set;
    const struct mark_cell cell = marking->marks->cell;
    const int column = fragment->x / cell.width;
    const int row = fragment->y / cell.height;
    struct mark mark = {.u = mark_place(column + marking->turned),
                        .v = mark_place(row + marking->tilted)};
    if (shading_is_dry(marking->shading, fragment)) {
        mark.thing = (uint16_t)(fragment->showing + 1);
        mark.depth = (float)camera_sees(&set->camera, fragment->point).z;
        mark_surface(marking, &set->props.items[fragment->showing].material, fragment, &mark);
        return mark;
    }
    const struct vec3 ray = vec3_unit(fragment->ray);
    if (ray.z > -1e-5 || set->floor == FLOOR_NONE)
        return set->plain ? (struct mark){MATTER_SKY, .depth = INFINITY}
                          : atmosphere_mark(&marking->shading->atmosphere, ray);
    mark.depth = (float)(set->camera.eye.z / -fragment->ray.z);
    if (set->floor == FLOOR_WATER) {
        mark.matter = MATTER_WATER;
        mark.light = glitter(marking->shading, ray);
        mark.u = mark_place(mark.u + floor(wave_speed * set->water.time + row % 4 / 4.0));
    } else {
        const struct fragment level = {
            .point = vec3_step(set->camera.eye, fragment->ray, mark.depth), .face = {0, 0, 1}};
        mark_surface(marking, &set->level_ground.material, &level, &mark);
    }
    return mark;
}

struct rgb marking_shade(const void *context, const struct fragment *fragment)
{
    const struct marking *marking = context;
    const struct shading *shading = marking->shading;
    *marks_at(marking->marks, fragment->x, fragment->y) = mark_of(marking, fragment);
    if (!marks_need_color(marking->marks, fragment->x, fragment->y))
        return (struct rgb){0};
    return (shading->set->plain ? shading_plain : shading_natural)(shading, fragment);
}
