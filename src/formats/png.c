/* PNG, through libpng, which reports errors by longjmp(). */
#include <png.h>
#include <string.h>

#include "formats/raster.h"

#define COMMENT_KEY "landskip"

struct reading {
    const struct buffer *bytes;
    size_t done;
};

static void on_error(png_structp png, png_const_charp message)
{
    error_set(png_get_error_ptr(png), ERROR_SYSTEM, "PNG: %s", message);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void write_bytes(png_structp png, png_bytep bytes, size_t length)
{
    output_write(png_get_io_ptr(png), bytes, length);
}

static void skip_flush(png_structp png)
{
    (void)png;
}

static bool begin(struct raster_writer *writer, struct error *error)
{
    const struct raster_header *header = &writer->header;
    writer->png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, ignore_warning);
    writer->info = png_create_info_struct(writer->png);
    if (!writer->info)
        return error_memory(error);
    if (setjmp(png_jmpbuf(writer->png)))
        return false;
    png_set_write_fn(writer->png, writer->output, write_bytes, skip_flush);
    png_set_IHDR(writer->png, writer->info, (png_uint_32)header->width, (png_uint_32)header->height,
                 header->heights ? 16 : 8,
                 header->heights ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_compression_level(writer->png, 4);
    const png_text text = {.compression = PNG_ITXT_COMPRESSION_NONE,
                           .key = (png_charp)COMMENT_KEY,
                           .text = (png_charp)header->comment};
    png_set_text(writer->png, writer->info, &text, *header->comment ? 1 : 0);
    png_write_info(writer->png, writer->info);
    return true;
}

static bool write_row(struct raster_writer *writer, const uint8_t *row, struct error *error)
{
    if (setjmp(png_jmpbuf(writer->png)))
        return false;
    png_write_row(writer->png, row);
    return output_check(writer->output, error);
}

static bool write_trailer(struct raster_writer *writer)
{
    if (setjmp(png_jmpbuf(writer->png)))
        return false;
    png_write_end(writer->png, NULL);
    return true;
}

static bool end(struct raster_writer *writer, bool complete)
{
    const bool ok = complete && write_trailer(writer);
    png_structp png = writer->png;
    png_infop info = writer->info;
    png_destroy_write_struct(&png, &info);
    return ok;
}

const struct raster_format png_format = {.begin = begin, .row = write_row, .end = end};

bool png_write_picture(const struct image *image, struct output *output, struct error *error)
{
    struct raster_writer writer = {output, {image->width, image->height, false, ""}};
    bool ok = begin(&writer, error);
    for (int y = 0; ok && y < image->height; y++)
        ok = write_row(&writer, image_row(image, y), error);
    return end(&writer, ok);
}

static void read_bytes(png_structp png, png_bytep bytes, size_t length)
{
    struct reading *reading = png_get_io_ptr(png);
    if (length > reading->bytes->length - reading->done)
        png_error(png, "the file is cut short");
    memcpy(bytes, reading->bytes->data + reading->done, length);
    reading->done += length;
}

static void read_header(struct raster *raster, png_structp png, png_infop info)
{
    png_read_info(png, info);
    raster->width = (int)png_get_image_width(png, info);
    raster->height = (int)png_get_image_height(png, info);
    raster->grey = !(png_get_color_type(png, info) & PNG_COLOR_MASK_COLOR);
    png_textp texts;
    for (int i = png_get_text(png, info, &texts, NULL); i-- > 0;)
        if (strcmp(texts[i].key, COMMENT_KEY) == 0)
            buffer_add_text(&raster->comment, texts[i].text);
}

static void read_pixels(struct raster *raster, png_structp png, png_infop info)
{
    png_set_expand_16(png);
    png_set_gray_to_rgb(png);
    png_set_strip_alpha(png);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        png_set_swap(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < raster->height; y++)
            png_read_row(png, (png_bytep)(raster->samples + (ptrdiff_t)y * raster->width * 3),
                         NULL);
}

static bool read_all(struct raster *raster, png_structp png, png_infop info, bool pixels)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    read_header(raster, png, info);
    if (pixels && !raster_allocate(raster, png_get_error_ptr(png)))
        return false;
    if (pixels)
        read_pixels(raster, png, info);
    return true;
}

bool png_parse(struct raster *raster, const struct buffer *bytes, bool pixels, struct error *error)
{
    struct reading reading = {.bytes = bytes};
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, ignore_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &reading, read_bytes);
    const bool ok = info ? read_all(raster, png, info, pixels) : error_memory(error);
    png_destroy_read_struct(&png, &info, NULL);
    return ok;
}
