/* What the stages of an import share. Positions and axes are OpenFOAM's until frame.c has chosen
 * which way is down. */
#ifndef LAMELLA_FOAM_IMPORTER_H
#define LAMELLA_FOAM_IMPORTER_H

#include "case/settings.h"
#include "foam/dictionary.h"
#include "foam/value.h"

#include <math.h>
#include <stdio.h>

enum {
    FOAM_MAX_ZONES = 64, /* along one axis */
    FOAM_MAX_PATCHES = 256,
    FOAM_MAX_REGIONS = 64,
    FOAM_MAX_REASONS = 40,
    FOAM_MAX_WARNINGS = 200
};

typedef struct {
    double low[3], high[3];
} Extent;

#define EXTENT_EMPTY ((Extent){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

/* One of the block's six faces. */
typedef struct {
    int axis;
    bool high;
} Face;

typedef struct Patch {
    const char *name, *type;
    const FoamNode *groups; /* a list, or NULL */
    const FoamNode *faces;  /* a list; NULL for the default patch */
    const FoamNode *node;
    bool lies_on[3][2]; /* the block's faces, by axis, low then high */
    struct Patch *next;
} Patch;

/* Cells in a geometric series; `ratio` is the last over the first. */
typedef struct {
    double length, cells, ratio;
} FoamZone;

typedef struct {
    FoamZone zones[FOAM_MAX_ZONES];
    int count;
} FoamSpacing;

/* The box around the whole mesh. */
typedef struct {
    const FoamNode *node;
    Extent extent;
    FoamSpacing spacings[3]; /* along the plane's two axes, from the low end */
    Patch *patches;
    int flat; /* the axis across the plane */
    bool is_wedge;
    Face axis;           /* of a wedge */
    double inner_radius; /* by which its vertices miss that axis */
} Block;

typedef struct {
    const FoamNode *node; /* NULL if there is none */
    double centre[3], radius, velocity[3];
    Phase phase;
} Disc;

typedef struct {
    const FoamNode *node; /* likewise */
    Extent extent;        /* within the block */
    Phase phase;
} Box;

/* Along `up`, the surface lies -amplitude sin(2 pi s / period + phase) from the origin, where s is
 * the distance from there along `direction`. */
typedef struct {
    const FoamNode *node; /* likewise */
    double origin[3], direction[3], up[3];
    double amplitude, period, phase;
} Wave;

typedef struct {
    FoamFolder folder;
    const char *mesh_folder;
    Settings settings;
    FILE *notes;
    Error *error;
    FoamNode reasons;  /* a set of texts, for a refusal; it stops at FOAM_MAX_REASONS */
    FoamNode warnings; /* likewise, for an import that succeeds */
    bool out_of_memory;

    const FoamNode *control, *schemes, *solution; /* the last two may be NULL */
    bool is_other_solver, is_foam_run, is_inter_flow;
    bool has_phase_files;                       /* phaseProperties and physicalProperties.* */
    const FoamNode *surface_forces;             /* interFlow's, or NULL */
    bool scripts_make_mesh, scripts_set_fields; /* by blockMesh; by setFields or setAlphaField */
    Block block;
    bool has_block;
    const char *alpha_name;
    Phase alpha_phase;                        /* the phase in which alpha is 1 */
    bool has_light_gas;                       /* too light to push the liquid about */
    const FoamNode *alpha, *velocity, *p_rgh; /* the files of time 0 */
    Phase background;
    Disc drops[FOAM_MAX_REGIONS]; /* the first is [drop] */
    Box boxes[FOAM_MAX_REGIONS];  /* the first may be [pool] */
    int drop_count, box_count;
    Wave wave; /* on the first box */
    double gravity;
    bool is_inclined;
    bool has_gravity_across; /* the plane, where it moves nothing */
    double level;            /* the height, from our bottom, at which p_rgh is the pressure */
    Face faces[SIDE_COUNT];
} Importer;

/* The stages, in their order. A stage collects the reasons after which it can go on, and fails
 * only if later stages cannot build on it: with STATUS_STOPPED if the reasons are all collected. */
Status import_control(Importer *importer);    /* models.c */
void import_check_models(Importer *importer); /* models.c */
Status import_block(Importer *importer);      /* block.c */
void import_check_tools(Importer *importer);  /* tools.c */
Status import_phases(Importer *importer);     /* fluids.c */
void import_check_stress(Importer *importer); /* stress.c */
Status import_fields(Importer *importer);     /* fields.c */
Status import_regions(Importer *importer);    /* regions.c */
Status import_frame(Importer *importer);      /* frame.c */
void import_sides(Importer *importer);        /* sides.c */
Status import_times(Importer *importer);      /* controls.c */
void import_list_numerics(Importer *importer, const Case *c);

/* unused.c: warns of the entries of a file, which may be NULL, that nothing has asked for; and of
 * the files that nothing has opened. */
void import_name_unused(Importer *importer, const FoamNode *file);
void import_name_unread_files(Importer *importer);

/* start.c, for import_frame: sets the drops, the pool and the boxes. */
void import_start(Importer *importer);

/* sides.c: in place of import_sides, what can be said of the conditions without a frame. */
void import_check_conditions(Importer *importer);

/* fields.c: refuses initial values in the files that setFields would not have overwritten. */
Status import_check_start(Importer *importer, bool velocity_is_reset);

/* tools.c: whether setAlphaFieldDict alone describes the start. */
bool import_uses_set_alpha_field(Importer *importer);

/* spacing.c. The case must have accepted the count of cells before a width is asked for. */
FoamSpacing spacing_from(const FoamSpacing *spacing, bool high); /* from either end */
double spacing_cells(const FoamSpacing *spacing);
double zone_width(FoamZone zone, double cell);

/* With each run of zones that is nearly one geometric series as one zone. */
FoamSpacing spacing_joined(const FoamSpacing *spacing);

/* importer.c */

/* Keeps the reason for a failed `status`, so that the import can go on to find the others. Says
 * whether the status was a success. */
bool importer_collect(Importer *importer, Status status);
#define importer_refuse(importer, node, ...)                                                       \
    ((void)importer_collect(importer, FOAM_REFUSE(node, (importer)->error, __VA_ARGS__)))

/* Warns of something in the case that the import does not follow. Overwrites the error's text. */
void importer_keep_warning(Importer *importer);
#define importer_warn(importer, node, ...)                                                         \
    (foam_blame(node, (importer)->error, __VA_ARGS__), importer_keep_warning(importer))

/* Whether the case has this file, packed or not. */
bool importer_has_file(Importer *importer, const char *name);

/* As foam_read_optional, but from the mesh's folder. */
Status importer_read_beside_mesh(Importer *importer, const char *name, const FoamNode **file);

/* Set our `section`.`key`. If the case refuses the value, the message points at `origin`. */
Status importer_set(Importer *importer, const char *section, const char *key, double value,
                    const FoamNode *origin);
Status importer_choose(Importer *importer, const char *section, const char *key, const char *choice,
                       const FoamNode *origin);

typedef enum { NOTE_CONVERTED, NOTE_REPLACED } NoteKind;
void importer_note(Importer *importer, NoteKind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The phase that a value of alpha stands for; a mixture is refused. */
Status importer_phase(Importer *importer, double alpha, const FoamNode *origin, Phase *phase);

static inline double extent_size(const Extent *extent, int axis)
{
    return extent->high[axis] - extent->low[axis];
}

void extent_include(Extent *extent, const double point[3]);

static inline double block_size(const Block *block, int axis)
{
    return extent_size(&block->extent, axis);
}

/* Where the plane of the cells' centres lies. */
static inline double block_middle(const Block *block)
{
    return block->extent.low[block->flat] + block_size(block, block->flat) / 2;
}

static inline bool block_is_axis(const Block *block, Face face)
{
    return block->is_wedge && face.axis == block->axis.axis && face.high == block->axis.high;
}

/* The first patch on a face. Each face has one. */
const Patch *block_patch(const Block *block, Face face);

/* How far a coordinate lies from a face, towards the inside. */
double block_depth(const Block *block, Face face, double coordinate);

/* Whether an extent reaches a face, to rounding. */
bool block_is_reached(const Block *block, Face face, const Extent *extent);

Extent disc_extent(const Disc *disc);

/* Whether any drop reaches a face. */
bool importer_drop_reaches(const Importer *importer, Face face);

/* The part of a vector that points from a face into the block. */
static inline double face_inward(Face face, const double vector[3])
{
    return face.high ? -vector[face.axis] : vector[face.axis];
}

static inline Face face_opposite(Face face)
{
    return (Face){face.axis, !face.high};
}

static inline bool patch_is_symmetry(const Patch *patch)
{
    return FOAM_AMONG(patch->type, "symmetryPlane", "symmetry");
}

/* blockMesh makes a plain patch of a type that it does not know, and some cases write a field's
 * condition there. */
static inline bool patch_is_plain(const Patch *patch)
{
    return FOAM_AMONG(patch->type, "patch", "wall", "zeroGradient", "fixedValue");
}

static inline bool vector_is_zero(const double vector[3])
{
    return vector[0] == 0 && vector[1] == 0 && vector[2] == 0;
}

/* Lengths that differ by less than this fraction count as equal. */
#define FOAM_ROUNDING 1e-9

static inline bool vector_lies_along(const double vector[3], int axis)
{
    return hypot(vector[(axis + 1) % 3], vector[(axis + 2) % 3]) <=
           FOAM_ROUNDING * fabs(vector[axis]);
}

#endif
