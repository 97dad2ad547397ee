liblandskip_a_SOURCES += \
	src/sketch/color.c \
	src/sketch/emblems.c \
	src/sketch/fill.c \
	src/sketch/heavens.c \
	src/sketch/lines.c \
	src/sketch/outline.c \
	src/sketch/ring.c \
	src/sketch/sheet.h \
	src/sketch/sketch.c src/sketch/sketch.h \
	src/sketch/specks.c \
	src/sketch/woods.c

test_programs += \
	tests/sketch/sketch_test
