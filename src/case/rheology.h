/* The liquid's viscosity at a shear rate s = sqrt(2 S:S). liquid.viscosity, mu_0, is the greatest.
 *
 *     power law           K s^(n - 1)
 *     Herschel-Bulkley    tau_y / s + K s^(n - 1), both kept from mu_min to mu_0
 *     Carreau-Yasuda      mu_min + (mu_0 - mu_min) (1 + (lambda s)^a)^((n - 1) / a) */
#ifndef LAMELLA_CASE_RHEOLOGY_H
#define LAMELLA_CASE_RHEOLOGY_H

#include "case/case.h"

static inline bool liquid_is_newtonian(const Case *c)
{
    return c->rheology.model == RHEOLOGY_NEWTONIAN;
}

double liquid_viscosity_at(const Case *c, double shear_rate);

/* Of the first two laws, without their bounds. */
double rheology_uncapped(const Rheology *law, double shear_rate);

/* Sheared across `length` by the case's greatest speed, or by the capillary speed of that length.
 */
double shear_rate_across(const Case *c, double length);
double liquid_viscosity_across(const Case *c, double length);

#endif
