/* The sky scene: the textbook's subdivided rectangle, or clouds under a sun. */
#include "base/random.h"
#include "gen/plasma.h"
#include "stage/weather.h"

enum style { CLOUDS, CLASSIC };
enum { WISP_SHEETS = 3, WISP_LEVELS = 2 /* from one sheet to the next */ };

static const double radians_high = 0.62; /* of the picture */
static const double usual_stdev = 0.25;

struct values {
    struct common common;
    int style;
    struct weather weather;
    double sun_x, sun_size, cloud_size;
    struct srgb corners[PLASMA_CORNERS];
    double stdev, minsize;
    int64_t levels;
    int average;
    bool tint;
};

/* A cloud is smooth from near by, so sheets of smaller ones come and go with the zoom. */
struct wisps {
    struct sky sky;
    float opacity;
};

struct painting {
    const struct values *values;
    struct frame frame;
    int width;
    struct sky sky;
    struct wisps wisps[WISP_SHEETS];
    struct plasma plasma;
    struct marks *marks;
};

static bool is_classic(const void *values, const struct param *param)
{
    (void)param;
    return ((const struct values *)values)->style == CLASSIC;
}

static bool is_cloudy(const void *values, const struct param *param)
{
    return !is_classic(values, param);
}

static bool is_physical(const void *values, const struct param *param)
{
    return is_cloudy(values, param) &&
           ((const struct values *)values)->weather.sky == WEATHER_PHYSICAL;
}

static bool is_subdivided(const void *values, const struct param *param)
{
    return !is_physical(values, param);
}

static bool is_painted(const void *values, const struct param *param)
{
    return is_cloudy(values, param) && !is_physical(values, param);
}

static const char *const styles[] = {"clouds", "classic", NULL};
static const char *const averages[] = {"mean", "median", NULL};

/* clang-format off */
#define CORNER(label, corner, color) \
    {.name = (label), PARAM_AT(corners[corner]), .initial = (color), .applies = is_classic, \
     .group = "Corners", .help = "The colour of this corner"}

static const struct param params[] = {
    PARAM_ROW_PRESET,
    PARAM_ROW_SEED,
    {PARAM(style), .choices = styles, .initial = "clouds", .group = "Scene",
     .help = "Clouds under a sun, or the textbook's subdivided rectangle"},

    PARAM_ROW_SKY(is_cloudy),
    PARAM_ROW_PALETTE(is_cloudy, 0),
    PARAM_ROW_SUN_HEIGHT("6", is_cloudy),
    PARAM_ROW_CLOUDS("0.55", is_cloudy),
    {PARAM(sun_x), RANGE(-1.5, 1.5, 0.05), .initial = "0.3", .applies = is_cloudy, .group = "Light",
     .help = "The sun's place, from the left edge (-1) to the right (1)"},
    {PARAM(sun_size), RANGE(0, 8, 0.25), .initial = "1", .applies = is_cloudy, .group = "Light",
     .help = "The width of the sun or moon"},
    {PARAM(cloud_size), RANGE(0.25, 4, 1.12), .initial = "1", .flags = PARAM_RATIO,
     .applies = is_cloudy, .group = "Light", .help = "The width of the clouds"},
    PARAM_ROWS_PHYSICAL_SKY("1300", is_physical),
    {PARAM_WEATHER(haze), RANGE(0, 5, 0.1), .initial = "1", .flags = PARAM_ADDED, .applies = is_physical,
     .help = "How much dust the air holds"},

    CORNER("top_left", TOP_LEFT, "#1f4fb4"),
    CORNER("top_right", TOP_RIGHT, "#3c78dc"),
    CORNER("bottom_left", BOTTOM_LEFT, "#b4d7f5"),
    CORNER("bottom_right", BOTTOM_RIGHT, "#ffebd2"),

    {PARAM(stdev), RANGE(0, 2, 0.025), .initial = "0.25", .applies = is_subdivided, .group = "Subdivision",
     .help = "The noise at the first level; it shrinks at each one after"},
    {PARAM(levels), RANGE(1, 48, 1), .initial = "auto", .flags = PARAM_AUTO, .applies = is_painted,
     .group = "Subdivision", .help = "How many times the clouds are subdivided"},
    {PARAM(minsize), RANGE(0, 2, 0.01), .initial = "0", .applies = is_classic, .group = "Subdivision",
     .help = "A rectangle with a side below this is filled; 0 is a pixel"},
    {PARAM(average), .choices = averages, .initial = "mean", .applies = is_classic,
     .group = "Subdivision", .help = "How the middle colour is made from the corners"},
    {PARAM(tint), .initial = "off", .applies = is_classic, .group = "Subdivision",
     .help = "Give red, green and blue each their own noise"},

    PARAM_ROW_ZOOM(0.5, 1e9),
    {PARAM_COMMON(x), RANGE(-1e4, 1e4, 0.05), .initial = "auto", .flags = PARAM_AUTO | PARAM_OPEN,
     .group = "View", .help = "The centre of the view; the sky is 1 high, from its left edge"},
    {PARAM_COMMON(y), RANGE(-1e4, 1e4, 0.05), .initial = "0.5", .flags = PARAM_OPEN,
     .group = "View", .help = "The centre of the view, from the bottom"},
    {PARAM_COMMON(altitude), RANGE(5, 20000, 1.25), .initial = "40", .flags = PARAM_ADDED | PARAM_RATIO,
     .applies = is_physical, .group = "View", .help = "Metres above the sea"},
    {PARAM_COMMON(time), RANGE(0, 1e6, 0.5), .initial = "0", .flags = PARAM_OPEN,
     .group = "View", .help = "Seconds that the wind has blown"},
};

static const struct preset presets[] = {
    {"default", "Clouds at golden hour", ""},
    {"classic", "The textbook's subdivision of four corner colours", "style=classic"},
    {"dawn", "Pink light before the day", "palette=rose\nsun_height=5\nsun_x=-0.4\nclouds=0.45"},
    {"noon", "White clouds in a blue sky", "sun_height=40\nclouds=0.5\nstdev=0.325"},
    {"sunset", "A sky on fire", "palette=amber\nsun_height=4\nclouds=0.6\nsun_size=1.75"},
    {"dusk", "The last light under the clouds", "sun_height=-3\nclouds=0.55"},
    {"night", "Moon and stars", "sun_height=-17\nclouds=0.35\nsun_size=1.5"},
    {"alien", "A swollen sun over another world", "palette=alien\nsun_height=7\nsun_size=4\nsun_x=-0.35"},
    {"plasma", "The subdivision with noise in each channel",
     "style=classic\ntint=on\nstdev=0.7\ntop_left=#5014a0\nbottom_left=#ff5078\nbottom_right=#ffc83c"},
    {"fair", "Fair-weather cumulus over the sea", "sky=physical\nsun_height=38\nsun_x=1.5\nclouds=0.45"},
    {"storm", "A storm coming on", "sky=physical\nsun_height=11\nsun_x=1.4\nclouds=0.72\ntowers=1\ncloud_base=1100\nhaze=0.6"},
    {"golden", "Silver linings, an hour before sunset", "sky=physical\nsun_height=9\nclouds=0.5"},
    {"afterglow", "The setting sun lights the clouds from below", "sky=physical\nsun_height=-0.3\nclouds=0.6\ntowers=0.3\ncloud_base=2800\nwisps=0.45"},
    {"twilight", "The blue hour", "sky=physical\nsun_height=-5\nclouds=0.35"},
    {"moonlight", "Moonlit clouds and stars", "sky=physical\nsun_height=-17\nclouds=0.4\nsun_size=1.5"},
    {"aloft", "Among the tops of the clouds", "sky=physical\nsun_height=14\nsun_x=-1.5\nclouds=0.7\ntowers=0.7\naltitude=4200\ny=-0.1"},
};
/* clang-format on */

static bool build(const struct shot *shot, struct job *job)
{
    return weather_init_fractal(shot->model, shot->values, job);
}

static void release(void *model)
{
    fractal_deinit(model);
}

static const struct step steps[] = {{build, release}};

static void resolve(void *untyped, const void *model, const struct view *view,
                    struct report *report)
{
    (void)model;
    struct values *values = untyped;
    if (isnan(values->common.x))
        values->common.x = 0.5 * view->width / view->height;
    report->span = 1;
    report->solid = is_physical(values, NULL);
    const double pixel = 1 / (values->common.zoom * view->height);
    if (values->levels == PARAM_AUTO_INTEGER)
        values->levels = (int64_t)maxd(ceil(-log2(pixel)), 1);
    const double splits = maxd(floor(-log2(maxd(values->minsize, pixel))) + 1, 0);
    if (is_subdivided(values, NULL))
        report->facts[0] =
            (struct fact){"levels", values->style == CLASSIC ? splits : (double)values->levels};
}

/* Beyond its edges the sky goes on in mirror image, so that it has no edge to show. */
static double fold(double x, double width)
{
    return x >= 0 && x <= width ? x : fabs(remainder(x, 2 * width));
}

static struct vec2 classic_point(const struct painting *painting, double x, double y)
{
    const struct vec2 point = frame_to_model(&painting->frame, x, y);
    return (struct vec2){
        fold(point.x + 0.0517373 * painting->values->common.time, painting->plasma.width),
        fold(point.y, 1)};
}

/* Rectangles larger than a pixel have edges, which are sampled on a slanting line of points. */
static void shade_classic_row(const void *context, int y, struct rgb *row)
{
    enum { EDGE_SAMPLES = 5 };
    const struct painting *painting = context;
    const bool filled = painting->plasma.minsize > painting->frame.unit;
    const int samples = filled ? EDGE_SAMPLES : 1;
    struct plasma_cursor cursor;
    plasma_cursor_init(&cursor, &painting->plasma);
    memset(row, 0, (size_t)painting->width * sizeof *row);
    for (int i = 0; i < samples; i++) {
        for (int x = 0; x < painting->width; x++) {
            const struct vec2 point = classic_point(painting, x + (i + 0.5) / samples,
                                                    y + (2 * i % samples + 0.5) / samples);
            const struct srgb c =
                filled ? plasma_fill(&cursor, point) : plasma_sample(&cursor, point);
            row[x] = rgb_step(row[x], (struct rgb){(float)c.r, (float)c.g, (float)c.b},
                              1 / (float)samples);
        }
    }
}

/* Of sheets that lie over each other, a drawing shows only the one that is most in view. */
static struct mark mark_along(const struct painting *painting, const struct sky_ray *ray)
{
    const struct sky *sky = &painting->sky;
    float most = 0.5F;
    for (int i = 0; i < WISP_SHEETS; i++) {
        if (painting->wisps[i].opacity > most) {
            most = painting->wisps[i].opacity;
            sky = &painting->wisps[i].sky;
        }
    }
    return sky_mark(sky, ray);
}

static void shade_cloudy_row(const void *context, int y, struct rgb *row)
{
    const struct painting *painting = context;
    for (int x = 0; x < painting->width; x++) {
        const struct vec2 point = frame_to_model(&painting->frame, x + 0.5, y + 0.5);
        const struct vec2 at = {(point.x - painting->plasma.width / 2) * radians_high,
                                fabs(point.y) * radians_high};
        const struct sky_ray ray = sky_flat_ray(&painting->sky, at);
        row[x] = sky_color(&painting->sky, &ray);
        for (const struct wisps *wisps = painting->wisps; wisps < painting->wisps + WISP_SHEETS;
             wisps++)
            if (wisps->opacity > 0)
                row[x] = rgb_mix(row[x], sky_add_clouds(&wisps->sky, &ray, row[x]), wisps->opacity);
        if (painting->marks)
            *marks_at(painting->marks, x, y) = mark_along(painting, &ray);
    }
}

/* Sheet n is the clouds of sheet 0 made smaller by n * WISP_LEVELS levels. It fades in until it is
 * the usual size in the view, and fades out when it has grown to a blur. */
static void find_wisps(struct wisps wisps[WISP_SHEETS], const struct sky *sky, double zoom)
{
    const double closeness = log2(zoom) / WISP_LEVELS;
    for (int i = 0; i < WISP_SHEETS; i++) {
        const int sheet = (int)floor(closeness) + 2 - WISP_SHEETS + i;
        const float age = (float)(closeness - sheet);
        struct sky *smaller = &wisps[i].sky;
        *smaller = *sky;
        smaller->cloud_size = ldexp(sky->cloud_size, -WISP_LEVELS * sheet);
        smaller->most_detail -= (float)(WISP_LEVELS * sheet);
        smaller->drift.x += 2.618 * sheet;
        smaller->drift.y += 1.414 * sheet;
        wisps[i].opacity = sheet < 1 ? 0
                                     : smoothstep(-0.6F, 0.3F, age) * smoothstep(2, 0.8F, age) *
                                           saturate(smaller->most_detail);
    }
}

static bool draw(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct values *values = shot->values;
    const struct frame frame = scene_frame(shot);
    const double aspect = (double)shot->view.width / shot->view.height;
    struct painting painting = {
        .values = values,
        .frame = frame,
        .width = shot->view.width,
        .sky = weather_sky(&values->weather, &values->common, shot->model,
                           values->sun_x * aspect * radians_high / 2, frame.unit * radians_high),
        .plasma =
            {
                .key = random_key((uint64_t)values->common.seed, 0),
                .width = aspect,
                .stdev = values->stdev,
                .minsize = maxd(values->minsize, frame.unit),
                .average = (enum plasma_average)values->average,
                .tint = values->tint,
            },
    };
    memcpy(painting.plasma.corners, values->corners, sizeof values->corners);
    painting.sky.sun_radius *= (float)values->sun_size;
    painting.sky.most_detail = (float)(values->levels - 1);
    painting.sky.cloud_size = 0.7 * values->cloud_size;
    painting.sky.contrast = (float)(values->stdev / usual_stdev);

    find_wisps(painting.wisps, &painting.sky, values->common.zoom);

    canvas->encoded = values->style == CLASSIC;
    painting.marks = canvas->marks;
    return canvas_shade(canvas, canvas->encoded ? shade_classic_row : shade_cloudy_row, &painting,
                        job);
}

/* A physical sky stands over an open sea, in kilometres. The view's x and y turn the camera. */
static bool arrange(const struct shot *shot, struct set *set, struct job *job)
{
    static const double lens = 0.42;
    static const double level_at = 0.12; /* the y of the horizon */
    (void)job;
    const struct values *values = shot->values;
    const struct common *common = &values->common;
    const double aspect = (double)shot->view.width / shot->view.height;
    struct weather weather = values->weather;
    weather.sun_angle = values->sun_x * fabs(values->sun_x) * 30 +
                        atan(values->sun_x * aspect * lens / 4) * 180 / PI;
    weather_over(set, &weather, common, shot->model, WEATHER_KILOMETRES, 1);
    set->atmosphere.sky.sun_radius *= (float)values->sun_size;
    set->atmosphere.plan.cloud_size = (float)values->cloud_size;

    const struct orbit look = {.yaw = -2 * lens * (common->x - aspect / 2) * 180 / PI,
                               .pitch =
                                   clampd(-2 * lens * (common->y - level_at) * 180 / PI, -90, 90),
                               .lens = lens,
                               .zoom = 1};
    const struct camera facing = camera_orbiting(&look, &shot->view);
    set->camera = camera_standing(&facing, (struct vec3){0, 0, common->altitude / 1000},
                                  lens / common->zoom, 1e-3, &shot->view);
    set->floor = FLOOR_WATER;
    set->water = (struct water){
        .size = 0.14, .time = common->time, .waves = 0.8F, .deep = {0.004F, 0.02F, 0.045F}};
    return true;
}

/* The classic sky has no palette of its own, so its corners take the next one's colours. */
static void take_next_palette(struct values *values)
{
    if (!daylight_palettes[++values->weather.palette])
        values->weather.palette = 0;
    const struct daylight day = daylight_at(values->weather.palette, values->weather.sun_height);
    const struct rgb colors[PLASMA_CORNERS] = {day.horizon, day.glow, day.zenith, day.sky};
    for (int i = 0; i < PLASMA_CORNERS; i++)
        values->corners[i] = srgb_rounded(srgb_from_rgb(colors[i]));
}

static bool act(void *untyped, enum gesture gesture, struct error *refusal)
{
    (void)refusal;
    static const double finest = 1.0 / 64; /* a step below this goes to single pixels */
    struct values *values = untyped;
    if (values->style != CLASSIC)
        return false;
    if (gesture == GESTURE_PALETTE)
        take_next_palette(values);
    else if (gesture == GESTURE_MORE)
        values->minsize = values->minsize > finest ? values->minsize / 2 : 0;
    else if (gesture == GESTURE_LESS)
        values->minsize = clampd(values->minsize * 2, finest, 2);
    else
        return false;
    return true;
}

const struct scene sky_scene = {
    .name = "sky",
    .help = "Clouds and colour by midpoint displacement in two dimensions",
    .params = params,
    .param_count = LENGTH(params),
    .presets = presets,
    .preset_count = LENGTH(presets),
    .detail = "levels",
    .model_size = sizeof(struct fractal),
    .steps = steps,
    .step_count = LENGTH(steps),
    .resolve = resolve,
    .draw = draw,
    .arrange = arrange,
    .act = act,
};
