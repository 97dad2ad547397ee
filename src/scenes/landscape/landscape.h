/* What the files of the landscape scene share.
 *
 * The land is a stack of layers, each a line seen from the side: mountains, then ridges that step
 * down to a lake, then the near shore with its trees and ferns. Units are those of horizon.h. */
#ifndef SCENES_LANDSCAPE_LANDSCAPE_H
#define SCENES_LANDSCAPE_LANDSCAPE_H

#include "gen/horizon.h"
#include "scenery/plant_paint.h"
#include "stage/weather.h"

enum landscape_style { LANDSCAPE_PAINTED, LANDSCAPE_CLASSIC };
enum { LANDSCAPE_TREE_KINDS = 6, LANDSCAPE_FERN_POINTS = 1 << 16 };

struct values {
    struct common common;
    int style;
    struct weather weather;
    double sun_x, haze, mist;
    bool water;
    int64_t ridges;
    double dh, decay, delta, base_height;
    bool snap;
    int64_t mountains;
    struct mountain_rule mountain;
    double snowline;
    int64_t trees, ferns;
    double tree_height, forest;
};

struct landscape {
    struct fractal fractal;
    struct flat_plant trees[LANDSCAPE_TREE_KINDS];
    struct vec2f fern[LANDSCAPE_FERN_POINTS]; /* its root at the origin, and 1 high */
};

enum layer_kind { LAYER_MOUNTAIN, LAYER_RIDGE, LAYER_SHORE };

struct layer {
    enum layer_kind kind;
    uint64_t key;
    double distance; /* from 0, at the viewer's feet, to 1 */
    double shift;    /* the layer's own x, less the picture's: near layers drift by faster */
    double ground;   /* the y in the picture of the layer's base_height */
    double level;    /* of a ridge, in its own y */
    double dh;
    struct mountain mountain;
};

struct layers {
    ARRAY(struct layer) list; /* from far to near */
};

struct stretch {
    double left, right;
};

/* land.c */

/* The mountains and ridges that reach into a stretch of the picture. False when memory is short. */
bool land_layers(const struct values *values, struct stretch stretch, struct layers *layers);
struct layer land_shore(const struct values *values);

/* A stretch of a layer's line, in its own coordinates, with points less than `delta` apart. */
void land_trace(const struct values *values, const struct layer *layer, struct stretch stretch,
                double delta, struct polyline *line);

/* The y of a line at x, or `beyond` past its ends. `*hint` starts at 0, and x must not fall. */
double land_line_at(const struct polyline *line, double x, size_t *hint, double beyond);

/* The y in the picture of a layer at one x of the picture. */
double land_height_at(const struct values *values, const struct layer *layer, double x);

/* From 0 to 1: the shore rises, and its trees gather, toward the sides of each window. */
double land_wings(double x);

/* backdrop.c, foreground.c */
struct sky backdrop_sky(const struct shot *shot);
bool backdrop_draw(const struct shot *shot, struct canvas *canvas, struct job *job);
bool foreground_build(const struct values *values, struct landscape *landscape, struct job *job);
bool foreground_draw(const struct shot *shot, struct canvas *canvas, struct job *job);

/* export.c */
bool landscape_dump_horizon(const struct shot *shot, struct output *output, struct job *job);
bool landscape_subject(const struct shot *shot, struct set *set, struct job *job);

#endif
