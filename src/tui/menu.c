#include "tui/menu.h"

#include "base/number.h"
#include "tui/dialog.h"

enum { NAME_COLUMNS = 14, VALUE_COLUMNS = 8, HELP_ROWS = 4, LIST_TOP = 1, MAX_ROWS = 1200 };

struct row {
    int param;
    bool heading; /* of the group that the parameter starts */
};

struct listing {
    struct row rows[MAX_ROWS];
    int count;
    int chosen;  /* its row */
    int visible; /* how many rows there is room for */
};

int menu_width(int columns)
{
    if (columns < 50)
        return 0;
    return columns < 100 ? 29 : 33;
}

/* A chosen parameter that has stopped applying hands the cursor to the one before it. */
static void list(struct session *session, struct listing *listing)
{
    struct tab *tab = session->tab;
    const struct scene *scene = tab->settings.scene;
    const char *group = "";
    listing->count = 0;
    listing->chosen = 1;
    listing->rows[1] = (struct row){0};
    for (int i = 0; i < scene->param_count && listing->count + 2 <= MAX_ROWS; i++) {
        if (!param_applies(&scene->params[i], tab->settings.values))
            continue;
        if (strcmp(scene->params[i].group, group) != 0)
            listing->rows[listing->count++] = (struct row){i, true};
        group = scene->params[i].group;
        if (i <= tab->cursor)
            listing->chosen = listing->count;
        listing->rows[listing->count++] = (struct row){i, false};
    }
    tab->cursor = listing->rows[listing->chosen].param;

    /* It scrolls by half a page, so that most moves of the cursor redraw only two rows. */
    const int help = session->menu.rows > 3 * HELP_ROWS ? HELP_ROWS + 1 : 0;
    listing->visible = maxi(session->menu.rows - LIST_TOP - help, 1);
    if (listing->chosen <= tab->scroll || listing->chosen >= tab->scroll + listing->visible)
        tab->scroll = listing->chosen - listing->visible / 2;
    tab->scroll = clampi(tab->scroll, 0, maxi(listing->count - listing->visible, 0));
}

const struct param *menu_chosen(struct session *session)
{
    struct listing listing;
    list(session, &listing);
    return &session->tab->settings.scene->params[session->tab->cursor];
}

void menu_move(struct session *session, int by)
{
    struct listing listing;
    list(session, &listing);
    int row = listing.chosen + by;
    if (by == 1 || by == -1)
        row = row == 0 ? listing.count - 1 : row % listing.count;
    row = clampi(row, 1, maxi(listing.count - 1, 1));
    if (listing.rows[row].heading)
        row += by > 0 ? 1 : -1;
    session->tab->cursor = listing.rows[row].param;
}

static bool has_slider(const struct param *param)
{
    return param_is_number(param) && !(param->flags & PARAM_OPEN);
}

/* In the menu's own columns. */
static struct area slider_area(const struct session *session)
{
    const int left = 1 + NAME_COLUMNS + VALUE_COLUMNS;
    return (struct area){.left = left, .columns = session->menu.columns - left - 1};
}

void menu_slide(struct session *session, int column)
{
    const struct param *param = menu_chosen(session);
    const struct area slider = slider_area(session);
    if (has_slider(param) && session_may_edit(session, param))
        param_set_share(param, session_change(session, param)->values,
                        (column - session->menu.left - slider.left) / (slider.columns - 1.0));
}

void menu_click(struct session *session, const struct event *event)
{
    struct listing listing;
    list(session, &listing);
    const int y = event->row - LIST_TOP;
    const int row = session->tab->scroll + y;
    if (y < 0 || y >= listing.visible || row >= listing.count || listing.rows[row].heading)
        return;
    session->tab->cursor = listing.rows[row].param;

    const struct param *param = menu_chosen(session);
    const int x = event->column - session->menu.left;
    if (x <= NAME_COLUMNS)
        return;
    if (has_slider(param) && x >= slider_area(session).left) {
        session->pointer.state = POINTER_SLIDING;
        menu_slide(session, event->column);
    } else if (param->type == PARAM_SWITCH || param->type == PARAM_CHOICE ||
               param->type == PARAM_PRESET) {
        session_step(session, param, event->button == BUTTON_RIGHT ? -1 : 1);
    } else {
        dialog_open(session, &value_dialog);
    }
}

/* A number that is too long loses digits, not its end. */
static void draw_value(const struct pane *pane, int y, int room, enum style style,
                       const struct settings *settings, const struct param *param)
{
    struct buffer value = {0};
    settings_format(settings, param, &value);
    for (int digits = room; param_is_number(param) && (int)value.length > room && digits > 0;
         digits--) {
        buffer_clear(&value);
        buffer_printf(&value, "%.*g", digits, param_number(param, settings->values));
    }
    pane_text(pane, 1 + NAME_COLUMNS, y, room, style, buffer_text(&value));
    buffer_deinit(&value);
}

static void draw_param(const struct session *session, const struct pane *pane, int y,
                       const struct param *param, bool chosen)
{
    const struct settings *settings = &session->tab->settings;
    const void *values = param_is_auto(param, settings->values) ? session_resolved(session)->values
                                                                : settings->values;
    const struct area slider = slider_area(session);
    const bool derived = param_is_derived(param, settings->values);
    const bool adorned = has_slider(param) || param->type == PARAM_COLOR;
    const enum style plain = derived ? STYLE_DIM : STYLE_VALUE;
    pane_repeat(pane, 0, y, chosen ? pane->area.columns : 0, STYLE_CHOSEN, ' ');
    pane_text(pane, 1, y, NAME_COLUMNS - 1, chosen ? STYLE_CHOSEN : STYLE_PLAIN, param->name);
    draw_value(pane, y, adorned ? VALUE_COLUMNS - 1 : VALUE_COLUMNS + slider.columns,
               chosen ? STYLE_CHOSEN : plain, derived ? session_resolved(session) : settings,
               param);
    if (derived)
        pane_text(pane, slider.left, y, slider.columns, chosen ? STYLE_CHOSEN_DIM : STYLE_DIM,
                  "rest");
    else if (has_slider(param))
        pane_gauge(pane, slider.left, y, slider.columns, param_share(param, values), chosen);
    else if (adorned)
        pane_swatch(pane, slider.left, y, slider.columns,
                    *(const struct srgb *)param_peek(param, values));
}

static void draw_rule(const struct pane *pane, int y, const char *title)
{
    const int x =
        *title ? pane_text(pane, 1, y, pane->area.columns - 2, STYLE_HEADING, title) + 1 : 1;
    pane_repeat(pane, x, y, pane->area.columns - x - 1, STYLE_RULE,
                pane->overlay->unicode ? 0x2500 : '-');
}

/* The numbers of all the scenes, and the name of this one. */
static void draw_tabs(const struct session *session, const struct pane *pane)
{
    int x = pane_repeat(pane, 0, 0, pane->area.columns, STYLE_BAR, ' ') - pane->area.columns + 1;
    for (int i = 0; scenes[i]; i++) {
        const bool shown = scenes[i] == session->tab->settings.scene;
        x = pane_char(pane, x, 0, shown ? STYLE_BAR_STRONG : STYLE_BAR, '1' + (uint32_t)i) + 1;
        if (shown)
            x = pane_text(pane, x, 0, NAME_COLUMNS, STYLE_BAR_STRONG, scenes[i]->name) + 1;
    }
}

void menu_draw(struct session *session)
{
    struct listing listing;
    list(session, &listing);
    const struct param *params = session->tab->settings.scene->params;
    const struct pane pane = overlay_add_pane(&session->overlay, session->menu, STYLE_PLAIN);
    const int scroll = session->tab->scroll;
    draw_tabs(session, &pane);
    for (int i = scroll; i < mini(listing.count, scroll + listing.visible); i++) {
        const struct row row = listing.rows[i];
        if (row.heading)
            draw_rule(&pane, LIST_TOP + i - scroll, params[row.param].group);
        else
            draw_param(session, &pane, LIST_TOP + i - scroll, &params[row.param],
                       i == listing.chosen);
    }
    const int y = LIST_TOP + listing.visible;
    draw_rule(&pane, y, "");
    if (scroll + listing.visible < listing.count)
        pane_text(&pane, pane.area.columns - 9, y, 6, STYLE_DIM, " more ");
    pane_wrap(&pane, (struct area){1, y + 1, pane.area.columns - 2, HELP_ROWS}, STYLE_DIM,
              params[session->tab->cursor].help);
}
