/* Runs each job beside its peer, turn about, and prints medians, ratios and peak memory.
 *
 * It runs in the build folder. A job is a command. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "bench/encoders.h"
#include "bench/run.h"

struct contest {
    const char *name;
    const char *ours;
    const char *peer_name, *peer;
    double goal; /* the least that the peer's time over ours should be */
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
#define ASCII(scene) \
    { \
        "ascii " scene, \
            "./landskip " scene " --print --cells 120x40 --glyphs ascii --colors true", "blocks", \
            "./landskip " scene " --print --cells 120x40 --glyphs blocks --colors true", 1 \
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

/* False if our own job failed. */
static bool hold(const struct contest *contest)
{
    struct result ours[RUNS];
    struct result peers[RUNS];
    for (int i = 0; i < RUNS; i++) {
        ours[i] = run_command(contest->ours, "/dev/null");
        peers[i] = run_command(contest->peer, "/dev/null");
    }
    const struct result our = run_median(ours);
    const struct result peer = run_median(peers);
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

static void print_heading(void)
{
    puts("| job                  |      ms |    MB | peer        |      ms |    MB | ratio |  "
         "goal        |\n"
         "|----------------------|--------:|------:|-------------|--------:|------:|------:|-----"
         "---------|");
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
        ok = ok && run_command(command, "/dev/null").status == 0;
    }
    const char *word = argc > 1 ? argv[1] : "";
    int held = 0;
    for (int i = 0; i < LENGTH(contests); i++) {
        if (!strstr(contests[i].name, word))
            continue;
        if (held++ == 0)
            print_heading();
        ok = hold(&contests[i]) && ok;
    }
    if (strstr("encoders", word))
        ok = encoders_compare(scenes, LENGTH(scenes)) && ok;
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
