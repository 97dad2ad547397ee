/* Our encoders as a filter, to be timed like their peers: encode sixel|kitty COLORS FILE */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pixels/kitty.h"
#include "pixels/sixel.h"

/* A PPM as landskip writes it. The general reader would take longer than the encoders do. */
static bool read_image(struct image *image, FILE *file, struct error *error)
{
    char line[4096];
    int lines = 0;
    long size[2] = {0};
    while (lines < 3 && fgets(line, sizeof line, file)) {
        char *next = line;
        lines += line[0] != '#';
        for (int k = 0; lines == 2 && k < 2; k++)
            size[k] = strtol(next, &next, 10);
    }
    if (size[0] < 1 || size[0] > IMAGE_MAX_SIDE || size[1] < 1 || size[1] > IMAGE_MAX_SIDE)
        return error_system(error, "that is not a PPM file");
    const size_t area = (size_t)(size[0] * size[1]);
    return image_init(image, (int)size[0], (int)size[1], error) &&
           (fread(image->pixels, 3, area, file) == area || error_system(error, "it is cut short"));
}

int main(int argc, char **argv)
{
    struct image image;
    struct error error = {.text = "the arguments are sixel|kitty COLORS FILE"};
    if (argc != 4 || !freopen(argv[3], "rb", stdin) || !read_image(&image, stdin, &error)) {
        fprintf(stderr, "encode: %s\n", error.text);
        return EXIT_FAILURE;
    }
    const int colors = (int)strtol(argv[2], NULL, 10);
    struct buffer out = {0};
    if (strcmp(argv[1], "sixel") == 0)
        sixel_add(&out, &image, tile_of_image(&image), colors);
    else
        kitty_add(&out, &image, tile_of_image(&image), colors, (struct kitty_place){0});
    const bool ok = !out.failed && fwrite(out.data, 1, out.length, stdout) == out.length;
    buffer_deinit(&out);
    image_deinit(&image);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
