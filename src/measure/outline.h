/* The shape of the alpha = 1/2 contour: of the drop's phase, or of the liquid without a drop. */
#ifndef LAMELLA_MEASURE_OUTLINE_H
#define LAMELLA_MEASURE_OUTLINE_H

#include "measure/profile.h"

/* A drop is in contact while its underside is within this many radii of the wall (Gabbard et al.
 * 2025). */
static const double CONTACT_GAP = 0.02;

/* The bodies that are no specks, and the gas that they enclose. */
enum { FRAGMENTS_LISTED = 32 };
typedef struct {
    int count, bubbles;
    double volumes[FRAGMENTS_LISTED]; /* the largest first */
    double speck_volume, entrapped_gas;
} Fragments;

/* Distances along x are from the drop's centre line, to either side; from x = 0 without a drop.
 * For a drop that moves sideways, the radius and the extent are half of the width between the
 * edges. Cells that share a corner belong to one body. Only pieces count in the radii and the
 * flags: bodies that the mesh resolves, and that hold a hundredth of the drop. */
typedef struct {
    double contact_radius;        /* outermost crossing in the bottom row; 0 without contact */
    double extent;                /* outermost crossing in any row */
    double left_edge, right_edge; /* x of the outermost crossings; NAN if there is none */
    double left_contact, right_contact; /* the same in the bottom row */
    double bulk_width;   /* mean distance of the phase, which no ripple of the contour disturbs */
    double volume;       /* of the phase */
    double gap;          /* from the bottom to the lowest cell inside the contour */
    int bodies, on_wall; /* all pieces, and those on the bottom */
    int off_axis;        /* those, the largest apart, that the centre line does not cross */
    bool at_far_side;    /* it touches a left or right side on which no body started */
    bool at_top;
    Shape shape;
    Fragments fragments;
} Outline;

/* Collective, unless `comm` is MPI_COMM_NULL: the slab is then the whole mesh, and MPI need not be
 * running. */
Status outline_measure(const Case *c, const AlphaSlab *slab, MPI_Comm comm, Outline *outline,
                       Error *error);

/* Whether a drop or a box of the first drop's phase touches the side at the start. */
bool outline_starts_on(const Case *c, Side side);

/* 2 if the domain holds half of a planar drop, else 1. */
double outline_copies(const Case *c);

/* Of the round drop, or of the half that the domain holds. */
double outline_drop_volume(const Case *c);

/* The perimeter of a circle of the drop's area over the drop's own, where the drop is mirrored
 * about the symmetry sides that cut it. NAN if there is no single planar drop. */
double outline_circularity(const Case *c, double liquid_volume, double interface_area);

#endif
