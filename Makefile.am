AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests \
	-D_GNU_SOURCE -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 \
	$(CURSES_CFLAGS) $(CACA_CFLAGS) $(PNG_CFLAGS) $(TEST_CFLAGS)
AM_CFLAGS = $(PROJECT_CFLAGS)
program_libraries = liblandskip.a $(CURSES_LIBS) $(CACA_LIBS) $(PNG_LIBS)
LDADD = tests/libsupport.a $(program_libraries) $(TEST_LIBS)
ARFLAGS = cr

bin_PROGRAMS = landskip
landskip_SOURCES = src/cli/main.c
landskip_LDADD = $(program_libraries)

# Everything but main(), so that the tests can link it.
noinst_LIBRARIES = liblandskip.a
liblandskip_a_SOURCES = \
	src/app/art.c src/app/art.h \
	src/app/export.c src/app/export.h \
	src/app/export_image.c \
	src/app/export_mesh.c \
	src/app/rules_file.c src/app/rules_file.h \
	src/app/saved.c src/app/saved.h \
	src/app/source.c src/app/source.h \
	src/base/array.c src/base/array.h \
	src/base/buffer.c src/base/buffer.h \
	src/base/color.c src/base/color.h \
	src/base/cpu.h \
	src/base/error.c src/base/error.h \
	src/base/grid.c src/base/grid.h \
	src/base/image.c src/base/image.h \
	src/base/job.c src/base/job.h \
	src/base/maths.h \
	src/base/mesh.c src/base/mesh.h \
	src/base/number.c src/base/number.h \
	src/base/output.c src/base/output.h \
	src/base/path.c src/base/path.h \
	src/base/polygon.c src/base/polygon.h \
	src/base/random.c src/base/random.h \
	src/base/text.c src/base/text.h \
	src/base/utf8.c src/base/utf8.h \
	src/base/vec.h \
	src/cells/ansi.c src/cells/ansi.h \
	src/cells/caca.c \
	src/cells/cell.c src/cells/cell.h \
	src/cells/fit.c src/cells/fit.h \
	src/cells/fitter.h \
	src/cells/ink.c src/cells/ink.h \
	src/cells/markup.c src/cells/markup.h \
	src/cells/mosaic.c \
	src/cells/stipple.c \
	src/cells/vivid.c src/cells/vivid.h \
	src/cli/batch.c src/cli/batch.h \
	src/cli/listing.c src/cli/listing.h \
	src/cli/options.c src/cli/options.h \
	src/cli/supervisor.c src/cli/supervisor.h \
	src/draw/camera.c src/draw/camera.h \
	src/draw/canvas.c src/draw/canvas.h \
	src/draw/fragment.h \
	src/draw/frame.h \
	src/draw/painter.c src/draw/painter.h \
	src/draw/rasteriser.c src/draw/rasteriser.h \
	src/draw/render.c src/draw/render.h \
	src/draw/shadow.c src/draw/shadow.h \
	src/formats/fractint.c src/formats/fractint.h \
	src/formats/fractint_ifs.c \
	src/formats/mesh_file.h \
	src/formats/obj_read.c \
	src/formats/obj_write.c \
	src/formats/ply.c \
	src/formats/png.c \
	src/formats/pnm.c \
	src/formats/raster.c src/formats/raster.h \
	src/formats/records.c src/formats/records.h \
	src/formats/stl.c \
	src/gen/edges.c src/gen/edges.h \
	src/gen/fractal.c src/gen/fractal.h \
	src/gen/heightfield.c src/gen/heightfield.h \
	src/gen/horizon.c src/gen/horizon.h \
	src/gen/ifs.c src/gen/ifs.h \
	src/gen/ifs_cover.c src/gen/ifs_cover.h \
	src/gen/ifs_density.c src/gen/ifs_density.h \
	src/gen/island.c src/gen/island.h \
	src/gen/lcg.c src/gen/lcg.h \
	src/gen/lsystem/book.c \
	src/gen/lsystem/derive.c src/gen/lsystem/derive.h \
	src/gen/lsystem/expression.c src/gen/lsystem/expression.h \
	src/gen/lsystem/figure.c src/gen/lsystem/figure.h \
	src/gen/lsystem/fractint.c \
	src/gen/lsystem/lsystem.c src/gen/lsystem/lsystem.h \
	src/gen/lsystem/measure.c \
	src/gen/lsystem/notation.h \
	src/gen/lsystem/plant.c src/gen/lsystem/plant.h \
	src/gen/lsystem/scanner.c src/gen/lsystem/scanner.h \
	src/gen/lsystem/turtle.c src/gen/lsystem/turtle.h \
	src/gen/lsystem/words.c \
	src/gen/noise.c src/gen/noise.h \
	src/gen/plasma.c src/gen/plasma.h \
	src/gen/relief.c src/gen/relief.h \
	src/gen/snow/erosion.c \
	src/gen/snow/game.c src/gen/snow/game.h \
	src/gen/snow/ground.c src/gen/snow/ground.h \
	src/gen/snow/object.c src/gen/snow/object.h \
	src/gen/snow/route.c src/gen/snow/route.h \
	src/gen/snow/spray.c src/gen/snow/spray.h \
	src/gen/solid.c src/gen/solid.h \
	src/gen/weld.c \
	src/scene/fern/draw.c \
	src/scene/fern/fern.c src/scene/fern/fern.h \
	src/scene/fern/maps.h \
	src/scene/island/draw.c \
	src/scene/island/export.c \
	src/scene/island/island.c src/scene/island/island.h \
	src/scene/island/materials.c \
	src/scene/island/model.c \
	src/scene/island/woods.c \
	src/scene/landscape/backdrop.c \
	src/scene/landscape/export.c \
	src/scene/landscape/foreground.c \
	src/scene/landscape/land.c \
	src/scene/landscape/landscape.c src/scene/landscape/landscape.h \
	src/scene/landscape/profile.c src/scene/landscape/profile.h \
	src/scene/outdoors.c src/scene/outdoors.h \
	src/scene/outlook.c src/scene/outlook.h \
	src/scene/param.c src/scene/param.h \
	src/scene/scene.c src/scene/scene.h \
	src/scene/settings.c src/scene/settings.h \
	src/scene/sky.c \
	src/scene/snow/draw.c \
	src/scene/snow/export.c \
	src/scene/snow/land.c \
	src/scene/snow/model.c \
	src/scene/snow/props.c \
	src/scene/snow/snow.c src/scene/snow/snow.h \
	src/scene/stage.c src/scene/stage.h \
	src/scene/terrain.c src/scene/terrain.h \
	src/scene/tree/export.c \
	src/scene/tree/lines.c \
	src/scene/tree/meadow.c \
	src/scene/tree/model.c \
	src/scene/tree/solid.c \
	src/scene/tree/tree.c src/scene/tree/tree.h \
	src/scenery/daylight.c src/scenery/daylight.h \
	src/scenery/flora.c src/scenery/flora.h \
	src/scenery/grove.c src/scenery/grove.h \
	src/scenery/heavens.c src/scenery/heavens.h \
	src/scenery/plant_mesh.c src/scenery/plant_mesh.h \
	src/scenery/sea.c src/scenery/sea.h \
	src/scenery/shapes.c src/scenery/shapes.h \
	src/scenery/skyline.c src/scenery/skyline.h \
	src/scenery/species.c src/scenery/species.h \
	src/scenery/texture.c src/scenery/texture.h \
	src/scenery/vista.c src/scenery/vista.h \
	src/tui/actions.c src/tui/actions.h \
	src/tui/capabilities.c src/tui/capabilities.h \
	src/tui/dialog.c src/tui/dialog.h \
	src/tui/dialogs/entry.c \
	src/tui/dialogs/export.c \
	src/tui/dialogs/help.c \
	src/tui/dialogs/open.c \
	src/tui/dialogs/value.c \
	src/tui/editor.c src/tui/editor.h \
	src/tui/explorer.c src/tui/explorer.h \
	src/tui/history.c src/tui/history.h \
	src/tui/input.c src/tui/input.h \
	src/tui/link.c src/tui/link.h \
	src/tui/menu.c src/tui/menu.h \
	src/tui/navigate.c src/tui/navigate.h \
	src/tui/overlay.c src/tui/overlay.h \
	src/tui/pacer.c src/tui/pacer.h \
	src/tui/pane.c \
	src/tui/schedule.c src/tui/schedule.h \
	src/tui/screen.c src/tui/screen.h \
	src/tui/session.c src/tui/session.h \
	src/tui/status.c src/tui/status.h \
	src/tui/terminfo.c src/tui/terminfo.h \
	src/tui/tty.c src/tui/tty.h \
	src/tui/worker.c src/tui/worker.h

dist_man1_MANS = doc/landskip.1
dist_doc_DATA = README COPYING doc/architecture.md doc/explorer.png doc/files.md doc/gallery.jpg \
	doc/performance.md doc/reference.md doc/scenes.md doc/terminals.md
samplesdir = $(docdir)/samples
dist_samples_DATA = doc/samples/atoll.obj doc/samples/attractors.ifs doc/samples/boulder.obj \
	doc/samples/curves.l doc/samples/hexagon.obj doc/samples/sapling.txt
completiondir = $(datadir)/bash-completion/completions
completion_DATA = completion/landskip

completion/landskip: doc/landskip.bash
	$(AM_V_GEN)$(MKDIR_P) completion && cp $(srcdir)/doc/landskip.bash $@

EXTRA_DIST = bootstrap doc/gallery doc/landskip.bash tests/app/format-1 tests/fuzz/inputs \
	tests/fuzz/run tests/bench/barnsley.flam3 tests/bench/lindenmayer.js
CLEANFILES = completion/landskip $(EXTRA_PROGRAMS) bench-*.png

# The manual's tables and the README's pictures.
check_PROGRAMS = doc/tables
doc_tables_LDADD = $(program_libraries)

manual: doc/tables$(EXEEXT)
	for page in landskip.1 reference.md files.md; do \
	    doc/tables $(srcdir)/doc/$$page >page.new && mv page.new $(srcdir)/doc/$$page || exit; \
	done

gallery: landskip$(EXEEXT)
	$(srcdir)/doc/gallery ./landskip

# Each test is one file, which automake finds by the program's name.
test_programs = \
	tests/app/export_test \
	tests/app/source_test \
	tests/base/text_test \
	tests/cells/fit_test \
	tests/cli/command_test \
	tests/doc/manual_test \
	tests/draw/render_test \
	tests/formats/fractint_test \
	tests/formats/obj_test \
	tests/fuzz/inputs_test \
	tests/gen/game_test \
	tests/gen/ground_test \
	tests/gen/heightfield_test \
	tests/gen/horizon_test \
	tests/gen/ifs_test \
	tests/gen/island_test \
	tests/gen/lsystem_test \
	tests/gen/plasma_test \
	tests/scene/param_test \
	tests/scene/picture_test \
	tests/tui/explorer_test \
	tests/tui/input_test \
	tests/tui/pacer_test \
	tests/tui/ssh_test \
	tests/tui/terminal_test

if HAVE_TESTS
check_PROGRAMS += $(test_programs)
TESTS = $(test_programs)
check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_SOURCES = \
	tests/fuzz/targets.c tests/fuzz/targets.h \
	tests/support/support.c tests/support/support.h \
	tests/support/terminal.c tests/support/terminal.h
tests_libsupport_a_CPPFLAGS = $(AM_CPPFLAGS) \
	-DBUILD_FOLDER='"$(abs_builddir)"' -DSOURCE_FOLDER='"$(abs_srcdir)"'
else
check-local:
	@echo "make check needs cmocka and libvterm (Debian: libcmocka-dev libvterm-dev)" >&2; exit 1
endif

# Benchmarks. BENCH=word keeps to the jobs whose names hold it.
EXTRA_PROGRAMS = tests/bench/bench tests/bench/probe tests/bench/llvmpipe
tests_bench_bench_CPPFLAGS = $(AM_CPPFLAGS) -DSOURCE_FOLDER='"$(srcdir)/tests/bench"'
tests_bench_bench_LDADD = $(program_libraries)
tests_bench_probe_LDADD = $(program_libraries)
tests_bench_llvmpipe_LDADD = $(program_libraries) $(OSMESA_LIBS)
bench_programs = landskip$(EXEEXT) tests/bench/bench$(EXEEXT) tests/bench/probe$(EXEEXT)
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

tidy-flags:
	@echo -std=c11 -I$(abs_srcdir)/src -I$(abs_srcdir)/tests -I$(abs_builddir) $(AM_CPPFLAGS) \
	    -DBUILD_FOLDER=__FILE__ -DSOURCE_FOLDER=__FILE__

# The installed program must draw every scene, and open its samples, from another folder.
installcheck-local:
	cd / && for subject in landscape sky fern tree island snow $(DESTDIR)$(samplesdir)/*; do \
	    $(DESTDIR)$(bindir)/landskip $$subject --print >/dev/null || exit; \
	done

.PHONY: bench bench-programs gallery manual tidy-flags
