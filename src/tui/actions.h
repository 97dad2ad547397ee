/* What each key does. One table feeds the key loop, the help, the status line, the finder and the
 * manual. */
#ifndef TUI_ACTIONS_H
#define TUI_ACTIONS_H

#include <stdbool.h>
#include <stdint.h>

#include "stage/scene.h"

enum { ACTION_MAX_KEYS = 9 };

struct session;

struct binding {
    uint32_t key;
    void (*run)(struct session *session, int argument);
    int argument;
};

/* The parts of the help, in order. */
enum action_group {
    GROUP_SCENE,
    GROUP_PICTURES,
    GROUP_MENU,
    GROUP_FILES,
    GROUP_SCREEN,
    GROUP_COUNT
};
extern const char *const action_group_names[];

/* A line of the help. One that is for a single scene stands in for any general one with the same
 * label. Its bindings come before all general ones, and it needs none if those will do. */
struct action {
    enum action_group group;
    const char *label; /* the keys, as people would write them */
    const char *help;
    struct binding bindings[ACTION_MAX_KEYS];

    /* Each may be NULL. */
    const char *scene;
    const char *name; /* by which it is found; its first key is then pressed */
    const char *hint; /* for the status line, as pane_hints() takes it */
};

/* Ends with a NULL label. */
extern const struct action actions[];

/* Whether a line is one of a scene's. */
bool actions_has(const struct scene *scene, const struct action *action);

/* Its first key. */
uint32_t actions_key(const struct action *action);

void actions_press(struct session *session, uint32_t key);

/* A click on the picture. */
void actions_click(struct session *session);

/* Offers a gesture to the scene. True if the scene has a meaning for it. */
bool actions_offer(struct session *session, enum gesture gesture);

#endif
