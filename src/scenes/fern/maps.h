/* The way into the fern scene for maps that come from a file. */
#ifndef SCENES_FERN_MAPS_H
#define SCENES_FERN_MAPS_H

#include "gen/ifs.h"
#include "stage/settings.h"

extern const struct scene fern_scene;

/* Starts the settings afresh, with these maps. */
bool fern_use_maps(struct settings *settings, const struct ifs_map *maps, int count, bool solid,
                   struct error *error);

#endif
