liblandskip_a_SOURCES += \
	src/set/atmosphere.c src/set/atmosphere.h \
	src/set/bake.c src/set/bake.h \
	src/set/field.c src/set/field.h \
	src/set/forest.c src/set/forest.h \
	src/set/gltf_set.c src/set/gltf_set.h \
	src/set/marking.c src/set/marking.h \
	src/set/material.c src/set/material.h \
	src/set/material_grass.c \
	src/set/material_expanse.c \
	src/set/material_land.c \
	src/set/material_plant.c \
	src/set/material_soil.c \
	src/set/material_waters.c \
	src/set/meadow.c src/set/meadow.h \
	src/set/merge.c src/set/merge.h \
	src/set/mirror.c src/set/mirror.h \
	src/set/overhead.c src/set/overhead.h \
	src/set/physical_sky.c src/set/physical_sky.h \
	src/set/picture.c src/set/picture.h \
	src/set/reduce.c src/set/reduce.h \
	src/set/set.c src/set/set.h \
	src/set/shading.c src/set/shading.h \
	src/set/spot.h \
	src/set/terrain.c src/set/terrain.h \
	src/set/water.c src/set/water.h \
	src/set/wilds.c src/set/wilds.h

test_programs += \
	tests/set/gltf_test \
	tests/set/reduce_test \
	tests/set/set_test

EXTRA_DIST += tests/set/validate.js
