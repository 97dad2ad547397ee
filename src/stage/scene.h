/* A scene: one constant descriptor that joins a generator to a way of drawing it.
 *
 * Each scene's file defines `struct values`, which starts with a struct common and holds its
 * parameters, and a model, which holds what is generated from them. A picture is a pure function
 * of the values and the view. */
#ifndef STAGE_SCENE_H
#define STAGE_SCENE_H

#include "base/output.h"
#include "draw/frame.h"
#include "gen/world/viewpoint.h"
#include "set/picture.h"
#include "stage/param.h"

enum { SCENE_MAX_VALUES = 24576, SCENE_MAX_FACTS = 10, SCENE_MAX_STEPS = 8 };

enum up_axis { UP_AUTO, UP_Y, UP_Z };
extern const char *const scene_up_axes[];

/* What the keys for seeds, presets, time and the camera act on, in any scene. */
struct common {
    int preset;
    int64_t seed;
    double zoom, time;
    double x, y;                  /* of a flat view */
    double yaw, pitch;            /* of an orbiting one, in degrees */
    double east, north, altitude; /* of a free one, in metres */
    double tilt;
    int64_t samples;
    int up; /* enum up_axis */
    int64_t triangles;
};

struct preset {
    const char *name;
    const char *help;
    const char *settings; /* lines of NAME=VALUE, applied over the initial values */
};

/* What an initial value or a preset was before it was changed. Saved scenes up to `format` get
 * these for the parameters that they do not mention. */
struct revision {
    int format;
    const char *preset; /* NULL for the initial values */
    const char *settings;
};

struct fact {
    const char *name;
    double value;
};

/* What a scene tells the explorer about a picture. */
struct report {
    bool solid;          /* the picture is of the set that arrange() gives, and not from draw() */
    bool standing;       /* and is seen from `east`, `north` and `altitude` */
    bool orbits;         /* otherwise it pans */
    double span;         /* of a flat view at zoom 1: the model's units in the picture's height */
    double rotation;     /* of a flat view, in degrees counter-clockwise */
    double end;          /* the time at which playing stops; 0 if it never does */
    bool heightmap;      /* the picture is of heights, and deserves 16 bits */
    char mesh_note[80];  /* how a mesh falls short of the picture; empty if it does not */
    char chart_note[96]; /* the scale of a heightmap, in words; empty if it has none */

    char notice[NOTICE_SIZE]; /* what the user should know of the files or the rules; or empty */

    /* A scene that is flown over has these. Its flat picture is a map, with a span. */
    bool flies;
    double start;               /* the time at which its tour sets out */
    struct viewpoint viewpoint; /* where the camera is at this time */
    struct vec2 centre;         /* of the map */

    struct fact facts[SCENE_MAX_FACTS]; /* up to the first without a name */
};

/* All that a scene needs in order to draw or export. */
struct shot {
    const void *values;      /* with every `auto` filled in */
    const void *given;       /* the same before that */
    void *model;             /* only its steps change it */
    struct shadows *shadows; /* the stage's, for a flat picture that has a set behind it */
    struct view view;
    struct report report;
};

struct dump {
    const char *name;
    bool (*write)(const struct shot *shot, struct output *output, struct job *job);
};

/* One step in making a model. It is redone, with all that follow it, when a parameter that has its
 * PARAM_STEP() flag changes, or a file that such a parameter names. */
struct step {
    bool (*build)(const struct shot *shot, struct job *job);

    /* Leaves its part of the model as zeros. It is called even if build() fails. It is NULL for a
     * step that owns no memory, or that brings its part up to date from wherever it was. */
    void (*release)(void *model);

    /* It is needed only by arrange(), and is put off until then. Other steps come before resolve(),
     * so they see neither its work nor the view. */
    bool scenery;

    /* It is scenery that no file holds, so it is not made for a view of geometry. */
    bool pictured;

    /* It is the last step and reads no other, so it is kept when any but the first is redone. */
    bool apart;

    /* It only adds detail, and takes long, so a preview of a new model does without it. */
    bool refines;

    /* May be NULL. What scenery takes from the view: it is redone when this changes. */
    double (*grade)(const struct shot *shot);
};

/* How long one press of a key that a scene takes for steering lasts. */
#define SCENE_PUSH_SECONDS 0.3

/* Keys that a scene may give a meaning of its own. */
enum gesture {
    GESTURE_CLICK,
    GESTURE_PALETTE,
    GESTURE_MORE,
    GESTURE_LESS,
    GESTURE_RESEED, /* the scene is to get a new seed, and may forget what suited the old one */
    GESTURE_MAP,
    GESTURE_UP, /* these four are w, a, s and d */
    GESTURE_LEFT,
    GESTURE_DOWN,
    GESTURE_RIGHT,
    GESTURE_RELEASE,
    GESTURE_STAMP,
};

struct scene {
    const char *name;
    const char *help;
    const struct param *params;
    int param_count;
    const struct preset *presets; /* the first changes nothing */
    int preset_count;
    const struct revision *revisions; /* NULL, or the latest first and ending with zeros */
    const char *detail;               /* the parameter that + and - change */

    /* The model starts as zeros, and is made zeros again after its first step is released. */
    size_t model_size;
    const struct step *steps;
    int step_count;

    /* Fills in each `auto` of the values, and the report. */
    void (*resolve)(void *values, const void *model, const struct view *view,
                    struct report *report);

    /* Each of the rest may be NULL, but a scene needs one of these two for its picture. */
    bool (*draw)(const struct shot *shot, struct canvas *canvas, struct job *job);
    bool (*arrange)(const struct shot *shot, struct set *set, struct job *job);

    /* Adds to a set only what the scene is about, without scenery: what a plain mesh file holds. */
    bool (*subject)(const struct shot *shot, struct set *set, struct job *job);
    bool has_ground; /* its subject has terrain, and so heights and a solid */

    /* Rows of its heightmap or mask, as for stage_heights(); if NULL, they are of the subject. */
    bool (*chart)(const struct shot *shot, int top, struct grid *band, struct job *job);

    bool (*write_ifs)(const struct shot *shot, struct output *output, struct job *job);
    const struct dump *dumps; /* ends with a NULL name; `facts` needs no entry */

    /* A quick test of text values, so that an editor can point at a mistake. */
    bool (*check)(const void *values, struct error *error);

    /* True if the gesture has a meaning in the scene. If it has but cannot be carried out, the
     * values stay as they are and `refusal` says why. */
    bool (*act)(void *values, enum gesture gesture, struct error *refusal);

    /* Makes a small change, drawn from a key, to what cannot be varied one number at a time. */
    void (*vary)(void *values, uint64_t key);
};

/* In the order of their number keys, ending with NULL. */
extern const struct scene *const scenes[];

/* These find by name in any letter case. With an error to fill in, they suggest a near miss. */
const struct scene *scene_find(const char *name, struct error *error);
const struct param *scene_find_param(const struct scene *scene, const char *name,
                                     struct error *error);

/* The frame of a flat shot. */
struct frame scene_frame(const struct shot *shot);

/* Rows that several scenes have. */
/* clang-format off */
#define PARAM_COMMON(member) .name = #member, PARAM_AT(common.member)
#define PARAM_ROW_PRESET \
    {.name = "preset", .type = PARAM_PRESET, .offset = offsetof(struct values, common.preset), \
     .size = sizeof(int), .group = "Scene", .help = "A ready-made set of all the other values"}
#define PARAM_ROW_SEED \
    {PARAM_COMMON(seed), RANGE(0, 4294967295.0, 1), .initial = "1", \
     .flags = PARAM_MODEL | PARAM_OPEN | PARAM_KEPT, .group = "Scene", \
     .help = "The same seed always gives the same picture; random picks one"}
#define PARAM_ROW_UP \
    {PARAM_COMMON(up), .choices = scene_up_axes, .initial = "auto", .group = "Export", \
     .help = "The up axis of a mesh; auto is y for OBJ and z for the others"}
#define PARAM_ROW_ZOOM(least, most) \
    {PARAM_COMMON(zoom), RANGE(least, most, 1.25), .initial = "1", .flags = PARAM_RATIO, \
     .group = "View", .help = "Magnification"}
/* clang-format on */

#endif
