#ifndef LAMELLA_INTERFACE_CAPILLARY_STEP_H
#define LAMELLA_INTERFACE_CAPILLARY_STEP_H

#include "interface/interface.h"

/* The longest step that keeps this rank's capillary waves stable, on an interface that is at least
 * `thickness` thick. */
double capillary_step_limit(const Interface *interface, double thickness);

#endif
