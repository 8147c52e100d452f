#include "case/rheology.h"

#include "case/motion.h"

#include <math.h>

double rheology_uncapped(const Rheology *law, double shear_rate)
{
    return (law->yield_stress + law->consistency * pow(shear_rate, law->index)) / shear_rate;
}

double liquid_viscosity_at(const Case *c, double shear_rate)
{
    const Rheology *law = &c->rheology;
    const double at_rest = c->liquid.viscosity, least = law->min_viscosity;
    const double s = fmax(shear_rate, 1e-30);
    if (liquid_is_newtonian(c))
        return at_rest;
    if (law->model == RHEOLOGY_CARREAU_YASUDA)
        return least + (at_rest - least) * pow(1 + pow(law->time_constant * s, law->transition),
                                               (law->index - 1) / law->transition);
    /* The cap is the bi-viscosity regularisation of O'Donovan & Tanner (1984). */
    return fmin(fmax(rheology_uncapped(law, s), least), at_rest);
}

double shear_rate_across(const Case *c, double length)
{
    const double capillary = sqrt(c->interface.surface_tension / (c->liquid.density * length));
    return fmax(case_greatest_speed(c), capillary) / length;
}

double liquid_viscosity_across(const Case *c, double length)
{
    return liquid_viscosity_at(c, shear_rate_across(c, length));
}
