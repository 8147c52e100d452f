/* The width and the mobility of a diffuse interface, and whether a mesh can carry it. */
#ifndef LAMELLA_INTERFACE_PHASE_FIELD_SCALES_H
#define LAMELLA_INTERFACE_PHASE_FIELD_SCALES_H

#include "base/error.h"
#include "case/case.h"

/* Across the width W, alpha = (1 + tanh(2 d / W)) / 2 goes from 0.12 to 0.88. */
double phase_field_width(const Case *c);

/* The mobility times the surface tension, in m3/s. */
double phase_field_diffusivity(const Case *c);

/* Refuses an interface that is too thin for the cells, or too wide for the drop. VOF passes. */
Status phase_field_check(const Case *c, Error *error);

#endif
