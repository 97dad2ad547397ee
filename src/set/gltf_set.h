/* A whole set as a glTF file: its props with their materials baked, its floor, camera and sun. */
#ifndef SET_GLTF_SET_H
#define SET_GLTF_SET_H

#include "base/output.h"
#include "set/set.h"

/* `view` is what the set's camera was made for, and the ground's textures are no smaller. A set
 * without a camera is seen from the front, one without a sun is lit from the left, and one without
 * a metre is 1 m across. */
bool gltf_set_write(struct set *set, const struct view *view, const char *comment,
                    struct output *output, struct job *job);

#endif
