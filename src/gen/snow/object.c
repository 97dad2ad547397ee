#include "gen/snow/object.h"

/* The part of a ray that is inside something. */
struct span {
    double enter, leave;
};

struct box object_bounds(const struct object *object)
{
    const struct pose *pose = &object->pose;
    struct box box = box_empty();
    if (object->shape == OBJECT_MESH) {
        for (size_t i = 0; i < object->mesh->positions.count; i++)
            box_include(&box, pose_apply(pose, vec3_load(object->mesh->positions.items[i])));
        return box;
    }
    static const struct vec3 directions[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    double reach[3] = {1, 1, 1};
    for (int i = 0; i < 3 && object->shape != OBJECT_BALL; i++) {
        const struct vec3 own = axes_inward(&pose->axes, directions[i]);
        reach[i] =
            fabs(own.z) + (object->shape == OBJECT_BOX ? fabs(own.x) + fabs(own.y)
                                                       : sqrt(own.x * own.x + own.y * own.y));
    }
    const struct vec3 half =
        vec3_scale((struct vec3){reach[0], reach[1], reach[2]}, pose->scale / 2);
    return (struct box){vec3_sub(pose->origin, half), vec3_add(pose->origin, half)};
}

static void keep_between_planes(struct span *span, double from, double way, double half)
{
    if (fabs(way) > 1e-12) {
        span->enter = maxd(span->enter, mind((-half - from) / way, (half - from) / way));
        span->leave = mind(span->leave, maxd((-half - from) / way, (half - from) / way));
    } else if (from < -half || from >= half) {
        span->leave = -INFINITY;
    }
}

/* For a sphere, or for a tube if z is left out of both vectors. */
static void keep_within_radius(struct span *span, struct vec3 from, struct vec3 way, double radius)
{
    const double a = vec3_dot(way, way);
    const double b = vec3_dot(from, way);
    const double c = vec3_dot(from, from) - radius * radius;
    if (a < 1e-18 ? c >= 0 : b * b <= a * c) {
        span->leave = -INFINITY;
    } else if (a >= 1e-18) {
        span->enter = maxd(span->enter, (-b - sqrt(b * b - a * c)) / a);
        span->leave = mind(span->leave, (-b + sqrt(b * b - a * c)) / a);
    }
}

static double underside_at(const struct object *object, struct vec2 at)
{
    const struct pose *pose = &object->pose;
    const struct vec3 from =
        axes_inward(&pose->axes, (struct vec3){at.x - pose->origin.x, at.y - pose->origin.y, 0});
    const struct vec3 way = axes_inward(&pose->axes, (struct vec3){0, 0, 1});
    const double half = pose->scale / 2;
    struct span span = {-INFINITY, INFINITY};
    if (object->shape == OBJECT_BALL) {
        keep_within_radius(&span, from, way, half);
    } else if (object->shape == OBJECT_CYLINDER) {
        keep_within_radius(&span, (struct vec3){from.x, from.y, 0}, (struct vec3){way.x, way.y, 0},
                           half);
    } else {
        keep_between_planes(&span, from.x, way.x, half);
        keep_between_planes(&span, from.y, way.y, half);
    }
    if (object->shape != OBJECT_BALL)
        keep_between_planes(&span, from.z, way.z, half);
    return span.enter < span.leave ? pose->origin.z + span.enter : INFINITY;
}

/* The corners' x and y are in columns of the window. */
static void lower_to_triangle(const struct vec3 corners[3], struct window window, float *underside)
{
    const struct vec3 ab = vec3_sub(corners[1], corners[0]);
    const struct vec3 ac = vec3_sub(corners[2], corners[0]);
    const double area = vec3_cross(ab, ac).z;
    struct box box = box_empty();
    for (int k = 0; k < 3; k++)
        box_include(&box, corners[k]);
    for (int j = floor_within(box.low.y, 0, window.height);
         area != 0 && j < window.height && j <= box.high.y; j++) {
        for (int i = floor_within(box.low.x, 0, window.width); i < window.width && i <= box.high.x;
             i++) {
            const struct vec3 p = {i - corners[0].x, j - corners[0].y, 0};
            const double b = vec3_cross(p, ac).z / area;
            const double c = vec3_cross(ab, p).z / area;
            float *lowest = &underside[j * window.width + i];
            if (mind(mind(b, c), 1 - b - c) > -1e-9)
                *lowest = minf(*lowest, (float)(corners[0].z + b * ab.z + c * ac.z));
        }
    }
}

void object_underside(const struct object *object, struct window window, double resolution,
                      float *underside)
{
    const struct mesh *mesh = object->shape == OBJECT_MESH ? object->mesh : NULL;
    for (int j = 0; j < window.height; j++)
        for (int i = 0; i < window.width; i++)
            underside[j * window.width + i] =
                mesh ? INFINITY
                     : (float)underside_at(object, (struct vec2){(window.left + i) / resolution,
                                                                 (window.bottom + j) / resolution});
    for (size_t t = 0; mesh && t < mesh->triangles.count; t++) {
        struct vec3 corners[3];
        for (int k = 0; k < 3; k++) {
            const struct vec3 p =
                pose_apply(&object->pose,
                           vec3_load(mesh->positions.items[mesh->triangles.items[t].corner[k]]));
            corners[k] = (struct vec3){p.x * resolution - window.left,
                                       p.y * resolution - window.bottom, p.z};
        }
        lower_to_triangle(corners, window, underside);
    }
}
