/* An image is sent in bands of six rows. Each colour of a band makes a pass from the left, with one
 * character for the six pixels of a column, and a count in front of a character that repeats.
 *
 * Colours go from the most used to the least. A pass may paint over any pixel that a later pass
 * will put right, and does so wherever that makes a longer run. */
#include "pixels/sixel.h"

#include <assert.h>
#include <stdlib.h>

#include "pixels/indexed.h"

enum {
    BAND = 6,
    PERCENT = 100,
    BLANK = '?',        /* the character for no pixels; the six bits are added to it */
    SHORTEST_COUNT = 4, /* !3x is no shorter than xxx */
    NONE = -1,
};

/* The pixels of one colour in one column of a band. */
struct mark {
    int32_t next; /* that colour's next mark to the right */
    uint16_t x;
    uint8_t bits;
};

struct pass {
    int32_t first; /* mark */
    int32_t count;
};

struct encoder {
    struct indexed indexed;
    struct pass *passes; /* by colour */
    uint32_t *order;     /* the band's colours, as keys that sort */
    int *registers;      /* by colour; NONE until it is defined */
    int register_count;
    int selected; /* colour */
    struct mark *marks;
    uint8_t *closed; /* by column, the pixels that may not be painted */
    char *text;      /* of one pass */
};

static char *put_number(char *out, int number)
{
    int length = 1;
    for (int limit = 10; number >= limit; limit *= 10)
        length++;
    for (int i = length; i-- > 0; number /= 10)
        out[i] = (char)('0' + number % 10);
    return out + length;
}

/* May scribble on the two bytes after the end. */
static char *put_run(char *out, unsigned bits, int length)
{
    const char character = (char)(BLANK + bits);
    if (length < SHORTEST_COUNT) {
        memset(out, character, SHORTEST_COUNT - 1);
        return out + length;
    }
    *out++ = '!';
    out = put_number(out, length);
    *out++ = character;
    return out;
}

/* Lists each colour's marks. Returns the number of colours, which are left in `order`. */
static int gather_marks(struct encoder *encoder, int top, int rows)
{
    const struct indexed *indexed = &encoder->indexed;
    const uint16_t *places = indexed_row(indexed, top);
    struct mark *marks = encoder->marks;
    int color_count = 0;
    int32_t mark_count = 0;
    for (int x = indexed->width; x-- > 0;) {
        const int32_t column_start = mark_count;
        for (int row = 0; row < rows; row++) {
            const uint16_t color = places[(ptrdiff_t)row * indexed->width + x];
            struct pass *pass = &encoder->passes[color];
            if (pass->count == 0) {
                encoder->order[color_count++] = color;
                pass->first = NONE;
            }
            if (pass->first < column_start) {
                marks[mark_count] = (struct mark){pass->first, (uint16_t)x, 0};
                pass->first = mark_count++;
                pass->count++;
            }
            marks[pass->first].bits |= (uint8_t)(1U << row);
        }
    }
    return color_count;
}

static int greatest_first(const void *a, const void *b)
{
    return (int)*(const uint32_t *)b - (int)*(const uint32_t *)a;
}

static void sort_colors(struct encoder *encoder, int count)
{
    for (int i = 0; i < count; i++)
        encoder->order[i] += SIXEL_MAX_COLORS * (uint32_t)encoder->passes[encoder->order[i]].count;
    qsort(encoder->order, (size_t)count, sizeof *encoder->order, greatest_first);
}

static char *put_marks(char *out, const struct mark *marks, int32_t next, uint8_t *closed)
{
    int pen = 0;
    while (next != NONE) {
        const int start = marks[next].x;
        unsigned bits = marks[next].bits;
        unsigned barred = closed[start];
        int end = start + 1;
        closed[start] |= (uint8_t)bits;
        for (next = marks[next].next; next != NONE; next = marks[next].next) {
            const struct mark mark = marks[next];
            const unsigned wider = bits | mark.bits;
            for (int x = end; x <= mark.x && !(wider & barred); x++)
                barred |= closed[x];
            if (wider & barred)
                break;
            bits = wider;
            end = mark.x + 1;
            closed[mark.x] |= mark.bits;
        }
        out = put_run(out, 0, start - pen);
        out = put_run(out, bits, end - start);
        pen = end;
    }
    return out;
}

static void add_band(struct buffer *out, struct encoder *encoder, int top)
{
    const int rows = mini(BAND, encoder->indexed.height - top);
    const int count = gather_marks(encoder, top, rows);
    sort_colors(encoder, count);
    memset(encoder->closed, 0, (size_t)encoder->indexed.width);
    for (int i = 0; i < count; i++) {
        const int color = (int)(encoder->order[i] % SIXEL_MAX_COLORS);
        char *end = encoder->text;
        if (i > 0 || top > 0)
            *end++ = i > 0 ? '$' : '-';
        if (color != encoder->selected) {
            *end++ = '#';
            end = put_number(end, encoder->registers[color]);
        }
        end = put_marks(end, encoder->marks, encoder->passes[color].first, encoder->closed);
        buffer_add(out, encoder->text, (size_t)(end - encoder->text));
        encoder->selected = color;
        encoder->passes[color].count = 0;
    }
}

static void add_registers(struct buffer *out, struct encoder *encoder)
{
    const struct palette *palette = encoder->indexed.palette;
    for (int i = 0; i < palette->count; i++) {
        const struct pixel color = palette->colors[i];
        const int fields[] = {2, pixel_step_of_byte(color.r, PERCENT),
                              pixel_step_of_byte(color.g, PERCENT),
                              pixel_step_of_byte(color.b, PERCENT)};
        char *end = encoder->text;
        *end++ = '#';
        end = put_number(end, encoder->registers[i] = i);
        for (int k = 0; k < 4; k++) {
            *end++ = ';';
            end = put_number(end, fields[k]);
        }
        buffer_add(out, encoder->text, (size_t)(end - encoder->text));
    }
}

static bool encoder_init(struct encoder *encoder, const struct image *image, struct tile tile,
                         int colors)
{
    enum { SPARE_TEXT = 32 };
    const struct indexed_terms terms = {
        .palette = {.colors = colors, .steps = PERCENT, .color_price = 150, .bit_price = 2},
        .slack = 8};
    const size_t width = (size_t)tile.width;
    *encoder = (struct encoder){.selected = NONE};
    if (!indexed_init(&encoder->indexed, image, tile, terms))
        return false;
    const size_t count = (size_t)encoder->indexed.palette->count;
    encoder->passes = calloc(count, sizeof *encoder->passes);
    encoder->order = malloc(count * sizeof *encoder->order);
    encoder->registers = malloc(count * sizeof *encoder->registers);
    encoder->marks = malloc(BAND * width * sizeof *encoder->marks);
    encoder->closed = malloc(width);
    encoder->text = malloc(width + SPARE_TEXT);
    return encoder->passes && encoder->order && encoder->registers && encoder->marks &&
           encoder->closed && encoder->text;
}

static void encoder_deinit(struct encoder *encoder)
{
    indexed_deinit(&encoder->indexed);
    free(encoder->passes);
    free(encoder->order);
    free(encoder->registers);
    free(encoder->marks);
    free(encoder->closed);
    free(encoder->text);
}

void sixel_add(struct buffer *out, const struct image *image, struct tile tile, int colors)
{
    assert(colors >= 2 && colors <= SIXEL_MAX_COLORS);
    struct encoder encoder;
    if (encoder_init(&encoder, image, tile, colors)) {
        /* The 1 leaves unpainted pixels alone, such as those below a short last band. */
        buffer_printf(out, "\033P0;1q\"1;1;%d;%d", tile.width, tile.height);
        add_registers(out, &encoder);
        for (int top = 0; top < tile.height; top += BAND)
            add_band(out, &encoder, top);
        buffer_add_text(out, "\033\\");
    } else {
        out->failed = true;
    }
    encoder_deinit(&encoder);
}
