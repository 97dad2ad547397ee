/* A scene and a value for each of its parameters: all that decides a picture.
 *
 * Settings own nothing, so they are copied by assignment: to the worker, and into the history. */
#ifndef STAGE_SETTINGS_H
#define STAGE_SETTINGS_H

#include "stage/scene.h"

struct settings {
    const struct scene *scene;
    union {
        struct common common;
        unsigned char values[SCENE_MAX_VALUES];
    };
};

void settings_init(struct settings *settings, const struct scene *scene);

/* Copies the parameters that have a flag, between settings of one scene. */
void settings_copy_flagged(struct settings *to, const struct settings *from, unsigned flag);

/* Starts afresh from a preset, keeping only the parameters that are PARAM_KEPT. */
void settings_use_preset(struct settings *settings, int preset);

/* The same with the values that the preset had when scenes were saved in some format, from 1. */
void settings_use_old_preset(struct settings *settings, int preset, int format);

/* Seeds that are picked for the user lie below this, so that they can be remembered. */
enum { SETTINGS_SHORT_SEEDS = 100000 };

/* One of those, other than `old`. */
int64_t settings_fresh_seed(int64_t old);

/* Each leaves the settings as they were if it fails. A seed or a preset may be `random`: it is then
 * chosen here and now, and the settings hold the choice. */
bool settings_set(struct settings *settings, const char *name, const char *text,
                  struct error *error);
bool settings_parse(struct settings *settings, const struct param *param, const char *text,
                    struct error *error);

/* Applies the program's own lines of NAME=VALUE, as a preset has them. */
bool settings_apply(struct settings *settings, const char *assignments, struct error *error);

/* As the functions of param.h, but these also know about presets. */
void settings_format(const struct settings *settings, const struct param *param,
                     struct buffer *text);
void settings_step(struct settings *settings, const struct param *param, int steps);

/* Sets the seed, and lets the scene forget what suited only the old one. */
void settings_reseed(struct settings *settings, int64_t seed);

const char *settings_preset_name(const struct settings *settings);

/* Whether they agree in scene, and in each parameter that has all of `flags`. */
bool settings_agree(const struct settings *a, const struct settings *b, unsigned flags);

/* The settings that the preset alone gives, with the same seed. */
void settings_of_preset(const struct settings *settings, struct settings *plain);

/* Adds what differs between two settings of a scene, as in "clouds 0.4 to 0.6, sea on to off".
 * What follows from an earlier change, as from one of the preset, is left out. */
void settings_describe_change(const struct settings *from, const struct settings *to,
                              struct buffer *text);

/* Adds the shortest shell command that brings these settings back. */
void settings_command(const struct settings *settings, struct buffer *command);

#endif
