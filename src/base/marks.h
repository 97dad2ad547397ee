/* What a picture shows, beside its colours: all that is needed to draw it in characters.
 *
 * Each pixel has a mark. What is too thin for pixels is a line, and what is better drawn from
 * memory is an emblem. Places are in pixels, and depths in any unit that grows with distance.
 */
#ifndef BASE_MARKS_H
#define BASE_MARKS_H

#include "base/array.h"
#include "base/error.h"
#include "base/vec.h"

enum matter {
    MATTER_TONE, /* no thing at all, only colour */
    MATTER_VOID, /* the ground of a diagram */
    MATTER_SKY,
    MATTER_STAR,
    MATTER_SUN,
    MATTER_MOON,
    MATTER_CLOUD,
    MATTER_WATER,
    MATTER_FAR,   /* land on the horizon */
    MATTER_HILLS, /* land without a surface of its own */
    MATTER_WOODS, /* too far off for single trees */
    MATTER_ROCK,
    MATTER_CAP, /* snow on a peak */
    MATTER_SAND,
    MATTER_GRASS,
    MATTER_FIELD, /* open snow, sand or mud */
    MATTER_TRACK, /* the same, pressed down */
    MATTER_BALL,  /* any smooth object */
    MATTER_BLOCK, /* one with flat faces, each of which is a thing */
    MATTER_LEAF,
    MATTER_POINTS,
    MATTER_WOOD, /* these three are only ever lines */
    MATTER_STEM,
    MATTER_LINE,
    MATTER_COUNT,
};

struct mark {
    uint8_t matter;
    uint8_t light;  /* of the sun on land, of its glitter on water; the density of points */
    uint16_t thing; /* an outline runs between different things */
    int16_t u, v;   /* its place on the thing, in about cells, so that a texture can stay put */
    float depth;
};

/* On a leaf, `v` is one of these. */
enum leafage { LEAFAGE_BROAD, LEAFAGE_AIRY, LEAFAGE_NEEDLES, LEAFAGE_HANGING, LEAFAGE_FRONDS };

/* On the sun or moon, `thing` is its radius, and `u` and `v` are the pixels from its middle. */

struct mark_line {
    struct vec2f from, to;
    float radius, depth;
    uint32_t color; /* 0xRRGGBB */
    enum matter matter;
};

enum emblem_kind {
    EMBLEM_SPRUCE,
    EMBLEM_BIRCH,
    EMBLEM_OAK,
    EMBLEM_FERN,
    EMBLEM_BALL,
    EMBLEM_BODY, /* of a snowman */
    EMBLEM_HEAD,
};

struct emblem {
    enum emblem_kind kind;
    struct vec2f root;
    float height, depth;
    uint32_t color;
    uint32_t key; /* makes it differ from its neighbours */
};

/* The pixels of one character. */
struct mark_cell {
    int width, height;
};

struct marks {
    int width, height;
    struct mark_cell cell;
    struct mark *pixels;
    float pixel_angle; /* in radians, where depths are true distances; else 0 */
    ARRAY(struct mark_line) lines;
    ARRAY(struct emblem) emblems;
    uint8_t *crowds; /* of lines, in each cell */
    bool failed;     /* memory ran short */
};

/* Every pixel starts as MATTER_TONE. */
bool marks_init(struct marks *marks, int width, int height, struct mark_cell cell,
                struct error *error);
void marks_deinit(struct marks *marks);

void marks_fill(struct marks *marks, enum matter matter);

static inline struct mark *marks_at(const struct marks *marks, int x, int y)
{
    return &marks->pixels[(ptrdiff_t)y * marks->width + x];
}

/* A drawing takes its colours from the middle of each column, and from all small things. A renderer
 * that has marked any other pixel may leave it black. */
static inline bool marks_need_color(const struct marks *marks, int x, int y)
{
    return x % marks->cell.width == marks->cell.width / 2 ||
           marks_at(marks, x, y)->matter >= MATTER_BALL;
}

static inline uint8_t mark_light(float share)
{
    return (uint8_t)(255 * saturate(share));
}

/* A coordinate for `u` or `v`, which wrap round. */
static inline int16_t mark_place(double cells)
{
    return (int16_t)(floor_int(clampd(cells, -1e15, 1e15)) & INT16_MAX);
}

/* Only the part of a line that is in the picture is kept. Short ones that follow each other are
 * joined, and those that would crowd a cell are dropped, so any number takes bounded memory. */
void marks_add_line(struct marks *marks, struct vec2 from, struct vec2 to, struct mark_line line);
void marks_add_emblem(struct marks *marks, struct emblem emblem);

#endif
