#include "air/cloud_ray.h"

#include "air/gases.h"
#include "base/cpu.h"

enum { OCTAVES = 3, MOST_STEPS = 160, MOST_RECORDED = 24 };

/* The billows that are too small for the layer's own cells. Each octave's block is turned, so that
 * no lattice shows, by a matrix of whole numbers, so that it repeats with the layer. */
/* clang-format off */
static const struct {
    struct vec3f rows[3]; /* blocks in a tile */
    float width, swell;   /* of a billow, and what it adds */
} octaves[OCTAVES] = {
    {{{12, 12, 6},       {-12, 6, 12},     {6, -12, 12}},      0.44F,  0.15F},
    {{{20, 30, 60},      {30, -60, 20},    {60, 20, -30}},     0.114F, 0.045F},
    {{{180, -180, 90},   {180, 90, -180},  {90, 180, 180}},    0.03F,  0.014F},
};
/* clang-format on */

static const float most_swell = 0.15F;
static const float opaque = 0.02F; /* the light that is left when a ray stops */

struct marching {
    const struct clouds *clouds;
    const struct cloud_ray *ray;
    float sag;            /* as the ray's, for its slant */
    float forward, broad; /* the phase of light scattered once, and a few times; 1 is even */
};

static inline float dot(struct vec3f a, struct vec3f b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline float billow(const struct marching *marching, struct vec3f at, int octave)
{
    static const float scale = VOLUME_BILLOW_SIDE / CLOUDS_TILE;
    const struct vec3f *rows = octaves[octave].rows;
    const float lift = 24 * VOLUME_BILLOW_SIDE * rows[0].x; /* so that no coordinate is below 0 */
    const struct vec3f p = {(at.x - CLOUD_RAY_HOME) * scale, (at.y - CLOUD_RAY_HOME) * scale,
                            (at.z - marching->ray->churn) * scale};
    return octaves[octave].swell * volume_sample(&marching->clouds->billows, dot(rows[0], p) + lift,
                                                 dot(rows[1], p) + lift, dot(rows[2], p) + lift);
}

/* How far within the cloud a point is, with all the billows that a footprint can show. Those that
 * could not bring the surface to it are left out too. */
static inline float with_billows(const struct marching *marching, struct vec3f at, float inside,
                                 float footprint)
{
    for (int i = 0; i < OCTAVES; i++) {
        const float shown = saturate(0.4F * octaves[i].width / footprint - 1);
        if (shown == 0 || inside < -1.3F * octaves[i].swell)
            break;
        inside += shown * billow(marching, at, i);
    }
    return inside;
}

/* What is known of one place. */
struct probe {
    struct vec3f at;
    float footprint;
    float coarse, fine; /* how far it is within a dome, without and with the small billows */
    float base;         /* how far it is above the base, which they dent too */
    float inside;
};

static inline struct probe probe_at(const struct marching *marching, struct vec3f at,
                                    float footprint)
{
    struct probe probe = {at, footprint,
                          clouds_sample(marching->clouds, &marching->clouds->inside, at)};
    probe.fine = with_billows(marching, at, probe.coarse, footprint);
    probe.base = at.z - CLOUDS_BASE +
                 mixf(0.5F, 0.15F, saturate(1.5F * probe.coarse)) * (probe.fine - probe.coarse);
    probe.inside = minf(probe.fine, 0.7F * probe.base);
    return probe;
}

static inline struct probe probe_along(const struct marching *marching, float along)
{
    const struct cloud_ray *ray = marching->ray;
    struct vec3f at = vec3f_step(ray->eye, ray->way, along);
    at.z += marching->sag * along * along;
    return probe_at(marching, at, maxf(along * ray->pixel, 0.001F));
}

/* The length of cloud toward the sun. The nearest part is found afresh, so that billows shade each
 * other. Near a surface the depth changes by the cosine of the sun's angle to it. */
static inline float length_sunward(const struct marching *marching, const struct probe *from)
{
    static const float near = 0.035F;
    static const float far = 0.15F;
    const struct clouds *clouds = marching->clouds;
    const float first =
        probe_at(marching, vec3f_step(from->at, clouds->sun, near), maxf(from->footprint, 0.007F))
            .inside;
    const float second =
        probe_at(marching, vec3f_step(from->at, clouds->sun, far), maxf(from->footprint, 0.05F))
            .inside;
    const float lifted = 0.8F * maxf(from->inside, 0);
    return 0.08F * saturate(0.45F + (first - lifted) / (1.4F * near)) +
           0.16F * saturate(0.35F + (second - lifted) / (0.8F * far)) +
           clouds_sample(clouds, &clouds->sunward, vec3f_step(from->at, clouds->sun, 0.3F));
}

/* Adds a share of the light at a distance. Light that is scattered often turns less, and gets
 * farther (Wrenninge 2013). Hollows see less of the sky. */
static inline void add_light(const struct marching *marching, float along, float share,
                             struct cloud_sight *sum)
{
    const struct clouds *clouds = marching->clouds;
    const struct probe probe = probe_along(marching, along);
    const float depth = CLOUDS_DENSITY * length_sunward(marching, &probe);
    const float above = clouds_sample(clouds, &clouds->upward, probe.at);
    const float open = share * clampf(0.8F + 2.4F * (probe.fine - probe.coarse), 0.4F, 1.15F);
    const float diffuse = mixf(0.07F, 0.24F, saturate(0.6F + 4 * clouds->sun.z));
    sum->opacity += share;
    sum->sun += 0.28F * share * marching->forward * fade(0.55F * depth) +
                open * (0.66F * marching->broad * fade(0.26F * depth) +
                        diffuse / (1 + depth * (0.07F + 0.003F * depth)));
    sum->sky += open * (0.09F + 0.91F / (1 + 2.2F * above));
    sum->ground += open / (1 + 3 * maxf(probe.at.z, 0));
    sum->distance += share * along;
    sum->height += share * probe.at.z;
}

/* Where the ray rises through a height, and where it falls through it. */
struct crossing {
    float falling, rising;
};

static inline struct crossing crossing_at(const struct cloud_ray *ray, float sag, float height)
{
    const float above = ray->eye.z - height;
    const float square = squaref(ray->way.z) - 4 * sag * above;
    if (square <= 0)
        return (struct crossing){INFINITY, -INFINITY};
    const float half = -0.5F * (ray->way.z + copysignf(sqrtf(square), ray->way.z));
    return (struct crossing){minf(half / sag, above / half), maxf(half / sag, above / half)};
}

/* The depth within a cloud at which it is solid. Tops are crisp. The rim of a base is ragged and
 * thin, and so are stray billows and small clouds. */
static inline float softness_at(const struct clouds *clouds, const struct probe *probe)
{
    const float thickness =
        volume_sample_flat(&clouds->upward, probe->at.x * (CLOUDS_LIGHT_SIDE / CLOUDS_TILE),
                           probe->at.y * (CLOUDS_LIGHT_SIDE / CLOUDS_TILE));
    const float crisp =
        saturate(3.5F * probe->at.z / minf(clouds->depth, 2)) * saturate(1.4F + 10 * probe->coarse);
    return mixf(0.13F, 0.024F, crisp) +
           0.45F * squaref(saturate(1 - thickness / (0.22F * minf(clouds->depth, 2.5F)))) +
           probe->footprint;
}

/* The mean of saturate() between two values. Taking it exactly leaves no bands at the steps. */
static inline float mean_density(float from, float to)
{
    if (fabsf(to - from) < 1e-3F)
        return saturate(to);
    return (squaref(saturate(to)) / 2 + maxf(to - 1, 0) - squaref(saturate(from)) / 2 -
            maxf(from - 1, 0)) /
           (to - from);
}

/* How far a ray in clear air is sure to stay in it. */
static inline float stride_from(const struct marching *marching, const struct probe *probe)
{
    const float to_dome =
        probe->coarse < -most_swell ? -probe->coarse - 0.5F * most_swell : -0.6F * probe->fine;
    return maxf(to_dome, -probe->base / (fabsf(marching->ray->way.z) + 0.1F));
}

/* A ray's way through one cloud: the light that is left at each step. */
struct passage {
    int count;
    struct vec2f steps[MOST_RECORDED]; /* the distance, and that light */
};

/* Once it is full, each step takes the place of the last. */
static inline void record(struct passage *passage, float along, float clear)
{
    passage->count = mini(passage->count + 1, MOST_RECORDED);
    passage->steps[passage->count - 1] = (struct vec2f){along, clear};
}

/* A cloud is lit at only two places, which lie at fixed shares of all that it stops. */
static inline void light_passage(const struct marching *marching, struct passage *passage,
                                 struct cloud_sight *sum)
{
    static const float shares[] = {0.22F, 0.7F};
    const struct vec2f *step = passage->steps;
    const float stopped = passage->count > 0 ? step->y - step[passage->count - 1].y : 0;
    for (int k = 0; k < 2 && stopped > 0.002F; k++) {
        const float left = passage->steps[0].y - shares[k] * stopped;
        while (step[1].y > left)
            step++;
        add_light(marching,
                  mixf(step[0].x, step[1].x, (step[0].y - left) / (step[0].y - step[1].y)),
                  stopped / 2, sum);
    }
    passage->count = 0;
}

/* It strides through clear air, and creeps through a cloud, faster where less of that shows. */
static inline struct cloud_sight march(const struct marching *marching, float along, float end)
{
    struct cloud_sight sum = {0};
    struct passage passage = {0};
    float clear = 1;
    float last_inside = 0;
    float step = 0;
    for (int i = 0; i < MOST_STEPS && along < end && clear > opaque; i++) {
        const struct probe probe = probe_along(marching, along);
        if (probe.inside > 0 && passage.count == 0) {
            step *= probe.inside / (probe.inside - last_inside);
            last_inside = 0;
            record(&passage, along - step, clear);
        }
        if (passage.count > 0) {
            const float soft = softness_at(marching->clouds, &probe);
            clear *= fade(CLOUDS_DENSITY * step *
                          maxf(mean_density(last_inside / soft, probe.inside / soft), 0));
            record(&passage, along, clear);
        }
        const float least = (0.012F + 1.5F * probe.footprint) * (1 + 0.03F * (float)i);
        if (probe.inside > 0) {
            step = least * (4 - 3 * clear + minf(8 * (probe.fine - probe.inside), 1));
        } else {
            light_passage(marching, &passage, &sum);
            step = maxf(least, stride_from(marching, &probe));
        }
        last_inside = probe.inside;
        along += step;
    }
    light_passage(marching, &passage, &sum);
    if (sum.opacity <= 0)
        return sum;
    const float opacity = clear > opaque ? minf(sum.opacity / (1 - opaque), 1) : 1;
    const float whole = opacity / sum.opacity;
    return (struct cloud_sight){opacity,
                                whole * sum.sun,
                                whole * sum.sky,
                                whole * sum.ground,
                                sum.distance / sum.opacity,
                                sum.height / sum.opacity};
}

CPU_CLONED struct cloud_sight cloud_ray_follow(const struct clouds *clouds,
                                               const struct cloud_ray *ray)
{
    const float sag = ray->sag * maxf(1 - squaref(ray->way.z), 1e-3F);
    const struct crossing base = crossing_at(ray, sag, 0);
    const struct crossing top = crossing_at(ray, sag, clouds->depth);
    const float start = ray->eye.z < 0 ? base.rising : maxf(top.falling, 0);
    float end = minf(minf(ray->length, CLOUD_RAY_REACH), top.rising);
    if (ray->eye.z >= 0 && base.falling >= 0)
        end = minf(end, base.falling);
    if (!(start < end))
        return (struct cloud_sight){0};
    const float cosine = dot(ray->way, clouds->sun);
    const float even = (float)(4 * PI);
    const struct marching marching = {
        clouds, ray, sag,
        even * mixf(gases_phase(cosine, 0.78F), gases_phase(cosine, -0.1F), 0.55F),
        even * mixf(gases_phase(cosine, 0.4F), gases_phase(cosine, -0.05F), 0.7F)};
    return march(&marching, start, end);
}
