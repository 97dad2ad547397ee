/* Writing an L-system: its axiom, angle and iterations, and one rule a line. The plant beside it is
 * that of the last text that made sense, and a mistake is shown where it stands. */
#include "app/rules_file.h"
#include "base/utf8.h"
#include "tui/dialog.h"
#include "tui/editor.h"
#include "tui/menu.h"

enum field { AXIOM, ANGLE, ITERATIONS, RULES, FIELD_COUNT };
enum { LEAST_COLUMNS = 44, MOST_COLUMNS = 76, RULES_TOP = 4, NOTE_ROWS = 3, LEAST_RULE_ROWS = 4 };
enum { LEGEND_ROWS = 9, LEAST_LEGEND_ROWS = 4, LEGEND_SIGN_COLUMNS = 6 };

static const char *const field_names[] = {"axiom", "angle", "iterations", "rules"};

struct legend {
    const char *signs, *meaning;
};

/* clang-format off */
static const struct legend book_legend[2 * LEGEND_ROWS] = {
    {"F f", "draw, move"},     {"[ ]", "a branch"},
    {"+ -", "turn"},           {"{ }", "a leaf"},
    {"& ^", "pitch"},          {"! '", "thin, recolour"},
    {"\\ /", "roll"},          {"| $", "about, level"},
    {"F(2)", "two steps"},     {"+(30)", "30 degrees"},
    {"X -> F[+X]X", "a rule; X draws nothing"}, {0},
    {"X -(.5)-> FX", "one of several, by chance"}, {0},
    {"A(n) -> F(n)A(n/2)", "with a parameter"}, {0},
    {"rand(20,40)", "a number in that range"}, {0},
};
static const struct legend fractint_legend[2 * LEGEND_ROWS] = {
    {"F G", "draw, move"},     {"[ ]", "a branch"},
    {"+ -", "turn"},           {"|", "turn about"},
    {"D M", "on heading 2"},   {"\\n /n", "turn that by n"},
    {"@n", "step times n"},    {"!", "swap + and -"},
    {"Cn", "colour n"},        {"<n >n", "shift colour"},
    {"X=F[+X]X", "a rule; X draws nothing"},
};
/* clang-format on */

struct writing {
    struct editor fields[FIELD_COUNT];
    enum field field;
    struct settings preview;
    struct buffer opening_rules; /* as they were first shown */
    struct buffer pasted;        /* so far */
    struct error mistake;
    enum field faulty;
    char notice[NOTICE_SIZE]; /* of what was passed over in the rules */
};

static void show_settings(struct writing *writing)
{
    struct buffer value = {0};
    struct buffer lines = {0};
    for (int i = 0; i < FIELD_COUNT; i++) {
        buffer_clear(&value);
        settings_format(&writing->preview,
                        scene_find_param(writing->preview.scene, field_names[i], NULL), &value);
        editor_set(&writing->fields[i], buffer_text(&value), i == ANGLE || i == ITERATIONS);
    }
    for (const char *at = buffer_text(&value); *(at += strspn(at, "; ")); at += strcspn(at, ";"))
        buffer_printf(&lines, "%s%.*s", lines.length ? "\n" : "", (int)strcspn(at, ";"), at);
    editor_set(&writing->fields[RULES], buffer_text(&lines), false);
    buffer_deinit(&value);
    buffer_deinit(&lines);
}

/* Turns the position of a mistake into one in its field, and names the line. The axiom's value has
 * lost the blanks that it started with. */
static void place_mistake(struct writing *writing)
{
    struct error *mistake = &writing->mistake;
    writing->faulty = strncmp(mistake->text, "axiom", strlen("axiom")) == 0 ? AXIOM : RULES;
    struct editor *editor = &writing->fields[writing->faulty];
    const char *column = strstr(mistake->text, "column ");
    if (mistake->position == 0 || !column || !strchr(column, ':'))
        return;
    editor->fault =
        mistake->position + (writing->faulty == AXIOM ? (int)strspn(editor->text, " ") : 0);
    int line = 1;
    const char *at = editor->text;
    for (int i = 1; i < editor->fault && *at; i++)
        line += utf8_next(&at) == '\n';
    const struct error cause = *mistake;
    const char *reason = cause.text + (strchr(column, ':') - mistake->text);
    if (writing->faulty == RULES)
        error_set(mistake, ERROR_USAGE, "line %d%s", line, reason);
    else
        error_set(mistake, ERROR_USAGE, "axiom%s", reason);
}

/* A field that is as the plant has it is not set, since `angle` would set `left` and `right`. */
static bool read_field(struct writing *writing, enum field field, struct settings *settings)
{
    const struct param *param = scene_find_param(settings->scene, field_names[field], NULL);
    const char *text = writing->fields[field].text;
    struct settings read = *settings;
    if (!rules_file_assign(&read, param, text, writing->notice, &writing->mistake)) {
        writing->faulty = field;
        writing->fields[field].fault = 1;
        if (field == RULES)
            place_mistake(writing);
        return false;
    }
    if (field == RULES || !param_equal(param, read.values, settings->values))
        *settings = read;
    return true;
}

static void read_fields(struct writing *writing)
{
    struct settings settings = writing->preview;
    writing->mistake = (struct error){0};
    writing->notice[0] = '\0';
    for (int i = 0; i < FIELD_COUNT; i++)
        writing->fields[i].fault = 0;
    for (int i = 0; i < FIELD_COUNT; i++)
        if (!read_field(writing, (enum field)i, &settings))
            return;
    if (settings.scene->check(settings.values, &writing->mistake))
        writing->preview = settings;
    else
        place_mistake(writing);
}

static void open_editor(struct session *session, void *state)
{
    struct writing *writing = state;
    writing->preview = session->tab->settings;
    session->dialog.preview = &writing->preview;
    writing->fields[RULES].lines = true;
    writing->field = strcmp(menu_chosen(session)->name, "axiom") == 0 ? AXIOM : RULES;
    show_settings(writing);
    buffer_add_text(&writing->opening_rules, writing->fields[RULES].text);
}

static void close_editor(void *state)
{
    struct writing *writing = state;
    buffer_deinit(&writing->opening_rules);
    buffer_deinit(&writing->pasted);
}

/* It is read as a file would be, so it may also be an entry of Fractint's. */
static void take_system(struct session *session, struct writing *writing, const char *text)
{
    struct source source = {.path = "the paste"};
    struct settings settings;
    buffer_add_text(&source.text, text);
    if (source_interpret(&source, &session->message) &&
        source_settings(&source, NULL, &settings, &session->message) &&
        settings.scene == writing->preview.scene) {
        settings.common.seed = writing->preview.common.seed;
        writing->preview = settings;
        show_settings(writing);
        if (*source.notice)
            session_say(session, "%s", source.notice);
    }
    source_deinit(&source);
}

/* A whole system, with its axiom, fills all the fields. Anything else goes in at the cursor. */
static void take_paste(struct session *session, struct writing *writing)
{
    struct buffer pasted = writing->pasted;
    writing->pasted = (struct buffer){0};
    if (rules_file_recognises(buffer_text(&pasted))) {
        take_system(session, writing, buffer_text(&pasted));
    } else {
        for (const char *at = buffer_text(&pasted); *at;) {
            const uint32_t code = utf8_next(&at);
            editor_handle(
                &writing->fields[writing->field],
                &(struct event){.kind = EVENT_PASTED, .key = code == '\n' ? PRESS_ENTER : code});
        }
    }
    buffer_deinit(&pasted);
    read_fields(writing);
}

static double advance(struct session *session, void *state)
{
    struct writing *writing = state;
    if (writing->pasted.length > 0 && !session->link.input.pasting)
        take_paste(session, writing);
    return INFINITY;
}

/* Rules that were not touched keep the spelling that they had. */
static bool accept(struct session *session, struct writing *writing)
{
    if (writing->mistake.kind != ERROR_NONE) {
        struct editor *editor = &writing->fields[writing->faulty];
        writing->field = writing->faulty;
        if (editor->fault > 0)
            editor_point_at(editor, editor->fault);
        return false;
    }
    if (strcmp(writing->fields[RULES].text, buffer_text(&writing->opening_rules)) == 0)
        param_copy(scene_find_param(writing->preview.scene, "rules", NULL), writing->preview.values,
                   session->tab->settings.values);
    session_adopt(session, &writing->preview, false);
    return true;
}

/* What was written is left one redo away, as far as it made sense. */
static void discard(struct session *session, const struct writing *writing)
{
    struct tab *tab = session->tab;
    if (strcmp(writing->fields[RULES].text, buffer_text(&writing->opening_rules)) == 0 ||
        settings_agree(&writing->preview, &tab->settings, 0))
        return;
    session_adopt(session, &writing->preview, false);
    history_undo(&tab->history, &tab->settings);
    session_say(session, "the plant is as it was; U brings back what you wrote");
}

static void move_focus(struct writing *writing, int by)
{
    writing->field = (enum field)(((int)writing->field + FIELD_COUNT + by) % FIELD_COUNT);
    writing->fields[writing->field].offered = writing->field != RULES;
}

static bool handle(struct session *session, void *state, const struct event *event)
{
    struct writing *writing = state;
    if (event->kind == EVENT_PASTED) {
        buffer_add_char(&writing->pasted, event->key == PRESS_ENTER ? '\n' : event->key);
        return true;
    }
    if (writing->pasted.length > 0)
        take_paste(session, writing);
    if (event_is_key(event, PRESS_ENTER))
        return !accept(session, writing);
    if (event_is_key(event, PRESS_ESCAPE))
        discard(session, writing);
    else if (editor_handle(&writing->fields[writing->field], event))
        read_fields(writing);
    else if (event_is_key(event, PRESS_TAB) ||
             (event_is_key(event, PRESS_DOWN) && writing->field != RULES))
        move_focus(writing, 1);
    else if (event_is_key(event, PRESS_SHIFT_TAB) || event_is_key(event, PRESS_UP))
        move_focus(writing, -1);
    else if (event->kind == EVENT_KEY && event->key >= PRESS_BUTTON)
        move_focus(writing, (int)(event->key - PRESS_BUTTON) - (int)writing->field);
    return !event_is_key(event, PRESS_ESCAPE);
}

static void draw_field(const struct writing *writing, const struct pane *pane, enum field field,
                       struct area area)
{
    const bool focused = writing->field == field;
    for (int y = area.top; y < area.top + area.rows; y++)
        pane_button(pane, area.left, area.left + area.columns, y, PRESS_BUTTON + field);
    if (field != RULES) {
        const int x = pane_text(pane, area.left, area.top, area.columns,
                                focused ? STYLE_HEADING : STYLE_PLAIN, field_names[field]) +
                      1;
        area.columns -= x - area.left;
        area.left = x;
    }
    editor_draw(&writing->fields[field], pane, area, focused);
}

static void draw_legend(const struct writing *writing, const struct pane *pane, int top, int rows)
{
    struct buffer notation = {0};
    settings_format(&writing->preview, scene_find_param(writing->preview.scene, "notation", NULL),
                    &notation);
    const struct legend *legend =
        strcmp(buffer_text(&notation), "fractint") == 0 ? fractint_legend : book_legend;
    buffer_deinit(&notation);
    const int half = (pane->area.columns - 4) / 2 - 1;
    pane_rule(pane, top, 2, "Symbols");
    for (int i = 0; i < 2 * rows; i++) {
        if (!legend[i].signs)
            continue;
        const int x = 2 + i % 2 * half;
        const int y = top + 1 + i / 2;
        const int after = maxi(pane_text(pane, x, y, half, STYLE_ACCENT, legend[i].signs) + 1,
                               x + LEGEND_SIGN_COLUMNS);
        pane_text(pane, after, y, pane->area.columns - 2 - after, STYLE_DIM, legend[i].meaning);
    }
}

static void draw(struct session *session, void *state)
{
    enum { ANGLE_COLUMNS = 15, ITERATIONS_COLUMNS = 17 };
    const struct writing *writing = state;
    const struct pane pane = dialog_pane_at(session, session->menu, "L-system", "");
    const int width = pane.area.columns - 4;
    const int free_rows = pane.area.rows - 1 - RULES_TOP - NOTE_ROWS;
    const int spare_rows =
        free_rows + NOTE_ROWS - editor_rows(&writing->fields[RULES], &pane, width + 1);
    /* With its heading. Long rules take its examples' rows, and leave those of the signs. */
    const int legend_rows = free_rows > LEGEND_ROWS + LEAST_RULE_ROWS
                                ? clampi(spare_rows, LEAST_LEGEND_ROWS + 1, LEGEND_ROWS + 1)
                                : 0;
    const bool sound = writing->mistake.kind == ERROR_NONE;
    const char *notice = *writing->notice ? writing->notice : session_report(session)->notice;
    const int note_rows =
        mini(pane_wrap(&(struct pane){.overlay = pane.overlay}, (struct area){.columns = width},
                       STYLE_ERROR, sound ? notice : writing->mistake.text),
             NOTE_ROWS);
    const int rule_rows = maxi(free_rows - legend_rows + NOTE_ROWS - note_rows, 1);
    draw_field(writing, &pane, AXIOM, (struct area){2, 1, width, 1});
    draw_field(writing, &pane, ANGLE, (struct area){2, 2, ANGLE_COLUMNS, 1});
    draw_field(writing, &pane, ITERATIONS,
               (struct area){4 + ANGLE_COLUMNS, 2, ITERATIONS_COLUMNS, 1});
    pane_rule(&pane, RULES_TOP - 1, 2, "Rules, one a line");
    draw_field(writing, &pane, RULES, (struct area){1, RULES_TOP, width + 1, rule_rows});
    if (!sound)
        dialog_error(&pane, RULES_TOP + rule_rows, note_rows, &writing->mistake);
    else
        pane_wrap(&pane, (struct area){2, RULES_TOP + rule_rows, width, note_rows}, STYLE_ACCENT,
                  notice);
    if (legend_rows > 0)
        draw_legend(writing, &pane, pane.area.rows - 1 - legend_rows, legend_rows - 1);
}

static int side(const struct session *session)
{
    return clampi(session->terminal.columns / 2, LEAST_COLUMNS, MOST_COLUMNS);
}

static const char *keys(const void *state)
{
    const struct writing *writing = state;
    if (!writing->fields[writing->field].text[0] && writing->fields[writing->field].killed[0])
        return "Ctrl-Y brings it back, Esc goes back, ; new rule, Tab next field";
    return writing->mistake.kind == ERROR_NONE
               ? "Enter keeps it, Esc goes back, ; new rule, Tab next field, Ctrl-U clears all"
               : "Enter goes to the mistake, Esc goes back, ; new rule, Tab next field";
}

const struct dialog_kind rules_dialog = {
    .state_size = sizeof(struct writing),
    .open = open_editor,
    .close = close_editor,
    .draw = draw,
    .handle = handle,
    .side = side,
    .keys = keys,
    .advance = advance,
};
