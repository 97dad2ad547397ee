/* An L-system as a text file in the book's notation: lines such as `angle: 30`, which set any
 * parameter of the tree scene, and lines of rules. */
#ifndef APP_RULES_FILE_H
#define APP_RULES_FILE_H

#include "stage/settings.h"

/* Whether some line gives an axiom. */
bool rules_file_recognises(const char *text);

/* Cuts up the text as it goes. Errors start with the line. */
bool rules_file_parse(char *text, struct settings *settings, struct error *error);

#endif
