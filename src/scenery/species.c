#include "scenery/species.h"

struct description {
    const char *axiom, *rules;
    int iterations;
    double angle, thickness;
    struct foliage foliage;
};

static const struct description descriptions[] = {
    [SPECIES_SPRUCE] =
        {"X",
         SPECIES_SPRUCE_RULES,
         60,
         45,
         0.018,
         {.count = 3600, .length = 0.032, .breadth = 0.3, .depth = 0.14, .droop = 0.4}},
    [SPECIES_OAK] = {"F(0.8)X",
                     SPECIES_OAK_RULES,
                     6,
                     36,
                     0.045,
                     {.count = 5000, .length = 0.028, .breadth = 0.6, .depth = 0.1, .droop = 0.1}},
    [SPECIES_BIRCH] =
        {"X",
         SPECIES_BIRCH_RULES,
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

bool species_grow(struct plant *plant, enum species species, uint64_t key, struct job *job)
{
    return grow(plant, &descriptions[species], key, (struct turtle_rules){.step = 1}, job);
}

bool species_add_leaves(struct plant *plant, enum species species, uint64_t key, int leaves,
                        struct error *error)
{
    struct foliage foliage = descriptions[species].foliage;
    if (leaves > 0) {
        foliage.length *= sqrt((double)foliage.count / leaves);
        foliage.breadth = maxd(foliage.breadth, 0.55);
        foliage.count = leaves;
    }
    return plant_add_foliage(plant, &foliage, key, error);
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
    return species == SPECIES_SPRUCE ? EMBLEM_SPRUCE
           : species == SPECIES_OAK  ? EMBLEM_OAK
                                     : EMBLEM_BIRCH;
}

uint32_t species_ink(enum emblem_kind kind, const struct daylight *daylight)
{
    static const float brightness[] = {
        [EMBLEM_SPRUCE] = 0, [EMBLEM_OAK] = 0.3F, [EMBLEM_FERN] = 0.45F, [EMBLEM_BIRCH] = 0.9F};
    return srgb_to_hex(
        srgb_from_rgb(rgb_mix(daylight->leaf, daylight->leaf_bright, brightness[kind])));
}
