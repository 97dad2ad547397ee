#include "pixels/packed.h"

#include <assert.h>
#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

#include "base/array.h"
#include "pixels/huffman.h"
#include "pixels/indexed.h"

enum color_type { TYPE_RGB = 2, TYPE_PALETTE = 3 };
enum filter { FILTER_NONE, FILTER_SUB, FILTER_UP };

static void put_big_endian(uint8_t *out, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        out[i] = (uint8_t)(value >> (24 - 8 * i));
}

/* Returns where the chunk starts, for end_chunk(). */
static size_t begin_chunk(struct buffer *out, const char *type)
{
    const size_t start = out->length;
    buffer_add(out, "\0\0\0\0", 4);
    buffer_add(out, type, 4);
    return start;
}

static void end_chunk(struct buffer *out, size_t start)
{
    if (out->failed)
        return;
    uint8_t *chunk = (uint8_t *)out->data + start;
    const size_t length = out->length - start - 8;
    uint8_t check[4];
    put_big_endian(chunk, (uint32_t)length);
    put_big_endian(check, (uint32_t)crc32_z(0, chunk + 4, length + 4));
    buffer_add(out, check, sizeof check);
}

static void add_header(struct buffer *out, struct tile tile, enum color_type type)
{
    uint8_t fields[13] = {[8] = 8, [9] = (uint8_t)type};
    put_big_endian(fields, (uint32_t)tile.width);
    put_big_endian(fields + 4, (uint32_t)tile.height);
    buffer_add_text(out, "\x89PNG\r\n\x1A\n");
    const size_t start = begin_chunk(out, "IHDR");
    buffer_add(out, fields, sizeof fields);
    end_chunk(out, start);
}

static void add_palette(struct buffer *out, const struct codebook *palette)
{
    const size_t start = begin_chunk(out, "PLTE");
    for (int i = 0; i < palette->count; i++) {
        uint8_t bytes[3];
        pixel_store(palette->colors[i], bytes);
        buffer_add(out, bytes, sizeof bytes);
    }
    end_chunk(out, start);
}

/* For a small tile, zlib's tables are kept small and its search is thorough. */
static void add_deflated(struct buffer *out, const uint8_t *bytes, size_t length)
{
    enum { SMALL = 1 << 17 };
    int window_bits = 10;
    while (window_bits < MAX_WBITS && (size_t)1 << window_bits < length)
        window_bits++;
    z_stream stream = {.next_in = bytes, .avail_in = (uInt)length};
    if (deflateInit2(&stream, length < SMALL ? 6 : 5, Z_DEFLATED, window_bits, window_bits - 7,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
        out->failed = true;
        return;
    }
    for (int status = Z_OK; status == Z_OK;) {
        uint8_t piece[4096];
        stream.next_out = piece;
        stream.avail_out = sizeof piece;
        status = deflate(&stream, Z_FINISH);
        buffer_add(out, piece, sizeof piece - stream.avail_out);
    }
    deflateEnd(&stream);
}

static void subtract(uint8_t *restrict out, const uint8_t *a, const uint8_t *b, size_t length)
{
    enum { VECTOR = 16 }; /* at -O2, gcc vectorises only a loop that leaves no remainder */
    size_t done = 0;
    for (; done + VECTOR <= length; done += VECTOR)
        for (size_t i = 0; i < VECTOR; i++)
            out[done + i] = (uint8_t)(a[done + i] - b[done + i]);
    for (; done < length; done++)
        out[done] = (uint8_t)(a[done] - b[done]);
}

void packed_add_exact(struct buffer *out, const struct image *image, struct tile tile)
{
    assert(tile_is_within(tile, image));
    const size_t pitch = 1 + 3 * (size_t)tile.width;
    uint8_t *rows = array_allocate((size_t)tile.height, pitch);
    if (!rows) {
        out->failed = true;
        return;
    }
    for (int y = 0; y < tile.height; y++) {
        const uint8_t *row = tile_row(tile, image, y);
        uint8_t *to = rows + (size_t)y * pitch;
        if (y > 0 && memcmp(row, tile_row(tile, image, y - 1), pitch - 1) == 0) {
            *to++ = FILTER_UP;
            memset(to, 0, pitch - 1);
            continue;
        }
        *to++ = FILTER_SUB;
        memcpy(to, row, 3);
        subtract(to + 3, row + 3, row, pitch - 4);
    }
    add_header(out, tile, TYPE_RGB);
    const size_t start = begin_chunk(out, "IDAT");
    huffman_add(out, rows, (size_t)tile.height * pitch);
    end_chunk(out, start);
    end_chunk(out, begin_chunk(out, "IEND"));
    free(rows);
}

void packed_add_indexed(struct buffer *out, const struct image *image, struct tile tile, int colors)
{
    const struct indexed_terms terms = {
        .palette = {.colors = colors, .steps = 255, .color_price = 200, .bit_price = 8},
        .slack = 7,
        .stripe_limit = 1};
    const size_t pitch = 1 + (size_t)tile.width;
    uint8_t *rows = array_allocate((size_t)tile.height, pitch);
    struct indexed indexed;
    if (!rows || !indexed_init(&indexed, image, tile, terms)) {
        free(rows);
        out->failed = true;
        return;
    }
    for (int y = 0; y < tile.height; y++) {
        const uint16_t *places = indexed_row(&indexed, y);
        uint8_t *to = rows + (size_t)y * pitch;
        *to++ = FILTER_NONE;
        for (int x = 0; x < tile.width; x++)
            to[x] = (uint8_t)places[x];
    }
    add_header(out, tile, TYPE_PALETTE);
    add_palette(out, indexed.palette);
    const size_t start = begin_chunk(out, "IDAT");
    add_deflated(out, rows, (size_t)tile.height * pitch);
    end_chunk(out, start);
    end_chunk(out, begin_chunk(out, "IEND"));
    indexed_deinit(&indexed);
    free(rows);
}
