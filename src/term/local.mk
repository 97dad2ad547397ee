liblandskip_a_SOURCES += \
	src/term/capabilities.c src/term/capabilities.h \
	src/term/input.c src/term/input.h \
	src/term/link.c src/term/link.h \
	src/term/pacer.c src/term/pacer.h \
	src/term/screen.c src/term/screen.h \
	src/term/terminfo.c src/term/terminfo.h \
	src/term/tty.c src/term/tty.h

test_programs += \
	tests/term/input_test \
	tests/term/pacer_test \
	tests/term/terminal_test
