#include "gen/ifs_density.h"

#include <stdlib.h>

#include "base/cpu.h"
#include "base/random.h"

enum {
    QUARTER_BITS = 4, /* the lowest of a count say which quarters of its pixel were hit */
    LANES = 8,
    TABLE_BITS = 14,
    TABLE_SIZE = 1 << TABLE_BITS,
    WARM_UP = 24,     /* steps that carry an orbit away from the stored sample it starts on */
    RUN = 1 << 18,    /* points that one task plays */
    MAX_COUNTERS = 8, /* each has a whole grid of its own */
};

/* One column of a matrix, or a point. Four floats are one register on any CPU with vectors. */
typedef float column __attribute__((vector_size(16)));

struct matrix {
    column x, y, z, shift;
};

struct run {
    size_t piece;
    int points;
};

struct table {
    struct matrix maps[IFS_MAX_MAPS];
    uint8_t pick[TABLE_SIZE];
    struct vec3 centre; /* orbits are kept relative to this, where floats are most exact */

    const struct ifs_game *game;
    struct grid *hits;
    ARRAY(struct run) runs;
    atomic_size_t next_run;
    uint32_t *counts; /* a grid for each counter */
    int counters;
    struct job *job;
};

static column column_of(double x, double y, double z)
{
    return (column){(float)x, (float)y, (float)z, 0};
}

/* The map as it acts on points taken from `from`, giving points taken from `to`. */
static struct matrix matrix_of(const struct affine *map, struct vec3 from, struct vec3 to)
{
    const struct vec3 shift = vec3_sub(affine_apply(map, from), to);
    return (struct matrix){
        .x = column_of(map->x.x, map->y.x, map->z.x),
        .y = column_of(map->x.y, map->y.y, map->z.y),
        .z = column_of(map->x.z, map->y.z, map->z.z),
        .shift = column_of(shift.x, shift.y, shift.z),
    };
}

static inline column transform(const struct matrix *m, column p, bool solid)
{
    const column flat = m->x * p[0] + m->y * p[1] + m->shift;
    return solid ? flat + m->z * p[2] : flat;
}

static void fill_table(struct table *table)
{
    const struct ifs *ifs = table->game->ifs;
    table->centre = ifs->samples[0];
    double running = 0;
    int slot = 0;
    for (int map = 0; map < ifs->count; map++) {
        table->maps[map] = matrix_of(&ifs->maps[map], table->centre, table->centre);
        running += ifs->chance[map];
        const int end = maxi((int)lround(running * TABLE_SIZE), slot + (ifs->chance[map] > 0));
        for (; slot < mini(end, TABLE_SIZE); slot++)
            table->pick[slot] = (uint8_t)map;
    }
}

static inline __attribute__((always_inline)) void play(const struct table *table, size_t index,
                                                       uint32_t *counts, bool solid)
{
    typedef int32_t pixel __attribute__((vector_size(16)));
    const struct ifs_game *game = table->game;
    const struct run run = table->runs.items[index];
    const uint64_t key = random_key(random_key(game->key, game->top), (int64_t)index);
    const uint32_t width = (uint32_t)table->hits->width;
    const uint32_t height = (uint32_t)table->hits->height;
    const column limit = {2 * (float)width, 2 * (float)height, 1, 1};
    struct matrix view = matrix_of(&game->cover->pieces.items[run.piece].to_pixels, table->centre,
                                   (struct vec3){0, game->top, 0});

    view = (struct matrix){2 * view.x, 2 * view.y, 2 * view.z, 2 * view.shift}; /* in half pixels */

    column orbits[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        const struct vec3 p =
            vec3_sub(game->ifs->samples[random_key(key, -1 - lane) % IFS_SAMPLES], table->centre);
        orbits[lane] = column_of(p.x, p.y, p.z);
    }
    for (int played = -WARM_UP * LANES; played < run.points; played += LANES) {
        const uint64_t bits[2] = {random_key(~key, played), random_key(~key, played + 1)};
#pragma GCC unroll 8
        for (int lane = 0; lane < LANES; lane++) {
            const uint8_t map = table->pick[bits[lane / 4] >> (lane % 4 * 16) & (TABLE_SIZE - 1)];
            orbits[lane] = transform(&table->maps[map], orbits[lane], solid);
            const column at = transform(&view, orbits[lane], solid);
            const pixel inside = (at >= 0) & (at < limit);
            const pixel whole = __builtin_convertvector((column)((pixel)at & inside), pixel);
            const bool counted =
                (inside[0] & inside[1]) && (unsigned)(played + lane) < (unsigned)run.points;
            const uint32_t x = (uint32_t)whole[0];
            const uint32_t y = (uint32_t)whole[1];
            uint32_t *count = &counts[y / 2 * width + x / 2];
            *count = (*count + ((uint32_t)counted << QUARTER_BITS)) | (uint32_t)counted
                                                                          << (y % 2 * 2 + x % 2);
        }
    }
}

/* Sums of integers do not depend on who played which run. */
CPU_CLONED static void count_runs(void *context, int counter)
{
    struct table *table = context;
    uint32_t *counts = table->counts + (size_t)counter * grid_count(table->hits);
    for (size_t i; (i = table->next_run++) < table->runs.count && !table->job->cancelled;) {
        if (table->game->ifs->solid)
            play(table, i, counts, true);
        else
            play(table, i, counts, false);
        if (counter == 0)
            job_advance(table->job, (double)i / (double)table->runs.count);
    }
}

static void sum_counts(void *context, size_t first, size_t end)
{
    enum { QUARTERS = (1 << QUARTER_BITS) - 1 };
    static const uint8_t bits_in[QUARTERS + 1] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    const struct table *table = context;
    for (size_t i = first; i < end; i++) {
        uint32_t sum = 0;
        for (int counter = 0; counter < table->counters; counter++) {
            const uint32_t count = table->counts[(size_t)counter * grid_count(table->hits) + i];
            sum = (sum + (count & ~(uint32_t)QUARTERS)) | (count & QUARTERS);
        }
        table->hits->values[i] = (float)(sum >> QUARTER_BITS);
        if (table->game->quarters)
            table->game->quarters[i] = bits_in[sum & QUARTERS];
    }
}

static bool plan_runs(struct table *table)
{
    const struct ifs_game *game = table->game;
    double owed = 0.5;
    for (size_t piece = 0; piece < game->cover->pieces.count; piece++) {
        owed += game->points * game->cover->pieces.items[piece].weight;
        while (owed >= 1) {
            const struct run run = {.piece = piece, .points = (int)mind(owed, RUN)};
            if (!array_push(&table->runs, run))
                return false;
            owed -= run.points;
        }
    }
    return true;
}

bool ifs_count_hits(const struct ifs_game *game, struct grid *hits, struct job *job)
{
    struct table table = {.game = game, .hits = hits, .job = job};
    fill_table(&table);
    bool ok = plan_runs(&table);
    table.counters = mini(mini(job->threads, MAX_COUNTERS), (int)table.runs.count);
    table.counts = calloc(grid_count(hits) * (size_t)table.counters + 1, sizeof *table.counts);
    ok = ok && table.counts;

    ok = (ok || error_memory(&job->error)) && job_for(job, table.counters, count_runs, &table) &&
         job_for_ranges(job, grid_count(hits), sum_counts, &table);
    free(table.counts);
    free(table.runs.items);
    return ok;
}
