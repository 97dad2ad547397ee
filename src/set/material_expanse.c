/* The ground of an expanse, from eye level to the edge of space. Lengths are metres. */
#include "base/cpu.h"
#include "set/spot.h"

enum { OCTAVES = 3 * NOISE_LANES };

/* clang-format off */
static const struct stone {
    struct rgb dark, pale, stain;
    float strata;    /* how much they show */
    float thickness; /* of a bed */
    float dip;
    struct rgb soil; /* bare, where too little rain falls */
} stones[] = {
    [BEDROCK_GRANITE]   = {{0.11F, 0.11F, 0.11F}, {0.35F, 0.335F, 0.3F},  {0.3F, 0.215F, 0.14F},  0.5F,  26, 0.22F, {0.3F, 0.24F, 0.14F}},
    [BEDROCK_SANDSTONE] = {{0.27F, 0.085F, 0.04F},  {0.6F, 0.33F, 0.17F},    {0.5F, 0.17F, 0.06F},   1,     22, 0.01F, {0.46F, 0.25F, 0.12F}},
    [BEDROCK_BASALT]    = {{0.05F, 0.047F, 0.052F}, {0.17F, 0.145F, 0.135F}, {0.2F, 0.085F, 0.055F}, 0.35F, 18, 0,     {0.14F, 0.1F, 0.075F}},
};

static const struct foliage {
    struct rgb lush, dry, broadleaf;
} foliages[] = {
    [SEASON_SPRING] = {{0.115F, 0.23F, 0.03F},  {0.2F, 0.25F, 0.06F},   {0.1F, 0.19F, 0.03F}},
    [SEASON_SUMMER] = {{0.085F, 0.175F, 0.03F}, {0.235F, 0.23F, 0.07F}, {0.055F, 0.115F, 0.022F}},
    [SEASON_AUTUMN] = {{0.17F, 0.17F, 0.04F},   {0.33F, 0.2F, 0.06F},   {0.25F, 0.11F, 0.018F}},
    [SEASON_WINTER] = {{0.15F, 0.14F, 0.06F},   {0.25F, 0.19F, 0.1F},   {0.11F, 0.075F, 0.05F}},
};
/* clang-format on */

/* A forest is darker and duller than a tree that stands alone. */
static const struct rgb tree_shade = {0.8F, 0.63F, 0.85F};
static const struct rgb needles = {0.018F, 0.043F, 0.013F};
static const struct rgb litter = {0.09F, 0.085F, 0.033F};
static const struct rgb heath = {0.075F, 0.085F, 0.035F};
static const struct rgb sand = {0.42F, 0.36F, 0.25F};

const struct rgb material_expanse_snow = {0.68F, 0.72F, 0.78F};

static inline struct grain grain_at(struct vec3 point, float footprint)
{
    float values[OCTAVES] = {0};
    struct noise_slopes crags = {0};
    struct noise_slopes swells = {0};
    float first = SHAPE_LONGEST;
    for (int k = 0; k < OCTAVES && shape_shown(first, 0.7F * footprint) > 0; k += NOISE_LANES) {
        const struct noise_slopes noise = shape_octaves(point, first);
        for (int i = 0; i < NOISE_LANES; i++) {
            const float length = first * shape_shrinks[i];
            const float shown = shape_shown(length, 0.7F * footprint);
            const float sign = shape_crag_sign(length);
            const float ridge = sign * shown *
                                clampf(noise.value[i] * 0.25F * length / footprint, -1, 1) *
                                minf(SHAPE_LONGEST / 2 / length, 1);
            const float swell = length < 50 ? shown : 0;
            values[k + i] = shown * noise.value[i];
            crags.value[i] += sign * shown * (0.2F - minf(fabsf(noise.value[i]), 0.32F));
            crags.x[i] += ridge * noise.x[i];
            crags.y[i] += ridge * noise.y[i];
            crags.z[i] += ridge * noise.z[i];
            swells.value[i] += ridge;
            swells.x[i] += swell * noise.x[i];
            swells.y[i] += swell * noise.y[i];
            swells.z[i] += swell * noise.z[i];
        }
        first *= shape_shrinks[NOISE_LANES];
    }
    struct grain grain = {
        .crags = {noise_total(crags.x), noise_total(crags.y), SHAPE_SQUAT * noise_total(crags.z)},
        .swells = {noise_total(swells.x), noise_total(swells.y),
                   SHAPE_SQUAT * noise_total(swells.z)},
        .facets = noise_total(swells.value) / 4,
        .crevice = noise_total(crags.value)};
    grain.broad = 0.75F * values[0] + 0.65F * values[1];
    grain.middle = 0.75F * values[2] + 0.65F * values[3];
    grain.fine = 0.65F * values[4] + 0.6F * values[5] + 0.5F * values[6];
    grain.finest = 0.5F * (values[7] + values[8] + values[9] + values[10]);
    return grain;
}

/* A unit normal, on a surface that has been raised by a height with this gradient. */
static inline struct vec3 bumped(struct vec3 normal, struct vec3f gradient, float by)
{
    const struct vec3 rise = vec3_scale(vec3_load(gradient), by);
    return vec3_unit(vec3_step(vec3_sub(normal, rise), normal, vec3_dot(rise, normal)));
}

static inline float share_of(const struct spot *spot, enum site_share share)
{
    return expanse_share(spot->expanse, &spot->locus, share);
}

/* A share as a ragged border, which is as sharp as the footprint allows. Where it is none or all,
 * it stays so. */
static inline float bordered(const struct spot *spot, float share, float noise)
{
    const float blur = minf(0.05F + 0.012F * spot->footprint, 0.4F);
    return smoothstep(-blur, blur, share - 0.5F + noise * minf(0.25F + 4 * share * (1 - share), 1));
}

static inline void lay_meadow(const struct spot *spot, struct surface *surface)
{
    const struct climate *climate = &spot->expanse->climate;
    const struct foliage *foliage = &foliages[climate->season];
    const struct grain *grain = &spot->grain;
    const float wet = share_of(spot, SITE_WETNESS) + 0.9F * (share_of(spot, SITE_HOLLOW) - 0.5F);
    const float cold = smoothstep(0.6F, 1.3F, (float)spot->point.z / (cover_treeline(climate) + 1));
    const float mottle = 0.7F * grain->broad + 0.5F * grain->middle + 0.35F * grain->fine;
    const float dry = smoothstep(-0.6F, 0.9F, 0.25F + 0.55F * cold - 0.8F * wet + mottle);
    const float desert = smoothstep(0.8F, 0.4F, climate->rain + 0.5F * wet * wet + 0.12F * mottle);
    const float scrub = smoothstep(0.1F, 0.5F,
                                   0.8F * grain->middle + grain->fine - 0.4F * grain->broad +
                                       0.25F * cold - 0.25F + 0.3F * desert);
    struct rgb color = rgb_mix(rgb_mix(foliage->lush, foliage->dry, dry),
                               stones[spot->expanse->bedrock].soil, desert);
    color = rgb_scale(rgb_mix(color, heath, 0.65F * scrub),
                      1 + 0.25F * grain->fine + 0.7F * grain->finest);
    surface_lay(surface, 1, color, bumped(surface->normal, grain->swells, 0.035F),
                desert > 0.5F ? MATTER_SAND : MATTER_GRASS);
    surface->wrap = 0.22F * (1 - desert);
}

/* Beds are bands of noise up the rock. The hard ones are pale, and stand out as ledges. */
static inline struct surface rock_at(const struct spot *spot, struct vec3 normal)
{
    const struct stone *stone = &stones[spot->expanse->bedrock];
    const struct grain *grain = &spot->grain;
    const double height = spot->point.z + stone->dip * (spot->point.x + 0.5 * spot->point.y) +
                          9 * grain->broad + 2 * grain->middle;
    static const float thicknesses[NOISE_LANES] = {9, 2.4F, 0.6F, 0.15F};
    struct noise_places places;
    for (int i = 0; i < NOISE_LANES; i++) {
        places.x[i] = spot->point.x / (400 * thicknesses[i]);
        places.y[i] = spot->point.y / (400 * thicknesses[i]);
        places.z[i] = height / (stone->thickness * thicknesses[i]);
    }
    struct noise_slopes beds = noise_solid(&places);
    for (int i = 0; i < NOISE_LANES; i++) {
        const float shown =
            stone->strata * shape_shown(stone->thickness * thicknesses[i], spot->footprint);
        const float step = clampf(
            beds.value[i] * stone->thickness * thicknesses[i] / (2 * spot->footprint), -1, 1);
        beds.value[i] = shown * (0.6F * beds.value[i] + 0.13F * step);
        beds.z[i] *= shown;
    }
    const float bed = noise_total(beds.value);
    const float ledge = noise_total(beds.z) - beds.z[0];
    const float pale = 0.5F + 0.75F * bed + 0.4F * grain->broad - 0.25F * grain->crevice +
                       0.26F * grain->facets + 0.25F * grain->finest;
    const float stained =
        0.5F * smoothstep(0, 0.8F, 0.6F * grain->middle - grain->broad + 0.3F * grain->fine);
    const float steep = smoothstep(0.7F, 0.4F, (float)normal.z) * shape_shown(16, spot->footprint);
    const float seep =
        steep > 0
            ? 0.45F * steep *
                  smoothstep(0.1F, 0.45F,
                             noise_octaves(5, (struct vec2){spot->point.x / 11, spot->point.y / 11},
                                           2, 0.6F) +
                                 0.5F * grain->broad)
            : 0;
    const struct vec3f rise = vec3f_step((struct vec3f){0, 0, 0.16F * ledge}, grain->crags,
                                         0.24F - 0.08F * stone->strata);
    return (struct surface){.color =
                                rgb_scale(rgb_mix(rgb_mix(stone->dark, stone->pale, saturate(pale)),
                                                  stone->stain, stained),
                                          1 - seep),
                            .normal = bumped(normal, rise, 1)};
}

static inline void lay_stone(const struct spot *spot, struct vec3 normal, struct surface *surface)
{
    const struct grain *grain = &spot->grain;
    const struct stone *stone = &stones[spot->expanse->bedrock];
    const float ragged = 0.45F * grain->middle + 0.4F * grain->fine + 0.2F * grain->finest;
    const float bare = share_of(spot, SITE_ROCK);
    const float scree =
        bordered(spot, minf(share_of(spot, SITE_SCREE) * (1 + bare), 1), 0.5F * ragged);
    if (scree > 0)
        surface_lay(surface, 0.8F * scree * saturate(0.45F + share_of(spot, SITE_SCREE)),
                    rgb_scale(rgb_mix(stone->pale, stone->soil, 0.3F + 0.5F * grain->middle),
                              0.8F + 0.4F * grain->fine + 0.9F * grain->finest),
                    bumped(normal, grain->swells, 0.06F), MATTER_ROCK);
    surface_lay(surface, bordered(spot, share_of(spot, SITE_SAND), 0.8F * ragged),
                rgb_scale(rgb_mix(sand, stone->pale, 0.5F),
                          1 + 0.25F * grain->middle + 0.5F * grain->finest),
                bumped(normal, grain->swells, 0.015F), MATTER_SAND);
    if (bare <= 0)
        return;
    const struct surface rock = rock_at(spot, normal);
    const float share =
        bordered(spot, bare,
                 1.6F * (float)(normal.z - rock.normal.z) - 0.45F * grain->crevice + 0.5F * ragged);
    surface->color = rgb_mix(surface->color, heath, 0.8F * bare);
    surface_lay(surface, share, rock.color, rock.normal, MATTER_ROCK);
    surface->openness *= 1 - share * clampf(0.7F * grain->crevice, -0.15F, 0.6F);
    surface->wrap *= 1 - share;
}

/* It lies on ledges and in cracks, and is blown off crags. */
static inline void lay_snow(const struct spot *spot, struct vec3 normal, struct surface *surface)
{
    const struct grain *grain = &spot->grain;
    const float above = (float)spot->point.z - cover_snowline(&spot->expanse->climate);
    const float dusted =
        0.46F * smoothstep(-200, 500, above) * (0.2F + 1.6F * share_of(spot, SITE_HOLLOW));
    const float lying = maxf(share_of(spot, SITE_SNOW), dusted);
    if (lying <= 0)
        return;
    const float ledge = 1.3F * (float)(vec3_unit(surface->normal).z - normal.z);
    const float share =
        saturate(8 * lying) * bordered(spot, lying,
                                       ledge + 0.4F * grain->crevice + 0.35F * grain->broad +
                                           0.3F * grain->middle + 0.15F * grain->fine);
    surface_lay(surface, share, material_expanse_snow,
                bumped(vec3_unit(vec3_mix(normal, surface->normal, 0.3)), grain->swells, 0.02F),
                MATTER_CAP);
    surface->wrap = mixf(surface->wrap, 0.12F, share);
}

/* Under single trees it is their litter, and beyond them their crowns. */
static inline void lay_forest(const struct spot *spot, float canopy, struct vec3 normal,
                              struct surface *surface)
{
    const struct grain *grain = &spot->grain;
    const float forest = share_of(spot, SITE_FOREST);
    if (forest <= 0)
        return;
    const float lumps = noise_at(2, (struct vec2){spot->point.x / 23, spot->point.y / 23}) *
                        shape_shown(70, spot->footprint);
    const struct rgb crowns =
        rgb_mix(needles, foliages[spot->expanse->climate.season].broadleaf,
                saturate(share_of(spot, SITE_BROADLEAF) * (1 + grain->middle)));
    const float share = canopy * saturate(forest * (1.3F + 1.2F * lumps + grain->middle));
    surface->color = rgb_mix(
        surface->color,
        rgb_scale(litter, 1 + 0.5F * grain->fine + 0.6F * grain->finest + 0.5F * grain->facets),
        surface->matter == MATTER_CAP ? 0 : 0.75F * forest);
    surface_lay(surface, share,
                rgb_scale(rgb_mix(crowns, material_expanse_snow, 0.12F * share_of(spot, SITE_SNOW)),
                          1 + 1.1F * lumps + 0.5F * grain->middle + 0.25F * grain->broad),
                bumped(normal, grain->swells, 0.12F), MATTER_WOODS);
    surface->wrap = mixf(surface->wrap, 0.3F, share);
}

struct rgb material_season_tint(int season, bool broadleaf)
{
    const struct rgb now = foliages[season].broadleaf;
    const struct rgb green = foliages[SEASON_SUMMER].broadleaf;
    return broadleaf ? rgb_mul((struct rgb){now.r / green.r, now.g / green.g, now.b / green.b},
                               tree_shade)
                     : tree_shade;
}

/* A blade is coloured and lit as the meadow that it grows in. */
static inline void lay_thing(struct spot *spot, enum matter matter, struct vec3 normal,
                             struct surface *surface)
{
    const struct surface own = *surface;
    spot->grain = grain_at(spot->point,
                           matter == MATTER_ROCK ? spot->footprint : maxf(spot->footprint, 0.3F));
    if (matter == MATTER_ROCK) {
        const struct surface rock = rock_at(spot, own.normal);
        surface_lay(surface, 1, rock.color, vec3_unit(vec3_mix(own.normal, rock.normal, 0.5)),
                    matter);
    } else {
        surface->normal = normal;
        lay_meadow(spot, surface);
        surface->wrap = 0.5F;
    }
    surface->color =
        rgb_scale(rgb_mul(surface->color, own.color), matter == MATTER_ROCK ? 1 : 1.55F);
}

/* The cover is looked up a little off, so that the grid does not show in its borders. */
CPU_CLONED void material_lay_expanse(const struct material *material,
                                     const struct fragment *fragment, double footprint,
                                     struct surface *surface)
{
    static const float opaque_depth = 14;
    const struct expanse *expanse = material->prospect.expanse;
    const struct vec3 ray = vec3_unit(fragment->ray);
    struct spot spot = {
        expanse, fragment->point,
        expanse_locate(expanse, (struct vec2){fragment->point.x, fragment->point.y})};
    spot.slope = shape_smooth(expanse, &spot.locus);
    const struct vec3 normal = vec3_unit((struct vec3){-spot.slope.rise.x, -spot.slope.rise.y, 1});
    if (material->matter) {
        spot.footprint = (float)footprint;
        lay_thing(&spot, material->matter, normal, surface);
        return;
    }
    struct pool pool = shape_pool(expanse, &spot.locus, spot.slope.height);
    spot.footprint =
        (float)(footprint /
                sqrt(sqrt(fabs(pool.depth > 0 ? ray.z * ray.z : vec3_dot(ray, normal)) + 1e-4)));
    *surface = (struct surface){fragment->point, normal, .openness = 1};
    if (pool.depth < opaque_depth) {
        const struct locus exact = spot.locus;
        const double off = 0.8 * mind(expanse->land->cell.x, 40);
        spot.grain = grain_at(spot.point, spot.footprint);
        spot.locus = expanse_locate(
            expanse,
            (struct vec2){spot.point.x + off * spot.grain.middle,
                          spot.point.y + off * (0.6F * spot.grain.broad - 0.5F * spot.grain.fine)});
        lay_meadow(&spot, surface);
        lay_stone(&spot, normal, surface);
        lay_snow(&spot, normal, surface);
        lay_forest(&spot, prospect_canopy(&material->prospect, (float)footprint), normal, surface);
        spot.locus = exact;
        pool.depth += 0.35F * spot.grain.middle + 0.15F * spot.grain.fine;
    }
    spot_lay_waters(&spot, ray, pool, stones[expanse->bedrock].pale, material->prospect.time,
                    surface);
    surface->normal = vec3_unit(surface->normal);
}
