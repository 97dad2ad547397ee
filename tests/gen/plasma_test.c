#include "support/support.h"

#include "gen/plasma.h"

static const struct plasma quiet = {
    .width = 2, .corners = {{0.1, 0, 1}, {0.2, 0, 1}, {0.4, 0, 1}, {0.9, 1, 1}}, .minsize = 2};

static struct srgb filled(const struct plasma *plasma, double x, double y)
{
    struct plasma_cursor cursor;
    plasma_cursor_init(&cursor, plasma);
    return plasma_fill(&cursor, (struct vec2){x, y});
}

TEST(one_rectangle_has_the_mean_or_the_median_of_its_corners)
{
    struct plasma plasma = quiet;
    assert_near(filled(&plasma, 0.1, 0.9).r, 0.4, 1e-12);
    plasma.average = PLASMA_MEDIAN;
    assert_near(filled(&plasma, 1.9, 0.1).r, 0.3, 1e-12);
}

TEST(edge_midpoints_are_plain_averages)
{
    struct plasma plasma = quiet;
    plasma.minsize = 0.6;
    assert_near(filled(&plasma, 0.1, 0.1).r, (0.1 + 0.15 + 0.25 + 0.4) / 4, 1e-12);
}

TEST(the_noise_is_normal_and_halves_at_each_level)
{
    enum { COUNT = 20000 };
    struct plasma plasma = {
        .width = 1,
        .corners = {{0.5, 0.5, 0.5}, {0.5, 0.5, 0.5}, {0.5, 0.5, 0.5}, {0.5, 0.5, 0.5}},
        .stdev = 0.1};
    double first = 0;
    double second = 0;
    int within = 0;
    for (plasma.key = 0; plasma.key < COUNT; plasma.key++) {
        plasma.minsize = 2;
        const double middle = filled(&plasma, 0.1, 0.1).g - 0.5;
        plasma.minsize = 0.6;
        const double own = filled(&plasma, 0.1, 0.1).g - 0.5 - middle / 4;
        first += middle * middle / COUNT;
        second += own * own / COUNT;
        within += fabs(middle) < 0.1;
    }
    assert_near(sqrt(first), 0.1, 0.003);
    assert_near(sqrt(second), 0.05, 0.002);
    assert_near((double)within / COUNT, 0.6827, 0.015);
}

TEST(only_tint_gives_the_channels_their_own_noise)
{
    struct plasma plasma = {
        .width = 1, .corners = {{1, 1, 1}, {1, 1, 1}}, .stdev = 0.1, .minsize = 2};
    assert_true(filled(&plasma, 0, 0).r == filled(&plasma, 0, 0).b);
    plasma.tint = true;
    assert_true(filled(&plasma, 0, 0).r != filled(&plasma, 0, 0).b);
}

TEST(without_noise_the_classic_sky_is_the_bilinear_gradient)
{
    const struct settings settings =
        settings_of("sky", "preset=classic\nstdev=0\nbottom_left=black\nbottom_right=red\ntop_left="
                           "lime\ntop_right=blue");
    struct image image = picture_of(&settings, 101, 67, 2);
    for (int y = 0; y < image.height; y++) {
        for (int x = 0; x < image.width; x++) {
            const double u = (x + 0.5) / image.width;
            const double v = 1 - (y + 0.5) / image.height;
            const uint8_t *pixel = image_row(&image, y) + (ptrdiff_t)3 * x;
            assert_near(pixel[0], 255 * u * (1 - v), 0.51);
            assert_near(pixel[1], 255 * (1 - u) * v, 0.51);
            assert_near(pixel[2], 255 * u * v, 0.51);
        }
    }
    image_deinit(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(one_rectangle_has_the_mean_or_the_median_of_its_corners),
        RUN(edge_midpoints_are_plain_averages),
        RUN(the_noise_is_normal_and_halves_at_each_level),
        RUN(only_tint_gives_the_channels_their_own_noise),
        RUN(without_noise_the_classic_sky_is_the_bilinear_gradient),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
