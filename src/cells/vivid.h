/* A picture made bolder, for cells that have too few tones to show it as it is. A hazy ridge may
 * differ from its sky by less than one step of sixteen colours. */
#ifndef CELLS_VIVID_H
#define CELLS_VIVID_H

#include "base/image.h"

struct boldness {
    float contrast;   /* the share by which each place is pushed away from its surroundings */
    float saturation; /* the share of colour that is added */
    bool darks_only;  /* it is added only where a palette of 256 has little but greys */
    float
        greening;  /* the share of red that leaves lose, lest they be mixed from yellow and black */
    float dimming; /* the share of lightness that is taken away */
};

/* `cell` is the width of one, in pixels. */
bool vivid_copy(struct image *copy, const struct image *image, struct boldness boldness, int cell,
                struct error *error);

#endif
