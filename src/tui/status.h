/* The status line: what is shown, its figures and the main keys; or a message. */
#ifndef TUI_STATUS_H
#define TUI_STATUS_H

#include "tui/session.h"

void status_draw(struct session *session);

#endif
