/* What the files of the tree scene share. Lengths are in the turtle's steps. */
#ifndef SCENES_TREE_TREE_H
#define SCENES_TREE_TREE_H

#include "gen/lsystem/figure.h"
#include "scenery/tree_mesh.h"
#include "set/forest.h"
#include "set/meadow.h"
#include "stage/solid.h"

enum tree_style { TREE_AUTO, TREE_NATURAL, TREE_LINES };
enum tree_foliage { TREE_TIPS, TREE_SHOOTS };
enum tree_ground { TREE_LAWN, TREE_MEADOW, TREE_SAND, TREE_SNOW };
enum tree_step { TREE_PLANT, TREE_GROUND, TREE_MESH };
enum { TREE_GROWING_SECONDS = 8, TREE_METRES = 12 /* the size of a plant, in a file */ };

enum { TREE_FEW_ROWS = 340 };   /* a picture with fewer shows no blade of grass, or of a leaf */
#define TREE_LEAF_LENGTH 0.0175 /* round the tips, in sizes of the plant */

struct values {
    struct common common;
    int style, camera;
    int64_t iterations;
    double angle, left, right, step;
    int plus, notation;
    double elasticity;
    int species, foliage, ground;
    int64_t leaves;
    double leaf_size, droop, thickness, line_width;
    struct srgb bark, leaf, color, end_color, background;
    struct weather weather;
    char axiom[4096], rules[16384], ignore[128], draws[128], tropism[96];
};

struct surroundings {
    struct meadow meadow;
    struct forest forest;
    struct body beach;
    struct overhead bed;
};

struct tree {
    struct lsystem system;
    struct derivation derivation;
    struct turtle_rules rules;
    struct word_size size;
    struct box bounds;
    int mesh_iterations;
    char notice[NOTICE_SIZE];

    /* A natural tree is kept whole. Lines are drawn from the figures if they have a system, and
     * otherwise straight from the turtle. */
    bool natural;
    struct flat_plant flat;
    struct fractal fractal;
    struct figures figures;

    /* Of a plant that leaves the plane. */
    double stature; /* its height, and the more as its top leans over an eye on the ground */
    struct canopy canopy;
    struct body wood, leaves;
    struct surroundings around;
};

/* model.c */
bool tree_wants_nature(const struct values *values);
bool tree_leaves_the_plane(const struct values *values);
bool tree_outgrows_nature(const struct values *values);

bool tree_check(const void *values, struct error *error);
extern const struct step tree_steps[TREE_MESH + 1];
struct plant_look tree_look(const struct values *values, const struct daylight *daylight);

/* Says so if the word has nothing to show. */
bool tree_is_visible(const struct tree *tree, struct error *error);

/* vary.c: widens or narrows the turtle's own angles, and those that the rules spell out. */
void tree_vary(void *untyped, uint64_t key);

/* flat.c and lines.c */
bool tree_draw_flat(const struct shot *shot, struct canvas *canvas, struct job *job);
bool tree_draw_lines(const struct shot *shot, struct canvas *canvas, struct job *job);

/* ground.c. The ground is added to a set that has its atmosphere and no props. */
bool tree_make_ground(const struct shot *shot, struct job *job);
void tree_release_ground(void *model);
bool tree_add_ground(const struct shot *shot, struct set *set, struct error *error);
double tree_ground_height(const struct values *values); /* at the plant's foot */
struct material_crown tree_crown(const struct values *values, const struct set *set);

/* mesh.c */
bool tree_make_mesh(const struct shot *shot, struct job *job);
void tree_release_mesh(void *model);
double tree_mesh_grade(const struct shot *shot);
bool tree_wants_cards(const struct shot *shot); /* its leaves are cut out by a texture */

/* set.c */
struct vec3 tree_in_world(const struct shot *shot, struct vec3 point); /* from the turtle's steps */
bool tree_arrange(const struct shot *shot, struct set *set, struct job *job);

/* export.c */
bool tree_dump_word(const struct shot *shot, struct output *output, struct job *job);
bool tree_dump_segments(const struct shot *shot, struct output *output, struct job *job);
bool tree_subject(const struct shot *shot, struct set *set, struct job *job);

#endif
