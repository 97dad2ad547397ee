#include "support/support.h"

#include "base/random.h"
#include "draw/fill.h"

enum { WIDTH = 61, TOP = 7, ROWS = 24, TRIANGLES = 203, SAMPLES = WIDTH * ROWS, KEYS = 30 };

/* Corners on a coarse lattice, so that many edges pass through samples, and depths that tie. */
static struct spot spot_near(uint64_t triangle, int corner, double size)
{
    const uint64_t key = random_key(triangle, corner);
    const int lattice = random_unit(triangle, 3) < 0.5 ? SPOT_ONE / 2 : 1;
    const double x = random_between(triangle, 4, -2, WIDTH + 2) + size * random_signed(key, 0);
    const double y = random_between(triangle, 5, 0, TOP + ROWS + 2) + size * random_signed(key, 1);
    return (struct spot){(int)(x * SPOT_ONE / lattice) * lattice,
                         (int)(y * SPOT_ONE / lattice) * lattice,
                         lattice > 1 ? 0.5F : (float)random_unit(key, 2)};
}

/* Each way of sifting and of filling, and first none: all triangles go the plain way. */
static const struct way {
    struct cluster (*sift)(const struct fill_target *target, size_t first);
    void (*fill)(const struct fill_target *target, const uint32_t *list, size_t count);
} ways[] = {{NULL, fill_listed_plainly},
            {NULL, fill_listed},
            {fill_sift_plainly, fill_listed_plainly},
            {fill_sift, fill_listed}};

/* Returns how many triangles were let through. */
static size_t fill_all(const struct way *way, const struct fill_target *target)
{
    const struct strip *strip = target->strip;
    struct rows reached[TRIANGLES];
    uint32_t list[TRIANGLES];
    size_t count = 0;
    struct cluster cluster = {UINT64_MAX, {TOP, TOP + ROWS - 1}};
    for (uint32_t i = 0; i < TRIANGLES; i++) {
        if (way->sift && i % CLUSTER_SIZE == 0)
            cluster = way->sift(target, i);
        reached[i] = cluster.rows;
        if (cluster.live >> i % CLUSTER_SIZE & 1)
            list[count++] = i;
    }
    for (int i = 0; i < SAMPLES; i++)
        strip->samples[i] = (struct sample){-INFINITY, UINT32_MAX};
    way->fill(target, list, count);
    for (int i = 0; i < SAMPLES; i++) {
        const uint32_t triangle = strip->samples[i].id - target->first_id;
        if (triangle < TRIANGLES)
            assert_in_range(TOP + i / WIDTH, reached[triangle].top, reached[triangle].bottom);
    }
    return count;
}

struct tally {
    int covered;  /* samples */
    size_t lived; /* triangles, through the last sieve */
};

static void check_triangles(uint64_t key, double size, int hidden, struct tally *tally)
{
    static struct spot spots[3 * TRIANGLES + 1];
    static struct triangle triangles[TRIANGLES];
    static struct sample samples[LENGTH(ways)][SAMPLES];
    for (uint32_t i = 0; i < 3 * TRIANGLES; i++) {
        spots[i] = spot_near(random_key(key, i / 3), (int)i % 3, size);
        triangles[i / 3].corner[i % 3] = i;
    }
    const struct mesh mesh = {.triangles = {triangles, TRIANGLES}};
    size_t lived = 0;
    for (int k = 0; k < LENGTH(ways); k++) {
        const struct strip strip = {TOP, ROWS, samples[k]};
        const struct fill_target target = {&strip, WIDTH, NULL, &mesh, spots, 1000, hidden};
        lived = fill_all(&ways[k], &target);
        assert_memory_equal(samples[0], samples[k], sizeof samples[0]);
    }
    tally->lived += lived;
    for (int i = 0; i < SAMPLES; i++)
        tally->covered += samples[0][i].id != UINT32_MAX;
}

TEST(sieves_and_the_fast_path_give_each_sample_the_same_triangle_and_depth)
{
    static const double sizes[] = {0.7, 1.5, 4, 15, 40, 1e5};
    for (int i = 0; i < LENGTH(sizes); i++) {
        struct tally tally = {0};
        for (int key = 0; key < KEYS; key++)
            check_triangles((uint64_t)key, sizes[i], key % 3 - 1, &tally);
        assert_true(tally.covered > 100);
    }
}

TEST(most_triangles_that_are_smaller_than_a_sample_are_sifted_out)
{
    struct tally tally = {0};
    for (int key = 0; key < KEYS; key++)
        check_triangles((uint64_t)key, 0.4, 0, &tally);
    assert_in_range(tally.lived, 1, KEYS * TRIANGLES / 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(sieves_and_the_fast_path_give_each_sample_the_same_triangle_and_depth),
        RUN(most_triangles_that_are_smaller_than_a_sample_are_sifted_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
