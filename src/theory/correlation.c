#include "theory/correlation.h"

#include <math.h>

double correlation_planar(const TheoryImpact *impact, double k1, double k)
{
    return k1 * cbrt(impact->reynolds) - k * sqrt(theory_tension(impact) * impact->reynolds);
}

double correlation_published(const TheoryImpact *impact)
{
    return correlation_planar(impact, PUBLISHED_K1, PUBLISHED_K0);
}

double correlation_lower_bound(const TheoryImpact *impact)
{
    return correlation_planar(impact, PUBLISHED_K1, PUBLISHED_K2);
}

double correlation_upper_bound(const TheoryImpact *impact)
{
    return correlation_planar(impact, PUBLISHED_K1, 0);
}

double correlation_roisman(const TheoryImpact *impact)
{
    const double viscous_limit = pow(impact->reynolds, 0.2);
    return viscous_limit - 0.37 * viscous_limit * viscous_limit / sqrt(impact->weber);
}

Collapse correlation_collapse(const TheoryImpact *impact, double beta)
{
    const double x = 1 / sqrt(theory_tension(impact));
    return (Collapse){.x = x, .y = beta * x / cbrt(impact->reynolds)};
}
