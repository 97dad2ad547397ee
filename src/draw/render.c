#include "draw/render.h"

#include <stdlib.h>

#include "base/cpu.h"
#include "draw/rasteriser.h"

enum { STRIP_ROWS = 24 }; /* of samples: with a row of 2,000 they stay in a core's cache */
enum { LARGE_MESH = 1 << 19, LOOK_AHEAD = 8 }; /* triangles; samples */

struct rendering {
    const struct render *render;
    struct rasteriser rasteriser;
    int across, down;                        /* samples in a pixel */
    int top, rows;                           /* pixels */
    struct vec3 corner, rightward, downward; /* the ray at pixel (0, 0), and its change by pixels */
    struct canvas *canvas;
    struct grid *nearness;
    atomic_bool starved;
};

/* A walk along a row, on which one mesh is usually met many times running. */
struct cursor {
    struct fragment fragment;
    const struct mesh *mesh;
    uint32_t first_id, ids; /* of that mesh */
};

static inline void take_triangle(struct cursor *cursor, const struct rasteriser *rasteriser,
                                 uint32_t id)
{
    struct fragment *fragment = &cursor->fragment;
    if (id - cursor->first_id >= cursor->ids) {
        const struct projection *projection = rasteriser_find(rasteriser, id);
        cursor->mesh = projection->sighting->mesh;
        cursor->first_id = projection->first_id;
        cursor->ids = (uint32_t)cursor->mesh->triangles.count;
        fragment->instance = projection->sighting->instance;
        fragment->showing = projection->sighting->showing;
    }
    fragment->mesh = cursor->mesh;
    fragment->triangle = id - cursor->first_id;
}

/* Möller and Trumbore's intersection, which owes nothing to snapping or clipping. */
static inline void meet_triangle(struct fragment *fragment, struct vec3 origin)
{
    const struct vec3 a = fragment_corner(fragment, 0);
    const struct vec3 ab = vec3_sub(fragment_corner(fragment, 1), a);
    const struct vec3 ac = vec3_sub(fragment_corner(fragment, 2), a);
    const struct vec3 turn = vec3_cross(vec3_sub(origin, a), fragment->ray);
    fragment->face = vec3_cross(ab, ac);
    const double scale = 1 / vec3_dot(fragment->face, fragment->ray);
    const double b = clampd(-scale * vec3_dot(ac, turn), 0, 1);
    const double c = clampd(scale * vec3_dot(ab, turn), 0, 1 - b);
    fragment->weights[0] = 1 - b - c;
    fragment->weights[1] = b;
    fragment->weights[2] = c;
    fragment->point = vec3_step(vec3_step(a, ab, b), ac, c);
}

/* `ray` is as it would be with perspective. */
static inline struct rgb shade(const struct rendering *rendering, struct cursor *cursor,
                               struct vec3 ray, uint32_t id)
{
    const struct render *render = rendering->render;
    const struct camera *camera = &render->sight.camera;
    struct fragment *fragment = &cursor->fragment;
    fragment->ray = camera->near > 0 ? ray : camera->forward;
    fragment->mesh = NULL;
    if (id != RASTERISER_NOTHING) {
        take_triangle(cursor, &rendering->rasteriser, id);
        meet_triangle(fragment, camera->near > 0 ? camera->eye : vec3_add(camera->eye, ray));
    }
    return render->shade(render->context, fragment);
}

/* Each triangle is shaded at the middle of its own samples. */
static struct rgb shade_samples(const struct rendering *rendering, struct cursor *cursor,
                                struct vec3 ray, const struct sample *first)
{
    struct share {
        uint32_t id;
        int count, i, j;
    } shares[RENDER_MAX_SAMPLES];
    int count = 0;
    for (int j = 0; j < rendering->down; j++) {
        for (int i = 0; i < rendering->across; i++) {
            const uint32_t id = first[(ptrdiff_t)j * rendering->rasteriser.width + i].id;
            int k = 0;
            while (k < count && shares[k].id != id)
                k++;
            if (k == count)
                shares[count++] = (struct share){.id = id};
            shares[k] = (struct share){id, shares[k].count + 1, shares[k].i + i, shares[k].j + j};
        }
    }
    if (count == 1)
        return shade(rendering, cursor, ray, shares[0].id);
    struct rgb sum = {0};
    for (const struct share *share = shares; share < shares + count; share++) {
        const double dx = ((double)share->i / share->count + 0.5) / rendering->across - 0.5;
        const double dy = ((double)share->j / share->count + 0.5) / rendering->down - 0.5;
        const struct vec3 own =
            vec3_step(vec3_step(ray, rendering->rightward, dx), rendering->downward, dy);
        sum = rgb_step(sum, shade(rendering, cursor, own, share->id), (float)share->count);
    }
    return rgb_scale(sum, 1 / (float)(rendering->across * rendering->down));
}

/* In a mesh too large for the cache, each pixel would wait for its triangle and then its corners.
 * Unless it is inlined first, gcc drops this function as having no effect. */
static inline __attribute__((always_inline)) void look_ahead(const struct cursor *cursor,
                                                             const struct sample *samples)
{
    const struct mesh *mesh = cursor->mesh;
    const uint32_t far = samples[(ptrdiff_t)2 * LOOK_AHEAD].id - cursor->first_id;
    const uint32_t near = samples[LOOK_AHEAD].id - cursor->first_id;
    if (far < cursor->ids)
        __builtin_prefetch(&mesh->triangles.items[far]);
    for (int k = 0; near < cursor->ids && k < 3; k++) {
        const uint32_t vertex = mesh->triangles.items[near].corner[k];
        __builtin_prefetch(&mesh->positions.items[vertex]);
        if (vertex < mesh->normals.count)
            __builtin_prefetch(&mesh->normals.items[vertex]);
        if (vertex < mesh->uvs.count)
            __builtin_prefetch(&mesh->uvs.items[vertex]);
    }
}

static void shade_row(const struct rendering *rendering, int y, const struct sample *samples)
{
    const struct render *render = rendering->render;
    struct rgb *row = canvas_row(rendering->canvas, y);
    const struct vec3 first = vec3_step(rendering->corner, rendering->downward, y);
    struct cursor cursor = {.fragment.y = y};
    const struct rgb band =
        render->banded ? shade(rendering, &cursor, first, RASTERISER_NOTHING) : (struct rgb){0};
    for (int x = 0; x < rendering->canvas->view.width; x++, samples += rendering->across) {
        cursor.fragment.x = x;
        if (cursor.ids > LARGE_MESH && x + 2 * LOOK_AHEAD < rendering->canvas->view.width)
            look_ahead(&cursor, samples);
        if (rendering->down > 1)
            row[x] = shade_samples(rendering, &cursor, vec3_step(first, rendering->rightward, x),
                                   samples);
        else if (samples->id != RASTERISER_NOTHING || !render->banded)
            row[x] =
                shade(rendering, &cursor, vec3_step(first, rendering->rightward, x), samples->id);
        else
            row[x] = band;
    }
}

static inline int strips_of(const struct rendering *rendering)
{
    const int rows = STRIP_ROWS / rendering->down;
    return (rendering->rows + rows - 1) / rows;
}

/* They are taken from the bottom up. The sky is quick, so no thread is left waiting at the end. */
CPU_CLONED static void render_strip(void *context, int index)
{
    struct rendering *rendering = context;
    const int width = rendering->rasteriser.width;
    const int first = (strips_of(rendering) - 1 - index) * (STRIP_ROWS / rendering->down);
    const int rows = mini(STRIP_ROWS / rendering->down, rendering->rows - first);
    const struct strip strip = {
        .top = (rendering->top + first) * rendering->down,
        .rows = rows * rendering->down,
        .samples = malloc(sizeof(struct sample) * STRIP_ROWS * (size_t)width),
    };
    const bool filled = strip.samples && rasteriser_fill(&rendering->rasteriser, &strip);
    if (!filled)
        rendering->starved = true;
    for (int j = 0; filled && j < rows; j++) {
        const struct sample *samples = strip.samples + (ptrdiff_t)j * rendering->down * width;
        if (rendering->canvas)
            shade_row(rendering, rendering->top + first + j, samples);
        for (int i = 0; rendering->nearness && i < width; i++)
            *grid_at(rendering->nearness, i, first + j) = samples[i].nearness;
    }
    free(strip.samples);
}

static bool run(struct rendering *rendering, const struct sight *sight, struct job *job)
{
    const struct sampling sampling = {rendering->across, rendering->down, rendering->top,
                                      rendering->rows};
    const bool ok = rasteriser_init(&rendering->rasteriser, sight, sampling, job) &&
                    job_for(job, strips_of(rendering), render_strip, rendering);
    rasteriser_deinit(&rendering->rasteriser);
    return ok && (!rendering->starved || error_memory(&job->error));
}

bool render_draw(const struct render *render, struct canvas *canvas, struct job *job)
{
    const struct camera *camera = &render->sight.camera;
    const int samples = clampi(render->samples, 1, RENDER_MAX_SAMPLES);
    const int down = (int)ceil(sqrt(samples));
    struct rendering rendering = {
        .render = render,
        .across = (samples + down - 1) / down,
        .down = down,
        .top = canvas->top,
        .rows = canvas->rows,
        .rightward = vec3_scale(camera->right, 1 / camera->scale.x),
        .downward = vec3_scale(camera->up, -1 / camera->scale.y),
        .canvas = canvas,
    };
    rendering.corner =
        vec3_step(vec3_step(camera->forward, rendering.rightward, 0.5 - camera->middle.x),
                  rendering.downward, 0.5 - camera->middle.y);
    return run(&rendering, &render->sight, job);
}

bool render_nearness(const struct sight *sight, int top, struct grid *nearness, struct job *job)
{
    struct rendering rendering = {
        .across = 1, .down = 1, .top = top, .rows = nearness->height, .nearness = nearness};
    return run(&rendering, sight, job);
}
