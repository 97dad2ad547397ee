/* What the solid scenes share: the parameters of their camera, sun and renderer. */
#ifndef SCENES_OUTLOOK_H
#define SCENES_OUTLOOK_H

#include "scenery/vista.h"
#include "scenes/outdoors.h"

struct outlook {
    double sun_angle, haze;
    bool shadows;
    int64_t samples;
};

#define PARAM_OUTLOOK(member) .name = #member, PARAM_AT(outlook.member)

/* For a `struct values` with a member `outlook`. */
/* clang-format off */
#define PARAM_ROW_SUN_ANGLE(angle, when) \
    {PARAM_OUTLOOK(sun_angle), RANGE(-180, 180, 5), .initial = (angle), .flags = PARAM_CYCLIC, \
     .applies = (when), .group = "Light", .help = "Degrees to the right of the view at yaw 0"}
#define PARAM_ROW_HAZE(when) \
    {PARAM_OUTLOOK(haze), RANGE(0, 5, 0.1), .initial = "1", .applies = (when), .group = "Light", \
     .help = "How quickly things fade with distance"}
#define PARAM_ROW_SHADOWS(when) \
    {PARAM_OUTLOOK(shadows), .initial = "on", .applies = (when), .group = "Light", \
     .help = "Whether the sun casts them"}
#define PARAM_ROW_SAMPLES(when) \
    {PARAM_OUTLOOK(samples), RANGE(1, RENDER_MAX_SAMPLES, 2), .initial = "auto", \
     .flags = PARAM_AUTO | PARAM_RATIO, .applies = (when), .group = "View", \
     .help = "In each pixel, to smooth edges; auto is 4"}
/* clang-format on */

/* How much a view can show of small things, for scenery that is made at several grades. */
enum grade { GRADE_DRAFT, GRADE_SMALL, GRADE_LARGE, GRADE_COUNT };

static inline enum grade outlook_grade(const struct view *view)
{
    if (view->draft)
        return GRADE_DRAFT;
    return view->thinnest > 0 || view->height < 256 ? GRADE_SMALL : GRADE_LARGE;
}

void outlook_resolve(struct outlook *outlook, const struct view *view);

/* A haze of 1 hides about two thirds of what is `depth` away. */
struct vista outlook_vista(const struct outlook *outlook, const struct heavens *heavens,
                           const struct camera *camera, double depth, double sky_scale);

/* Shadow maps, kept from frame to frame: one for each grade. */
struct shadows {
    struct shadow maps[GRADE_COUNT];
};

/* Gives the vista its shadows, casting them only if the sun or the picture's size has changed. */
bool outlook_cast(struct vista *vista, struct shadows *shadows, const struct view *view,
                  struct box box, const struct body bodies[RASTERISER_MAX_MESHES], struct job *job);

/* Also for when things have moved. */
void shadows_deinit(struct shadows *shadows);

/* Trees, and the shadows that depend on them. Each grade is planted when it is first wanted. */
struct woods {
    struct mesh meshes[GRADE_COUNT];
    struct shadows shadows;
};

void woods_deinit(struct woods *woods);

/* The width in pixels of a wireframe's lines. */
static inline double outlook_line_width(const struct view *view)
{
    return maxd(view->height / 1000.0, maxd(view->thinnest, 0.7));
}

#endif
