/* Stanford's PLY, as text or in either byte order. A header lists elements, and the properties
 * that each of their records has. Vertices and faces are kept, and the rest is stepped over. */
#include <strings.h>

#include "base/text.h"
#include "formats/mesh/reader.h"

enum { MAX_ELEMENTS = 32, MAX_PROPERTIES = 512 };
enum format { TEXT, LITTLE_END, BIG_END, NO_FORMAT };
enum type { INT8, UINT8, INT16, UINT16, INT32, UINT32, FLOAT32, FLOAT64, NO_TYPE };
enum meaning { X, Y, Z, U, V, CORNERS, OTHER };

struct property {
    enum type count; /* of a list */
    enum type type;
    enum meaning meaning;
};

struct element {
    bool is_vertex, is_face;
    size_t records;
    int first, end;    /* of its properties */
    unsigned meanings; /* a bit for each that it has */
};

struct reading {
    struct building *building;
    enum format format;
    struct element elements[MAX_ELEMENTS];
    struct property properties[MAX_PROPERTIES];
    int element_count, property_count;
    char *at;
    const char *end;
};

static bool recognises(const char *path, const struct buffer *bytes)
{
    (void)path;
    struct buffer start = {0};
    const char *text =
        strncmp(buffer_text(bytes), "ply", 3) == 0 ? bytes->data : text_decode_start(bytes, &start);
    const bool found = strncasecmp(text, "ply", 3) == 0 && text[3] && strchr(" \t\r\n", text[3]);
    buffer_deinit(&start);
    return found;
}

static const char *next_word(char **rest)
{
    const char *word = strtok_r(NULL, MESH_BLANKS "\r", rest);
    return word ? word : "";
}

static enum type type_named(const char *name)
{
    static const char *const names[] = {"char",  "uchar",  "short",   "ushort",  "int",   "uint",
                                        "float", "double", "int8",    "uint8",   "int16", "uint16",
                                        "int32", "uint32", "float32", "float64", NULL};
    const int found = text_find_word(names, name);
    return found < 0 ? NO_TYPE : (enum type)(found % NO_TYPE);
}

static enum meaning meaning_of(const struct element *element, const char *name, bool is_list)
{
    static const char *const corners[] = {"vertex_indices", "vertex_index", NULL};
    static const char *const numbers[] = {"x", "y", "z",         "u",         "v",
                                          "s", "t", "texture_u", "texture_v", NULL};
    if (is_list)
        return element->is_face && text_find_word(corners, name) >= 0 ? CORNERS : OTHER;
    const int found = element->is_vertex ? text_find_word(numbers, name) : -1;
    if (found < 0)
        return OTHER;
    return (enum meaning)(found < U ? found : U + (found - U) % 2);
}

static bool read_property(struct reading *reading, char **rest, struct error *error)
{
    if (reading->element_count == 0)
        return error_system(error, "this property belongs to no element");
    if (reading->property_count == MAX_PROPERTIES)
        return error_system(error, "it is over the limit of %d properties", MAX_PROPERTIES);
    struct element *element = &reading->elements[reading->element_count - 1];
    struct property property = {.count = NO_TYPE};
    const char *word = next_word(rest);
    const bool is_list = strcasecmp(word, "list") == 0;
    if (is_list) {
        word = next_word(rest);
        property.count = type_named(word);
        word = property.count == NO_TYPE ? word : next_word(rest);
    }
    property.type = type_named(word);
    if (property.type == NO_TYPE)
        return error_system(error, "'%.40s' is not a type of number", word);
    property.meaning = meaning_of(element, next_word(rest), is_list);
    element->meanings |= 1U << property.meaning;
    reading->properties[reading->property_count++] = property;
    element->end = reading->property_count;
    return true;
}

static bool read_element(struct reading *reading, char **rest, struct error *error)
{
    const char *name = next_word(rest);
    double records;
    if (reading->element_count == MAX_ELEMENTS)
        return error_system(error, "it is over the limit of %d elements", MAX_ELEMENTS);
    if (!number_parse_list(next_word(rest), &records, 1) || records < 0 ||
        records != floor(records))
        return error_system(error, "an element needs a name and a count");
    if (records > 3.0 * MESH_MAX_READ || (strcasecmp(name, "face") == 0 && records > MESH_MAX_READ))
        return error_system(error, "it is over the limit of %d triangles", MESH_MAX_READ);
    if (strcasecmp(name, "tristrips") == 0)
        return error_system(error, "strips of triangles are not read; save it again with faces");
    reading->elements[reading->element_count++] = (struct element){
        .is_vertex = strcasecmp(name, "vertex") == 0,
        .is_face = strcasecmp(name, "face") == 0,
        .records = (size_t)records,
        .first = reading->property_count,
        .end = reading->property_count,
    };
    return true;
}

/* Lines of any other kind are comments. */
static bool read_header(struct reading *reading, struct error *error)
{
    static const char *const formats[] = {"ascii", "binary_little_endian", "binary_big_endian",
                                          NULL};
    struct lines lines = text_lines(reading->at);
    for (char *line; (line = text_next_line(&lines)) != NULL;) {
        char *rest;
        const char *keyword = *line ? strtok_r(line, MESH_BLANKS, &rest) : "";
        if (strcasecmp(keyword, "end_header") == 0) {
            reading->at += lines.rest ? lines.rest - reading->at : reading->end - reading->at;
            reading->building->line = lines.number + 1;
            return reading->format != NO_FORMAT ||
                   error_system(error, "its header gives no format that PLY has");
        }
        if (strcasecmp(keyword, "format") == 0) {
            const int format = text_find_word(formats, next_word(&rest));
            reading->format = format < 0 ? NO_FORMAT : (enum format)format;
        }
        if ((strcasecmp(keyword, "element") == 0 && !read_element(reading, &rest, error)) ||
            (strcasecmp(keyword, "property") == 0 && !read_property(reading, &rest, error)))
            return error_within(error, "line %d", lines.number);
    }
    return error_system(error, "it is cut short, with no 'end_header'");
}

static bool cut_short(const struct reading *reading)
{
    return error_system(reading->building->error, "it is cut short of what its header counts");
}

static void skip_blanks(struct reading *reading)
{
    for (; *reading->at && strchr(MESH_BLANKS "\n", *reading->at); reading->at++)
        reading->building->line += *reading->at == '\n';
}

/* What is stepped over may be anything, such as a normal of "nan". */
static bool read_word(struct reading *reading, bool wanted, double *value)
{
    struct building *building = reading->building;
    skip_blanks(reading);
    char *word = reading->at;
    reading->at += strcspn(word, MESH_BLANKS "\n");
    if (reading->at == word)
        return cut_short(reading);
    const char after = *reading->at;
    *reading->at = '\0';
    const bool ok = !wanted || commas_parse(&building->commas, word, building->line, value) ||
                    error_system(building->error, "'%.40s' is not a number", word);
    *reading->at = after;
    return ok;
}

static double from_bits(uint64_t bits, enum type type)
{
    const uint32_t half = (uint32_t)bits;
    float single;
    double full;
    switch (type) {
    case INT8:
        return (int8_t)bits;
    case INT16:
        return (int16_t)bits;
    case INT32:
        return (int32_t)half;
    case FLOAT32:
        memcpy(&single, &half, sizeof single);
        return single;
    case FLOAT64:
        memcpy(&full, &bits, sizeof full);
        return full;
    default:
        return half;
    }
}

static bool read_value(struct reading *reading, enum type type, bool wanted, double *value)
{
    static const int sizes[] = {1, 1, 2, 2, 4, 4, 4, 8};
    *value = 0;
    if (reading->format == TEXT)
        return read_word(reading, wanted, value);
    const int size = sizes[type];
    if (reading->end - reading->at < size)
        return cut_short(reading);
    uint64_t bits = 0;
    for (int i = 0; i < size; i++)
        bits = bits << 8 | (uint8_t)reading->at[reading->format == BIG_END ? i : size - 1 - i];
    reading->at += size;
    *value = from_bits(bits, type);
    return true;
}

static bool is_whole_below(double value, size_t limit)
{
    return value >= 0 && value < (double)limit && value == floor(value);
}

static bool read_list(struct reading *reading, const struct property *property)
{
    struct building *building = reading->building;
    const struct mesh *mesh = building->mesh;
    const bool corners = property->meaning == CORNERS;
    double count;
    if (!read_value(reading, property->count, true, &count))
        return false;
    if (!is_whole_below(count, INT32_MAX))
        return error_system(building->error, "%g is not the length of a list", count);
    for (int i = 0; i < (int)count; i++) {
        double index;
        if (!read_value(reading, property->type, corners, &index))
            return false;
        if (corners && !is_whole_below(index, mesh->positions.count))
            return error_system(building->error,
                                "there is no vertex %g: they count from 0, and %zu come before",
                                index, mesh->positions.count);
        if (corners &&
            !building_add_corner(building, (uint32_t)index,
                                 index < (double)mesh->uvs.count ? (uint32_t)index : MESH_NO_UV))
            return false;
    }
    return !corners || building_end_face(building);
}

static bool read_record(struct reading *reading, const struct element *element)
{
    struct building *building = reading->building;
    double numbers[OTHER + 1] = {0};
    for (int i = element->first; i < element->end; i++) {
        const struct property *property = &reading->properties[i];
        if (!(property->count == NO_TYPE
                  ? read_value(reading, property->type, property->meaning != OTHER,
                               &numbers[property->meaning])
                  : read_list(reading, property)))
            return false;
    }
    if (!element->is_vertex)
        return true;
    const struct vec2f uv = {fabs(numbers[U]) < MESH_LARGEST_NUMBER ? (float)numbers[U] : 0,
                             fabs(numbers[V]) < MESH_LARGEST_NUMBER ? (float)numbers[V] : 0};
    return building_add_vertex(building, numbers) &&
           (!(element->meanings >> V & 1) || array_push(&building->mesh->uvs, uv) ||
            error_memory(building->error));
}

static bool read_records(struct reading *reading, const struct element *element,
                         struct error *error)
{
    const unsigned position = 1U << X | 1U << Y | 1U << Z;
    if (element->is_vertex && (element->meanings & position) != position)
        return error_system(error, "its vertices need an x, a y and a z");
    for (size_t i = 0; element->first < element->end && i < element->records; i++)
        if (!read_record(reading, element))
            return reading->format == TEXT
                       ? error_within(error, "line %d", reading->building->line)
                       : error_within(error, "%s %zu", element->is_vertex ? "vertex" : "record", i);
    return true;
}

/* Only the header of a binary file is text, and that is plain. */
static bool parse(struct building *building, struct buffer *bytes)
{
    struct error *error = building->error;
    if (!strstr(buffer_text(bytes), "format binary") && !text_decode(bytes, error))
        return false;
    struct reading reading = {.building = building,
                              .format = NO_FORMAT,
                              .at = bytes->data,
                              .end = bytes->data + bytes->length};
    if (!read_header(&reading, error))
        return false;
    for (int i = 0; i < reading.element_count; i++)
        if (!read_records(&reading, &reading.elements[i], error))
            return false;
    if (reading.format != TEXT)
        return true;
    skip_blanks(&reading);
    return !*reading.at ||
           error_system(error, "line %d: there is more than its header counts", building->line);
}

const struct mesh_reader ply_reader = {recognises, parse, MESH_UP_Z};
