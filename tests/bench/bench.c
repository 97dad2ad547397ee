/* Runs each job beside its peer, turn about, and prints medians, ratios and peak memory.
 *
 * It runs in the build folder. A job is a command. The first two tables are doc/performance.md's.
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/cpu.h"
#include "base/job.h"
#include "bench/encoders.h"
#include "bench/run.h"

struct contest {
    const char *name;
    const char *ours;
    const char *peer_name, *peer;
    double goal;       /* the least that the peer's time over ours should be */
    const char *rival; /* other settings of the peer, which count when they are faster; or NULL */
};

#define PROBE "tests/bench/probe "
#define LLVMPIPE "tests/bench/llvmpipe "
#define RAW " --raw ppm"

/* Its threads share one histogram, so one thread is faster where cores share no cache. */
#define FLAM3 "in=" SOURCE_FOLDER "/barnsley.flam3 out=/dev/null format=ppm verbose=0 flam3-render"
#define BLOCKS(scene, colors) \
    "./landskip " scene " --print --cells 120x40 --glyphs blocks --colors " colors

/* -w 3 is the least effort at which its cells are as like the picture as ours. */
#define CHAFA(scene) \
    "chafa", \
        "chafa -f symbols --symbols block+space -c full -w 3 --stretch -s 120x40 bench-" scene \
        ".png"
#define PRINT(scene) \
    { \
        "print " scene, BLOCKS(scene, "true"), CHAFA(scene), 1 \
    }
#define MOVE(scene) \
    { \
        "moving " scene, PROBE "moving " scene, CHAFA(scene), 4 \
    }
#define ASCII(scene) \
    { \
        "ascii " scene, \
            "./landskip " scene " --print --cells 120x40 --glyphs ascii --colors true", "blocks", \
            BLOCKS(scene, "true"), 1 \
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
static const struct contest peers[] = {
    {"fern, 100M points", "./landskip fern preset=barnsley points=100000000" RAW,
     "flam3", "env " FLAM3, 15, "env nthreads=1 " FLAM3},
    {"island, level 10", "./landskip island preset=classic level=10 samples=1" RAW,
     "llvmpipe", LLVMPIPE "10", 2.5},
    {"frame, level 8", PROBE "frame island preset=classic level=8 samples=1",
     "llvmpipe", LLVMPIPE "8", 3},
    {"obj, level 9", "./landskip island level=9 --raw obj",
     "fprintf", PROBE "fprintf island level=9", 10},
    {"walk, 9.8M segments", PROBE "walk tree preset=classic iterations=10",
     "lindenmayer", "node " SOURCE_FOLDER "/lindenmayer.js", 5},
    PRINT("landscape"), PRINT("sky"), PRINT("fern"), PRINT("tree"), PRINT("island"), PRINT("snow"),
};

/* A moving frame is a draft, against chafa's whole process. In the rows of pixels and models, meeting
 * the goal means that time grew by no more than the work did. */
static const struct contest others[] = {
    MOVE("landscape"), MOVE("sky"), MOVE("fern"), MOVE("tree"), MOVE("island"), MOVE("snow"),
    ASCII("landscape"), ASCII("sky"), ASCII("fern"), ASCII("tree"), ASCII("island"), ASCII("snow"),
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

/* What a user waits for, which has no peer. */
struct wait {
    const char *name;
    const char *command;
    double goal; /* seconds; 0 for none */
};

#define PNG(scene, goal) \
    { \
        scene ", PNG", "./landskip " scene " --raw png", goal \
    }
#define DRAFT(what, scene) \
    { \
        scene ", " what, PROBE what " " scene, 0.033 \
    }

/* clang-format off */
static const struct wait waits[] = {
    PNG("landscape", 0), PNG("tree", 0), PNG("island", 0), PNG("snow", 0),
    PNG("sky preset=fair", 3), PNG("tree sky=physical", 3), PNG("island sky=physical", 3),
    DRAFT("playing", "sky preset=fair"), DRAFT("moving", "tree sky=physical"),
    DRAFT("moving", "island sky=physical"),
    {"world, R16", "./landskip world --size 1024x1024 --raw r16", 1},
    {"world grid=4096, R16", "./landskip world grid=4096 --size 4096x4096 --raw r16", 20},
    {"world, first draft of a seed", PROBE "reseed world", 0.3},
    DRAFT("playing", "world"),
    {"world, 100 frames", "./landskip world samples=1 --size 240x160 --frames 0:99" RAW, 5},
    PNG("world", 6),
};
/* clang-format on */

/* A contest of slow jobs ends early, with an odd number of runs. */
static bool has_had_enough(int runs, double start)
{
    enum { LEAST_RUNS = 3, SECONDS = 3 };
    return runs == RUNS || (runs >= LEAST_RUNS && runs % 2 && job_clock() - start > SECONDS);
}

static struct result run_peer(const struct contest *contest)
{
    const struct result first = run_command(contest->peer, "/dev/null");
    const struct result second = contest->rival ? run_command(contest->rival, "/dev/null") : first;
    return second.status == 0 && second.seconds < first.seconds ? second : first;
}

/* False if our own job failed. */
static bool hold(const struct contest *contest)
{
    struct result ours[RUNS];
    struct result theirs[RUNS];
    int runs = 0;
    for (const double start = job_clock(); !has_had_enough(runs, start); runs++) {
        ours[runs] = run_command(contest->ours, "/dev/null");
        theirs[runs] = run_peer(contest);
    }
    const struct result our = run_median(ours, runs);
    const struct result peer = run_median(theirs, runs);
    printf("| %-20s | %7.1f | %5.0f | %-11s | ", contest->name, 1000 * our.seconds, our.megabytes,
           contest->peer_name);
    if (our.status != 0 || peer.status != 0)
        printf("%s\n", our.status                     ? "OUR JOB FAILED"
                       : peer.status == RUN_NOT_FOUND ? "is not installed"
                                                      : "failed");
    else
        printf("%7.1f | %5.0f | %5.2f | %5.2f %-6s |\n", 1000 * peer.seconds, peer.megabytes,
               peer.seconds / our.seconds, contest->goal,
               peer.seconds / our.seconds >= contest->goal ? "met" : "missed");
    fflush(stdout);
    return our.status == 0;
}

static bool hold_all(const struct contest *contests, int count, const char *word)
{
    bool ok = true;
    for (int i = 0, held = 0; i < count; i++) {
        if (!strstr(contests[i].name, word))
            continue;
        if (held++ == 0)
            puts("\n| job                  |      ms |    MB | peer        |      ms |    MB | "
                 "ratio |  "
                 "goal        |\n"
                 "|----------------------|--------:|------:|-------------|--------:|------:|------:"
                 "|-----"
                 "---------|");
        ok = hold(&contests[i]) && ok;
    }
    return ok;
}

static bool time_wait(const struct wait *wait)
{
    struct result results[RUNS];
    int runs = 0;
    for (const double start = job_clock(); !has_had_enough(runs, start); runs++)
        results[runs] = run_command(wait->command, "/dev/null");
    const struct result result = run_median(results, runs);
    char goal[32] = "";
    if (wait->goal > 0)
        snprintf(goal, sizeof goal, "%5.0f %s", 1000 * wait->goal,
                 result.seconds <= wait->goal ? "met" : "missed");
    printf("| %-32s | %7.1f | %5.0f | %-12s |\n", wait->name, 1000 * result.seconds,
           result.megabytes, result.status ? "FAILED" : goal);
    fflush(stdout);
    return result.status == 0;
}

static bool time_waits(const char *word)
{
    bool ok = true;
    for (int i = 0, timed = 0; i < LENGTH(waits); i++) {
        if (!strstr(waits[i].name, word))
            continue;
        if (timed++ == 0)
            puts("\n| job                              |      ms |    MB |  goal, ms    |\n"
                 "|----------------------------------|--------:|------:|--------------|");
        ok = time_wait(&waits[i]) && ok;
    }
    return ok;
}

static void describe_machine(void)
{
    char line[256] = "";
    const char *name = NULL;
    FILE *file = fopen("/proc/cpuinfo", "r");
    while (file && !name && fgets(line, sizeof line, file))
        if (strncmp(line, "model name", strlen("model name")) == 0)
            name = strchr(line, ':');
    if (file)
        fclose(file);
    line[strcspn(line, "\n")] = '\0';
    const char *vectors = "128 bits";
#if CPU_X86
    if (__builtin_cpu_supports("avx2"))
        vectors = __builtin_cpu_supports("avx512f") ? "512 bits, of which we use 256" : "256 bits";
#endif
    struct job job;
    job_init(&job, 0);
    printf("CPU%s; %d cores; vectors of %s\n", name ? name : ": unknown", job.threads, vectors);
}

/* An argument keeps to the jobs whose names hold it, or to "encoders". */
int main(int argc, char **argv)
{
    static const char *const scenes[] = {"landscape", "sky", "fern", "tree", "island", "snow"};
    bool ok = true;
    for (int i = 0; i < LENGTH(scenes); i++) {
        char command[128];
        snprintf(command, sizeof command, "./landskip %s --size 960x640 -o bench-%s.png", scenes[i],
                 scenes[i]);
        ok = ok && run_command(command, "/dev/null").status == 0;
    }
    const char *word = argc > 1 ? argv[1] : "";
    describe_machine();
    ok = hold_all(peers, LENGTH(peers), word) && ok;
    ok = time_waits(word) && ok;
    ok = hold_all(others, LENGTH(others), word) && ok;
    if (strstr("encoders", word))
        ok = encoders_compare(scenes, LENGTH(scenes)) && ok;
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
