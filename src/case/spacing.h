/* Where the faces of a case's mesh lie along one direction. */
#ifndef LAMELLA_CASE_SPACING_H
#define LAMELLA_CASE_SPACING_H

#include "case/case.h"

/* A mesh without zones is one zone. Listed zones share the domain's size and mesh.nx or mesh.nz in
 * proportion, so those two counts alone refine any mesh. */
typedef struct {
    double length;
    int cells, zone_count;
    Zone zones[ZONE_CAPACITY];
} Spacing;

Spacing case_spacing(const Case *c, Along along);

/* The zones that the case lists: their number, and the sums of their lengths and cells. */
int case_zone_count(const Case *c, Along along);
Zone case_zone_total(const Case *c, Along along);

/* Position of face `index`, from 0 to the number of cells. */
double zone_face(Zone zone, int index);
double spacing_face(const Spacing *spacing, int index);

double spacing_narrowest(const Spacing *spacing);
double spacing_widest(const Spacing *spacing);

/* Of the cell that holds a position, or is nearest to it. */
double spacing_width_at(const Spacing *spacing, double position);

/* The height of the bottom row. */
double case_wall_cell(const Case *c);

/* At the drop's centre, in the coarser direction. */
double case_cells_per_radius(const Case *c);

/* Multiplies the cells in each direction of any mesh, and keeps its zones and gradings. */
void case_scale_mesh(Case *c, double factor);

/* Both add at least `gain` to the domain, in whole cells. The first gives them, at its mean width,
 * to the zone that holds a position, and returns the true gain. The second repeats the last cell.
 */
double case_widen_at(Case *c, Along along, double position, double gain);
void case_extend(Case *c, Along along, double gain);

#endif
