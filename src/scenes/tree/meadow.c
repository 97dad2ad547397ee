/* A flat plant on a knoll, against hills and sky. The scenery is measured in heights of the
 * unzoomed picture, from the foot of the plant. */
#include "base/random.h"
#include "scenery/hills.h"
#include "scenes/tree/tree.h"

enum { BLADES = 2600 };

static const double radians_high = 0.55;

struct meadow {
    const struct fractal *fractal;
    struct frame frame;
    int width;
    struct vec2 foot; /* in the model */
    double span;
    struct sky sky;
    struct plant_look look;
};

static double knoll_height(double x)
{
    return 0.075 / (1 + 3.5 * x * x) - 0.071;
}

static struct rgb grass_color(const struct meadow *meadow, struct vec2 at, float light)
{
    const struct plant_look *look = &meadow->look;
    const float patch = fractal_level(meadow->fractal, 3, at.x * 3, at.y * 22);
    const float shadow = fade(squaref(((float)at.x + 0.1F * look->sun_side) / 0.25F) +
                              squaref(((float)at.y + 0.02F) / 0.04F));
    const float sun =
        light * (1 - 0.9F * shadow * (float)look->growth) * smoothstep(-0.3F, 0.04F, (float)at.y);
    return light_on(&look->light, daylight_grass(&meadow->sky.daylight, patch),
                    (struct light_shares){.sun = 0.4F * sun, .sky = 0.35F});
}

static struct rgb behind_knoll(const struct meadow *meadow, struct vec2 at, double pixel)
{
    const struct vec2 place = {at.x * radians_high, (at.y - 0.03) * radians_high};
    struct hills_cover cover = {.open = 1};
    if (at.y < hills_near.highest)
        cover = hills_cover(
            &hills_near, &meadow->sky,
            &(struct hills_ray){
                {at.x, 0}, at.y, pixel, sky_air(&meadow->sky, (struct vec2){place.x, 0.02})});
    return cover.open > 0 ? rgb_step(cover.color, sky_flat_color(&meadow->sky, place), cover.open)
                          : cover.color;
}

static void shade_row(const void *context, int y, struct rgb *row)
{
    const struct meadow *meadow = context;
    const double pixel = meadow->frame.unit / meadow->span;
    for (int x = 0; x < meadow->width; x++) {
        const struct vec2 point = frame_to_model(&meadow->frame, x + 0.5, y + 0.5);
        const struct vec2 at = {(point.x - meadow->foot.x) / meadow->span,
                                (point.y - meadow->foot.y) / meadow->span};
        const float cover = saturate((float)((knoll_height(at.x) - at.y) / pixel) + 0.5F);
        row[x] = cover < 1 ? behind_knoll(meadow, at, pixel) : (struct rgb){0};
        if (cover > 0)
            row[x] = rgb_mix(row[x], grass_color(meadow, at, 0.7F), cover);
    }
}

static void paint_grass(const struct meadow *meadow, uint64_t key, struct painter *painter)
{
    const double pixels = meadow->span / meadow->frame.unit;
    for (int i = 0; i < BLADES; i++) {
        const uint64_t blade = random_key(key, i);
        const double nearness = (double)i * i / BLADES / BLADES;
        const double x = 1.3 * random_signed(blade, 0);
        const struct vec2 at = {x, knoll_height(x) - 0.003 - 0.13 * nearness};
        const double length = pixels * random_between(blade, 1, 0.006, 0.02) * (1 + 1.5 * nearness);
        const struct vec2 root =
            frame_to_pixel(&meadow->frame, (struct vec2){meadow->foot.x + at.x * meadow->span,
                                                         meadow->foot.y + at.y * meadow->span});
        const struct rgb color = grass_color(meadow, at, (float)random_between(blade, 2, 0.3, 1.5));
        painter_stroke(painter, &(struct stroke){root,
                                                 {root.x + 0.45 * length * random_signed(blade, 3),
                                                  root.y - length},
                                                 0.06 * length,
                                                 0,
                                                 color,
                                                 color,
                                                 1});
    }
}

bool tree_draw_in_meadow(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct values *values = shot->values;
    const struct tree *tree = shot->model;
    const double side = sin(radians(values->weather.sun_angle));
    struct meadow meadow = {
        .fractal = &tree->fractal,
        .frame = scene_frame(shot),
        .width = shot->view.width,
        .foot = {0, tree->bounds.low.y},
        .span = shot->report.span,
    };
    meadow.sky = weather_sky(&values->weather, &values->common, &tree->fractal,
                             radians(values->weather.sun_angle) * 0.44,
                             meadow.frame.unit / meadow.span * radians_high);
    meadow.look = tree_look(values, &meadow.sky.daylight);
    meadow.look.sun_side = (float)side;

    struct painter painter;
    if (!canvas_shade(canvas, shade_row, &meadow, job) || !painter_init(&painter, canvas, job))
        return false;
    const struct plant_stand stand = {
        .root = frame_to_pixel(&meadow.frame, (struct vec2){0, 0}),
        .scale = {1 / meadow.frame.unit, 1 / meadow.frame.unit},
        .thinnest = shot->view.thinnest,
    };
    plant_paint(&tree->flat, &meadow.look, &stand, &painter);
    paint_grass(&meadow, (uint64_t)values->common.seed, &painter);
    return painter_finish(&painter);
}
