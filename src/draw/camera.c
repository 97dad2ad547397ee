#include "draw/camera.h"

struct camera camera_orbiting(const struct orbit *orbit, const struct view *view)
{
    const double yaw = radians(orbit->yaw);
    const double pitch = radians(orbit->pitch);
    const double reach = maxd(orbit->reach.y, orbit->reach.x * view->height / view->width);
    const double distance = reach / orbit->lens / mind(orbit->zoom, 1);
    const double scale = view->height / 2.0 / orbit->lens * maxd(orbit->zoom, 1);
    struct camera camera = {
        .right = {cos(yaw), sin(yaw), 0},
        .forward = {-sin(yaw) * cos(pitch), cos(yaw) * cos(pitch), -sin(pitch)},
        .middle = {view->width / 2.0, view->height * (0.5 + orbit->drop)},
        .scale = {scale, scale},
        .near = distance / 1000,
    };
    camera.up = vec3_cross(camera.right, camera.forward);
    camera.eye = vec3_step(orbit->target, camera.forward, -distance);
    return camera;
}

struct camera camera_standing(const struct camera *camera, struct vec3 eye, double lens,
                              double near, const struct view *view)
{
    struct camera standing = *camera;
    standing.eye = eye;
    standing.middle = (struct vec2){view->width / 2.0, view->height / 2.0};
    standing.scale.x = standing.scale.y = view->height / 2.0 / lens;
    standing.near = near;
    return standing;
}

struct camera camera_along(struct vec3 forward, struct box box, struct vec2 size)
{
    const bool upright = forward.x == 0 && forward.y == 0;
    struct camera camera = {
        .eye = box_centre(box),
        .right =
            upright ? (struct vec3){1, 0, 0} : vec3_unit((struct vec3){forward.y, -forward.x, 0}),
        .forward = forward,
        .middle = {size.x / 2, size.y / 2},
    };
    camera.up = vec3_cross(camera.right, forward);
    const struct vec3 sides = box_size(box);
    const double across = 2 * box_reach(sides, camera.right);
    const double down = 2 * box_reach(sides, camera.up);
    camera.scale = (struct vec2){size.x / maxd(across, 1e-30), size.y / maxd(down, 1e-30)};
    return camera;
}

struct camera camera_mirrored(const struct camera *camera)
{
    struct camera mirrored = *camera;
    mirrored.eye.z = -camera->eye.z;
    mirrored.right.z = -camera->right.z;
    mirrored.up.z = -camera->up.z;
    mirrored.forward.z = -camera->forward.z;
    return mirrored;
}

struct camera camera_scaled(const struct camera *camera, struct vec2 times)
{
    struct camera scaled = *camera;
    scaled.middle = (struct vec2){camera->middle.x * times.x, camera->middle.y * times.y};
    scaled.scale = (struct vec2){camera->scale.x * times.x, camera->scale.y * times.y};
    return scaled;
}

struct box camera_outline(const struct camera *camera, struct box box)
{
    const struct vec3 size = box_size(box);
    const struct vec3 seen = camera_sees(camera, box_centre(box));
    const struct vec3 half = {box_reach(size, camera->right), box_reach(size, camera->up),
                              box_reach(size, camera->forward)};
    const bool perspective = camera->near > 0;
    if (perspective && seen.z + half.z < camera->near)
        return box_empty();
    const double most = perspective ? 1 / maxd(seen.z - half.z, camera->near) : 1;
    const double least = perspective ? 1 / (seen.z + half.z) : 1;
    const struct vec3 low = vec3_sub(seen, half);
    const struct vec3 high = vec3_add(seen, half);
    return (struct box){
        {camera->middle.x + camera->scale.x * mind(low.x * most, low.x * least),
         camera->middle.y - camera->scale.y * maxd(high.y * most, high.y * least), seen.z},
        {camera->middle.x + camera->scale.x * maxd(high.x * most, high.x * least),
         camera->middle.y - camera->scale.y * mind(low.y * most, low.y * least), seen.z}};
}
