/* Marks a hot function to have all its calls inlined, and to be compiled for wider vectors as well,
 * with the choice made as the program starts. Both versions do the same arithmetic in the same
 * order, so they give the same bits. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

#include "config.h"

#if defined(HAVE_TARGET_CLONES) && !defined(__clang__) /* which cannot have both attributes */
#define CPU_CLONED __attribute__((flatten, target_clones("avx2", "default")))
#else
#define CPU_CLONED __attribute__((flatten))
#endif

#endif
