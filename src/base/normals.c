/* A vertex's normal is the sum of its triangles' cross products, in the triangles' order.
 *
 * To keep that order on several threads, the triangles are cut into parts. A block of vertices
 * belongs to the first part that touches it, and what later parts owe it is added afterwards. */
#include <stdlib.h>

#include "base/cpu.h"
#include "base/mesh.h"

#if CPU_X86
#include <immintrin.h>
#endif

enum { MAX_PARTS = 8, LEAST_PART = 1 << 15, BLOCK = 16 };

struct debt {
    uint32_t vertex;
    struct vec3f cross;
};

struct part {
    size_t first, end;
    bool *owns; /* for each block; at first, whether it touches it */
    ARRAY(struct debt) debts;
    bool failed;
};

struct summing {
    struct mesh *mesh;
    struct part parts[MAX_PARTS];
    int count;
};

static inline void add_to(struct vec3f *sum, struct vec3f cross)
{
    *sum = (struct vec3f){sum->x + cross.x, sum->y + cross.y, sum->z + cross.z};
}

static void mark_blocks(void *context, int index)
{
    const struct summing *summing = context;
    const struct part part = summing->parts[index];
    const struct triangle *triangles = summing->mesh->triangles.items;
    for (size_t i = part.first; i < part.end; i++) {
        const struct triangle triangle = triangles[i];
        part.owns[triangle.corner[0] / BLOCK] = true;
        part.owns[triangle.corner[1] / BLOCK] = true;
        part.owns[triangle.corner[2] / BLOCK] = true;
    }
}

/* The last part marks nothing, and takes what is left. */
static void settle_blocks(void *context, size_t first, size_t end)
{
    const struct summing *summing = context;
    memset(summing->mesh->normals.items + first, 0, (end - first) * sizeof(struct vec3f));
    for (size_t block = first / BLOCK; block * BLOCK < end; block++) {
        int owner = 0;
        while (owner < summing->count - 1 && !summing->parts[owner].owns[block])
            owner++;
        for (int i = 0; i < summing->count; i++)
            summing->parts[i].owns[block] = i == owner;
    }
}

static inline void add_face(const struct summing *summing, struct part *part, size_t index)
{
    const struct mesh *mesh = summing->mesh;
    const struct triangle triangle = mesh->triangles.items[index];
    const struct vec3f cross = vec3_store(mesh_face_cross(mesh, triangle));
    for (int k = 0; k < 3; k++) {
        const uint32_t vertex = triangle.corner[k];
        if (part->owns[vertex / BLOCK])
            add_to(&mesh->normals.items[vertex], cross);
        else if (!array_push(&part->debts, (struct debt){vertex, cross}))
            part->failed = true;
    }
}

#if CPU_X86
/* Exactly twelve bytes are touched, since the next may be another thread's, or nobody's. */
static CPU_AVX2 __m128 load_vector(const struct vec3f *from)
{
    return _mm_insert_ps((__m128)_mm_loadu_si64(from), _mm_load_ss(&from->z), 0x20);
}

static CPU_AVX2 void store_vector(struct vec3f *to, __m128 vector)
{
    _mm_storeu_si64(to, (__m128i)vector);
    to->z = vector[2];
}

/* From x, y, z to y, z, x. */
static CPU_AVX2 __m256d turned(__m256d vector)
{
    return _mm256_permute4x64_pd(vector, 0xC9);
}

/* The same arithmetic, with x, y and z in one register. A triangle that repeats a corner adds
 * nothing, so all three sums may be read before any is written. */
__attribute__((target("avx2"))) static void add_faces_wide(const struct summing *summing,
                                                           struct part *part)
{
    const struct mesh mesh = *summing->mesh;
    const struct vec3f *positions = mesh.positions.items;
    struct vec3f *normals = mesh.normals.items;
    const bool *owns = part->owns;
    for (size_t i = part->first, end = part->end; i < end; i++) {
        const uint32_t *corner = mesh.triangles.items[i].corner;
        const size_t a = corner[0];
        const size_t b = corner[1];
        const size_t c = corner[2];
        if (!(owns[a / BLOCK] & owns[b / BLOCK] & owns[c / BLOCK])) {
            add_face(summing, part, i);
            continue;
        }
        const __m256d from = _mm256_cvtps_pd(load_vector(&positions[a]));
        const __m256d ab = _mm256_cvtps_pd(load_vector(&positions[b])) - from;
        const __m256d ac = _mm256_cvtps_pd(load_vector(&positions[c])) - from;
        const __m128 cross = _mm256_cvtpd_ps(turned(ab * turned(ac) - turned(ab) * ac));
        const __m128 sums[] = {load_vector(&normals[a]) + cross, load_vector(&normals[b]) + cross,
                               load_vector(&normals[c]) + cross};
        store_vector(&normals[a], sums[0]);
        store_vector(&normals[b], sums[1]);
        store_vector(&normals[c], sums[2]);
    }
}
#endif

static void sum_part(void *context, int index)
{
    struct summing *summing = context;
    struct part *part = &summing->parts[index];
#if CPU_X86
    if (__builtin_cpu_supports("avx2")) {
        add_faces_wide(summing, part);
        return;
    }
#endif
    for (size_t i = part->first; i < part->end; i++)
        add_face(summing, part, i);
}

static bool pay_debts(const struct summing *summing)
{
    for (const struct part *part = summing->parts; part < summing->parts + summing->count; part++) {
        if (part->failed)
            return false;
        for (size_t i = 0; i < part->debts.count; i++)
            add_to(&summing->mesh->normals.items[part->debts.items[i].vertex],
                   part->debts.items[i].cross);
    }
    return true;
}

CPU_CLONED static void normalise(void *context, size_t first, size_t end)
{
    struct vec3f *normals = ((struct mesh *)context)->normals.items;
    for (; first + BLOCK <= end; first += BLOCK) /* a fixed count lets the compiler use vectors */
        for (size_t i = 0; i < BLOCK; i++)
            normals[first + i] = vec3_store(vec3_unit(vec3_load(normals[first + i])));
    for (size_t i = first; i < end; i++)
        normals[i] = vec3_store(vec3_unit(vec3_load(normals[i])));
}

bool mesh_find_normals(struct mesh *mesh, struct job *job)
{
    const size_t vertices = mesh->positions.count;
    const size_t triangles = mesh->triangles.count;
    const size_t blocks = vertices / BLOCK + 1;
    const size_t count =
        (size_t)clampi((int)(triangles / LEAST_PART), 1, mini(job->threads, MAX_PARTS));
    struct summing summing = {.mesh = mesh, .count = (int)count};
    bool *owns = calloc(count, blocks);
    for (size_t i = 0; owns && i < count; i++)
        summing.parts[i] = (struct part){.first = triangles * i / count,
                                         .end = triangles * (i + 1) / count,
                                         .owns = owns + i * blocks};
    const bool ok =
        ((owns && array_resize(&mesh->normals, vertices)) || error_memory(&job->error)) &&
        job_for(job, summing.count - 1, mark_blocks, &summing) &&
        job_for_ranges(job, vertices, settle_blocks, &summing) &&
        job_for(job, summing.count, sum_part, &summing) &&
        (pay_debts(&summing) || error_memory(&job->error)) &&
        job_for_ranges(job, vertices, normalise, mesh);
    for (size_t i = 0; i < count; i++)
        free(summing.parts[i].debts.items);
    free(owns);
    return ok;
}
