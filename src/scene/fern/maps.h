/* The way into the fern scene for maps that come from a file. */
#ifndef SCENE_FERN_MAPS_H
#define SCENE_FERN_MAPS_H

#include "gen/ifs.h"
#include "scene/settings.h"

extern const struct scene fern_scene;

/* Starts the settings afresh, with these maps. */
bool fern_use_maps(struct settings *settings, const struct ifs_map *maps, int count, bool solid,
                   struct error *error);

#endif
