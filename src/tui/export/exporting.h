/* The export dialog: a form beside the picture as the file will frame it. form.c takes the keys,
 * orders.c keeps the worker on the frame, the tally and the file, and draw.c shows them. */
#ifndef TUI_EXPORT_EXPORTING_H
#define TUI_EXPORT_EXPORTING_H

#include "tui/dialog.h"
#include "tui/editor.h"

/* The second is a mesh's budget where the format has no size. */
enum export_field { FIELD_FORMAT, FIELD_SIZE, FIELD_NAME, FIELD_COUNT };

/* The dialog's own buttons, each the first of a run. */
enum {
    BUTTON_FIELD = PRESS_BUTTON,
    BUTTON_CHIP = BUTTON_FIELD + FIELD_COUNT,
    BUTTON_FORMAT = BUTTON_CHIP + 16,
};

/* A size or a budget that has a name, and the text that it puts in its field. */
struct chip {
    const char *name;
    char text[32];
};

enum { EXPORT_MAX_CHIPS = 6, EXPORT_MAX_SIZE_TEXT = 64 };

struct exporting {
    enum { ASKING, CONFIRMING, WRITING } step;
    enum export_field field;
    struct order order;
    struct editor size, budget, name;
    struct art window;  /* the explorer's picture, as it was when the dialog opened */
    int64_t own_budget; /* the scene's `triangles` then */
    struct error error;

    struct framing {
        double aspect;
        bool heights;
        struct area area; /* without columns if there is no room */
        bool wanted, hung;
    } frame;

    /* The explorer's own view, dimmed, that the frame lies over. */
    struct backdrop {
        enum { BACKDROP_WANTED, BACKDROP_MADE, BACKDROP_NONE } state;
        bool ordered, hung;
        struct picture picture;
    } backdrop;

    struct weighing {
        double due_at;     /* infinity once it is done */
        double most_bytes; /* that the budget allows; 0 if it counts triangles */
        struct tally tally, earlier;
        struct error error;
    } weight;

    bool outdated; /* the worker's order is for the form as it no longer is */
};

/* Whether the command line is yet to get its `triangles`. */
static inline bool exporting_is_fitting(const struct exporting *exporting)
{
    return exporting->weight.most_bytes > 0 && !isinf(exporting->weight.due_at);
}

/* Whether the worker has begun on the file itself. */
static inline bool exporting_has_begun(const struct session *session)
{
    return session->dialog.awaits && session->worker.order.kind == ORDER_FILE;
}

/* NULL if the scene has none. */
static inline const struct param *exporting_budget_param(const struct exporting *exporting)
{
    return scene_find_param(exporting->order.settings.scene, "triangles", NULL);
}

static inline bool format_is_sized(const struct format *format)
{
    return format->kind == FORMAT_PICTURE || format->kind == FORMAT_HEIGHTS ||
           format->kind == FORMAT_ART;
}

static inline bool format_is_mesh(const struct format *format)
{
    return format->kind == FORMAT_MESH || format->kind == FORMAT_SOLID;
}

/* form.c. The editor of the second field is NULL if the format has no use for it. */
struct editor *exporting_second_field(struct exporting *exporting);
int exporting_chips(struct exporting *exporting, struct chip chips[EXPORT_MAX_CHIPS]);

/* Adds the command line that writes the same file. */
void exporting_command(const struct exporting *exporting, const char *path, struct buffer *command);

/* orders.c. The first is for when the format, the size or the budget has changed. */
void exporting_reconsider(struct exporting *exporting);
double exporting_advance(struct session *session, void *state);
bool exporting_receive(struct session *session, void *state);
void exporting_close(void *state);

/* Stops the writing. False if it had not begun, and the dialog can close at once. */
bool exporting_cancel(struct session *session);

/* draw.c */
void exporting_format_bytes(double bytes, char text[EXPORT_MAX_SIZE_TEXT]);
void exporting_draw(struct session *session, void *state);

#endif
