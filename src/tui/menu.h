/* The menu: the parameters that apply, in their groups, with the help line of the chosen one. */
#ifndef TUI_MENU_H
#define TUI_MENU_H

#include "tui/session.h"

/* The columns that it takes from a terminal of this width; 0 if there is no room for it. */
int menu_width(int columns);

const struct param *menu_chosen(struct session *session);

/* By some parameters. A single step past one end comes in at the other. */
void menu_move(struct session *session, int by);

void menu_click(struct session *session, const struct event *event);

/* Sets the chosen parameter from the pointer's column on its slider. */
void menu_slide(struct session *session, int column);

void menu_draw(struct session *session);

#endif
