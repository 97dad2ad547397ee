#include "term/capabilities.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <wchar.h>

/* Sets a 24-bit background and reads it back (DECRQSS), then asks for "RGB" (XTGETTCAP). */
#define ASK_COLOR "\033[48;2;11;22;33m\033P$qm\033\\\033[m\033P+q524742\033\\"

/* GNU screen passes such strings on to be printed, so it is only asked whether it is tmux. */
#define ASK_IDENTITY "\033[>c"

static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool use_locale(const char *name)
{
    return setlocale(LC_CTYPE, name) && strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

/* SSH forwards the client's locale whether or not the server has it, so the name decides. */
static bool find_unicode(void)
{
    const char *name = variable(*variable("LC_ALL")     ? "LC_ALL"
                                : *variable("LC_CTYPE") ? "LC_CTYPE"
                                                        : "LANG");
    if (*name && use_locale(name))
        return true;
    for (; *name; name++)
        if (strncasecmp(name, "utf-8", 5) == 0 || strncasecmp(name, "utf8", 4) == 0)
            return use_locale("C.UTF-8") || use_locale("en_US.UTF-8");
    return false;
}

static bool is_known_for_true_color(const char *term)
{
    static const char *const names[] = {"alacritty", "foot",    "xterm-kitty", "xterm-ghostty",
                                        "wezterm",   "contour", "rio",         "tmux"};
    for (int i = 0; i < LENGTH(names); i++)
        if (starts_with(term, names[i]))
            return true;
    return *variable("TMUX") != '\0';
}

static void settle(struct capabilities *capabilities, enum depth depth, const char *evidence)
{
    capabilities->depth = depth;
    capabilities->evidence = evidence;
}

static void find_depth(struct capabilities *capabilities, const char *term)
{
    const int colors = capabilities->terminfo.colors;
    const char *colorterm = variable("COLORTERM");
    const bool multiplexed = starts_with(term, "screen");
    if (*variable("NO_COLOR")) {
        settle(capabilities, DEPTH_NONE, "NO_COLOR is set");
    } else if (colors < 8) {
        settle(capabilities, DEPTH_NONE, "from terminfo");
    } else if (multiplexed && *variable("STY")) { /* COLORTERM there is the outer terminal's */
        settle(capabilities, DEPTH_256, "GNU screen");
    } else if (starts_with(term, "linux")) {
        settle(capabilities, DEPTH_16, "the Linux console");
    } else if (strcmp(colorterm, "truecolor") == 0 || strcmp(colorterm, "24bit") == 0) {
        settle(capabilities, DEPTH_TRUE, "from COLORTERM");
    } else if (capabilities->terminfo.direct || is_known_for_true_color(term)) {
        settle(capabilities, DEPTH_TRUE, "from its name");
    } else {
        const enum depth few = colors >= 16 ? DEPTH_16 : DEPTH_8;
        settle(capabilities, colors >= 256 || multiplexed ? DEPTH_256 : few, "from terminfo");
        if (strcmp(variable("TERM_PROGRAM"), "Apple_Terminal") != 0)
            capabilities->question = multiplexed ? ASK_IDENTITY : ASK_COLOR;
    }
}

void capabilities_detect(struct capabilities *capabilities)
{
    const char *term = variable("TERM");
    *capabilities = (struct capabilities){
        .glyphs =
            starts_with(term, "putty") || starts_with(term, "linux") ? GLYPHS_HALF : GLYPHS_BLOCKS,
        .unicode = find_unicode(),
        .question = "",
        .terminfo = terminfo_look_up(term),
    };
    find_depth(capabilities, term);
    /* A terminal with no colours at all is older than Unicode. */
    capabilities->unicode = capabilities->terminfo.colors >= 8 &&
                            capabilities_have_glyphs(capabilities, capabilities->glyphs);
}

bool capabilities_hear(struct capabilities *capabilities, const char *reply)
{
    const bool read_back = (starts_with(reply, "P1$r") || starts_with(reply, "P0$r")) &&
                           (strstr(reply, "11:22:33") || strstr(reply, "11;22;33"));
    if (!*capabilities->question || capabilities->depth == DEPTH_TRUE ||
        !(read_back || starts_with(reply, "P1+r524742") || starts_with(reply, "[>84;")))
        return false;
    settle(capabilities, DEPTH_TRUE, "it said so");
    return true;
}

bool capabilities_have_glyphs(const struct capabilities *capabilities, enum glyphs glyphs)
{
    static const wchar_t samples[] = {
        [GLYPHS_BLOCKS] = 0x259A,  [GLYPHS_HALF] = 0x2580, [GLYPHS_SEXTANT] = 0x1FB00,
        [GLYPHS_BRAILLE] = 0x28FF, [GLYPHS_CACA] = 0,
    };
    return !samples[glyphs] || (capabilities->unicode && wcwidth(samples[glyphs]) == 1);
}

struct fit_style capabilities_style(const struct capabilities *capabilities, enum glyphs glyphs,
                                    enum depth depth)
{
    struct fit_style style = {glyphs, depth == DEPTH_AUTO ? capabilities->depth : depth,
                              FIT_FINE_LAMBDA};
    if (glyphs != GLYPHS_AUTO)
        return style;
    if (style.depth == DEPTH_16 || style.depth == DEPTH_8)
        style.glyphs = GLYPHS_CACA;
    else
        style.glyphs = capabilities->unicode ? capabilities->glyphs : GLYPHS_ASCII;
    return style;
}

bool capabilities_measure(int fd, struct art *art)
{
    struct winsize size;
    *art = (struct art){.columns = 80, .rows = 24, .cell_shape = 0.5};
    if (ioctl(fd, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
        return false;
    art->columns = mini(size.ws_col, CELLS_MAX_SIDE);
    art->rows = mini(size.ws_row, CELLS_MAX_SIDE);
    const double shape =
        (double)size.ws_xpixel * size.ws_row / maxd((double)size.ws_ypixel * size.ws_col, 1);
    /* Near 1:2 it is taken as that, so that each cell has a whole number of pixels. */
    art->cell_shape = shape >= 0.3 && shape <= 1.2 && fabs(shape - 0.5) > 0.035 ? shape : 0.5;
    return true;
}
