/* The start as the case's dictionary gives it, in space and in order. */
#ifndef LAMELLA_FOAM_REGIONS_H
#define LAMELLA_FOAM_REGIONS_H

#include "foam/importer.h"

/* What a list of field values sets. */
typedef struct {
    const FoamNode *node;
    bool sets_phase, sets_velocity;
    Phase phase;
    double velocity[3];
} Filling;

typedef enum { SHAPE_BOX, SHAPE_SPHERE, SHAPE_CYLINDER } Shape;

typedef struct {
    const FoamNode *node; /* the word that names the shape */
    Shape shape;
    double from[3], to[3]; /* a box's corners, a cylinder's ends, or a sphere's centre twice */
    double radius;
    Filling filling;

    /* What it cuts from the plane of the cells' centres: one of the two has a node. */
    Disc disc;
    Box box;
} Region;

typedef struct {
    const FoamNode *node;
    Filling defaults;
    Region items[FOAM_MAX_REGIONS];
    int count;
} Regions;

/* setfields.c. Leaves out, with a reason, a region that it cannot read. */
Status regions_read(Importer *importer, Regions *regions);

Status region_read_sphere(const FoamNode *entries, Region *region, Error *error);

/* alphafield.c */
Status regions_read_alpha_field(Importer *importer, const FoamNode *file, Regions *regions);

/* fields.c: setFieldsDict or setAlphaFieldDict; NULL if the fields' own files give the start. */
Status import_find_tool_dictionary(Importer *importer, const FoamNode **file);

/* The dictionary of a field's internalField if that is of type zonal, or NULL. */
const FoamNode *field_zonal_start(const FoamNode *file);

/* Warns of each internalField that a tool's `defaults` overwrite with something else. */
void import_name_overwritten(Importer *importer, const Filling *defaults);

/* section.c */
Status region_cut(Importer *importer, Region *region);
bool region_is_disc(const Block *block, const Region *region, const Disc *disc);
bool region_covers_disc(const Block *block, const Region *region, const Disc *disc);
bool region_meets_disc(const Block *block, const Region *region, const Disc *disc);
bool region_meets_box(const Block *block, const Region *region, const Box *box);

#endif
