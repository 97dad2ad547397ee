/* Moving the view: panning a flat one, orbiting a solid one, and zooming either. */
#ifndef TUI_NAVIGATE_H
#define TUI_NAVIGATE_H

#include "tui/session.h"

/* Distances are in heights of the picture, to the right and up. */
void navigate_move(struct session *session, struct vec2 distance);

/* The point at `fixed`, from the picture's centre, stays where it is. */
void navigate_zoom(struct session *session, int steps, struct vec2 fixed);

/* Deals with any event of the mouse outside a dialog. */
void navigate_mouse(struct session *session, const struct event *event);

#endif
