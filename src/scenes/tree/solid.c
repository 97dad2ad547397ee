/* A plant that leaves the plane, as a mesh on a meadow with its shadow. The world is measured in
 * sizes of the plant, from its foot. */
#include "base/random.h"
#include "scenery/plant_mesh.h"
#include "scenery/skyline.h"
#include "scenes/tree/tree.h"

struct painting {
    const struct tree *tree;
    struct vista vista;
    struct flora_look look;
    struct vec3 crown; /* its middle */
};

/* From the turtle's steps to the world. */
static struct vec3 in_world(const struct tree *tree, struct vec3 point)
{
    point.y -= tree->bounds.low.y;
    return vec3_scale(mesh_from_y_up(point), 1 / tree->flora.plant.size);
}

static struct camera camera_for(const struct shot *shot)
{
    const struct values *values = shot->values;
    const struct tree *tree = shot->model;
    const double reach = shot->report.span / tree->flora.plant.size / 2;
    const struct orbit orbit = {
        .target = in_world(
            tree, (struct vec3){values->common.x, values->common.y, box_centre(tree->bounds).z}),
        .reach = {0, reach * (1.04 + 0.1 * box_size(tree->bounds).z / tree->flora.plant.size)},
        .yaw = values->common.yaw,
        .pitch = values->common.pitch,
        .lens = 0.42,
        .zoom = values->common.zoom,
    };
    struct camera camera = camera_orbiting(&orbit, &shot->view);
    camera.eye.z = maxd(camera.eye.z, 0.03);
    return camera;
}

static struct rgb meadow_color(const struct painting *painting, struct vec3 point, double footprint)
{
    const struct fractal *fractal = &painting->tree->fractal;
    const float patch = smoothstep(
        -0.7F, 0.9F,
        fractal_at(fractal, 0.9 * point.x, 0.9 * point.y, minf(fractal_detail(footprint), 5)));
    return daylight_grass(&painting->vista.heavens.daylight, patch);
}

static struct rgb shade_meadow(const struct painting *painting, struct vec3 ray)
{
    const struct vista *vista = &painting->vista;
    const double distance = vista->camera.eye.z / -ray.z;
    struct surface surface = {
        .point = vec3_step(vista->camera.eye, ray, distance), .normal = {0, 0, 1}, .wrap = 0.15F};
    const float near =
        (float)(surface.point.x * surface.point.x + surface.point.y * surface.point.y);
    surface.color =
        meadow_color(painting, surface.point, distance / vista->camera.scale.y / sqrt(-ray.z));
    surface.openness = 1.5F - 0.6F * (float)painting->look.growth / (1 + 9 * near);
    return rgb_mix(vista_shade(vista, &surface),
                   skyline_color(vista, (struct vec3){ray.x, ray.y, -0.02}, 0),
                   smoothstep(0.02F, 0, (float)-ray.z));
}

static struct rgb shade(const void *context, const struct fragment *fragment)
{
    const struct painting *painting = context;
    const struct tree *tree = painting->tree;
    if (!fragment->mesh) {
        const struct vec3 ray = vec3_unit(fragment->ray);
        return ray.z < -1e-4 ? shade_meadow(painting, ray)
                             : skyline_color(&painting->vista, ray, 0);
    }
    struct surface surface = {fragment->point, fragment_normal(fragment), {0}, 1, 0.1F};
    if (fragment->mesh == &tree->grass) {
        const float up = (float)fragment->weights[2];
        surface.color = rgb_scale(meadow_color(painting, surface.point, 0.01), 0.75F + 0.5F * up);
        surface.normal =
            vec3_unit((struct vec3){0.25 * surface.normal.x, 0.25 * surface.normal.y, 1});
        surface.wrap = 0.15F;
        surface.openness = 1.5F;
        return vista_shade(&painting->vista, &surface);
    }
    surface.color = fragment_color(fragment);
    const struct vec3 out = vec3_sub(surface.point, painting->crown);
    if (fragment->triangle >= tree->solid.wood) {
        /* A leaf lets light through, and is lit mostly as the crown's surface round it is. */
        const double side = vec3_dot(surface.normal, painting->vista.sun) < 0 ? -0.6 : 0.6;
        surface.normal = vec3_unit(vec3_step(vec3_unit(out), surface.normal, side));
        surface.openness =
            0.8F + 1.3F * smoothstep(0.1F, 0.45F, (float)(vec3_length(out) + 0.5 * out.z));
        surface.wrap = 0.9F;
        surface.openness *= (float)random_between(
            0, (fragment->triangle - (int64_t)tree->solid.wood) / 2, 0.45, 1.2);
        surface.color = rgb_scale(surface.color, 1.15F);
    } else {
        const float bark = fractal_at(&tree->fractal, 190 * (surface.point.x + surface.point.y),
                                      22 * surface.point.z,
                                      fractal_detail(190 * 2 / painting->vista.camera.scale.y));
        surface.color = rgb_scale(surface.color, 1 + 0.55F * bark);
    }
    return rgb_soften(vista_shade(&painting->vista, &surface));
}

static bool sow_grass(struct mesh *grass, uint64_t key, enum grade grade, struct error *error)
{
    const size_t blades = grade == GRADE_LARGE ? 120000 : 4000;
    if (grade == GRADE_DRAFT || grass->triangles.count == blades)
        return true;
    mesh_deinit(grass);
    for (int64_t i = 0; i < (int64_t)blades; i++) {
        const uint64_t blade = random_key(key, i);
        const double spread = 2.6 * random_unit(blade, 0);
        const double angle = 2 * PI * random_unit(blade, 1);
        const struct vec3 root = {spread * cos(angle), spread * sin(angle), 0};
        const struct vec3 side = {0.002 * random_signed(blade, 3), 0.002 * random_signed(blade, 4),
                                  0};
        const struct vec3 tip = {0.008 * random_signed(blade, 5), 0.008 * random_signed(blade, 6),
                                 random_between(blade, 7, 0.008, 0.028) * (1 - spread / 3.2)};
        const uint32_t first = mesh_add_vertex(grass, vec3_sub(root, side), 0);
        mesh_add_vertex(grass, vec3_add(root, side), 0);
        mesh_add_triangle(grass, first, first + 1, mesh_add_vertex(grass, vec3_add(root, tip), 0));
    }
    return mesh_is_whole(grass, error);
}

/* The mesh is kept until the plant grows, changes colour or needs twigs of another width. */
static bool update_mesh(struct tree *tree, const struct flora_look *look, double thinnest,
                        struct job *job)
{
    struct solid_plant *solid = &tree->solid;
    const struct rgb colors[] = {look->bark, look->leaf, look->leaf_bright};
    const double sizes[] = {look->thickness, look->growth, thinnest};
    bool same = solid->mesh.normals.count > 0;
    for (int i = 0; i < 3; i++) {
        same = same && solid->sizes[i] == sizes[i] &&
               rgb_dot(rgb_sub(solid->colors[i], colors[i]),
                       rgb_sub(solid->colors[i], colors[i])) == 0;
        solid->colors[i] = colors[i];
        solid->sizes[i] = sizes[i];
    }
    if (same)
        return true;
    mesh_deinit(&solid->mesh);
    shadows_deinit(&solid->shadows);
    const struct plant_placement placement = {.root = in_world(tree, (struct vec3){0}),
                                              .scale = 1 / tree->flora.plant.size,
                                              .thinnest = thinnest,
                                              .sides = 12};
    solid->wood = plant_mesh_add(&solid->mesh, &tree->flora.plant, look, &placement);
    if (mesh_is_whole(&solid->mesh, &job->error) && mesh_find_normals(&solid->mesh, job))
        return true;
    mesh_deinit(&solid->mesh);
    return false;
}

bool tree_draw_solid(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct values *values = shot->values;
    struct tree *tree = shot->model;
    const struct camera camera = camera_for(shot);
    const struct heavens heavens =
        outdoors_heavens(&values->outdoors, &values->common, &tree->fractal, 0, 0);
    struct box box = box_empty();
    box_include(&box, in_world(tree, tree->bounds.low));
    box_include(&box, in_world(tree, tree->bounds.high));
    struct painting painting = {
        .tree = tree,
        .vista = outlook_vista(&values->outlook, &heavens, &camera, 70, 0.75),
        .look = tree_look(values, &heavens.daylight),
        .crown = {box_centre(box).x, box_centre(box).y, 0.55 * box.high.z},
    };
    const struct render render = {
        .camera = camera,
        .bodies = {{&tree->solid.mesh}, {shot->view.draft ? NULL : &tree->grass}},
        .samples = (int)values->outlook.samples,
        .shade = shade,
        .context = &painting,
    };
    const double pixel =
        shot->report.span / values->common.zoom / tree->flora.plant.size / shot->view.height;
    const double thinnest = maxd(0.7 * shot->view.thinnest * pixel / values->thickness, 0.01);
    return update_mesh(tree, &painting.look, exp2(round(4 * log2(thinnest)) / 4), job) &&
           sow_grass(&tree->grass, (uint64_t)values->common.seed, outlook_grade(&shot->view),
                     &job->error) &&
           (!values->outlook.shadows ||
            outlook_cast(&painting.vista, &tree->solid.shadows, &shot->view, box,
                         (struct body[RASTERISER_MAX_MESHES]){{&tree->solid.mesh}}, job)) &&
           render_draw(&render, canvas, job);
}
