#include "theory/impact.h"

#include <math.h>

Status theory_check_range(const char *name, double value, double low, double high, Error *error)
{
    if (value >= low && value <= high)
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT, "%s is %g; expected a number from %g to %g", name,
                     value, low, high);
}

Status theory_check(const TheoryImpact *impact, Error *error)
{
    TRY(theory_check_range("Re", impact->reynolds, 1e-6, 1e15, error));
    TRY(theory_check_range("We", impact->weber, 1e-6, 1e15, error));
    return theory_check_range("theta", impact->angle, 0.01, 180, error);
}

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
