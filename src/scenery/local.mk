liblandskip_a_SOURCES += \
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
	src/scenery/vista.c src/scenery/vista.h
