/* Exporting: the format, size and name; a question before any file is replaced; then progress. */
#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/number.h"
#include "base/path.h"
#include "tui/dialog.h"
#include "tui/editor.h"

enum field { FIELD_FORMAT, FIELD_SIZE, FIELD_NAME, FIELD_COUNT };
enum { LABEL_COLUMNS = 10, NOTE_ROW = 5, NOTE_ROWS = 3 };

static const char cancelled[] = "export cancelled; nothing was written";

struct exporting {
    enum { ASKING, CONFIRMING, WRITING } step;
    enum field field;
    struct order order;
    struct editor size, name;
    struct error error;
};

static bool is_sized(const struct format *format)
{
    return format->kind == FORMAT_PICTURE || format->kind == FORMAT_HEIGHTS ||
           format->kind == FORMAT_ART;
}

/* The first of the files that an order would replace, or NULL. */
static const char *find_clash(const struct order *order,
                              char companions[EXPORT_COMPANIONS][PATH_MAX])
{
    const struct export export = {
        .settings = &order->settings, .format = order->format, .path = order->path};
    struct stat status;
    if (stat(order->path, &status) == 0 && S_ISREG(status.st_mode))
        return order->path;
    for (int i = export_companions(&export, companions); i-- > 0;)
        if (path_exists(companions[i]))
            return companions[i];
    return NULL;
}

static void offer_name(struct exporting *exporting)
{
    struct order *order = &exporting->order;
    char companions[EXPORT_COMPANIONS][PATH_MAX];
    int copy = 0;
    do {
        char suffix[16] = "";
        if (copy++ > 0)
            snprintf(suffix, sizeof suffix, "-%d", copy);
        snprintf(order->path, sizeof order->path, "%s-%lld%s.%s", order->settings.scene->name,
                 (long long)order->settings.common.seed, suffix, order->format->name);
    } while (find_clash(order, companions));
    editor_set(&exporting->name, order->path, true);
}

/* The size that was typed stays for as long as its unit does. */
static void use_format(const struct session *session, struct exporting *exporting,
                       const struct format *format)
{
    const struct format *old = exporting->order.format;
    const bool in_cells = format->kind == FORMAT_ART;
    char size[32];
    exporting->order.format = format;
    snprintf(size, sizeof size, "%dx%d", in_cells ? session->picture.columns : session->width,
             in_cells ? session->picture.rows : session->height);
    if (!old || (old->kind == FORMAT_ART) != in_cells)
        editor_set(&exporting->size, size, true);
}

static void open_export(struct session *session, void *state)
{
    struct exporting *exporting = state;
    exporting->order.settings = session->tab->settings;
    exporting->order.art = session_art(session);
    use_format(session, exporting,
               format_suits(session->format, session->tab->settings.scene) ? session->format
                                                                           : formats);
    offer_name(exporting);
}

static void step_format(const struct session *session, struct exporting *exporting, int by)
{
    int count = 1;
    while (formats[count].name)
        count++;
    const struct format *format = exporting->order.format;
    do
        format = &formats[(format - formats + count + by) % count];
    while (!format_suits(format, exporting->order.settings.scene));
    use_format(session, exporting, format);

    char ending[16];
    char renamed[PATH_MAX];
    snprintf(ending, sizeof ending, ".%s", format->name);
    if (exporting->name.offered)
        offer_name(exporting);
    else if (path_with_ending(exporting->name.text, ending, renamed))
        editor_set(&exporting->name, renamed, false);
}

/* A name's extension picks the format. A name without one gets the chosen format's. */
static bool read_name(const struct session *session, struct exporting *exporting)
{
    struct order *order = &exporting->order;
    char path[PATH_MAX];
    if (!*path_base(exporting->name.text) || !path_expand_home(exporting->name.text, path) ||
        path_is_folder(path))
        return error_usage(&exporting->error, "type the name of a file");
    const char *extension = path_extension(path);
    const struct format *format =
        *extension ? format_find(extension, order->settings.scene, &exporting->error)
                   : order->format;
    if (!format)
        return false;
    use_format(session, exporting, format);
    return snprintf(order->path, sizeof order->path, "%s%s%s", path, *extension ? "" : ".",
                    *extension ? "" : format->name) < PATH_MAX ||
           error_usage(&exporting->error, "the name is too long");
}

static bool read_size(struct session *session, struct exporting *exporting)
{
    struct order *order = &exporting->order;
    int width = session->width;
    int height = session->height;
    if (is_sized(order->format) && !number_parse_size(exporting->size.text, &width, &height))
        return error_usage(&exporting->error, "the size is a width and a height, as in 1920x1080");
    if (order->format->kind == FORMAT_ART) {
        order->art.columns = width;
        order->art.rows = height;
        return art_check_size(width, height, &exporting->error);
    }
    if (!export_check_size(width, height, &exporting->error))
        return false;
    order->width = session->width = width;
    order->height = session->height = height;
    return true;
}

static void queue(struct session *session, struct exporting *exporting)
{
    exporting->step = WRITING;
    session->format = exporting->order.format;
    session->export = &exporting->order;
}

static void submit(struct session *session, struct exporting *exporting)
{
    char companions[EXPORT_COMPANIONS][PATH_MAX];
    if (!read_name(session, exporting) || !read_size(session, exporting))
        return;
    const char *clash = find_clash(&exporting->order, companions);
    if (!clash) {
        queue(session, exporting);
        return;
    }
    exporting->step = CONFIRMING;
    error_set(&exporting->error, ERROR_USAGE, "%s exists. Overwrite it? (y/n)", path_base(clash));
}

static void move_focus(struct exporting *exporting, int by)
{
    do
        exporting->field = (enum field)(((int)exporting->field + FIELD_COUNT + by) % FIELD_COUNT);
    while (exporting->field == FIELD_SIZE && !is_sized(exporting->order.format));
}

static bool handle_form(struct session *session, struct exporting *exporting,
                        const struct event *event)
{
    if (event_is_key(event, PRESS_ENTER))
        submit(session, exporting);
    else if (event_is_key(event, PRESS_DOWN) || event_is_key(event, PRESS_TAB))
        move_focus(exporting, 1);
    else if (event_is_key(event, PRESS_UP) || event_is_key(event, PRESS_SHIFT_TAB))
        move_focus(exporting, -1);
    else if (exporting->field == FIELD_FORMAT &&
             (event_is_key(event, PRESS_LEFT) || event_is_key(event, PRESS_RIGHT)))
        step_format(session, exporting, event->key == PRESS_LEFT ? -1 : 1);
    else if (exporting->field == FIELD_SIZE)
        editor_handle(&exporting->size, event);
    else if (editor_handle(&exporting->name, event))
        exporting->field = FIELD_NAME;
    return !event_is_key(event, PRESS_ESCAPE);
}

static bool handle(struct session *session, void *state, const struct event *event)
{
    struct exporting *exporting = state;
    if (event->kind != EVENT_KEY && event->kind != EVENT_PASTED)
        return true;
    exporting->error = (struct error){0};
    if (exporting->step == ASKING)
        return handle_form(session, exporting, event);
    if (exporting->step == CONFIRMING) {
        exporting->step = ASKING;
        exporting->field = FIELD_NAME;
        if (event_is_key(event, 'y') || event_is_key(event, 'Y'))
            queue(session, exporting);
    } else if (event_is_key(event, PRESS_ESCAPE) || event_is_key(event, 'q')) {
        job_cancel(&session->worker.job);
        if (session->export) { /* it had not begun */
            session->export = NULL;
            session_say(session, "%s", cancelled);
            return false;
        }
    }
    return true;
}

static bool exported(struct session *session, void *state)
{
    struct exporting *exporting = state;
    const struct outcome *outcome = &session->worker.outcome;
    char full[PATH_MAX];
    if (outcome->ok) {
        const char *note =
            exporting->order.format->kind == FORMAT_MESH ? outcome->report.mesh_note : "";
        session_say(session, "wrote %s%s%s",
                    realpath(exporting->order.path, full) ? full : exporting->order.path,
                    *note ? "; " : "", note);
    } else if (outcome->error.kind == ERROR_CANCELLED) {
        session_say(session, "%s", cancelled);
    } else {
        exporting->step = ASKING;
        exporting->error = outcome->error;
    }
    return exporting->step == ASKING;
}

static void draw(struct session *session, void *state)
{
    static const char *const labels[] = {"Format", "Size", "Name"};
    const struct exporting *exporting = state;
    const struct format *format = exporting->order.format;
    const bool asking = exporting->step == ASKING;
    const struct pane pane = dialog_pane(
        session, 66, NOTE_ROW + NOTE_ROWS + 1, "Export",
        exporting->step == WRITING ? "Esc cancels" : "Arrows choose, Enter writes, Esc closes");
    const int width = pane.area.columns - LABEL_COLUMNS - 2;
    for (int i = 0; i < FIELD_COUNT; i++)
        pane_text(&pane, 2, 1 + i, LABEL_COLUMNS,
                  (int)exporting->field == i ? STYLE_HEADING : STYLE_PLAIN, labels[i]);

    char text[32];
    snprintf(text, sizeof text, "< %s >", format->name);
    const int x = pane_text(&pane, LABEL_COLUMNS, 1, width,
                            exporting->field == FIELD_FORMAT ? STYLE_CHOSEN : STYLE_VALUE, text) +
                  2;
    pane_text(&pane, x, 1, pane.area.columns - x - 2, STYLE_DIM, format->help);
    if (is_sized(format)) {
        editor_draw(&exporting->size, &pane, (struct area){LABEL_COLUMNS, 2, 14, 1},
                    asking && exporting->field == FIELD_SIZE);
        pane_text(&pane, LABEL_COLUMNS + 16, 2, width - 16, STYLE_DIM,
                  format->kind == FORMAT_ART ? "cells" : "pixels");
    } else {
        pane_text(&pane, LABEL_COLUMNS, 2, width, STYLE_DIM, "as the scene has it");
    }
    editor_draw(&exporting->name, &pane, (struct area){LABEL_COLUMNS, 3, width, 1},
                asking && exporting->field == FIELD_NAME);
    dialog_error(&pane, NOTE_ROW, NOTE_ROWS, &exporting->error);
    if (exporting->step == WRITING) {
        const double share = session->export ? 0 : job_progress(&session->worker.job);
        snprintf(text, sizeof text, "%3.0f%%", 100 * share);
        pane_text(&pane, 2, NOTE_ROW + 1, LABEL_COLUMNS, STYLE_VALUE, text);
        pane_gauge(&pane, LABEL_COLUMNS, NOTE_ROW + 1, width, share, false);
    }
}

const struct dialog_kind export_dialog = {
    .state_size = sizeof(struct exporting),
    .open = open_export,
    .draw = draw,
    .handle = handle,
    .exported = exported,
};
