#include "set/set.h"

#include <stdlib.h>

bool set_add(struct set *set, const struct prop *prop, struct error *error)
{
    return array_push(&set->props, *prop) || error_memory(error);
}

struct body *set_new_body(struct set *set, struct error *error)
{
    struct own_body *own = calloc(1, sizeof *own);
    if (!own) {
        (void)error_memory(error);
        return NULL;
    }
    own->next = set->own_bodies;
    set->own_bodies = own;
    return &own->body;
}

struct mesh *set_add_mesh(struct set *set, const char *name, struct error *error)
{
    struct body *body = set_new_body(set, error);
    const struct prop prop = {name, body, {.color = MATERIAL_WHITE}};
    return body && set_add(set, &prop, error) ? &body->meshes[0] : NULL;
}

void set_deinit(struct set *set)
{
    while (set->own_bodies) {
        struct own_body *own = set->own_bodies;
        set->own_bodies = own->next;
        body_deinit(&own->body);
        free(own);
    }
    free(set->props.items);
    free(set->tokens.items);
    *set = (struct set){0};
}
