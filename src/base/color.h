/* Colours. A struct rgb is linear light, where 1 is the display's white. A struct srgb is a
 * colour as people write it and displays take it, each channel in 0..1. */
#ifndef BASE_COLOR_H
#define BASE_COLOR_H

#include <stdbool.h>

#include "base/maths.h"

struct rgb {
    float r, g, b;
};
struct srgb {
    double r, g, b;
};

static inline struct rgb rgb_add(struct rgb a, struct rgb b)
{
    return (struct rgb){a.r + b.r, a.g + b.g, a.b + b.b};
}
static inline struct rgb rgb_sub(struct rgb a, struct rgb b)
{
    return (struct rgb){a.r - b.r, a.g - b.g, a.b - b.b};
}
static inline struct rgb rgb_mul(struct rgb a, struct rgb b)
{
    return (struct rgb){a.r * b.r, a.g * b.g, a.b * b.b};
}
static inline struct rgb rgb_scale(struct rgb a, float k)
{
    return (struct rgb){a.r * k, a.g * k, a.b * k};
}

/* a + k b */
static inline struct rgb rgb_step(struct rgb a, struct rgb b, float k)
{
    return rgb_add(a, rgb_scale(b, k));
}
static inline struct rgb rgb_mix(struct rgb a, struct rgb b, float t)
{
    return rgb_step(a, rgb_sub(b, a), t);
}
static inline float rgb_dot(struct rgb a, struct rgb b)
{
    return a.r * b.r + a.g * b.g + a.b * b.b;
}
static inline float rgb_luminance(struct rgb a)
{
    return rgb_dot(a, (struct rgb){0.2126F, 0.7152F, 0.0722F});
}

/* Bends the brightest values toward 1, so that sunlit snow keeps its shape instead of clipping. */
static inline struct rgb rgb_soften(struct rgb c)
{
    const struct rgb over = {maxf(c.r - 0.6F, 0), maxf(c.g - 0.6F, 0), maxf(c.b - 0.6F, 0)};
    return rgb_sub(c,
                   rgb_mul(over, (struct rgb){over.r / (over.r + 0.48F), over.g / (over.g + 0.48F),
                                              over.b / (over.b + 0.48F)}));
}

/* Between 0xRRGGBB and channels from 0 to 1, with no curve applied. */
static inline struct rgb rgb_unpack(uint32_t hex)
{
    return rgb_scale(
        (struct rgb){(float)(hex >> 16 & 255), (float)(hex >> 8 & 255), (float)(hex & 255)},
        1.0F / 255);
}

static inline uint32_t rgb_pack(struct rgb c)
{
    return (uint32_t)(255 * saturate(c.r) + 0.5F) << 16 |
           (uint32_t)(255 * saturate(c.g) + 0.5F) << 8 | (uint32_t)(255 * saturate(c.b) + 0.5F);
}

/* From sRGB values to linear light: within 0.01, which does for a surface, and far quicker. */
static inline struct rgb rgb_decode(struct rgb c)
{
    return rgb_mul(rgb_mul(c, c), rgb_step((struct rgb){0.74F, 0.74F, 0.74F}, c, 0.26F));
}

double color_to_linear(double encoded);

struct rgb rgb_from_srgb(struct srgb color);
struct rgb rgb_from_hex(uint32_t hex); /* 0xRRGGBB */
struct srgb srgb_from_hex(uint32_t hex);
uint32_t srgb_to_hex(struct srgb color);
struct srgb srgb_from_rgb(struct rgb color);

/* The nearest colour that #rrggbb can name. */
static inline struct srgb srgb_rounded(struct srgb color)
{
    return srgb_from_hex(srgb_to_hex(color));
}

/* Hue is in degrees; saturation and value are in 0..1. */
struct srgb srgb_from_hsv(double hue, double saturation, double value);
struct srgb srgb_turn_hue(struct srgb color, double degrees);

/* Turns the hue toward yellow, as light does, and stops there; or away, for degrees below 0. */
struct srgb srgb_toward_yellow(struct srgb color, double degrees);

/* Reads `#rrggbb`, `#rgb`, `r,g,b` in 0..1, or a common name. */
bool srgb_parse(const char *text, struct srgb *color);

#endif
