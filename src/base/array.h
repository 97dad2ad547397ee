/* Arrays: the length of a fixed one, and growth for those on the heap. */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#define LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* A growing array. All zeros is an empty one; free(items) releases it. */
#define ARRAY(type) \
    struct { \
        type *items; \
        size_t count, capacity; \
    }

/* Makes room for `wanted` items in all. False, with the array unchanged, when memory is short. */
#define array_reserve(array, wanted) \
    ((wanted) <= (array)->capacity || \
     array_grow(&(array)->items, &(array)->capacity, wanted, sizeof *(array)->items))

/* Appends an item. False when memory is short. */
#define array_push(array, ...) \
    (array_reserve(array, (array)->count + 1) && \
     ((array)->items[(array)->count++] = __VA_ARGS__, true))

/* Sets the count, leaving any new items unset. False when memory is short. */
#define array_resize(array, wanted) \
    (array_reserve(array, wanted) && ((array)->count = (wanted), true))

/* Makes one array a copy of another. False when memory is short. */
#define array_copy(to, from) \
    (array_resize(to, (from)->count) && \
     ((from)->count == 0 || \
      memcpy((to)->items, (from)->items, (from)->count * sizeof *(from)->items)))

/* malloc() for many items, which are left unset. NULL when memory is short. */
void *array_allocate(size_t count, size_t item_size);

/* For a process that will soon end: its first 256 MB come in huge pages, which once freed are used
 * again and never given back. Call it before any thread is started. */
void array_pool_memory(void);

bool array_grow(void *address_of_items, size_t *capacity, size_t wanted, size_t item_size);

#endif
