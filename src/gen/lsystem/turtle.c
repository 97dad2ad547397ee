#include "gen/lsystem/turtle.h"

#include <stdlib.h>

static const double thinning = 0.7; /* of a bare `!` */

struct pose {
    struct vec3 position;
    struct vec3 heading, left, up;
    double width;
    int color;
    int64_t parent;

    /* Fractint only. */
    double second_heading; /* degrees from +x */
    double scale;
    double hand; /* -1 while left and right are swapped */
};

struct turtle {
    struct pose pose;
    ARRAY(struct pose) saved;
    ARRAY(struct vec3) corners; /* of the leaves that are open */
    ARRAY(size_t) leaves;       /* where each of those starts */
    int64_t segments;

    struct vec2 to_left, to_right, by_angle; /* the usual turns, worked out once */
    const struct turtle_rules *rules;
    const struct turtle_sink *sink;
    struct error *error;
};

struct vec2 turtle_turn(double degrees)
{
    const struct vec2 turn = {cos(radians(degrees)), sin(radians(degrees))};
    return fmod(degrees, 90) == 0 ? (struct vec2){round(turn.x), round(turn.y)} : turn;
}

double turtle_about_face(const struct turtle_rules *rules)
{
    return rules->angle > 0 ? -rules->angle * floor(180 / rules->angle + 1e-9) : 0;
}

/* Turns `a` toward `b`, or away from it for a negative sense, keeping them at right angles. */
static void swing(struct vec3 *a, struct vec3 *b, struct vec2 turn, double sense)
{
    const struct vec3 old = *a;
    *a = vec3_step(vec3_scale(old, turn.x), *b, sense * turn.y);
    *b = vec3_step(vec3_scale(*b, turn.x), old, -sense * turn.y);
}

static double argument_or(const struct module *module, double usual)
{
    return module->count > 0 ? module->arguments[0] : usual;
}

static struct vec2 turn_or(const struct module *module, struct vec2 usual)
{
    return module->count > 0 ? turtle_turn(module->arguments[0]) : usual;
}

int turtle_color(double number)
{
    return isfinite(number) ? (int)fmod(number, 256) : 0;
}

static bool add_corner(struct turtle *turtle)
{
    return turtle->leaves.count == 0 || array_push(&turtle->corners, turtle->pose.position) ||
           error_memory(turtle->error);
}

static bool advance(struct turtle *turtle, struct vec3 direction, double steps, bool draw)
{
    struct pose *pose = &turtle->pose;
    struct vec3 to = vec3_step(pose->position, direction, steps * turtle->rules->step);
    if (turtle->rules->snap)
        to = (struct vec3){round(to.x), round(to.y), round(to.z)};
    if (!(fabs(to.x) + fabs(to.y) + fabs(to.z) + fabs(pose->width) < TURTLE_FARTHEST))
        return turtle_lost(turtle->error);
    const struct segment segment = {
        .from = pose->position,
        .to = to,
        .width = pose->width,
        .color = pose->color,
        .parent = pose->parent,
    };
    pose->position = to;
    if (draw)
        pose->parent = turtle->segments++;
    return (!draw || turtle->sink->segment(turtle->sink->context, &segment)) && add_corner(turtle);
}

static void bend(struct pose *pose, const struct turtle_rules *rules)
{
    if (rules->elasticity == 0)
        return;
    const struct vec3 torque = vec3_cross(pose->heading, rules->tropism);
    const double angle = rules->elasticity * vec3_length(torque);
    const struct vec3 axis = vec3_unit(torque);
    pose->heading = vec3_rotate(pose->heading, axis, angle);
    pose->left = vec3_rotate(pose->left, axis, angle);
    pose->up = vec3_rotate(pose->up, axis, angle);
}

static void level_out(struct pose *pose)
{
    const struct vec3 left = vec3_cross((struct vec3){0, 1, 0}, pose->heading);
    if (vec3_length(left) > 1e-9) {
        pose->left = vec3_unit(left);
        pose->up = vec3_cross(pose->heading, pose->left);
    }
}

static bool close_leaf(struct turtle *turtle)
{
    const size_t first = turtle->leaves.items[--turtle->leaves.count];
    const struct outline outline = {
        .points = turtle->corners.items + first,
        .count = turtle->corners.count - first,
        .color = turtle->pose.color,
        .parent = turtle->pose.parent,
    };
    turtle->corners.count = first;
    return outline.count < 3 || !turtle->sink->leaf ||
           turtle->sink->leaf(turtle->sink->context, &outline);
}

static bool obey_bracket(struct turtle *turtle, uint8_t symbol)
{
    if (symbol == '[')
        return array_push(&turtle->saved, turtle->pose) || error_memory(turtle->error);
    if (symbol == ']' && turtle->saved.count > 0)
        turtle->pose = turtle->saved.items[--turtle->saved.count];
    return true;
}

static bool obey_book(void *context, const struct module *module)
{
    struct turtle *turtle = context;
    struct pose *pose = &turtle->pose;
    switch (module->symbol) {
    case 'F':
        if (!advance(turtle, pose->heading, argument_or(module, 1), true))
            return false;
        bend(pose, turtle->rules);
        return true;
    case 'f':
        return advance(turtle, pose->heading, argument_or(module, 1), false);
    case '+':
    case '-':
        if ((module->symbol == '+') == turtle->rules->plus_is_left)
            swing(&pose->heading, &pose->left, turn_or(module, turtle->to_left), 1);
        else
            swing(&pose->heading, &pose->left, turn_or(module, turtle->to_right), -1);
        return true;
    case '&':
    case '^':
        swing(&pose->heading, &pose->up, turn_or(module, turtle->by_angle),
              module->symbol == '^' ? 1 : -1);
        return true;
    case '\\':
    case '/':
        swing(&pose->left, &pose->up, turn_or(module, turtle->by_angle),
              module->symbol == '/' ? 1 : -1);
        return true;
    case '|':
        swing(&pose->heading, &pose->left, (struct vec2){-1, 0}, 1);
        return true;
    case '$':
        level_out(pose);
        return true;
    case '!':
        pose->width = argument_or(module, pose->width * thinning);
        return true;
    case '\'':
        pose->color = turtle_color(argument_or(module, pose->color + 1));
        return true;
    case '{':
        return (array_push(&turtle->leaves, turtle->corners.count) ||
                error_memory(turtle->error)) &&
               add_corner(turtle);
    case '}':
        return turtle->leaves.count == 0 || close_leaf(turtle);
    default:
        return obey_bracket(turtle, module->symbol);
    }
}

static bool obey_fractint(void *context, const struct module *module)
{
    struct turtle *turtle = context;
    struct pose *pose = &turtle->pose;
    const double number = argument_or(module, 0);
    switch (module->symbol) {
    case 'f':
    case 'g':
        return advance(turtle, pose->heading, pose->scale, module->symbol == 'f');
    case 'd':
    case 'm': {
        const struct vec2 way = turtle_turn(pose->second_heading);
        return advance(turtle, (struct vec3){way.x, way.y, 0}, pose->scale, module->symbol == 'd');
    }
    case '+':
        swing(&pose->heading, &pose->left, turtle->to_left, pose->hand);
        return true;
    case '-':
        swing(&pose->heading, &pose->left, turtle->to_right, -pose->hand);
        return true;
    case '|':
        swing(&pose->heading, &pose->left, turtle_turn(turtle_about_face(turtle->rules)), 1);
        return true;
    case '\\':
    case '/':
        pose->second_heading += pose->hand * (module->symbol == '/' ? -number : number);
        return true;
    case '!':
        pose->hand = -pose->hand;
        return true;
    case '@':
        pose->scale *= number;
        return true;
    case 'c':
        pose->color = turtle_color(number);
        return true;
    case '<':
    case '>':
        pose->color =
            turtle_color(pose->color + (module->symbol == '<' ? 1 : -1) * turtle_color(number));
        return true;
    default:
        return obey_bracket(turtle, module->symbol);
    }
}

bool turtle_run(const struct derivation *derivation, const struct turtle_rules *rules,
                const struct turtle_sink *sink, struct job *job)
{
    const bool book = derivation->system->notation == NOTATION_BOOK;
    struct turtle turtle = {
        .pose =
            {
                .heading = {!book, book, 0},
                .left = {-book, !book, 0},
                .up = {0, 0, 1},
                .width = 1,
                .parent = TURTLE_NO_PARENT,
                .scale = 1,
                .hand = 1,
            },
        .to_left = turtle_turn(rules->left),
        .to_right = turtle_turn(rules->right),
        .by_angle = turtle_turn(rules->angle),
        .rules = rules,
        .sink = sink,
        .error = &job->error,
    };
    const bool ok = derive_walk(derivation, book ? obey_book : obey_fractint, &turtle, job);
    free(turtle.saved.items);
    free(turtle.corners.items);
    free(turtle.leaves.items);
    return ok;
}
