/* Versions of hot functions for wider vectors. Every version does the same arithmetic in the same
 * order, so all give the same bits. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

/* CPU_CLONED has all of a function's calls inlined, and compiles it for AVX2 as well, with the
 * choice made as the program starts. Clang cannot have both attributes, and to ASan a clone is the
 * same code again.
 * CPU_X86 says whether to build versions that are written out for one instruction set, which their
 * callers choose by __builtin_cpu_supports(). CPU_AVX2 marks the inlined helpers of those. */
#if defined(HAVE_TARGET_CLONES) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__)
#define CPU_CLONED __attribute__((flatten, target_clones("avx2", "default")))
#else
#define CPU_CLONED __attribute__((flatten))
#endif

#if defined(HAVE_TARGET_CLONES) && defined(__x86_64__)
#define CPU_X86 1
#define CPU_AVX2 __attribute__((target("avx2"), always_inline)) inline
#else
#define CPU_X86 0
#endif

#endif
