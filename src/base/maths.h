/* Small scalar functions for inner loops. */
#ifndef BASE_MATHS_H
#define BASE_MATHS_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#define PI 3.14159265358979323846

static inline double radians(double degrees)
{
    return degrees * (PI / 180);
}

/* Unlike fmin and fmax, these compile to one instruction. With a NaN they return `b`. */
static inline float minf(float a, float b)
{
    return a < b ? a : b;
}
static inline float maxf(float a, float b)
{
    return a > b ? a : b;
}
static inline double mind(double a, double b)
{
    return a < b ? a : b;
}
static inline double maxd(double a, double b)
{
    return a > b ? a : b;
}
static inline int mini(int a, int b)
{
    return a < b ? a : b;
}
static inline int maxi(int a, int b)
{
    return a > b ? a : b;
}

/* A NaN is clamped to `low`. */
static inline float clampf(float x, float low, float high)
{
    return minf(maxf(x, low), high);
}
static inline double clampd(double x, double low, double high)
{
    return mind(maxd(x, low), high);
}
static inline int clampi(int x, int low, int high)
{
    return mini(maxi(x, low), high);
}
static inline float saturate(float x)
{
    return clampf(x, 0, 1);
}

static inline float mixf(float a, float b, float t)
{
    return a + (b - a) * t;
}
static inline double mixd(double a, double b, double t)
{
    return a + (b - a) * t;
}
static inline float squaref(float x)
{
    return x * x;
}

/* 0 at `from`, 1 at `to`, and level at both. `from` may be the greater. */
static inline float smoothstep(float from, float to, float x)
{
    const float t = saturate((x - from) / (to - from));
    return t * t * (3 - 2 * t);
}

/* floor() for |x| < 2^63, without the library call that baseline x86-64 needs. */
static inline int64_t floor_int(double x)
{
    const int64_t whole = (int64_t)x;
    return whole - (x < (double)whole);
}

/* floor(x), held within low..high; safe for any x. */
static inline int floor_within(double x, int low, int high)
{
    return (int)floor_int(clampd(x, low, high));
}

/* e^-x for x >= 0, to about one part in 10,000. Plain arithmetic, so the same on every CPU. */
static inline float fade(float x)
{
    const float power = minf(x, 80) * 1.442695F;
    const int whole = (int)power;
    const float f = power - (float)whole;
    const uint32_t bits = (uint32_t)(127 - whole) << 23;
    float scale;
    memcpy(&scale, &bits, sizeof scale);
    return scale * (1 + f * (-0.6916F + f * (0.23116F - f * 0.03956F)));
}

/* log2(x) for a normal x > 0, to within 0.01: enough to choose a level of detail. */
static inline float rough_log2(float x)
{
    uint32_t bits;
    memcpy(&bits, &x, sizeof bits);
    const float f = (float)(bits & 0x7FFFFF) * 0x1p-23F;
    return (float)((int)(bits >> 23) - 127) + f + 0.346F * f * (1 - f);
}

#endif
