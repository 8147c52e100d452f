/* The dimensionless numbers of a drop. */
#ifndef LAMELLA_CASE_NUMBERS_H
#define LAMELLA_CASE_NUMBERS_H

#include "case/case.h"

/* By the drop's radius and speed and the liquid's properties: Re = rho U R / mu,
 * We = rho U^2 R / sigma, Oh = mu / sqrt(rho sigma R). By diameter, Re and We are twice as large.
 * All are NAN without a drop, and infinite or NAN where a denominator is 0. */
typedef struct {
    double reynolds, weber, ohnesorge;
} CaseNumbers;

CaseNumbers case_numbers(const Case *c);

/* Whether the first drop is liquid, and the bottom a wall. */
bool case_has_drop_over_wall(const Case *c);

/* Whether that drop is thrown at the wall. */
bool case_is_impact(const Case *c);

/* Whether it is thrown, or let go above the wall. */
bool case_drop_falls(const Case *c);

#endif
