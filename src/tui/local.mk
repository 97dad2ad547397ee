liblandskip_a_SOURCES += \
	src/tui/actions.c src/tui/actions.h \
	src/tui/chooser.c src/tui/chooser.h \
	src/tui/dialog.c src/tui/dialog.h \
	src/tui/dialogs/choice.c \
	src/tui/dialogs/entry.c \
	src/tui/dialogs/find.c \
	src/tui/dialogs/help.c \
	src/tui/dialogs/open.c \
	src/tui/dialogs/resume.c \
	src/tui/dialogs/rules.c \
	src/tui/dialogs/value.c \
	src/tui/editor.c src/tui/editor.h \
	src/tui/explorer.c src/tui/explorer.h \
	src/tui/flight.c src/tui/flight.h \
	src/tui/export/draw.c \
	src/tui/export/exporting.h \
	src/tui/export/form.c \
	src/tui/export/orders.c \
	src/tui/fade.c src/tui/fade.h \
	src/tui/gallery/draw.c \
	src/tui/gallery/gallery.c src/tui/gallery/gallery.h \
	src/tui/gallery/pages.c src/tui/gallery/pages.h \
	src/tui/gallery/wall.c src/tui/gallery/wall.h \
	src/tui/history.c src/tui/history.h \
	src/tui/keeper.c src/tui/keeper.h \
	src/tui/match.c src/tui/match.h \
	src/tui/menu.c src/tui/menu.h \
	src/tui/navigate.c src/tui/navigate.h \
	src/tui/overlay.c src/tui/overlay.h \
	src/tui/pane.c \
	src/tui/pilot.c src/tui/pilot.h \
	src/tui/schedule.c src/tui/schedule.h \
	src/tui/session.c src/tui/session.h \
	src/tui/show.c src/tui/show.h \
	src/tui/status.c src/tui/status.h \
	src/tui/thumbnail.c src/tui/thumbnail.h \
	src/tui/worker.c src/tui/worker.h

test_programs += \
	tests/tui/explorer_test \
	tests/tui/export_test \
	tests/tui/flight_test \
	tests/tui/gallery_test \
	tests/tui/menu_test \
	tests/tui/resume_test \
	tests/tui/show_test \
	tests/tui/ssh_test

tests_tui_gallery_test_SOURCES = tests/tui/gallery_test.c tests/term/glass.c tests/term/glass.h
