liblandskip_a_SOURCES += \
	src/tui/actions.c src/tui/actions.h \
	src/tui/dialog.c src/tui/dialog.h \
	src/tui/dialogs/entry.c \
	src/tui/dialogs/export.c \
	src/tui/dialogs/help.c \
	src/tui/dialogs/open.c \
	src/tui/dialogs/resume.c \
	src/tui/dialogs/value.c \
	src/tui/editor.c src/tui/editor.h \
	src/tui/explorer.c src/tui/explorer.h \
	src/tui/history.c src/tui/history.h \
	src/tui/keeper.c src/tui/keeper.h \
	src/tui/menu.c src/tui/menu.h \
	src/tui/navigate.c src/tui/navigate.h \
	src/tui/overlay.c src/tui/overlay.h \
	src/tui/pane.c \
	src/tui/schedule.c src/tui/schedule.h \
	src/tui/session.c src/tui/session.h \
	src/tui/status.c src/tui/status.h \
	src/tui/worker.c src/tui/worker.h

test_programs += \
	tests/tui/explorer_test \
	tests/tui/resume_test \
	tests/tui/ssh_test
