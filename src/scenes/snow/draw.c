/* The snow scene's picture. Snow is never plain white: its shadows are the sky's blue, the sun
 * wraps past the terminator, and it glints. */
#include "base/random.h"
#include "gen/noise.h"
#include "scenery/skyline.h"
#include "scenes/snow/snow.h"

struct painting {
    const struct values *values;
    const struct snow *snow;
    struct mesh land, props;
    size_t first_grain; /* of the props' triangles */
    const struct mesh *woods;
    struct vista vista;
    const struct shadow *woods_shadow; /* wider and coarser than the vista's own */
    struct rgb fresh, packed;
    double line_width;
};

struct rgb snow_ground_color(const struct values *values, float dug)
{
    const struct rgb darker = snow_is_white(values) ? (struct rgb){0.56F, 0.66F, 0.84F}
                                                    : (struct rgb){0.55F, 0.5F, 0.47F};
    const struct rgb color = rgb_from_srgb(values->color);
    return rgb_mix(color, rgb_mul(color, darker), dug);
}

static struct camera camera_for(const struct shot *shot, struct box *lit)
{
    const struct values *values = shot->values;
    const struct snow *snow = shot->model;
    struct orbit orbit = {
        .yaw = values->common.yaw, .pitch = values->common.pitch, .zoom = values->common.zoom};
    if (snow_shows_field(values)) {
        const struct object object = game_object(&snow->game, snow->game.count - 1);
        *lit = snow_bounds(snow);
        const double side = box_longest_side(*lit);
        orbit.target = box_centre(*lit);
        orbit.reach = (struct vec2){0.8 * side, side * (0.3 + 0.5 * sin(radians(orbit.pitch)))};
        orbit.lens = 0.25;
        orbit.drop = -0.09;
        lit->high.z = maxd(lit->high.z, object_bounds(&object).high.z);
    } else {
        const double size = snow->game.focus_size;
        const struct vec3 near = {7 * size, 7 * size, 1.5 * size};
        orbit.target = snow->game.focus;
        orbit.reach = (struct vec2){2.3 * size, 2.15 * size};
        orbit.lens = 0.5;
        orbit.drop = 0.13 * cos(radians(orbit.pitch));
        *lit = (struct box){vec3_sub(orbit.target, near), vec3_add(orbit.target, near)};
    }
    return camera_orbiting(&orbit, &shot->view);
}

/* A few crystals in each patch face the sun. They dim as they shrink below a pixel. */
static float glint(struct vec3 point, double footprint)
{
    static const double per_unit = 85;
    const uint32_t chance =
        noise_hash(1, floor_int(point.x * per_unit), floor_int((point.y + point.z) * per_unit));
    return chance < UINT32_MAX / 420
               ? 1.3F * (float)mind(1 / (footprint * per_unit * footprint * per_unit), 1)
               : 0;
}

/* The wind's ripples and the grain of the surface, as a tilt of the normal. */
static struct vec3 texture_of(const struct painting *painting, struct vec3 point, double footprint,
                              float dug)
{
    const struct fractal *fractal = &painting->snow->fractal;
    const double along = 0.9 * point.x + 0.4 * point.y;
    const double across = 0.9 * point.y - 0.4 * point.x;
    const float grain =
        fractal_at(fractal, 11 * along, 9 * (across + point.z), fractal_detail(14 * footprint));
    const float drift =
        fractal_at(fractal, 1.7 * along, 0.55 * across, minf(fractal_detail(3 * footprint), 3));
    float ripple = drift;
    if (painting->values->material == SNOW_SAND) {
        const double phase = 4.5 * along + 1.1 * drift;
        ripple = 1.6F * (2 * fabsf(2 * (float)(phase - (double)floor_int(phase)) - 1) - 1) *
                 smoothstep(0.06F, 0.01F, (float)footprint);
    }
    return (struct vec3){0.13 * ripple * (1 - dug) + (0.09 + 0.14 * dug) * grain, 0.06 * grain, 0};
}

/* Boxes differ a little, and have darker sides, so that each can be told from the next. */
static float box_shade(const struct fragment *fragment)
{
    enum { TRIANGLES = 12 };
    const float own = (float)random_between(0, fragment->triangle / TRIANGLES, 0.52, 0.66);
    return fragment->face.z > 0 ? own : 0.6F * own;
}

/* The object in play hides some of the sky from the ground beside it. */
static float sky_beside(const struct game *game, struct vec3 point)
{
    const struct pose *pose = &game->balls[game->count - 1].pose;
    const struct vec3 away = vec3_scale(vec3_sub(point, pose->origin), 1 / pose->scale);
    return 1 - 0.55F * squaref((float)mind(0.3 / vec3_dot(away, away), 1));
}

static struct rgb shade_ground(const struct painting *painting, const struct fragment *fragment,
                               struct surface *surface)
{
    const struct vista *vista = &painting->vista;
    const struct values *values = painting->values;
    const struct ground *ground = &painting->snow->game.ground;
    const struct vec3 way = vec3_sub(surface->point, vista->camera.eye);
    const double distance = vec3_length(way);
    const double footprint = distance / vista->camera.scale.y;
    const struct vec3 ray = vec3_scale(way, 1 / distance);
    float dug = 0;
    if (fragment->mesh == &painting->land) {
        const struct vec2f at = {(float)(surface->point.x * ground->field.resolution),
                                 (float)(surface->point.y * ground->field.resolution)};
        if (at.x > -1 && at.y > -1 && at.x < (float)ground->dug.width &&
            at.y < (float)ground->dug.height)
            dug = snow_packing(values, grid_sample(&ground->dug, at.x, at.y));
        surface->color = rgb_mix(painting->fresh, painting->packed, dug);

        surface->openness =
            values->show_object ? sky_beside(&painting->snow->game, surface->point) : 1;
    }
    if (values->style == SNOW_BOXES && fragment->mesh == &painting->land)
        surface->color = rgb_scale(surface->color, box_shade(fragment));
    if (values->style == SNOW_MESH)
        surface->normal = vec3_unit(
            vec3_add(surface->normal, texture_of(painting, surface->point, footprint, dug)));

    const float sun = vista_sun_on(vista, surface) *
                      shadow_light(painting->woods_shadow, surface->point, surface->normal);
    struct rgb color = vista_lit(vista, surface, sun);
    if (values->material == SNOW_MUD) {
        const struct vec3 bounced =
            vec3_step(ray, surface->normal, -2 * vec3_dot(ray, surface->normal));
        const float wet =
            0.03F + 0.4F * squaref(squaref(1 - fabsf((float)vec3_dot(ray, surface->normal))));
        color = rgb_step(color, vista_air(vista, bounced), wet * (0.5F + dug));
    } else if (snow_is_white(values) && values->style == SNOW_MESH) {
        color =
            rgb_step(color, vista->sunlight, sun * (1 - dug) * glint(surface->point, footprint));
    }
    return vista_hazed(vista, color, ray, distance);
}

static struct rgb shade(const void *context, const struct fragment *fragment)
{
    const struct painting *painting = context;
    const struct values *values = painting->values;
    if (!fragment->mesh && snow_shows_field(values))
        return vista_sky(&painting->vista, vec3_unit(fragment->ray));
    if (!fragment->mesh)
        return skyline_color(&painting->vista, vec3_unit(fragment->ray), snow_is_white(values));

    struct surface surface = {
        fragment->point, fragment_normal(fragment), {0}, 1, snow_is_white(values) ? 0.04F : 0};
    if (fragment->mesh != &painting->land)
        surface.color = fragment_color(fragment);
    if (fragment->mesh == painting->woods) {
        const float laden = smoothstep(0.62F, 0.8F, fabsf((float)vec3_unit(fragment->face).z));
        surface.color =
            rgb_mix(surface.color, painting->fresh, snow_is_white(values) ? 0.4F * laden : 0);
        surface.wrap = 0.1F;
        surface.color = rgb_scale(surface.color, 0.7F);
        return vista_shade(&painting->vista, &surface);
    }
    if (fragment->mesh == &painting->props && fragment->triangle >= painting->first_grain)
        return rgb_soften(
            vista_lit(&painting->vista, &surface, 0.5F)); /* spray is lit right through */
    if (fragment->mesh == &painting->props) {
        const enum object_shape shape = painting->snow->game.rules.object.shape;
        if (shape == OBJECT_BOX || shape == OBJECT_MESH)
            surface.normal =
                vec3_unit(vec3_scale(fragment->face, -vec3_dot(fragment->face, fragment->ray)));
        surface.wrap *= 5;
        surface.openness = 1.15F;
    }
    const struct rgb color = rgb_soften(shade_ground(painting, fragment, &surface));
    if (values->style != SNOW_LINES || fragment->mesh != &painting->land)
        return color;
    return rgb_scale(
        color,
        mixf(0.04F, 1, fragment_wire(fragment, &painting->vista.camera, painting->line_width)));
}

static bool cast_shadows(struct painting *painting, const struct shot *shot, struct shadows *near,
                         struct box lit, struct job *job)
{
    struct shadows *far = &((struct snow *)shot->model)->woods.shadows;
    painting->woods_shadow = painting->vista.shadow;
    if (!painting->values->outlook.shadows)
        return true;
    if (painting->woods->triangles.count > 0 &&
        !outlook_cast(&painting->vista, far, &shot->view, mesh_bounds(painting->woods),
                      (struct body[RASTERISER_MAX_MESHES]){{painting->woods}}, job))
        return false;
    painting->woods_shadow = painting->vista.shadow;
    return outlook_cast(&painting->vista, near, &shot->view, lit,
                        (struct body[RASTERISER_MAX_MESHES]){{&painting->land}, {&painting->props}},
                        job);
}

bool snow_draw(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct values *values = shot->values;
    const struct snow *snow = shot->model;
    if (values->view == TERRAIN_HEIGHT)
        return terrain_draw_heights(&snow_terrain, shot, canvas, job);

    struct box lit;
    const struct camera camera = camera_for(shot, &lit);
    const struct heavens heavens =
        outdoors_heavens(&values->outdoors, &values->common, &snow->fractal, 0, 0);
    struct painting painting = {
        .values = values,
        .snow = snow,
        .woods = snow_woods(shot, job),
        .vista = outlook_vista(&values->outlook, &heavens, &camera,
                               box_longest_side(lit) * (snow_shows_field(values) ? 40 : 9), 1.2),
        .fresh = snow_ground_color(values, 0),
        .packed = snow_ground_color(values, 1),
        .line_width = outlook_line_width(&shot->view),
    };
    const struct render render = {
        .camera = camera,
        .bodies = {{&painting.land, !snow_shows_field(values)},
                   {&painting.props},
                   {painting.woods}},
        .samples = (int)values->outlook.samples,
        .shade = shade,
        .context = &painting,
    };
    snow_add_objects(shot, &painting.props);
    snow_add_trimmings(shot, &painting.props);
    painting.first_grain = painting.props.triangles.count;
    snow_add_spray(shot, &painting.props);

    struct shadows shadows = {0};
    const bool ok =
        painting.woods && mesh_is_whole(&painting.props, &job->error) &&
        mesh_find_normals(&painting.props, job) && snow_land(shot, &painting.land, job) &&
        cast_shadows(&painting, shot, &shadows, lit, job) && render_draw(&render, canvas, job);
    shadows_deinit(&shadows);
    mesh_deinit(&painting.land);
    mesh_deinit(&painting.props);
    return ok;
}
