#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"

enum { MAX_LINKS = 40, MAX_DRAFTS = 1000 };

static void note_failure(struct output *output)
{
    if (!output->failure)
        output->failure = errno ? errno : EIO;
}

/* Unlike realpath(), this follows a link to a file that does not exist yet. */
static bool follow_links(char path[PATH_MAX])
{
    for (int i = 0; i < MAX_LINKS; i++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(path, link, sizeof link - 1);
        if (length < 0)
            return true;
        link[length] = '\0';
        char next[PATH_MAX];
        if (!path_beside(path, link, next))
            return false;
        memcpy(path, next, sizeof next);
    }
    errno = ELOOP;
    return false;
}

/* Gives the draft a hidden name that no other file has, by linking to the `nameless` file or, if
 * that is NULL, by creating one. Returns what linkat() or open() does. */
static int name_draft(struct output *output, const char *nameless)
{
    for (int i = 0; i < MAX_DRAFTS; i++) {
        char name[64];
        snprintf(name, sizeof name, ".landskip-%ld-%d.part", (long)getpid(), i);
        if (!path_beside(output->target, name, output->draft))
            break;
        const int result =
            nameless ? linkat(AT_FDCWD, nameless, AT_FDCWD, output->draft, AT_SYMLINK_FOLLOW)
                     : open(output->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (result >= 0)
            return result;
        if (errno != EEXIST)
            break;
    }
    output->draft[0] = '\0';
    return -1;
}

/* Where the system allows, a draft has no name until it is whole, so it dies with the process. */
static int create_draft(struct output *output)
{
#ifdef O_TMPFILE
    char folder[PATH_MAX];
    const int fd = path_beside(output->target, ".", folder)
                       ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)
                       : -1;
    if (fd >= 0) {
        snprintf(output->nameless, sizeof output->nameless, "/proc/self/fd/%d", fd);
        if (access(output->nameless, F_OK) == 0)
            return fd;
        output->nameless[0] = '\0';
        close(fd);
    }
#endif
    return name_draft(output, NULL);
}

static int open_descriptor(struct output *output, const char *path)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return -1;
    if (exists && !S_ISREG(old.st_mode))
        return open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    if (exists && access(path, W_OK) != 0)
        return -1;

    snprintf(output->target, sizeof output->target, "%s", path);
    const int fd = follow_links(output->target) ? create_draft(output) : -1;
    if (fd >= 0 && exists)
        (void)fchmod(fd, old.st_mode & 0777); /* some file systems have no modes to keep */
    return fd;
}

static void close_file(struct output *output)
{
    if (output->file && (output->file == stdout ? fflush(stdout) : fclose(output->file)) != 0)
        note_failure(output);
    output->file = NULL;
    output->nameless[0] = '\0';
}

static void abandon(struct output *output)
{
    close_file(output);
    if (output->draft[0])
        unlink(output->draft);
    output->draft[0] = '\0';
}

bool output_open(struct output *output, const char *path, struct error *error)
{
    *output = (struct output){0};
    snprintf(output->name, sizeof output->name, "'%s'", path);
    const int fd = open_descriptor(output, path);
    output->file = fd >= 0 ? fdopen(fd, "wb") : NULL;
    if (output->file)
        return true;
    note_failure(output);
    if (fd >= 0)
        close(fd);
    abandon(output);
    return output_check(output, error);
}

void output_open_stdout(struct output *output)
{
    *output = (struct output){.file = stdout, .name = "standard output"};
}

void output_write(struct output *output, const void *bytes, size_t length)
{
    if (!output->failure && length > 0 && fwrite(bytes, 1, length, output->file) != length)
        note_failure(output);
    output->bytes += length;
}

void output_printf(struct output *output, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const int length = output->failure ? 0 : vfprintf(output->file, format, args);
    if (length < 0)
        note_failure(output);
    else
        output->bytes += (uint64_t)length;
    va_end(args);
}

void output_comment(struct output *output, const char *prefix, const char *text)
{
    while (*text) {
        const size_t length = strcspn(text, "\r\n");
        output_printf(output, "%s%.*s\n", prefix, (int)length, text);
        text += length + (text[length] != '\0');
    }
}

void output_numbers(struct output *output, const double *numbers, int count)
{
    /* Below this, a number is what rounding has left of a zero. */
    static const double least = 1e-12;
    for (int i = 0; i < count; i++)
        output_printf(output, "%.12g%c", numbers[i] > -least && numbers[i] < least ? 0 : numbers[i],
                      i + 1 < count ? ' ' : '\n');
}

bool output_check(const struct output *output, struct error *error)
{
    return !output->failure ||
           error_system(error, "cannot write %s: %s", output->name, strerror(output->failure));
}

bool output_commit(struct output *output, struct error *error)
{
    if (output->nameless[0] && !output->failure && name_draft(output, output->nameless) != 0)
        note_failure(output);
    close_file(output);
    if (output->draft[0] && !output->failure && rename(output->draft, output->target) != 0)
        note_failure(output);
    if (output->failure)
        abandon(output);
    return output_check(output, error);
}

bool output_finish(struct output *output, bool written, struct error *error)
{
    if (written)
        return output_commit(output, error);
    abandon(output);
    return false;
}
