/* The two parsers behind lsystem_init(). The notations disagree on f ! \ / < > and on repeated
 * rules, so they share the engine and nothing else. */
#ifndef GEN_LSYSTEM_NOTATION_H
#define GEN_LSYSTEM_NOTATION_H

#include "gen/lsystem/lsystem.h"

bool notation_parse_book(struct lsystem *system, const struct lsystem_source *source,
                         struct error *error);
bool notation_parse_fractint(struct lsystem *system, const struct lsystem_source *source,
                             struct error *error);

#endif
