/* The trees, ferns and grass on the near shore. Each has a numbered place in its window, and all
 * about it follows from that number, so it is there again when the view comes back. */
#include <stdlib.h>

#include "base/random.h"
#include "gen/ifs.h"
#include "scenery/species.h"
#include "scenes/landscape/landscape.h"

enum { TREE_KEY = 100, FERN_KEY, GRASS_KEY, FRINGE_KEY, GRASS_TUFTS = 170, FRINGE_TUFTS = 420 };

static const enum species kinds[LANDSCAPE_TREE_KINDS] = {
    SPECIES_SPRUCE, SPECIES_SPRUCE, SPECIES_SPRUCE, SPECIES_SPRUCE, SPECIES_BIRCH, SPECIES_OAK,
};

struct foreground {
    const struct values *values;
    const struct landscape *landscape;
    const struct view *view;
    struct frame frame;
    struct layer shore;
    struct daylight daylight;
    double sun_x; /* pixels */
    double drop;  /* of the row that is being planted, below the shore: the lower, the nearer */
    struct painter painter;
};

/* One plant's place: x in the picture's units, and a rank from 0 (the farthest) toward 1. */
struct site {
    uint64_t key;
    double x, rank;
};

typedef void planter(struct foreground *foreground, const struct site *site);

static bool is_classic(const struct foreground *foreground)
{
    return foreground->values->style == LANDSCAPE_CLASSIC;
}

/* Whether needles and short grass would show. */
static bool is_fine(const struct foreground *foreground)
{
    static const double coarsest = 2; /* units in a pixel */
    return foreground->frame.unit < coarsest && !foreground->view->draft &&
           !foreground->painter.canvas->marks;
}

/* Barnsley's four maps, for a straight frond 10 high whose leaflets are slender enough to stay
 * apart in a small picture. */
static const struct ifs_map lady_fern[IFS_FERN_MAPS] = {
    {{.x = {0, 0, 0}, .y = {0, 0.1, 0}}},
    {{.x = {0.045, -0.18, 0}, .y = {0.135, 0.06, 0}, .shift.y = 1}},
    {{.x = {-0.045, 0.18, 0}, .y = {0.135, 0.06, 0}, .shift.y = 0.6}},
    {{.x = {0.92, 0, 0}, .y = {0, 0.92, 0}, .shift.y = 0.8}},
};

static bool grow_fern(struct landscape *landscape, bool classic, struct error *error)
{
    struct ifs_map maps[IFS_FERN_MAPS];
    memcpy(maps, classic ? ifs_barnsley_fern : lady_fern, sizeof maps);
    ifs_weigh_by_area(maps, IFS_FERN_MAPS);
    struct ifs *ifs = malloc(sizeof *ifs);
    const bool ok = ifs ? ifs_init(ifs, maps, IFS_FERN_MAPS, error) : error_memory(error);
    if (ok) {
        struct ifs_orbit orbit = ifs_orbit_start(ifs, 0);
        for (int i = 0; i < LANDSCAPE_FERN_POINTS; i++) {
            const struct vec3f point = vec3_store(vec3_scale(ifs_orbit_next(&orbit), 0.1));
            landscape->fern[i] = (struct vec2f){point.x, point.y};
        }
    }
    free(ifs);
    return ok;
}

struct nursery {
    const struct values *values;
    struct landscape *landscape;
};

/* The trees, and then the fern. */
static bool grow_kind(void *context, int kind, struct job *job)
{
    const struct nursery *nursery = context;
    const struct values *values = nursery->values;
    if (kind == LANDSCAPE_TREE_KINDS)
        return grow_fern(nursery->landscape, values->style == LANDSCAPE_CLASSIC, &job->error);
    struct flat_plant *tree = &nursery->landscape->trees[kind];
    const uint64_t key = random_key(random_key((uint64_t)values->common.seed, TREE_KEY), kind);
    const bool grown = values->style == LANDSCAPE_CLASSIC
                           ? species_grow_textbook(&tree->plant, 3 + 0.5 * kind, values->snap, job)
                           : species_grow_flat(&tree->plant, kinds[kind], key, job);
    return grown && flat_plant_arrange(tree, &job->error);
}

bool foreground_build(const struct values *values, struct landscape *landscape, struct job *job)
{
    struct nursery nursery = {values, landscape};
    return job_for_parts(job, LANDSCAPE_TREE_KINDS + 1, grow_kind, &nursery);
}

static double nearness(const struct foreground *foreground)
{
    return 1 + foreground->drop / 300;
}

/* Where a plant of this rank is rooted, in pixels. Nearer ones stand lower in the picture. */
static struct vec2 root_of(const struct foreground *foreground, const struct site *site,
                           double spread)
{
    const struct values *values = foreground->values;
    struct vec2 root = {site->x, values->base_height * mixd(0.92, 0.1, site->rank)};
    if (!is_classic(foreground))
        root.y = land_height_at(values, &foreground->shore, site->x) - 2 - spread * site->rank -
                 foreground->drop;
    if (values->snap)
        root = (struct vec2){round(root.x), round(root.y)};
    return frame_to_pixel(&foreground->frame, root);
}

/* In a drawing a plant stands as an emblem. True if this is one. */
static bool stands_as_emblem(const struct foreground *foreground, const struct site *site,
                             enum emblem_kind kind, struct vec2 root, double height)
{
    struct marks *marks = foreground->painter.canvas->marks;
    const double far = 1e6; /* pixels */
    if (marks)
        marks_add_emblem(
            marks,
            (struct emblem){kind,
                            {(float)clampd(root.x, -far, far), (float)clampd(root.y, -far, far)},
                            (float)mind(height, far),
                            (kind == EMBLEM_FERN ? -1.0F : -2.0F) - (float)site->rank,
                            species_ink(kind, &foreground->daylight),
                            (uint32_t)site->key});
    return marks != NULL;
}

static void plant_classic_tree(struct foreground *foreground, const struct site *site)
{
    const struct plant_look look = {
        .bark = {0.06F, 0.025F, 0.008F},
        .leaf = {0.005F, 0.05F, 0.005F},
        .light.sky = {1, 1, 1},
        .thickness = species_thickness(SPECIES_TEXTBOOK),
        .growth = 1,
    };
    const double scale = foreground->values->tree_height / foreground->frame.unit;
    const struct plant_stand stand = {
        .root = root_of(foreground, site, 0),
        .scale = {random_unit(site->key, 1) < 0.5 ? scale : -scale, scale},
        .thinnest = maxd(foreground->view->thinnest, 0.8 / foreground->frame.unit),
    };
    plant_paint(&foreground->landscape->trees[(int)(site->rank * LANDSCAPE_TREE_KINDS)], &look,
                &stand, &foreground->painter);
}

static void plant_tree(struct foreground *foreground, const struct site *site)
{
    const struct daylight *day = &foreground->daylight;
    const int kind = (int)(random_unit(site->key, 2) * LANDSCAPE_TREE_KINDS);
    const struct flat_plant *tree = &foreground->landscape->trees[kind];
    const double wings = land_wings(site->x + foreground->shore.shift);
    const double height = foreground->values->tree_height * mixd(0.25, 1, wings * wings) *
                          mixd(130, 370, site->rank * random_between(site->key, 3, 0.6, 1)) *
                          (kinds[kind] == SPECIES_OAK ? 0.7 : 1);
    const double scale = height / tree->plant.bounds.high.y / foreground->frame.unit;
    const struct plant_stand stand = {
        .root = root_of(foreground, site, 26),
        .scale = {random_unit(site->key, 1) < 0.5 ? scale : -scale, scale},
    };
    if (stands_as_emblem(foreground, site, species_emblem(kinds[kind]), stand.root,
                         height / foreground->frame.unit))
        return;

    struct plant_look look = plant_look_under(day);
    look.sun_side = foreground->sun_x < stand.root.x ? -1 : 1;
    look.light.sun = rgb_scale(look.light.sun, 0.09F + 0.35F * day->day);
    look.light.sky = rgb_scale(look.light.sky, 0.12F + 0.2F * day->day);
    look.thickness = species_thickness(kinds[kind]);
    look.air = rgb_mix(day->land, day->haze, 0.05F * (1 - (float)site->rank));
    look.haze = 0.5F;
    if (is_fine(foreground))
        look.painted = kinds[kind] == SPECIES_SPRUCE ? PAINTED_NEEDLES : PAINTED_TUFT;
    if (kinds[kind] == SPECIES_SPRUCE)
        look.leaf_bright = rgb_mix(look.leaf, look.leaf_bright, 0.2F);
    plant_paint(tree, &look, &stand, &foreground->painter);
}

static struct rgb undergrowth_color(const struct foreground *foreground, float light)
{
    const struct daylight *day = &foreground->daylight;
    if (is_classic(foreground))
        return (struct rgb){0.004F, 0.09F, 0.01F};
    const struct rgb leaf =
        rgb_mul(rgb_mix(day->leaf, day->leaf_bright, 0.35F), rgb_add(day->light, day->sky));
    return rgb_step(rgb_scale(day->land, 0.6F), leaf, light * (0.2F + 0.3F * day->day));
}

struct frond {
    struct vec2 root;
    double length;
    double lean, curl; /* radians from upright at its root, and more by its tip */
    double width;      /* against the attractor's own; below 0 it is mirrored */
    float light;
};

enum { FROND_JOINTS = 16 };

/* A place on a frond's stalk, and the way across it there. */
struct joint {
    struct vec2 at, across;
};

static void bend_stalk(const struct frond *frond, struct joint joints[FROND_JOINTS + 1])
{
    struct vec2 at = frond->root;
    for (int i = 0; i <= FROND_JOINTS; i++) {
        const double angle = frond->lean + frond->curl * i * i / (FROND_JOINTS * FROND_JOINTS);
        const struct vec2 way = {sin(angle) * frond->length, -cos(angle) * frond->length};
        joints[i] = (struct joint){at, {-way.y * frond->width, way.x * frond->width}};
        at = (struct vec2){at.x + way.x / FROND_JOINTS, at.y + way.y / FROND_JOINTS};
    }
}

/* As many dots as fill the frond at this size. A larger picture adds to them and moves none. The
 * leaflets on the upper side of its arch catch more light, and so do their tips. */
static void paint_frond(struct foreground *foreground, const struct frond *frond)
{
    const double length = frond->length;
    if (!painter_sees(&foreground->painter, frond->root, 1.1 * length))
        return;
    const bool classic = is_classic(foreground);
    const int dots = (int)clampd((classic ? 0.35 : 0.2) * length * length, classic ? 30 : 16,
                                 LANDSCAPE_FERN_POINTS);
    const double radius = (classic ? 0.33 : 0.2) * length / sqrt(dots);
    const struct rgb low = undergrowth_color(foreground, 0.1F * frond->light);
    const struct rgb high = undergrowth_color(foreground, frond->light);
    struct joint joints[FROND_JOINTS + 1];
    bend_stalk(frond, joints);
    for (int i = 0; i < dots; i++) {
        const struct vec2f p = foreground->landscape->fern[i];
        const double along = p.y * FROND_JOINTS;
        const struct joint *joint = &joints[floor_within(along, 0, FROND_JOINTS - 1)];
        const double t = along - (double)(joint - joints);
        const double out = p.x * (classic ? 1 : 1.15 * smoothstep(-0.1F, 0.35F, p.y));
        const struct vec2 at = {mixd(joint[0].at.x + out * joint[0].across.x,
                                     joint[1].at.x + out * joint[1].across.x, t),
                                mixd(joint[0].at.y + out * joint[0].across.y,
                                     joint[1].at.y + out * joint[1].across.y, t)};
        const struct rgb color =
            rgb_mix(low, high, p.y * (p.x < 0 ? 1.1F : 0.65F) + 2 * fabsf(p.x) * minf(3 * p.y, 1));
        painter_stroke(&foreground->painter,
                       &(struct stroke){at, at, radius, radius, color, color, 1});
    }
}

static void plant_classic_fern(struct foreground *foreground, const struct site *site,
                               struct vec2 root, double length)
{
    enum { FRONDS = 5 };
    for (int i = 0; i < FRONDS; i++) {
        const uint64_t key = random_key(site->key, 10 + i);
        const double lean = (2 * i % FRONDS - 2) * 0.42 + 0.18 * random_signed(key, 0);
        paint_frond(foreground, &(struct frond){root, length * random_between(key, 1, 0.7, 1), lean,
                                                0, lean < 0 ? -0.8 : 0.8, 1});
    }
}

/* Its fronds arch out of one crown. Those behind are in the shade of those in front. */
static void plant_fern(struct foreground *foreground, const struct site *site)
{
    enum { FRONDS = 7 };
    const struct vec2 root =
        root_of(foreground, site, 22 + 44 * land_wings(site->x + foreground->shore.shift));
    const double length = mixd(30, 72, site->rank) * nearness(foreground) / foreground->frame.unit;
    if (stands_as_emblem(foreground, site, EMBLEM_FERN, root, length))
        return;
    if (is_classic(foreground)) {
        plant_classic_fern(foreground, site, root, length);
        return;
    }
    const double vigour = random_between(site->key, 5, 0.7, 1.15);
    const double sway = 0.3 * random_signed(site->key, 6);
    for (int i = 0; i < FRONDS; i++) {
        const uint64_t key = random_key(site->key, 10 + i);
        const double lean = sway + ((3 * i + 3) % FRONDS - 3) * 0.27 + 0.12 * random_signed(key, 0);
        const double side = lean < 0 ? -1 : 1;
        const struct frond frond = {
            .root = {root.x + 0.06 * lean * length, root.y},
            .length = length * vigour * random_between(key, 1, 0.7, 1.15),
            .lean = lean,
            .curl = side * random_between(key, 3, 0.5, 1.1) + 0.9 * lean,
            .width = side * random_between(key, 4, 0.7, 1.05),
            .light = (float)(vigour * random_between(key, 2, 0.45, 1.1) * (0.4 + 0.12 * i) *
                             mixd(0.4, 1, site->rank)),
        };
        paint_frond(foreground, &frond);
    }
}

static void plant_grass(struct foreground *foreground, const struct site *site)
{
    enum { BLADES = 9, JOINTS = 3 };
    const double pixels = nearness(foreground) / foreground->frame.unit;
    const struct vec2 root = root_of(foreground, site, 60 * site->rank * site->rank);
    for (int i = 0; i < BLADES; i++) {
        const uint64_t key = random_key(site->key, 10 + i);
        const double length = pixels * random_between(key, 0, 2, 7) * (1 + 0.6 * site->rank);
        const double bend = 0.3 * random_signed(key, 1);
        struct stroke blade = {.to = {root.x + 7 * pixels * random_signed(key, 2), root.y + pixels},
                               .opacity = 1};
        for (int joint = 1; joint <= JOINTS; joint++) {
            blade.from = blade.to;
            blade.to = (struct vec2){blade.from.x + length * bend * joint, blade.from.y - length};
            blade.radius_from = 0.18 * pixels * (JOINTS + 1 - joint);
            blade.radius_to = 0.18 * pixels * (JOINTS - joint);
            blade.left = blade.right =
                undergrowth_color(foreground, (float)(0.14 * joint * random_unit(key, 3)));
            painter_stroke(&foreground->painter, &blade);
        }
    }
}

/* Short grass on the shore's very edge, which would otherwise be a clean line against the lake. */
static void plant_fringe(struct foreground *foreground, const struct site *site)
{
    enum { BLADES = 7 };
    const double pixels = 1 / foreground->frame.unit;
    const struct vec2 root = root_of(foreground, site, 0);
    const double tall = 6.5 + 6 * fractal_level(&foreground->landscape->fractal, 2,
                                                (site->x + foreground->shore.shift) / 60, 0);
    for (int i = 0; i < BLADES; i++) {
        const uint64_t key = random_key(site->key, 10 + i);
        const struct vec2 from = {root.x + 2.5 * pixels * random_signed(key, 0), root.y};
        const struct vec2 to = {from.x + 0.4 * tall * pixels * random_signed(key, 1),
                                from.y - tall * pixels * random_between(key, 2, 0.5, 1.2)};
        const struct rgb color = undergrowth_color(foreground, (float)(0.12 * random_unit(key, 3)));
        painter_stroke(&foreground->painter,
                       &(struct stroke){from, to, 0.55 * pixels, 0.05 * pixels, color, color, 1});
    }
}

/* Plants `count` in each window in view, from far to near. `gather` pulls them to its sides. */
static void plant_all(struct foreground *foreground, int part, int count, double gather,
                      planter *plant)
{
    const double shift = foreground->shore.shift;
    const double reach = 250 * maxd(foreground->values->tree_height, 1);
    const double left = frame_to_model(&foreground->frame, 0, 0).x - reach;
    const double right = frame_to_model(&foreground->frame, foreground->view->width, 0).x + reach;
    const uint64_t all = random_key((uint64_t)foreground->values->common.seed, part);
    for (int i = 0; i < count; i++) {
        for (int64_t window = floor_int((left + shift) / HORIZON_WINDOW);
             window <= floor_int((right + shift) / HORIZON_WINDOW); window++) {
            struct site site = {.key = random_key(random_key(all, window), i),
                                .rank = (i + 0.5) / count};
            double share =
                fmod(random_unit(all, window) + 0.618034 * i + 0.08 * random_unit(site.key, 0), 1);
            share -= gather * sin(2 * PI * share) / (2 * PI);
            site.x = ((double)window + share) * HORIZON_WINDOW - shift;
            if (site.x > left && site.x < right && !foreground->painter.job->cancelled)
                plant(foreground, &site);
        }
    }
}

/* A tall picture shows the ground below the shore, where more undergrowth comes toward the eye. */
static void plant_near_ground(struct foreground *foreground)
{
    enum { ROWS = 8, ROW_KEYS = 200 };
    static const double tallest_fern = 90;
    const double bottom = frame_to_model(&foreground->frame, 0, foreground->view->height).y;
    for (int row = 0; row < ROWS; row++) {
        foreground->drop = 150 + row * (50 + 5 * row);
        if (tallest_fern * nearness(foreground) - foreground->drop < bottom)
            break;
        plant_all(foreground, ROW_KEYS + 2 * row, GRASS_TUFTS / 2, 0, plant_grass);
        plant_all(foreground, ROW_KEYS + 2 * row + 1, (int)foreground->values->ferns / 2, 0,
                  plant_fern);
    }
}

bool foreground_draw(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct values *values = shot->values;
    const struct sky sky = backdrop_sky(shot);
    struct foreground foreground = {
        .values = values,
        .landscape = shot->model,
        .view = &shot->view,
        .frame = scene_frame(shot),
        .shore = land_shore(values),
        .daylight = sky.daylight,
        .sun_x = shot->view.width / 2.0 + sky.sun.x / sky.pixel,
    };
    foreground.shore.shift =
        frame_snap(foreground.shore.shift, foreground.frame.unit, shot->view.cell.width);
    if (!painter_init(&foreground.painter, canvas, job))
        return false;
    if (is_classic(&foreground)) {
        plant_all(&foreground, TREE_KEY, (int)values->trees, 0, plant_classic_tree);
    } else {
        plant_all(&foreground, TREE_KEY, (int)values->trees, 0.7, plant_tree);
        if (is_fine(&foreground))
            plant_all(&foreground, FRINGE_KEY, FRINGE_TUFTS, 0, plant_fringe);
        plant_all(&foreground, GRASS_KEY, GRASS_TUFTS, 0, plant_grass);
    }
    plant_all(&foreground, FERN_KEY, (int)values->ferns, 0.3, plant_fern);
    if (!is_classic(&foreground) && !canvas->marks)
        plant_near_ground(&foreground);
    return painter_finish(&foreground.painter);
}
