AC_INIT([landskip], [1.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

# Line numbers are enough for a backtrace or a profile, and build much faster than all of -g.
: ${CFLAGS="-g1 -O2"}
AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB

# LANDSKIP_FLAG(FLAG): adds a flag if the compiler takes it.
AC_DEFUN([LANDSKIP_FLAG], [
  AC_MSG_CHECKING([whether $CC takes $1])
  saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS -Werror $1"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([int main(void) { return 0; }])],
    [AC_MSG_RESULT([yes]); PROJECT_CFLAGS="$PROJECT_CFLAGS $1"], [AC_MSG_RESULT([no])])
  CFLAGS=$saved_CFLAGS])

# Without contraction, a picture is the same whether or not the CPU has fused multiply-add.
m4_foreach_w([flag], [-std=c11 -pthread -ffp-contract=off -fno-math-errno -fno-trapping-math
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
    -Wwrite-strings -Wvla -Wundef -Wno-missing-field-initializers],
  [LANDSKIP_FLAG(flag)])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make warnings errors])])
AS_IF([test "$enable_werror" = yes], [PROJECT_CFLAGS="$PROJECT_CFLAGS -Werror"])
AC_SUBST([PROJECT_CFLAGS])

AC_ARG_ENABLE([clones], [AS_HELP_STRING([--disable-clones], [build no AVX versions of hot loops])])
AS_IF([test "$enable_clones" != no], [
  AC_MSG_CHECKING([for target_clones])
  AC_LINK_IFELSE([AC_LANG_PROGRAM(
      [[__attribute__((flatten, target_clones("avx2", "default"))) static int zero(void) { return 0; }]],
      [[return zero();]])],
    [AC_MSG_RESULT([yes])
     AC_DEFINE([HAVE_TARGET_CLONES], [1], [Whether a function can have a version for each CPU.])],
    [AC_MSG_RESULT([no])])])

AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])

PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [AC_MSG_ERROR([pkg-config is missing (Debian: pkg-config)])])
missing=
PKG_CHECK_MODULES([CURSES], [panelw ncursesw], [], [missing="$missing ncursesw (Debian: libncurses-dev);"])
PKG_CHECK_MODULES([CACA], [caca], [], [missing="$missing libcaca (Debian: libcaca-dev);"])
PKG_CHECK_MODULES([PNG], [libpng zlib], [], [missing="$missing libpng and zlib (Debian: libpng-dev);"])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([these libraries are missing:${missing%;}])])

AC_ARG_WITH([tiff], [AS_HELP_STRING([--without-tiff], [read no GeoTIFF, and need no libtiff])])
AS_IF([test "$with_tiff" != no], [
  PKG_CHECK_MODULES([TIFF], [libtiff-4 >= 4.1],
    [with_tiff=yes
     AC_DEFINE([HAVE_TIFF], [1], [Whether GeoTIFF files can be read.])],
    [AS_IF([test "$with_tiff" = yes], [AC_MSG_ERROR([libtiff is missing (Debian: libtiff-dev)])])
     AC_MSG_WARN([GeoTIFF files will not be read: libtiff is missing (Debian: libtiff-dev)])])])
AM_CONDITIONAL([HAVE_TIFF], [test "$with_tiff" = yes])

# Curses asks for X/Open only to declare its wide characters, and on the BSDs that hides SIGWINCH.
CURSES_CFLAGS=$(echo "$CURSES_CFLAGS" | sed 's/-D_XOPEN_SOURCE=[[0-9]]*//')
AC_DEFINE([NCURSES_WIDECHAR], [1], [Whether curses declares its functions for wide characters.])

# Only `make check` and `make bench` need these.
PKG_CHECK_MODULES([TEST], [cmocka vterm], [have_tests=yes], [have_tests=no])
AM_CONDITIONAL([HAVE_TESTS], [test "$have_tests" = yes])
PKG_CHECK_MODULES([OSMESA], [osmesa], [have_osmesa=yes], [have_osmesa=no])
AM_CONDITIONAL([HAVE_OSMESA], [test "$have_osmesa" = yes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
