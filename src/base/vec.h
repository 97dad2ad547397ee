/* Points and directions. Arithmetic is in doubles; struct vec3f is for storing millions. */
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include "base/maths.h"

struct vec2 {
    double x, y;
};
struct vec3 {
    double x, y, z;
};
struct vec2f {
    float x, y;
};
struct vec3f {
    float x, y, z;
};

/* An axis-aligned box. One that holds nothing has low > high. */
struct box {
    struct vec3 low, high;
};

static inline struct vec3 vec3_load(struct vec3f a)
{
    return (struct vec3){a.x, a.y, a.z};
}
static inline struct vec3f vec3_store(struct vec3 a)
{
    return (struct vec3f){(float)a.x, (float)a.y, (float)a.z};
}
static inline struct vec3f vec3f_step(struct vec3f a, struct vec3f b, float k)
{
    return (struct vec3f){a.x + k * b.x, a.y + k * b.y, a.z + k * b.z};
}
static inline struct vec3f vec3f_least(struct vec3f a, struct vec3f b)
{
    return (struct vec3f){minf(a.x, b.x), minf(a.y, b.y), minf(a.z, b.z)};
}
static inline struct vec3f vec3f_most(struct vec3f a, struct vec3f b)
{
    return (struct vec3f){maxf(a.x, b.x), maxf(a.y, b.y), maxf(a.z, b.z)};
}
static inline struct vec3 vec3_add(struct vec3 a, struct vec3 b)
{
    return (struct vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline struct vec3 vec3_sub(struct vec3 a, struct vec3 b)
{
    return (struct vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline struct vec3 vec3_scale(struct vec3 a, double k)
{
    return (struct vec3){a.x * k, a.y * k, a.z * k};
}

/* a + k b */
static inline struct vec3 vec3_step(struct vec3 a, struct vec3 b, double k)
{
    return vec3_add(a, vec3_scale(b, k));
}
static inline struct vec3 vec3_mix(struct vec3 a, struct vec3 b, double t)
{
    return vec3_step(a, vec3_sub(b, a), t);
}
static inline double vec3_dot(struct vec3 a, struct vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct vec3 vec3_cross(struct vec3 a, struct vec3 b)
{
    return (struct vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_length(struct vec3 a)
{
    return sqrt(vec3_dot(a, a));
}

/* The zero vector has no direction and gives +z. */
static inline struct vec3 vec3_unit(struct vec3 a)
{
    const double squared = vec3_dot(a, a);
    return squared > 0 ? vec3_scale(a, 1 / sqrt(squared)) : (struct vec3){0, 0, 1};
}

/* Some unit vector at right angles to a unit vector. */
static inline struct vec3 vec3_across(struct vec3 a)
{
    return vec3_unit(
        vec3_cross(a, fabs(a.z) < 0.9 ? (struct vec3){0, 0, 1} : (struct vec3){1, 0, 0}));
}

/* Turns `a` counter-clockwise about a unit axis (Rodrigues' formula). */
static inline struct vec3 vec3_rotate(struct vec3 a, struct vec3 axis, double angle)
{
    const double c = cos(angle);
    const struct vec3 turned = vec3_step(vec3_scale(a, c), vec3_cross(axis, a), sin(angle));
    return vec3_step(turned, axis, vec3_dot(axis, a) * (1 - c));
}

/* Where a thing's own x, y and z point. */
struct axes {
    struct vec3 x, y, z;
};

#define AXES_UPRIGHT ((struct axes){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})

static inline struct axes axes_turned(struct axes axes, struct vec3 axis, double angle)
{
    return (struct axes){vec3_rotate(axes.x, axis, angle), vec3_rotate(axes.y, axis, angle),
                         vec3_rotate(axes.z, axis, angle)};
}

/* A viewer's right, up and back, in a world with y up, from angles round it and above it. */
static inline struct axes axes_of_viewer(double yaw, double pitch)
{
    return (struct axes){{cos(yaw), 0, -sin(yaw)},
                         {-sin(yaw) * sin(pitch), cos(pitch), -cos(yaw) * sin(pitch)},
                         {sin(yaw) * cos(pitch), sin(pitch), cos(yaw) * cos(pitch)}};
}

/* From a thing's own axes to the world's, and back. */
static inline struct vec3 axes_outward(const struct axes *axes, struct vec3 a)
{
    return vec3_step(vec3_step(vec3_scale(axes->x, a.x), axes->y, a.y), axes->z, a.z);
}

static inline struct vec3 axes_inward(const struct axes *axes, struct vec3 a)
{
    return (struct vec3){vec3_dot(axes->x, a), vec3_dot(axes->y, a), vec3_dot(axes->z, a)};
}

/* Where a thing stands, how it is turned, and its size. Its axes are at right angles. */
struct pose {
    struct vec3 origin;
    struct axes axes;
    double scale;
};

#define POSE_NEUTRAL ((struct pose){.axes = AXES_UPRIGHT, .scale = 1})

static inline struct vec3 pose_apply(const struct pose *pose, struct vec3 point)
{
    return vec3_step(pose->origin, axes_outward(&pose->axes, point), pose->scale);
}

static inline struct box box_empty(void)
{
    return (struct box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline void box_include(struct box *box, struct vec3 p)
{
    box->low = (struct vec3){mind(p.x, box->low.x), mind(p.y, box->low.y), mind(p.z, box->low.z)};
    box->high =
        (struct vec3){maxd(p.x, box->high.x), maxd(p.y, box->high.y), maxd(p.z, box->high.z)};
}

static inline void box_join(struct box *box, struct box other)
{
    if (other.low.x <= other.high.x) {
        box_include(box, other.low);
        box_include(box, other.high);
    }
}

static inline struct vec3 box_size(struct box box)
{
    return vec3_sub(box.high, box.low);
}
static inline struct vec3 box_centre(struct box box)
{
    return vec3_mix(box.low, box.high, 0.5);
}

/* Half of how far a box of some size reaches along a direction, times the direction's length. */
static inline double box_reach(struct vec3 size, struct vec3 way)
{
    return (fabs(size.x * way.x) + fabs(size.y * way.y) + fabs(size.z * way.z)) / 2;
}

/* The box round a box that has been posed. */
static inline struct box box_posed(struct box box, const struct pose *pose)
{
    const struct axes *axes = &pose->axes;
    const struct vec3 centre = pose_apply(pose, box_centre(box));
    const struct vec3 size = vec3_scale(box_size(box), pose->scale);
    const struct vec3 half = {box_reach(size, (struct vec3){axes->x.x, axes->y.x, axes->z.x}),
                              box_reach(size, (struct vec3){axes->x.y, axes->y.y, axes->z.y}),
                              box_reach(size, (struct vec3){axes->x.z, axes->y.z, axes->z.z})};
    return (struct box){vec3_sub(centre, half), vec3_add(centre, half)};
}

static inline double box_longest_side(struct box box)
{
    const struct vec3 size = box_size(box);
    return maxd(size.x, maxd(size.y, size.z));
}

#endif
