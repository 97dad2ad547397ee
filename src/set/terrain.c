#include "set/terrain.h"

#include <stdlib.h>

static void raise_to_field(const struct heightfield *field, const struct view *view, int top,
                           struct grid *band)
{
    const struct vec2 extent = heightfield_extent(field);
    for (int j = 0; j < band->height; j++) {
        for (int i = 0; i < band->width; i++) {
            const struct vec2 at = {extent.x * i / maxi(view->width - 1, 1),
                                    extent.y * (1 - (double)(top + j) / maxi(view->height - 1, 1))};
            *grid_at(band, i, j) = maxf(*grid_at(band, i, j), (float)heightfield_at(field, at));
        }
    }
}

bool terrain_heights(const struct set *set, const struct view *view, int top, struct grid *band,
                     struct job *job)
{
    const struct heightfield *field = set->terrain.field;
    struct box bounds = set->terrain.bounds;
    struct showing *showings = array_allocate(set->props.count, sizeof *showings);
    if (!showings)
        return error_memory(&job->error);
    struct sight overhead = {overhead_camera(bounds, view->width, view->height, field != NULL),
                             view->width, view->height, showings};
    for (size_t i = field ? 1 : 0; i < set->props.count; i++) {
        const struct body *body = set->props.items[i].body;
        showings[overhead.count++] = (struct showing){body, view->draft ? body_coarsest(body) : 0};
        if (i > 0)
            bounds.high.z = maxd(bounds.high.z, mesh_bounds(body->meshes).high.z);
    }
    const bool ok = overhead_heights(&overhead, top, band, field ? -INFINITY : bounds.low.z, job);
    free(showings);
    if (ok && field)
        raise_to_field(field, view, top, band);

    const double range = bounds.high.z - bounds.low.z;
    for (size_t i = 0; i < grid_count(band); i++)
        band->values[i] = range > 0 ? (float)((band->values[i] - bounds.low.z) / range) : 0.5F;
    return ok;
}

bool terrain_drop(const struct set *set, struct vec3 *point, struct job *job)
{
    point->z = 0;
    if (!set->terrain.present)
        return true;
    const struct body *ground = set->props.items[0].body;
    const struct vec3 half = {set->metre / 2, set->metre / 2, 0};
    const struct sight plumb = {
        camera_along((struct vec3){0, 0, -1},
                     (struct box){vec3_sub(*point, half), vec3_add(*point, half)},
                     (struct vec2){1, 1}),
        1, 1, &(struct showing){ground}, 1};
    float height;
    if (!overhead_heights(&plumb, 0, &(struct grid){1, 1, &height},
                          set->floor == FLOOR_NONE ? ground->bounds.low.z : 0, job))
        return false;
    point->z = height;
    return true;
}
