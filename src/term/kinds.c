#include "term/kinds.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "base/array.h"

enum {
    SCREEN = TRAIT_GO_BETWEEN | TRAIT_NO_PIXELS | TRAIT_PRINTS_STRINGS | TRAIT_NO_MORE_COLORS,
    TMUX = TRAIT_GO_BETWEEN | TRAIT_PASSTHROUGH | TRAIT_PRINTS_STRINGS,
    MOSH = TRAIT_GO_BETWEEN | TRAIT_NO_PIXELS,
    PUTTY = TRAIT_SMALL_FONT | TRAIT_NO_PIXELS | TRAIT_PRINTS_STRINGS,
    CONSOLE = TRAIT_CONSOLE | TRAIT_NO_PIXELS | TRAIT_PRINTS_STRINGS | TRAIT_NO_MORE_COLORS,
};

/* Ghostty has the DA2 of mosh, which has no XTVERSION. */
/* clang-format off */
static const struct kind kinds[] = {
    /* name              XTVERSION    DA2                   TERM              colours */
    {"tmux",             "tmux *",    "84;*",               "tmux*",          DEPTH_TRUE, TMUX},
    {"GNU screen",       NULL,        "83;*",               NULL,             DEPTH_256,  SCREEN},
    {"mosh",             NULL,        "1;10;0",             NULL,             DEPTH_TRUE, MOSH},
    {"zellij",           "Zellij*",   NULL,                 NULL,             DEPTH_TRUE, TRAIT_GO_BETWEEN},
    {"PuTTY",            NULL,        "0;136;0",            "putty*",         DEPTH_TRUE, PUTTY},
    {"Linux console",    NULL,        NULL,                 "linux*",         DEPTH_16,   CONSOLE},
    {"Apple Terminal",   NULL,        "1;95;0",             "nsterm*",        DEPTH_256,  TRAIT_PRINTS_STRINGS},
    {"kitty",            "kitty(*",   NULL,                 "xterm-kitty",    DEPTH_TRUE, 0, "0.40"},
    {"Ghostty",          "ghostty *", NULL,                 "xterm-ghostty",  DEPTH_TRUE, 0, "1.1.1"},
    {"foot",             "foot(*",    NULL,                 "foot*",          DEPTH_TRUE, 0, "1.20"},
    {"WezTerm",          "WezTerm *", NULL,                 "wezterm*",       DEPTH_TRUE, TRAIT_SIXEL_FIRST, "20250301"},
    {"VTE",              "VTE(*",     "6[15];[5-9]???;1",   NULL,             DEPTH_TRUE, 0, "7800"},
    {"Konsole",          "Konsole *", "[01];115;0",         NULL,             DEPTH_TRUE, TRAIT_SIXEL_SPILLS},
    {"iTerm2",           "iTerm2 *",  NULL,                 NULL,             DEPTH_TRUE, TRAIT_SIXEL_FIRST},
    {"Windows Terminal", NULL,        "0;10;1",             NULL,             DEPTH_TRUE},
    {"xterm.js",         "xterm.js*", "0;276;0",            NULL,             DEPTH_TRUE, TRAIT_SIXEL_FIRST},
    {"mintty",           "mintty *",  "77;*",               NULL,             DEPTH_TRUE},
    {"Alacritty",        NULL,        "0;[12]???;1",        "alacritty*",     DEPTH_TRUE},
    {"Contour",          "contour *", NULL,                 "contour*",       DEPTH_TRUE},
    {"Rio",              "Rio *",     NULL,                 "rio*",           DEPTH_TRUE},
    {"mlterm",           "mlterm(*",  "24;279;0",           "mlterm*",        DEPTH_256},
    {"xterm",            "XTerm(*",   NULL,                 NULL,             DEPTH_AUTO},
    /* Until it answers, this may be either of the first two. */
    {"screen or tmux",   NULL,        NULL,                 "screen*",        DEPTH_256,  TMUX & SCREEN},
};
/* clang-format on */

static bool matches(const char *pattern, const char *text)
{
    return pattern && text && fnmatch(pattern, text, 0) == 0;
}

static const struct kind *find(const char *version, const char *attributes, const char *term)
{
    for (int i = 0; i < LENGTH(kinds); i++)
        if (matches(kinds[i].version, version) || matches(kinds[i].attributes, attributes) ||
            matches(kinds[i].term, term))
            return &kinds[i];
    return NULL;
}

/* Some terminals leave a variable whatever TERM is set to. Each stands for its DA2. */
static const char *attributes_by_environment(void)
{
    if (matches("?*", getenv("STY")))
        return "83;";
    if (matches("?*", getenv("TMUX")))
        return "84;";
    return matches("Apple_Terminal", getenv("TERM_PROGRAM")) ? "1;95;0" : NULL;
}

const struct kind *kind_find(const char *version, const char *attributes)
{
    static const struct kind unknown;
    const struct kind *kind = *version ? find(version, NULL, NULL) : find(NULL, attributes, NULL);
    if (!kind)
        kind = find(NULL, attributes_by_environment(), NULL);
    if (!kind)
        kind = find(NULL, NULL, getenv("TERM"));
    return kind ? kind : &unknown;
}

static long next_number(const char **text)
{
    char *end;
    const long number = strtol(*text, &end, 10);
    *text = *end == '.' ? end + 1 : "";
    return number;
}

bool kind_draws_octants(const struct kind *kind, const char *version)
{
    if (!kind->octants_since || !matches(kind->version, version))
        return false;
    version += strcspn(version, " (") + 1;
    for (const char *since = kind->octants_since; *since;) {
        const long have = next_number(&version);
        const long need = next_number(&since);
        if (have != need)
            return have > need;
    }
    return true;
}
