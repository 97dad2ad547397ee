#include "stage/param.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"
#include "base/utf8.h"

static const double hue_step = 12; /* degrees */

static void *place(const struct param *param, void *values)
{
    return (char *)values + param->offset;
}

static void notify(const struct param *param, void *values)
{
    if (param->changed)
        param->changed(values);
}

static int choice_count(const struct param *param)
{
    int count = 1;
    while (param->choices[count])
        count++;
    return count;
}

double param_number(const struct param *param, const void *values)
{
    assert(param_is_number(param));
    const void *value = param_peek(param, values);
    return param->type == PARAM_REAL ? *(const double *)value : (double)*(const int64_t *)value;
}

static void store_number(const struct param *param, void *values, double number)
{
    if (param->type == PARAM_REAL)
        *(double *)place(param, values) = number == 0 ? 0 : number;
    else
        *(int64_t *)place(param, values) = isnan(number) ? PARAM_AUTO_INTEGER : llround(number);
}

void param_set_number(const struct param *param, void *values, double number)
{
    if (param->flags & PARAM_CYCLIC) {
        const double period = param->max - param->min + (param->type == PARAM_INTEGER);
        number -= period * floor((number - param->min) / period);
    }
    store_number(param, values, clampd(number, param->min, param->max));
    notify(param, values);
}

bool param_is_auto(const struct param *param, const void *values)
{
    if (!(param->flags & PARAM_AUTO))
        return false;
    if (param->type == PARAM_COLOR)
        return isnan(((const struct srgb *)param_peek(param, values))->r);
    const double number = param_number(param, values);
    return param->type == PARAM_REAL ? isnan(number) : number == PARAM_AUTO_INTEGER;
}

static bool parse_number(const struct param *param, void *values, const char *text)
{
    double number;
    if (!number_parse(text, &number) || number < param->min || number > param->max ||
        (param->type == PARAM_INTEGER && number != floor(number)))
        return false;
    store_number(param, values, number);
    return true;
}

static bool parse_value(const struct param *param, void *values, const char *text)
{
    static const char *const switches[] = {"off",  "on", "no", "yes", "false",
                                           "true", "0",  "1",  NULL};
    const bool automatic = (param->flags & PARAM_AUTO) && strcasecmp(text, "auto") == 0;
    if (param_is_number(param) && automatic) {
        store_number(param, values, NAN);
        return true;
    }
    if (param_is_number(param))
        return parse_number(param, values, text);
    if (param->type == PARAM_COLOR && automatic) {
        *(struct srgb *)place(param, values) = (struct srgb){NAN, NAN, NAN};
        return true;
    }
    if (param->type == PARAM_COLOR)
        return srgb_parse(text, place(param, values));

    const int index = text_find_word(param->type == PARAM_SWITCH ? switches : param->choices, text);
    if (index >= 0 && param->type == PARAM_SWITCH)
        *(bool *)place(param, values) = index % 2;
    else if (index >= 0)
        *(int *)place(param, values) = index;
    return index >= 0;
}

/* Line breaks become semicolons, which mean the same in rules, so a value is always one line. */
static bool parse_text(const struct param *param, void *values, const char *text,
                       struct error *error)
{
    if (strlen(text) >= param->size)
        return error_usage(error, "%s is over the limit of %zu bytes", param->name,
                           param->size - 1);
    if (!utf8_is_valid(text))
        return error_usage(error, "%s is not UTF-8 text", param->name);
    const char *spacing = param->flags & PARAM_FILE ? "" : "\t\r\n";
    for (const char *at = text; *at;) {
        const uint32_t code = utf8_next(&at);
        if (utf8_is_control(code) && !strchr(spacing, (int)code))
            return error_usage(error, "%s holds a control character (U+%04X)", param->name, code);
    }
    char *const start = strncpy(place(param, values), text + strspn(text, " \t\r\n"), param->size);
    for (size_t length = strlen(start); length > 0 && strchr(" \t\r\n", start[length - 1]);)
        start[--length] = '\0';
    for (char *at = start; (at = strpbrk(at, spacing)) != NULL;)
        *at = *at == '\t' ? ' ' : ';';
    return true;
}

static bool refuse(const struct param *param, const char *text, struct error *error)
{
    static const char *const kinds[] = {
        [PARAM_INTEGER] = "a whole number in ",
        [PARAM_REAL] = "a number in ",
        [PARAM_SWITCH] = "",
        [PARAM_CHOICE] = "",
        [PARAM_COLOR] = "a colour: ",
    };
    struct buffer range = {0};
    param_format_range(param, &range);
    const bool comma = param_is_number(param) && strchr(text, ',');
    error_set(error, ERROR_USAGE, "%s cannot be '%.60s'; it takes %s%s%s", param->name, text,
              kinds[param->type], buffer_text(&range),
              comma ? " (write a decimal point, and no comma)" : "");
    buffer_deinit(&range);
    return false;
}

bool param_parse(const struct param *param, void *values, const char *text, struct error *error)
{
    assert(param->type != PARAM_PRESET);
    if (param->type == PARAM_TEXT
            ? !parse_text(param, values, text, error)
            : !parse_value(param, values, text) && !refuse(param, text, error))
        return false;
    notify(param, values);
    return true;
}

static void add_number(struct buffer *text, double number)
{
    char digits[NUMBER_MAX_TEXT];
    number_format(number, digits);
    buffer_add_text(text, digits);
}

static void add_color(struct buffer *text, struct srgb color)
{
    const struct srgb rounded = srgb_rounded(color);
    if (rounded.r == color.r && rounded.g == color.g && rounded.b == color.b) {
        buffer_printf(text, "#%06x", srgb_to_hex(color));
        return;
    }
    const double channels[] = {color.r, color.g, color.b};
    for (int i = 0; i < 3; i++) {
        buffer_add_text(text, i ? "," : "");
        add_number(text, channels[i]);
    }
}

void param_format(const struct param *param, const void *values, struct buffer *text)
{
    assert(param->type != PARAM_PRESET);
    const void *value = param_peek(param, values);
    if (param_is_auto(param, values))
        buffer_add_text(text, "auto");
    else if (param_is_number(param))
        add_number(text, param_number(param, values));
    else if (param->type == PARAM_SWITCH)
        buffer_add_text(text, *(const bool *)value ? "on" : "off");
    else if (param->type == PARAM_CHOICE)
        buffer_add_text(text, param->choices[*(const int *)value]);
    else if (param->type == PARAM_COLOR)
        add_color(text, *(const struct srgb *)value);
    else
        buffer_add_text(text, value);
}

void param_format_range(const struct param *param, struct buffer *text)
{
    static const char *const forms[] = {
        [PARAM_SWITCH] = "on|off",
        [PARAM_COLOR] = "#rrggbb|r,g,b|name",
        [PARAM_TEXT] = "text",
        [PARAM_PRESET] = "name",
    };
    if (param_is_number(param)) {
        add_number(text, param->min);
        buffer_add_text(text, "..");
        add_number(text, param->max);
    } else if (param->choices) {
        for (int i = 0; param->choices[i]; i++)
            buffer_printf(text, "%s%s", i ? "|" : "", param->choices[i]);
        buffer_add_text(text, param->flags & PARAM_FILE ? "|file" : "");
    } else {
        buffer_add_text(text, param->flags & PARAM_FILE ? "file" : forms[param->type]);
    }
    if (param->flags & PARAM_AUTO)
        buffer_add_text(text, "|auto");
}

/* Sheds the noise of binary arithmetic, so that three steps of 0.1 read as 0.3. */
static double tidy(double number, int digits)
{
    char text[NUMBER_MAX_TEXT];
    snprintf(text, sizeof text, "%.*g", digits, fabs(number) < 1e-14 ? 0 : number);
    return strtod(text, NULL);
}

static double stepped(const struct param *param, double number, int steps)
{
    if (!(param->flags & PARAM_RATIO))
        return tidy(number + steps * param->step, 13);
    const double exact = number * pow(param->step, steps);
    int exponent;
    const bool power_of_two = param->type == PARAM_INTEGER && frexp(exact, &exponent) == 0.5;
    const double scaled = power_of_two ? exact : tidy(exact, 3);
    const bool stuck = param->type == PARAM_INTEGER && fabs(scaled - number) < 1;
    return stuck ? number + steps : scaled;
}

void param_step(const struct param *param, void *values, int steps)
{
    void *value = place(param, values);
    if (param_is_number(param)) {
        const double number =
            param_is_auto(param, values) ? param->min : param_number(param, values);
        param_set_number(param, values, stepped(param, number, steps));
        return;
    }
    if (param->type == PARAM_SWITCH) {
        *(bool *)value = !*(bool *)value;
    } else if (param->type == PARAM_CHOICE) {
        const int count = choice_count(param);
        *(int *)value = (*(int *)value + (steps > 0 ? 1 : count - 1)) % count;
    } else if (param->type == PARAM_TEXT && param->choices) {
        const int count = choice_count(param);
        const int index = text_find_word(param->choices, value); /* -1 for the name of a file */
        strncpy(value, param->choices[(steps > 0 ? index + 1 : maxi(index, 0) + count - 1) % count],
                param->size);
    } else if (param->type == PARAM_COLOR && !param_is_auto(param, values)) {
        *(struct srgb *)value =
            srgb_rounded(srgb_turn_hue(*(struct srgb *)value, hue_step * steps));
    }
    notify(param, values);
}

static double warp(const struct param *param, double number)
{
    return param->flags & PARAM_RATIO ? log(maxd(number, param->min > 0 ? param->min : 1)) : number;
}

double param_share(const struct param *param, const void *values)
{
    const double low = warp(param, param->min);
    return clampd(
        (warp(param, param_number(param, values)) - low) / (warp(param, param->max) - low), 0, 1);
}

void param_set_share(const struct param *param, void *values, double share)
{
    const double number =
        mixd(warp(param, param->min), warp(param, param->max), clampd(share, 0, 1));
    const double rounded = param->flags & PARAM_RATIO
                               ? tidy(exp(number), 2)
                               : tidy(round(number / param->step) * param->step, 13);
    param_set_number(param, values, rounded);
}

bool param_applies(const struct param *param, const void *values)
{
    return !param->applies || param->applies(values, param);
}

bool param_is_derived(const struct param *param, const void *values)
{
    return param->derived && param->derived(values, param);
}

bool param_equal(const struct param *param, const void *a, const void *b)
{
    return memcmp(param_peek(param, a), param_peek(param, b), param->size) == 0;
}

void param_copy(const struct param *param, void *to, const void *from)
{
    memcpy(place(param, to), param_peek(param, from), param->size);
    notify(param, to);
}

bool param_names_file(const struct param *param, const char *text)
{
    return (param->flags & PARAM_FILE) && *text &&
           (!param->choices || text_find_word(param->choices, text) < 0);
}
