/* The trees that grow in the landscape and on the island. Each key gives a different one. */
#ifndef SCENERY_SPECIES_H
#define SCENERY_SPECIES_H

#include "base/marks.h"
#include "gen/lsystem/plant.h"
#include "scenery/daylight.h"

enum species { SPECIES_SPRUCE, SPECIES_OAK, SPECIES_BIRCH, SPECIES_TEXTBOOK };

/* These are also presets of the tree scene. */
/* clang-format off */
#define SPECIES_OAK_RULES \
    "X -> [&(rand(50,70))F(0.2)A(1)]/(rand(75,105))[&(rand(45,65))F(0.2)A(1)]/(rand(75,105))" \
    "F(0.15)[&(rand(50,70))F(0.2)A(1)]/(rand(75,105))[&(rand(40,60))F(0.2)A(1)]F(0.25)A(1.05); " \
    "A(l) -> F(l*rand(0.3,0.6))/(rand(60,150))" \
    "[+F(l*0.3)-(rand(-5,20))A(l*rand(0.6,0.8))]" \
    "[-F(l*0.3)+(rand(-5,20))A(l*rand(0.6,0.8))]" \
    "[&(rand(5,30))F(l*0.35)A(l*rand(0.55,0.75))]"
#define SPECIES_SPRUCE_RULES \
    "X -> F(1.2)T(2.5); " \
    "T(l) : l > 0.15 -> F(0.07+l*0.06)/(rand(100,170))" \
    "[&(115-35/(l+0.5))B(l*rand(0.2,0.32))]/(rand(150,210))" \
    "[&(115-35/(l+0.5))B(l*rand(0.2,0.32))]T(l*0.985-0.03); " \
    "T(l) -> F(0.3); " \
    "B(l) -> F(l)[+F(l)]^(8)F(l)[-F(l)]^(12)F(l)"
#define SPECIES_BIRCH_RULES \
    "X -> F(0.9)T(1); " \
    "T(l) : l > 0.3 -> /(rand(110,165))&(rand(-4,4))F(0.1+l*0.12)" \
    "[+B(l*rand(0.9,1.45))]T(l*0.945); " \
    "T(l) -> B(l); " \
    "B(l) : l > 0.2 -> F(l*0.6)/(rand(60,200))[+B(l*0.66)]-(rand(0,15))B(l*0.72)"
/* clang-format on */

/* A bare tree. Call plant_deinit() even after a failure. */
bool species_grow(struct plant *plant, enum species species, uint64_t key, struct job *job);

/* `leaves` is their number, or 0 for the usual one; fewer are made larger. */
bool species_add_leaves(struct plant *plant, enum species species, uint64_t key, int leaves,
                        struct error *error);

/* Of the trunk, as a share of the tree's size. */
double species_thickness(enum species species);

/* What stands for it in a drawing, and the colour of that as 0xRRGGBB. */
enum emblem_kind species_emblem(enum species species);
uint32_t species_ink(enum emblem_kind kind, const struct daylight *daylight);

/* The textbook tree with steps of a given length, its positions rounded if `snap` is set. */
bool species_grow_textbook(struct plant *plant, double step, bool snap, struct job *job);

#endif
