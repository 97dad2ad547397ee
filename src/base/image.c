#include "base/image.h"

#include <assert.h>
#include <stdlib.h>

#include "base/array.h"

bool image_init(struct image *image, int width, int height, struct error *error)
{
    assert(width > 0 && height > 0);
    *image = (struct image){
        .width = width,
        .height = height,
        .pixels = array_allocate((size_t)width * (size_t)height, 3),
    };
    return image->pixels || error_memory(error);
}

void image_deinit(struct image *image)
{
    free(image->pixels);
    *image = (struct image){0};
}
