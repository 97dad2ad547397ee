#include "pixels/pictures.h"

#include <zlib.h>

#include "base/random.h"
#include "pixels/huffman.h"
#include "pixels/kitty.h"

static const struct tile odd_tiles[] = {{0, 0, 1, 1}, {5, 3, 1, 13},  {2, 9, 7, 1},   {1, 1, 8, 6},
                                        {9, 4, 9, 7}, {3, 2, 65, 47}, {0, 0, 130, 60}};

/* Joins the chunks, checking that they are framed as the protocol asks. */
static struct buffer payload_of(const char *next)
{
    struct buffer payload = {0};
    for (bool more = true; more;) {
        const char *data = next + strcspn(next, ";") + 1;
        const size_t length = strcspn(data, "\033");
        more = strncmp(data - 4, "m=1", 3) == 0;
        assert_memory_equal(next, "\033_G", 3);
        if (payload.length > 0)
            assert_memory_equal(next + 3, more ? "q=2,m=1;" : "q=2,m=0;", 8);
        assert_in_range(length, 4, 4096);
        assert_int_equal(length % 4, 0);
        assert_memory_equal(data + length, "\033\\", 2);
        buffer_add(&payload, data, length);
        next = data + length + 2;
    }
    assert_string_equal(next, "");
    return payload;
}

/* As base64 and libpng read it. */
static struct image round_trip(const struct image *image, struct tile tile, int colors)
{
    struct buffer bytes = {0};
    struct error error;
    kitty_add(&bytes, image, tile, colors, (struct kitty_place){0});
    struct buffer payload = payload_of(buffer_text(&bytes));
    write_file("tile.txt", buffer_text(&payload));
    output_of("base64 -d < tile.txt > tile.png");
    buffer_clear(&bytes);
    assert_ok(text_read_bytes("tile.png", NULL, &bytes, &error), &error);
    const struct image decoded = picture_from_png(&bytes);
    buffer_deinit(&payload);
    buffer_deinit(&bytes);
    return decoded;
}

static size_t size_of(const struct image *image, int colors)
{
    struct buffer bytes = {0};
    kitty_add(&bytes, image, tile_of_image(image), colors, (struct kitty_place){0});
    const size_t length = bytes.length;
    buffer_deinit(&bytes);
    return length;
}

static void assert_exact(const struct image *image, struct tile tile, int colors)
{
    struct image decoded = round_trip(image, tile, colors);
    assert_true(tile_equals(image, tile, &decoded));
    image_deinit(&decoded);
}

TEST(only_the_keys_that_are_needed_are_sent)
{
    struct image image = flat_picture(2, 2, 0);
    struct buffer bytes = {0};
    kitty_add(&bytes, &image, tile_of_image(&image), 2, (struct kitty_place){0});
    assert_contains(bytes.data, "\033_Ga=T,f=100,q=2,C=1;");
    buffer_clear(&bytes);
    kitty_add(&bytes, &image, tile_of_image(&image), KITTY_EXACT,
              (struct kitty_place){.id = UINT32_MAX, .columns = 8, .rows = 3, .z = INT32_MIN});
    assert_contains(bytes.data, "\033_Ga=T,f=100,q=2,C=1,i=4294967295,c=8,r=3,z=-2147483648;");
    buffer_clear(&bytes);
    kitty_add_delete(&bytes, 7);
    assert_string_equal(bytes.data, "\033_Ga=d,d=I,q=2,i=7\033\\");
    buffer_deinit(&bytes);
    image_deinit(&image);
}

TEST(exact_means_exact_at_any_size)
{
    struct image images[] = {noise_picture(130, 60), gradient_picture(130, 60),
                             patchwork_picture(130, 60), flat_picture(130, 60, 0)};
    for (int i = 0; i < LENGTH(images); i++) {
        for (int t = 0; t < LENGTH(odd_tiles); t++)
            assert_exact(&images[i], odd_tiles[t], KITTY_EXACT);
        image_deinit(&images[i]);
    }
}

static void assert_inflates(const uint8_t *bytes, size_t length)
{
    struct buffer packed = {0};
    huffman_add(&packed, bytes, length);
    uLongf unpacked_length = length + 1;
    uint8_t *unpacked = malloc(unpacked_length);
    assert_int_equal(uncompress(unpacked, &unpacked_length, (Bytef *)packed.data, packed.length),
                     Z_OK);
    assert_int_equal(unpacked_length, length);
    assert_memory_equal(unpacked, bytes, length);
    free(unpacked);
    buffer_deinit(&packed);
}

TEST(zlib_inflates_runs_of_every_length)
{
    uint8_t bytes[600] = {0};
    for (size_t length = 0; length < sizeof bytes; length++) {
        assert_inflates(bytes, length);
        bytes[length / 3] = 7;
        assert_inflates(bytes, length);
        bytes[length / 3] = 0;
    }
}

/* Counts that double make the deepest tree there is. */
TEST(zlib_inflates_bytes_of_very_unequal_frequency)
{
    static uint8_t bytes[1 << 20];
    for (int i = 0; i < LENGTH(bytes); i++)
        bytes[i] = (uint8_t)(1 + __builtin_ctzll(random_key(5, i)));
    assert_inflates(bytes, sizeof bytes);
}

TEST(a_few_colours_come_back_exactly_from_a_palette)
{
    struct image image = patchwork_picture(130, 60);
    for (int t = 0; t < LENGTH(odd_tiles); t++)
        assert_exact(&image, odd_tiles[t], 4);
    image_deinit(&image);
}

/* With n equal cubes for a palette, a channel's mean squared error would be 256^2 / 12 n^(2/3). */
TEST(noise_fares_as_well_as_theory_says)
{
    struct image image = noise_picture(400, 300);
    const struct tile tile = tile_of_image(&image);
    for (int colors = 2; colors <= 256; colors *= 2) {
        struct image decoded = round_trip(&image, tile, colors);
        assert_near(tile_psnr(&image, tile, &decoded), 10 * log10(12 * pow(colors, 2.0 / 3)), 1.1);
        image_deinit(&decoded);
    }
    image_deinit(&image);
}

/* The picture itself moves in steps of one level. */
TEST(a_sky_has_no_bands_or_seams)
{
    static const struct tile tiles[] = {
        {0, 0, 480, 320}, {0, 0, 64, 48}, {64, 0, 64, 48}, {70, 51, 70, 51}, {240, 200, 240, 96}};
    struct image image = gradient_picture(480, 320);
    for (int t = 0; t < LENGTH(tiles); t++) {
        struct image decoded = round_trip(&image, tiles[t], 256);
        assert_near(tile_worst_drift(&image, tiles[t], &decoded), 0, 1);
        image_deinit(&decoded);
    }
    image_deinit(&image);
}

TEST(a_landscape_is_faithful_and_small)
{
    struct image image = scene_picture("landscape", 960, 640);
    const struct tile tile = tile_of_image(&image);
    struct image decoded = round_trip(&image, tile, 256);
    assert_true(tile_psnr(&image, tile, &decoded) > 39);
    assert_in_range(size_of(&image, 256), 1, tile_area(tile) / 2);
    assert_exact(&image, tile, KITTY_EXACT);
    assert_in_range(size_of(&image, KITTY_EXACT), 1, 2 * tile_area(tile));
    image_deinit(&decoded);
    image_deinit(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(only_the_keys_that_are_needed_are_sent),
        RUN(exact_means_exact_at_any_size),
        RUN(zlib_inflates_runs_of_every_length),
        RUN(zlib_inflates_bytes_of_very_unequal_frequency),
        RUN(a_few_colours_come_back_exactly_from_a_palette),
        RUN(noise_fares_as_well_as_theory_says),
        RUN(a_sky_has_no_bands_or_seams),
        RUN(a_landscape_is_faithful_and_small),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
