/* What stands in square brackets beside a value. */
#ifndef LAMELLA_FOAM_UNITS_H
#define LAMELLA_FOAM_UNITS_H

#include "foam/tree.h"

/* Powers of kg, m and s. */
typedef struct {
    double mass, length, time;
} FoamUnit;

#define FOAM_PURE ((FoamUnit){0, 0, 0})
#define FOAM_LENGTH ((FoamUnit){0, 1, 0})
#define FOAM_TIME ((FoamUnit){0, 0, 1})
#define FOAM_SPEED ((FoamUnit){0, 1, -1})

/* Reads [0 2 -1 0 0 0 0], [m^2/s] or [cSt], which must measure `expected`. A value times *scale is
 * in SI units. `keyword` names the value in a message. */
Status foam_unit_scale(const FoamNode *brackets, const char *keyword, FoamUnit expected,
                       double *scale, Error *error);

#endif
