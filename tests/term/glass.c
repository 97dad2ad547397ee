#include "term/glass.h"

#include <png.h>

struct glass glass;

static long key(char name, long otherwise)
{
    const char *at = strstr(buffer_text(&glass.keys), (char[]){',', name, '=', '\0'});
    return at ? strtol(at + 3, NULL, 10) : otherwise;
}

static const struct image *image_of(long id)
{
    for (int i = glass.image_count; i-- > 0;)
        if (glass.images[i].id == id)
            return &glass.images[i].image;
    give_up("there is no image %ld", id);
}

static void decode(const char *text, struct image *image)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    struct buffer bytes = {0};
    unsigned bits = 0;
    for (int count = 0; *text && *text != '='; text++) {
        bits = bits << 6 | (unsigned)(strchr(digits, *text) - digits);
        if ((count += 6) >= 8)
            buffer_add(&bytes, &(uint8_t){(uint8_t)(bits >> (count -= 8))}, 1);
    }
    png_image png = {.version = PNG_IMAGE_VERSION};
    struct error error;
    assert_true(png_image_begin_read_from_memory(&png, bytes.data, bytes.length));
    png.format = PNG_FORMAT_RGB;
    assert_ok(image_init(image, (int)png.width, (int)png.height, &error), &error);
    assert_true(png_image_finish_read(&png, NULL, image->pixels, 0, NULL));
    buffer_deinit(&bytes);
}

static void remove_image(long id, bool frees)
{
    for (int i = glass.place_count; i-- > 0;)
        if (glass.places[i].id == id)
            glass.places[i] = glass.places[--glass.place_count];
    for (int i = glass.image_count; frees && i-- > 0;) {
        if (glass.images[i].id == id) {
            image_deinit(&glass.images[i].image);
            glass.images[i] = glass.images[--glass.image_count];
        }
    }
}

static void obey_kitty(VTermPos cursor)
{
    const char *keys = buffer_text(&glass.keys);
    const long id = key('i', 0);
    assert_int_equal(key('q', 0), 2);
    assert_true(maxi(glass.image_count, glass.place_count) < GLASS_MAX_IMAGES);
    if (strstr(keys, ",a=d")) {
        remove_image(id, strstr(keys, ",d=I") != NULL);
        return;
    }
    if (glass.payload.length > 0) {
        glass.images[glass.image_count].id = id;
        decode(glass.payload.data, &glass.images[glass.image_count++].image);
        glass.sent++;
    }
    const struct image *image = image_of(id);
    if (!strstr(keys, ",a=t"))
        glass.places[glass.place_count++] =
            (struct glass_place){id,
                                 key('z', 0),
                                 {cursor.col, cursor.row, (int)key('c', 0), (int)key('r', 0)},
                                 (int)key('x', 0),
                                 (int)key('y', 0),
                                 (int)key('w', image->width),
                                 (int)key('h', image->height)};
}

static void take_kitty(const char *text, size_t length, VTermPos cursor)
{
    const size_t keys = strcspn(text, ";\033");
    if (glass.keys.length == 0)
        buffer_printf(&glass.keys, ",%.*s", (int)keys, text);
    if (keys < length)
        buffer_add(&glass.payload, text + keys + 1, length - keys - 1);
    if (keys >= 3 && memcmp(text + keys - 3, "m=1", 3) == 0)
        return;
    obey_kitty(cursor);
    buffer_clear(&glass.keys);
    buffer_clear(&glass.payload);
}

/* It must be of whole cells, and leave the last row alone. The cursor is left somewhere odd. */
static void take_sixel(const char *text, VTermPos cursor)
{
    double size[4];
    int rows;
    int columns;
    struct buffer marks = {0};
    vterm_get_size(terminal.vterm, &rows, &columns);
    numbers_in(strchr(text, '"') + 1, size, LENGTH(size));
    const struct extent extent = {(int)size[2], (int)size[3]};
    const int bottom = cursor.row + extent.height / terminal.cell_height;
    glass.sixel = (struct extent){maxi(glass.sixel.width, extent.width),
                                  maxi(glass.sixel.height, extent.height)};
    glass.sent++;
    assert_true(bottom < rows);
    for (int row = cursor.row; row < bottom; row++) {
        buffer_printf(&marks, "\033[%d;%dH", row + 1, cursor.col + 1);
        for (int i = 0; i < extent.width / terminal.cell_width; i++)
            buffer_add_char(&marks, GLASS_SIXEL_MARK);
    }
    buffer_add_text(&marks, "\033[2;2H");
    vterm_input_write(terminal.vterm, marks.data, marks.length);
    buffer_deinit(&marks);
}

static void take_image(const char *text, size_t length, VTermPos cursor)
{
    if (strncmp(text, "_G", 2) == 0 && strncmp(text, "_Gi=31,", 7) != 0)
        take_kitty(text + 2, length - 2, cursor);
    else if (text[0] == 'P' && text[1 + strspn(text + 1, "0123456789;")] == 'q')
        take_sixel(text, cursor);
}

/* What passes through tmux says where it goes, since the cursor there is not the pane's. */
static void take_string(const char *text, size_t length)
{
    static const char start[] = "Ptmux;\033\0337";
    static const char end[] = "\033\033\\\033\0338";
    if (strncmp(text, start, strlen(start)) != 0) {
        take_image(text, length, terminal_cursor());
        return;
    }
    const char *last = text + length - strlen(end);
    VTermPos cursor = terminal_cursor();
    assert_memory_equal(last, end, strlen(end));
    glass.wrapped++;
    text += strlen(start) + 2;
    if (*text == '[') {
        char *rest;
        cursor.row = (int)strtol(text + 1, &rest, 10) - 1;
        cursor.col = (int)strtol(rest + 1, &rest, 10) - 1;
        text = rest + strlen("H\033\033");
    }
    take_image(text, (size_t)(last - text), cursor);
}

void glass_open(const char *command, int columns, int rows, enum manner manner)
{
    for (int i = 0; i < glass.image_count; i++)
        image_deinit(&glass.images[i].image);
    buffer_deinit(&glass.keys);
    buffer_deinit(&glass.payload);
    memset(&glass, 0, sizeof glass);
    terminal_open(command, columns, rows, manner);
    terminal.take_string = take_string;
}

static const struct glass_place *top_place(int column, int row)
{
    const struct glass_place *top = NULL;
    for (int i = 0; i < glass.place_count; i++)
        if (area_holds(glass.places[i].area, column, row) && (!top || glass.places[i].z > top->z))
            top = &glass.places[i];
    return top;
}

int glass_covered(struct area area)
{
    int count = 0;
    for (int row = area.top; row < area.top + area.rows; row++)
        for (int column = area.left; column < area.left + area.columns; column++)
            count +=
                top_place(column, row) || terminal_cell(column, row).chars[0] == GLASS_SIXEL_MARK;
    return count;
}

bool glass_shows(const struct image *picture)
{
    const int width = terminal.cell_width;
    const int height = terminal.cell_height;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x += width) {
            const struct glass_place *place = top_place(x / width, y / height);
            if (!place || place->width != place->area.columns * width ||
                place->height != place->area.rows * height)
                return false;
            const uint8_t *row =
                image_row(image_of(place->id), place->top + y - place->area.top * height);
            if (memcmp(row + (ptrdiff_t)3 * (place->left + x - place->area.left * width),
                       image_row(picture, y) + (ptrdiff_t)3 * x, (size_t)3 * (size_t)width) != 0)
                return false;
        }
    }
    return true;
}
