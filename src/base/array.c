#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { FIRST_CAPACITY = 16, HUGE_PAGE = 2 << 20 };

/* Faulting in a big mesh 4 KB at a time takes longer than making it. */
void *array_allocate(size_t count, size_t item_size)
{
    if (count > SIZE_MAX / 2 / item_size)
        return NULL;
    const size_t bytes = count * item_size;
#ifdef MADV_HUGEPAGE
    if (bytes >= HUGE_PAGE / 4) {
        const size_t rounded = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
        void *items = aligned_alloc(HUGE_PAGE, rounded);
        if (items)
            madvise(items, rounded, MADV_HUGEPAGE);
        return items;
    }
#endif
    return malloc(bytes + !bytes);
}

bool array_grow(void *address_of_items, size_t *capacity, size_t wanted, size_t item_size)
{
    const size_t doubled = *capacity ? 2 * *capacity : FIRST_CAPACITY;
    const size_t count = wanted > doubled ? wanted : doubled;
    void *items = array_allocate(count, item_size);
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
