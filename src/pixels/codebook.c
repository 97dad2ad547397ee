#include "pixels/codebook.h"

#include <assert.h>
#include <stddef.h>
#include <stdlib.h>

#include "base/cpu.h"

enum { REFINEMENTS = 2 };

/* A search's score holds the place of a colour in its low bits, so one minimum finds both. */
enum { PLACES = CODEBOOK_MAX_COLORS };

struct moments {
    double weight, sum[3];
};

/* A range of samples, and the best way to cut it in two. */
struct cluster {
    int first, end;
    struct moments moments;
    int axis;
    float cut;
    float profit;
};

static void moments_add(struct moments *moments, const struct codebook_sample *sample)
{
    moments->weight += sample->weight;
    for (int k = 0; k < 3; k++)
        moments->sum[k] += sample->weight * sample->color[k];
}

/* The squared error of a cluster is a constant less this. */
static double moments_merit(const struct moments *moments)
{
    const double *sum = moments->sum;
    return (sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]) / moments->weight;
}

static struct pixel moments_color(const struct moments *moments, int steps)
{
    int bytes[3];
    for (int k = 0; k < 3; k++)
        bytes[k] =
            pixel_byte_of_step((int)(moments->sum[k] / moments->weight * steps / 255 + 0.5), steps);
    return (struct pixel){bytes[0], bytes[1], bytes[2]};
}

/* The cut is through the mean, across the channel that varies most. */
static struct cluster cluster_of(const struct codebook_sample *samples, int first, int end,
                                 const struct codebook_terms *terms)
{
    struct cluster cluster = {.first = first, .end = end};
    double squares[3] = {0};
    double count = 0;
    for (const struct codebook_sample *sample = samples + first; sample < samples + end; sample++) {
        moments_add(&cluster.moments, sample);
        count += sample->count;
        for (int k = 0; k < 3; k++)
            squares[k] += (double)sample->weight * sample->color[k] * sample->color[k];
    }
    const struct moments *all = &cluster.moments;
    for (int k = 0; k < 3; k++) {
        squares[k] -= all->sum[k] * all->sum[k] / all->weight;
        cluster.axis = squares[k] > squares[cluster.axis] ? k : cluster.axis;
    }
    cluster.cut = (float)(all->sum[cluster.axis] / all->weight);

    struct moments sides[2] = {0};
    for (const struct codebook_sample *sample = samples + first; sample < samples + end; sample++)
        moments_add(&sides[sample->color[cluster.axis] < cluster.cut], sample);
    if (sides[0].weight > 0 && sides[1].weight > 0)
        cluster.profit =
            (float)(moments_merit(&sides[0]) + moments_merit(&sides[1]) - moments_merit(all) -
                    terms->color_price - terms->bit_price * count);
    return cluster;
}

/* Moves the samples below the cut to the front, and returns where they end. */
static int partition(struct codebook_sample *samples, const struct cluster *cluster)
{
    int middle = cluster->first;
    for (int i = cluster->first; i < cluster->end; i++) {
        const struct codebook_sample sample = samples[i];
        samples[i] = samples[middle];
        samples[middle] = sample;
        middle += sample.color[cluster->axis] < cluster->cut;
    }
    return middle;
}

/* Returns the number of clusters. */
static int split(struct cluster *clusters, struct codebook_sample *samples, int sample_count,
                 const struct codebook_terms *terms)
{
    int count = 1;
    clusters[0] = cluster_of(samples, 0, sample_count, terms);
    while (count < terms->colors) {
        struct cluster *best = clusters;
        for (int i = 1; i < count; i++)
            best = clusters[i].profit > best->profit ? &clusters[i] : best;
        if (best->profit <= 0)
            break;
        const int middle = partition(samples, best);
        clusters[count++] = cluster_of(samples, middle, best->end, terms);
        *best = cluster_of(samples, best->first, middle, terms);
    }
    return count;
}

static int sum_of(struct pixel pixel)
{
    return pixel.r + pixel.g + pixel.b;
}

static int rank_of(const struct pixel *pixel)
{
    return sum_of(*pixel) << 16 | pixel->g << 8 | pixel->r;
}

static int darkest_first(const void *a, const void *b)
{
    return rank_of(a) - rank_of(b);
}

/* |pixel - color|^2 is |pixel|^2 + |color|^2 - 2 pixel.color, and a group holds the parts of that
 * which depend on the colour. The last group is filled up with copies of the last colour. */
static void arrange_groups(struct codebook *book)
{
    book->group_count = (book->count + CODEBOOK_GROUP - 1) / CODEBOOK_GROUP;
    int sum = 0;
    for (int g = 0; g < book->group_count; g++) {
        struct codebook_group *group = &book->groups[g];
        group->darkest = sum_of(book->colors[(ptrdiff_t)g * CODEBOOK_GROUP]);
        for (int i = 0; i < CODEBOOK_GROUP; i++) {
            const int place = mini(g * CODEBOOK_GROUP + i, book->count - 1);
            const struct pixel color = book->colors[place];
            group->r[i] = 2 * PLACES * color.r;
            group->g[i] = 2 * PLACES * color.g;
            group->b[i] = 2 * PLACES * color.b;
            group->base[i] = PLACES * pixel_dot(color, color) + place;
            group->lightest = sum_of(color);
        }
        const int end = g + 1 < book->group_count ? group->lightest : 3 * 255;
        memset(book->group_of_sum + sum, g, (size_t)(end + 1 - sum));
        sum = end + 1;
    }
}

static void take_colors(struct codebook *book, const struct cluster *clusters, int count, int steps)
{
    struct pixel *colors = book->colors;
    int taken = 0;
    for (int i = 0; i < count; i++)
        if (clusters[i].moments.weight > 0)
            colors[taken++] = moments_color(&clusters[i].moments, steps);
    qsort(colors, (size_t)taken, sizeof *colors, darkest_first);
    book->count = 1;
    for (int i = 1; i < taken; i++)
        if (pixel_error(colors[i], colors[book->count - 1]) > 0)
            colors[book->count++] = colors[i];
    arrange_groups(book);
}

static void refine(struct codebook *book, struct cluster *clusters,
                   const struct codebook_sample *samples, int count, int steps)
{
    for (int i = 0; i < book->count; i++)
        clusters[i].moments = (struct moments){0};
    double error = 0;
    double weight = 0;
    for (const struct codebook_sample *sample = samples; sample < samples + count; sample++) {
        const float *color = sample->color;
        const struct pixel pixel = {(int)(color[0] + 0.5F), (int)(color[1] + 0.5F),
                                    (int)(color[2] + 0.5F)};
        const int place = codebook_nearest(book, pixel);
        moments_add(&clusters[place].moments, sample);
        error += (double)sample->weight * pixel_error(pixel, book->colors[place]);
        weight += sample->weight;
    }
    book->mean_error = (float)(error / weight);
    take_colors(book, clusters, book->count, steps);
}

bool codebook_choose(struct codebook *book, struct codebook_sample *samples, int count,
                     struct codebook_terms terms)
{
    assert(count > 0 && terms.colors > 0 && terms.colors <= CODEBOOK_MAX_COLORS);
    struct cluster *clusters = malloc((size_t)terms.colors * sizeof *clusters);
    if (!clusters)
        return false;
    take_colors(book, clusters, split(clusters, samples, count, &terms), terms.steps);
    for (int i = 0; i < REFINEMENTS; i++)
        refine(book, clusters, samples, count, terms.steps);
    free(clusters);
    return true;
}

static int32_t score_group(const struct codebook_group *group, struct pixel pixel)
{
    int32_t best = INT32_MAX;
    for (int i = 0; i < CODEBOOK_GROUP; i++)
        best = mini(best, group->base[i] - group->r[i] * pixel.r - group->g[i] * pixel.g -
                              group->b[i] * pixel.b);
    return best + PLACES * pixel_dot(pixel, pixel);
}

/* Colours whose sums differ by `gap` have a squared distance of at least gap^2 / 3. */
static bool might_beat(int gap, int32_t score)
{
    return gap * gap <= 3 * (score / PLACES);
}

CPU_CLONED static int search(const struct codebook *book, struct pixel pixel)
{
    const struct codebook_group *groups = book->groups;
    const int sum = sum_of(pixel);
    const int home = book->group_of_sum[sum];
    int32_t best = score_group(&groups[home], pixel);
    for (int g = home - 1; g >= 0 && might_beat(sum - groups[g].lightest, best); g--)
        best = mini(best, score_group(&groups[g], pixel));
    for (int g = home + 1; g < book->group_count && might_beat(groups[g].darkest - sum, best); g++)
        best = mini(best, score_group(&groups[g], pixel));
    return best % PLACES;
}

int codebook_nearest(const struct codebook *book, struct pixel pixel)
{
    return search(book, pixel);
}
