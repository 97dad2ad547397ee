/* The fern as a density of points, with its glow and the blurred fronds behind it. */
#include <stdlib.h>

#include "base/random.h"
#include "gen/ifs_density.h"
#include "scenes/fern/fern.h"

/* Small pictures of a fixed size tell how dense the large one will be, and make its soft parts. */
enum { PILOT_SIDE = 192, PILOT_POINTS = 150000, GHOSTS = 9 };

enum { GRAIN_REACH = 2 }; /* pixels to each side over which chance is evened out */

/* For picking out the part that one map makes. */
static const struct rgb lit_color = {1, 0.72F, 0.2F};
static const float part_gain = 2.4F;
static const float unlit_share = 0.4F;
static const float lit_hits = 4, unlit_hits = 0.1F;

struct painting {
    const struct values *values;
    struct view view;
    int top;
    bool smooth;
    struct grid hits;  /* of the band, and if it is to be smooth, of the rows next to it */
    uint8_t *quarters; /* of each pixel that were hit */
    float per_hit;     /* makes the usual density 1 */

    float to_pilot;
    struct grid halo, ghosts;
    struct rgb dark, middle, bright, background;
};

struct affine fern_turn(double degrees, double scale)
{
    const double c = scale * cos(radians(degrees));
    const double s = scale * sin(radians(degrees));
    return (struct affine){.x = {c, -s, 0}, .y = {s, c, 0}};
}

struct affine fern_projection(const struct values *values)
{
    const double yaw = values->solid ? radians(values->common.yaw) : 0;
    const double pitch = values->solid ? radians(values->common.pitch) : 0;
    const struct axes viewer = axes_of_viewer(yaw, pitch);
    return (struct affine){.x = viewer.x, .y = viewer.y};
}

/* The map to pixels that puts `centre` of the projected model at `middle`. */
static struct affine to_pixels(const struct values *values, struct vec2 centre, double degrees,
                               double scale, struct vec2 middle)
{
    struct affine centred = fern_projection(values);
    centred.shift = (struct vec3){-centre.x, -centre.y, 0};
    struct affine turn = fern_turn(degrees, scale);
    turn.y = vec3_scale(turn.y, -1);
    turn.shift = (struct vec3){middle.x, middle.y, 0};
    return affine_compose(&turn, &centred);
}

static struct affine main_view(const struct shot *shot, double scale)
{
    const struct frame frame = scene_frame(shot);
    struct affine view =
        to_pixels(shot->values, frame.centre, shot->report.rotation, scale / frame.unit,
                  (struct vec2){frame.middle.x * scale, frame.middle.y * scale});
    view.shift.x = frame_snap(view.shift.x, scale, shot->view.cell.width); /* since it is turned */
    view.shift.y = frame_snap(view.shift.y, scale, shot->view.cell.height);
    return view;
}

static struct ifs_game game_of(const struct shot *shot, const struct ifs_cover *cover,
                               double points)
{
    const struct values *values = shot->values;
    return (struct ifs_game){
        .ifs = shot->model, .cover = cover, .key = (uint64_t)values->common.seed, .points = points};
}

static bool count_band(struct painting *painting, const struct shot *shot, struct job *job)
{
    const struct affine view = main_view(shot, 1);
    const struct box band = {{0, painting->top, 0},
                             {shot->view.width, painting->top + painting->hits.height, 0}};
    struct ifs_cover whole;
    struct ifs_cover part = {0};
    const bool is_whole = painting->hits.height == shot->view.height;
    struct ifs_game game =
        game_of(shot, is_whole ? &whole : &part, (double)painting->values->points);
    game.top = painting->top;
    game.quarters = painting->quarters;

    bool ok = ifs_cover_init(&whole, game.ifs, &view,
                             (struct vec2){shot->view.width, shot->view.height}) &&
              (is_whole || ifs_cover_init_part(&part, game.ifs, &whole, band));
    ok = (ok || error_memory(&job->error)) && ifs_count_hits(&game, &painting->hits, job);
    ifs_cover_deinit(&part);
    ifs_cover_deinit(&whole);
    return ok;
}

/* The density in the middle of the range that the picture's area shows, by the geometric mean. */
static float usual_density(const struct grid *hits)
{
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < grid_count(hits); i++) {
        if (hits->values[i] > 0) {
            const double weight = minf(hits->values[i], 8); /* a stray point hardly counts */
            sum += weight * rough_log2(hits->values[i]);
            count += weight;
        }
    }
    return count > 0 ? (float)exp2(sum / count) : 1;
}

static void keep_coverage(struct grid *hits, float usual)
{
    for (size_t i = 0; i < grid_count(hits); i++)
        hits->values[i] = 1 - fade(2 * hits->values[i] / usual);
}

static bool make_halo(struct painting *painting, const struct shot *shot, struct job *job)
{
    const struct affine view = main_view(shot, painting->to_pilot);
    struct ifs_cover cover;
    const struct ifs_game game = game_of(shot, &cover, PILOT_POINTS);
    const struct vec2 size = {painting->halo.width, painting->halo.height};
    const bool ok = (ifs_cover_init(&cover, game.ifs, &view, size) || error_memory(&job->error)) &&
                    ifs_count_hits(&game, &painting->halo, job);
    ifs_cover_deinit(&cover);

    const float usual = usual_density(&painting->halo);
    painting->per_hit =
        PILOT_POINTS / (usual * (float)painting->values->points * squaref(painting->to_pilot));
    keep_coverage(&painting->halo, usual);
    return ok && grid_blur(&painting->halo, 2, &job->error);
}

/* More of the same plant, leaning in from the edges and out of focus. */
static bool make_ghosts(struct painting *painting, const struct shot *shot, struct job *job)
{
    const struct values *values = painting->values;
    const struct affine projection = fern_projection(values);
    const struct box bounds = ifs_bounds(shot->model, &projection);
    const struct vec2 centre = {box_centre(bounds).x, box_centre(bounds).y};
    const struct vec2 size = {painting->ghosts.width, painting->ghosts.height};

    struct ifs_piece pieces[GHOSTS];
    for (int i = 0; i < GHOSTS; i++) {
        const uint64_t key = random_key((uint64_t)values->common.seed, i);
        const double round = 360.0 * (i + random_unit(key, 0)) / GHOSTS;
        const double length = sqrt(size.x * size.y) * random_between(key, 1, 0.7, 1.2);
        const struct vec2 middle = {size.x * (0.5 + 0.5 * cos(radians(round))),
                                    size.y * (0.5 - 0.5 * sin(radians(round)))};
        pieces[i] = (struct ifs_piece){
            .to_pixels = to_pixels(values, centre, round + 90 + 50 * random_signed(key, 2),
                                   length / maxd(box_longest_side(bounds), 1e-30), middle),
            .weight = random_between(key, 3, 0.2, 1),
        };
    }
    const struct ifs_cover cover = {.pieces = {.items = pieces, .count = GHOSTS}};
    const struct ifs_game game = game_of(shot, &cover, PILOT_POINTS / 2.0);
    if (!ifs_count_hits(&game, &painting->ghosts, job))
        return false;
    keep_coverage(&painting->ghosts, 3 * usual_density(&painting->ghosts));
    return grid_blur(&painting->ghosts, 1, &job->error);
}

/* A pixel with many points, all in a part of it, is on an edge, and is only partly covered. */
static float edge_cover(const struct painting *painting, int x, int y)
{
    static const float covers[] = {0, 0.2F, 0.55F, 0.85F, 1};
    if (painting->view.cell.width > 0) /* in a drawing, a stem needs all of its pixels */
        return 1;
    const float *hits = grid_at(&painting->hits, x, y - painting->top);
    return mixf(1, covers[painting->quarters[hits - painting->hits.values]],
                smoothstep(4, 24, *hits));
}

/* Chance alone gives counts a variance equal to their mean. Lee's filter takes that much of their
 * variance away, which leaves solid parts smooth and edges as they were. */
static float even_hits(const struct painting *painting, int x, int y)
{
    const struct grid *hits = &painting->hits;
    const float own = *grid_at(hits, x, y - painting->top);
    if (!painting->smooth || x < GRAIN_REACH || x + GRAIN_REACH >= hits->width)
        return own;
    float sum = 0;
    float squares = 0;
    for (int j = -GRAIN_REACH; j <= GRAIN_REACH; j++) {
        const float *row = grid_at(hits, x, clampi(y - painting->top + j, 0, hits->height - 1));
        for (int i = -GRAIN_REACH; i <= GRAIN_REACH; i++) {
            sum += row[i];
            squares += row[i] * row[i];
        }
    }
    const float count = squaref(2 * GRAIN_REACH + 1);
    const float mean = sum / count;
    const float chance = minf(1.4F * mean / maxf(squares / count - mean * mean, 1e-6F), 1);
    return mixf(own, mean, chance * smoothstep(1, 3, mean));
}

static void shade_dots_row(const void *context, int y, struct rgb *row)
{
    const struct painting *painting = context;
    const float *hits = grid_at(&painting->hits, 0, y - painting->top);
    const float dot = (float)painting->values->brightness *
                      maxf(squaref((float)painting->view.height / 540), 0.2F);
    for (int x = 0; x < painting->view.width; x++)
        row[x] = rgb_mix(painting->background, painting->middle,
                         saturate(hits[x] * dot) * edge_cover(painting, x, y));
}

static void shade_lush_row(const void *context, int y, struct rgb *row)
{
    const struct painting *painting = context;
    const float *hits = grid_at(&painting->hits, 0, y - painting->top);
    const float glow = (float)painting->values->glow;
    const float gain = painting->per_hit * (float)painting->values->brightness;
    const float v = ((float)y + 0.5F) * painting->to_pilot - 0.5F;
    const float down = ((float)y + 0.5F) / (float)painting->view.height;
    for (int x = 0; x < painting->view.width; x++) {
        const float u = ((float)x + 0.5F) * painting->to_pilot - 0.5F;
        const float across = ((float)x + 0.5F) / (float)painting->view.width;
        const float lamp = 1 / (1 + 5 * (squaref(across - 0.62F) + squaref(down - 0.25F)));
        const float halo = grid_sample(&painting->halo, u, v);
        const float behind = grid_sample(&painting->ghosts, u, v) * (1 - halo);
        row[x] = rgb_step(rgb_scale(painting->background, 0.25F + 1.6F * lamp * lamp),
                          rgb_mix(painting->dark, painting->background, 0.4F),
                          glow * lamp * (1.5F * behind + 0.7F * halo));
        if (hits[x] == 0)
            continue;

        /* Edges that face the light, where the halo falls away upward, are the brightest. */
        const float density = even_hits(painting, x, y) * gain;
        const float rim = halo - grid_sample(&painting->halo, u + 1.5F, v - 2.5F);
        const float light =
            0.16F * rough_log2(density + 0.25F) + 0.75F * lamp + 1.1F * rim - 0.35F * halo + 0.22F;
        const struct rgb leaf =
            light < 0.5F ? rgb_mix(painting->dark, painting->middle, maxf(2 * light, 0))
                         : rgb_mix(painting->middle, painting->bright, minf(2 * light - 1, 1.3F));
        row[x] = rgb_mix(row[x], rgb_scale(rgb_soften(leaf), 1.04F),
                         (1 - fade(2.4F * density)) * edge_cover(painting, x, y));
    }
}

static void choose_colors(struct painting *painting)
{
    const struct srgb color = painting->values->color;
    painting->middle = rgb_from_srgb(color);
    painting->dark = rgb_scale(rgb_from_srgb(srgb_toward_yellow(color, -36)), 0.14F);
    const struct rgb warm = rgb_from_srgb(srgb_toward_yellow(color, 42));
    painting->bright = rgb_step(warm, rgb_sub((struct rgb){1, 1, 0.7F}, warm), 0.12F);
    painting->bright = rgb_scale(painting->bright, 1.7F);
    painting->background = rgb_from_srgb(painting->values->background);
}

/* The points that one map makes, and how many of them make a pixel's usual share. */
struct part {
    struct grid hits;
    float usual;
    int top;
};

static float part_cover(const struct part *part, int x, int y)
{
    return 1 - fade(part_gain * *grid_at(&part->hits, x, y) / part->usual);
}

static void light_part_row(const void *context, int y, struct rgb *row)
{
    const struct part *part = context;
    for (int x = 0; x < part->hits.width; x++)
        row[x] =
            rgb_mix(rgb_scale(row[x], unlit_share), lit_color, part_cover(part, x, y - part->top));
}

/* A map's part is the image of the whole attractor under it. The rest is dimmed, and loses most of
 * its hits, so that a drawing without colour shows the part too. */
static bool light_part(struct painting *painting, const struct shot *shot, struct canvas *canvas,
                       struct job *job)
{
    const struct ifs *ifs = shot->model;
    const struct affine whole = main_view(shot, 1);
    const struct affine view = affine_compose(&whole, &ifs->maps[shot->view.lit - 1]);
    const struct vec2 size = {shot->view.width, shot->view.height};
    struct ifs_cover cover;
    struct part part = {.top = painting->top};
    struct ifs_game game = game_of(shot, &cover, (double)painting->values->points / 2);
    game.top = painting->top;
    bool ok = (ifs_cover_init(&cover, ifs, &view, size) || error_memory(&job->error)) &&
              grid_init(&part.hits, shot->view.width, painting->hits.height, &job->error) &&
              ifs_count_hits(&game, &part.hits, job);
    part.usual = ok ? usual_density(&part.hits) : 1;
    ok = ok && canvas_shade(canvas, light_part_row, &part, job);
    for (size_t i = 0; ok && i < grid_count(&part.hits); i++)
        painting->hits.values[i] *= part.hits.values[i] > 0 ? lit_hits : unlit_hits;
    grid_deinit(&part.hits);
    ifs_cover_deinit(&cover);
    return ok;
}

bool fern_draw(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct view view = shot->view;
    struct painting painting = {
        .values = shot->values,
        .view = view,
        .to_pilot = (float)PILOT_SIDE / (float)maxi(view.width, view.height),
    };
    const bool lush = painting.values->style == FERN_LUSH;
    const int width = (int)ceilf((float)view.width * painting.to_pilot);
    const int height = (int)ceilf((float)view.height * painting.to_pilot);
    choose_colors(&painting);
    painting.smooth = lush && !view.draft && view.thinnest == 0 && !canvas->marks;
    const int margin = painting.smooth ? GRAIN_REACH : 0;
    painting.top = maxi(canvas->top - margin, 0);
    const int rows = mini(canvas->top + canvas->rows + margin, view.height) - painting.top;

    painting.quarters = malloc((size_t)view.width * (size_t)rows);
    bool ok = (painting.quarters || error_memory(&job->error)) &&
              grid_init(&painting.hits, view.width, rows, &job->error);
    if (lush)
        ok = ok && grid_init(&painting.halo, width, height, &job->error) &&
             grid_init(&painting.ghosts, width, height, &job->error) &&
             make_halo(&painting, shot, job) && make_ghosts(&painting, shot, job);
    ok = ok && count_band(&painting, shot, job) &&
         canvas_shade(canvas, lush ? shade_lush_row : shade_dots_row, &painting, job);
    const float usual = ok && canvas->marks ? usual_density(&painting.hits) : 1;
    if (view.lit > 0 && view.lit <= painting.values->maps)
        ok = ok && light_part(&painting, shot, canvas, job);
    const struct affine to_picture = main_view(shot, 1);
    if (ok && canvas->marks)
        fern_mark(shot, &painting.hits, usual, &to_picture, canvas->marks);
    free(painting.quarters);
    grid_deinit(&painting.hits);
    grid_deinit(&painting.halo);
    grid_deinit(&painting.ghosts);
    return ok;
}
