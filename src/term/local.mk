liblandskip_a_SOURCES += \
	src/term/answers.c src/term/answers.h \
	src/term/capabilities.c src/term/capabilities.h \
	src/term/geometry.h \
	src/term/graphics.c src/term/graphics.h \
	src/term/input.c src/term/input.h \
	src/term/kinds.c src/term/kinds.h \
	src/term/layers.c src/term/layers.h \
	src/term/link.c src/term/link.h \
	src/term/pacer.c src/term/pacer.h \
	src/term/screen.c src/term/screen.h \
	src/term/terminfo.c src/term/terminfo.h \
	src/term/tiling.c src/term/tiling.h \
	src/term/tty.c src/term/tty.h

test_programs += \
	tests/term/input_test \
	tests/term/job_control_test \
	tests/term/kinds_test \
	tests/term/pacer_test \
	tests/term/pixels_test \
	tests/term/terminal_test
tests_term_pixels_test_SOURCES = tests/term/pixels_test.c tests/term/glass.c tests/term/glass.h
