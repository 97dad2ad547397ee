liblandskip_a_SOURCES += \
	src/scenes/fern/draw.c \
	src/scenes/fern/fern.c src/scenes/fern/fern.h \
	src/scenes/fern/maps.h \
	src/scenes/fern/marks.c \
	src/scenes/fern/vary.c \
	src/scenes/island/forest.c \
	src/scenes/island/island.c src/scenes/island/island.h \
	src/scenes/island/model.c \
	src/scenes/island/set.c \
	src/scenes/landscape/backdrop.c \
	src/scenes/landscape/export.c \
	src/scenes/landscape/foreground.c \
	src/scenes/landscape/land.c \
	src/scenes/landscape/landscape.c src/scenes/landscape/landscape.h \
	src/scenes/landscape/profile.c src/scenes/landscape/profile.h \
	src/scenes/sky.c \
	src/scenes/snow/dump.c \
	src/scenes/snow/land.c \
	src/scenes/snow/loose.c \
	src/scenes/snow/model.c \
	src/scenes/snow/props.c \
	src/scenes/snow/set.c \
	src/scenes/snow/snow.c src/scenes/snow/snow.h \
	src/scenes/tree/export.c \
	src/scenes/tree/flat.c \
	src/scenes/tree/ground.c \
	src/scenes/tree/lines.c \
	src/scenes/tree/mesh.c \
	src/scenes/tree/model.c \
	src/scenes/tree/set.c \
	src/scenes/tree/tree.c src/scenes/tree/tree.h \
	src/scenes/tree/vary.c \
	src/scenes/world/chart.c \
	src/scenes/world/dump.c \
	src/scenes/world/file.c \
	src/scenes/world/map.c \
	src/scenes/world/model.c \
	src/scenes/world/set.c \
	src/scenes/world/subject.c \
	src/scenes/world/world.c src/scenes/world/world.h

test_programs += \
	tests/scenes/detail_test \
	tests/scenes/param_test \
	tests/scenes/picture_test \
	tests/scenes/world_test
