#include "set/picture.h"

#include <stdlib.h>

#include "set/marking.h"
#include "set/shading.h"

enum { OCCLUSION_SIDE = 512, FINE_MIRROR_ROWS = 400, MIRROR_ROWS = 200, DRAFT_MIRROR_ROWS = 60 };

/* Of instances, as in struct sight. */
static const float fine_detail = 2.5F;
static const float draft_detail = 0.6F;
static const float shadow_detail = 0.6F;

/* Radians to each side over which a shadow's edge fades: more than the sun's, for its glare. */
static const float sun_spread = 0.028F;

/* A draft takes the finest mesh that has no more triangles than it has pixels. */
static struct showing showing_of(const struct prop *prop, const struct view *view)
{
    struct showing showing = {prop->body, 0, prop->one_sided};
    while (view->draft && showing.level < body_coarsest(prop->body) &&
           (double)prop->body->meshes[showing.level].triangles.count >
               (double)view->width * view->height)
        showing.level++;
    return showing;
}

static int shadow_side(const struct view *view)
{
    if (view->draft)
        return clampi(view->height * 3 / 4, 320, 1024);
    return picture_is_small(view) ? 640 : clampi(view->height * 3 / 2, 1024, 4096);
}

/* In a draft or a small picture, soft edges and dark corners would cost more than they showed. */
static bool is_finely_lit(const struct view *view)
{
    return !view->draft && !picture_is_small(view);
}

/* The box is empty if nothing is cast in that map. `room` is for a showing of each prop. */
static struct shadow_plan plan_shadow(const struct set *set, enum casting casting,
                                      const struct view *view, struct showing *room)
{
    struct shadow_plan plan = {set->atmosphere.sun,
                               box_empty(),
                               shadow_side(view),
                               room,
                               0,
                               shadow_detail,
                               is_finely_lit(view) ? sun_spread : 0};
    for (const struct prop *prop = set->props.items; prop < set->props.items + set->props.count;
         prop++) {
        if (prop->casts != casting)
            continue;
        room[plan.count] = showing_of(prop, view);
        room[plan.count++].one_sided = false;
        box_join(&plan.box, prop->body->bounds);
    }
    if (casting == CASTS_NEAR && plan.box.low.x <= plan.box.high.x)
        plan.box = set->shadowed;
    return plan;
}

/* Scenery hides the sky from the ground that it stands on, so both maps have all that casts. */
static bool survey_occlusion(const struct set *set, struct box box, struct occlusion *map,
                             struct showing *room, struct job *job)
{
    struct shadow_plan plan = {
        .box = box, .side = OCCLUSION_SIDE, .casters = room, .detail = shadow_detail};
    for (size_t i = 0; i < set->props.count; i++)
        if (set->props.items[i].casts != CASTS_NONE)
            room[plan.count++] = (struct showing){set->props.items[i].body};
    return occlusion_survey(map, &plan, set->floor == FLOOR_NONE ? box.low.z : 0, job);
}

static bool cast_shadow(struct shading *shading, enum casting casting, const struct view *view,
                        struct shadows *shadows, struct showing *room, struct job *job)
{
    const struct set *set = shading->set;
    const struct shadow_plan plan = plan_shadow(set, casting, view, room);
    if (plan.box.low.x > plan.box.high.x)
        return true;
    const bool far = casting == CASTS_FAR;
    struct shadow *map = &shadows->maps[view->draft][far];
    *(far ? &shading->far : &shading->near) = map;
    if (!shadow_cast(map, &plan, job))
        return false;
    if (!is_finely_lit(view) || set->plain)
        return true;
    shading->occlusions[far] = &shadows->occlusions[far];
    return survey_occlusion(set, plan.box, &shadows->occlusions[far], room, job);
}

/* The mirror shows the coarsest ground, and in a fine picture all that stands on it. */
static bool draw_mirror(struct shading *shading, const struct view *view, struct showing *room,
                        struct job *job)
{
    const struct set *set = shading->set;
    const int count = is_finely_lit(view) ? (int)set->props.count : set->terrain.present;
    for (int i = 0; i < count; i++) {
        const struct prop *prop = &set->props.items[i];
        room[i] =
            (struct showing){prop->body, body_coarsest(prop->body), i == 0 && set->terrain.present};
    }
    struct shading reflected = *shading;
    const struct mirror_plan plan = {
        .render = {.sight = {set->camera, view->width, view->height, room, count, shadow_detail},
                   .shade = shading_reflected,
                   .context = &reflected},
        .rows = view->draft           ? DRAFT_MIRROR_ROWS
                : is_finely_lit(view) ? FINE_MIRROR_ROWS
                                      : MIRROR_ROWS,
        .smear = water_smear(&set->water),
    };
    reflected.camera = mirror_camera(&plan);
    return mirror_draw(&shading->water.mirror, &plan, job);
}

/* Each pixel is shaded once, and a prop that has a likeness is left out. */
static void prepare_marks(struct marking *marking, struct render *render, struct showing *showings)
{
    static const struct body nothing;
    const struct set *set = marking->shading->set;
    marking_begin(marking);
    for (size_t i = 0; i < set->props.count; i++)
        if (set->props.items[i].likeness.kind != LIKE_ITSELF)
            showings[i] = (struct showing){&nothing};
    render->samples = 1;
    render->banded = false;
    render->shade = marking_shade;
    render->context = marking;
}

bool picture_draw(const struct set *set, int samples, struct shadows *shadows,
                  struct canvas *canvas, struct job *job)
{
    const struct view *view = &canvas->view;
    struct shading shading = {
        .set = set,
        .camera = set->camera,
        .atmosphere = set->atmosphere,
        .water = {&set->water, &shading.atmosphere, set->camera.scale.y},
        .line_width = maxd(view->height / 1000.0, maxd(view->thinnest, 0.7)),
    };
    if (set->shadowed.high.x > set->shadowed.low.x)
        shading.atmosphere.sunny =
            (struct pose){box_centre(set->shadowed), .scale = box_longest_side(set->shadowed) / 2};
    atmosphere_focus(&shading.atmosphere, 1 / set->camera.scale.y);
    struct showing *showings = array_allocate(set->props.count, sizeof *showings);
    if (!showings)
        return error_memory(&job->error);

    bool ok =
        (set->plain ||
         atmosphere_prepare(&shading.atmosphere, &shadows->air, set->camera.eye, job)) &&
        (!set->shadows || (cast_shadow(&shading, CASTS_NEAR, view, shadows, showings, job) &&
                           cast_shadow(&shading, CASTS_FAR, view, shadows, showings, job))) &&
        (set->plain || set->floor != FLOOR_WATER || draw_mirror(&shading, view, showings, job));
    for (size_t i = 0; i < set->props.count; i++)
        showings[i] = showing_of(&set->props.items[i], view);
    struct render render = {
        .sight = {set->camera, view->width, view->height, showings, (int)set->props.count,
                  view->draft ? draft_detail : fine_detail},
        .samples = samples,
        .banded = set->plain,
        .shade = set->plain ? shading_plain : shading_natural,
        .context = &shading,
    };
    struct marking marking = {&shading, canvas->marks};
    if (ok && canvas->marks)
        prepare_marks(&marking, &render, showings);
    ok = ok && render_draw(&render, canvas, job);
    mirror_deinit(&shading.water.mirror);
    free(showings);
    return ok;
}

void shadows_deinit(struct shadows *shadows)
{
    air_free(shadows->air);
    shadows->air = NULL;
    for (int i = 0; i < LENGTH(shadows->maps); i++)
        for (int k = 0; k < LENGTH(shadows->maps[i]); k++)
            shadow_deinit(&shadows->maps[i][k]);
    for (int i = 0; i < LENGTH(shadows->occlusions); i++)
        occlusion_deinit(&shadows->occlusions[i]);
}
