/* What the terminal can show, from the environment, from terminfo and from its own answers. */
#ifndef TERM_CAPABILITIES_H
#define TERM_CAPABILITIES_H

#include "app/art.h"
#include "term/terminfo.h"

struct capabilities {
    enum depth depth;
    const char *evidence; /* for the depth, in a few words */
    enum glyphs glyphs;   /* the best that its font is sure to have */
    bool unicode;
    const char *question; /* what to ask it about true colour; may be empty */
    struct terminfo terminfo;
};

/* Also sets LC_CTYPE, so that wcwidth() knows the characters that will be sent. */
void capabilities_detect(struct capabilities *capabilities);

/* Takes in one of the terminal's replies, without its ESC. True if the depth has changed. */
bool capabilities_hear(struct capabilities *capabilities, const char *reply);

/* Whether the locale has these glyphs, each one cell wide. */
bool capabilities_have_glyphs(const struct capabilities *capabilities, enum glyphs glyphs);

/* Settles whichever of the user's choices are `auto`. */
struct fit_style capabilities_style(const struct capabilities *capabilities, enum glyphs glyphs,
                                    enum depth depth);

/* Sets the art's size and the shape of its cells. False, with 80x24, if `fd` is no terminal. */
bool capabilities_measure(int fd, struct art *art);

#endif
