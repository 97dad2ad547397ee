/* What --help, --version and --list write. */
#ifndef CLI_LISTING_H
#define CLI_LISTING_H

#include "app/source.h"

void listing_help(struct output *output);
void listing_version(struct output *output);
void listing_scenes(struct output *output);

/* Parameters with their values and ranges, then presets. */
void listing_settings(const struct settings *settings, struct output *output);

/* A broken entry is listed with what is wrong with it. */
void listing_entries(const struct source *source, struct output *output);

#endif
