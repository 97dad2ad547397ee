/* Where a solid scene is seen from. The world has z up; the picture has y down, in pixels. */
#ifndef DRAW_CAMERA_H
#define DRAW_CAMERA_H

#include "base/vec.h"
#include "draw/canvas.h"

struct camera {
    struct vec3 eye;
    struct vec3 right, up, forward; /* unit vectors */
    struct vec2 middle;             /* the pixel that `forward` points at */
    struct vec2 scale; /* pixels to a unit, at a distance of 1 if there is perspective */
    double near;       /* nothing closer is drawn; 0 for a parallel projection */
};

/* A way of looking at a target. At a yaw of 0 the camera looks along +y. */
struct orbit {
    struct vec3 target;
    struct vec2 reach; /* what must fit to each side of the target, and above and below it */
    double yaw, pitch; /* degrees: counter-clockwise round the target, and above it */
    double lens;       /* the tangent of half the vertical angle of view */
    double zoom;       /* above 1 it narrows the lens, so the eye never enters the model */
    double drop;       /* of the target below the middle, in heights of the picture */
};

struct camera camera_orbiting(const struct orbit *orbit, const struct view *view);

/* The camera moved to an eye, looking the same way through a lens as in struct orbit. */
struct camera camera_standing(const struct camera *camera, struct vec3 eye, double lens,
                              double near, const struct view *view);

/* A parallel projection along `forward`, in which the box just fills a picture of this size. */
struct camera camera_along(struct vec3 forward, struct box box, struct vec2 size);

/* The camera that sees what a mirror at z = 0 shows to this one, at the same pixels. */
struct camera camera_mirrored(const struct camera *camera);

/* The same view on a picture with so many times the pixels across and down. */
struct camera camera_scaled(const struct camera *camera, struct vec2 times);

/* The camera that sees a thing's own points as this one sees them posed. Its axes are as long as
 * the pose makes things. */
static inline struct camera camera_within(const struct camera *camera, const struct pose *pose)
{
    const struct axes *axes = &pose->axes;
    const struct vec3 eye = axes_inward(axes, vec3_sub(camera->eye, pose->origin));
    struct camera within = *camera;
    within.eye = (struct vec3){eye.x / (pose->scale * vec3_dot(axes->x, axes->x)),
                               eye.y / (pose->scale * vec3_dot(axes->y, axes->y)),
                               eye.z / (pose->scale * vec3_dot(axes->z, axes->z))};
    within.right = vec3_scale(axes_inward(axes, camera->right), pose->scale);
    within.up = vec3_scale(axes_inward(axes, camera->up), pose->scale);
    within.forward = vec3_scale(axes_inward(axes, camera->forward), pose->scale);
    return within;
}

/* A point in the camera's own axes: right, up and forward. */
static inline struct vec3 camera_sees(const struct camera *camera, struct vec3 point)
{
    const struct vec3 p = vec3_sub(point, camera->eye);
    return (struct vec3){vec3_dot(p, camera->right), vec3_dot(p, camera->up),
                         vec3_dot(p, camera->forward)};
}

/* From those axes to a pixel, with a z that is greater for nearer points and linear in pixels.
 * It multiplies by 0 or 1 in place of a branch, which would keep a loop from using vectors. */
static inline struct vec3 camera_project(const struct camera *camera, struct vec3 seen)
{
    const double perspective = camera->near > 0;
    const double shrink = 1 / (perspective * seen.z + (1 - perspective));
    return (struct vec3){camera->middle.x + camera->scale.x * seen.x * shrink,
                         camera->middle.y - camera->scale.y * seen.y * shrink,
                         perspective * shrink - (1 - perspective) * seen.z};
}

/* The least and the greatest pixel that anything in a box could reach, with the distance of its
 * middle as z. It is empty if the box is behind the camera. */
struct box camera_outline(const struct camera *camera, struct box box);

#endif
