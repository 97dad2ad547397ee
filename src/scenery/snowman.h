/* Snowballs, and what makes three of them a snowman. A ball's scale is its width. */
#ifndef SCENERY_SNOWMAN_H
#define SCENERY_SNOWMAN_H

#include "base/mesh.h"

/* Lumps and flecks that turn with the ball show that it rolls. */
void snowman_add_ball(struct mesh *mesh, const struct pose *pose, int rings, uint32_t color,
                      uint64_t key);

/* Hat, scarf, face, buttons and arms, for the upper two balls. */
void snowman_add_clothes(struct mesh *mesh, const struct pose *body, const struct pose *head);

#endif
