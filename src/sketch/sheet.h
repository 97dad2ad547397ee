/* The sheet that a sketch is made on, and the passes over it, in the order given here. */
#ifndef SKETCH_SHEET_H
#define SKETCH_SHEET_H

#include "base/random.h"
#include "sketch/sketch.h"

/* What put a glyph in a square. */
enum pass { PASS_FILL, PASS_OUTLINE, PASS_FIGURE };

enum { INK_OF_ITS_GROUND = 1 << 24 };

enum { GLITTERING = 60 }; /* the light above which water mirrors the sun */

struct penstroke {
    int glyph;
    enum pass pass;
    struct mark of; /* what it stands for */
    uint32_t color; /* 0xRRGGBB, or INK_OF_ITS_GROUND */
    float weight;   /* of a line: the thickest wins a square */
};

struct square {
    struct mark ground; /* of what covers most of it, with the mean of its light */
    struct penstroke pen;
    uint32_t ground_color; /* under an emblem, which the picture does not show; else 0 */
};

struct sheet {
    const struct marks *marks;
    const struct image *image;
    int columns, rows;
    struct square *squares;
};

static inline bool sheet_holds(const struct sheet *sheet, int column, int row)
{
    return column >= 0 && column < sheet->columns && row >= 0 && row < sheet->rows;
}

/* Beyond an edge, the square is the edge's. */
static inline struct square *sheet_at(const struct sheet *sheet, int column, int row)
{
    return &sheet->squares[(ptrdiff_t)clampi(row, 0, sheet->rows - 1) * sheet->columns +
                           clampi(column, 0, sheet->columns - 1)];
}

/* Likewise the mark of a pixel. */
static inline const struct mark *sheet_mark(const struct sheet *sheet, int x, int y)
{
    const struct marks *marks = sheet->marks;
    return marks_at(marks, clampi(x, 0, marks->width - 1), clampi(y, 0, marks->height - 1));
}

static inline bool matter_is_sky(int matter)
{
    return matter >= MATTER_SKY && matter <= MATTER_CLOUD;
}

/* From 0 to 1, and the same for each run of so many places along a thing. */
static inline double mark_chance(const struct mark *mark, int run)
{
    const uint64_t row = random_key(mark->thing, mark->v);
    return random_unit(row, (mark->u + (int)(row % 8)) / run);
}

static inline int pick_glyph(const char *glyphs, double chance)
{
    return (unsigned char)glyphs[(size_t)(chance * (double)strlen(glyphs))];
}

/* For a line that is nearly level, by how far down its cell it runs, from 0 to 1. */
int level_glyph(float down, float slope);

/* Of a circle so many rows high, counted from its top and its middle column. 0 outside it. */
int ring_glyph(int rows, int across, int down);

/* For draw_emblems(): the trees that are too small to draw singly, and their clumps. */
bool emblem_is_in_woods(const struct sheet *sheet, const struct emblem *emblem);
bool draw_woods(struct sheet *sheet);

/* Those that can fail do so when memory is short. */
void fill_grounds(struct sheet *sheet);
void outline_things(struct sheet *sheet);
void draw_heavens(struct sheet *sheet);
bool draw_specks(struct sheet *sheet);
void draw_lines(struct sheet *sheet);
bool draw_emblems(struct sheet *sheet);
bool color_sheet(const struct sheet *sheet, struct fit_style style, struct cells *cells);

#endif
