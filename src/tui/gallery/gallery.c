#include "tui/gallery/gallery.h"

#include <stdlib.h>

#include "app/favourites.h"
#include "base/random.h"
#include "tui/dialog.h"
#include "tui/schedule.h"
#include "tui/thumbnail.h"

enum { BROOD = 9, WIDE_BROOD = 15, WIDE_COLUMNS = 180, MOST_ATTEMPTS = 5 };

/* A variation is bred again if it differs less from its parent, or keeps less of its variety. */
static const double least_difference = 0.06;
static const double least_variety = 0.3;

/* How many thumbnails are in view as they are made larger. */
static const int close_counts[] = {4, 1};

static const char all_keys[] =
    "Arrows or h j k l move, PgDn and PgUp turn, Tab or a digit changes the page, z and x make the "
    "pictures larger and smaller, * keeps one among the favourites, Enter takes it, Esc goes back";

static int capacity(const struct gallery *gallery)
{
    return gallery->wall.across * gallery->wall.down;
}

static struct slot *chosen_slot(struct gallery *gallery)
{
    return gallery->count > 0 ? &gallery->slots[gallery->chosen - gallery->first] : NULL;
}

static uint64_t key_of(const struct settings *settings, struct area size)
{
    uint64_t key = random_key(random_key((uintptr_t)settings->scene, size.columns), size.rows);
    for (size_t i = 0; i < sizeof settings->values; i += sizeof(int64_t)) {
        int64_t word;
        memcpy(&word, settings->values + i, sizeof word);
        key = random_key(key, word);
    }
    return key;
}

static const struct picture *recall(const struct gallery *gallery, uint64_t key)
{
    for (int i = 0; i < GALLERY_REMEMBERED; i++)
        if (gallery->remembered[i].key == key)
            return &gallery->remembered[i].picture;
    return NULL;
}

static void remember(struct gallery *gallery, struct picture *picture)
{
    struct remembered *place = &gallery->remembered[gallery->oldest];
    gallery->oldest = (gallery->oldest + 1) % GALLERY_REMEMBERED;
    picture_deinit(&place->picture);
    *place = (struct remembered){gallery->ordered, *picture};
    *picture = (struct picture){0};
}

static void forget(struct gallery *gallery)
{
    for (int i = 0; i < GALLERY_REMEMBERED; i++) {
        picture_deinit(&gallery->remembered[i].picture);
        gallery->remembered[i].key = 0;
    }
    gallery->ordered = 0;
}

static void fill_slot(struct gallery *gallery, struct slot *slot, int attempt)
{
    struct exhibit *exhibit = &slot->exhibit;
    buffer_clear(&exhibit->label);
    buffer_clear(&exhibit->caption);
    exhibit->present = false;
    exhibit->attempt = attempt;
    exhibit->error = (struct error){0};
    pages[gallery->page].fill(&gallery->shelf, gallery->first + (int)(slot - gallery->slots),
                              exhibit);
    slot->state = exhibit->error.kind == ERROR_NONE ? SLOT_WAITING : SLOT_FAILED;
    slot->key = key_of(&exhibit->settings, gallery->wall.first);
}

/* Empties the wall, and gives its slots the pictures round the chosen one. */
static void fill_wall(struct session *session, struct gallery *gallery)
{
    if (schedule_needs_painting(session))
        forget(gallery);
    schedule_start_painting(session);
    gallery->first = gallery->chosen - gallery->chosen % capacity(gallery);
    gallery->filled = mini(capacity(gallery), gallery->count - gallery->first);
    for (int i = 0; i < gallery->filled; i++) {
        const int index = gallery->first + i;
        const bool settled = gallery->settled[index % WALL_MOST].index == index;
        fill_slot(gallery, &gallery->slots[i],
                  settled ? gallery->settled[index % WALL_MOST].attempt : 0);
    }
}

/* The tabs have the top row, and the caption the one above the status line. */
static void measure_wall(const struct session *session, struct gallery *gallery)
{
    const struct art *terminal = &session->terminal;
    const struct art art = session_art(session);
    const struct area room = {0, 1, terminal->columns, terminal->rows - 3};
    const int brood = terminal->columns < WIDE_COLUMNS ? BROOD : WIDE_BROOD;
    gallery->count = pages[gallery->page].count(&gallery->shelf);
    gallery->chosen = clampi(gallery->chosen, 0, maxi(gallery->count - 1, 0));
    gallery->wall = wall_for(room, &art, gallery->page == PAGE_VARIATIONS ? brood : gallery->count);
    gallery->shelf.brood = capacity(gallery);
    if (gallery->closeness > 0 && close_counts[gallery->closeness - 1] < capacity(gallery))
        gallery->wall = wall_for(room, &art, close_counts[gallery->closeness - 1]);
}

static void find_favourites(struct gallery *gallery)
{
    free(gallery->shelf.favourites.list.items);
    favourites_find(&gallery->shelf.favourites);
}

static void turn_to(struct session *session, struct gallery *gallery, int page)
{
    gallery->page = (enum page_name)((page + PAGE_COUNT) % PAGE_COUNT);
    memset(gallery->settled, 0, sizeof gallery->settled);
    session->gallery_page = (int)gallery->page + 1;
    if (gallery->page == PAGE_FAVOURITES)
        find_favourites(gallery);
    measure_wall(session, gallery);
    gallery->chosen = pages[gallery->page].start ? pages[gallery->page].start(&gallery->shelf) : 0;
    fill_wall(session, gallery);
}

static void open_gallery(struct session *session, void *state)
{
    struct gallery *gallery = state;
    const int usual = session->source->library.entries.count > 1 ? PAGE_ENTRIES : PAGE_PRESETS;
    gallery->shelf = (struct shelf){.session = session, .key = random_fresh_key()};
    turn_to(session, gallery, session->gallery_page ? session->gallery_page - 1 : usual);
}

static void close_gallery(void *state)
{
    struct gallery *gallery = state;
    forget(gallery);
    for (int i = 0; i < WALL_MOST; i++) {
        buffer_deinit(&gallery->slots[i].exhibit.label);
        buffer_deinit(&gallery->slots[i].exhibit.caption);
    }
    free(gallery->shelf.favourites.list.items);
}

/* The one in the middle of a whole brood of variations; else NULL. */
static struct slot *parent_slot(struct gallery *gallery)
{
    struct slot *middle = &gallery->slots[capacity(gallery) / 2];
    const bool whole =
        gallery->page == PAGE_VARIATIONS && capacity(gallery) == gallery->shelf.brood;
    return whole && middle->exhibit.present ? middle : NULL;
}

static bool may_breed_again(const struct gallery *gallery, const struct slot *slot)
{
    return gallery->page == PAGE_VARIATIONS && !slot->exhibit.present &&
           slot->exhibit.attempt + 1 < MOST_ATTEMPTS;
}

static bool is_a_dud(struct gallery *gallery, const struct picture *picture)
{
    const struct slot *slot = parent_slot(gallery);
    const struct picture *parent = slot ? recall(gallery, slot->key) : NULL;
    return parent &&
           (thumbnail_difference(parent, picture) < least_difference * thumbnail_variety(parent) ||
            thumbnail_variety(picture) < least_variety * thumbnail_variety(parent));
}

static void hang_what_is_made(struct session *session, struct gallery *gallery)
{
    for (int i = 0; i < gallery->filled; i++) {
        struct slot *slot = &gallery->slots[i];
        for (const struct picture *picture;
             slot->state == SLOT_WAITING && (picture = recall(gallery, slot->key)) != NULL;) {
            if (may_breed_again(gallery, slot) && is_a_dud(gallery, picture)) {
                fill_slot(gallery, slot, slot->exhibit.attempt + 1);
            } else {
                thumbnail_put(session, picture, wall_thumbnail(&gallery->wall, i));
                slot->state = SLOT_HUNG;
                gallery->settled[(gallery->first + i) % WALL_MOST].index = gallery->first + i;
                gallery->settled[(gallery->first + i) % WALL_MOST].attempt = slot->exhibit.attempt;
            }
        }
    }
}

/* A parent comes first, for its variations to be held against; then the chosen one. */
static const struct slot *next_to_make(struct gallery *gallery)
{
    const struct slot *const first[] = {parent_slot(gallery), chosen_slot(gallery)};
    for (int i = 0; i < LENGTH(first); i++)
        if (first[i] && first[i]->state == SLOT_WAITING)
            return first[i];
    for (int i = 0; i < gallery->filled; i++)
        if (gallery->slots[i].state == SLOT_WAITING)
            return &gallery->slots[i];
    return NULL;
}

static struct slot *slot_awaiting(struct gallery *gallery, uint64_t key)
{
    for (int i = 0; i < gallery->filled; i++)
        if (gallery->slots[i].state == SLOT_WAITING && gallery->slots[i].key == key)
            return &gallery->slots[i];
    return NULL;
}

static double advance(struct session *session, void *state)
{
    struct gallery *gallery = state;
    if (schedule_needs_painting(session)) {
        measure_wall(session, gallery);
        fill_wall(session, gallery);
    }
    hang_what_is_made(session, gallery);
    const struct slot *next = next_to_make(gallery);
    if (session->dialog.awaits && !slot_awaiting(gallery, gallery->ordered)) {
        job_cancel(&session->worker.job);
    } else if (next && !session->worker.busy && gallery->wall.first.columns > 0) {
        gallery->ordered = next->key;
        thumbnail_order_quick(session, &next->exhibit.settings, gallery->wall.first);
    }
    return INFINITY;
}

static bool receive(struct session *session, void *state)
{
    struct gallery *gallery = state;
    struct outcome *outcome = &session->worker.outcome;
    struct slot *slot = slot_awaiting(gallery, gallery->ordered);
    if (outcome->ok && gallery->ordered) {
        remember(gallery, &outcome->picture);
    } else if (slot && outcome->error.kind != ERROR_CANCELLED && may_breed_again(gallery, slot)) {
        fill_slot(gallery, slot, slot->exhibit.attempt + 1);
    } else if (slot && outcome->error.kind != ERROR_CANCELLED) {
        slot->state = SLOT_FAILED;
        slot->exhibit.error = outcome->error;
    }
    return true;
}

static void choose(struct session *session, struct gallery *gallery, int index)
{
    gallery->chosen = clampi(index, 0, maxi(gallery->count - 1, 0));
    if (gallery->chosen < gallery->first || gallery->chosen >= gallery->first + capacity(gallery))
        fill_wall(session, gallery);
}

static void change_generation(struct session *session, struct gallery *gallery, int by)
{
    gallery->generations += by;
    gallery->shelf.key += (uint64_t)by;
    turn_to(session, gallery, PAGE_VARIATIONS);
}

/* False if that ends the gallery. */
static bool take(struct session *session, struct gallery *gallery)
{
    const struct slot *slot = chosen_slot(gallery);
    if (!slot)
        return true;
    if (slot->state == SLOT_FAILED) {
        session->message = slot->exhibit.error;
        return true;
    }
    pages[gallery->page].take(&gallery->shelf, gallery->chosen, &slot->exhibit);
    if (gallery->page != PAGE_VARIATIONS || slot->exhibit.present)
        return false;
    change_generation(session, gallery, 1);
    return true;
}

/* Always false, as take() is when it ends the gallery. */
static bool leave(struct session *session, const struct gallery *gallery)
{
    if (gallery->generations > 0)
        session_say(session, "kept generation %d; each u goes back one", gallery->generations + 1);
    return false;
}

static void remove_favourite(struct session *session, struct gallery *gallery, bool confirmed)
{
    const char *name = gallery->shelf.favourites.list.items[gallery->chosen].name;
    if (!confirmed) {
        gallery->removing = true;
        session_say(session, "Del again deletes %s for good", name);
    } else if (favourites_remove(name, &session->message)) {
        session_say(session, "deleted %s", name);
        find_favourites(gallery);
        measure_wall(session, gallery);
        fill_wall(session, gallery);
    }
}

static void come_closer(struct session *session, struct gallery *gallery, int by)
{
    const int before = gallery->closeness;
    gallery->closeness = clampi(before + by, 0, LENGTH(close_counts));
    if (gallery->closeness == before)
        return;
    measure_wall(session, gallery);
    fill_wall(session, gallery);
}

/* The picture that a key moves to. Up and Down stay in their column. */
static int moved(const struct gallery *gallery, uint32_t key)
{
    const int chosen = gallery->chosen;
    const int across = gallery->wall.across;
    switch (key) {
    case PRESS_LEFT:
    case 'h':
        return chosen - 1;
    case PRESS_RIGHT:
    case 'l':
        return chosen + 1;
    case PRESS_UP:
    case 'k':
        return chosen < across ? chosen : chosen - across;
    case PRESS_DOWN:
    case 'j':
        return chosen / across == (gallery->count - 1) / across ? chosen : chosen + across;
    case PRESS_PAGE_UP:
        return chosen - capacity(gallery);
    case PRESS_PAGE_DOWN:
    case ' ':
        return chosen + capacity(gallery);
    case PRESS_HOME:
        return 0;
    case PRESS_END:
        return gallery->count == PAGE_ENDLESS ? gallery->first + gallery->filled - 1
                                              : gallery->count;
    default:
        return chosen;
    }
}

static bool press(struct session *session, struct gallery *gallery, uint32_t key)
{
    const struct slot *slot = chosen_slot(gallery);
    const bool removing = gallery->removing;
    gallery->removing = false;
    if (key == PRESS_ENTER)
        return take(session, gallery);
    if (key == PRESS_ESCAPE || key == 'q' || key == 'v')
        return leave(session, gallery);
    if (key == PRESS_TAB || key == PRESS_SHIFT_TAB) {
        turn_to(session, gallery, (int)gallery->page + (key == PRESS_TAB ? 1 : -1));
    } else if (key >= '1' && key < '1' + PAGE_COUNT) {
        turn_to(session, gallery, (int)(key - '1'));
    } else if (key == '*' && slot && slot->state != SLOT_FAILED) {
        session_keep(session, &slot->exhibit.settings);
    } else if (key == 'u' && gallery->page == PAGE_VARIATIONS) {
        session_travel(session, -1);
        change_generation(session, gallery, -1);
    } else if ((key == PRESS_DELETE || key == PRESS_BACKSPACE) && slot &&
               gallery->page == PAGE_FAVOURITES) {
        remove_favourite(session, gallery, removing);
    } else if (key == 'z' || key == '+' || key == '=' || key == 'x' || key == '-') {
        come_closer(session, gallery, key == 'x' || key == '-' ? -1 : 1);
    } else if (key == '?') {
        session_say(session, "%s", all_keys);
    } else if (key == PRESS_CONTROL('L')) {
        screen_forget(&session->screen);
    } else {
        choose(session, gallery, moved(gallery, key));
    }
    return true;
}

/* A click chooses a picture, and takes one that is chosen. */
static bool handle(struct session *session, void *state, const struct event *event)
{
    struct gallery *gallery = state;
    if (event->kind == EVENT_KEY)
        return press(session, gallery, event->key);
    if (event->kind == EVENT_WHEEL)
        return press(session, gallery, event->turn > 0 ? PRESS_UP : PRESS_DOWN);
    for (int i = 0; event->kind == EVENT_CLICK && i < gallery->filled; i++) {
        if (!area_holds(wall_slot(&gallery->wall, i), event->column, event->row))
            continue;
        if (gallery->first + i == gallery->chosen)
            return take(session, gallery);
        gallery->chosen = gallery->first + i;
        gallery->removing = false;
    }
    return true;
}

static const char *keys(const void *state)
{
    const struct gallery *gallery = state;
    if (gallery->closeness > 0 && gallery->count > 0)
        return "Enter takes it, Esc goes back, Arrows choose, z larger, x smaller, * keeps it";
    if (gallery->page == PAGE_VARIATIONS &&
        gallery->slots[gallery->chosen - gallery->first].exhibit.present)
        return "Arrows choose, Esc done, z larger, PgDn others, u back one, Tab next page";
    return gallery->count > 0 ? pages[gallery->page].keys : "Esc goes back, Tab next page";
}

const struct dialog_kind gallery_dialog = {
    .state_size = sizeof(struct gallery),
    .open = open_gallery,
    .close = close_gallery,
    .draw = gallery_draw,
    .handle = handle,
    .side = dialog_side_none,
    .keys = keys,
    .advance = advance,
    .receive = receive,
    .paints = true,
};
