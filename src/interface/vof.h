/* The parts of the algebraic volume-of-fluid model. */
#ifndef LAMELLA_INTERFACE_VOF_H
#define LAMELLA_INTERFACE_VOF_H

#include "interface/interface.h"

/* High-order and compressive fluxes, limited so that alpha stays within its neighbours' range. */
Status vof_correct(Interface *interface, Faces volume, double dt, Faces correction, Error *error);

/* Each estimates the curvature of the cells near the interface as `sum` over `weight`, both of
 * which start at 0. It is positive on a drop. */
void curvature_from_heights(const Interface *interface, Faces velocity, double dt, double *sum,
                            double *weight);
void curvature_from_gradient(const Interface *interface, double *sum, double *weight);

#endif
