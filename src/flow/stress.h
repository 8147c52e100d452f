/* The viscous force on the faces, div(mu (grad u + grad u^T)), and an approximate inverse. */
#ifndef LAMELLA_FLOW_STRESS_H
#define LAMELLA_FLOW_STRESS_H

#include "flow/flow.h"

/* Sets the viscosity of the cells, which the other two take. */
void stress_prepare(const Flow *flow, double *viscosity);

/* out = scale (force of q) / mass + keep base; q needs one layer of ghosts. The shear on an open
 * side pulls on the faces beside it without their pulling back, so a symmetric operator needs
 * `symmetric`, which leaves it out. */
void stress_apply(const Flow *flow, const double *viscosity, Faces q, double scale, Faces base,
                  double keep, bool symmetric, Faces out);

/* Approximates e in e - dt (force of e) / mass = residual: exactly along z, by its diagonal along
 * x. `factors` is overwritten. */
void stress_solve_lines(const Flow *flow, const double *viscosity, double dt, Faces residual,
                        double *factors, Faces e);

#endif
