/* The world's set: its land as an expanse, under the physical sky. A unit is a metre. */
#include "scenes/world/world.h"
#include "set/picture.h"

static enum bedrock bedrock_of(const struct values *values)
{
    if (values->heightmap[0])
        return values->rain < 0.5 ? BEDROCK_SANDSTONE : BEDROCK_GRANITE;
    if (values->landform == LANDFORM_VOLCANO)
        return BEDROCK_BASALT;
    return values->landform == LANDFORM_CANYONS ? BEDROCK_SANDSTONE : BEDROCK_GRANITE;
}

bool world_make_ground(const struct shot *shot, struct job *job)
{
    struct world *world = shot->model;
    const struct climate climate = world_climate(shot->values);
    return expanse_init(&world->expanse, world_land(world), &climate, bedrock_of(shot->values),
                        job);
}

void world_release_ground(void *model)
{
    expanse_deinit(&((struct world *)model)->expanse);
}

static void put_weather(const struct shot *shot, struct set *set)
{
    const struct values *values = shot->values;
    struct weather weather = values->weather;
    weather.sky = WEATHER_PHYSICAL;
    weather_over(set, &weather, &values->common, &((const struct world *)shot->model)->fractal,
                 1000 * WEATHER_KILOMETRES, 1);
}

bool world_cast_shadows(const struct shot *shot, struct job *job)
{
    struct world *world = shot->model;
    struct set set = {0};
    put_weather(shot, &set);
    return umbra_init(&world->umbra, world_land(world), set.atmosphere.sun, &job->error);
}

void world_release_shadows(void *model)
{
    umbra_deinit(&((struct world *)model)->umbra);
}

/* The finest trees take long to grow, and only a large picture from low down can show them. */
double world_nearness(const struct shot *shot)
{
    static const double low = 90; /* metres */
    return !picture_is_small(&shot->view) &&
           shot->report.viewpoint.altitude < low * ((const struct common *)shot->values)->zoom;
}

bool world_grow_wilds(const struct shot *shot, struct job *job)
{
    struct world *world = shot->model;
    return wilds_grow(&world->wilds, world_nearness(shot) > 0, world_climate(shot->values).key,
                      job);
}

void world_release_wilds(void *model)
{
    wilds_deinit(&((struct world *)model)->wilds);
}

/* What the opening view is mostly of. */
static struct pose sunny_part(const struct world *world)
{
    static const double ahead = 2500;
    const struct viewpoint *opening = &world->opening.viewpoint;
    const struct vec2 heading = viewpoint_heading(opening->yaw);
    const struct vec2 at = {opening->x + ahead * heading.x, opening->y + ahead * heading.y};
    return (struct pose){{at.x, at.y, land_surface(&world->coarse, at)}, .scale = 0.7 * ahead};
}

bool world_arrange(const struct shot *shot, struct set *set, struct job *job)
{
    const struct values *values = shot->values;
    const struct world *world = shot->model;
    const struct prospect prospect = {&world->expanse,
                                      values->weather.shadows ? &world->umbra : NULL,
                                      .time = values->common.time};
    put_weather(shot, set);
    set->camera = world_camera(shot);
    set->metre = 1;
    set->atmosphere.sunny = sunny_part(world);
    return wilds_add_to(&world->wilds, prospect, &shot->view, set, job);
}
