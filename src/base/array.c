#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>
#define CAN_POOL 1
#else
#define CAN_POOL 0
#endif

enum { FIRST_CAPACITY = 16, HUGE_PAGE = 2 << 20 };

static uintptr_t pool_start, pool_bytes;

/* glibc is given one heap for all threads, which never shrinks. A block stretches that heap, so
 * that it can be advised, and is then cut back to the part before its first huge page. What the
 * heap has no room for is mapped apart, as usual. */
void array_pool_memory(void)
{
#if CAN_POOL
    enum { POOL_BYTES = 256 << 20, USUAL_MAPPINGS = 65536 };
    static char *lead;
    if (lead || !mallopt(M_ARENA_MAX, 1) || !mallopt(M_TRIM_THRESHOLD, -1))
        return;
    mallopt(M_MMAP_MAX, 0);
    char *block = malloc(POOL_BYTES + HUGE_PAGE);
    mallopt(M_MMAP_MAX, USUAL_MAPPINGS);
    if (!block)
        return;
    const size_t before = HUGE_PAGE - (uintptr_t)block % HUGE_PAGE;
    madvise(block + before, POOL_BYTES, MADV_HUGEPAGE);
    pool_start = (uintptr_t)block + before;
    pool_bytes = POOL_BYTES;
    lead = realloc(block, before);
#endif
}

/* NULL if it has no room. */
static void *take_from_pool(size_t bytes)
{
    void *items = bytes < pool_bytes ? malloc(bytes) : NULL;
    if ((uintptr_t)items - pool_start < pool_bytes)
        return items;
    free(items);
    return NULL;
}

/* Faulting in a big mesh 4 KB at a time takes longer than making it, so it gets huge pages. Where
 * they are its own, `count` is raised to what they hold. */
static void *allocate(size_t *count, size_t item_size)
{
    if (*count > SIZE_MAX / 2 / item_size)
        return NULL;
    size_t bytes = *count * item_size;
    if (bytes < HUGE_PAGE / 4)
        return malloc(bytes + !bytes);
    void *items = take_from_pool(bytes);
    if (items)
        return items;
    bytes = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    *count = bytes / item_size;
    items = aligned_alloc(HUGE_PAGE, bytes);
#ifdef MADV_HUGEPAGE
    if (items)
        madvise(items, bytes, MADV_HUGEPAGE);
#endif
    return items;
}

void *array_allocate(size_t count, size_t item_size)
{
    return allocate(&count, item_size);
}

bool array_grow(void *address_of_items, size_t *capacity, size_t wanted, size_t item_size)
{
    const size_t doubled = *capacity ? 2 * *capacity : FIRST_CAPACITY;
    size_t count = wanted > doubled ? wanted : doubled;
    void *items = allocate(&count, item_size);
    if (!items)
        return false;
    void *old;
    memcpy(&old, address_of_items, sizeof old);
    if (old)
        memcpy(items, old, *capacity * item_size);
    free(old);
    memcpy(address_of_items, &items, sizeof items);
    *capacity = count;
    return true;
}
