/* The format, the size or the budget, and the name; and a question before any file is replaced. */
#include <ctype.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/number.h"
#include "base/path.h"
#include "tui/export/exporting.h"

enum { COLUMNS = 42, WIDE_COLUMNS = 46, WINDOW_HEIGHT = 1080 };

static const struct chip image_sizes[] = {
    {"HD", "1920x1080"}, {"4K", "3840x2160"}, {"phone", "1170x2532"}};
static const struct chip art_sizes[] = {{"80x24", "80x24"}, {"120x40", "120x40"}};
static const struct chip budgets[] = {
    {"all", "all"}, {"500k", "500k"}, {"100k", "100k"}, {"20MB", "20 MB"}, {"5MB", "5 MB"}};

struct editor *exporting_second_field(struct exporting *exporting)
{
    if (format_is_sized(exporting->order.format))
        return &exporting->size;
    return format_is_mesh(exporting->order.format) && exporting_budget_param(exporting)
               ? &exporting->budget
               : NULL;
}

/* Where the size of a cell is not known, the window gives only its shape. */
static struct chip window_chip(const struct art *window, bool in_cells)
{
    struct chip chip = {"this window"};
    int width = window->columns;
    int height = window->rows;
    if (!in_cells && window->cell_width > 0) {
        width *= window->cell_width;
        height *= window->cell_height;
    } else if (!in_cells) {
        width = (int)lround(WINDOW_HEIGHT * window->cell_shape * width / height);
        height = WINDOW_HEIGHT;
    }
    snprintf(chip.text, sizeof chip.text, "%dx%d", width, height);
    return chip;
}

int exporting_chips(struct exporting *exporting, struct chip chips[EXPORT_MAX_CHIPS])
{
    const struct editor *field = exporting_second_field(exporting);
    if (field != &exporting->size) {
        memcpy(chips, budgets, sizeof budgets);
        return field ? LENGTH(budgets) : 0;
    }
    const bool in_cells = exporting->order.format->kind == FORMAT_ART;
    const int count = in_cells ? LENGTH(art_sizes) : LENGTH(image_sizes);
    memcpy(chips, in_cells ? art_sizes : image_sizes, (size_t)count * sizeof *chips);
    chips[count] = window_chip(&exporting->window, in_cells);
    return count + 1;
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

static bool read_size(struct exporting *exporting, struct error *error)
{
    struct order *order = &exporting->order;
    struct chip chips[EXPORT_MAX_CHIPS];
    const char *text = exporting->size.text;
    for (int i = exporting_chips(exporting, chips); i-- > 0;)
        if (strcasecmp(exporting->size.text, chips[i].name) == 0)
            text = chips[i].text;
    int width;
    int height;
    if (!number_parse_size(text, &width, &height))
        return error_usage(error, "the size is a width and a height, as in 1920x1080");
    const bool in_cells = order->format->kind == FORMAT_ART;
    if (!(in_cells ? art_check_size : export_check_size)(width, height, error))
        return false;
    *(in_cells ? &order->art.columns : &order->width) = width;
    *(in_cells ? &order->art.rows : &order->height) = height;
    return true;
}

/* A budget in megabytes starts from the scene's own, which the tallies then bring down. */
static bool read_budget(struct exporting *exporting, struct error *error)
{
    struct settings *settings = &exporting->order.settings;
    const struct param *param = exporting_budget_param(exporting);
    const char *unit = exporting->budget.text;
    const bool all = strcasecmp(unit, "all") == 0 || strcasecmp(unit, "auto") == 0;
    double number = 0;
    if (!all && number_scan(&unit, &number))
        unit += strspn(unit, " ");
    const bool bytes = strcasecmp(unit, "MB") == 0;
    if (!all && !(number > 0 && (bytes || !*unit || (strchr("kKmM", *unit) && !unit[1]))))
        return error_usage(error,
                           "the budget is triangles or megabytes, as in 200k or 20 MB; or all");
    char triangles[NUMBER_MAX_TEXT] = "auto";
    if (!(param->flags & PARAM_AUTO))
        number_format(param->max, triangles);
    if (!all && !bytes)
        number_format(round(number * (!*unit                                 ? 1
                                      : tolower((unsigned char)*unit) == 'k' ? 1e3
                                                                             : 1e6)),
                      triangles);
    exporting->weight.most_bytes = bytes ? 1e6 * number : 0;
    settings->common.triangles = exporting->own_budget;
    return bytes || settings_parse(settings, param, triangles, error);
}

static bool read_second_field(struct exporting *exporting, struct error *error)
{
    const struct editor *field = exporting_second_field(exporting);
    exporting->weight.most_bytes = 0;
    return !field || (field == &exporting->size ? read_size : read_budget)(exporting, error);
}

/* Half-typed text is no mistake yet, but nothing is weighed for it. */
static void note_change(struct exporting *exporting)
{
    struct error unfinished;
    const bool sound = read_second_field(exporting, &unfinished);
    exporting_reconsider(exporting);
    if (!sound) {
        exporting->weight.due_at = INFINITY;
        exporting->weight.error = unfinished;
    }
}

/* The size that was typed stays for as long as its unit does. */
static void use_format(struct exporting *exporting, const struct format *format)
{
    const struct format *old = exporting->order.format;
    const bool in_cells = format->kind == FORMAT_ART;
    char size[32];
    exporting->order.format = format;
    snprintf(size, sizeof size, "%dx%d",
             in_cells ? exporting->window.columns : exporting->order.width,
             in_cells ? exporting->window.rows : exporting->order.height);
    if (!old || (old->kind == FORMAT_ART) != in_cells)
        editor_set(&exporting->size, size, true);
    if (old != format)
        note_change(exporting);
}

static void open_export(struct session *session, void *state)
{
    struct exporting *exporting = state;
    struct order *order = &exporting->order;
    const struct settings *settings = &session->tab->settings;
    char triangles[NUMBER_MAX_TEXT] = "all";
    order->settings = *settings;
    order->art = exporting->window = session_art(session);
    order->width = session->width;
    order->height = session->height;
    exporting->window.rows = maxi(exporting->window.rows, 1);
    exporting->window.cell_width = session->terminal.cell_width;
    exporting->window.cell_height = session->terminal.cell_height;
    const long long most = exporting->own_budget = settings->common.triangles;
    if (most > 0)
        snprintf(triangles, sizeof triangles, most % 1000 ? "%lld" : "%lldk",
                 most % 1000 ? most : most / 1000);
    editor_set(&exporting->budget, triangles, true);
    use_format(exporting,
               format_suits(session->format, settings->scene) ? session->format : formats);
    offer_name(exporting);
}

static void pick_format(struct exporting *exporting, const struct format *format)
{
    char ending[16];
    char renamed[PATH_MAX];
    use_format(exporting, format);
    exporting->field = FIELD_FORMAT;
    snprintf(ending, sizeof ending, ".%s", format->name);
    if (exporting->name.offered)
        offer_name(exporting);
    else if (path_with_ending(exporting->name.text, ending, renamed))
        editor_set(&exporting->name, renamed, false);
}

static void step_format(struct exporting *exporting, int by)
{
    int count = 1;
    while (formats[count].name)
        count++;
    const struct format *format = exporting->order.format;
    do
        format = &formats[(format - formats + count + by) % count];
    while (!format_suits(format, exporting->order.settings.scene));
    pick_format(exporting, format);
}

/* With `by` of 0, the chip is the one at `index`. Otherwise it is next to the one that is set. */
static void pick_chip(struct exporting *exporting, int index, int by)
{
    struct chip chips[EXPORT_MAX_CHIPS];
    struct editor *field = exporting_second_field(exporting);
    const int count = exporting_chips(exporting, chips);
    if (!field || index >= count)
        return;
    for (int i = 0; by != 0 && i < count; i++)
        if (strcmp(chips[i].text, field->text) == 0)
            index = (i + count + by) % count;
    editor_set(field, chips[index].text, true);
    exporting->field = FIELD_SIZE;
    note_change(exporting);
}

/* A name's extension picks the format. A name without one gets the chosen format's. */
static bool read_name(struct exporting *exporting)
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
    use_format(exporting, format);
    return snprintf(order->path, sizeof order->path, "%s%s%s", path, *extension ? "" : ".",
                    *extension ? "" : format->name) < PATH_MAX ||
           error_usage(&exporting->error, "the name is too long");
}

/* A budget in megabytes has been worked out already, or is being. */
static bool read_form(struct exporting *exporting)
{
    return read_name(exporting) &&
           (exporting->weight.most_bytes > 0 || read_second_field(exporting, &exporting->error));
}

static void submit(struct exporting *exporting)
{
    char companions[EXPORT_COMPANIONS][PATH_MAX];
    if (!read_form(exporting))
        return;
    const char *clash = find_clash(&exporting->order, companions);
    exporting->step = clash ? CONFIRMING : WRITING;
    if (clash)
        error_set(&exporting->error, ERROR_USAGE, "%s exists. Overwrite it? (y/n)",
                  path_base(clash));
}

/* Art is written in the explorer's own style, which a command would not take from the terminal.
 * Plain text is a drawing, and octants become blocks, unless the user chose the glyphs. */
static void add_art_options(const struct order *order, struct buffer *command)
{
    const struct fit_style style = order->art.style;
    const struct fit_style usual = capabilities_file_style(&(struct wishes){.depth = style.depth});
    const bool plain = strcmp(order->format->name, "txt") == 0;
    buffer_printf(command, " --cells %dx%d", order->art.columns, order->art.rows);
    if (!plain && style.depth != DEPTH_TRUE)
        buffer_printf(command, " --colors %s", depth_names[style.depth]);
    if (order->art.chosen ||
        (!plain && style.glyphs != usual.glyphs && style.glyphs != GLYPHS_OCTANT))
        buffer_printf(command, " --glyphs %s", glyphs_names[style.glyphs]);
}

void exporting_command(const struct exporting *exporting, const char *path, struct buffer *command)
{
    const struct order *order = &exporting->order;
    settings_command(&order->settings, command);
    if (order->format->kind == FORMAT_ART)
        add_art_options(order, command);
    else if (format_is_sized(order->format))
        buffer_printf(command, " --size %dx%d", order->width, order->height);
    buffer_add_text(command, " -o ");
    buffer_add_shell_word(command, path);
}

static void copy_command(struct session *session, struct exporting *exporting)
{
    struct buffer command = {0};
    if (!read_form(exporting))
        return;
    if (exporting_is_fitting(exporting)) {
        session_say(session, "the command is not known until the mesh fits its budget");
        return;
    }
    exporting_command(exporting, exporting->order.path, &command);
    session_copy(session, buffer_text(&command));
    buffer_deinit(&command);
}

static void move_focus(struct exporting *exporting, int by)
{
    do
        exporting->field =
            (enum export_field)(((int)exporting->field + FIELD_COUNT + by) % FIELD_COUNT);
    while (exporting->field == FIELD_SIZE && !exporting_second_field(exporting));
}

static void press_button(struct exporting *exporting, uint32_t key)
{
    if (key >= BUTTON_FORMAT)
        pick_format(exporting, &formats[key - BUTTON_FORMAT]);
    else if (key >= BUTTON_CHIP)
        pick_chip(exporting, (int)(key - BUTTON_CHIP), 0);
    else
        exporting->field = (enum export_field)(key - BUTTON_FIELD);
}

/* Text goes to the name, unless it is meant for the second field. A budget starts with a digit, so
 * that a name can be typed there too. */
static void type(struct exporting *exporting, const struct event *event)
{
    struct editor *second =
        exporting->field == FIELD_SIZE ? exporting_second_field(exporting) : NULL;
    const bool starts_name = second == &exporting->budget && second->offered &&
                             event_is_text(event) && !(event->key >= '0' && event->key <= '9');
    if (second && !starts_name) {
        if (editor_handle(second, event))
            note_change(exporting);
    } else if (editor_handle(&exporting->name, event)) {
        struct error unfinished;
        const struct format *format = format_find(path_extension(exporting->name.text),
                                                  exporting->order.settings.scene, &unfinished);
        exporting->field = FIELD_NAME;
        if (format)
            use_format(exporting, format);
    }
}

static bool handle_form(struct session *session, struct exporting *exporting,
                        const struct event *event)
{
    const int sideways = event_is_key(event, PRESS_RIGHT) - event_is_key(event, PRESS_LEFT);
    const struct editor *second = exporting_second_field(exporting);
    if (event_is_key(event, PRESS_ENTER))
        submit(exporting);
    else if (event_is_key(event, PRESS_CONTROL('Y')))
        copy_command(session, exporting);
    else if (event_is_key(event, PRESS_DOWN) || event_is_key(event, PRESS_TAB))
        move_focus(exporting, 1);
    else if (event_is_key(event, PRESS_UP) || event_is_key(event, PRESS_SHIFT_TAB))
        move_focus(exporting, -1);
    else if (event->key >= PRESS_BUTTON)
        press_button(exporting, event->key);
    else if (sideways && exporting->field == FIELD_FORMAT)
        step_format(exporting, sideways);
    else if (sideways && exporting->field == FIELD_SIZE && second && second->offered)
        pick_chip(exporting, 0, sideways);
    else
        type(exporting, event);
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
        exporting->step = event_is_key(event, 'y') || event_is_key(event, 'Y') ? WRITING : ASKING;
        exporting->field = FIELD_NAME;
    } else if (event_is_key(event, PRESS_ESCAPE) || event_is_key(event, 'q')) {
        return exporting_cancel(session);
    }
    return true;
}

static int side(const struct session *session)
{
    return session->terminal.columns < 100 ? COLUMNS : WIDE_COLUMNS;
}

static const char *keys(const void *state)
{
    static const char *const of_steps[] = {
        [ASKING] = "Enter writes, Esc closes, Arrows choose, Ctrl-Y copies the command line",
        [CONFIRMING] = "y overwrites, n goes back",
        [WRITING] = "Esc cancels",
    };
    return of_steps[((const struct exporting *)state)->step];
}

const struct dialog_kind export_dialog = {
    .state_size = sizeof(struct exporting),
    .open = open_export,
    .close = exporting_close,
    .draw = exporting_draw,
    .handle = handle,
    .side = side,
    .keys = keys,
    .advance = exporting_advance,
    .receive = exporting_receive,
    .paints = true,
};
