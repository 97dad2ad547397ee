#include "scenery/skyline.h"

enum { RANGES = 3 };

static const double highest = 0.13; /* no crest reaches this far up a unit ray */

/* A range's crest is the fractal along a circle, so it has no seam. */
struct rgb skyline_color(const struct vista *vista, struct vec3 ray, float snow)
{
    if (ray.z > highest)
        return vista_sky(vista, ray);
    const struct daylight *day = &vista->heavens.daylight;
    const double pixel = 1 / vista->camera.scale.y;
    const struct rgb horizon = vista_air(vista, (struct vec3){ray.x, ray.y, 0.01});
    const struct rgb land = rgb_mix(day->land, day->haze, 0.75F * snow);
    struct rgb color = {0};
    float open = 1;
    for (int i = 0; i < RANGES && open > 0; i++) {
        const double scale = 3 + 1.1 * i;
        const float noise =
            fractal_at(vista->heavens.fractal, ray.x * scale + 2.7 * i, ray.y * scale,
                       minf(fractal_detail(pixel * scale), 3.5F + (float)i));
        const float below = (float)(0.012 + 0.024 * i + (0.024 + 0.006 * i) * noise - ray.z);
        const float cover = saturate(below / (float)pixel + 0.5F);
        const struct rgb air = rgb_mix(day->haze, horizon, 0.13F + 0.15F * (float)i);
        const float mist = smoothstep(0, 0.05F, below);
        color = rgb_step(
            color, rgb_mix(rgb_mix(air, land, 0.62F - 0.27F * (float)i), horizon, 0.3F * mist),
            open * cover);
        open *= 1 - cover;
    }
    return open > 0 ? rgb_step(color, vista_sky(vista, ray), open) : color;
}
