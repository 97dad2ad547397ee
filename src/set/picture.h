/* Drawing a set: its air, shadow maps and mirror are prepared, and then it is rendered with the
 * shaders of shading.h. */
#ifndef SET_PICTURE_H
#define SET_PICTURE_H

#include "draw/occlusion.h"
#include "set/set.h"

/* Shadow maps, kept from frame to frame and cast again only when the sun or a caster has changed.
 * All zeros is none. */
struct shadows {
    struct shadow maps[2][2];       /* fine and draft; near and far */
    struct occlusion occlusions[2]; /* near and far; a draft has none */
    struct air *air;                /* of a physical sky, which is kept in the same way */
};

void shadows_deinit(struct shadows *shadows);

/* Its bodies must be finished, or borrow from ones that are. `samples` are in each pixel. */
bool picture_draw(const struct set *set, int samples, struct shadows *shadows,
                  struct canvas *canvas, struct job *job);

/* Whether a picture has too few pixels, or too coarse a use, to be worth the finest scenery. A
 * draft in pixels never is, whatever its size, since its fine picture is larger. */
static inline bool picture_is_small(const struct view *view)
{
    return view->thinnest > 0 || (view->height < 256 && !view->draft);
}

#endif
