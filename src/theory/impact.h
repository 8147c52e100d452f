/* One impact, as the theory sees it. Throughout src/theory the drop's radius, its speed and the
 * liquid's density are 1, so a planar drop has area pi. */
#ifndef LAMELLA_THEORY_IMPACT_H
#define LAMELLA_THEORY_IMPACT_H

#include "base/error.h"

#include <stdbool.h>

typedef struct {
    double reynolds, weber; /* by the radius */
    double angle;           /* advancing, in degrees */
} TheoryImpact;

/* Refuses numbers that the models cannot take. The message leaves the place to the caller. */
Status theory_check(const TheoryImpact *impact, Error *error);
Status theory_check_range(const char *name, double value, double low, double high, Error *error);

/* m = 1 - cos(angle): the surface energy of a unit of wetted wall and the free surface above it. */
double theory_wetting(const TheoryImpact *impact);

/* s = m / We: the force with which surface tension pulls on a rim. */
double theory_tension(const TheoryImpact *impact);

/* The paper claims its theory for We >= 100 and Re >= 1000 ... */
bool theory_is_inertial(const TheoryImpact *impact);

/* ... and below splashing, which sets in where We sqrt(Re) is between 1e3 and 1e4. */
double theory_splash_number(const TheoryImpact *impact);

#endif
