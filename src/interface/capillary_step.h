#ifndef LAMELLA_INTERFACE_CAPILLARY_STEP_H
#define LAMELLA_INTERFACE_CAPILLARY_STEP_H

#include "interface/interface.h"

/* The longest step that keeps this rank's capillary waves stable, on an interface that is at least
 * `thickness` thick. `factor` is the C of capillary_step.c. */
double capillary_step_limit(const Interface *interface, double factor, double thickness);

#endif
