#include "support/support.h"

#include "base/random.h"
#include "draw/shadow.h"
#include "gen/heightfield.h"

enum { SIDE = 64 };

static const struct view view = {.width = SIDE, .height = SIDE};

static struct camera looking(double pitch, double reach)
{
    return camera_orbiting(
        &(struct orbit){.reach = {reach, reach}, .yaw = 20, .pitch = pitch, .lens = 0.5, .zoom = 1},
        &view);
}

static void add_square(struct mesh *mesh, double half, double z)
{
    const uint32_t first = (uint32_t)mesh->positions.count;
    for (int i = 0; i < 4; i++)
        mesh_add_vertex(mesh, (struct vec3){i % 2 ? half : -half, i / 2 ? half : -half, z}, 0);
    mesh_add_quad(mesh, first, first + 1, first + 3, first + 2);
}

/* Red is the cover, green the height, and blue the distance of the point from the ray. */
static struct rgb report(const void *context, const struct fragment *fragment)
{
    const struct camera *camera = context;
    if (!fragment->mesh)
        return (struct rgb){0};
    const struct vec3 way = vec3_unit(vec3_sub(fragment->point, camera->eye));
    return (struct rgb){1, (float)fragment->point.z,
                        (float)vec3_length(vec3_sub(way, vec3_unit(fragment->ray)))};
}

static struct canvas drawn(const struct mesh *mesh, struct camera camera, int samples)
{
    struct canvas canvas;
    struct job job;
    job_init(&job, 2);
    const struct render render = {.camera = camera,
                                  .bodies = {{mesh}},
                                  .samples = samples,
                                  .shade = report,
                                  .context = &camera};
    assert_ok(canvas_init(&canvas, view, SIDE, &job.error) && render_draw(&render, &canvas, &job),
              &job.error);
    return canvas;
}

TEST(tiny_and_huge_triangles_leave_no_cracks)
{
    for (int side = 3; side < 400; side *= 3) {
        struct heightfield field = {.resolution = (side - 1) / 10.0, .key = (uint64_t)side};
        struct mesh mesh = {0};
        struct error error;
        assert_ok(grid_init(&field.heights, side, side, &error) &&
                      heightfield_mesh(&field, &mesh, &error),
                  &error);
        for (size_t i = 0; i < mesh.positions.count; i++)
            mesh.positions.items[i] =
                (struct vec3f){mesh.positions.items[i].x - 5, mesh.positions.items[i].y - 5,
                               (float)random_unit(1, (int64_t)i) / 50};
        struct canvas canvas = drawn(&mesh, looking(75, 2), 16);
        for (int i = 0; i < SIDE * SIDE; i++)
            assert_near(canvas.pixels[i].r, 1, 1e-6);
        canvas_deinit(&canvas);
        mesh_deinit(&mesh);
        grid_deinit(&field.heights);
    }
}

TEST(a_floor_that_passes_behind_the_eye_is_clipped_and_in_perspective)
{
    struct mesh mesh = {0};
    add_square(&mesh, 1e5, 0);
    struct canvas canvas = drawn(&mesh, looking(10, 1), 1);
    const double horizon = SIDE / 2.0 - SIDE * tan(radians(10));
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            assert_near(canvas_row(&canvas, y)[x].r, y + 0.5 > horizon, 0);
            assert_near(canvas_row(&canvas, y)[x].b, 0, 1e-6);
        }
    }
    canvas_deinit(&canvas);
    mesh_deinit(&mesh);
}

TEST(the_nearer_triangle_wins_in_either_order)
{
    for (int order = 0; order < 2; order++) {
        struct mesh mesh = {0};
        add_square(&mesh, 9, order ? 0.25 : 0.5);
        add_square(&mesh, 9, order ? 0.5 : 0.25);
        struct canvas canvas = drawn(&mesh, looking(80, 1), 1);
        assert_near(canvas_row(&canvas, 30)[30].g, 0.5, 1e-6);
        canvas_deinit(&canvas);
        mesh_deinit(&mesh);
    }
}

TEST(samples_measure_the_area_that_is_covered)
{
    struct mesh mesh = {0};
    add_square(&mesh, 0.5, 0);
    struct canvas canvas = drawn(&mesh, looking(90, 1), 16);
    double area = 0;
    int partial = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        area += canvas.pixels[i].r;
        partial += canvas.pixels[i].r > 0 && canvas.pixels[i].r < 1;
    }
    assert_near(area, SIDE * SIDE / 4.0, 1);
    assert_true(partial > 100);
    canvas_deinit(&canvas);
    mesh_deinit(&mesh);
}

TEST(a_roof_shades_the_floor_and_the_floor_does_not_shade_itself)
{
    const struct vec3 up = {0, 0, 1};
    struct mesh mesh = {0};
    struct shadow shadow = {0};
    struct job job;
    job_init(&job, 2);
    add_square(&mesh, 8, 0);
    add_square(&mesh, 1, 1);
    const struct shadow_plan plan = {vec3_unit((struct vec3){3, 0, 1}), mesh_bounds(&mesh), 512};
    assert_ok(shadow_cast(&shadow, &plan, (struct body[RASTERISER_MAX_MESHES]){{&mesh}}, &job),
              &job.error);
    for (int i = -70; i <= 70; i++)
        if (abs(abs(i + 30) - 10) > 3)
            assert_near(shadow_light(&shadow, (struct vec3){i / 10.0, 0.3, 0}, up),
                        abs(i + 30) > 10, 1e-5);
    shadow_deinit(&shadow);
    mesh_deinit(&mesh);
}

TEST(developing_follows_the_srgb_curve)
{
    struct canvas canvas;
    struct image image;
    struct job job;
    job_init(&job, 1);
    assert_ok(canvas_init(&canvas, (struct view){.width = 256, .height = 1}, 1, &job.error) &&
                  image_init(&image, 256, 1, &job.error),
              &job.error);
    for (int i = 0; i < 256; i++)
        canvas.pixels[i] = (struct rgb){(float)color_to_linear(i / 255.0), -1, 7};
    assert_ok(canvas_develop(&canvas, &image, &job), &job.error);
    for (size_t i = 0; i < 256; i++)
        assert_true(image.pixels[3 * i] == i && image.pixels[3 * i + 1] == 0 &&
                    image.pixels[3 * i + 2] == 255);
    canvas_deinit(&canvas);
    image_deinit(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(tiny_and_huge_triangles_leave_no_cracks),
        RUN(a_floor_that_passes_behind_the_eye_is_clipped_and_in_perspective),
        RUN(the_nearer_triangle_wins_in_either_order),
        RUN(samples_measure_the_area_that_is_covered),
        RUN(a_roof_shades_the_floor_and_the_floor_does_not_shade_itself),
        RUN(developing_follows_the_srgb_curve),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
