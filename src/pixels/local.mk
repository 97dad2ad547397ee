liblandskip_a_SOURCES += \
	src/pixels/census.c src/pixels/census.h \
	src/pixels/codebook.c src/pixels/codebook.h \
	src/pixels/huffman.c src/pixels/huffman.h \
	src/pixels/indexed.c src/pixels/indexed.h \
	src/pixels/kitty.c src/pixels/kitty.h \
	src/pixels/packed.c src/pixels/packed.h \
	src/pixels/pixel.h \
	src/pixels/resize.c src/pixels/resize.h \
	src/pixels/sixel.c src/pixels/sixel.h \
	src/pixels/survey.c src/pixels/survey.h \
	src/pixels/tile.h

test_programs += \
	tests/pixels/kitty_test \
	tests/pixels/sixel_test
pixel_test_sources = tests/pixels/pictures.c tests/pixels/pictures.h
tests_pixels_kitty_test_SOURCES = tests/pixels/kitty_test.c $(pixel_test_sources)
tests_pixels_sixel_test_SOURCES = tests/pixels/sixel_test.c $(pixel_test_sources)
