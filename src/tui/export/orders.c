/* What the export dialog asks of the worker: the picture in its frame; then for a mesh a tally,
 * which is the real export with nothing kept; and at last the file. */
#include <stdlib.h>
#include <sys/stat.h>

#include "base/path.h"
#include "tui/export/exporting.h"
#include "tui/schedule.h"
#include "tui/thumbnail.h"

static const char cancelled[] = "export cancelled; nothing was written";

static const double pause_time = 0.15;     /* seconds before a tally, as the format may change */
static const double margin = 0.96;         /* of a budget in bytes, to aim at */
static const double plainly_under = 0.995; /* and to accept, so that it does not round up to it */
static const double most_aspect = 50;      /* beyond which a frame is a line, and has no picture */

void exporting_reconsider(struct exporting *exporting)
{
    const bool mesh = format_is_mesh(exporting->order.format);
    exporting->weight = (struct weighing){.due_at = mesh ? job_clock() + pause_time : INFINITY,
                                          .most_bytes = exporting->weight.most_bytes};
    exporting->outdated = true;
}

/* The largest frame of the export's shape that fits the picture's place, inside a border. */
static struct framing framing_of(const struct session *session, const struct exporting *exporting)
{
    const struct order *order = &exporting->order;
    const struct area room = session->picture;
    const double shape = session->terminal.cell_shape;
    struct framing frame = {
        .aspect = order->format->kind == FORMAT_ART ? shape * order->art.columns / order->art.rows
                                                    : (double)order->width / order->height,
        .heights = order->format->kind == FORMAT_HEIGHTS,
    };
    if (!format_is_sized(order->format))
        return (struct framing){shape * room.columns / maxi(room.rows, 1), .area = room,
                                .wanted = room.columns > 0 && room.rows > 0};
    const int rows = mini((int)lround((room.columns - 2) * shape / frame.aspect), room.rows - 2);
    const int columns = mini((int)lround(rows * frame.aspect / shape), room.columns - 2);
    frame.wanted = rows > 0 && columns > 0 && maxd(frame.aspect, 1 / frame.aspect) < most_aspect;
    if (frame.wanted)
        frame.area =
            (struct area){(room.columns - columns) / 2, (room.rows - rows) / 2, columns, rows};
    return frame;
}

static void reframe(struct session *session, struct exporting *exporting)
{
    const struct framing frame = framing_of(session, exporting);
    if (frame.aspect == exporting->frame.aspect && frame.heights == exporting->frame.heights &&
        frame.area.columns == exporting->frame.area.columns && !schedule_needs_painting(session))
        return;
    if (schedule_needs_painting(session)) {
        picture_deinit(&exporting->backdrop.picture);
        exporting->backdrop.state = BACKDROP_WANTED;
    }
    schedule_start_painting(session);
    exporting->backdrop.hung = false;
    exporting->frame = frame;
    exporting->outdated = true;
}

static bool needs_backdrop(const struct exporting *exporting)
{
    return exporting->frame.wanted && format_is_sized(exporting->order.format);
}

static void order_backdrop(struct session *session, struct exporting *exporting)
{
    const struct area room = session->picture;
    exporting->backdrop.ordered = true;
    thumbnail_order_exact(session, &exporting->order.settings, room,
                          session->terminal.cell_shape * room.columns / room.rows);
}

static void take_backdrop(struct session *session, struct backdrop *backdrop)
{
    struct outcome *outcome = &session->worker.outcome;
    const bool made =
        outcome->ok && thumbnail_dim(&outcome->picture, session_art(session).style.depth);
    backdrop->state = made ? BACKDROP_MADE : BACKDROP_NONE;
    backdrop->picture = outcome->picture;
    outcome->picture = (struct picture){0};
}

void exporting_close(void *state)
{
    picture_deinit(&((struct exporting *)state)->backdrop.picture);
}

static void order_frame(struct session *session, struct exporting *exporting)
{
    struct backdrop *backdrop = &exporting->backdrop;
    if (needs_backdrop(exporting) && backdrop->state == BACKDROP_MADE && !backdrop->hung) {
        thumbnail_put(session, &backdrop->picture, session->picture);
        backdrop->hung = true;
    }
    struct settings settings = exporting->order.settings;
    struct error unknown;
    if (exporting->frame.heights)
        settings_set(&settings, "view", "height", &unknown);
    thumbnail_order_exact(session, &settings, exporting->frame.area, exporting->frame.aspect);
}

static void order_file(struct session *session, const struct exporting *exporting,
                       enum order_kind kind)
{
    session->worker.order = exporting->order;
    session->worker.order.kind = kind;
    dialog_order(session);
}

/* A mesh waits until its weight is on the screen. */
static bool is_ready_to_write(const struct exporting *exporting)
{
    return exporting->step == WRITING && isinf(exporting->weight.due_at);
}

double exporting_advance(struct session *session, void *state)
{
    struct exporting *exporting = state;
    struct weighing *weight = &exporting->weight;
    reframe(session, exporting);
    if (session->worker.busy) {
        if (session->dialog.awaits && session->worker.order.kind != ORDER_FILE &&
            (exporting->outdated || is_ready_to_write(exporting)))
            job_cancel(&session->worker.job);
        return INFINITY;
    }
    exporting->outdated = false;
    if (is_ready_to_write(exporting) && weight->error.kind != ERROR_NONE &&
        format_is_mesh(exporting->order.format))
        exporting->step = ASKING;
    if (is_ready_to_write(exporting))
        order_file(session, exporting, ORDER_FILE);
    else if (needs_backdrop(exporting) && exporting->backdrop.state == BACKDROP_WANTED)
        order_backdrop(session, exporting);
    else if (exporting->frame.wanted)
        order_frame(session, exporting);
    else if (job_clock() >= weight->due_at)
        order_file(session, exporting, ORDER_TALLY);
    else
        return weight->due_at;
    return INFINITY;
}

/* Bytes are about a fixed amount and so many for each triangle, which two tallies tell apart. */
static void lower_triangles(struct exporting *exporting)
{
    struct weighing *weight = &exporting->weight;
    struct settings *settings = &exporting->order.settings;
    const struct param *budget = exporting_budget_param(exporting);
    const double triangles = (double)weight->tally.triangles;
    const double bytes = (double)weight->tally.bytes;
    const double slope =
        ((double)weight->earlier.bytes - bytes) / ((double)weight->earlier.triangles - triangles);
    const double each = slope > 0 && isfinite(slope) ? slope : bytes / maxd(triangles, 1);
    const double fewer =
        maxd(triangles - (bytes - margin * weight->most_bytes) / each, triangles / 8);
    const double allowed = (double)settings->common.triangles; /* not all of which may be used */
    const double lower =
        allowed > triangles && allowed < 2 * triangles ? fewer * allowed / triangles : fewer;
    if (lower < budget->min || (allowed > 0 && lower >= allowed)) {
        error_set(&weight->error, ERROR_USAGE, "fewer triangles cannot bring it under %g MB",
                  weight->most_bytes / 1e6);
        return;
    }
    const double round_to = pow(10, floor(log10(lower)) - 1);
    param_set_number(budget, settings->values, floor(lower / round_to) * round_to);
    weight->earlier = weight->tally;
    weight->due_at = 0;
}

static void take_tally(struct exporting *exporting, const struct outcome *outcome)
{
    struct weighing *weight = &exporting->weight;
    weight->due_at = INFINITY;
    if (!outcome->ok) {
        weight->error = outcome->error;
        if (weight->earlier.bytes > 0)
            error_add_context(&weight->error, "it cannot be brought under %g MB",
                              weight->most_bytes / 1e6);
        return;
    }
    weight->tally = outcome->tally;
    if (weight->most_bytes > 0 && (double)weight->tally.bytes > plainly_under * weight->most_bytes)
        lower_triangles(exporting);
}

/* The first is named in full, for scp, and the others lie beside it. */
static void name_file(const char *path, struct buffer *text)
{
    char full[PATH_MAX];
    char size[EXPORT_MAX_SIZE_TEXT];
    struct stat status;
    if (text->length > 0)
        buffer_printf(text, ", %s", path_base(path));
    else
        buffer_add_text(text, realpath(path, full) ? full : path);
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode)) {
        exporting_format_bytes((double)status.st_size, size);
        buffer_printf(text, " (%s)", size);
    }
}

/* A budget becomes the scene's own, so that its command line makes the same file. */
static void report_files(struct session *session, const struct exporting *exporting)
{
    const struct order *order = &exporting->order;
    const struct export export = {
        .settings = &order->settings, .format = order->format, .path = order->path};
    const char *note = export_note(order->format, &session->worker.outcome.report);
    char companions[EXPORT_COMPANIONS][PATH_MAX];
    struct buffer files = {0};
    name_file(order->path, &files);
    const int count =
        mini(export_companions(&export, companions), session->worker.outcome.companions);
    for (int i = 0; i < count; i++)
        name_file(companions[i], &files);
    if (format_is_mesh(order->format))
        session_adopt(session, &order->settings, false);
    session_say(session, "wrote %s%s%s", buffer_text(&files), *note ? "; " : "", note);
    buffer_deinit(&files);
}

static bool take_file(struct session *session, struct exporting *exporting)
{
    const struct outcome *outcome = &session->worker.outcome;
    session->format = exporting->order.format;
    session->width = exporting->order.width;
    session->height = exporting->order.height;
    if (outcome->ok) {
        report_files(session, exporting);
    } else if (outcome->error.kind == ERROR_CANCELLED) {
        session_say(session, "%s", cancelled);
    } else {
        exporting->step = ASKING;
        exporting->error = outcome->error;
    }
    return exporting->step == ASKING;
}

bool exporting_receive(struct session *session, void *state)
{
    struct exporting *exporting = state;
    const struct outcome *outcome = &session->worker.outcome;
    const enum order_kind kind = session->worker.order.kind;
    const bool for_backdrop = exporting->backdrop.ordered;
    exporting->backdrop.ordered = false;
    if (kind == ORDER_FILE)
        return take_file(session, exporting);
    reframe(session, exporting);
    if (exporting->outdated || outcome->error.kind == ERROR_CANCELLED)
        return true;
    if (kind == ORDER_TALLY) {
        take_tally(exporting, outcome);
    } else if (for_backdrop) {
        take_backdrop(session, &exporting->backdrop);
    } else {
        exporting->frame.wanted = false;
        exporting->frame.hung = outcome->ok;
        if (outcome->ok)
            thumbnail_put(session, &outcome->picture, exporting->frame.area);
    }
    return true;
}

bool exporting_cancel(struct session *session)
{
    const bool begun = exporting_has_begun(session);
    job_cancel(&session->worker.job);
    if (!begun)
        session_say(session, "%s", cancelled);
    return begun;
}
