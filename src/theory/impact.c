#include "theory/impact.h"

#include <math.h>

double theory_wetting(const TheoryImpact *impact)
{
    /* The half-angle form keeps its digits at small angles. */
    const double sine = sin(impact->angle * M_PI / 360);
    return 2 * sine * sine;
}

double theory_tension(const TheoryImpact *impact)
{
    return theory_wetting(impact) / impact->weber;
}

bool theory_is_inertial(const TheoryImpact *impact)
{
    return impact->weber >= 100 && impact->reynolds >= 1000;
}

double theory_splash_number(const TheoryImpact *impact)
{
    return impact->weber * sqrt(impact->reynolds);
}
