/* The shape of the alpha = 1/2 contour: of the drop's phase, or of the liquid without a drop. */
#ifndef LAMELLA_MEASURE_OUTLINE_H
#define LAMELLA_MEASURE_OUTLINE_H

#include "base/parallel.h"
#include "case/case.h"

#include <stddef.h>

/* Some whole columns of alpha: cell (i, j) is alpha[j * stride + i]. Where the mesh goes on beyond
 * them, alpha and x_faces reach one cell farther. */
typedef struct {
    const double *alpha, *x_faces, *z_faces;
    ptrdiff_t stride;
    int first, nx, nz;
    int columns; /* of the whole mesh */
} AlphaSlab;

/* Distances along x are from the drop's centre line, to either side; from x = 0 without a drop. */
typedef struct {
    double contact_radius; /* outermost crossing in the bottom row; 0 without contact */
    double extent;         /* outermost crossing in any row */
    double bulk_width;     /* mean distance of the phase, which no ripple of the contour disturbs */
    double gap;            /* from the bottom to the lowest cell inside the contour */
    int bodies;            /* cells that share a corner belong together */
    bool at_far_side;      /* it touches a left or right side that the drop did not start on */
} Outline;

/* Collective, unless `comm` is MPI_COMM_NULL: the slab is then the whole mesh, and MPI need not be
 * running. */
Status outline_measure(const Case *c, const AlphaSlab *slab, MPI_Comm comm, Outline *outline,
                       Error *error);

/* The perimeter of a circle of the drop's area over the drop's own, where the drop is mirrored
 * about the symmetry sides that cut it. NAN if there is no single planar drop. */
double outline_circularity(const Case *c, double liquid_volume, double interface_area);

#endif
