/* The export dialog's form, and the frame round its picture. */
#include "tui/export/exporting.h"

enum { LABEL_COLUMNS = 9, SIZE_COLUMNS = 13, NAME_ROWS = 2, NOTE_ROWS = 3, SPACIOUS_ROWS = 20 };

/* Buttons that run on from row to row. */
struct flow {
    const struct pane *pane;
    int x, y;
    bool focused;
};

void exporting_format_bytes(double bytes, char text[EXPORT_MAX_SIZE_TEXT])
{
    static const char *const units[] = {"bytes", "kB", "MB", "GB"};
    int unit = 0;
    for (; bytes >= 999.5 && unit + 1 < LENGTH(units); unit++)
        bytes /= 1000;
    snprintf(text, EXPORT_MAX_SIZE_TEXT, "%.*f %s", unit > 0 && bytes < 99.95, bytes, units[unit]);
}

static void add_button(struct flow *flow, const char *name, bool chosen, uint32_t key)
{
    const enum style lit = flow->focused ? STYLE_CURSOR : STYLE_CHOSEN;
    const int width = (int)strlen(name) + 2;
    if (flow->x + width >= flow->pane->area.columns) {
        flow->x = LABEL_COLUMNS;
        flow->y++;
    }
    pane_repeat(flow->pane, flow->x, flow->y, width, chosen ? lit : STYLE_PLAIN, ' ');
    pane_text(flow->pane, flow->x + 1, flow->y, width, chosen ? lit : STYLE_PLAIN, name);
    pane_button(flow->pane, flow->x, flow->x + width, flow->y, key);
    flow->x += width;
}

static struct flow begin_field(const struct exporting *exporting, const struct pane *pane, int y,
                               enum export_field field, const char *label)
{
    const bool focused = exporting->step == ASKING && exporting->field == field;
    pane_text(pane, 2, y, LABEL_COLUMNS - 2, focused ? STYLE_HEADING : STYLE_DIM, label);
    pane_button(pane, 2, pane->area.columns - 2, y, BUTTON_FIELD + field);
    return (struct flow){pane, LABEL_COLUMNS, y, focused};
}

static int room_of(const struct pane *pane)
{
    return pane->area.columns - LABEL_COLUMNS - 2;
}

/* Each of these three returns the row after it. */
static int draw_formats(const struct exporting *exporting, const struct pane *pane, int y)
{
    const struct order *order = &exporting->order;
    struct flow flow = begin_field(exporting, pane, y, FIELD_FORMAT, "Format");
    for (int i = 0; formats[i].name; i++)
        if (format_suits(&formats[i], order->settings.scene))
            add_button(&flow, formats[i].name, &formats[i] == order->format,
                       BUTTON_FORMAT + (uint32_t)i);
    pane_text(pane, LABEL_COLUMNS + 1, flow.y + 1, room_of(pane), STYLE_ACCENT,
              order->format->help);
    return flow.y + 2;
}

static int draw_size(struct exporting *exporting, const struct pane *pane, int y)
{
    const struct editor *field = exporting_second_field(exporting);
    if (!field) {
        pane_text(pane, 2, y, LABEL_COLUMNS - 2, STYLE_DIM, "Size");
        pane_text(pane, LABEL_COLUMNS + 1, y, room_of(pane), STYLE_DIM, "as the scene has it");
        return y + 2;
    }
    const bool sized = field == &exporting->size;
    const char *unit = exporting->order.format->kind == FORMAT_ART ? "cells" : "pixels";
    struct chip chips[EXPORT_MAX_CHIPS];
    struct flow flow = begin_field(exporting, pane, y, FIELD_SIZE, sized ? "Size" : "Budget");
    for (int i = 0, count = exporting_chips(exporting, chips); i < count; i++)
        add_button(&flow, chips[i].name, strcmp(chips[i].text, field->text) == 0,
                   BUTTON_CHIP + (uint32_t)i);
    y = flow.y + 1;
    editor_draw(field, pane, (struct area){LABEL_COLUMNS, y, SIZE_COLUMNS, 1}, flow.focused);
    pane_button(pane, LABEL_COLUMNS, LABEL_COLUMNS + SIZE_COLUMNS, y, BUTTON_FIELD + FIELD_SIZE);
    pane_text(pane, LABEL_COLUMNS + SIZE_COLUMNS + 1, y, room_of(pane) - SIZE_COLUMNS - 1,
              STYLE_DIM, sized ? unit : "triangles, or MB");
    return y + 1;
}

static int draw_name(const struct exporting *exporting, const struct pane *pane, int y)
{
    const struct flow flow = begin_field(exporting, pane, y, FIELD_NAME, "Name");
    editor_draw(&exporting->name, pane, (struct area){LABEL_COLUMNS, y, room_of(pane), NAME_ROWS},
                flow.focused);
    return y + NAME_ROWS;
}

static void add_count(struct buffer *text, size_t count)
{
    if (count >= 1000)
        add_count(text, count / 1000);
    buffer_printf(text, count >= 1000 ? ",%03zu" : "%zu", count % 1000);
}

static void draw_weight(const struct exporting *exporting, const struct pane *pane,
                        struct area area)
{
    const struct weighing *weight = &exporting->weight;
    const bool has_faces = weight->tally.triangles > 0;
    struct buffer text = {0};
    char size[EXPORT_MAX_SIZE_TEXT];
    exporting_format_bytes((double)weight->tally.bytes, size);
    if (weight->error.kind != ERROR_NONE) {
        buffer_add_text(&text, weight->error.text);
    } else if (!isinf(weight->due_at)) {
        buffer_add_text(&text, weight->earlier.bytes ? "Fitting it to the budget..."
                                                     : "Counting its triangles...");
    } else {
        add_count(&text, has_faces ? weight->tally.triangles : weight->tally.vertices);
        buffer_printf(&text, " %s, about %s", has_faces ? "triangles" : "points", size);
    }
    const enum style style = isinf(weight->due_at) ? STYLE_VALUE : STYLE_DIM;
    pane_wrap(pane, area, weight->error.kind == ERROR_NONE ? style : STYLE_ERROR,
              buffer_text(&text));
    buffer_deinit(&text);
}

static void draw_progress(const struct session *session, const struct pane *pane, int y)
{
    const double share = exporting_has_begun(session) ? job_progress(&session->worker.job) : 0;
    char text[16];
    snprintf(text, sizeof text, "%3.0f%%", 100 * share);
    pane_text(pane, 2, y, LABEL_COLUMNS, STYLE_VALUE, text);
    pane_gauge(pane, LABEL_COLUMNS, y, room_of(pane), share, false);
}

static void draw_command(const struct exporting *exporting, const struct pane *pane, int y)
{
    const struct area area = {2, y + 1, pane->area.columns - 4, pane->area.rows - 2 - y};
    struct buffer command = {0};
    if (area.rows < 1 || exporting_is_fitting(exporting))
        return;
    exporting_command(exporting, exporting->name.text, &command);
    pane_rule(pane, y, 2, "");
    pane_hints(pane, 3, y, pane->area.columns - 2, false, "Ctrl-Y copies");
    pane_wrap(pane, area, STYLE_DIM, buffer_text(&command));
    buffer_deinit(&command);
}

/* Only an image has a frame. For other files the picture is there to say what they are of. */
static void draw_frame(struct session *session, const struct exporting *exporting)
{
    const struct order *order = &exporting->order;
    const struct area area = exporting->frame.area;
    const struct pane pane = overlay_add_pane(
        &session->overlay, (struct area){0, 0, session->picture.columns, session->menu.rows},
        STYLE_PLAIN);
    const bool in_cells = order->format->kind == FORMAT_ART;
    char size[32];
    if (exporting->backdrop.hung)
        pane_fill(&pane, session->picture, STYLE_HOLE);
    pane_fill(&pane, area, exporting->frame.hung ? STYLE_HOLE : STYLE_FIELD);
    if (area.columns == 0 || !format_is_sized(order->format))
        return;
    pane_box(&pane, (struct area){area.left - 1, area.top - 1, area.columns + 2, area.rows + 2},
             STYLE_HEADING);
    snprintf(size, sizeof size, " %dx%d ", in_cells ? order->art.columns : order->width,
             in_cells ? order->art.rows : order->height);
    pane_text(&pane, area.left, area.top - 1, area.columns, STYLE_HEADING, size);
}

void exporting_draw(struct session *session, void *state)
{
    struct exporting *exporting = state;
    draw_frame(session, exporting);
    const struct pane pane = dialog_pane_at(session, session->menu, "Export", "");
    const int gap = pane.area.rows >= SPACIOUS_ROWS;
    int y = draw_formats(exporting, &pane, 1 + gap) + gap;
    y = draw_size(exporting, &pane, y) + gap;
    y = draw_name(exporting, &pane, y) + gap;

    y = mini(y, pane.area.rows - 2);
    const struct area note = {2, y, pane.area.columns - 4, pane.area.rows - 1 - y};
    if (exporting->error.kind != ERROR_NONE)
        dialog_error(&pane, note.top, note.rows, &exporting->error);
    else if (format_is_mesh(exporting->order.format))
        draw_weight(exporting, &pane, note);
    if (exporting->step == WRITING)
        draw_progress(session, &pane, mini(y + NOTE_ROWS - 1, pane.area.rows - 2));
    else if (exporting->error.kind == ERROR_NONE && exporting->weight.error.kind == ERROR_NONE)
        draw_command(exporting, &pane, y + NOTE_ROWS);
}
