/* Keeping the picture up with the settings: a quick draft as soon as they change, and the fine
 * picture once they rest. Changes that come while the worker is busy are merged into one. */
#ifndef TUI_SCHEDULE_H
#define TUI_SCHEDULE_H

#include "tui/session.h"

/* Takes in a picture that the worker has finished. */
void schedule_receive(struct session *session);

/* Lets time pass, and gives the worker what it should do next. Returns when to be called again if
 * nothing else happens. */
double schedule_advance(struct session *session);

#endif
