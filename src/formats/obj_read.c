#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "base/number.h"
#include "base/polygon.h"
#include "base/text.h"
#include "formats/mesh_file.h"

#define BLANKS " \t\f\v"

static const double largest_number = 1e15;
static const uint32_t no_uv = UINT32_MAX;

struct reading {
    struct mesh *mesh;
    ARRAY(uint32_t) vertices, uvs; /* of the face being read */
    ARRAY(struct triangle) pieces;
    struct error *error;
};

/* Spaces separate the numbers, so a comma within one can only be a decimal comma. */
static bool read_numbers(struct reading *reading, char **rest, double *numbers, int needed,
                         int most)
{
    for (int i = 0; i < most; i++) {
        char *word = strtok_r(NULL, BLANKS, rest);
        if (!word)
            return i >= needed ||
                   error_system(reading->error, "expected %d numbers, found %d", needed, i);
        char *comma = strchr(word, ',');
        if (comma)
            *comma = comma[1] ? '.' : '\0';
        if (!number_parse(word, &numbers[i]) || fabs(numbers[i]) > largest_number)
            return error_system(reading->error, "'%.40s' is not a number of a usable size", word);
    }
    return true;
}

static bool read_index(struct reading *reading, char **text, size_t count, const char *what,
                       uint32_t *index)
{
    const char *start = *text;
    const long long number = strtoll(start, text, 10);
    if (*text == start || (**text && **text != '/'))
        return error_system(reading->error, "'%.40s' is not a %s index", start, what);
    const long long from_zero = number < 0 ? (long long)count + number : number - 1;
    if (from_zero < 0 || from_zero >= (long long)count)
        return error_system(reading->error,
                            "there is no %s %lld: they count from 1, and %zu come before this line",
                            what, number, count);
    *index = (uint32_t)from_zero;
    return true;
}

static bool read_corner(struct reading *reading, char *word)
{
    const struct mesh *mesh = reading->mesh;
    uint32_t vertex;
    uint32_t uv = no_uv;
    if (!read_index(reading, &word, mesh->positions.count, "vertex", &vertex))
        return false;
    if (*word++ == '/' && *word && *word != '/' &&
        !read_index(reading, &word, mesh->uvs.count, "texture coordinate", &uv))
        return false;
    return (array_push(&reading->vertices, vertex) && array_push(&reading->uvs, uv)) ||
           error_memory(reading->error);
}

static bool read_face(struct reading *reading, char **rest)
{
    struct mesh *mesh = reading->mesh;
    reading->vertices.count = reading->uvs.count = 0;
    for (char *word; (word = strtok_r(NULL, BLANKS, rest)) != NULL;)
        if (!read_corner(reading, word))
            return false;
    const size_t count = reading->vertices.count;
    if (count < 3 || count > POLYGON_MAX_CORNERS)
        return error_system(reading->error, "a face has from 3 to %d corners, not %zu",
                            POLYGON_MAX_CORNERS, count);
    if (!array_reserve(&reading->pieces, count))
        return error_memory(reading->error);

    const uint32_t *v = reading->vertices.items;
    const uint32_t *uv = reading->uvs.items;
    polygon_triangulate(mesh->positions.items, v, (uint32_t)count, reading->pieces.items);
    for (size_t i = 0; i < count - 2; i++) {
        const uint32_t *c = reading->pieces.items[i].corner;
        const struct triangle triangle = {{v[c[0]], v[c[1]], v[c[2]]}};
        if (triangle_repeats_a_corner(triangle))
            continue;
        if (!array_push(&mesh->triangles, triangle) ||
            !array_push(&mesh->uv_triangles, (struct triangle){{uv[c[0]], uv[c[1]], uv[c[2]]}}))
            return error_memory(reading->error);
    }
    return true;
}

static bool read_line(struct reading *reading, char *line)
{
    struct mesh *mesh = reading->mesh;
    char *rest;
    const char *keyword = strtok_r(text_uncomment(line, '#'), BLANKS, &rest);
    double n[3] = {0};
    if (keyword && strcasecmp(keyword, "v") == 0)
        return read_numbers(reading, &rest, n, 3, 3) &&
               (array_push(&mesh->positions, vec3_store((struct vec3){n[0], n[1], n[2]})) ||
                error_memory(reading->error));
    if (keyword && strcasecmp(keyword, "vt") == 0)
        return read_numbers(reading, &rest, n, 1, 2) &&
               (array_push(&mesh->uvs, (struct vec2f){(float)n[0], (float)n[1]}) ||
                error_memory(reading->error));
    return !keyword || strcasecmp(keyword, "f") != 0 || read_face(reading, &rest);
}

/* Joins the lines that end in a backslash to the next, by moving each down to the one before. */
static char *next_whole_line(struct lines *lines)
{
    char *line = text_next_line(lines);
    size_t length = line ? strlen(line) : 0;
    while (length > 0 && line[length - 1] == '\\' && *line != '#') {
        const char *next = text_next_line(lines);
        line[length - 1] = ' ';
        if (!next)
            break;
        memmove(line + length, next, strlen(next) + 1);
        length += strlen(line + length);
    }
    return line;
}

/* A closed mesh faces no way more than another, and is taken to have y up, as most files do. */
static void stand_upright(struct mesh *mesh)
{
    struct vec3 sum = {0};
    double area = 0;
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        const struct vec3 cross = mesh_face_cross(mesh, mesh->triangles.items[i]);
        sum = vec3_add(sum, cross);
        area += vec3_length(cross);
    }
    const bool open = vec3_length(sum) > 0.01 * area;
    const bool z_up = open && fabs(sum.z) >= maxd(fabs(sum.x), fabs(sum.y));
    const bool x_up = open && !z_up && fabs(sum.x) > fabs(sum.y);
    for (size_t i = 0; !z_up && i < mesh->positions.count; i++) {
        const struct vec3 p = vec3_load(mesh->positions.items[i]);
        mesh->positions.items[i] =
            vec3_store(x_up ? (struct vec3){p.y, p.z, p.x} : mesh_from_y_up(p));
    }
    const bool wound_downward = open && (z_up ? sum.z : x_up ? sum.x : sum.y) < 0;
    for (size_t i = 0; wound_downward && i < mesh->triangles.count; i++) {
        mesh->triangles.items[i] = triangle_reversed(mesh->triangles.items[i]);
        mesh->uv_triangles.items[i] = triangle_reversed(mesh->uv_triangles.items[i]);
    }
}

/* Corners that had no texture coordinates get them from the ground plan. */
static bool fill_in_uvs(struct mesh *mesh)
{
    const struct box bounds = mesh_bounds(mesh);
    const double side = maxd(maxd(box_size(bounds).x, box_size(bounds).y), 1e-30);
    const uint32_t first = (uint32_t)mesh->uvs.count;
    bool missing = false;
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        for (int k = 0; k < 3; k++) {
            uint32_t *uv = &mesh->uv_triangles.items[i].corner[k];
            missing = missing || *uv == no_uv;
            *uv = *uv == no_uv ? first + mesh->triangles.items[i].corner[k] : *uv;
        }
    }
    for (size_t i = 0; missing && i < mesh->positions.count; i++) {
        const struct vec3 p = vec3_sub(vec3_load(mesh->positions.items[i]), box_centre(bounds));
        if (!array_push(&mesh->uvs,
                        (struct vec2f){(float)(p.x / side + 0.5), (float)(p.y / side + 0.5)}))
            return false;
    }
    return true;
}

bool obj_parse(char *text, struct mesh *mesh, struct error *error)
{
    struct reading reading = {.mesh = mesh, .error = error};
    struct lines lines = text_lines(text);
    bool ok = true;
    for (char *line; ok && (line = next_whole_line(&lines)) != NULL;)
        ok = read_line(&reading, line) || error_within(error, "line %d", lines.number);
    free(reading.vertices.items);
    free(reading.uvs.items);
    free(reading.pieces.items);
    if (!ok)
        return false;
    if (mesh->triangles.count == 0)
        return error_system(error, "it has no faces");
    stand_upright(mesh);
    return fill_in_uvs(mesh) || error_memory(error);
}

bool obj_read(const char *path, struct mesh *mesh, struct error *error)
{
    struct buffer text = {0};
    const bool ok = text_read(path, &text, error) &&
                    (obj_parse(text.data, mesh, error) || error_within(error, "%s", path));
    buffer_deinit(&text);
    return ok;
}
