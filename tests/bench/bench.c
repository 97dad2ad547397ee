/* Runs each job beside its peer, turn about, and prints medians, ratios and peak memory.
 *
 * It runs in the build folder. A job is a command. Its time is that of the whole process, unless
 * the command measures a part of itself and writes "seconds N" to its standard error. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/array.h"
#include "base/job.h"
#include "base/maths.h"

enum { RUNS = 7, MAX_WORDS = 32, NOT_FOUND = 127 };

struct contest {
    const char *name;
    const char *ours;
    const char *peer_name, *peer;
    double goal; /* the least that the peer's time over ours should be */
};

struct result {
    double seconds, megabytes;
    int status;
};

#define PROBE "tests/bench/probe "
#define LLVMPIPE "tests/bench/llvmpipe "
#define RAW " --raw ppm"
#define CHAFA(scene) \
    "chafa", \
        "chafa -f symbols --symbols block+space -c full -w 9 --stretch -s 120x40 bench-" scene \
        ".png"
#define PRINT(scene, goal) \
    { \
        "print " scene, \
            "./landskip " scene " --print --cells 120x40 --glyphs blocks --colors true", \
            CHAFA(scene), goal \
    }
#define MOVE(scene) \
    { \
        "moving " scene, PROBE "moving " scene, CHAFA(scene), 4 \
    }
#define PIXELS(scene) \
    { \
        "10x pixels " scene, "./landskip " scene " --size 3036x1708" RAW, "960x540", \
            "./landskip " scene " --size 960x540" RAW, 0.1 \
    }
#define MODEL(scene, small, large, times) \
    { \
#times "x model " scene, "./landskip " scene " " large " --size 960x540" RAW, \
            "the smaller", "./landskip " scene " " small " --size 960x540" RAW, 1.0 / (times) \
    }

/* clang-format off */
static const struct contest contests[] = {
    {"fern, 100M points", "./landskip fern preset=barnsley points=100000000" RAW,
     "flam3", "env in=" SOURCE_FOLDER "/barnsley.flam3 out=/dev/null format=ppm verbose=0 flam3-render", 15},
    {"island, level 10", "./landskip island preset=classic level=10 samples=1" RAW,
     "llvmpipe", LLVMPIPE "10", 1},
    {"frame, level 8", PROBE "frame island preset=classic level=8 samples=1",
     "llvmpipe", LLVMPIPE "8", 3},
    {"obj, level 9", "./landskip island level=9 --raw obj",
     "fprintf", PROBE "fprintf island level=9", 5},
    {"tree, 9.8M segments", "./landskip tree preset=classic iterations=10" RAW,
     "lindenmayer", "node " SOURCE_FOLDER "/lindenmayer.js", 5},
    PRINT("landscape", 1), PRINT("sky", 1), PRINT("fern", 1), PRINT("tree", 1),
    PRINT("island", 1 / 3.0), PRINT("snow", 1 / 3.0),
    MOVE("landscape"), MOVE("sky"), MOVE("fern"), MOVE("tree"), MOVE("island"), MOVE("snow"),
    {"snow steps, 4096", PROBE "steps snow grid=4096 field=constant",
     "256 grid", PROBE "steps snow grid=256 field=constant", 1 / 1.5},
    PIXELS("landscape"), PIXELS("sky"), PIXELS("fern"), PIXELS("tree"), PIXELS("island"), PIXELS("snow"),
    MODEL("landscape", "mountains=3 ridges=1 trees=6 ferns=6", "mountains=30 ridges=10 trees=60 ferns=60", 10),
    MODEL("sky", "preset=classic minsize=0.01", "preset=classic minsize=0.0025", 16),
    MODEL("fern", "points=20000000", "points=200000000", 10),
    MODEL("tree", "iterations=6 leaves=16000", "iterations=8 leaves=144000", 9),
    MODEL("island", "level=8", "level=10", 16),
    MODEL("snow", "grid=1280", "grid=4048", 10),
};
/* clang-format on */

static void execute(const char *command, int report)
{
    char text[1024];
    char *words[MAX_WORDS] = {0};
    char *rest = NULL;
    snprintf(text, sizeof text, "%s", command);
    for (int i = 0; i < MAX_WORDS - 1; i++)
        words[i] = strtok_r(i ? NULL : text, " ", &rest);
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    dup2(report, STDERR_FILENO);
    execvp(words[0], words);
    _exit(NOT_FOUND);
}

static struct result run(const char *command)
{
    struct result result = {.status = 1};
    FILE *report = tmpfile();
    const double start = job_clock();
    const pid_t child = report ? fork() : -1;
    if (child == 0)
        execute(command, fileno(report));
    struct rusage usage;
    int status;
    if (child > 0 && wait4(child, &status, 0, &usage) == child) {
        result = (struct result){job_clock() - start, (double)usage.ru_maxrss / 1024,
                                 WIFEXITED(status) ? WEXITSTATUS(status) : 1};
        char line[256];
        rewind(report);
        while (fgets(line, sizeof line, report))
            if (strncmp(line, "seconds ", 8) == 0)
                result.seconds = strtod(line + 8, NULL);
    }
    if (report)
        fclose(report);
    return result;
}

static int quickest_first(const void *a, const void *b)
{
    const double difference =
        ((const struct result *)a)->seconds - ((const struct result *)b)->seconds;
    return (difference > 0) - (difference < 0);
}

static struct result median(struct result *results)
{
    qsort(results, RUNS, sizeof *results, quickest_first);
    return results[RUNS / 2];
}

/* False if our own job failed. */
static bool hold(const struct contest *contest)
{
    struct result ours[RUNS];
    struct result peers[RUNS];
    for (int i = 0; i < RUNS; i++) {
        ours[i] = run(contest->ours);
        peers[i] = run(contest->peer);
    }
    const struct result our = median(ours);
    const struct result peer = median(peers);
    printf("| %-20s | %7.1f | %5.0f | %-11s | ", contest->name, 1000 * our.seconds, our.megabytes,
           contest->peer_name);
    if (our.status != 0 || peer.status != 0)
        printf("%s\n", our.status                 ? "OUR JOB FAILED"
                       : peer.status == NOT_FOUND ? "is not installed"
                                                  : "failed");
    else
        printf("%7.1f | %5.0f | %5.2f | %5.2f %-6s |\n", 1000 * peer.seconds, peer.megabytes,
               peer.seconds / our.seconds, contest->goal,
               peer.seconds / our.seconds >= contest->goal ? "met" : "missed");
    fflush(stdout);
    return our.status == 0;
}

/* An argument keeps to the jobs whose names hold it. */
int main(int argc, char **argv)
{
    static const char *const scenes[] = {"landscape", "sky", "fern", "tree", "island", "snow"};
    bool ok = true;
    for (int i = 0; i < LENGTH(scenes); i++) {
        char command[128];
        snprintf(command, sizeof command, "./landskip %s --size 960x640 -o bench-%s.png", scenes[i],
                 scenes[i]);
        ok = ok && run(command).status == 0;
    }
    printf("| job                  |      ms |    MB | peer        |      ms |    MB | ratio |  "
           "goal        |\n"
           "|----------------------|--------:|------:|-------------|--------:|------:|------:|-----"
           "---------|\n");
    for (int i = 0; i < LENGTH(contests); i++)
        if (argc < 2 || strstr(contests[i].name, argv[1]))
            ok = hold(&contests[i]) && ok;
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
