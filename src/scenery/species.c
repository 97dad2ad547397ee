#include "scenery/species.h"

#include "scenery/species_rules.h"

const char *const species_names[] = {"spruce", "oak",  "birch",  "pine",
                                     "willow", "palm", "cherry", NULL};

/* clang-format off */
static const struct botany botanies[] = {
    [SPECIES_SPRUCE] = {
        .leafage = LEAFAGE_NEEDLES,
        .bark = BARK_PLATED, .flare = 0.6, .crook = 0.005,
        .sprig = {BLADE_NEEDLE, .whorls = 7, .blades = 3, .stalk = 0.85, .length = 0.42, .spread = 42},
        .leafing = {.count = 7000, .length = 0.025, .breadth = 0.6, .droop = 0.2, .spread = 35, .untidy = 0.2}},
    [SPECIES_OAK] = {
        .bark = BARK_FURROWED, .flare = 0.9, .crook = 0.04,
        .sprig = {BLADE_LOBED, .whorls = 4, .blades = 1, .stalk = 0.45, .length = 0.6, .spread = 55, .curl = 0.15},
        .leafing = {.count = 7000, .length = 0.025, .breadth = 0.85, .spread = 55, .untidy = 0.5}},
    [SPECIES_BIRCH] = {
        .leafage = LEAFAGE_AIRY,
        .bark = BARK_PAPERY, .flare = 0.45, .crook = 0.015, .young = 0x38261E, .young_from = 0.26F,
        .sprig = {BLADE_DELTOID, .whorls = 4, .blades = 1, .stalk = 0.8, .length = 0.42, .spread = 42, .curl = 0.1},
        .leafing = {.count = 6000, .length = 0.021, .breadth = 0.5, .droop = 0.3, .spread = 50, .untidy = 0.5}},
    [SPECIES_PINE] = {
        .leafage = LEAFAGE_NEEDLES,
        .bark = BARK_PLATED, .flare = 0.45, .crook = 0.03, .young = 0xB0683A, .young_from = 0.98F,
        .sprig = {BLADE_NEEDLE, .whorls = 6, .blades = 4, .stalk = 0.5, .length = 0.6, .spread = 44},
        .leafing = {.count = 5000, .length = 0.028, .breadth = 0.75, .droop = -0.25, .spread = 40, .untidy = 0.3}},
    [SPECIES_WILLOW] = {
        .leafage = LEAFAGE_HANGING,
        .bark = BARK_FURROWED, .flare = 0.7, .crook = 0.04, .young = 0x9A9440, .young_from = 0.08F,
        .sprig = {BLADE_LANCE, .whorls = 3, .blades = 1, .stalk = 0.55, .length = 0.55, .spread = 24, .curl = 0.1},
        .leafing = {.count = 12000, .length = 0.032, .breadth = 0.22, .droop = 0.5, .spread = 20, .untidy = 0.15}},
    [SPECIES_PALM] = {
        .leafage = LEAFAGE_FRONDS,
        .bark = BARK_RINGED, .flare = 0.7, .young = 0xA8B048, .young_from = 0.5F,
        .sprig = {BLADE_STRAP, .whorls = 1, .blades = 1, .length = 1, .curl = 0.3},
        .leafing = {.count = 3000, .length = 0.085, .breadth = 0.11, .droop = 0.15, .spread = 68, .untidy = 0.07, .pinnate = true}},
    [SPECIES_CHERRY] = {
        .bark = BARK_BANDED, .flare = 0.6, .crook = 0.04,
        .sprig = {BLADE_PETAL, .whorls = 2, .blades = 5, .stalk = 0.8, .length = 0.3, .spread = 72, .scatter = 1.2},
        .leafing = {.length = 0.02, .breadth = 0.6, .spread = 70, .untidy = 0.6}},
};

/* The colours are in a palette's greens: how dark its leaves are, and how far toward the bright. */
static const struct solid {
    const char *rules;
    double thickness;
    uint32_t bark;
    float depth, brightness;
} solids[] = {
    [SPECIES_SPRUCE] = {RULES_SPRUCE, 0.024, 0x54423A, 0.6F, 0.15F},
    [SPECIES_OAK] =    {RULES_OAK,    0.048,  0x5E5040, 1,    0.8F},
    [SPECIES_BIRCH] =  {RULES_BIRCH,  0.022, 0xD8D4C8, 1.3F, 1},
    [SPECIES_PINE] =   {RULES_PINE,   0.034, 0x5E4C42, 0.7F, 0.25F},
    [SPECIES_WILLOW] = {RULES_WILLOW, 0.06,  0x5A4E3E, 1.6F, 1},
    [SPECIES_PALM] =   {RULES_PALM,   0.03,  0x8E8270, 1.1F, 0.8F},
};
/* clang-format on */

struct description {
    const char *axiom, *rules;
    int iterations;
    double angle, thickness;
    struct foliage foliage;
};

static const struct description descriptions[] = {
    [SPECIES_SPRUCE] =
        {"X",
         RULES_SIMPLE_SPRUCE,
         60,
         45,
         0.018,
         {.count = 3600, .length = 0.032, .breadth = 0.3, .depth = 0.14, .droop = 0.4}},
    [SPECIES_OAK] = {"F(0.8)X",
                     RULES_SIMPLE_OAK,
                     6,
                     36,
                     0.045,
                     {.count = 5000, .length = 0.028, .breadth = 0.6, .depth = 0.1, .droop = 0.1}},
    [SPECIES_BIRCH] =
        {"X",
         RULES_SIMPLE_BIRCH,
         26,
         40,
         0.018,
         {.count = 3000, .length = 0.022, .breadth = 0.6, .depth = 0.09, .droop = 0.5}},
    [SPECIES_TEXTBOOK] = {"F", "F:F[+F]F[-F]F", 3, 20, 0.02, {0}},
};

static bool grow(struct plant *plant, const struct description *description, uint64_t key,
                 struct turtle_rules rules, struct job *job)
{
    struct lsystem system;
    const struct lsystem_source source = {.axiom = description->axiom, .rules = description->rules};
    const struct derivation derivation = {
        .system = &system, .iterations = description->iterations, .key = key};
    rules.left = rules.right = rules.angle = description->angle;
    const bool ok =
        lsystem_init(&system, &source, &job->error) && plant_init(plant, &derivation, &rules, job);
    lsystem_deinit(&system);
    return ok;
}

const struct botany *species_botany(enum species species)
{
    return &botanies[species];
}

bool species_grow_solid(struct plant *plant, enum species species, uint64_t key, struct job *job)
{
    const struct description description = {"X", solids[species].rules, RULES_ITERATIONS};
    if (!grow(plant, &description, key, (struct turtle_rules){.step = 1}, job))
        return false;
    shoots_trim(plant, key);
    return shoots_add_leaves(plant, &botanies[species].leafing, key, &job->error);
}

struct plant_look species_look(enum species species, const struct daylight *daylight)
{
    const struct solid *solid = &solids[species];
    struct plant_look look = plant_look_under(daylight);
    look.bark = rgb_from_hex(solid->bark);
    look.leaf = rgb_scale(look.leaf, solid->depth);
    look.leaf_bright = rgb_mix(look.leaf, look.leaf_bright, solid->brightness);
    look.thickness = solid->thickness;
    return look;
}

bool species_grow_flat(struct plant *plant, enum species species, uint64_t key, struct job *job)
{
    return grow(plant, &descriptions[species], key, (struct turtle_rules){.step = 1}, job) &&
           plant_add_foliage(plant, &descriptions[species].foliage, key, &job->error);
}

double species_thickness(enum species species)
{
    return descriptions[species].thickness;
}

bool species_grow_textbook(struct plant *plant, double step, bool snap, struct job *job)
{
    return grow(plant, &descriptions[SPECIES_TEXTBOOK], 0,
                (struct turtle_rules){.step = step, .snap = snap}, job);
}

enum emblem_kind species_emblem(enum species species)
{
    return species == SPECIES_SPRUCE || species == SPECIES_PINE  ? EMBLEM_SPRUCE
           : species == SPECIES_BIRCH || species == SPECIES_PALM ? EMBLEM_BIRCH
                                                                 : EMBLEM_OAK;
}

uint32_t species_ink(enum emblem_kind kind, const struct daylight *daylight)
{
    static const float brightness[] = {
        [EMBLEM_SPRUCE] = 0, [EMBLEM_OAK] = 0.3F, [EMBLEM_FERN] = 0.45F, [EMBLEM_BIRCH] = 0.9F};
    return srgb_to_hex(
        srgb_from_rgb(rgb_mix(daylight->leaf, daylight->leaf_bright, brightness[kind])));
}
