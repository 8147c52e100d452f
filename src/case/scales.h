/* The lengths and times of an impact, estimated before it runs. They size the domain and the mesh,
 * and no result is taken from them. Each needs an impact, or a drop that is set down at rest. */
#ifndef LAMELLA_CASE_SCALES_H
#define LAMELLA_CASE_SCALES_H

#include "case/case.h"

/* How far from the drop's centre line the liquid goes: the rim, or on a pool the crown. */
double scale_reach(const Case *c);

/* How far sideways motion takes the liquid beyond that: to the right if `way` is 1, left if -1. */
double scale_drift(const Case *c, double way);

/* sqrt(nu R / U); infinite where the wall has none. */
double scale_boundary_layer(const Case *c);

/* The thickness of the sheet behind the rim at the greatest spread. */
double scale_lamella(const Case *c);

/* sqrt(rho R^3 / sigma) */
double scale_capillary_time(const Case *c);

/* So many capillary times, and longer in a viscous liquid. */
double scale_recoil_time(const Case *c, double capillary_times);

/* From the start to contact. */
double scale_fall_time(const Case *c);

/* From contact to the greatest spread. */
double scale_spreading_time(const Case *c);

#endif
