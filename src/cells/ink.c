#include "cells/ink.h"

enum { CUBE_START = 16, CUBE_SIDE = 6, GREY_START = 232, GREYS = 24 };

const char *const depth_names[] = {"auto", "true", "256", "16", "8", "none", NULL};

static const uint32_t sixteen[] = {
    0x000000, 0xCD0000, 0x00CD00, 0xCDCD00, 0x0000EE, 0xCD00CD, 0x00CDCD, 0xE5E5E5,
    0x7F7F7F, 0xFF0000, 0x00FF00, 0xFFFF00, 0x5C5CFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF,
};
static const uint32_t cube_levels[CUBE_SIDE] = {0, 95, 135, 175, 215, 255};

uint32_t ink_hex(uint32_t ink)
{
    const uint32_t index = ink & 255;
    if (!(ink & INK_INDEXED))
        return ink & 0xFFFFFF;
    if (index < CUBE_START)
        return sixteen[index];
    if (index >= GREY_START)
        return (8 + 10 * (index - GREY_START)) * 0x010101;
    const uint32_t n = index - CUBE_START;
    return cube_levels[n / 36] << 16 | cube_levels[n / 6 % 6] << 8 | cube_levels[n % 6];
}

static uint32_t level_below(float channel)
{
    return (uint32_t)clampi((int)((channel - 55) / 40), 0, CUBE_SIDE - 2);
}

static uint32_t nearest_level(float channel)
{
    const uint32_t below = level_below(channel);
    return below + (2 * channel > (float)(cube_levels[below] + cube_levels[below + 1]));
}

static uint32_t cube_ink(uint32_t r, uint32_t g, uint32_t b)
{
    return INK_INDEXED | (CUBE_START + 36 * r + 6 * g + b);
}

static uint32_t grey_ink(float level)
{
    return INK_INDEXED | (uint32_t)(GREY_START + clampi((int)((level - 3) / 10), 0, GREYS - 1));
}

int ink_neighbours(enum depth depth, struct rgb color, uint32_t inks[INK_MAX_NEIGHBOURS])
{
    int count = 0;
    if (depth != DEPTH_256) {
        for (; count < (depth == DEPTH_8 ? 8 : 16); count++)
            inks[count] = INK_INDEXED | (uint32_t)count;
        return count;
    }
    for (uint32_t corner = 0; corner < 8; corner++)
        inks[count++] =
            cube_ink(level_below(color.r) + (corner & 1), level_below(color.g) + (corner >> 1 & 1),
                     level_below(color.b) + (corner >> 2));
    /* The cube has nothing between 0 and 95, so dark colours are mostly grey with a tint. */
    const float mean = (color.r + color.g + color.b) / 3;
    for (int step = -2; step <= 1; step++)
        inks[count++] = grey_ink(mean + 10 * (float)step);
    return count;
}

static uint32_t to_byte(float channel)
{
    return (uint32_t)(clampf(channel, 0, 255) + 0.5F);
}

uint32_t ink_nearest(enum depth depth, struct rgb color)
{
    if (depth == DEPTH_TRUE)
        return to_byte(color.r) << 16 | to_byte(color.g) << 8 | to_byte(color.b);
    if (depth == DEPTH_NONE)
        return INK_DEFAULT;

    uint32_t inks[INK_MAX_NEIGHBOURS] = {
        cube_ink(nearest_level(color.r), nearest_level(color.g), nearest_level(color.b)),
        grey_ink((color.r + color.g + color.b) / 3),
    };
    const int count = depth == DEPTH_256 ? 2 : ink_neighbours(depth, color, inks);
    uint32_t best = inks[0];
    for (int i = 1; i < count; i++)
        if (ink_distance(color, ink_color(inks[i])) < ink_distance(color, ink_color(best)))
            best = inks[i];
    return best;
}

float ink_bytes(enum depth depth)
{
    static const float bytes[] = {
        [DEPTH_TRUE] = 17, [DEPTH_256] = 10, [DEPTH_16] = 4, [DEPTH_8] = 4, [DEPTH_NONE] = 0};
    return bytes[depth];
}
