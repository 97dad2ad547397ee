liblandskip_a_SOURCES += \
	src/formats/commas.c src/formats/commas.h \
	src/formats/elevation/asc.c \
	src/formats/elevation/elevation.c src/formats/elevation/elevation.h \
	src/formats/elevation/hgt.c \
	src/formats/elevation/picture.c \
	src/formats/elevation/raw.c \
	src/formats/elevation/reader.h \
	src/formats/elevation/tiff.c \
	src/formats/elevation/voids.c \
	src/formats/fractint.c src/formats/fractint.h \
	src/formats/gltf.c src/formats/gltf.h \
	src/formats/ifs/cells.c src/formats/ifs/cells.h \
	src/formats/ifs/sheet.c src/formats/ifs/sheet.h \
	src/formats/ifs/table.c src/formats/ifs/table.h \
	src/formats/lsystem/dialect.c src/formats/lsystem/dialect.h \
	src/formats/lsystem/operands.c \
	src/formats/lsystem/reading.c src/formats/lsystem/reading.h \
	src/formats/lsystem/span.c src/formats/lsystem/span.h \
	src/formats/lsystem/spell.c \
	src/formats/lsystem/split.c \
	src/formats/lsystem/tidy.c \
	src/formats/lsystem/transcript.c src/formats/lsystem/transcript.h \
	src/formats/mesh/obj.c \
	src/formats/mesh/ply.c \
	src/formats/mesh/read.c src/formats/mesh/read.h \
	src/formats/mesh/reader.h \
	src/formats/mesh/stl.c \
	src/formats/mesh/upright.c \
	src/formats/mesh_file.h \
	src/formats/obj_write.c \
	src/formats/ply_write.c \
	src/formats/png.c \
	src/formats/pnm.c \
	src/formats/raster.c src/formats/raster.h \
	src/formats/records.c src/formats/records.h \
	src/formats/stl_write.c

if HAVE_TIFF
liblandskip_a_SOURCES += src/formats/elevation/geotiff.c src/formats/elevation/geotiff.h
endif

EXTRA_DIST += tests/cases

test_programs += \
	tests/formats/cases_test \
	tests/formats/elevation_test \
	tests/formats/fractint_test \
	tests/formats/ifs_table_test \
	tests/formats/lsystem_test \
	tests/formats/mesh_test \
	tests/formats/obj_test
