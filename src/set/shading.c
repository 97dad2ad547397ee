#include "set/shading.h"

#include "base/cpu.h"
#include "expanse/light.h"
#include "scenery/texture.h"

/* The share of the occlusion that leaves and grass take, whose materials know their own shade. */
static const float foliage_occlusion = 0.35F;

static const float mirror_blur = 0.004F; /* radians, of the clouds in a lake */

static const float clouds_mirrored_within = 14000; /* metres, beyond which waves blur them away */

/* The wide map is too coarse for the things in it to shade themselves. */
static inline float sun_at(const struct shading *shading, enum casting own, struct vec3 point,
                           struct vec3 normal)
{
    const float light =
        shadow_light_of_both(shading->near, own == CASTS_FAR ? NULL : shading->far, point, normal);
    return light > 0 && shading->atmosphere.air
               ? light * atmosphere_sunshine(&shading->atmosphere, point)
               : light;
}

/* What hides the sky from a pale surface is usually as pale, and gives some of the light back. */
static inline float openness_at(const struct shading *shading, const struct surface *surface)
{
    if (!shading->occlusions[0])
        return 1;
    const float open = occlusion_openness(shading->occlusions[0], surface->point, surface->normal,
                                          shading->occlusions[1]);
    if (surface->matter == MATTER_LEAF || surface->matter == MATTER_GRASS)
        return mixf(1, open, foliage_occlusion);
    return open / (1 - 0.4F * saturate(rgb_luminance(surface->color)) * (1 - open));
}

static struct rgb light_surface(const struct shading *shading, const struct surface *surface,
                                const struct prop *prop, struct vec3 ray, double distance);

/* The waters of an expanse lie at many levels, so a ray is followed from each to the land or the
 * sky. */
__attribute__((noinline)) static struct rgb mirrored_in_expanse(const struct shading *shading,
                                                                struct vec3 from, struct vec3 ray,
                                                                double distance)
{
    const struct prospect *prospect = &shading->set->prospect;
    const struct prop *ground = &shading->set->props.items[0];
    const double scale = shading->camera.scale.y;
    ray.z = maxd(ray.z, 0.004);
    const double reach = expanse_trace(prospect->expanse, from, ray, distance / scale);
    if (isinf(reach)) {
        const float cloudy = smoothstep(clouds_mirrored_within, 0, (float)distance);
        const struct rgb air = atmosphere_air(&shading->atmosphere, ray);
        return cloudy > 0
                   ? rgb_mix(air, atmosphere_mirrored(&shading->atmosphere, ray, mirror_blur),
                             cloudy)
                   : air;
    }
    const struct fragment met = {.ray = ray, .point = vec3_step(from, ray, reach)};
    struct surface surface = material_surface(
        &ground->material, &met, maxd(2 * (distance + reach) / scale, prospect->treeless));
    surface.gloss = 0;
    return light_surface(shading, &surface, ground, ray, reach);
}

/* The share that is mirrored, from `least` when it is seen square on to `more` than that edge on.
 */
static inline float fresnel(float least, float more, float cosine)
{
    return least + more * squaref(squaref(1 - cosine));
}

/* The waters of an expanse give their own colour up for what they mirror, and glitter. Anything
 * else is only wet, and has a little of the sky added. `sun` is the share of that which reaches it.
 */
static inline struct rgb with_reflection(const struct shading *shading,
                                         const struct surface *surface, struct rgb color,
                                         struct vec3 ray, double distance, float sun)
{
    const struct atmosphere *atmosphere = &shading->atmosphere;
    const double incidence = vec3_dot(ray, surface->normal);
    const struct vec3 bounced = vec3_step(ray, surface->normal, -2 * incidence);
    if (!shading->set->prospect.expanse)
        return rgb_step(color, atmosphere_air(atmosphere, bounced),
                        fresnel(0.03F, 0.4F, fabsf((float)incidence)) * surface->gloss);
    const float glitter = sun * 14 * fade(900 * (1 - (float)vec3_dot(bounced, atmosphere->disc.z)));
    const struct rgb mirrored = mirrored_in_expanse(shading, surface->point, bounced, distance);
    return rgb_mix(color, rgb_step(mirrored, atmosphere->light.sun, glitter),
                   fresnel(0.04F, 0.9F, saturate((float)-incidence)) * surface->gloss);
}

/* Highlights are softened before a pixel's samples are averaged, which keeps bright edges smooth.
 * The sky and the water are made of a palette's colours, and need no softening. */
static struct rgb light_surface(const struct shading *shading, const struct surface *surface,
                                const struct prop *prop, struct vec3 ray, double distance)
{
    const struct atmosphere *atmosphere = &shading->atmosphere;
    const struct vec3 n = surface->normal;
    const struct vec3 to_sun = atmosphere->sun;
    const float facing = ((float)vec3_dot(n, to_sun) + surface->wrap) / (1 + surface->wrap);
    const float away = saturate(0.3F - (float)(n.x * to_sun.x + n.y * to_sun.y + 0.4 * n.z));
    const float glow = prop->material.glow;
    const struct prospect *prospect = &shading->set->prospect;
    const struct daylit daylit =
        prospect->expanse
            ? prospect_light(prospect, surface->point, (float)(distance / shading->camera.scale.y),
                             surface->matter == MATTER_WOODS)
            : (struct daylit){1, 1};
    const float direct = facing * daylit.sun;
    const float sun =
        glow == 0 && direct > 0 ? direct * sun_at(shading, prop->casts, surface->point, n) : glow;
    const float open = glow == 0 ? openness_at(shading, surface) : 1;
    const float sky = open * surface->openness * daylit.sky;
    struct rgb color =
        light_on(&atmosphere->light, surface->color,
                 (struct light_shares){sun * (0.75F + 0.25F * open),
                                       sky * (0.6F + 0.4F * (float)n.z), sky * away});
    if (surface->gloss > 0)
        color = with_reflection(shading, surface, color, ray, distance, sun);
    color = rgb_step(color, atmosphere->light.sun, sun * surface->glint);
    return rgb_soften(atmosphere_hazed(atmosphere, color, ray, distance));
}

/* A wireframe hides what is behind it, and takes its lines' colours from the surface. */
static inline struct rgb wired(const struct shading *shading, const struct wire *wire,
                               const struct fragment *fragment, struct rgb color)
{
    if (wire->along == 0)
        return color;
    return rgb_mix(rgb_scale(color, wire->between), rgb_step(wire->glow, color, wire->along),
                   fragment_wire(fragment, &shading->camera, shading->line_width));
}

static struct rgb shade_prop(const struct shading *shading, const struct fragment *fragment)
{
    const struct prop *prop = &shading->set->props.items[fragment->showing];
    const struct material *material = &prop->material;
    const struct vec3 way = vec3_sub(fragment->point, shading->camera.eye);
    const double distance = vec3_length(way);
    const struct surface surface =
        material_surface(material, fragment, distance / shading->camera.scale.y);
    return wired(shading, &material->wire, fragment,
                 light_surface(shading, &surface, prop, vec3_scale(way, 1 / distance), distance));
}

static struct rgb shade_water(const struct shading *shading, const struct fragment *fragment,
                              struct vec3 ray)
{
    const struct vec3 eye = shading->camera.eye;
    struct water_spot spot = {
        .ray = ray, .distance = eye.z / -ray.z, .shore = 1, .x = fragment->x, .y = fragment->y};
    spot.point = vec3_step(eye, ray, spot.distance);
    spot.sun = sun_at(shading, CASTS_NONE, spot.point, (struct vec3){0, 0, 1});
    if (fragment->mesh)
        spot.shore = (float)(-fragment->point.z / shading->set->water.size);
    if (spot.shore < WATER_CLARITY)
        spot.bed = shade_prop(shading, fragment);
    return water_color(&shading->water, &spot);
}

/* In the last degree below the horizon it fades into the foot of the hills. */
static struct rgb shade_floor(const struct shading *shading, struct vec3 ray)
{
    static const float fading = 0.02F;
    const double distance = shading->camera.eye.z / -ray.z;
    const struct fragment level = {.point = vec3_step(shading->camera.eye, ray, distance),
                                   .face = {0, 0, 1}};
    const struct surface surface =
        material_surface(&shading->set->level_ground.material, &level,
                         distance / shading->camera.scale.y / sqrt(-ray.z));
    const struct rgb color =
        light_surface(shading, &surface, &shading->set->level_ground, ray, distance);
    if (-ray.z >= fading)
        return color;
    return rgb_mix(color,
                   atmosphere_beyond(&shading->atmosphere, (struct vec3){ray.x, ray.y, -fading}),
                   smoothstep(fading, 0, (float)-ray.z));
}

CPU_CLONED struct rgb shading_natural(const void *context, const struct fragment *fragment)
{
    const struct shading *shading = context;
    if (shading_is_dry(shading, fragment))
        return shade_prop(shading, fragment);
    const struct vec3 ray = vec3_unit(fragment->ray);
    if (ray.z > -1e-5 || shading->set->floor == FLOOR_NONE)
        return atmosphere_beyond(&shading->atmosphere, ray);
    return shading->set->floor == FLOOR_WATER ? shade_water(shading, fragment, ray)
                                              : shade_floor(shading, ray);
}

struct rgb shading_reflected(const void *context, const struct fragment *fragment)
{
    return shading_is_dry(context, fragment) ? shade_prop(context, fragment) : MIRROR_SKY;
}

CPU_CLONED struct rgb shading_plain(const void *context, const struct fragment *fragment)
{
    static const struct rgb horizon = {0.62F, 0.78F, 0.95F};
    static const struct rgb zenith = {0.13F, 0.36F, 0.86F};
    static const struct rgb near_sea = {0.01F, 0.09F, 0.4F};
    static const struct rgb far_sea = {0.09F, 0.3F, 0.7F};
    const struct shading *shading = context;
    if (shading_is_dry(shading, fragment)) {
        const struct material *material = &shading->set->props.items[fragment->showing].material;
        const struct vec3 normal = material_normal(material, fragment);
        const float sun = maxf((float)vec3_dot(normal, shading->atmosphere.sun), 0) *
                          sun_at(shading, CASTS_NEAR, fragment->point, normal);
        const struct rgb color =
            material->texture ? rgb_decode(texture_sample(material->texture, fragment_uv(fragment)))
                              : material->color;
        return wired(shading, &material->wire, fragment, rgb_scale(color, 0.22F + 1.5F * sun));
    }
    const float up = (float)fragment->ray.z;
    const struct rgb sky = rgb_mix(horizon, zenith, minf(3.5F * fabsf(up), 1));
    if (up > 0 || shading->set->floor != FLOOR_WATER)
        return sky;
    const struct rgb sea = rgb_mix(near_sea, far_sea, squaref(maxf(1 + 2.5F * up, 0)));
    return rgb_mix(sky, sea, minf(-up * (float)shading->camera.scale.y, 1));
}
