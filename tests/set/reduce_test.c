#include "support/support.h"

#include "set/bake.h"
#include "set/merge.h"
#include "set/reduce.h"

enum { SIDE = 257 };

static struct stage stage;

static const char *const grounds[] = {
    "island level=7",      "island preset=classic sea=off",         "snow grid=120 resolution=5",
    "snow preset=classic", "$SOURCE/doc/samples/atoll.obj level=3",
};

static struct set subject_of(const char *scene, const char *values, size_t triangles)
{
    const struct settings settings = settings_of(scene, values);
    struct set set = {0};
    struct job job;
    job_init(&job, 2);
    assert_ok(stage_set(&stage, &settings, (struct view){.width = 8, .height = 8}, &job) &&
                  settings.scene->subject(&stage.shot, &set, &job) &&
                  reduce_set(&set, triangles, false, &job),
              &job.error);
    return set;
}

/* Releases the set. */
static struct grid heights_of(struct set *set, struct box box, size_t *triangles)
{
    const struct camera camera = overhead_camera(box, SIDE, SIDE, true);
    struct mesh mesh = {0};
    struct grid heights;
    struct job job;
    job_init(&job, 2);
    assert_ok(merge_mesh(set, &mesh, &job) && grid_init(&heights, SIDE, SIDE, &job.error) &&
                  overhead_mesh(&camera, &mesh, &heights, -9, &job),
              &job.error);
    *triangles = mesh.triangles.count;
    mesh_deinit(&mesh);
    set_deinit(set);
    return heights;
}

/* Releases the first. */
static double worst_error(struct grid heights, const struct grid *truth)
{
    double worst = 0;
    for (size_t i = 0; i < grid_count(truth); i++)
        worst = maxd(worst, fabsf(heights.values[i] - truth->values[i]));
    grid_deinit(&heights);
    return worst;
}

/* An earlier level is the same land on a regular grid. */
TEST(the_error_is_under_half_that_of_a_regular_grid)
{
    const struct box inside = {{-0.5, -0.8, 0}, {0.5, 0.8, 1}};
    size_t regular;
    size_t count;
    struct set set = subject_of("island", "sea=off\nlevel=8", SIZE_MAX);
    struct grid truth = heights_of(&set, inside, &count);
    set = subject_of("island", "sea=off\nlevel=5", SIZE_MAX);
    const double regular_error = worst_error(heights_of(&set, inside, &regular), &truth);
    set = subject_of("island", "sea=off\nlevel=8", regular);
    assert_true(worst_error(heights_of(&set, inside, &count), &truth) < regular_error / 2);
    assert_in_range(count, regular - 2, regular);
    grid_deinit(&truth);
}

TEST(every_format_keeps_to_the_budget_and_uses_it)
{
    need_program("assimp");
    for (int i = 0; i < LENGTH(grounds); i++) {
        double counts[4];
        const char *faces =
            output_of("landskip %s style=%s trees=30 triangles=2000 --size 64x64 -o a.ply -o a.stl "
                      "-o a.glb --raw obj > a.obj; for f in a.*; do assimp info $f -r | grep "
                      "^Faces; done",
                      grounds[i], strstr(grounds[i], "snow") ? "mesh" : "smooth");
        assert_int_equal(numbers_in(faces, counts, 4), 4);
        for (int k = 0; k < 4; k++)
            assert_in_range((int)counts[k], 1990, 2000);
    }
}

TEST(a_solid_stays_watertight)
{
    need_program("admesh");
    for (int i = 0; i < LENGTH(grounds); i++) {
        const char *report =
            output_of("landskip %s triangles=700 -o a.stl; admesh a.stl | tr -s ' '", grounds[i]);
        assert_contains(report, "Total disconnected facets : 0 0\n");
        assert_contains(report,
                        "Degenerate facets : 0\nEdges fixed : 0\nFacets removed : 0\nFacets "
                        "added : 0\nFacets reversed : 0\nBackwards edges : 0\n");
    }
}

TEST(ground_that_fits_is_left_as_it_is_and_what_cannot_fit_is_refused)
{
    output_of("for f in obj stl; do cmp <(landskip island level=2 --raw $f | grep -av '^#') "
              "<(landskip island level=2 triangles=200 --raw $f | grep -av '^#'); done");
    assert_refused("landskip snow grid=40 triangles=100 -o a.obj", 2, "too few for the ground");
    assert_refused("landskip $SOURCE/doc/samples/boulder.obj triangles=999 -o a.obj", 2,
                   "overhangs");
}

TEST(an_obj_names_its_normal_map)
{
    output_of("landskip island preset=classic triangles=500 -o a.obj; test -s a_normals.png");
    assert_contains(output_of("cat a.mtl"), "map_Kd a_texture.png\nnorm a_normals.png\n");
}

/* Ridges that run north, on ground that is reduced to a plane. */
TEST(the_normal_map_has_the_slopes_that_the_mesh_has_lost)
{
    enum { POINTS = 129, TEXELS = 128 };
    struct heightfield field = {.resolution = 1};
    struct mesh ridged = {0};
    struct set set = {
        .terrain = {.present = true, .bounds = {{0}, {128, 128, 0}}, .detail = &ridged}};
    struct image image;
    struct job job;
    job_init(&job, 2);
    struct mesh *level = set_add_mesh(&set, "ground", &job.error);
    assert_ok(level && grid_init(&field.heights, POINTS, POINTS, &job.error) &&
                  heightfield_mesh(&field, level, &job.error),
              &job.error);
    for (int j = 0; j < POINTS; j++)
        for (int i = 0; i < POINTS; i++)
            *grid_at(&field.heights, i, j) = (float)(4 * sin(i / 10.0) + 0.2 * j);
    assert_ok(heightfield_mesh(&field, &ridged, &job.error) &&
                  bake_normals(&set, TEXELS, &image, &job),
              &job.error);
    for (int x = 1; x < TEXELS - 1; x++) {
        const struct vec3 normal = vec3_unit((struct vec3){-0.4 * cos((x + 0.5) / 10), -0.2, 1});
        const uint8_t *texel = image_row(&image, 60) + (ptrdiff_t)3 * x;
        assert_near(texel[0] / 127.5 - 1, normal.x, 0.01);
        assert_near(texel[1] / 127.5 - 1, normal.y, 0.01);
        assert_near(texel[2] / 127.5 - 1, normal.z, 0.01);
    }
    image_deinit(&image);
    mesh_deinit(&ridged);
    grid_deinit(&field.heights);
    set_deinit(&set);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(the_error_is_under_half_that_of_a_regular_grid),
        RUN(every_format_keeps_to_the_budget_and_uses_it),
        RUN(a_solid_stays_watertight),
        RUN(ground_that_fits_is_left_as_it_is_and_what_cannot_fit_is_refused),
        RUN(an_obj_names_its_normal_map),
        RUN(the_normal_map_has_the_slopes_that_the_mesh_has_lost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
