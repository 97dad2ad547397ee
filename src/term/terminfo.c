#include "term/terminfo.h"

#include <curses.h>
#include <stdint.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

static const char *string_of(const char *capability)
{
    const char *value = tigetstr(capability);
    return value && (intptr_t)value != -1 ? value : "";
}

struct terminfo terminfo_look_up(const char *name)
{
    static const char fallback[] = "xterm-256color";
    struct terminfo entry = {.name = name};
    int status;
    if (setupterm(name, STDOUT_FILENO, &status) != OK) {
        entry.name = fallback;
        if (setupterm(fallback, STDOUT_FILENO, &status) != OK)
            return (struct terminfo){.name = fallback, .colors = 256, .ansi = true};
    }
    entry.colors = tigetnum("colors");
    entry.direct = entry.colors > 256 || tigetflag("RGB") > 0 || tigetflag("Tc") > 0;
    entry.ansi = strncmp(string_of("cup"), "\033[", 2) == 0;
    del_curterm(cur_term);
    return entry;
}
