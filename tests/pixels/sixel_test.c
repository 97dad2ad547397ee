#include "pixels/pictures.h"

#include "pixels/sixel.h"

static const struct tile odd_tiles[] = {{0, 0, 1, 1}, {5, 3, 1, 13},  {2, 9, 7, 1},   {1, 1, 8, 6},
                                        {9, 4, 9, 7}, {3, 2, 65, 47}, {0, 0, 130, 60}};

/* As libsixel reads it. */
static struct image round_trip(const struct image *image, struct tile tile, int colors)
{
    struct buffer bytes = {0};
    struct error error;
    sixel_add(&bytes, image, tile, colors);
    write_file("tile.six", buffer_text(&bytes));
    output_of("sixel2png -i tile.six -o tile.png");
    buffer_clear(&bytes);
    assert_ok(text_read_bytes("tile.png", NULL, &bytes, &error), &error);
    const struct image decoded = picture_from_png(&bytes);
    buffer_deinit(&bytes);
    return decoded;
}

static size_t size_of(const struct image *image, struct tile tile, int colors)
{
    struct buffer bytes = {0};
    sixel_add(&bytes, image, tile, colors);
    const size_t length = bytes.length;
    buffer_deinit(&bytes);
    return length;
}

/* A reading of the grammar that fails on whatever terminals disagree about. */
struct audit {
    char *next;
    struct image painted;
    bool defined[SIXEL_MAX_COLORS];
    int x, y, registers;
};

static int read_number(struct audit *audit, int most)
{
    assert_in_range(*audit->next, '0', '9');
    const long number = strtol(audit->next, &audit->next, 10);
    assert_in_range(number, 0, most);
    return (int)number;
}

static void read_color(struct audit *audit, int colors)
{
    const int number = read_number(audit, colors - 1);
    if (strncmp(audit->next, ";2", 2) == 0) {
        audit->next += 2;
        for (int k = 0; k < 3; k++) {
            assert_int_equal(*audit->next++, ';');
            read_number(audit, 100);
        }
        assert_false(audit->defined[number]);
        audit->defined[number] = true;
        audit->registers++;
    }
    assert_true(audit->defined[number]);
}

static void read_run(struct audit *audit, char first)
{
    const int length = first == '!' ? read_number(audit, audit->painted.width) : 1;
    const int bits = (first == '!' ? *audit->next++ : first) - '?';
    assert_in_range(bits, 0, 63);
    assert_in_range(length, 1, audit->painted.width - audit->x);
    assert_true(audit->registers > 0);
    for (int i = 0; i < 6 * length; i++) {
        if (bits >> i % 6 & 1) {
            assert_true(audit->y + i % 6 < audit->painted.height);
            image_set(&audit->painted, audit->x + i / 6, audit->y + i % 6, 0xFFFFFF);
        }
    }
    audit->x += length;
}

/* Returns the number of registers. */
static int assert_well_formed(const struct image *image, struct tile tile, int colors)
{
    struct buffer bytes = {0};
    char start[64];
    sixel_add(&bytes, image, tile, colors);
    const int length =
        snprintf(start, sizeof start, "\033P0;1q\"1;1;%d;%d#", tile.width, tile.height);
    assert_memory_equal(bytes.data, start, (size_t)length);
    struct audit audit = {bytes.data + length - 1, flat_picture(tile.width, tile.height, 0)};
    while (*audit.next != '\033') {
        const char c = *audit.next++;
        if (c == '#') {
            read_color(&audit, colors);
        } else if (c == '$' || c == '-') {
            audit.x = 0;
            audit.y += c == '-' ? 6 : 0;
        } else {
            read_run(&audit, c);
        }
    }
    assert_string_equal(audit.next, "\033\\");
    assert_true(audit.y < tile.height);
    assert_null(memchr(audit.painted.pixels, 0, 3 * tile_area(tile)));
    image_deinit(&audit.painted);
    buffer_deinit(&bytes);
    return audit.registers;
}

TEST(every_pixel_is_painted_and_no_other)
{
    static const int registers[] = {2, 3, 16, 256, 1024};
    struct image images[] = {noise_picture(130, 60), gradient_picture(130, 60),
                             patchwork_picture(130, 60), flat_picture(130, 60, 0xFFFFFF)};
    for (int i = 0; i < LENGTH(images); i++) {
        for (int t = 0; t < LENGTH(odd_tiles); t++)
            for (int r = 0; r < LENGTH(registers); r++)
                assert_well_formed(&images[i], odd_tiles[t], registers[r]);
        image_deinit(&images[i]);
    }
}

TEST(a_few_colours_come_back_exactly_at_any_size)
{
    need_program("sixel2png");
    struct image image = patchwork_picture(130, 60);
    for (int t = 0; t < LENGTH(odd_tiles); t++) {
        struct image decoded = round_trip(&image, odd_tiles[t], 4);
        assert_true(tile_equals(&image, odd_tiles[t], &decoded));
        image_deinit(&decoded);
    }
    image_deinit(&image);
}

/* With n equal cubes for a palette, a channel's mean squared error would be 256^2 / 12 n^(2/3). */
TEST(noise_fares_as_well_as_theory_says)
{
    need_program("sixel2png");
    struct image image = noise_picture(400, 300);
    const struct tile tile = tile_of_image(&image);
    for (int colors = 8; colors <= 256; colors *= 2) {
        struct image decoded = round_trip(&image, tile, colors);
        assert_near(tile_psnr(&image, tile, &decoded), 10 * log10(12 * pow(colors, 2.0 / 3)), 1);
        image_deinit(&decoded);
    }
    assert_in_range(assert_well_formed(&image, tile, 1024), 257, 1024);
    image_deinit(&image);
}

TEST(a_flat_tile_takes_a_few_dozen_bytes)
{
    struct image image = flat_picture(64, 48, 0x123456);
    assert_int_equal(assert_well_formed(&image, tile_of_image(&image), 256), 1);
    assert_in_range(size_of(&image, tile_of_image(&image), 256), 1, 72);
    image_deinit(&image);
}

/* Rounding to percentages alone would drift by a whole level. */
TEST(a_sky_has_no_bands_or_seams)
{
    need_program("sixel2png");
    static const struct tile tiles[] = {
        {0, 0, 480, 320}, {0, 0, 64, 48}, {64, 0, 64, 48}, {70, 51, 70, 51}, {240, 200, 240, 96}};
    struct image image = gradient_picture(480, 320);
    for (int t = 0; t < LENGTH(tiles); t++) {
        struct image decoded = round_trip(&image, tiles[t], 256);
        assert_near(tile_worst_drift(&image, tiles[t], &decoded), 0, 0.95);
        image_deinit(&decoded);
    }
    image_deinit(&image);
}

TEST(a_landscape_is_faithful_and_small)
{
    need_program("sixel2png");
    struct image image = scene_picture("landscape", 960, 640);
    const struct tile tile = tile_of_image(&image);
    struct image decoded = round_trip(&image, tile, 256);
    assert_true(tile_psnr(&image, tile, &decoded) > 39);
    assert_in_range(size_of(&image, tile, 256), 1, tile_area(tile));
    assert_true(size_of(&image, tile, 32) < size_of(&image, tile, 256));
    image_deinit(&decoded);
    image_deinit(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_pixel_is_painted_and_no_other), RUN(a_few_colours_come_back_exactly_at_any_size),
        RUN(noise_fares_as_well_as_theory_says),  RUN(a_flat_tile_takes_a_few_dozen_bytes),
        RUN(a_sky_has_no_bands_or_seams),         RUN(a_landscape_is_faithful_and_small),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
