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
    PERCENT = 100,
    BLANK = '?',        /* the character for no pixels; the six bits are added to it */
    SHORTEST_COUNT = 4, /* !3x is no shorter than xxx */
    NONE = -1,
};

/* The pixels of one colour in one stretch of a band. A stretch is some columns that are alike. */
struct mark {
    int32_t next; /* that colour's next mark to the right */
    uint16_t stretch;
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
    int selected;        /* colour */
    struct mark *marks;
    uint16_t *edges; /* the column that each stretch starts at, and then the width */
    uint8_t *closed; /* by stretch, the pixels that may not be painted */
    char *text;      /* of one pass, in which no run takes more bytes than it has columns */
};

static char *put_number(char *out, int number)
{
    if (number >= 100)
        out = put_number(out, number / 100);
    *out = (char)('0' + number / 10 % 10);
    out += number >= 10;
    *out = (char)('0' + number % 10);
    return out + 1;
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

/* Returns how many there are. */
static int find_stretches(struct encoder *encoder, int top, int rows)
{
    const int width = encoder->indexed.width;
    const uint16_t *row[SIXEL_BAND];
    for (int i = 0; i < SIXEL_BAND; i++)
        row[i] = indexed_row(&encoder->indexed, top + mini(i, rows - 1));
    int count = 1;
    encoder->edges[0] = 0;
    for (int x = 1; x < width; x++) {
        int change = 0;
#pragma GCC unroll 6
        for (int i = 0; i < SIXEL_BAND; i++)
            change |= row[i][x] ^ row[i][x - 1];
        encoder->edges[count] = (uint16_t)x;
        count += change != 0;
    }
    encoder->edges[count] = (uint16_t)width;
    return count;
}

/* Lists each colour's marks. Returns the number of colours, which are left in `order`. */
static int gather_marks(struct encoder *encoder, int top, int rows, int stretches)
{
    const ptrdiff_t width = encoder->indexed.width;
    const uint16_t *places = indexed_row(&encoder->indexed, top);
    struct mark *marks = encoder->marks;
    int color_count = 0;
    int32_t mark_count = 0;
    for (int stretch = stretches; stretch-- > 0;) {
        uint16_t column[SIXEL_BAND];
        for (int row = 0; row < rows; row++)
            column[row] = places[row * width + encoder->edges[stretch]];
        for (int row = rows; row < SIXEL_BAND; row++)
            column[row] = SIXEL_MAX_COLORS;
        for (unsigned left = (1U << rows) - 1; left != 0;) {
            const uint16_t color = column[__builtin_ctz(left)];
            unsigned bits = 0;
#pragma GCC unroll 6
            for (int row = 0; row < SIXEL_BAND; row++)
                bits |= (unsigned)(column[row] == color) << row;
            left &= ~bits;
            struct pass *pass = &encoder->passes[color];
            if (pass->count++ == 0) {
                encoder->order[color_count++] = color;
                pass->first = NONE;
            }
            marks[mark_count] = (struct mark){pass->first, (uint16_t)stretch, (uint8_t)bits};
            pass->first = mark_count++;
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

static char *put_pass(char *out, const struct encoder *encoder, int color)
{
    const struct mark *marks = encoder->marks;
    const uint16_t *edges = encoder->edges;
    uint8_t *closed = encoder->closed;
    int pen = 0;
    for (int32_t next = encoder->passes[color].first; next != NONE;) {
        const int start = marks[next].stretch;
        unsigned bits = marks[next].bits;
        unsigned barred = closed[start];
        int end = start + 1;
        closed[start] |= (uint8_t)bits;

        /* The run takes in marks for as long as one character can paint them all. */
        for (next = marks[next].next; next != NONE; next = marks[next].next) {
            const struct mark mark = marks[next];
            const unsigned wider = bits | mark.bits;
            for (int i = end; i <= mark.stretch && !(wider & barred); i++)
                barred |= closed[i];
            if (wider & barred)
                break;
            bits = wider;
            end = mark.stretch + 1;
            closed[mark.stretch] |= mark.bits;
        }
        out = put_run(out, 0, edges[start] - pen);
        out = put_run(out, bits, edges[end] - edges[start]);
        pen = edges[end];
    }
    return out;
}

static void add_band(struct buffer *out, struct encoder *encoder, int top)
{
    const int rows = mini(SIXEL_BAND, encoder->indexed.height - top);
    const int stretches = find_stretches(encoder, top, rows);
    const int count = gather_marks(encoder, top, rows, stretches);
    sort_colors(encoder, count);
    memset(encoder->closed, 0, (size_t)stretches);
    for (int i = 0; i < count; i++) {
        const int color = (int)(encoder->order[i] % SIXEL_MAX_COLORS);
        char *end = encoder->text;
        if (i > 0 || top > 0)
            *end++ = i > 0 ? '$' : '-';
        if (color != encoder->selected) {
            *end++ = '#';
            end = put_number(end, color);
        }
        end = put_pass(end, encoder, color);
        buffer_add(out, encoder->text, (size_t)(end - encoder->text));
        encoder->selected = color;
        encoder->passes[color].count = 0;
    }
}

static void add_registers(struct buffer *out, const struct encoder *encoder)
{
    const struct codebook *palette = encoder->indexed.palette;
    for (int i = 0; i < palette->count; i++) {
        const struct pixel color = palette->colors[i];
        const int fields[] = {2, pixel_step_of_byte(color.r, PERCENT),
                              pixel_step_of_byte(color.g, PERCENT),
                              pixel_step_of_byte(color.b, PERCENT)};
        char *end = encoder->text;
        *end++ = '#';
        end = put_number(end, i);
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
        .palette = {.colors = colors, .steps = PERCENT, .color_price = 400, .bit_price = 10},
        .slack = 6,
        .stripe_limit = 3};
    const size_t width = (size_t)tile.width;
    *encoder = (struct encoder){.selected = NONE};
    if (!indexed_init(&encoder->indexed, image, tile, terms))
        return false;
    const size_t count = (size_t)encoder->indexed.palette->count;
    encoder->passes = calloc(count, sizeof *encoder->passes);
    encoder->order = malloc(count * sizeof *encoder->order);
    encoder->marks = malloc(SIXEL_BAND * width * sizeof *encoder->marks);
    encoder->edges = malloc((width + 1) * sizeof *encoder->edges);
    encoder->closed = malloc(width);
    encoder->text = malloc(width + SPARE_TEXT);
    return encoder->passes && encoder->order && encoder->marks && encoder->edges &&
           encoder->closed && encoder->text;
}

static void encoder_deinit(struct encoder *encoder)
{
    indexed_deinit(&encoder->indexed);
    free(encoder->passes);
    free(encoder->order);
    free(encoder->marks);
    free(encoder->edges);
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
        for (int top = 0; top < tile.height; top += SIXEL_BAND)
            add_band(out, &encoder, top);
        buffer_add_text(out, "\033\\");
    } else {
        out->failed = true;
    }
    encoder_deinit(&encoder);
}
