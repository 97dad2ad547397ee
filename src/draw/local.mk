liblandskip_a_SOURCES += \
	src/draw/body.c src/draw/body.h \
	src/draw/camera.c src/draw/camera.h \
	src/draw/canvas.c src/draw/canvas.h \
	src/draw/fill.c src/draw/fill.h \
	src/draw/fill_wide.c \
	src/draw/fragment.h \
	src/draw/frame.h \
	src/draw/occlusion.c src/draw/occlusion.h \
	src/draw/painter.c src/draw/painter.h \
	src/draw/rasteriser.c src/draw/rasteriser.h \
	src/draw/render.c src/draw/render.h \
	src/draw/shadow.c src/draw/shadow.h \
	src/draw/sight.c src/draw/sight.h

test_programs += \
	tests/draw/fill_test \
	tests/draw/render_test
