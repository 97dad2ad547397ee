/* With AVX2, eight triangles are sifted or set up at once, and four samples are filled at once.
 * Large triangles, and those at the right edge, go the plain way. */
#include "base/cpu.h"
#include "draw/fill.h"

#if CPU_X86
#include <immintrin.h>

enum {
    LANES = 8,
    AHEAD = 16,      /* triangles, whose corners are being fetched */
    GROUP = 4,       /* samples in a register */
    SMALL = 1 << 14, /* the width and height within which a triangle's areas fit in 32 bits */
};

typedef int32_t ints __attribute__((vector_size(4 * LANES)));
typedef float floats __attribute__((vector_size(4 * LANES)));

struct spots {
    ints x, y;
    floats nearness;
};

struct edges {
    ints value, across, down;
};

/* Eight triangles, and the samples of the strip that lie within their boxes. */
struct shapes {
    struct spots a, b, c;
    ints left, right, top, bottom;
    ints outside; /* the lanes with a corner past the guard or the near plane */
    ints seen;    /* of the others, those whose boxes hold a sample */
    ints small;   /* and of those, the ones within SMALL */
};

struct batch {
    ints left, right, top, bottom;
    struct edges a, b, c; /* each faces that corner */
    floats nearness, toward_b, toward_c;
};

static CPU_AVX2 ints least(ints a, ints b)
{
    return (ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

static CPU_AVX2 ints most(ints a, ints b)
{
    return (ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

/* This may wrap round. */
static CPU_AVX2 ints minus(ints a, ints b)
{
    return (ints)_mm256_sub_epi32((__m256i)a, (__m256i)b);
}

static CPU_AVX2 ints choose(ints mask, ints yes, ints no)
{
    return (ints)_mm256_blendv_ps((floats)no, (floats)yes, (floats)mask);
}

static CPU_AVX2 unsigned lanes_of(ints mask)
{
    return (unsigned)_mm256_movemask_ps((floats)mask);
}

/* One corner of two triangles that are half a batch apart. */
static CPU_AVX2 floats load_pair(const struct spot *spots, const struct triangle *triangles,
                                 const uint32_t *list, int corner)
{
    return _mm256_loadu2_m128((const float *)&spots[triangles[list[LANES / 2]].corner[corner]],
                              (const float *)&spots[triangles[list[0]].corner[corner]]);
}

static CPU_AVX2 struct spots load_corner(const struct spot *spots, const struct triangle *triangles,
                                         const uint32_t *list, int corner)
{
    const floats p = load_pair(spots, triangles, list, corner);
    const floats q = load_pair(spots, triangles, list + 1, corner);
    const floats r = load_pair(spots, triangles, list + 2, corner);
    const floats s = load_pair(spots, triangles, list + 3, corner);
    const floats pq = _mm256_unpacklo_ps(p, q);
    const floats rs = _mm256_unpacklo_ps(r, s);
    return (struct spots){
        (ints)_mm256_shuffle_ps(pq, rs, 0x44), (ints)_mm256_shuffle_ps(pq, rs, 0xEE),
        _mm256_shuffle_ps(_mm256_unpackhi_ps(p, q), _mm256_unpackhi_ps(r, s), 0x44)};
}

/* Measured from each triangle's first sample, and zero unless it is small. */
static CPU_AVX2 struct spots rebased(struct spots spots, const struct shapes *shapes)
{
    const ints small = shapes->small;
    return (struct spots){minus(spots.x, (shapes->left & small) << SPOT_BITS) & small,
                          minus(spots.y, (shapes->top & small) << SPOT_BITS) & small,
                          spots.nearness};
}

static CPU_AVX2 struct shapes load_shapes(const struct fill_target *target,
                                          const struct triangle *triangles, const uint32_t *list)
{
    const ints zero = {0};
    const struct strip *strip = target->strip;
    const struct spots a = load_corner(target->spots, triangles, list, 0);
    const struct spots b = load_corner(target->spots, triangles, list, 1);
    const struct spots c = load_corner(target->spots, triangles, list, 2);
    const struct spots low = {least(a.x, least(b.x, c.x)), least(a.y, least(b.y, c.y))};
    const struct spots high = {most(a.x, most(b.x, c.x)), most(a.y, most(b.y, c.y))};
    struct shapes shapes;
    shapes.left = most((low.x + SPOT_ONE - 1) >> SPOT_BITS, zero);
    shapes.right = least(high.x >> SPOT_BITS, zero + target->width - 1);
    shapes.top = most((low.y + SPOT_ONE - 1) >> SPOT_BITS, zero + strip->top);
    shapes.bottom = least(high.y >> SPOT_BITS, zero + strip->top + strip->rows - 1);
    shapes.outside = low.y == SPOT_OUTSIDE;
    shapes.seen = ~(shapes.outside | (shapes.left > shapes.right) | (shapes.top > shapes.bottom));
    shapes.small = shapes.seen & (SMALL > (minus(high.x, low.x) | minus(high.y, low.y)));
    shapes.a = rebased(a, &shapes);
    shapes.b = rebased(b, &shapes);
    shapes.c = rebased(c, &shapes);
    return shapes;
}

/* Twice the area between an edge and the first sample. */
static CPU_AVX2 ints sweep(struct spots from, struct spots to)
{
    return from.x * to.y - from.y * to.x;
}

/* `values` with the signs of `signs`, or 0 where those are. */
static CPU_AVX2 ints signed_as(ints values, ints signs)
{
    return (ints)_mm256_sign_epi32((__m256i)values, (__m256i)signs);
}

/* Small triangles that have no area or face away, and those that miss the one sample in their box.
 */
static CPU_AVX2 ints sure_to_miss(const struct shapes *shapes, int hidden)
{
    const ints zero = {0};
    const ints a = sweep(shapes->b, shapes->c);
    const ints b = sweep(shapes->c, shapes->a);
    const ints c = sweep(shapes->a, shapes->b);
    const ints area = a + b + c;
    const ints lone = (shapes->left == shapes->right) & (shapes->top == shapes->bottom);
    const ints beside = (signed_as(a, area) | signed_as(b, area) | signed_as(c, area)) >> 31;
    return shapes->small & ((area == 0) | (signed_as(area, zero + hidden) > 0) | (lone & beside));
}

/* A cluster that reaches past the guard or the near plane is left to the plain sieve. */
__attribute__((target("avx2"))) static struct cluster sift(const struct fill_target *target,
                                                           size_t first)
{
    static const uint32_t in_order[LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    const ints zero = {0};
    struct cluster cluster = {0, NO_ROWS};
    ints top = zero + cluster.rows.top;
    ints bottom = zero + cluster.rows.bottom;
    const size_t left = target->mesh->triangles.count - first;
    if (left < LANES)
        return fill_sift_plainly(target, first);
    for (size_t next = 0; next < CLUSTER_SIZE && next < left; next += LANES) {
        const size_t i = next + LANES <= left ? next : left - LANES; /* the last may overlap */
        const struct shapes shapes =
            load_shapes(target, target->mesh->triangles.items + first + i, in_order);
        if (lanes_of(shapes.outside))
            return fill_sift_plainly(target, first);
        const ints live = shapes.seen & ~sure_to_miss(&shapes, target->hidden);
        cluster.live |= (uint64_t)lanes_of(live) << i;
        top = choose(live, least(top, shapes.top), top);
        bottom = choose(live, most(bottom, shapes.bottom), bottom);
    }
    for (int lane = 0; lane < LANES; lane++)
        cluster.rows = rows_join(cluster.rows, (struct rows){top[lane], bottom[lane]});
    return cluster;
}

static CPU_AVX2 struct spots choose_spots(ints mask, struct spots yes, struct spots no)
{
    return (struct spots){choose(mask, yes.x, no.x), choose(mask, yes.y, no.y),
                          (floats)choose(mask, (ints)yes.nearness, (ints)no.nearness)};
}

/* A comparison that holds gives -1. */
static CPU_AVX2 struct edges edges_of(struct spots from, struct spots to)
{
    const ints dx = to.x - from.x;
    const ints dy = to.y - from.y;
    return (struct edges){dy * from.x - dx * from.y + (2 * dy + (dx > 0) >= 0), -dy * SPOT_ONE,
                          dx * SPOT_ONE};
}

/* Returns the small lanes that have an area and face the right way. */
static CPU_AVX2 ints set_up(struct batch *batch, const struct shapes *shapes, int hidden)
{
    const struct spots a = shapes->a;
    const ints area =
        (shapes->b.x - a.x) * (shapes->c.y - a.y) - (shapes->b.y - a.y) * (shapes->c.x - a.x);
    const struct spots b = choose_spots(area, shapes->c, shapes->b);
    const struct spots c = choose_spots(area, shapes->b, shapes->c);
    const floats per_area = 1 / __builtin_convertvector(most(area, -area), floats);
    *batch = (struct batch){shapes->left,
                            shapes->right,
                            shapes->top,
                            shapes->bottom,
                            edges_of(b, c),
                            edges_of(c, a),
                            edges_of(a, b),
                            a.nearness,
                            (b.nearness - a.nearness) * per_area,
                            (c.nearness - a.nearness) * per_area};
    return (area != 0) & (area * hidden <= 0);
}

/* Each sample takes two lanes, for its nearness and its id. */
static CPU_AVX2 void fill_lane(const struct fill_target *target, const struct batch *batch,
                               int lane, uint32_t id)
{
    const ints steps = {0, 0, 1, 1, 2, 2, 3, 3};
    const floats ids = (floats)_mm256_set1_epi32((int32_t)id);
    const int groups = (batch->right[lane] - batch->left[lane]) / GROUP + 1;
    const int width = target->width;
    ints a = batch->a.value[lane] + batch->a.across[lane] * steps;
    ints b = batch->b.value[lane] + batch->b.across[lane] * steps;
    ints c = batch->c.value[lane] + batch->c.across[lane] * steps;
    struct sample *row = target->strip->samples + batch->left[lane] +
                         (ptrdiff_t)(batch->top[lane] - target->strip->top) * width;
    for (int y = 0; y <= batch->bottom[lane] - batch->top[lane]; y++) {
        ints wa = a;
        ints wb = b;
        ints wc = c;
        for (ptrdiff_t i = 0; i < groups; i++) {
            float *samples = (float *)&row[(ptrdiff_t)y * width + i * GROUP];
            const floats old = _mm256_loadu_ps(samples);
            const floats nearness = batch->nearness[lane] +
                                    batch->toward_b[lane] * __builtin_convertvector(wb, floats) +
                                    batch->toward_c[lane] * __builtin_convertvector(wc, floats);
            const ints won = ~(wa | wb | wc) & (nearness > (floats)_mm256_moveldup_ps(old));
            _mm256_storeu_ps(
                samples, _mm256_blendv_ps(old, _mm256_blend_ps(nearness, ids, 0xAA), (floats)won));
            wa += GROUP * batch->a.across[lane];
            wb += GROUP * batch->b.across[lane];
            wc += GROUP * batch->c.across[lane];
        }
        a += batch->a.down[lane];
        b += batch->b.down[lane];
        c += batch->c.down[lane];
    }
}

/* The last batch is made up with copies of its first triangle. */
__attribute__((target("avx2"))) static void fill_batches(const struct fill_target *target,
                                                         const uint32_t *list, size_t count)
{
    for (size_t first = 0; first < count; first += LANES) {
        const size_t lanes = count - first < LANES ? count - first : LANES;
        const uint32_t *own = list + first;
        uint32_t padded[LANES];
        if (lanes < LANES) {
            for (size_t i = 0; i < LANES; i++)
                padded[i] = own[i < lanes ? i : 0];
            own = padded;
        }
        for (size_t i = first + AHEAD; i < first + AHEAD + LANES && i < count; i++) {
            const uint32_t *corner = target->mesh->triangles.items[list[i]].corner;
            __builtin_prefetch(&target->spots[corner[0]]);
            __builtin_prefetch(&target->spots[corner[1]]);
            __builtin_prefetch(&target->spots[corner[2]]);
        }
        const struct shapes shapes = load_shapes(target, target->mesh->triangles.items, own);
        const ints fits = shapes.small & (shapes.right <= target->width - GROUP);
        struct batch batch;
        const unsigned quick = lanes_of(fits & set_up(&batch, &shapes, target->hidden));
        const unsigned slow = lanes_of(shapes.outside | (shapes.seen & ~fits));
        for (unsigned rest = (quick | slow) & ((1U << lanes) - 1); rest; rest &= rest - 1) {
            const int lane = __builtin_ctz(rest);
            if (quick >> lane & 1)
                fill_lane(target, &batch, lane, target->first_id + own[lane]);
            else
                fill_listed_plainly(target, own + lane, 1);
        }
    }
}
#endif

struct cluster fill_sift(const struct fill_target *target, size_t first)
{
#if CPU_X86
    if (__builtin_cpu_supports("avx2"))
        return sift(target, first);
#endif
    return fill_sift_plainly(target, first);
}

void fill_listed(const struct fill_target *target, const uint32_t *list, size_t count)
{
#if CPU_X86
    if (__builtin_cpu_supports("avx2")) {
        fill_batches(target, list, count);
        return;
    }
#endif
    fill_listed_plainly(target, list, count);
}
