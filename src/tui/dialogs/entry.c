/* Picking an entry of a Fractint file. Typing narrows the list, and the chosen entry is drawn
 * beside it. */
#include <stdlib.h>
#include <strings.h>

#include "base/path.h"
#include "tui/chooser.h"
#include "tui/dialog.h"
#include "tui/editor.h"

struct picking {
    struct editor filter;
    ARRAY(const char *) names;
    struct chooser chooser;
    struct settings preview;
};

static bool contains(const char *name, const char *part)
{
    for (; *name; name++)
        if (strncasecmp(name, part, strlen(part)) == 0)
            return true;
    return false;
}

static void filter(const struct session *session, struct picking *picking)
{
    const struct fractint_library *library = &session->source->library;
    picking->names.count = 0;
    picking->chooser = (struct chooser){0};
    for (size_t i = 0; i < library->entries.count; i++) {
        const char *name = library->entries.items[i].name;
        if (strcasecmp(name, picking->filter.text) == 0)
            picking->chooser.chosen = (int)picking->names.count;
        if (contains(name, picking->filter.text) && !array_push(&picking->names, name))
            break;
    }
    picking->chooser.count = (int)picking->names.count;
}

/* False if no entry is chosen, or if it is broken. */
static bool preview(struct session *session, struct picking *picking)
{
    struct settings settings;
    if (picking->chooser.count == 0 ||
        !source_settings(session->source, picking->names.items[picking->chooser.chosen], &settings,
                         &session->message))
        return false;
    picking->preview = settings;
    return true;
}

static void open_picker(struct session *session, void *state)
{
    struct picking *picking = state;
    picking->preview = session->tab->settings;
    session->dialog.preview = &picking->preview;
    filter(session, picking);
}

static void close_picker(void *state)
{
    free(((struct picking *)state)->names.items);
}

static bool handle(struct session *session, void *state, const struct event *event)
{
    struct picking *picking = state;
    if (chooser_is_taken(&picking->chooser, event)) {
        if (!preview(session, picking))
            return true;
        session_adopt(session, &picking->preview, true);
        return false;
    }
    if (editor_handle(&picking->filter, event))
        filter(session, picking);
    else if (!chooser_handle(&picking->chooser, event))
        return !event_is_key(event, PRESS_ESCAPE);
    preview(session, picking);
    return true;
}

static const char *label(const void *context, int index)
{
    return ((const struct picking *)context)->names.items[index];
}

static void draw(struct session *session, void *state)
{
    struct picking *picking = state;
    const struct area area = session->menu;
    const struct pane pane =
        dialog_pane_at(session, area, path_base(session->source->path), "Type to filter, Enter ok");
    editor_draw(&picking->filter, &pane, (struct area){2, 1, area.columns - 4, 1}, true);
    chooser_draw(&picking->chooser, &pane, (struct area){1, 2, area.columns - 2, area.rows - 3},
                 label, picking);
    if (picking->chooser.count == 0)
        pane_text(&pane, 2, 2, area.columns - 4, STYLE_DIM, "no entry matches");
}

const struct dialog_kind entry_dialog = {
    .state_size = sizeof(struct picking),
    .open = open_picker,
    .draw = draw,
    .handle = handle,
    .close = close_picker,
    .side = dialog_side_of_menu,
};
