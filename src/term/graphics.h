/* Putting pixels on a terminal's cells, by its protocol, and through tmux if need be. */
#ifndef TERM_GRAPHICS_H
#define TERM_GRAPHICS_H

#include "base/buffer.h"
#include "pixels/tile.h"
#include "term/geometry.h"

enum pixels { PIXELS_AUTO, PIXELS_KITTY, PIXELS_SIXEL, PIXELS_OFF };

/* In the order of the enum, ending with NULL. */
extern const char *const pixels_names[];

/* For where there is no terminal to ask. */
#define GRAPHICS_USUAL_CELL ((struct extent){8, 16})

struct graphics {
    enum pixels protocol; /* never AUTO */
    struct extent cell;
    struct extent largest; /* sixel that the terminal takes, or image that tmux does */
    int registers;
    bool spills; /* a sixel rubs out the text in the row and the column after it */
    bool passthrough;
    struct position origin; /* of tmux's pane in the terminal beyond */
};

/* Part of an image on some cells. kitty stretches it over them; for sixel it must be their size. */
struct placement {
    const struct image *image;
    struct tile tile;
    struct area area;
    bool at_cursor; /* the area's left counts from the cursor, which is on its top row and stays */
    int colors;     /* the most; 0 for the best that the protocol has */
    uint32_t id;    /* the rest are kitty's */
    int32_t z;
    bool hidden; /* until parts of it are shown */
    int part;    /* tells apart the placements of one image, from 1 */
};

/* Unless the placement is at the cursor, the cursor may be anywhere after. */
void graphics_add(const struct graphics *graphics, const struct placement *placement,
                  struct buffer *out);

/* For an image that kitty has. These show a part of it, hide all of it, and free it. */
void graphics_add_part(const struct graphics *graphics, const struct placement *part,
                       struct buffer *out);
void graphics_add_hide(const struct graphics *graphics, uint32_t id, struct buffer *out);
void graphics_add_delete(const struct graphics *graphics, uint32_t id, struct buffer *out);

/* The rows that must be left under an image, or the screen would scroll. */
int graphics_rows_below(const struct graphics *graphics);

/* The most cells that one placement may cover. */
struct area graphics_largest_area(const struct graphics *graphics);

/* The pixels of an area, in an image that starts at the first cell. */
struct tile graphics_tile(const struct graphics *graphics, struct area area);

bool graphics_equal(const struct graphics *a, const struct graphics *b);

#endif
