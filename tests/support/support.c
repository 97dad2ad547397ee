#include "support/support.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "app/export.h"

static char scratch[PATH_MAX];
static struct buffer captured[2];

void give_up(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vfprintf(stderr, format, args);
    va_end(args);
    fputc('\n', stderr);
    fail();
    abort();
}

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line)
{
    if (!(fabs(actual - expected) <= tolerance))
        give_up("%s:%d: %s is %.12g, not within %g of %.12g", file, line, what, actual, tolerance,
                expected);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (!strstr(text, part))
        give_up("%s:%d: '%s' is not in:\n%.2000s", file, line, part, text);
}

int enter_scratch(void **state)
{
    static const char *const inherited[] = {
        "COLORTERM", "NO_COLOR", "TMUX",  "STY",     "TERM_PROGRAM",   "ESCDELAY",
        "LANG",      "LC_CTYPE", "LINES", "COLUMNS", "XDG_STATE_HOME", "XDG_DATA_HOME"};
    static char path[4 * PATH_MAX];
    (void)state;
    if (!path[0])
        snprintf(path, sizeof path, "%s:%s:/usr/sbin", BUILD_FOLDER, getenv("PATH"));
    for (int i = 0; i < LENGTH(inherited); i++)
        unsetenv(inherited[i]);
    snprintf(scratch, sizeof scratch, "%s/landskip-test-XXXXXX",
             getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    return !mkdtemp(scratch) || chdir(scratch) || setenv("PATH", path, 1) ||
           setenv("SOURCE", SOURCE_FOLDER, 1) || setenv("HOME", scratch, 1) ||
           setenv("TERM", "xterm-256color", 1) || setenv("LC_ALL", "C.UTF-8", 1);
}

int leave_scratch(void **state)
{
    (void)state;
    return chdir("/") || shell("chmod -R u+w '%s'; rm -rf '%s'", scratch, scratch).status;
}

static const char *read_back(FILE *file, struct buffer *text)
{
    char bytes[4096];
    buffer_clear(text);
    rewind(file);
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, file)) > 0;)
        buffer_add(text, bytes, count);
    fclose(file);
    return buffer_text(text);
}

static struct outcome_of_command run(const char *format, va_list args)
{
    char command[8192];
    vsnprintf(command, sizeof command, format, args);
    FILE *out = tmpfile();
    FILE *err = tmpfile();
    const pid_t child = out && err ? fork() : -1;
    if (child == 0) {
        setsid(); /* away from the terminal that the tests were started on */
        signal(SIGPIPE, SIG_DFL);
        signal(SIGINT, SIG_DFL);
        dup2(fileno(out), STDOUT_FILENO);
        dup2(fileno(err), STDERR_FILENO);
        if (freopen("/dev/null", "r", stdin))
            execlp("bash", "bash", "-c", command, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) != child)
        give_up("cannot run %s", command);
    return (struct outcome_of_command){WIFEXITED(status) ? WEXITSTATUS(status)
                                                         : 128 + WTERMSIG(status),
                                       read_back(out, &captured[0]), read_back(err, &captured[1])};
}

struct outcome_of_command shell(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const struct outcome_of_command outcome = run(format, args);
    va_end(args);
    return outcome;
}

const char *output_of(const char *format, ...)
{
    char command[8192];
    va_list args;
    va_start(args, format);
    vsnprintf(command, sizeof command, format, args);
    va_end(args);
    const struct outcome_of_command outcome = shell("set -e -o pipefail; %s", command);
    if (outcome.status != 0)
        give_up("%s\nfailed with %d:\n%.2000s%.2000s", command, outcome.status, outcome.out,
                outcome.err);
    return outcome.out;
}

void assert_refused(const char *command, int status, const char *part)
{
    const struct outcome_of_command outcome = shell("%s", command);
    if (outcome.status != status || !strstr(outcome.err, part) ||
        strncmp(outcome.err, "landskip: ", 10) != 0 ||
        strchr(outcome.err, '\n') != outcome.err + strlen(outcome.err) - 1)
        give_up("%s\nshould give %d and one line with '%s', not %d and:\n%s", command, status, part,
                outcome.status, outcome.err);
}

void need_program(const char *name)
{
    if (shell("command -v %s", name).status != 0)
        skip();
}

void write_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "wb");
    if (!file || fputs(text, file) < 0 || fclose(file) != 0)
        give_up("cannot write %s", path);
}

size_t numbers_in(const char *text, double *numbers, size_t most)
{
    size_t count = 0;
    while (*text && count < most) {
        char *end;
        numbers[count] = strtod(text, &end);
        count += end > text;
        text = end > text ? end : text + 1;
    }
    return count;
}

bool is_thorough(void)
{
    return getenv("LANDSKIP_THOROUGH") != NULL;
}

bool is_sampled(void)
{
    enum { STRIDE = 7 };
    static unsigned cases;
    return is_thorough() || cases++ % STRIDE == 0;
}

const char *words_for(const struct scene *scene)
{
    return strcmp(scene->name, "world") == 0 ? "world grid=256" : scene->name;
}

struct settings settings_of(const char *scene, const char *assignments)
{
    struct settings settings;
    struct error error;
    settings_init(&settings, scene_find(scene, NULL));
    if (strcmp(scene, "world") == 0)
        assert_ok(settings_apply(&settings, "grid=256\ntriangles=4000", &error), &error);
    assert_ok(settings_apply(&settings, assignments, &error), &error);
    return settings;
}

struct image picture_of(const struct settings *settings, int width, int height, int threads)
{
    static struct stage stage;
    struct image image;
    struct job job;
    job_init(&job, threads);
    assert_ok(stage_set(&stage, settings, (struct view){.width = width, .height = height}, &job) &&
                  stage_draw(&stage, &image, &job),
              &job.error);
    stage_deinit(&stage);
    return image;
}

double image_difference(const struct image *a, const struct image *b)
{
    const size_t count = (size_t)a->width * (size_t)a->height * 3;
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += abs(a->pixels[i] - b->pixels[i]);
    return sum / (double)count;
}

size_t image_variety(const struct image *image)
{
    size_t count = 0;
    for (const uint8_t *pixel = image->pixels; pixel < image_row(image, image->height); pixel += 3)
        count += abs(pixel[0] - image->pixels[0]) + abs(pixel[1] - image->pixels[1]) +
                     abs(pixel[2] - image->pixels[2]) >
                 40;
    return count;
}

void describe(struct stage *stage, const struct settings *settings, struct buffer *bytes)
{
    struct job job;
    job_init(&job, 1);
    const struct export export = {stage, settings, format_find("ply", settings->scene, &job.error),
                                  48,    32,       .path = "a.ply"};
    assert_ok(!export.format ||
                  (export_run(&export, &job) && text_read_bytes("a.ply", NULL, bytes, &job.error)),
              &job.error);
    assert_ok(export_set_stage(&export, false, &job), &job.error);
    for (const struct fact *fact = stage->shot.report.facts; fact->name; fact++)
        buffer_printf(bytes, "%a", fact->value);
}

bool is_described_as(struct stage *stage, const struct settings *settings,
                     const struct buffer *description)
{
    struct buffer bytes = {0};
    describe(stage, settings, &bytes);
    const bool same = bytes.length == description->length &&
                      memcmp(buffer_text(&bytes), buffer_text(description), bytes.length) == 0;
    buffer_deinit(&bytes);
    return same;
}
