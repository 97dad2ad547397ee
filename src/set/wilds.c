#include "set/wilds.h"

#include "base/random.h"
#include "expanse/shape.h"
#include "expanse/stand.h"
#include "expanse/tiles.h"
#include "scenery/undergrowth.h"

enum { PLOTS_AT_ONCE = 8 };
enum layer { TREES, BOULDERS, FERNS, TUFTS, LAYERS };

static const enum species grown[] = {SPECIES_SPRUCE, SPECIES_OAK, SPECIES_BIRCH};

struct planting;

/* One kind of thing, of which each square plot has one or none. */
struct sowing {
    double plot;      /* a power of two */
    double tall;      /* the tallest */
    double footprint; /* of a pixel where the last one stands, */
    double farthest;  /* but no farther than this through the usual lens */
    bool (*plant)(struct planting *planting, int64_t i, int64_t j);
};

struct planting {
    const struct vantage *vantage;
    const struct sowing *sowing;
    double reach;
    struct forest *forest;
    struct body *body; /* for all but trees */
    struct error *error;
};

/* A plot's own place, and what is there. */
struct seat {
    uint64_t key;
    struct vec2 at;
    struct locus locus;
};

static struct seat seat_in(const struct planting *planting, int64_t i, int64_t j)
{
    const struct expanse *expanse = planting->vantage->expanse;
    const double plot = planting->sowing->plot;
    const uint64_t key = random_key(random_key(expanse->climate.key + (uint64_t)plot, i), j);
    const struct vec2 at = {((double)i + random_unit(key, 0)) * plot,
                            ((double)j + random_unit(key, 1)) * plot};
    return (struct seat){key, at, expanse_locate(expanse, at)};
}

/* Each thing shrinks to nothing at a distance of its own, by its rank from 0 to 1. */
static double size_at(const struct planting *planting, struct vec2 at, double rank,
                      struct vec3 *root)
{
    const struct vantage *vantage = planting->vantage;
    const struct expanse *expanse = vantage->expanse;
    const struct locus locus = expanse_locate(expanse, at);
    *root = (struct vec3){at.x, at.y, expanse_rough_height(expanse, &locus)};
    const double far = vec3_length(vec3_sub(*root, vantage->camera.eye)) / planting->reach;
    const double size = clampd((1 - far - 0.48 * rank) / 0.15, 0, 1);
    if (size == 0 || shape_pool(expanse, &locus, (float)root->z).depth > -0.5F ||
        shape_river(expanse, &locus, at).inland < 0.35 * planting->sowing->plot)
        return 0;
    root->z = tiles_height(vantage, at);
    return size;
}

static bool plant_tree(struct planting *planting, int64_t i, int64_t j)
{
    struct standing tree;
    struct vec3 root;
    if (!stand_find(planting->vantage->expanse, i, j, &tree))
        return true;
    const double height =
        tree.height * size_at(planting, tree.root, random_unit(tree.hash, 0), &root);
    const enum species leafy = tree.hash >> 30 ? SPECIES_OAK : SPECIES_BIRCH;
    root.z -= 0.02 * height;
    return height == 0 || forest_plant(planting->forest, tree.broadleaf ? leafy : SPECIES_SPRUCE,
                                       tree.hash, root, height, planting->error);
}

/* It is turned at random, and leans with the ground. */
static bool plant_thing(struct planting *planting, const struct seat *seat, double chance,
                        double size)
{
    struct vec3 root;
    if (random_unit(seat->key, 2) >= chance)
        return true;
    size *= size_at(planting, seat->at, random_unit(seat->key, 3), &root);
    if (size == 0)
        return true;
    const struct vec2f rise = shape_smooth(planting->vantage->expanse, &seat->locus).rise;
    const double turn = random_between(seat->key, 4, 0, 2 * PI);
    struct axes axes = {.z = vec3_unit((struct vec3){-rise.x, -rise.y, 1})};
    axes.x = vec3_unit(vec3_cross((struct vec3){cos(turn), sin(turn), 0}, axes.z));
    axes.y = vec3_cross(axes.z, axes.x);
    return body_place(planting->body,
                      (struct instance){{root, axes, size},
                                        (float)random_between(seat->key, 5, 0.8, 1.15)}) ||
           error_memory(planting->error);
}

static float share_at(const struct planting *planting, const struct seat *seat,
                      enum site_share share)
{
    return expanse_share(planting->vantage->expanse, &seat->locus, share);
}

static bool plant_boulder(struct planting *planting, int64_t i, int64_t j)
{
    const struct seat seat = seat_in(planting, i, j);
    const struct vec2f rise = shape_smooth(planting->vantage->expanse, &seat.locus).rise;
    const float rock = share_at(planting, &seat, SITE_ROCK);
    const double chance =
        (0.025 + 0.3 * share_at(planting, &seat, SITE_SCREE) + 1.3 * rock * (1 - rock)) *
        (1 - share_at(planting, &seat, SITE_SNOW)) *
        smoothstep(0.6F, 0.3F, squaref(rise.x) + squaref(rise.y));
    return plant_thing(planting, &seat, chance, 0.5 / random_between(seat.key, 6, 0.13, 1));
}

static bool plant_fern(struct planting *planting, int64_t i, int64_t j)
{
    const struct climate *climate = &planting->vantage->expanse->climate;
    const struct seat seat = seat_in(planting, i, j);
    const float brake =
        0.55F + 1.3F * noise_at(climate->key, (struct vec2){seat.at.x / 14, seat.at.y / 14});
    const float chance = brake * minf(2.5F * share_at(planting, &seat, SITE_FOREST), 1) *
                         smoothstep(0.4F, 0.8F, climate->rain) *
                         saturate(1 - 3 * share_at(planting, &seat, SITE_SNOW));
    return plant_thing(planting, &seat, chance, random_between(seat.key, 6, 1, 1.9));
}

static bool plant_tuft(struct planting *planting, int64_t i, int64_t j)
{
    const struct seat seat = seat_in(planting, i, j);
    const float bare = share_at(planting, &seat, SITE_ROCK) +
                       share_at(planting, &seat, SITE_SCREE) +
                       share_at(planting, &seat, SITE_SAND) + share_at(planting, &seat, SITE_SNOW);
    const float chance = (1.2F - 2.4F * bare - 0.7F * share_at(planting, &seat, SITE_FOREST)) *
                         smoothstep(0.25F, 0.8F, planting->vantage->expanse->climate.rain);
    return plant_thing(planting, &seat, chance, random_between(seat.key, 6, 0.5, 0.95));
}

static const struct sowing sowings[LAYERS] = {
    [TREES] = {STAND_PLOT, STAND_TALLEST, 5, 6500, plant_tree},
    [BOULDERS] = {4, 4, 0.5, 650, plant_boulder},
    [FERNS] = {2, 1, 0.14, 130, plant_fern},
    [TUFTS] = {0.5, 1, 0.05, 48, plant_tuft},
};

static double reach_of(const struct sowing *sowing, const struct vantage *vantage)
{
    return mind(sowing->footprint * vantage->camera.scale.y, sowing->farthest * vantage->narrowing);
}

/* A square of so many plots a side, from a first one. */
static bool sow(struct planting *planting, int64_t i, int64_t j, int64_t side)
{
    const struct sowing *sowing = planting->sowing;
    const struct vec2 corner = {(double)i * sowing->plot, (double)j * sowing->plot};
    const double rim = sowing->tall / 2;
    if (tiles_distance(planting->vantage, corner, (double)side * sowing->plot) >= planting->reach ||
        !tiles_sees(planting->vantage, (struct vec2){corner.x - rim, corner.y - rim},
                    (double)side * sowing->plot + 2 * rim, sowing->tall))
        return true;
    const int64_t step = side > PLOTS_AT_ONCE ? side / 2 : 1;
    bool ok = true;
    for (int64_t y = j; y < j + side; y += step)
        for (int64_t x = i; ok && x < i + side; x += step)
            ok = step > 1 ? sow(planting, x, y, step) : sowing->plant(planting, x, y);
    return ok;
}

static bool sow_layer(struct planting *planting, enum layer layer)
{
    static const int64_t all = (int64_t)1 << 24;
    planting->sowing = &sowings[layer];
    planting->reach = reach_of(planting->sowing, planting->vantage);
    return sow(planting, -all / 2, -all / 2, all);
}

bool wilds_grow(struct wilds *wilds, bool near, uint64_t key, struct job *job)
{
    wilds->forest.near = near;
    for (int i = 0; i < LENGTH(grown); i++)
        for (int variant = 0; variant < FOREST_VARIANTS; variant++)
            wilds->forest.trees[grown[i]][variant].instanced = true;
    return forest_grow(&wilds->forest, key, 0, job) && undergrowth_fern(&wilds->fern, job) &&
           undergrowth_tuft(&wilds->tuft, job) && undergrowth_boulder(&wilds->boulder, job);
}

void wilds_deinit(struct wilds *wilds)
{
    forest_deinit(&wilds->forest);
    body_deinit(&wilds->fern);
    body_deinit(&wilds->tuft);
    body_deinit(&wilds->boulder);
}

static bool add_trees(const struct wilds *wilds, struct planting *planting, struct set *set)
{
    const struct climate *climate = &planting->vantage->expanse->climate;
    struct forest forest = {0};
    for (int i = 0; i < LENGTH(grown); i++)
        for (int variant = 0; variant < FOREST_VARIANTS; variant++)
            forest.trees[grown[i]][variant] =
                body_borrowing(&wilds->forest.trees[grown[i]][variant]);
    planting->forest = &forest;
    const struct prop tree = {
        .material = {.kind = MATERIAL_CROWN,
                     .wrap = 0.2F,
                     .openness = -0.25F,
                     .crown = {material_expanse_snow, 0.5F, cover_snowline(climate) + 1}}};
    const size_t first = set->props.count;
    const bool ok =
        sow_layer(planting, TREES) && forest_give_to(&forest, set, tree, planting->error);
    for (size_t i = first; i < set->props.count; i++) {
        struct material *material = &set->props.items[i].material;
        material->color =
            material_season_tint((int)climate->season, material->crown.species != SPECIES_SPRUCE);
    }
    forest_deinit(&forest);
    planting->forest = NULL;
    return ok;
}

static bool add_things(struct planting *planting, enum layer layer, struct prop prop,
                       struct set *set)
{
    planting->body = set_new_body(set, planting->error);
    if (!planting->body)
        return false;
    *planting->body = body_borrowing(prop.body);
    prop.body = planting->body;
    return sow_layer(planting, layer) &&
           (!prop.body->instanced || set_add(set, &prop, planting->error));
}

bool wilds_add_to(const struct wilds *wilds, struct prospect prospect, const struct view *view,
                  struct set *set, struct job *job)
{
    const struct vantage vantage = tiles_vantage(prospect.expanse, &set->camera, view);
    struct planting planting = {&vantage, .error = &job->error};
    prospect.treeless = (float)(reach_of(&sowings[TREES], &vantage) / vantage.camera.scale.y);
    set->camera = vantage.camera;
    set->prospect = prospect;

    const struct material earth = {
        .kind = MATERIAL_EXPANSE, .color = MATERIAL_WHITE, .prospect = prospect};
    struct prop boulders = {"boulders", &wilds->boulder, earth, .one_sided = true};
    struct prop tufts = {"grass", &wilds->tuft, earth, .likeness.kind = LIKE_NOTHING};
    const struct rgb frond =
        rgb_mul((struct rgb){0.2F, 0.44F, 0.07F},
                material_season_tint((int)prospect.expanse->climate.season, true));
    const struct prop ferns = {"ferns",
                               &wilds->fern,
                               {.color = frond, .wrap = 0.8F, .openness = 0.3F, .either_way = true},
                               .likeness = {LIKE_EMBLEMS, EMBLEM_FERN}};
    boulders.material.matter = MATTER_ROCK;
    tufts.material.matter = MATTER_GRASS;
    struct body *ground = set_new_body(set, &job->error);
    return ground && tiles_cut(&vantage, ground, job) &&
           set_add(set, &(struct prop){"ground", ground, earth, .one_sided = true}, &job->error) &&
           add_trees(wilds, &planting, set) && add_things(&planting, BOULDERS, boulders, set) &&
           add_things(&planting, FERNS, ferns, set) && add_things(&planting, TUFTS, tufts, set);
}
