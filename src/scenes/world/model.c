/* From the world's values to its land, its climate and its camera. */
#include "base/random.h"
#include "scenes/world/world.h"

enum { LAND_KEY, OPENING_KEY, CLIMATE_KEY };

static const double nearest_metres = 0.2;

static uint64_t key_for(const struct values *values, int part)
{
    return random_key((uint64_t)values->common.seed, part);
}

static struct land_rule rule_of(const struct values *values)
{
    return (struct land_rule){
        .key = key_for(values, LAND_KEY),
        .landform = (enum landform)values->landform,
        .width = (float)values->width,
        .height = (float)values->height,
        .sea_level = (float)values->sea_level,
        .age = (float)values->age,
        .rain = (float)values->rain,
        .hardness = (float)values->hardness,
        .glaciers = (float)values->glaciers,
        .lakes = (float)values->lakes,
    };
}

static enum opening_subject subject_of(const struct values *values)
{
    static const enum opening_subject subjects[LANDFORM_VOLCANO + 1] = {
        [LANDFORM_FJORDS] = OPENING_FJORD, [LANDFORM_CANYONS] = OPENING_GORGE};
    return values->heightmap[0] ? OPENING_PEAKS : subjects[values->landform];
}

/* A file keeps its own grid, up to the largest, unless it is eroded. */
static bool make_land(const struct world *world, int side, struct land *land, struct job *job)
{
    const struct grid *own = world_own_heights(world);
    if (own)
        side = mini(side, maxi(own->width, own->height));
    return world->survey.heights.values ? survey_make_land(&world->survey, side, land, job)
                                        : genesis_make_land(&world->genesis, side, land, job);
}

/* The opening and the tour come from the coarse land, so they stay put when it sharpens. */
static bool make_coarse(const struct shot *shot, struct job *job)
{
    const struct values *values = shot->values;
    struct world *world = shot->model;
    const struct land_rule rule = rule_of(values);
    struct land *land = &world->coarse;
    return (values->heightmap[0] ? world_read_file(values, world, &job->error)
                                 : genesis_init(&world->genesis, &rule, job)) &&
           make_land(world, GENESIS_LEAST_SIDE, land, job) &&
           drainage_init(&world->drainage, &land->ground, land->cell, &job->error) &&
           drainage_flood(&world->drainage, &land->ground, job) &&
           drainage_route(&world->drainage, &land->ground, rule.key, job) &&
           opening_find(&world->opening, land, subject_of(values), key_for(values, OPENING_KEY),
                        job) &&
           weather_init_fractal(&world->fractal, &values->common, job);
}

static void release_coarse(void *model)
{
    struct world *world = model;
    genesis_deinit(&world->genesis);
    grid_deinit(&world->survey.heights);
    land_deinit(&world->coarse);
    drainage_deinit(&world->drainage);
    fractal_deinit(&world->fractal);
}

static bool make_fine(const struct shot *shot, struct job *job)
{
    const struct values *values = shot->values;
    struct world *world = shot->model;
    const int side = world_own_heights(world) ? GENESIS_MOST_SIDE : (int)values->grid;
    return side == GENESIS_LEAST_SIDE || make_land(world, side, &world->fine, job);
}

static void release_fine(void *model)
{
    land_deinit(&((struct world *)model)->fine);
}

const struct step world_steps[] = {
    [WORLD_COARSE] = {make_coarse, release_coarse},
    [WORLD_FINE] = {make_fine, release_fine, .refines = true},
    [WORLD_GROUND] = {world_make_ground, world_release_ground, .scenery = true, .pictured = true},
    [WORLD_SHADOWS] = {world_cast_shadows, world_release_shadows, .scenery = true,
                       .pictured = true},
    [WORLD_WILDS] = {world_grow_wilds, world_release_wilds, .scenery = true, .pictured = true,
                     .apart = true, .grade = world_nearness},
};

struct climate world_climate(const struct values *values)
{
    return (struct climate){
        .key = key_for(values, CLIMATE_KEY),
        .snowline = (float)values->snowline,
        .forest = (float)values->forest,
        .rain = (float)values->rain,
        .season = (enum season)values->season,
    };
}

struct camera world_camera(const struct shot *shot)
{
    const struct values *values = shot->values;
    const struct viewpoint *viewpoint = &shot->report.viewpoint;
    const struct vec2 heading = viewpoint_heading(viewpoint->yaw);
    const double pitch = radians(viewpoint->pitch);
    struct camera camera = {
        .right = {heading.y, -heading.x, 0},
        .forward = {heading.x * cos(pitch), heading.y * cos(pitch), sin(pitch)},
    };
    camera.up = vec3_cross(camera.right, camera.forward);
    return camera_standing(&camera, viewpoint_eye(world_land(shot->model), viewpoint),
                           VIEWPOINT_LENS / values->common.zoom, nearest_metres, &shot->view);
}
