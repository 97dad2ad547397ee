#include "cli/print.h"

#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "pixels/sixel.h"
#include "term/link.h"

enum { PALETTE_COLORS = 256 };

static const double near_round_trip = 0.025; /* seconds */

/* The prompt needs one. */
static int rows_below(const struct printer *printer)
{
    return maxi(graphics_rows_below(&printer->graphics), 1);
}

static struct art size_on(const struct capabilities *capabilities, const struct options *options)
{
    struct art art;
    if (capabilities_measure(capabilities, STDOUT_FILENO, &art))
        art.rows = maxi(art.rows - 1, 1); /* the prompt that follows needs a row */
    if (options->columns) {
        art.columns = options->columns;
        art.rows = options->rows;
        art.cell_shape = 0.5;
    }
    return art;
}

struct art print_size(const struct options *options)
{
    return size_on(&(struct capabilities){0}, options);
}

void print_prepare(struct printer *printer, const struct options *options)
{
    struct link link = {.wishes = options->wishes};
    struct capabilities *capabilities = &link.capabilities;
    if (link.wishes.cells)
        link.wishes.pixels = PIXELS_OFF;
    capabilities_detect(capabilities);
    if (link.wishes.pixels != PIXELS_OFF || link.wishes.depth == DEPTH_AUTO ||
        link.wishes.glyphs == GLYPHS_AUTO)
        link_survey(&link);

    struct art terminal;
    const bool is_terminal = capabilities_measure(capabilities, STDOUT_FILENO, &terminal);
    *printer = (struct printer){
        .art = size_on(capabilities, options),
        .graphics = capabilities_graphics(capabilities, link.wishes.pixels, &terminal),
        .screen_rows = is_terminal ? terminal.rows : 0,
        .mid_row = capabilities->answers.positions[POSITION_START].column > 0,
        .exact = link.pacer.answers && link.pacer.round_trip < near_round_trip,
    };
    printer->art.style = capabilities_style(capabilities, &link.wishes);
    printer->art.chosen = true;
    if (!isatty(STDOUT_FILENO) && link.wishes.pixels != PIXELS_AUTO) /* it may be shown anywhere */
        printer->graphics =
            (struct graphics){link.wishes.pixels, GRAPHICS_USUAL_CELL, .registers = PALETTE_COLORS};
    if (printer->graphics.protocol == PIXELS_OFF)
        return;
    printer->art.cell_width = printer->graphics.cell.width;
    printer->art.cell_height = printer->graphics.cell.height;
    if (is_terminal)
        printer->art.columns = mini(printer->art.columns, terminal.columns);
    if (is_terminal && !options->columns)
        printer->art.rows = maxi(terminal.rows - rows_below(printer), 1);
}

/* The screen is scrolled first, since terminals disagree on how an image scrolls it. */
static void make_way(const struct printer *printer, int rows, struct buffer *bytes)
{
    rows += rows_below(printer) - 1;
    for (int i = 0; i < rows; i++)
        buffer_add_text(bytes, "\n");
    buffer_printf(bytes, "\033[%dA", rows);
}

/* What passes through tmux overtakes its drawing, and its placing of the outer cursor. */
static void let_tmux_catch_up(struct buffer *bytes, struct output *output)
{
    static const struct timespec delay = {.tv_nsec = 60000000};
    output_write(output, bytes->data, bytes->length);
    fflush(output->file);
    tcdrain(STDOUT_FILENO);
    bytes->length = 0;
    nanosleep(&delay, NULL);
}

/* A picture that is larger than the screen, or than the terminal takes, goes in pieces. */
static void add_in_strips(const struct printer *printer, const struct image *image,
                          struct buffer *bytes, struct output *output)
{
    const struct graphics *graphics = &printer->graphics;
    const struct art *art = &printer->art;
    struct area most = graphics_largest_area(graphics);
    if (printer->screen_rows > 0)
        most.rows = clampi(printer->screen_rows - rows_below(printer), 1, most.rows);
    for (int top = 0; top < art->rows; top += most.rows) {
        const int rows = mini(most.rows, art->rows - top);
        make_way(printer, rows, bytes);
        for (int left = 0; left < art->columns; left += most.columns) {
            const struct area area = {left, top, mini(most.columns, art->columns - left), rows};
            if (graphics->passthrough)
                let_tmux_catch_up(bytes, output);
            graphics_add(graphics,
                         &(struct placement){image, graphics_tile(graphics, area), area,
                                             .at_cursor = true,
                                             .colors = printer->exact ? 0 : PALETTE_COLORS},
                         bytes);
        }
        buffer_printf(bytes, "\033[%dB", rows);
    }
}

bool print_pixels(const struct printer *printer, const struct export *export, struct job *job)
{
    const struct view view = art_pixel_view(&printer->art);
    struct image image;
    if (!export_check_size(view.width, view.height, &job->error) ||
        !stage_set(export->stage, export->settings, view, job) ||
        !stage_draw(export->stage, &image, job))
        return false;
    struct buffer bytes = {0};
    struct output output;
    output_open_stdout(&output);
    if (printer->screen_rows == 0 && printer->graphics.protocol == PIXELS_SIXEL) {
        sixel_add(&bytes, &image, tile_of_image(&image), PALETTE_COLORS);
        buffer_add_text(&bytes, "\n");
    } else {
        buffer_add_text(&bytes, printer->mid_row ? "\n" : "");
        add_in_strips(printer, &image, &bytes, &output);
    }
    const bool ok = !bytes.failed || error_memory(&job->error);
    if (ok)
        output_write(&output, bytes.data, bytes.length);
    buffer_deinit(&bytes);
    image_deinit(&image);
    return output_finish(&output, ok, &job->error);
}
