#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool array_grow(void *address_of_items, size_t *capacity, size_t wanted, size_t item_size)
{
    size_t room = *capacity + *capacity / 2 + 16;
    if (room < wanted)
        room = wanted;
    if (room > SIZE_MAX / item_size)
        return false;

    void *items;
    memcpy(&items, address_of_items, sizeof items);
    items = realloc(items, room * item_size);
    if (!items)
        return false;
    memcpy(address_of_items, &items, sizeof items);
    *capacity = room;
    return true;
}
