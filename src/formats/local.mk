liblandskip_a_SOURCES += \
	src/formats/fractint.c src/formats/fractint.h \
	src/formats/fractint_ifs.c \
	src/formats/gltf.c src/formats/gltf.h \
	src/formats/mesh_file.h \
	src/formats/obj_read.c \
	src/formats/obj_write.c \
	src/formats/ply.c \
	src/formats/png.c \
	src/formats/pnm.c \
	src/formats/raster.c src/formats/raster.h \
	src/formats/records.c src/formats/records.h \
	src/formats/stl.c

test_programs += \
	tests/formats/fractint_test \
	tests/formats/obj_test
