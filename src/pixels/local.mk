liblandskip_a_SOURCES +=
