/* What the stages of an import share. Positions and axes are OpenFOAM's until frame.c has chosen
 * which way is down. */
#ifndef LAMELLA_FOAM_IMPORTER_H
#define LAMELLA_FOAM_IMPORTER_H

#include "case/settings.h"
#include "foam/dictionary.h"
#include "foam/value.h"

#include <stdio.h>

typedef struct {
    double low[3], high[3];
} Extent;

/* One of the block's six faces. */
typedef struct {
    int axis;
    bool high;
} Face;

typedef struct {
    const char *name, *type;
    const FoamNode *groups; /* a list, or NULL */
    const FoamNode *node;
} Patch;

typedef struct {
    const FoamNode *node;
    Extent extent;
    double corners[8][3];
    double labels[8]; /* of the corners among the vertices */
    double cells[3];
    double grading[3];   /* the cell at the high end over the cell at the low end */
    Patch patches[3][2]; /* by axis, low then high */
    int flat;            /* the empty axis */
} Block;

typedef struct {
    const FoamNode *node; /* NULL if there is none */
    double centre[3], radius, velocity[3];
    bool has_phase;
    Phase phase;
} Disc;

typedef struct {
    const FoamNode *node; /* likewise */
    Extent extent;        /* within the block */
    Phase phase;
} Box;

typedef struct {
    FoamFolder folder;
    const char *mesh_folder;
    Settings settings;
    FILE *notes;
    Error *error;

    const FoamNode *control, *schemes, *solution; /* the last two may be NULL */
    Block block;
    const char *alpha_name;
    Phase alpha_phase;                        /* the phase in which alpha is 1 */
    const FoamNode *alpha, *velocity, *p_rgh; /* the files of time 0 */
    Phase background;
    Disc drop;
    Box pool;
    double gravity;
    double level; /* the height, from our bottom, at which p_rgh is the pressure */
    Face faces[SIDE_COUNT];
} Importer;

/* The stages, in their order. */
Status import_check_models(Importer *importer); /* models.c */
Status import_block(Importer *importer);        /* block.c */
Status import_check_tools(Importer *importer);  /* tools.c */
Status import_fluids(Importer *importer);       /* fluids.c */
Status import_fields(Importer *importer);       /* fields.c */
Status import_regions(Importer *importer);      /* regions.c */
Status import_frame(Importer *importer);        /* frame.c */
Status import_sides(Importer *importer);        /* sides.c */
Status import_times(Importer *importer);        /* controls.c */
void import_list_numerics(Importer *importer, const Case *c);

/* patches.c: fills in the block's patches and its empty axis. */
Status import_patches(Importer *importer, const FoamNode *mesh);

/* fields.c: refuses initial values in the files that setFields would not have overwritten. */
Status import_check_start(Importer *importer, bool velocity_is_reset);

/* importer.c */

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

static inline double block_size(const Block *block, int axis)
{
    return block->extent.high[axis] - block->extent.low[axis];
}

/* How far a coordinate lies from a face, towards the inside. */
double block_depth(const Block *block, Face face, double coordinate);

/* Whether an extent reaches a face, to rounding. */
bool block_is_reached(const Block *block, Face face, const Extent *extent);

Extent disc_extent(const Disc *disc);

static inline Face face_opposite(Face face)
{
    return (Face){face.axis, !face.high};
}

static inline bool patch_is_symmetry(const Patch *patch)
{
    return FOAM_AMONG(patch->type, "symmetryPlane", "symmetry");
}

static inline bool vector_is_zero(const double vector[3])
{
    return vector[0] == 0 && vector[1] == 0 && vector[2] == 0;
}

/* Lengths that differ by less than this fraction count as equal. */
#define FOAM_ROUNDING 1e-9

#endif
