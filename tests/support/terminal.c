#include "support/terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/random.h"
#include "base/utf8.h"

static const double patience = 60; /* seconds: sanitizers on a busy machine are slow */

struct terminal terminal;

static void start_child(const char *command)
{
    char line[4096];
    snprintf(line, sizeof line, "exec %s", command);
    setsid();
    ioctl(terminal.slave, TIOCSCTTY, 0);
    for (int fd = 0; fd <= STDERR_FILENO; fd++)
        dup2(terminal.slave, fd);
    close(terminal.master);
    close(terminal.slave);
    for (int number = SIGHUP; number <= SIGTERM; number++)
        signal(number, SIG_DFL);
    signal(SIGTSTP, SIG_DFL);
    execlp("sh", "sh", "-c", line, (char *)NULL);
    _exit(EXIT_FAILURE);
}

static void hang_up(void)
{
    if (!terminal.vterm)
        return;
    if (terminal.status < 0) {
        kill(-terminal.child, SIGKILL);
        waitpid(terminal.child, NULL, 0);
    }
    close(terminal.master);
    close(terminal.slave);
    vterm_free(terminal.vterm);
    buffer_deinit(&terminal.received);
    buffer_deinit(&terminal.answers);
    buffer_deinit(&terminal.screen);
    terminal.vterm = NULL;
}

static void ignore_output(const char *bytes, size_t length, void *context)
{
    (void)bytes, (void)length, (void)context;
}

void terminal_open(const char *command, int columns, int rows, enum manner manner)
{
    hang_up();
    terminal = (struct terminal){.master = posix_openpt(O_RDWR | O_NOCTTY),
                                 .status = -1,
                                 .manner = manner,
                                 .vterm = vterm_new(rows, columns)};
    if (terminal.master < 0 || grantpt(terminal.master) != 0 || unlockpt(terminal.master) != 0)
        give_up("cannot open a pty");
    fcntl(terminal.master, F_SETFD, FD_CLOEXEC);
    terminal.slave = open(ptsname(terminal.master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    tcgetattr(terminal.slave, &terminal.modes);
    vterm_set_utf8(terminal.vterm, 1);
    vterm_output_set_callback(terminal.vterm, ignore_output,
                              NULL); /* the answers are ours to give */
    vterm_screen_enable_altscreen(vterm_obtain_screen(terminal.vterm), 1);
    vterm_screen_reset(vterm_obtain_screen(terminal.vterm), 1);
    terminal_resize(columns, rows);
    terminal.child = fork();
    if (terminal.child == 0)
        start_child(command);
}

int terminal_close(void **state)
{
    hang_up();
    return leave_scratch(state);
}

void terminal_explore(const char *arguments)
{
    char command[2048];
    snprintf(command, sizeof command, "landskip %s", arguments);
    terminal_open(command, 80, 24, ANSWERS_ALL);
    terminal_wait_for(terminal_variety(40) > 3);
}

void terminal_type(const char *keys)
{
    if (write(terminal.master, keys, strlen(keys)) < 0)
        give_up("cannot type");
}

void terminal_click(int button, int column, int row)
{
    char codes[64];
    snprintf(codes, sizeof codes, "\033[<%d;%d;%dM\033[<%d;%d;%dm", button, column + 1, row + 1,
             button, column + 1, row + 1);
    terminal_type(codes);
}

void terminal_resize(int columns, int rows)
{
    vterm_set_size(terminal.vterm, rows, maxi(columns, 2)); /* libvterm cannot be narrower */
    ioctl(terminal.master, TIOCSWINSZ,
          &(struct winsize){.ws_row = (unsigned short)rows, .ws_col = (unsigned short)columns});
}

/* Passes on the bytes scanned so far, but for a last character that is not yet whole. A read can
 * end anywhere, and libvterm 0.1 garbles a character that is split between two writes. */
static void show_scanned(void)
{
    const uint8_t *bytes = (const uint8_t *)terminal.received.data;
    size_t end = terminal.scanned;
    for (size_t at = terminal.shown; at < end; at++)
        if (at + (size_t)utf8_bytes_after(bytes[at]) >= end)
            end = at;
    vterm_input_write(terminal.vterm, terminal.received.data + terminal.shown,
                      end - terminal.shown);
    terminal.shown = end;
}

/* If the bytes scanned so far end in a question, passes them on and answers it. */
static void take_question(void)
{
    static const char *const questions[][3] = {
        {"\033[5n", "\033[0n", "\033[0n"},
        {"\033[c", "\033[?62;22c", "\033[?1;2c"},
        {"\033[>c", "\033[>84;0;0c", "\033[>83;40900;0c"},
        {"\033P$qm\033\\", "\033P1$r0;48:2::11:22:33m\033\\", NULL},
    };
    const char *end = terminal.received.data + terminal.scanned;
    for (int i = 0; i < LENGTH(questions) && terminal.manner != ANSWERS_NOTHING; i++) {
        const size_t length = strlen(questions[i][0]);
        if (terminal.scanned < length || memcmp(end - length, questions[i][0], length) != 0)
            continue;
        const char *answer = questions[i][1 + terminal.manner];
        show_scanned();
        if (answer)
            buffer_add_text(&terminal.answers, answer);
        else
            vterm_input_write(terminal.vterm, "$qm", 3);
    }
}

bool terminal_listen(int milliseconds)
{
    char bytes[1 << 16];
    const bool ready =
        poll(&(struct pollfd){.fd = terminal.master, .events = POLLIN}, 1, milliseconds) > 0;
    const ssize_t count = ready ? read(terminal.master, bytes, sizeof bytes) : 0;
    if (count > 0) {
        buffer_add(&terminal.received, bytes, (size_t)count);
        while (terminal.scanned < terminal.received.length)
            if (strchr("nc\\", terminal.received.data[terminal.scanned++]))
                take_question();
        show_scanned();
    }
    if (terminal.answers.length > 0 && !terminal.holding) {
        terminal_type(terminal.answers.data);
        buffer_clear(&terminal.answers);
    }
    int status;
    if (terminal.status < 0 && waitpid(terminal.child, &status, WNOHANG) == terminal.child)
        terminal.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return count > 0;
}

VTermScreenCell terminal_cell(int column, int row)
{
    VTermScreenCell cell = {0};
    vterm_screen_get_cell(vterm_obtain_screen(terminal.vterm), (VTermPos){row, column}, &cell);
    return cell;
}

const char *terminal_screen(void)
{
    int rows;
    int columns;
    vterm_get_size(terminal.vterm, &rows, &columns);
    buffer_clear(&terminal.screen);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            const uint32_t code = terminal_cell(column, row).chars[0];
            const bool follows_space =
                column > 0 && terminal.screen.data[terminal.screen.length - 1] == ' ';
            if (code != UINT32_MAX && (code > ' ' || !follows_space))
                buffer_add_char(&terminal.screen, code ? code : ' ');
        }
        buffer_add_text(&terminal.screen, "\n");
    }
    return buffer_text(&terminal.screen);
}

static uint64_t look_of(int column, int row)
{
    VTermScreenCell cell = terminal_cell(column, row);
    vterm_screen_convert_color_to_rgb(vterm_obtain_screen(terminal.vterm), &cell.bg);
    return random_key(cell.chars[0],
                      cell.bg.rgb.red << 16 | cell.bg.rgb.green << 8 | cell.bg.rgb.blue);
}

static int picture_rows(void)
{
    int rows;
    vterm_get_size(terminal.vterm, &rows, NULL);
    return rows - 1;
}

int terminal_variety(int columns)
{
    bool seen[1024] = {0};
    int count = 0;
    for (int i = 0; i < columns * picture_rows(); i++) {
        bool *slot = &seen[look_of(i % columns, i / columns) % (uint64_t)LENGTH(seen)];
        count += !*slot;
        *slot = true;
    }
    return count;
}

uint64_t terminal_picture(int columns)
{
    uint64_t sum = 0;
    for (int i = 0; i < columns * picture_rows(); i++)
        sum += random_key(look_of(i % columns, i / columns), i);
    return sum;
}

void terminal_keep_waiting(double since, const char *condition)
{
    if (job_clock() > since + patience)
        give_up("waited in vain for %s; the screen is:\n%s", condition, terminal_screen());
    terminal_listen(10);
}

void terminal_expect(const char *text)
{
    for (const double since = job_clock(); !strstr(terminal_screen(), text);)
        terminal_keep_waiting(since, text);
}

long terminal_cpu(void)
{
    double fields[15] = {0};
    numbers_in(output_of("cut -d')' -f2 /proc/%d/stat", (int)terminal.child), fields,
               LENGTH(fields));
    return (long)(fields[10] + fields[11]);
}

void terminal_settle(void)
{
    const double since = job_clock();
    for (bool busy = true; busy; terminal_keep_waiting(since, "quiet")) {
        const long cpu = terminal_cpu();
        busy = false;
        while (terminal_listen(300) && job_clock() < since + patience)
            busy = true;
        busy = busy || terminal_cpu() != cpu;
    }
}

int terminal_wait_for_exit(void)
{
    terminal_wait_for(terminal.status >= 0);
    while (terminal_listen(0))
        continue;
    return terminal.status;
}

int terminal_count(const char *bytes)
{
    int count = 0;
    for (const char *at = buffer_text(&terminal.received); (at = strstr(at, bytes)) != NULL; at++)
        count++;
    return count;
}

/* The last `h` or `l` that a private mode was given. */
static char last_setting(const char *mode)
{
    char setting = 0;
    for (const char *at = buffer_text(&terminal.received); (at = strstr(at, mode)) != NULL; at++)
        setting = at[strlen(mode)];
    return setting;
}

void terminal_assert_restored(void)
{
    static const char *const off[] = {"\033[?1049", "\033[?1002", "\033[?1006", "\033[?2004",
                                      "\033[?2026"};
    struct termios modes;
    assert_true(utf8_is_valid(buffer_text(&terminal.received)));
    assert_int_equal(tcgetattr(terminal.master, &modes), 0);
    assert_int_equal(modes.c_lflag, terminal.modes.c_lflag);
    assert_int_equal(modes.c_iflag, terminal.modes.c_iflag);
    for (int i = 0; i < LENGTH(off); i++)
        assert_int_equal(last_setting(off[i]), 'l');
    assert_int_equal(last_setting("\033[?25"), 'h');
    assert_int_equal(last_setting("\033[?7"), 'h');
}
