/* The parts of an attractor that lie in a window, so that no points are spent outside it.
 *
 * An attractor is the union of its images under its maps, each holding its map's chance of the
 * points; and so is each image. Splitting those that stick out of the window, and dropping those
 * that miss it, leaves a few compositions of maps. An ordinary orbit sent through each, for a
 * share of the points equal to its weight, has the right density at any zoom. */
#ifndef GEN_IFS_COVER_H
#define GEN_IFS_COVER_H

#include "base/array.h"
#include "gen/ifs.h"

struct ifs_piece {
    struct affine to_pixels; /* from the whole attractor to this piece in the picture */
    double weight;
    double inside; /* the share of its box that is in the window */
};

struct ifs_cover {
    ARRAY(struct ifs_piece) pieces;
};

/* Covers a picture of the given size, with weights that sum to 1. There may be no pieces. */
bool ifs_cover_init(struct ifs_cover *cover, const struct ifs *ifs, const struct affine *to_pixels,
                    struct vec2 size);

/* Covers a part of what `whole` covers, keeping its scale of weights. Only x and y matter. */
bool ifs_cover_init_part(struct ifs_cover *cover, const struct ifs *ifs,
                         const struct ifs_cover *whole, struct box window);

void ifs_cover_deinit(struct ifs_cover *cover);

#endif
