/* The tree scene: its parameters, presets and view. */
#include "scenes/tree/tree.h"

#include "scenery/species_rules.h"

static bool is_natural(const void *values, const struct param *param)
{
    (void)param;
    return tree_wants_nature(values);
}

static bool is_lines(const void *values, const struct param *param)
{
    return !is_natural(values, param) ||
           (((const struct values *)values)->style == TREE_AUTO && tree_outgrows_nature(values));
}

static bool is_book(const void *values, const struct param *param)
{
    (void)param;
    return ((const struct values *)values)->notation == NOTATION_BOOK;
}

static bool has_context(const void *untyped, const struct param *param)
{
    const struct values *values = untyped;
    for (const char *at = values->rules; (at = strpbrk(at, "<>")) != NULL; at++)
        if (at == values->rules || at[-1] != '-')
            return is_book(values, param);
    return false;
}

static bool needs_foliage(const void *values, const struct param *param)
{
    return is_natural(values, param) && !strchr(((const struct values *)values)->rules, '{');
}

static bool is_solid(const void *values, const struct param *param)
{
    (void)param;
    return tree_leaves_the_plane(values);
}

static bool is_solid_plant(const void *values, const struct param *param)
{
    return is_natural(values, param) && is_solid(values, param);
}

static bool has_species(const void *values, const struct param *param)
{
    return is_solid_plant(values, param) ||
           (needs_foliage(values, param) &&
            ((const struct values *)values)->foliage == TREE_SHOOTS);
}

static bool is_physical(const void *values, const struct param *param)
{
    return ((const struct values *)values)->weather.sky == WEATHER_PHYSICAL &&
           is_natural(values, param);
}

static bool has_air(const void *values, const struct param *param)
{
    return is_solid_plant(values, param) || is_physical(values, param);
}

static bool is_standing(const void *values, const struct param *param)
{
    return ((const struct values *)values)->camera == SOLID_FREE && is_solid_plant(values, param);
}

static void turn_both_ways(void *untyped)
{
    struct values *values = untyped;
    values->left = values->right = values->angle;
}

static const char *const styles[] = {"auto", "natural", "lines", NULL};
static const char *const hands[] = {"right", "left", NULL};
static const char *const foliages[] = {"tips", "shoots", NULL};
static const char *const grounds[] = {"lawn", "meadow", "sand", "snow", NULL};
static const char *const notations[] = {"book", "fractint", NULL};

/* clang-format off */
static const struct param params[] = {
    PARAM_ROW_PRESET,
    PARAM_ROW_SEED,
    {PARAM(style), .choices = styles, .initial = "auto", .flags = PARAM_MODEL, .group = "Scene",
     .help = "A plant under the sky, or plain lines; auto is a plant if it branches"},

    {PARAM(axiom), .initial = "F(0.8)X", .flags = PARAM_MODEL, .group = "System",
     .help = "The word that rewriting starts from"},
    {PARAM(rules), .initial = RULES_SIMPLE_OAK, .flags = PARAM_MODEL, .group = "System",
     .help = "Such as F:F[+F]F[-F]F; X:FX, also with = or ->"},
    {PARAM(iterations), RANGE(0, LSYSTEM_MAX_ITERATIONS, 1), .initial = "6", .flags = PARAM_MODEL | PARAM_AUTO | PARAM_OPEN, .group = "System",
     .help = "How many times the rules are applied"},
    {PARAM(ignore), .initial = "", .flags = PARAM_MODEL, .applies = has_context, .group = "System",
     .help = "Symbols that context passes over"},
    {PARAM(draws), .initial = "auto", .flags = PARAM_MODEL, .applies = is_book, .group = "System",
     .help = "Letters that draw; auto is F and G, or else capitals that have rules"},
    {PARAM(notation), .choices = notations, .initial = "book", .flags = PARAM_MODEL, .group = "System",
     .help = "Whose symbols the rules are written in"},

    {PARAM(angle), RANGE(-360, 360, 1), .initial = "36", .flags = PARAM_MODEL | PARAM_FIXED, .changed = turn_both_ways,
     .group = "Turtle", .help = "Degrees of each turn, pitch and roll; sets left and right"},
    {PARAM(left), RANGE(-360, 360, 1), .initial = "36", .flags = PARAM_MODEL | PARAM_FIXED, .group = "Turtle",
     .help = "Degrees of a turn to the left"},
    {PARAM(right), RANGE(-360, 360, 1), .initial = "36", .flags = PARAM_MODEL | PARAM_FIXED, .group = "Turtle",
     .help = "Degrees of a turn to the right"},
    {PARAM(plus), .choices = hands, .initial = "right", .flags = PARAM_MODEL, .applies = is_book,
     .group = "Turtle", .help = "Which way + turns; books have it left"},
    {PARAM(step), RANGE(0.01, 100, 1.1), .initial = "1", .flags = PARAM_RATIO | PARAM_FIXED, .group = "Turtle",
     .help = "The length of a step; at 1 the figure fits the picture"},
    {PARAM(elasticity), RANGE(-1, 1, 0.02), .initial = "0", .flags = PARAM_MODEL | PARAM_FIXED, .applies = is_book,
     .group = "Turtle", .help = "How far each segment bends toward the tropism"},
    {PARAM(tropism), .initial = "0,-1,0", .flags = PARAM_MODEL, .applies = is_book, .group = "Turtle",
     .help = "The direction that pulls on the branches, as x,y,z"},

    {PARAM(species), .choices = species_names, .initial = "oak", .flags = PARAM_MODEL | PARAM_ADDED,
     .applies = has_species, .group = "Plant", .help = "Whose leaves and bark it has"},
    {PARAM(thickness), RANGE(0.001, 0.2, 1.15), .initial = "0.05", .flags = PARAM_RATIO | PARAM_STEP(TREE_MESH),
     .applies = is_natural, .group = "Plant", .help = "Of the trunk, as a share of the plant's size"},
    {PARAM(leaves), RANGE(0, 200000, 1000), .initial = "16000", .flags = PARAM_MODEL,
     .applies = needs_foliage, .group = "Plant", .help = "How many leaves, or sprigs of them"},
    {PARAM(foliage), .choices = foliages, .initial = "tips", .flags = PARAM_MODEL | PARAM_ADDED,
     .applies = needs_foliage, .group = "Plant", .help = "Leaves grow round the tips, or along the shoots that ' begins"},
    {PARAM(leaf_size), RANGE(0.2, 6, 1.15), .initial = "1", .flags = PARAM_MODEL | PARAM_RATIO,
     .applies = needs_foliage, .group = "Plant", .help = "The length of a leaf"},
    {PARAM(droop), RANGE(-1, 1, 0.1), .initial = "0.1", .flags = PARAM_MODEL, .applies = needs_foliage,
     .group = "Plant", .help = "How much the leaves hang"},
    {PARAM(leaf), .initial = "auto", .flags = PARAM_AUTO | PARAM_STEP(TREE_MESH), .applies = is_natural,
     .group = "Plant", .help = "The colour of the leaves; auto follows the palette"},
    {PARAM(bark), .initial = "#5a4434", .flags = PARAM_STEP(TREE_MESH), .applies = is_natural,
     .group = "Plant", .help = "The colour of the wood"},
    {PARAM(ground), .choices = grounds, .initial = "lawn", .flags = PARAM_STEP(TREE_GROUND) | PARAM_ADDED,
     .applies = is_solid_plant, .group = "Plant", .help = "What it stands on; all but a lawn have other trees"},

    PARAM_ROW_SKY(is_natural),
    PARAM_ROW_PALETTE(is_natural, PARAM_STEP(TREE_GROUND)),
    PARAM_ROW_SUN_HEIGHT("12", is_natural),
    PARAM_ROW_CLOUDS("0.4", is_natural),
    PARAM_ROW_SUN_ANGLE("-58", is_natural),
    PARAM_ROWS_PHYSICAL_SKY("1400", is_physical),
    PARAM_ROW_HAZE(has_air),
    PARAM_ROW_SHADOWS(is_solid_plant),

    {PARAM(line_width), RANGE(0.2, 20, 1.25), .initial = "1", .flags = PARAM_RATIO, .applies = is_lines,
     .group = "Lines", .help = "How wide they are"},
    {PARAM(color), .initial = "#2cc8b4", .applies = is_lines, .group = "Lines",
     .help = "The colour that the turtle starts with"},
    {PARAM(end_color), .initial = "#ffc850", .applies = is_lines, .group = "Lines",
     .help = "The colour that it ends with"},
    {PARAM(background), .initial = "#0c1424", .applies = is_lines, .group = "Lines",
     .help = "The colour behind them"},

    PARAM_ROW_ZOOM(0.25, 1e7),
    {PARAM_COMMON(x), RANGE(-1e18, 1e18, 1), .initial = "auto", .flags = PARAM_AUTO | PARAM_OPEN,
     .group = "View", .help = "The centre of the view, in steps from the start"},
    {PARAM_COMMON(y), RANGE(-1e18, 1e18, 1), .initial = "auto", .flags = PARAM_AUTO | PARAM_OPEN,
     .group = "View", .help = "The centre of the view, in steps from the start"},
    {PARAM_COMMON(yaw), RANGE(-180, 180, 5), .initial = "0", .flags = PARAM_CYCLIC, .applies = is_solid,
     .group = "View", .help = "Degrees round the plant"},
    {PARAM_COMMON(pitch), RANGE(-10, 89, 2), .initial = "-4", .applies = is_solid, .group = "View",
     .help = "Degrees above it"},
    {PARAM_COMMON(time), RANGE(0, TREE_GROWING_SECONDS, 0.1), .initial = "8", .flags = PARAM_STEP(TREE_MESH),
     .group = "View", .help = "Seconds of growth; at 8 it is whole"},
    PARAM_ROW_CAMERA(is_solid_plant),
    PARAM_ROWS_STANDPOINT("0", "-12", 0.5, "14", is_standing, 0),
    PARAM_ROW_SAMPLES(is_solid_plant),
    PARAM_ROW_UP,
};

#define BOOK(n, degrees, start, productions) \
    "plus=left\niterations=" #n "\nangle=" #degrees "\naxiom=" start "\nrules=" productions
#define WEED "\nthickness=0.014\nleaves=2500\nleaf_size=0.85\ndroop=-0.3\nbark=#343c1c\nleaf=#285a1e\n" \
             "clouds=0.3\nsun_height=9\nsun_angle=-40"
#define SPECIES(name, productions) \
    "species=" #name "\nfoliage=shoots\naxiom=X\niterations=60\npitch=-10\nsky=physical\nground=meadow\nrules=" productions
#define CURVE(n, degrees, start, productions) BOOK(n, degrees, start, productions) "\nstyle=lines"

static const struct preset presets[] = {
    {"default", "An oak in leaf", ""},
    {"classic", "The textbook's green stick figure",
     "style=lines\naxiom=F\nrules=F:F[+F]F[-F]F\nangle=20\niterations=4\n"
     "color=#3cb43c\nend_color=#8cdc50\nbackground=#040806"},
    {"blossom", "A cherry in flower at dawn", "palette=rose\nsun_height=9\nangle=42\nleaves=14000\nleaf_size=0.85\nbark=#3a2830\nspecies=cherry"},
    {"autumn", "A birch turning", "axiom=X\nrules=" RULES_SIMPLE_BIRCH
     "\niterations=26\nangle=40\nthickness=0.02\nleaves=12000\nleaf_size=0.8\ndroop=0.5\n"
     "leaf=#c89628\nbark=#b4aa9b\nsun_height=16\nspecies=birch"},
    {"spruce", "A conifer, whorl on whorl", "axiom=X\nrules=" RULES_SIMPLE_SPRUCE
     "\niterations=60\nangle=45\nthickness=0.022\nleaves=16000\ndroop=0.4\npalette=arctic\nspecies=spruce"},
    {"winter", "The oak bare, under the moon", "leaves=0\niterations=7\nsun_height=-14\nsun_angle=-10"},
    {"1.24a", "Figure 1.24a of The Algorithmic Beauty of Plants", BOOK(5, 25.7, "F", "F -> F[+F]F[-F]F") WEED},
    {"1.24b", "Figure 1.24b", BOOK(5, 20, "F", "F -> F[+F]F[-F][F]") WEED},
    {"1.24c", "Figure 1.24c", BOOK(4, 22.5, "F", "F -> FF-[-F+F+F]+[+F-F-F]") WEED},
    {"1.24d", "Figure 1.24d", BOOK(7, 20, "X", "X -> F[+X]F[-X]+X; F -> FF") WEED},
    {"1.24e", "Figure 1.24e", BOOK(7, 25.7, "X", "X -> F[+X][-X]FX; F -> FF") WEED},
    {"1.24f", "Figure 1.24f", BOOK(5, 22.5, "X", "X -> F-[[X]+X]+F[+FX]-X; F -> FF") WEED},
    {"1.25", "Figure 1.25: a bush with leaves of its own",
     BOOK(7, 22.5, "A", "A -> [&FL!A]/////'[&FL!A]///////'[&FL!A]; F -> S/////F; S -> FL; "
                        "L -> ['''^^{-f+f+f-|-f+f+f}]") "\nthickness=0.02"},
    {"1.27", "Figure 1.27: stochastic, so each seed differs",
     BOOK(5, 25.7, "F", "F -(.33)-> F[+F]F[-F]F; F -(.33)-> F[+F]F; F -(.34)-> F[-F]F") WEED},
    {"1.31a", "Figure 1.31a: context-sensitive",
     BOOK(30, 22.5, "F1F1F1", "0<0>0 -> 0; 0<0>1 -> 1[+F1F1]; 0<1>0 -> 1; 0<1>1 -> 1; + -> -; "
                              "1<0>0 -> 0; 1<0>1 -> 1F1; 1<1>0 -> 0; 1<1>1 -> 0; - -> +")
     "\nignore=+-F" WEED},
    {"2.6", "Figure 2.6: Honda's monopodial tree",
     BOOK(10, 45, "A(1,10)", "r1 = 0.9, r2 = 0.6, a0 = a2 = 45, d = 137.5, wr = 0.707; "
          "A(l,w) -> !(w)F(l)[&(a0)B(l*r2,w*wr)]/(d)A(l*r1,w*wr); "
          "B(l,w) -> !(w)F(l)[-(a2)$C(l*r2,w*wr)]C(l*r1,w*wr); "
          "C(l,w) -> !(w)F(l)[+(a2)$B(l*r2,w*wr)]B(l*r1,w*wr)") "\nthickness=0.03\nleaves=8000"},
    {"2.7", "Figure 2.7: a sympodial tree",
     BOOK(10, 60, "A(1,10)", "r1 = 0.9, r2 = 0.7, a1 = 10, a2 = 60, wr = 0.707; "
          "A(l,w) -> !(w)F(l)[&(a1)B(l*r1,w*wr)]/(180)[&(a2)B(l*r2,w*wr)]; "
          "B(l,w) -> !(w)F(l)[+(a1)$B(l*r1,w*wr)][-(a2)$B(l*r2,w*wr)]") "\nthickness=0.03\nleaves=8000"},
    {"2.8a", "Figure 2.8a: a ternary tree, bent by its weight",
     BOOK(6, 18.95, "!(1)F(200)/(45)A", "d1 = 94.74, d2 = 132.63, a = 18.95, lr = 1.109, vr = 1.732; "
          "A -> !(vr)F(50)[&(a)F(50)A]/(d1)[&(a)F(50)A]/(d2)[&(a)F(50)A]; "
          "F(l) -> F(l*lr); !(w) -> !(w*vr)") "\nelasticity=0.22\nthickness=0.04\nleaves=10000"},
    {"koch", "Koch's snowflake", CURVE(12, 60, "F--F--F", "F -> F+F--F+F") "\nline_width=2\ncolor=#78c8ff\nend_color=#f0f8ff"},
    {"dragon", "Heighway's dragon", CURVE(14, 90, "FX", "X -> X+YF+; Y -> -FX-Y") "\ncolor=#ff4670\nline_width=1.5"},
    {"gosper", "Gosper's flowsnake", CURVE(4, 60, "XF", "X -> X+YF++YF-FX--FXFX-YF+; Y -> -FX+YFYF++YF+FX--FX-Y") "\nline_width=2"},
    {"oak", "An English oak, broad and crooked", SPECIES(oak, RULES_OAK)
     "\nthickness=0.06\nleaves=32000\nleaf_size=0.55\ndroop=0\nleaf=#365420\nbark=#80725c\n"
     "sun_height=36\nsun_angle=-105\nclouds=0.36"},
    {"birch", "A silver birch, with hanging twigs", SPECIES(birch, RULES_BIRCH)
     "\nthickness=0.024\nleaves=16000\nleaf_size=0.75\ndroop=0.2\nleaf=#4a7030\nbark=#dcd8cc\n"
     "sun_height=30\nsun_angle=112\nclouds=0.25"},
    {"pine", "A Scots pine, red in the evening sun", SPECIES(pine, RULES_PINE)
     "\nthickness=0.036\nleaves=9000\nleaf_size=0.8\ndroop=-0.25\nleaf=#2c5030\nbark=#6a564a\n"
     "sun_height=10\nsun_angle=-110\nclouds=0.3"},
    {"willow", "A weeping willow", SPECIES(willow, RULES_WILLOW)
     "\nthickness=0.055\nleaves=44000\nleaf_size=0.55\ndroop=0.5\nleaf=#5c8438\nbark=#70624c\n"
     "sun_height=17\nsun_angle=95\nclouds=0.3"},
    {"palm", "A coconut palm on a beach", SPECIES(palm, RULES_PALM)
     "\nground=sand\nthickness=0.036\nleaves=3000\ndroop=0.15\nleaf=#345a20\nbark=#a8987c\n"
     "sun_height=42\nsun_angle=-110\nclouds=0.33"},
};
/* clang-format on */

static void resolve(void *untyped, const void *model, const struct view *view,
                    struct report *report)
{
    struct values *values = untyped;
    const struct tree *tree = model;
    const bool drawn = box_longest_side(tree->bounds) > 0;
    struct vec3 size = drawn ? box_size(tree->bounds) : (struct vec3){0};
    const struct vec3 centre = drawn ? box_centre(tree->bounds) : size;
    report->orbits = lsystem_is_solid(&tree->system);
    report->solid = report->orbits && tree->natural && drawn;
    report->standing = values->camera == SOLID_FREE;
    if (report->orbits)
        size.x = maxd(size.x, size.z);

    /* A plant stands a little above the bottom edge, however wide it is. In a landscape it is seen
     * from the height of an eye. */
    const bool looked_up_to = report->solid && values->ground != TREE_LAWN;
    const double height = looked_up_to ? 1.2 * tree->stature : size.y * (tree->natural ? 1.2 : 1.1);
    report->span = frame_fit(view, (struct vec3){size.x * (looked_up_to ? 1.2 : 1.1), height, 0}) /
                   values->step;
    if (isnan(values->common.x))
        values->common.x = centre.x;
    if (isnan(values->common.y))
        values->common.y =
            tree->natural ? centre.y - size.y / 2 + (looked_up_to ? 0.36 : 0.385) * report->span
                          : centre.y;
    if (tree->natural) { /* the meadow is wide, but its arithmetic has an end */
        const double farthest = 1000 * report->span;
        values->common.x = clampd(values->common.x, centre.x - farthest, centre.x + farthest);
        values->common.y = clampd(values->common.y, centre.y - farthest, centre.y + farthest);
    }
    if (isnan(values->leaf.r))
        values->leaf = srgb_from_rgb(daylight_at(values->weather.palette, 0).leaf);
    values->iterations = tree->derivation.iterations;

    if (tree->mesh_iterations < values->iterations)
        snprintf(report->mesh_note, sizeof report->mesh_note,
                 "the mesh has %d of the picture's %d iterations", tree->mesh_iterations,
                 tree->derivation.iterations);
    memcpy(report->notice, tree->notice, sizeof report->notice);
    report->end = TREE_GROWING_SECONDS;
    report->facts[0] = (struct fact){"segments", tree->size.segments};
    report->facts[1] = (struct fact){"symbols", tree->size.symbols};
    report->facts[2] = (struct fact){"iterations", (double)values->iterations};
    if (tree->natural)
        report->facts[3] = (struct fact){"leaves", (double)tree->flat.plant.leaves.count};
}

static bool draw(const struct shot *shot, struct canvas *canvas, struct job *job)
{
    const struct tree *tree = shot->model;
    return tree_is_visible(tree, &job->error) &&
           (tree->natural ? tree_draw_flat : tree_draw_lines)(shot, canvas, job);
}

/* Lines have no palette, so their two colours move round the wheel. */
static bool act(void *untyped, enum gesture gesture, struct error *refusal)
{
    (void)refusal;
    struct values *values = untyped;
    if (gesture != GESTURE_PALETTE || tree_wants_nature(values))
        return false;
    values->color = srgb_rounded(srgb_turn_hue(values->color, 50));
    values->end_color = srgb_rounded(srgb_turn_hue(values->end_color, 50));
    return true;
}

static const struct dump dumps[] = {
    {"word", tree_dump_word}, {"segments", tree_dump_segments}, {0}};

static const struct revision revisions[] = {{1, NULL, "draws=F"}, {0}};

const struct scene tree_scene = {
    .name = "tree",
    .help = "Plants and curves from L-systems",
    .params = params,
    .param_count = LENGTH(params),
    .presets = presets,
    .preset_count = LENGTH(presets),
    .revisions = revisions,
    .detail = "iterations",
    .model_size = sizeof(struct tree),
    .steps = tree_steps,
    .step_count = LENGTH(tree_steps),
    .resolve = resolve,
    .draw = draw,
    .arrange = tree_arrange,
    .subject = tree_subject,
    .dumps = dumps,
    .check = tree_check,
    .act = act,
    .vary = tree_vary,
};
