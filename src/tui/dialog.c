#include "tui/dialog.h"

#include <stdlib.h>

#include "tui/menu.h"

enum { LEAST_MARGIN = 2 }; /* columns beside a dialog; fewer would show only scraps */

void dialog_close(struct session *session)
{
    if (session->dialog.kind && session->dialog.kind->close)
        session->dialog.kind->close(session->dialog.state);
    if (session->dialog.kind && session->dialog.kind->paints)
        screen_clear_picture(&session->screen);
    free(session->dialog.state);
    session->dialog = (struct dialog){0};
}

void dialog_open(struct session *session, const struct dialog_kind *kind)
{
    dialog_close(session);
    void *state = calloc(1, kind->state_size);
    if (!state) {
        error_set(&session->message, ERROR_SYSTEM, "out of memory");
        return;
    }
    session->dialog = (struct dialog){.kind = kind, .state = state};
    if (kind->open)
        kind->open(session, state);
}

void dialog_order(struct session *session)
{
    session->dialog.awaits = true;
    worker_begin(&session->worker);
}

int dialog_side_none(const struct session *session)
{
    (void)session;
    return 0;
}

int dialog_side_of_menu(const struct session *session)
{
    const int columns = menu_width(session->terminal.columns);
    return columns ? columns : session->terminal.columns;
}

struct pane dialog_pane_at(struct session *session, struct area area, const char *title,
                           const char *keys)
{
    const struct pane pane = overlay_add_pane(&session->overlay, area, STYLE_PLAIN);
    pane_frame(&pane, title);
    pane_hints(&pane, 1, area.rows - 1, area.columns - 1, false, keys);
    return pane;
}

struct area dialog_area(const struct session *session, int columns, int rows)
{
    const struct art *terminal = &session->terminal;
    if (columns + 2 * LEAST_MARGIN > terminal->columns)
        columns = terminal->columns;
    rows = mini(rows, terminal->rows);
    return (struct area){(terminal->columns - columns) / 2, (terminal->rows - rows) / 2, columns,
                         rows};
}

struct pane dialog_pane(struct session *session, int columns, int rows, const char *title,
                        const char *keys)
{
    return dialog_pane_at(session, dialog_area(session, columns, rows), title, keys);
}

void dialog_error(const struct pane *pane, int top, int rows, const struct error *error)
{
    pane_wrap(pane, (struct area){2, top, pane->area.columns - 4, rows}, STYLE_ERROR, error->text);
}
