# config.h chooses what the system's headers declare, so it comes before them in every file.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir)/tests \
	$(CURSES_CFLAGS) $(CACA_CFLAGS) $(PNG_CFLAGS) $(TIFF_CFLAGS) $(TEST_CFLAGS)
AM_CFLAGS = $(PROJECT_CFLAGS)
program_libraries = liblandskip.a $(CURSES_LIBS) $(CACA_LIBS) $(PNG_LIBS) $(TIFF_LIBS)
LDADD = tests/libsupport.a $(program_libraries) $(TEST_LIBS)
ARFLAGS = cr

bin_PROGRAMS = landskip
landskip_SOURCES = src/cli/main.c
landskip_LDADD = $(program_libraries)

# Everything but main(), so that the tests can link it. Each folder lists its own sources and
# tests. A test is one file, which automake finds by the program's name. The terminal's tests wait
# the longest, so they come first, while the others can use the cores.
noinst_LIBRARIES = liblandskip.a
liblandskip_a_SOURCES =
EXTRA_DIST =
EXTRA_PROGRAMS =
test_programs = tests/doc/manual_test tests/doc/recipes_test tests/fuzz/inputs_test
include src/term/local.mk
include src/base/local.mk
include src/gen/local.mk
include src/draw/local.mk
include src/formats/local.mk
include src/air/local.mk
include src/scenery/local.mk
include src/expanse/local.mk
include src/set/local.mk
include src/stage/local.mk
include src/scenes/local.mk
include src/cells/local.mk
include src/sketch/local.mk
include src/pixels/local.mk
include src/app/local.mk
include src/tui/local.mk
include src/cli/local.mk

dist_man1_MANS = doc/landskip.1
dist_doc_DATA = README COPYING doc/architecture.md doc/explorer.gif doc/files.md doc/gallery.jpg \
	doc/explorer.md doc/installing.md doc/performance.md doc/recipes.md doc/reference.md \
	doc/scenes.md doc/terminals.md
samplesdir = $(docdir)/samples
dist_samples_DATA = doc/samples/atoll.obj doc/samples/attractors.ifs doc/samples/boulder.obj \
	doc/samples/curves.l doc/samples/hexagon.obj doc/samples/sapling.txt

bashdir = $(datadir)/bash-completion/completions
bash_DATA = completion/landskip
zshdir = $(datadir)/zsh/site-functions
zsh_DATA = completion/_landskip
fishdir = $(datadir)/fish/vendor_completions.d
dist_fish_DATA = doc/landskip.fish

completion/landskip: doc/landskip.bash
	$(AM_V_GEN)$(MKDIR_P) completion && cp $(srcdir)/doc/landskip.bash $@
completion/_landskip: doc/landskip.zsh
	$(AM_V_GEN)$(MKDIR_P) completion && cp $(srcdir)/doc/landskip.zsh $@

EXTRA_DIST += bootstrap doc/gallery doc/landskip.bash doc/landskip.zsh \
	tests/fuzz/inputs tests/fuzz/run tests/tally \
	tests/bench/barnsley.flam3 tests/bench/lindenmayer.js
CLEANFILES = $(bash_DATA) $(zsh_DATA) $(EXTRA_PROGRAMS) bench-*.png bench-*.ppm bench-*.out

include packaging/local.mk

# The manual's tables and the README's pictures.
check_PROGRAMS = doc/tables
doc_tables_LDADD = $(program_libraries)

manual: doc/tables$(EXEEXT)
	for page in landskip.1 reference.md files.md; do \
	    doc/tables $(srcdir)/doc/$$page >page.new && mv page.new $(srcdir)/doc/$$page || exit; \
	done

gallery: landskip$(EXEEXT)
	$(srcdir)/doc/gallery ./landskip

# Many tests spend their time waiting on a terminal, so `make check` runs more of them at once than
# there are cores, unless it is given a -j of its own.
test_jobs = -j$(shell expr $$(getconf _NPROCESSORS_ONLN) + 2)
AM_MAKEFLAGS = $(if $(filter check,$(MAKECMDGOALS)),$(if $(filter -j%,$(MAKEFLAGS)),,$(test_jobs)))

if HAVE_TESTS
check_PROGRAMS += $(test_programs)
TESTS = $(test_programs)
check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_SOURCES = \
	tests/fuzz/targets.c tests/fuzz/targets.h \
	tests/support/server.c tests/support/server.h \
	tests/support/support.c tests/support/support.h \
	tests/support/terminal.c tests/support/terminal.h
tests_libsupport_a_CPPFLAGS = $(AM_CPPFLAGS) \
	-DBUILD_FOLDER='"$(abs_builddir)"' -DSOURCE_FOLDER='"$(abs_srcdir)"'
else
check-local:
	@echo "make check needs cmocka and libvterm (Debian: libcmocka-dev libvterm-dev)" >&2; exit 1
endif

# Benchmarks. BENCH=word keeps to the jobs whose names hold it.
EXTRA_PROGRAMS += tests/bench/bench tests/bench/encode tests/bench/probe tests/bench/llvmpipe
tests_bench_bench_SOURCES = tests/bench/bench.c \
	tests/bench/encoders.c tests/bench/encoders.h \
	tests/bench/run.c tests/bench/run.h
tests_bench_bench_CPPFLAGS = $(AM_CPPFLAGS) -DSOURCE_FOLDER='"$(srcdir)/tests/bench"'
tests_bench_bench_LDADD = $(program_libraries)
tests_bench_encode_LDADD = liblandskip.a $(PNG_LIBS)
tests_bench_probe_LDADD = $(program_libraries)
tests_bench_llvmpipe_LDADD = $(program_libraries) $(OSMESA_LIBS)
bench_programs = landskip$(EXEEXT) tests/bench/bench$(EXEEXT) tests/bench/encode$(EXEEXT) \
	tests/bench/probe$(EXEEXT)
if HAVE_OSMESA
bench_programs += tests/bench/llvmpipe$(EXEEXT)
endif

bench-programs: $(bench_programs)
bench: bench-programs
	@tests/bench/bench $(BENCH)

# tests/fuzz/run builds this with clang.
EXTRA_PROGRAMS += tests/fuzz/fuzzer
tests_fuzz_fuzzer_SOURCES = tests/fuzz/fuzzer.c tests/fuzz/targets.c tests/fuzz/targets.h
tests_fuzz_fuzzer_LDADD = $(program_libraries)
tests_fuzz_fuzzer_LDFLAGS = -fsanitize=fuzzer

project-flags:
	@echo $(PROJECT_CFLAGS)

tidy-flags:
	@echo -std=c11 -I$(abs_srcdir)/src -I$(abs_srcdir)/tests -I$(abs_builddir) $(AM_CPPFLAGS) \
	    -DBUILD_FOLDER=__FILE__ -DSOURCE_FOLDER=__FILE__

# The installed program must draw every scene, and open its samples, from another folder.
installcheck-local:
	cd / && for subject in landscape sky fern tree island snow $(DESTDIR)$(samplesdir)/*; do \
	    $(DESTDIR)$(bindir)/landskip $$subject --print >/dev/null || exit; \
	done

.PHONY: bench bench-programs gallery manual project-flags tidy-flags
