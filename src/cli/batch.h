/* Everything that runs without the explorer: -o, --print, --raw and --dump, once or for each frame
 * of an animation. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "cli/options.h"
#include "stage/settings.h"

/* An animation counts its time from `start_time`. */
bool batch_run(const struct options *options, const struct settings *settings, double start_time,
               struct error *error);

#endif
