/* The island's picture: land, trees, sea and sky. */
#include "base/cpu.h"
#include "scenery/sea.h"
#include "scenery/texture.h"
#include "scenes/island/island.h"

enum { MIRROR_ROWS = 200, DRAFT_MIRROR_ROWS = 60 };

static const double turning_speed = 8; /* degrees a second */

struct painting {
    const struct values *values;
    const struct island *island;
    const struct mesh *woods;
    struct materials materials;
    struct vista vista;
    struct sea sea;
    double line_width;
};

static struct camera camera_for(const struct shot *shot)
{
    const struct values *values = shot->values;
    const struct island *island = shot->model;
    const bool roomy = island_has_relief(values); /* it has sea round it */
    const double foot = values->sea ? 0 : mind(island->bounds.low.z, 0);
    const double tall = island->summit - foot;
    const double radius = island->size * (roomy ? 0.84 : 1.12);
    const double tilt = sin(radians(values->common.pitch));
    const struct orbit orbit = {
        .target = {island->centre.x, island->centre.y,
                   foot + tall * mixd(0.5, 0.2, 1 / maxd(values->common.zoom, 1))},
        .reach = {radius * (roomy ? 0.9 : 1),
                  maxd(radius * mixd(0.52, 1.05, tilt * tilt), 0.95 * tall)},
        .yaw = values->common.yaw + turning_speed * values->common.time,
        .pitch = values->common.pitch,
        .lens = 0.3,
        .zoom = values->common.zoom,
        .drop = 0.08 * (1 - tilt),
    };
    return camera_orbiting(&orbit, &shot->view);
}

/* A wireframe hides what is behind it, and takes its lines' colours from the ground. */
static inline struct rgb wired(const struct painting *painting, const struct fragment *fragment,
                               struct rgb color)
{
    if (painting->values->style != ISLAND_WIREFRAME)
        return color;
    const struct rgb line = rgb_step((struct rgb){0.25F, 0.3F, 0.3F}, color, 1.5F);
    return rgb_mix(rgb_scale(color, 0.08F), line,
                   fragment_wire(fragment, &painting->vista.camera, painting->line_width));
}

static struct rgb shade_land(const struct painting *painting, const struct fragment *fragment)
{
    const struct vista *vista = &painting->vista;
    if (fragment->mesh == painting->woods)
        return vista_shade_colored(vista, fragment, 0.45F);
    const double footprint =
        vec3_dot(vec3_sub(fragment->point, vista->camera.eye), vista->camera.forward) /
        vista->camera.scale.y;
    const struct surface surface = island_surface(&painting->materials, fragment, footprint);
    return wired(painting, fragment, rgb_soften(vista_shade(vista, &surface)));
}

static bool is_dry(const struct painting *painting, const struct fragment *fragment)
{
    return fragment->mesh && (fragment->point.z >= 0 || !painting->values->sea);
}

static struct rgb shade_natural(const void *context, const struct fragment *fragment)
{
    const struct painting *painting = context;
    const struct island *island = painting->island;
    const struct vec3 eye = painting->vista.camera.eye;
    if (is_dry(painting, fragment))
        return shade_land(painting, fragment);
    const struct vec3 ray = vec3_unit(fragment->ray);
    if (ray.z > -1e-5 || !painting->values->sea)
        return vista_sky(&painting->vista, ray);

    struct sea_spot spot = {
        .ray = ray, .distance = eye.z / -ray.z, .shore = 1, .x = fragment->x, .y = fragment->y};
    spot.point = vec3_step(eye, ray, spot.distance);
    spot.depth =
        maxf(-island_surveyed(island, &island->hollows, spot.point) / (float)island->size, 0);
    if (fragment->mesh)
        spot.shore = (float)(-fragment->point.z / island->size);
    if (spot.shore < 0.012F)
        spot.bed = shade_land(painting, fragment);
    return sea_color(&painting->sea, &spot);
}

static struct rgb shade_reflected(const void *context, const struct fragment *fragment)
{
    return is_dry(context, fragment) ? shade_land(context, fragment) : (struct rgb){-1, 0, 0};
}

/* One white light, a smooth sea and a plain sky. */
CPU_CLONED static struct rgb shade_classic(const void *context, const struct fragment *fragment)
{
    const struct painting *painting = context;
    const struct vista *vista = &painting->vista;
    const float up = (float)fragment->ray.z;
    if (is_dry(painting, fragment)) {
        const struct vec3 normal = island_normal(painting->values, fragment);
        const float facing = maxf((float)vec3_dot(normal, vista->sun), 0);
        const float sun = painting->values->outlook.shadows
                              ? facing * shadow_light(vista->shadow, fragment->point, normal)
                              : facing;
        const struct rgb color =
            rgb_decode(texture_sample(&painting->island->texture, fragment_uv(fragment)));
        return wired(painting, fragment, rgb_scale(color, 0.22F + 1.5F * sun));
    }
    const struct rgb sky = rgb_mix((struct rgb){0.62F, 0.78F, 0.95F},
                                   (struct rgb){0.13F, 0.36F, 0.86F}, minf(3.5F * fabsf(up), 1));
    if (up > 0 || !painting->values->sea)
        return sky;
    const struct rgb sea =
        rgb_mix((struct rgb){0.01F, 0.09F, 0.4F}, (struct rgb){0.09F, 0.3F, 0.7F},
                squaref(maxf(1 + 2.5F * up, 0)));
    return rgb_mix(sky, sea, minf(-up * (float)vista->camera.scale.y, 1));
}

/* The waves blur the reflection, so it is drawn small, and from the coarse mesh. */
static bool draw_mirror(struct painting *painting, const struct view *view, struct canvas *mirror,
                        struct job *job)
{
    const double scale = mind((view->draft ? DRAFT_MIRROR_ROWS : MIRROR_ROWS) /
                                  sqrt(view->height * maxd(view->width / 2.0, view->height)),
                              1);
    const struct view small = {.width = (int)(view->width * scale) + 2,
                               .height = (int)(view->height * scale) + 2};
    const struct camera camera =
        camera_scaled(&painting->vista.camera, (struct vec2){scale, scale});
    struct painting reflected = *painting;
    reflected.vista.camera = camera_mirrored(&camera);
    const struct render render = {
        .camera = reflected.vista.camera,
        .bodies = {{island_ground(painting->island, true), true}},
        .shade = shade_reflected,
        .context = &reflected,
    };
    painting->sea.mirror = mirror;
    painting->sea.mirror_scale = (float)scale;
    return canvas_init(mirror, small, small.height, &job->error) &&
           render_draw(&render, mirror, job);
}

static struct sea sea_for(const struct painting *painting)
{
    const struct values *values = painting->values;
    const struct rgb shallow = rgb_from_srgb(values->water);
    return (struct sea){
        .vista = &painting->vista,
        .size = painting->island->size,
        .time = values->common.time,
        .waves = (float)values->waves,
        .shallow = shallow,
        .deep = rgb_scale(rgb_from_srgb(srgb_turn_hue(values->water, 28)), 0.2F),
    };
}

bool island_draw(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct values *values = shot->values;
    struct island *island = shot->model;
    if (values->view == TERRAIN_HEIGHT)
        return terrain_draw_heights(&island_terrain, shot, canvas, job);

    const bool natural = values->look == ISLAND_NATURAL;
    const struct camera camera = camera_for(shot);
    const struct heavens heavens =
        outdoors_heavens(&values->outdoors, &values->common, &island->fractal, 0, 0);
    struct painting painting = {
        .values = values,
        .island = island,
        .woods = island_woods(shot, job),
        .materials = island_materials(values, island),
        .vista = outlook_vista(&values->outlook, &heavens, &camera, 30 * island->size, 1.6),
        .line_width = outlook_line_width(&shot->view),
    };
    painting.sea = sea_for(&painting);
    const struct render render = {
        .camera = camera,
        .bodies = {{island_ground(island, shot->view.draft),
                    island_is_hexagon(values) && values->sea},
                   {painting.woods}},
        .samples = (int)values->outlook.samples,
        .banded = !natural,
        .shade = natural ? shade_natural : shade_classic,
        .context = &painting,
    };
    struct box casters = island->bounds;
    casters.high.z += 0.04 * island->size;

    struct canvas mirror = {0};
    const struct body both_sides[RASTERISER_MAX_MESHES] = {{render.bodies[0].mesh},
                                                           {painting.woods}};
    const bool ok =
        painting.woods &&
        (!values->outlook.shadows || outlook_cast(&painting.vista, &island->woods.shadows,
                                                  &shot->view, casters, both_sides, job)) &&
        (!natural || !values->sea || draw_mirror(&painting, &shot->view, &mirror, job)) &&
        render_draw(&render, canvas, job);
    canvas_deinit(&mirror);
    return ok;
}
