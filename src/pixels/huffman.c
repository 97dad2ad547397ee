#include "pixels/huffman.h"

#include <stdlib.h>
#include <zlib.h>

#include "base/array.h"
#include "base/maths.h"

enum {
    END_OF_BLOCK = 256,
    SYMBOLS = 285,     /* bytes, the end, and the lengths of repeats */
    LONGEST_CODE = 14, /* so that four codes and a part of a byte fit in 64 bits */
    WORD = 8,          /* bytes are taken this many at a time */
    LONGEST_RUN = 256,
    PIECE = 4096,
};

struct code {
    uint16_t bits, length;
};

/* Bits go out from the lowest, a piece at a time. */
struct writer {
    struct buffer *out;
    uint8_t *piece;
    size_t used;
    uint64_t pending;
    unsigned pending_count;
};

struct node {
    uint64_t weight;
    int symbol;
    int parent;
    int depth;
};

struct workspace {
    uint32_t counts[4][SYMBOLS]; /* several, so that one increment need not wait for the last */
    struct node nodes[2 * SYMBOLS];
    struct code codes[SYMBOLS];
    uint8_t piece[PIECE + 4 * WORD];
};

/* A repeat's length is a symbol, then some bits that say where in that symbol's range it is. */
struct repeat {
    int symbol;
    struct code extra;
};

static struct repeat repeat_of(size_t length)
{
    const unsigned excess = (unsigned)length - 3;
    unsigned shift = 0;
    while (excess >> shift >= 8)
        shift++;
    return (struct repeat){(int)(END_OF_BLOCK + 1 + 4 * shift + (excess >> shift)),
                           {(uint16_t)(excess & ((1U << shift) - 1)), (uint16_t)shift}};
}

/* How many bytes from `at`, in whole words, are zeros that repeat the byte before. */
static inline size_t run_at(const uint8_t *bytes, size_t at, size_t length)
{
    static const uint8_t zeros[WORD];
    size_t run = 0;
    while (at + run + WORD <= length && memcmp(bytes + at + run, zeros, WORD) == 0 &&
           run < LONGEST_RUN)
        run += WORD;
    return run > 0 && at > 0 && bytes[at - 1] == 0 ? run : 0;
}

static void count_symbols(uint32_t counts[4][SYMBOLS], const uint8_t *bytes, size_t length)
{
    size_t at = 0;
    while (at + WORD <= length) {
        const size_t run = run_at(bytes, at, length);
        if (run > 0) {
            counts[0][repeat_of(run).symbol]++;
            at += run;
            continue;
        }
#pragma GCC unroll 8
        for (int i = 0; i < WORD; i++)
            counts[i % 4][bytes[at++]]++;
    }
    while (at < length)
        counts[0][bytes[at++]]++;
    counts[0][END_OF_BLOCK]++;
}

static int lightest_first(const void *a, const void *b)
{
    const struct node *first = a;
    const struct node *second = b;
    if (first->weight != second->weight)
        return first->weight < second->weight ? -1 : 1;
    return first->symbol - second->symbol;
}

/* Huffman's algorithm on sorted leaves. The joins come out sorted too, so no heap is needed.
 * Returns the greatest depth. */
static int grow_tree(struct node *nodes, int leaves)
{
    const int root = 2 * leaves - 2;
    int leaf = 0;
    int join = leaves;
    for (int next = leaves; next <= root; next++) {
        nodes[next] = (struct node){0};
        for (int side = 0; side < 2; side++) {
            const bool take_leaf =
                leaf < leaves && (join == next || nodes[leaf].weight <= nodes[join].weight);
            struct node *child = &nodes[take_leaf ? leaf++ : join++];
            child->parent = next;
            nodes[next].weight += child->weight;
        }
    }
    int deepest = 0;
    for (int i = root; i-- > 0;) {
        nodes[i].depth = nodes[nodes[i].parent].depth + 1;
        deepest = maxi(deepest, nodes[i].depth);
    }
    return deepest;
}

static void choose_lengths(struct workspace *work)
{
    struct node *nodes = work->nodes;
    int leaves = 0;
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        uint64_t weight = 0;
        for (int i = 0; i < LENGTH(work->counts); i++)
            weight += work->counts[i][symbol];
        if (weight > 0)
            nodes[leaves++] = (struct node){.weight = weight, .symbol = symbol};
    }
    qsort(nodes, (size_t)leaves, sizeof *nodes, lightest_first);

    /* Making the rarest symbols seem commoner makes the tree shallower. */
    for (uint64_t least = 2; grow_tree(nodes, leaves) > LONGEST_CODE; least *= 2)
        for (int i = 0; i < leaves && nodes[i].weight < least; i++)
            nodes[i].weight = least;
    for (int i = 0; i < leaves; i++)
        work->codes[nodes[i].symbol].length = (uint16_t)nodes[i].depth;
}

/* Codes are sent from their highest bit. */
static struct code reversed(unsigned bits, int length)
{
    unsigned turned = 0;
    for (int i = 0; i < length; i++)
        turned = turned << 1 | (bits >> i & 1);
    return (struct code){(uint16_t)turned, (uint16_t)length};
}

/* The lengths fix the codes: they count upward, the shortest first. */
static void assign_codes(struct code *codes)
{
    unsigned next = 0;
    for (int length = 1; length <= LONGEST_CODE; length++, next *= 2)
        for (int symbol = 0; symbol < SYMBOLS; symbol++)
            if (codes[symbol].length == length)
                codes[symbol] = reversed(next++, length);
}

static inline void put(struct writer *writer, struct code code)
{
    writer->pending |= (uint64_t)code.bits << writer->pending_count;
    writer->pending_count += code.length;
}

/* Leaves fewer than eight bits pending. */
static inline void drain(struct writer *writer)
{
    uint8_t *to = writer->piece + writer->used;
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++)
        to[i] = (uint8_t)(writer->pending >> 8 * i);
    writer->used += writer->pending_count / 8;
    writer->pending >>= writer->pending_count & ~7U;
    writer->pending_count %= 8;
    if (writer->used >= PIECE) {
        buffer_add(writer->out, writer->piece, writer->used);
        writer->used = 0;
    }
}

static inline void put_number(struct writer *writer, int number, int bits)
{
    put(writer, (struct code){(uint16_t)number, (uint16_t)bits});
    drain(writer);
}

/* The code's lengths are themselves sent in a code. Here that has four bits for each of the lengths
 * from 0 to 14, and for the symbol that skips many zeros. */
static void put_header(struct writer *writer, const struct code *codes)
{
    enum { SKIP = 18, SKIP_CODE = 15, SHORTEST_SKIP = 11, LONGEST_SKIP = 138 };
    static const uint8_t order[] = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1};
    put_number(writer, 0x0178, 16); /* deflate, with the usual window */
    put_number(writer, 1, 1);       /* the last block */
    put_number(writer, 2, 2);       /* with a code of its own */
    put_number(writer, SYMBOLS - 257, 5);
    put_number(writer, 0, 5); /* one distance */
    put_number(writer, LENGTH(order) - 4, 4);
    for (int i = 0; i < LENGTH(order); i++)
        put_number(writer, order[i] <= LONGEST_CODE || order[i] == SKIP ? 4 : 0, 3);
    for (int symbol = 0; symbol < SYMBOLS;) {
        int unused = 0;
        while (unused < mini(LONGEST_SKIP, SYMBOLS - symbol) && codes[symbol + unused].length == 0)
            unused++;
        if (unused >= SHORTEST_SKIP) {
            put(writer, reversed(SKIP_CODE, 4));
            put_number(writer, unused - SHORTEST_SKIP, 7);
            symbol += unused;
        } else {
            put_number(writer, reversed(codes[symbol++].length, 4).bits, 4);
        }
    }
    put_number(writer, reversed(1, 4).bits, 4); /* the distance, which is 1, takes one bit */
}

/* The writer is passed by value so that it can stay in registers. */
static struct writer put_symbols(struct writer writer, const struct code *codes,
                                 const uint8_t *bytes, size_t length)
{
    size_t at = 0;
    while (at + WORD <= length) {
        const size_t run = run_at(bytes, at, length);
        if (run > 0) {
            const struct repeat repeat = repeat_of(run);
            put(&writer, codes[repeat.symbol]);
            put(&writer, repeat.extra);
            put_number(&writer, 0, 1);
            at += run;
            continue;
        }
#pragma GCC unroll 8
        for (int i = 0; i < WORD; i++) {
            put(&writer, codes[bytes[at++]]);
            if (i % 4 == 3)
                drain(&writer);
        }
    }
    while (at < length) {
        put(&writer, codes[bytes[at++]]);
        drain(&writer);
    }
    put(&writer, codes[END_OF_BLOCK]);
    return writer;
}

void huffman_add(struct buffer *out, const uint8_t *bytes, size_t length)
{
    struct workspace *work = calloc(1, sizeof *work);
    if (!work) {
        out->failed = true;
        return;
    }
    work->counts[0][0] = 1; /* a code needs two symbols, even for no bytes */
    count_symbols(work->counts, bytes, length);
    choose_lengths(work);
    assign_codes(work->codes);

    struct writer writer = {.out = out, .piece = work->piece};
    put_header(&writer, work->codes);
    writer = put_symbols(writer, work->codes, bytes, length);
    put_number(&writer, 0, (int)(-writer.pending_count % 8));
    const uLong check = adler32_z(1, bytes, length);
    for (int shift = 24; shift >= 0; shift -= 8)
        put_number(&writer, (int)(check >> shift & 255), 8);
    buffer_add(out, writer.piece, writer.used);
    free(work);
}
