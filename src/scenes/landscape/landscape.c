/* The landscape scene: its parameters, presets and descriptor. */
#include "scenes/landscape/landscape.h"

#include <stdlib.h>

static bool is_painted(const void *values, const struct param *param)
{
    (void)param;
    return ((const struct values *)values)->style == LANDSCAPE_PAINTED;
}

static const char *const styles[] = {"painted", "classic", NULL};

/* clang-format off */
#define PARAM_MOUNTAIN(member) .name = #member, PARAM_AT(mountain.member), .group = "Mountains"

static const struct param params[] = {
    PARAM_ROW_PRESET,
    PARAM_ROW_SEED,
    {PARAM(style), .choices = styles, .initial = "painted", .flags = PARAM_MODEL, .group = "Scene",
     .help = "Light, haze and water, or the textbook's flat colours"},

    PARAM_ROW_PALETTE(NULL, 0), /* these two colour the mesh in either style */
    PARAM_ROW_SUN_HEIGHT("8", NULL),
    PARAM_ROW_CLOUDS("0.45", is_painted),
    {PARAM(sun_x), RANGE(-1.5, 1.5, 0.05), .initial = "auto", .flags = PARAM_AUTO, .applies = is_painted,
     .group = "Light", .help = "The sun's place from left to right; auto finds a gap in the peaks"},
    {PARAM(haze), RANGE(0, 3, 0.1), .initial = "1", .applies = is_painted, .group = "Light",
     .help = "How quickly the land fades with distance"},
    {PARAM(mist), RANGE(0, 1, 0.05), .initial = "0.5", .applies = is_painted, .group = "Light",
     .help = "How thickly it lies in the valleys"},

    {PARAM(mountains), RANGE(0, 30, 1), .initial = "4", .group = "Mountains",
     .help = "How many stand in each 1000 units"},
    {PARAM_MOUNTAIN(min_height), RANGE(0, 600, 10), .initial = "160", .help = "The lowest summit, above the base"},
    {PARAM_MOUNTAIN(max_height), RANGE(0, 600, 10), .initial = "275", .help = "The highest summit, above the base"},
    {PARAM_MOUNTAIN(min_width), RANGE(10, 3000, 20), .initial = "560", .help = "The narrowest, from foot to foot"},
    {PARAM_MOUNTAIN(max_width), RANGE(10, 3000, 20), .initial = "900", .help = "The widest, from foot to foot"},
    {PARAM(snowline), RANGE(0, 600, 10), .initial = "150", .applies = is_painted, .group = "Mountains",
     .help = "The height above the base at which snow starts"},

    {PARAM(ridges), RANGE(0, 12, 1), .initial = "5", .group = "Horizons",
     .help = "How many horizon lines lie before the mountains"},
    {PARAM(dh), RANGE(0, 300, 5), .initial = "55", .group = "Horizons",
     .help = "The most that the first midpoint moves, up or down"},
    {PARAM(decay), RANGE(0, 1, 0.01), .initial = "0.56", .group = "Horizons",
     .help = "What each level keeps of dh: more is rougher"},
    {PARAM(delta), RANGE(1e-7, 1000, 2), .initial = "auto", .flags = PARAM_AUTO | PARAM_RATIO,
     .group = "Horizons", .help = "Subdivide until points are closer than this; auto is a pixel"},
    {PARAM(base_height), RANGE(0, 500, 5), .initial = "170", .group = "Horizons",
     .help = "The level of the lake or the ground; no line dips below it"},
    {PARAM(snap), .initial = "off", .flags = PARAM_MODEL, .group = "Horizons",
     .help = "Round midpoints and the turtle's positions to whole units"},
    {PARAM(water), .initial = "on", .applies = is_painted, .group = "Horizons",
     .help = "A lake that mirrors the land"},

    {PARAM(trees), RANGE(0, 60, 1), .initial = "11", .group = "Plants",
     .help = "L-system trees in each 1000 units"},
    {PARAM(tree_height), RANGE(0.2, 2.5, 0.1), .initial = "1", .group = "Plants", .help = "Their size"},
    {PARAM(ferns), RANGE(0, 60, 1), .initial = "10", .group = "Plants",
     .help = "Clumps of IFS ferns in each 1000 units"},
    {PARAM(forest), RANGE(0, 1, 0.05), .initial = "0.7", .applies = is_painted, .group = "Plants",
     .help = "How much of each ridge is wooded"},

    PARAM_ROW_ZOOM(0.5, 1e6),
    {PARAM_COMMON(x), RANGE(-1e9, 1e9, 25), .initial = "500", .flags = PARAM_OPEN, .group = "View",
     .help = "The centre of the view, which is about 1000 wide"},
    {PARAM_COMMON(y), RANGE(-200, 900, 10), .initial = "300", .group = "View",
     .help = "The centre of the view, which is about 600 high"},
    {PARAM_COMMON(time), RANGE(0, 1e6, 0.5), .initial = "0", .flags = PARAM_OPEN, .group = "View",
     .help = "Seconds of drifting along the shore"},
    PARAM_ROW_UP,
};

static const struct preset presets[] = {
    {"default", "A mountain lake at golden hour", ""},
    {"classic", "The textbook's blue sky, green ground, mountains and trees",
     "style=classic\nsnap=on\ndelta=2\nridges=1\nmountains=5\nmin_width=300\nmax_width=650\n"
     "min_height=120\nmax_height=320\ndh=45\ndecay=0.55\nferns=0"},
    {"dawn", "Mist under a pink sky", "palette=rose\nsun_height=5\nmist=0.8\nclouds=0.35"},
    {"alpine", "High snow at noon", "sun_height=36\nmin_height=220\nmax_height=350\nhaze=0.6\nmist=0.25\nsnowline=170"},
    {"ember", "Wooded ridges in a red evening", "palette=amber\nridges=7\nsnowline=600\nforest=1\nclouds=0.3"},
    {"dusk", "The afterglow", "sun_height=-2\nclouds=0.55"},
    {"night", "Moonlight on the lake", "sun_height=-15\nclouds=0.3"},
    {"fjord", "Steep cold shores", "palette=arctic\ndh=90\nsnowline=90\nforest=0.45\ntrees=5\nsun_height=10"},
    {"ink", "Peaks in mist, as with a brush",
     "palette=ink\nmountains=8\nmin_width=220\nmax_width=460\nmin_height=140\nmax_height=330\nsnowline=600\n"
     "mist=0.9\nclouds=0.2\nsun_height=13\ntrees=6"},
    {"alien", "Spires under a green sky",
     "palette=alien\nmountains=7\nmin_width=160\nmax_width=420\nmax_height=340\ndecay=0.62\nforest=0\ntrees=5"},
};
/* clang-format on */

static bool build(const struct shot *shot, struct job *job)
{
    const void *values = shot->values;
    struct landscape *landscape = shot->model;
    return weather_init_fractal(&landscape->fractal, values, job) &&
           foreground_build(values, landscape, job);
}

static void release(void *model)
{
    struct landscape *landscape = model;
    fractal_deinit(&landscape->fractal);
    for (int i = 0; i < LANDSCAPE_TREE_KINDS; i++)
        flat_plant_deinit(&landscape->trees[i]);
}

static const struct step steps[] = {{build, release}};

/* The lowest place in the skyline of the first window, off centre and clear of the trees. */
static double find_gap(const struct values *values)
{
    struct values still = *values;
    struct layers layers = {0};
    still.common.time = 0;
    land_layers(&still, (struct stretch){0, HORIZON_WINDOW}, &layers);

    double best = 0;
    double lowest = INFINITY;
    for (int step = -10; step <= 10; step++) {
        const double sun_x = step / 20.0;
        double skyline = 0;
        for (size_t i = 0; i < layers.list.count; i++)
            skyline = maxd(skyline, land_height_at(&still, &layers.list.items[i],
                                                   (1 + sun_x) * HORIZON_WINDOW / 2));
        skyline += 80 * fabs(fabs(sun_x) - 0.25);
        if (skyline < lowest) {
            lowest = skyline;
            best = sun_x;
        }
    }
    free(layers.list.items);
    return best;
}

static void resolve(void *untyped, const void *model, const struct view *view,
                    struct report *report)
{
    (void)model;
    struct values *values = untyped;
    /* A tall picture shows more sky and ground, and a very wide one less, to limit its width. */
    const double aspect = (double)view->width / view->height;
    report->span = clampd(600 * aspect, 840, 4000) / aspect;
    if (isnan(values->delta))
        values->delta = exp2(floor(log2(report->span / values->common.zoom / view->height)));
    if (isnan(values->sun_x))
        values->sun_x = find_gap(values);
    report->facts[0] = (struct fact){"mountains", (double)values->mountains};
    report->facts[1] = (struct fact){"ridges", (double)values->ridges};
    report->facts[2] = (struct fact){"trees", (double)values->trees};
}

static bool draw(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    return backdrop_draw(shot, canvas, job) && foreground_draw(shot, canvas, job);
}

/* More detail is a smaller delta, and the finest is `auto`. */
static bool act(void *untyped, enum gesture gesture, struct error *refusal)
{
    (void)refusal;
    struct values *values = untyped;
    if (gesture == GESTURE_MORE)
        values->delta = values->delta > 4 ? values->delta / 2 : NAN;
    else if (gesture == GESTURE_LESS)
        values->delta = clampd(values->delta * 2, 4, HORIZON_WINDOW);
    return gesture == GESTURE_MORE || gesture == GESTURE_LESS;
}

static const struct dump dumps[] = {{"horizon", landscape_dump_horizon}, {0}};

const struct scene landscape_scene = {
    .name = "landscape",
    .help = "Mountains, ridges, trees and ferns, seen from the side",
    .params = params,
    .param_count = LENGTH(params),
    .presets = presets,
    .preset_count = LENGTH(presets),
    .detail = "delta",
    .model_size = sizeof(struct landscape),
    .steps = steps,
    .step_count = LENGTH(steps),
    .resolve = resolve,
    .draw = draw,
    .subject = landscape_subject,
    .dumps = dumps,
    .act = act,
};
