liblandskip_a_SOURCES += \
	src/base/tin.c src/base/tin.h

test_programs += \
	tests/base/tin_test
