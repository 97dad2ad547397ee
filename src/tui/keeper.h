/* Keeping the explorer's state on disk as it changes, so that no ending loses work. */
#ifndef TUI_KEEPER_H
#define TUI_KEEPER_H

#include "tui/session.h"

/* Takes the scenes as they are for what needs no keeping. A change then starts a new file. */
void keeper_rebase(struct session *session);

/* Writes any change, unless it wrote very lately. Returns when to be called again. */
double keeper_advance(struct session *session);

/* Writes any change now. */
void keeper_flush(struct session *session);

#endif
