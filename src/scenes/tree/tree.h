/* What the files of the tree scene share. Lengths are in the turtle's steps. */
#ifndef SCENES_TREE_TREE_H
#define SCENES_TREE_TREE_H

#include "gen/lsystem/figure.h"
#include "scenery/flora.h"
#include "scenes/outlook.h"

enum tree_style { TREE_AUTO, TREE_NATURAL, TREE_LINES };
enum { TREE_GROWING_SECONDS = 8 };

struct values {
    struct common common;
    int style;
    int64_t iterations;
    double angle, left, right, step;
    int plus, notation;
    double elasticity;
    int64_t leaves;
    double leaf_size, droop, thickness, line_width;
    struct srgb bark, leaf, color, end_color, background;
    struct outdoors outdoors;
    struct outlook outlook;
    char axiom[4096], rules[16384], ignore[128], tropism[96];
};

/* A plant's mesh, and the colours and sizes that it was made with. */
struct solid_plant {
    struct mesh mesh;
    size_t wood; /* triangles; the rest are leaves */
    struct rgb colors[3];
    double sizes[3];
    struct shadows shadows;
};

struct tree {
    struct lsystem system;
    struct derivation derivation;
    struct turtle_rules rules;
    struct word_size size;
    struct box bounds;
    int mesh_iterations;

    /* A natural tree is kept whole. Lines are drawn from the figures if they have a system, and
     * otherwise straight from the turtle. */
    bool natural;
    struct flora flora;
    struct fractal fractal;
    struct figures figures;
    struct solid_plant solid;
    struct mesh grass;
};

/* model.c */
bool tree_wants_nature(const struct values *values);
bool tree_outgrows_nature(const struct values *values);
bool tree_check(const void *values, struct error *error);
bool tree_build(const void *values, void *model, struct job *job);
void tree_release(void *model);
struct flora_look tree_look(const struct values *values, const struct daylight *daylight);

/* Says so if the word has nothing to show. */
bool tree_is_visible(const struct tree *tree, struct error *error);

/* lines.c, meadow.c, solid.c */
bool tree_draw_lines(const struct shot *shot, struct canvas *canvas, struct job *job);
bool tree_draw_in_meadow(const struct shot *shot, struct canvas *canvas, struct job *job);
bool tree_draw_solid(const struct shot *shot, struct canvas *canvas, struct job *job);

/* export.c */
bool tree_dump_word(const struct shot *shot, struct output *output, struct job *job);
bool tree_dump_segments(const struct shot *shot, struct output *output, struct job *job);
bool tree_mesh(const struct shot *shot, struct mesh *mesh, struct job *job);

#endif
