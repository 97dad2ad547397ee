#include "base/color.h"

#include <stdlib.h>
#include <strings.h>

#include "base/array.h"
#include "base/number.h"

/* The names and values of CSS. */
static const struct {
    const char *name;
    uint32_t hex;
} names[] = {
    {"black", 0x000000},     {"white", 0xFFFFFF},     {"gray", 0x808080},
    {"grey", 0x808080},      {"silver", 0xC0C0C0},    {"red", 0xFF0000},
    {"maroon", 0x800000},    {"crimson", 0xDC143C},   {"orange", 0xFFA500},
    {"gold", 0xFFD700},      {"yellow", 0xFFFF00},    {"olive", 0x808000},
    {"lime", 0x00FF00},      {"green", 0x008000},     {"teal", 0x008080},
    {"cyan", 0x00FFFF},      {"aqua", 0x00FFFF},      {"turquoise", 0x40E0D0},
    {"skyblue", 0x87CEEB},   {"blue", 0x0000FF},      {"navy", 0x000080},
    {"indigo", 0x4B0082},    {"purple", 0x800080},    {"violet", 0xEE82EE},
    {"magenta", 0xFF00FF},   {"pink", 0xFFC0CB},      {"salmon", 0xFA8072},
    {"coral", 0xFF7F50},     {"brown", 0xA52A2A},     {"tan", 0xD2B48C},
    {"beige", 0xF5F5DC},     {"ivory", 0xFFFFF0},     {"forestgreen", 0x228B22},
    {"darkgreen", 0x006400}, {"lightblue", 0xADD8E6},
};

double color_to_linear(double encoded)
{
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

static double color_from_linear(double linear)
{
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

struct rgb rgb_from_srgb(struct srgb color)
{
    return (struct rgb){(float)color_to_linear(color.r), (float)color_to_linear(color.g),
                        (float)color_to_linear(color.b)};
}

struct rgb rgb_from_hex(uint32_t hex)
{
    return rgb_from_srgb(srgb_from_hex(hex));
}

struct srgb srgb_from_hex(uint32_t hex)
{
    return (struct srgb){(hex >> 16 & 255) / 255.0, (hex >> 8 & 255) / 255.0, (hex & 255) / 255.0};
}

static uint32_t to_byte(double channel)
{
    return (uint32_t)lround(clampd(channel, 0, 1) * 255);
}

uint32_t srgb_to_hex(struct srgb color)
{
    return to_byte(color.r) << 16 | to_byte(color.g) << 8 | to_byte(color.b);
}

struct srgb srgb_from_rgb(struct rgb color)
{
    return (struct srgb){color_from_linear(saturate(color.r)), color_from_linear(saturate(color.g)),
                         color_from_linear(saturate(color.b))};
}

struct srgb srgb_from_hsv(double hue, double saturation, double value)
{
    double channels[3];
    for (int i = 0; i < 3; i++) {
        const double away = fabs(remainder(hue - 120 * i, 360));
        channels[i] = value * (1 - saturation * clampd(away / 60 - 1, 0, 1));
    }
    return (struct srgb){channels[0], channels[1], channels[2]};
}

struct hsv {
    double hue, saturation, value;
};

static struct hsv hsv_of(struct srgb color)
{
    const double value = maxd(color.r, maxd(color.g, color.b));
    const double range = value - mind(color.r, mind(color.g, color.b));
    if (range <= 0)
        return (struct hsv){.value = value};
    double sixths = 4 + (color.r - color.g) / range;
    if (value == color.r)
        sixths = (color.g - color.b) / range;
    else if (value == color.g)
        sixths = 2 + (color.b - color.r) / range;
    return (struct hsv){60 * sixths, range / value, value};
}

struct srgb srgb_turn_hue(struct srgb color, double degrees)
{
    const struct hsv hsv = hsv_of(color);
    if (hsv.saturation == 0) /* a grey has no hue, so it moves along the greys */
        return srgb_from_hsv(0, 0, clampd(hsv.value + degrees / 180, 0, 1));
    return srgb_from_hsv(hsv.hue + degrees, hsv.saturation, hsv.value);
}

struct srgb srgb_toward_yellow(struct srgb color, double degrees)
{
    enum { YELLOW = 55 };
    const struct hsv hsv = hsv_of(color);
    const double away = remainder(hsv.hue - YELLOW, 360);
    return srgb_from_hsv(YELLOW + copysign(maxd(fabs(away) - degrees, 0), away), hsv.saturation,
                         hsv.value);
}

static bool parse_hex(const char *digits, struct srgb *color)
{
    const size_t length = strspn(digits, "0123456789abcdefABCDEF");
    if (digits[length] || (length != 3 && length != 6))
        return false;
    uint32_t hex = (uint32_t)strtoul(digits, NULL, 16);
    if (length == 3)
        hex = ((hex & 0xF00) << 8 | (hex & 0xF0) << 4 | (hex & 0xF)) * 0x11;
    *color = srgb_from_hex(hex);
    return true;
}

bool srgb_parse(const char *text, struct srgb *color)
{
    if (*text == '#')
        return parse_hex(text + 1, color);
    for (int i = 0; i < LENGTH(names); i++) {
        if (strcasecmp(text, names[i].name) == 0) {
            *color = srgb_from_hex(names[i].hex);
            return true;
        }
    }
    double c[3];
    if (!number_parse_list(text, c, 3) || mind(c[0], mind(c[1], c[2])) < 0 ||
        maxd(c[0], maxd(c[1], c[2])) > 1)
        return false;
    *color = (struct srgb){c[0], c[1], c[2]};
    return true;
}
