/* What things are made of. A material is a value that says what a surface is like at each point:
 * its colour, its normal, and how it takes light. It knows nothing of the light itself. */
#ifndef SET_MATERIAL_H
#define SET_MATERIAL_H

#include "base/image.h"
#include "base/marks.h"
#include "expanse/prospect.h"
#include "gen/fractal.h"
#include "scenery/daylight.h"
#include "set/overhead.h"

enum material_kind {
    MATERIAL_PAINT, /* no pattern of its own */
    MATERIAL_LAND,
    MATERIAL_SOIL,
    MATERIAL_GRASS,
    MATERIAL_BARK,
    MATERIAL_LEAF,
    MATERIAL_CROWN,   /* bark and leaves in one mesh */
    MATERIAL_EXPANSE, /* its ground and waters; on instances, its rock or grass as `matter` says */
};

/* Sand, grass, rock and snow, by height above z = 0 and by slope. */
struct material_land {
    struct vec3 centre;
    double size, summit;        /* its radius, and the z of its top */
    const struct overhead *lie; /* ridges stand above this, and hollows below */
    double snowline, greenery;  /* as the island's parameters */
    struct rgb rock, sand, grass, scrub;
};

/* Snow, sand or mud, and things that are made of it. */
struct material_soil {
    const struct grid *dug; /* how deep each column has been pressed; may be NULL */
    double resolution;      /* columns to a unit */
    float packed_at;        /* the depth at which it looks wholly packed */
    struct rgb packed;      /* what that multiplies its colour by */
    struct pose shelter;    /* a ball that hides some of the sky; none at a scale of 0 */
    float walls;            /* how much darker the faces are that do not look up */
    bool grainy, rippled, glinting, wet;
};

struct material_grass {
    struct daylight daylight;
    float shelter; /* how much of the sky a crown hides at the origin */
    bool wild;     /* it is a patchwork of hay and sedge */
};

/* Bark, leaves, or a tree that has both, on the meshes of scenery/tree_mesh.h. */
struct material_crown {
    struct rgb snow;
    float laden;     /* how much of that lies on it, from 0 to 1, */
    double snowline; /* above this z, if that is not 0 */
    int species;     /* enum species */
    struct vec3 sun; /* the way to the light that comes through a leaf */
    bool cards;      /* its leaves are SPRIG_CARDS, which only a file can show */
};

/* Lines along the triangles' edges. These scale the surface's colour between them and on them. */
struct wire {
    float between, along;
    struct rgb glow; /* added on them */
};

struct material {
    enum material_kind kind;
    struct rgb color; /* times the texture, the mesh's colours and the instance's shade */
    const struct image *texture;   /* may be NULL */
    const struct fractal *fractal; /* for the pattern of land, soil and grass */
    uint32_t swatch; /* sRGB: the colour that it gets in a file that has room for only one */

    enum matter matter; /* in a drawing; with MATTER_TONE its pattern decides, or else it is rock */

    float wrap;       /* how far the sun reaches round past the terminator, from 0 to 1 */
    float openness;   /* added to the share of the sky that it sees, which is otherwise 1 */
    float glow;       /* if not 0, it is lit right through, by this share of the sun */
    bool flat;        /* each triangle has one normal */
    bool either_way;  /* its faces may be wound either way, so they turn to the side that is seen */
    struct wire wire; /* none if `along` is 0 */

    union {
        struct material_land land;
        struct material_soil soil;
        struct material_grass grass;
        struct material_crown crown;
        struct prospect prospect;
    };
};

#define MATERIAL_WHITE ((struct rgb){1, 1, 1})

struct surface {
    struct vec3 point, normal;
    struct rgb color;
    float openness, wrap;
    float gloss; /* how well it mirrors the sky, where 1 is wet mud */
    enum matter matter;
    float glint; /* the share of the sun that a crystal there throws at the eye */
};

static inline struct vec3 material_normal(const struct material *material,
                                          const struct fragment *fragment)
{
    const struct vec3 normal =
        material->flat ? vec3_unit(fragment->face) : fragment_normal(fragment);
    return material->either_way && vec3_dot(fragment->face, fragment->ray) > 0
               ? vec3_scale(normal, -1)
               : normal;
}

/* `footprint` is the width of what one pixel sees, below which no pattern is drawn. A fragment
 * without a mesh is on level ground, and needs its point. */
struct surface material_surface(const struct material *material, const struct fragment *fragment,
                                double footprint);

/* How well trees grow at a place on land, from 0 to 1. */
float material_fertility(const struct material *material, struct vec3 point, struct vec3 normal);

/* How packed soil looks, from 0 to 1, given how deep it has been pressed; and its colour then. */
static inline float material_packing(const struct material *material, float dug)
{
    return smoothstep(0, material->soil.packed_at, dug);
}

static inline struct rgb material_packed(const struct material *material, struct rgb color,
                                         float packing)
{
    return rgb_mix(color, rgb_mul(color, material->soil.packed), packing);
}

/* What bark or a leaf is multiplied by at a place on its texture, which repeats. */
struct rgb material_plant_texel(const struct material *material, struct vec2 uv);

/* The snow on an expanse, and on its trees. */
extern const struct rgb material_expanse_snow;

/* What a season, as in enum season, multiplies the green of leaves or needles by. */
struct rgb material_season_tint(int season, bool broadleaf);

/* For material_surface(): each lays the pattern of its kind over a plain surface. */
typedef void material_pattern(const struct material *material, const struct fragment *fragment,
                              double footprint, struct surface *surface);
material_pattern material_lay_land, material_lay_soil, material_lay_grass, material_lay_bark,
    material_lay_leaf, material_lay_crown, material_lay_expanse;

#endif
