#include "cli/listing.h"

#include "cli/options.h"

enum { HELP_INDENT = 26, HELP_WIDTH = 79 };

static void write_wrapped(const char *text, struct output *output)
{
    while (strlen(text) > HELP_WIDTH - HELP_INDENT) {
        int length = HELP_WIDTH - HELP_INDENT;
        while (text[length] != ' ')
            length--;
        output_printf(output, "%.*s\n%*s", length, text, HELP_INDENT, "");
        text += length + 1;
    }
    output_printf(output, "%s\n", text);
}

void listing_help(struct output *output)
{
    output_printf(output,
                  "Usage: landskip [SCENE | FILE] [NAME=VALUE ...] [OPTION ...]\n"
                  "Explore procedural landscapes in the terminal, and export them.\n\nScenes:\n");
    for (int i = 0; scenes[i]; i++)
        output_printf(output, "  %-10s %s\n", scenes[i]->name, scenes[i]->help);
    output_printf(output,
                  "\nA FILE is a saved scene, an export, a Fractint .ifs or .l file, an L-system,\n"
                  "a table of maps, a mesh, a heightmap or an elevation file. With no option the\n"
                  "explorer opens; ? shows its keys.\n\nOptions:\n");
    for (const struct option_row *row = option_rows; row->name; row++) {
        char form[HELP_WIDTH];
        if (row->hidden)
            continue;
        snprintf(form, sizeof form, "%c%c%c --%s %s", row->letter ? '-' : ' ',
                 row->letter ? row->letter : ' ', row->letter ? ',' : ' ', row->name,
                 row->argument ? row->argument : "");
        output_printf(output, " %-*s", HELP_INDENT - 1, form);
        write_wrapped(row->help, output);
    }
    output_printf(output, "\nExamples:\n"
                          "  landskip sky preset=dusk --print\n"
                          "  landskip landscape seed=7 -o lake.png --size 3840x2160\n"
                          "  landskip seed=random preset=random --print\n"
                          "  landskip tree --list\n");
}

void listing_version(struct output *output)
{
    output_printf(output, "landskip " PACKAGE_VERSION "\n"
                          "License MIT: you are free to change and redistribute it.\n"
                          "There is NO WARRANTY, to the extent permitted by law.\n");
}

void listing_scenes(struct output *output)
{
    for (int i = 0; scenes[i]; i++)
        output_printf(output, "%-10s %s\n", scenes[i]->name, scenes[i]->help);
}

void listing_settings(const struct settings *settings, struct output *output)
{
    const struct scene *scene = settings->scene;
    struct buffer value = {0};
    struct buffer range = {0};
    for (int i = 0; i < scene->param_count; i++) {
        const struct param *param = &scene->params[i];
        if ((param->flags & PARAM_ELEMENT) && !param_applies(param, settings->values))
            continue;
        buffer_clear(&value);
        buffer_clear(&range);
        settings_format(settings, param, &value);
        param_format_range(param, &range);
        output_printf(output, "%-14s %-9s %s (%s)\n", param->name, value.length ? value.data : "''",
                      param->help, buffer_text(&range));
    }
    for (int i = 0; i < scene->preset_count; i++)
        output_printf(output, "preset=%-17s %s\n", scene->presets[i].name, scene->presets[i].help);
    buffer_deinit(&value);
    buffer_deinit(&range);
}

void listing_entries(const struct source *source, struct output *output)
{
    for (size_t i = 0; i < source->library.entries.count; i++) {
        const struct fractint_entry *entry = &source->library.entries.items[i];
        struct settings settings;
        struct error error;
        if (source_settings(source, entry->name, &settings, &error))
            output_printf(output, "%s\n", entry->name);
        else
            output_printf(output, "%s  (broken: %s)\n", entry->name, error.text);
    }
}
